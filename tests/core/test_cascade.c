#include "model/core/fixed.h"
#include "model/files/documents.h"
#include "support/base/random.h"
#include "tests/support/suite.h"

#include <fasst/reference.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SIZE = 48 };

static fasst_plan *plan_for(const fasst_kernel *kernel, fasst_config settings) {
    fasst_plan *plan = NULL;
    assert_ok(fasst_plan_of_kernel(kernel, &settings, &plan, &test_error));
    return plan;
}

static void fill_randomly(int32_t *words, int32_t limit, uint64_t seed) {
    fasst_random random = fasst_random_start(seed, 7);
    for (int i = 0; i < SIZE; i++)
        words[i] = fasst_random_between(&random, -limit, limit);
}

START_TEST(ties_of_a_negative_value) {
    const int expected[] = {-2, -1, -1, -2, -2};
    ck_assert_int_eq(fasst_round_shift(-6, 2, _i), expected[_i]);
    ck_assert_int_eq(fasst_round_shift(-7, 0, _i), -7);
}
END_TEST

/* The example in docs/arithmetic.md: code 21, c = 891, s = 505, registers 400 and -200. */
START_TEST(one_rotation_worked_by_hand) {
    fasst_rotation rotation = {0, 1, M_PI / 6};
    const fasst_kernel kernel = {.size = 2, .rotation_count = 1, .rotations = &rotation, .order = {0, 1}};
    fasst_plan *plan = plan_for(&kernel, settings_from(""));
    const int32_t in[] = {100, -50};
    int32_t out[2];
    assert_ok(fasst_apply_steps(plan, FASST_INVERSE, in, 1, out, NULL));
    ck_assert(out[0] == 249 && out[1] == -371);
    assert_ok(fasst_apply(plan, FASST_INVERSE, in, out, NULL));
    ck_assert(out[0] == 62 && out[1] == -93);
    fasst_plan_free(plan);
}
END_TEST

START_TEST(most_negative_word_through_a_half_turn) {
    fasst_rotation rotation = {0, 1, M_PI};
    const fasst_kernel kernel = {.size = 2, .rotation_count = 1, .rotations = &rotation, .order = {0, 1}};
    fasst_plan *plan = plan_for(
        &kernel, settings_from(_i ? "guard_bits=0 frac_bits=0 overflow=wrap" : "guard_bits=0 frac_bits=0"));
    int32_t words[] = {-32768, 5};
    bool overflow = false;
    assert_ok(fasst_apply(plan, FASST_FORWARD, words, words, &overflow));
    ck_assert(overflow && words[0] == (_i ? -32768 : 32767) && words[1] == -5);
    fasst_plan_free(plan);
}
END_TEST

