/* Every batch path that this machine has, against the scalar cascade. */
#include "model/core/batch_paths.h"
#include "model/core/blocks.h"
#include "model/core/config.h"
#include "support/base/random.h"
#include "tests/support/suite.h"

#include <fasst/batch.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { GUARD = 0x5a };

static fasst_plan *plan_of(fasst_kernel *kernel, const fasst_config *settings) {
    fasst_plan *plan;
    assert_ok(fasst_plan_of_kernel(kernel, settings, &plan, &test_error));
    fasst_kernel_free(kernel);
    return plan;
}

/* Words of `bits` bits, many of them at the two limits. */
static int32_t *random_words(fasst_random *random, size_t count, int bits) {
    int32_t *words = malloc(count * sizeof *words);
    const int32_t high = (1 << (bits - 1)) - 1;
    const uint32_t limits_in_four = fasst_random_word(random) % 5;
    for (size_t i = 0; i < count; i++) {
        const uint32_t draw = fasst_random_word(random);
        words[i] = draw % 4 >= limits_in_four ? (int32_t)draw >> (32 - bits) : draw & 4 ? high : -high - 1;
    }
    return words;
}

/* Returns how many blocks overflowed. */
static size_t compare_paths(const fasst_plan *plan, fasst_direction direction, size_t count,
                            const int32_t *in) {
    const size_t size = (size_t)plan->size, bytes = count * size * sizeof *in;
    int32_t *expected = malloc(bytes), *got = malloc(bytes + 1);
    uint8_t *expected_flags = malloc(count), *flags = malloc(count + 1);
    size_t overflows = 0;
    bool is_valid = true;
    for (size_t i = 0; i < count; i++) {
        bool flag = false;
        is_valid &= fasst_apply(plan, direction, in + i * size, expected + i * size, &flag) == FASST_OK;
        overflows += expected_flags[i] = flag;
    }
    ck_assert(is_valid);
    for (int run = 0; run < 2 * ((int)fasst_batch_fastest_path() + 1); run++) {
        const fasst_batch_path path = (fasst_batch_path)(run / 2);
        const bool is_in_place = run % 2;
        memset(got, GUARD, bytes + 1);
        memset(flags, GUARD, count + 1);
        if (is_in_place)
            memcpy(got, in, bytes);
        const fasst_status status =
            fasst_apply_batch_on(path, plan, direction, count, is_in_place ? got : in, got, flags);
        const fasst_config *s = &plan->settings;
        if (status != FASST_OK || memcmp(got, expected, bytes) != 0 ||
            memcmp(flags, expected_flags, count) != 0 || ((uint8_t *)got)[bytes] != GUARD ||
            flags[count] != GUARD)
            ck_abort_msg(
                "%s differs: size %zu, %zu blocks, direction %d, rotator %d, bits %d+%d+%d, coef_bits %d, "
                "rounding %d, overflow %d",
                fasst_batch_path_names[path], size, count, direction, s->rotator, s->data_bits, s->guard_bits,
                s->frac_bits, s->coef_bits, s->rounding, s->overflow);
    }
    free(expected);
    free(got);
    free(expected_flags);
    free(flags);
    return overflows;
}

static size_t compare_on_random_blocks(fasst_plan *plan, fasst_random *random, size_t count, int bits) {
    int32_t *in = random_words(random, count * (size_t)plan->size, bits);
    const size_t overflows =
        compare_paths(plan, FASST_FORWARD, count, in) + compare_paths(plan, FASST_INVERSE, count, in);
    free(in);
    fasst_plan_free(plan);
    return overflows;
}

static fasst_config settings_of_mode(int mode) {
    fasst_config settings = fasst_config_default();
    settings.rotator = mode % 3;
    settings.rounding = mode / 3 % 5;
    settings.overflow = mode / 15;
    return settings;
}

enum { MODES = 3 * 5 * 2 };

START_TEST(any_settings_agree) {
    fasst_random random = fasst_random_start(1, (uint64_t)_i);
    size_t blocks = 0, overflows = 0;
    for (int trial = 0; trial < 24; trial++) {
        fasst_config settings = settings_of_mode(_i);
        do {
            settings.data_bits = fasst_random_between(&random, 8, 24);
            settings.guard_bits = fasst_random_between(&random, 0, trial % 2 ? 8 : 2);
            settings.frac_bits = fasst_random_between(&random, 0, trial % 3 ? 8 : 1);
        } while (fasst_register_bits(&settings) > 32);
        settings.angle_bits = fasst_random_between(&random, 3, 16);
        settings.coef_bits = fasst_random_between(&random, 2, 18);
        settings.cordic_iterations = fasst_random_between(&random, 1, 24);
        const int size = fasst_random_between(&random, 2, 40),
                  rotations = fasst_random_between(&random, 0, 30);
        const size_t count = (size_t)fasst_random_between(&random, 1, 70);
        const int bits =
            trial % 4 ? settings.data_bits : fasst_random_between(&random, 1, settings.data_bits);
        fasst_plan *plan = plan_of(random_kernel(size, rotations, fasst_random_word(&random)), &settings);
        overflows += compare_on_random_blocks(plan, &random, count, bits);
        blocks += 2 * count;
    }
    ck_assert(overflows > 0 && overflows < blocks);
}
END_TEST