START_TEST(lifting_round_trips_exactly) {
    fasst_kernel *kernel = random_kernel(SIZE, 128, _i);
    fasst_config settings = settings_from("rotator=lifting frac_bits=0");
    settings.rounding = _i % 5;
    settings.coef_bits = 2 + _i;
    fasst_plan *plan = plan_for(kernel, settings);
    for (int block = 0; block < 100; block++) {
        int32_t in[SIZE], words[SIZE];
        bool overflow = true;
        fill_randomly(in, 2000, block);
        assert_ok(fasst_apply(plan, FASST_FORWARD, in, words, &overflow));
        ck_assert(!overflow && memcmp(in, words, sizeof in) != 0);
        assert_ok(fasst_apply(plan, FASST_INVERSE, words, words, NULL));
        ck_assert_mem_eq(words, in, sizeof in);
    }
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(wide_settings_approach_the_float_reference) {
    fasst_kernel *kernel = random_kernel(SIZE, 128, 3);
    fasst_config settings = settings_from("frac_bits=8 coef_bits=18 cordic_iterations=20");
    settings.rotator = _i % 3;
    fasst_plan *plan = plan_for(kernel, settings);
    fasst_reference *reference = NULL;
    assert_ok(fasst_reference_create(kernel, settings.angle_bits, &reference, &test_error));
    int32_t words[SIZE];
    double reals[SIZE];
    fill_randomly(words, 2000, _i);
    for (int i = 0; i < SIZE; i++)
        reals[i] = words[i];
    assert_ok(fasst_apply(plan, _i / 3, words, words, NULL));
    fasst_reference_apply(reference, _i / 3, reals, reals);
    for (int i = 0; i < SIZE; i++)
        ck_assert_double_eq_tol(words[i], reals[i], 0.6);
    fasst_reference_free(reference);
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(each_step_is_one_rotation_of_the_step_before) {
    enum { COUNT = 20 };
    fasst_kernel *kernel = random_kernel(SIZE, COUNT, 5);
    fasst_plan *plan = plan_for(kernel, settings_from("rotator=cordic"));
    int32_t in[SIZE], before[SIZE], after[SIZE];
    fill_randomly(in, 32767, 1);
    for (int step = 0; step < COUNT; step++) {
        const int index = _i == FASST_FORWARD ? step : COUNT - 1 - step;
        const fasst_rotation *rotation = &kernel->rotations[index];
        assert_ok(fasst_apply_steps(plan, _i, in, step, before, NULL));
        assert_ok(fasst_apply_steps(plan, _i, in, step + 1, after, NULL));
        int32_t pair[] = {before[rotation->m], before[rotation->n]};
        assert_ok(fasst_apply_rotation(plan, _i, index, pair, NULL));
        before[rotation->m] = pair[0];
        before[rotation->n] = pair[1];
        ck_assert_mem_eq(before, after, sizeof after);
    }
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(arguments_out_of_range_write_nothing) {
    fasst_kernel *kernel = random_kernel(2, 1, 1);
    fasst_plan *plan = plan_for(kernel, settings_from("data_bits=12"));
    int32_t out[] = {7, 7}, wide[] = {1 << 16, 0};
    const int32_t good[] = {-2048, 2047}, bad[] = {0, 2048};
    ck_assert_int_eq(fasst_apply(plan, FASST_FORWARD, bad, out, NULL), FASST_INVALID);
    ck_assert_int_eq(fasst_apply(plan, 2, good, out, NULL), FASST_INVALID);
    ck_assert_int_eq(fasst_apply_steps(plan, FASST_FORWARD, good, 2, out, NULL), FASST_INVALID);
    ck_assert_int_eq(fasst_apply_rotation(plan, FASST_FORWARD, 1, out, NULL), FASST_INVALID);
    ck_assert_int_eq(fasst_apply_rotation(plan, FASST_FORWARD, 0, wide, NULL), FASST_INVALID);
    ck_assert(out[0] == 7 && out[1] == 7);
    fasst_plan_free(plan);
    const fasst_config too_wide = settings_from("data_bits=24 guard_bits=7");
    assert_refused(fasst_plan_of_kernel(kernel, &too_wide, &plan, &test_error), "24 + 7 + 2 = 33");
    fasst_kernel_free(kernel);
}
END_TEST

static void check_known_answer(const json_t *answer) {
    char name[64];
    snprintf(name, sizeof name, "known-answers/%s", json_string_value(json_object_get(answer, "kernel")));
    fasst_kernel *kernel = NULL;
    fasst_config settings = fasst_config_default();
    assert_ok(fasst_kernel_load(shared_path(name), &kernel, &test_error));
    assert_ok(fasst_config_from_json(json_object_get(answer, "settings"), &settings, &test_error));
    fasst_plan *plan = plan_for(kernel, settings);
    int32_t words[FASST_MAX_SIZE] = {0};
    bool overflow = false;
    for (int i = 0; i < kernel->size; i++)
        words[i] = (int32_t)json_integer_value(json_array_get(json_object_get(answer, "input"), i));
    assert_ok(fasst_apply(plan, json_is_true(json_object_get(answer, "inverse")), words, words, &overflow));
    for (int i = 0; i < kernel->size; i++)
        ck_assert_int_eq(words[i], json_integer_value(json_array_get(json_object_get(answer, "output"), i)));
    ck_assert(overflow == json_is_true(json_object_get(answer, "overflow")));
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
}

START_TEST(known_answers_of_a_separate_implementation) {
    const char *path = shared_path("known-answers/cases.jsonl");
    if (!path)
        return;
    int count = 0;
    for (char *line = strtok((char *)read_text(path), "\n"); line; line = strtok(NULL, "\n"), count++)
        check_known_answer(parse_json(line));
    ck_assert_int_eq(count, 300);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, ties_of_a_negative_value, 0, 5);
    tcase_add_test(tests, one_rotation_worked_by_hand);
    tcase_add_loop_test(tests, most_negative_word_through_a_half_turn, 0, 2);
    tcase_add_loop_test(tests, lifting_round_trips_exactly, 0, 17);
    tcase_add_loop_test(tests, wide_settings_approach_the_float_reference, 0, 6);
    tcase_add_loop_test(tests, each_step_is_one_rotation_of_the_step_before, 0, 2);
    tcase_add_test(tests, arguments_out_of_range_write_nothing);
    tcase_add_test(tests, known_answers_of_a_separate_implementation);
}