/* Full registers on each side of the widths at which products grow long and lanes give out. */
START_TEST(the_widest_values_of_each_lane_form_agree) {
    static const int widths[][2] = {{13, 18}, {14, 18}, {21, 10}, {21, 11}, {29, 2},
                                    {30, 2},  {30, 18}, {31, 2},  {32, 18}};
    fasst_random random = fasst_random_start(2, (uint64_t)_i);
    for (size_t i = 0; i < sizeof widths / sizeof *widths; i++) {
        fasst_config settings = settings_of_mode(_i);
        settings.data_bits = widths[i][0] < 24 ? widths[i][0] : 24;
        settings.frac_bits = widths[i][0] - settings.data_bits;
        settings.guard_bits = 0;
        settings.coef_bits = widths[i][1];
        settings.cordic_iterations = 24;
        settings.angle_bits = 4;
        fasst_plan *plan = plan_of(random_kernel(32, 24, i), &settings);
        ck_assert_uint_gt(compare_on_random_blocks(plan, &random, 33, settings.data_bits), 0);
    }
}
END_TEST

START_TEST(every_count_and_the_extreme_sizes_agree) {
    static const int sizes[] = {2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 48, 255, 256};
    const fasst_config settings = settings_of_mode(6 + _i);
    fasst_random random = fasst_random_start(3, 0);
    for (size_t count = 1; count <= 2 * FASST_GROUP_BLOCKS + 2; count++) {
        const int size = sizes[count % (sizeof sizes / sizeof *sizes)];
        compare_on_random_blocks(plan_of(random_kernel(size, 12, count), &settings), &random, count, 16);
    }
}
END_TEST

/* Gathers all the length of 16 equal words in register 0, which then holds four times a word. */
static fasst_kernel *gathering_kernel(void) {
    fasst_kernel *kernel;
    assert_ok(fasst_kernel_create(16, 15, &kernel, &test_error));
    for (int step = 1, next = 0; step < 16; step *= 2)
        for (int m = 0; m < 16; m += 2 * step)
            kernel->rotations[next++] = (fasst_rotation){m, m + step, -atan(1)};
    return kernel;
}

START_TEST(fitting_is_left_out_only_where_no_register_can_overflow) {
    for (int coef_bits = 2; coef_bits <= 12; coef_bits++)
        for (int guard_bits = 0; guard_bits <= 3; guard_bits++) {
            fasst_config settings = settings_of_mode(6 + _i);
            settings.coef_bits = coef_bits;
            settings.guard_bits = guard_bits;
            fasst_plan *plan = plan_of(gathering_kernel(), &settings);
            const int safe_bits = plan->pass[FASST_FORWARD].safe_bits;
            ck_assert_int_ge(safe_bits, 12 + guard_bits);
            for (int bits = safe_bits; bits <= 16; bits++) {
                int32_t block[16], registers[16];
                bool overflow = true;
                for (int i = 0; i < 16; i++)
                    block[i] = -(1 << (bits - 1));
                assert_ok(fasst_apply_steps(plan, FASST_FORWARD, block, 15, registers, &overflow));
                ck_assert(bits == safe_bits ? !overflow : overflow || bits < safe_bits + 3);
                compare_paths(plan, FASST_FORWARD, 1, block);
            }
            fasst_plan_free(plan);
        }
}
END_TEST

START_TEST(the_default_settings_need_no_fitting_between_rotations) {
    const fasst_config settings = settings_of_mode(6 + _i);
    fasst_plan *plan = plan_of(random_kernel(48, 128, 4), &settings);
    ck_assert_int_eq(plan->pass[FASST_FORWARD].safe_bits, 16);
    fasst_random random = fasst_random_start(4, 0);
    compare_on_random_blocks(plan, &random, 129, 16);
}
END_TEST

START_TEST(a_word_outside_the_ports_is_refused_wherever_it_lies) {
    const fasst_config settings = fasst_config_default();
    const int32_t outside[] = {32768, -32769, INT32_MAX, INT32_MIN};
    const int size = _i ? 19 : 3;
    enum { COUNT = 67 };
    fasst_plan *plan = plan_of(random_kernel(size, 4, 5), &settings);
    int32_t in[COUNT * 19] = {0}, out[COUNT * 19];
    for (fasst_batch_path path = 0; path <= fasst_batch_fastest_path(); path++) {
        int accepted = 0;
        for (int word = 0; word < COUNT * size; word++) {
            in[word] = outside[word % 4];
            accepted += fasst_apply_batch_on(path, plan, FASST_INVERSE, COUNT, in, out, NULL) == FASST_OK;
            in[word] = 0;
        }
        ck_assert_int_eq(accepted, 0);
        assert_ok(fasst_apply_batch_on(path, plan, FASST_INVERSE, COUNT, in, out, NULL));
    }
    assert_ok(fasst_apply_batch(plan, FASST_FORWARD, 0, NULL, NULL, NULL));
    ck_assert_int_eq(fasst_apply_batch(plan, (fasst_direction)2, 1, in, out, NULL), FASST_INVALID);
    ck_assert_int_eq(fasst_apply_batch_on(FASST_BATCH_PATHS, plan, FASST_FORWARD, 1, in, out, NULL),
                     FASST_INVALID);
    fasst_plan_free(plan);
}
END_TEST

START_TEST(threads_give_what_one_thread_gives) {
    enum { COUNT = 8601, SIZE = 5, WORDS = COUNT * SIZE };
    const fasst_config settings = settings_from("guard_bits=1");
    fasst_plan *plan = plan_of(random_kernel(SIZE, 1000, 6), &settings);
    fasst_random random = fasst_random_start(6, 0);
    int32_t *in = random_words(&random, WORDS, 16);
    static int32_t out[2][WORDS];
    static uint8_t flags[2][COUNT];
    assert_ok(
        fasst_apply_batch_on(fasst_batch_fastest_path(), plan, FASST_FORWARD, COUNT, in, out[0], flags[0]));
    assert_ok(fasst_apply_batch(plan, FASST_FORWARD, COUNT, in, out[1], flags[1]));
    ck_assert(memcmp(out[0], out[1], sizeof out[0]) == 0 && memcmp(flags[0], flags[1], COUNT) == 0);
    in[WORDS - 1] = 32768;
    ck_assert_int_eq(fasst_apply_batch(plan, FASST_FORWARD, COUNT, in, out[1], NULL), FASST_INVALID);
    free(in);
    fasst_plan_free(plan);
}
END_TEST

START_TEST(mixed_kernels_and_directions_agree_with_single_blocks) {
    enum { SIZE = 18, COUNT = 4200 };
    const fasst_config settings = fasst_config_default();
    fasst_plan_set plans = {.count = _i ? FASST_MAX_ENTRIES : 3};
    for (int i = 0; i < plans.count; i++)
        plans.plans[i] = plan_of(random_kernel(SIZE, i % 9, (uint64_t)i), &settings);
    fasst_random random = fasst_random_start(7, 0);
    fasst_blocks blocks = {.size = SIZE};
    for (int i = 0; i < COUNT; i++) {
        int32_t *words = random_words(&random, SIZE, 15 + i % 2);
        const int control = fasst_random_between(&random, 0, 2 * plans.count - 1);
        assert_ok(fasst_blocks_append(&blocks, (uint16_t)control, words, &test_error));
        free(words);
    }
    assert_ok(fasst_blocks_apply(&plans, &blocks));
    int wrong = 0;
    for (int i = 0; i < COUNT; i++) {
        int32_t expected[SIZE];
        bool flag = false;
        fasst_apply(plans.plans[blocks.control[i] / 2], blocks.control[i] % 2 ? FASST_INVERSE : FASST_FORWARD,
                    blocks.input + i * SIZE, expected, &flag);
        wrong +=
            memcmp(expected, blocks.output + i * SIZE, sizeof expected) != 0 || flag != blocks.overflow[i];
    }
    ck_assert_int_eq(wrong, 0);
    blocks.control[COUNT - 1] = fasst_control(plans.count, FASST_FORWARD);
    ck_assert_int_eq(fasst_blocks_apply(&plans, &blocks), FASST_INVALID);
    fasst_blocks_release(&blocks);
    fasst_plan_set_release(&plans);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, any_settings_agree, 0, MODES);
    tcase_add_loop_test(tests, the_widest_values_of_each_lane_form_agree, 0, MODES);
    tcase_add_loop_test(tests, every_count_and_the_extreme_sizes_agree, 0, 3);
    tcase_add_loop_test(tests, fitting_is_left_out_only_where_no_register_can_overflow, 0, 3);
    tcase_add_loop_test(tests, the_default_settings_need_no_fitting_between_rotations, 0, 3);
    tcase_add_loop_test(tests, a_word_outside_the_ports_is_refused_wherever_it_lies, 0, 2);
    tcase_add_test(tests, threads_give_what_one_thread_gives);
    tcase_add_loop_test(tests, mixed_kernels_and_directions_agree_with_single_blocks, 0, 2);
}
