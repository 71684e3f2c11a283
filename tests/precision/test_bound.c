/* The worst-case bound: never exceeded, close to what is reached, and withheld where it does not hold. */
#include "case.h"
#include "ref/precision/climb.h"
#include "support/base/random.h"

#include <math.h>

/* Coarse constants make the linear error and the clamp decide; fine ones leave it to the roundings. */
static const char *const narrow_formats[] = {
    "data_bits=8 frac_bits=0 coef_bits=3 cordic_iterations=3 angle_bits=5",
    "data_bits=8 frac_bits=1 coef_bits=6 cordic_iterations=5",
    "data_bits=8 frac_bits=0 coef_bits=18 cordic_iterations=9",
    "data_bits=8 frac_bits=3 coef_bits=12 cordic_iterations=2 angle_bits=3",
};

START_TEST(holds_for_every_input_of_size_two) {
    double closest = 0;
    for (int trial = 0; trial < 24; trial++) {
        const fasst_config settings = arithmetic_number(_i, narrow_formats[trial % 4]);
        fasst_kernel *kernel = random_kernel(2, 1 + trial / 8, 100 * (uint64_t)_i + (uint64_t)trial);
        proved_case proved = prove_case(kernel, &settings, trial / 4 % 2, 0);
        const double largest = exhaustive_error(&proved);
        ck_assert_int_eq(proved.worst.claim, FASST_BOUND_HOLDS);
        ck_assert_msg(largest <= proved.worst.bound, "trial %d: %.9f is above %.9f", trial, largest,
                      proved.worst.bound);
        closest = fmax(closest, largest / proved.worst.bound);
        release_case(&proved);
        fasst_kernel_free(kernel);
    }
    /* So a bound that was a tenth too low would have failed. */
    ck_assert_double_gt(closest, 0.9);
}
END_TEST

static fasst_config any_narrow_settings(fasst_random *random) {
    fasst_config settings = settings_from("data_bits=8");
    settings.rotator = fasst_random_between(random, 0, ROTATORS - 1);
    settings.rounding = fasst_random_between(random, 0, ROUNDINGS - 1);
    settings.overflow = fasst_random_between(random, 0, 5) == 0 ? FASST_WRAP : FASST_SATURATE;
    settings.guard_bits = fasst_random_between(random, 0, 3);
    settings.frac_bits = fasst_random_between(random, 0, 8) / fasst_random_between(random, 1, 4);
    settings.angle_bits = 3 + fasst_random_between(random, 0, 13) / fasst_random_between(random, 1, 4);
    settings.coef_bits = fasst_random_between(random, 2, 18);
    settings.cordic_iterations = fasst_random_between(random, 1, 24);
    return settings;
}

/* Any settings at all, so also those at the edge of a claim; and the bound against float too. */
START_TEST(both_bounds_hold_wherever_they_are_claimed) {
    enum { TRIALS = 160 };
    fasst_random random = fasst_random_start(11, 0);
    double closest = 0;
    int claims = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const fasst_config settings = any_narrow_settings(&random);
        fasst_kernel *kernel = random_kernel(2, 1 + trial % 5, (uint64_t)trial);
        proved_case proved = prove_case(kernel, &settings, trial % 2, 0);
        if (proved.worst.claim == FASST_BOUND_HOLDS) {
            ck_assert_msg(exhaustive_error(&proved) <= proved.worst.bound, "trial %d", trial);
            compare_with_float(&proved);
            closest = fmax(closest, exhaustive_error(&proved) / proved.worst.float_bound);
            ck_assert_msg(closest <= 1, "trial %d, against float", trial);
            claims++;
        }
        release_case(&proved);
        fasst_kernel_free(kernel);
    }
    ck_assert(closest > 0.99 && claims > TRIALS / 2 && claims < TRIALS);
}
END_TEST

/* Each rounding mode once, with the rotators in turn. */
START_TEST(holds_for_every_input_of_size_three) {
    const fasst_config settings = arithmetic_number(_i % ROTATORS * ROUNDINGS + _i, narrow_formats[_i % 2]);
    fasst_kernel *kernel = random_kernel(3, 3, 50 + (uint64_t)_i);
    proved_case proved = prove_case(kernel, &settings, _i / 2 % 2, 4000);
    const double largest = exhaustive_error(&proved);
    ck_assert_double_le(largest, proved.worst.bound);
    ck_assert_double_le(proved.worst.found, largest + 1e-9);
    ck_assert_double_gt(proved.worst.found, 0.8 * largest);
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

static double independent_error(const void *proved, const int32_t *in) {
    return error_of(proved, in);
}

/* Climbs from corners that owe nothing to the proof. */
static double blind_search(const proved_case *proved, uint64_t seed) {
    const int32_t full_scale = (int32_t)fasst_full_scale(proved->plan);
    fasst_random random = fasst_random_start(seed, 1);
    int32_t in[FASST_MAX_SIZE];
    for (int i = 0; i < proved->kernel->size; i++)
        in[i] = fasst_random_word(&random) & 1 ? full_scale - 1 : -full_scale;
    return fasst_climb(proved->stages.inputs, independent_error, proved, 600, seed, in);
}

START_TEST(holds_in_searches_on_large_kernels) {
    static const char *const formats[] = {"", "coef_bits=14", "coef_bits=18 cordic_iterations=16 frac_bits=0",
                                          "data_bits=24 guard_bits=4 frac_bits=4 coef_bits=5 angle_bits=16",
                                          "data_bits=10 guard_bits=4 frac_bits=8 coef_bits=2"};
    for (int trial = 0; trial < 10; trial++) {
        const uint64_t seed = 1000 + 10 * (uint64_t)_i + (uint64_t)trial;
        const fasst_config settings = arithmetic_number(_i, formats[trial / 2]);
        fasst_kernel *kernel = random_kernel(48, 128, seed);
        proved_case proved = prove_case(kernel, &settings, trial % 2, 2000);
        ck_assert_int_eq(proved.worst.claim, FASST_BOUND_HOLDS);
        ck_assert_double_eq_tol(error_of(&proved, proved.worst.input), proved.worst.found, 1e-6);
        ck_assert_double_le(proved.worst.found, proved.worst.bound);
        ck_assert_double_le(blind_search(&proved, seed), proved.worst.bound);
        compare_with_float(&proved);
        ck_assert_double_le(error_of(&proved, proved.worst.input), proved.worst.float_bound);
        /* With five-bit constants the roundings count for nothing, and the search must meet the bound. */
        if (settings.coef_bits == 5)
            ck_assert_double_gt(proved.worst.found, 0.999 * proved.worst.bound);
        release_case(&proved);
        fasst_kernel_free(kernel);
    }
}
END_TEST

START_TEST(is_at_most_twice_the_worst_found) {
    static const char *const formats[] = {"rotator=table", "rotator=cordic", "rotator=lifting",
                                          "coef_bits=14"};
    const fasst_config settings = settings_from(formats[_i]);
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_shipped("default", &kernels, &test_error));
    for (int entry = 0; entry < kernels->count; entry += 7) {
        proved_case proved = prove_case(kernels->entries[entry].kernel, &settings, entry % 2, 400);
        ck_assert_double_le(proved.worst.found, proved.worst.bound);
        ck_assert_double_le(proved.worst.bound, 2 * proved.worst.found);
        release_case(&proved);
    }
    fasst_kernel_set_free(kernels);
}
END_TEST

/* The checks above can fail: each of these bounds belongs to slightly better arithmetic, and is exceeded. */
START_TEST(a_bound_of_other_arithmetic_is_exceeded) {
    static const char *const pairs[][2] = {
        {"data_bits=8 coef_bits=12 rounding=half-up", "data_bits=8 coef_bits=12 rounding=floor"},
        {"data_bits=8 coef_bits=12 frac_bits=2", "data_bits=8 coef_bits=12 frac_bits=0"},
        {"data_bits=8 coef_bits=8", "data_bits=8 coef_bits=5"},
        {"data_bits=8 guard_bits=1", "data_bits=8 guard_bits=0"}};
    const fasst_config better = settings_from(pairs[_i][0]), worse = settings_from(pairs[_i][1]);
    fasst_kernel *kernel = kernel_of(2, 3, (fasst_rotation[]){{0, 1, 0.7}, {1, 0, 0.3}, {0, 1, 1.9}});
    proved_case claimed = prove_case(kernel, &better, FASST_FORWARD, 0);
    proved_case run = prove_case(kernel, &worse, FASST_FORWARD, 0);
    ck_assert_double_le(exhaustive_error(&claimed), claimed.worst.bound);
    ck_assert_double_gt(exhaustive_error(&run), claimed.worst.bound);
    release_case(&claimed);
    release_case(&run);
    fasst_kernel_free(kernel);
}
END_TEST

/* With 4 bits, c = s = 11/16 against 0.7071, so an output is 0.9723 of the exact one. Unclamped, the gap
 * would reach 5.02 at (-128, -128). But the exact output stops at -128, where the gap is 3.55, and the one
 * rounding, of sixteenths and half-up, adds at most 0.5. */
START_TEST(takes_the_clamp_into_account) {
    const fasst_config settings = settings_from("data_bits=8 frac_bits=0 coef_bits=4");
    fasst_kernel *kernel = hadamard_kernel(1);
    proved_case proved = prove_case(kernel, &settings, FASST_INVERSE, 0);
    ck_assert_double_eq_tol(proved.worst.bound, 128 * (1 - 11.0 / 16 / M_SQRT1_2) + 0.5, 1e-6);
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(is_withheld_where_a_register_can_overflow_or_an_output_wrap) {
    fasst_kernel *kernel = hadamard_kernel(3);
    const fasst_config short_of_guard = settings_from("guard_bits=1"),
                       wrapping = settings_from("overflow=wrap");
    proved_case overflowed = prove_case(kernel, &short_of_guard, FASST_FORWARD, 1000);
    proved_case wrapped = prove_case(kernel, &wrapping, FASST_FORWARD, 1000);
    ck_assert_int_eq(overflowed.worst.claim, FASST_REGISTER_CAN_OVERFLOW);
    ck_assert_int_eq(wrapped.worst.claim, FASST_OUTPUT_CAN_WRAP);
    ck_assert(isinf(overflowed.worst.bound) && isinf(wrapped.worst.bound));
    ck_assert_double_gt(error_of(&wrapped, wrapped.worst.input), 65000);
    release_case(&overflowed);
    release_case(&wrapped);
    fasst_kernel_free(kernel);
}
END_TEST

/* A turn by nothing is exact and cannot wrap; a half turn wraps the most negative word and no other. */
START_TEST(wrapping_is_judged_to_the_last_bit) {
    const fasst_config settings = settings_from("overflow=wrap");
    fasst_kernel *kernel = kernel_of(2, 1, &(fasst_rotation){0, 1, _i * M_PI});
    proved_case proved = prove_case(kernel, &settings, FASST_FORWARD, 0);
    ck_assert_int_eq(proved.worst.claim, _i == 0 ? FASST_BOUND_HOLDS : FASST_OUTPUT_CAN_WRAP);
    ck_assert_double_eq_tol(proved.worst.found, _i == 0 ? 0 : 65535, 1e-6);
    if (_i == 0)
        ck_assert_double_lt(proved.worst.bound, 1e-6);
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

/* The proof's doubles against long doubles, on a long cascade at the widest words. */
START_TEST(slack_covers_the_floating_point_error) {
    enum { SIZE = 8 };
    const fasst_config settings =
        arithmetic_number(_i * ROUNDINGS, "data_bits=24 coef_bits=18 angle_bits=16");
    fasst_kernel *kernel = random_kernel(SIZE, 1000, 3);
    proved_case proved = prove_case(kernel, &settings, FASST_FORWARD, 0);
    const double full_scale = fasst_full_scale(proved.plan);
    fasst_row row, without_slack;
    fasst_register_row(&proved.stages, 1000, 0, proved.headroom.growth * full_scale, &row);
    fasst_register_row(&proved.stages, 1000, 0, 0, &without_slack);
    double matrix[SIZE * SIZE];
    fasst_reference *reference;
    assert_ok(fasst_reference_create(kernel, 16, &reference, &test_error));
    fasst_reference_matrix(reference, FASST_FORWARD, matrix);
    long double hidden = 0;
    for (int column = 0; column < SIZE; column++) {
        long double values[SIZE] = {0};
        values[column] = 1;
        for (const fasst_linear_stage *at = proved.stages.list; at < proved.stages.list + proved.stages.count;
             at++) {
            const long double x = values[at->registers[0]], y = values[at->registers[1]];
            for (int side = 0; side < 2; side++)
                values[at->registers[side]] = at->to[side].from[0] * x + at->to[side].from[1] * y;
        }
        hidden += fabsl(values[0] - row.weights[column]) * full_scale;
    }
    ck_assert(hidden > 0 && hidden < row.high - without_slack.high);
    for (int i = 0; i < SIZE * SIZE; i++)
        ck_assert(fabs(matrix[i] - proved.exact[i]) < 1000 * 0x1p-48);
    fasst_reference_free(reference);
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, both_bounds_hold_wherever_they_are_claimed);
#ifdef __SANITIZE_ADDRESS__
    /* The other tests take every path that these do. */
    const int of_size_two = 1, of_size_three = 1;
#else
    const int of_size_two = ROTATORS * ROUNDINGS, of_size_three = ROUNDINGS;
#endif
    tcase_add_loop_test(tests, holds_for_every_input_of_size_two, 0, of_size_two);
    tcase_add_loop_test(tests, holds_for_every_input_of_size_three, 0, of_size_three);
    tcase_add_loop_test(tests, holds_in_searches_on_large_kernels, 0, ROTATORS * ROUNDINGS);
    tcase_add_loop_test(tests, is_at_most_twice_the_worst_found, 0, 4);
    tcase_add_loop_test(tests, a_bound_of_other_arithmetic_is_exceeded, 0, 4);
    tcase_add_test(tests, takes_the_clamp_into_account);
    tcase_add_test(tests, is_withheld_where_a_register_can_overflow_or_an_output_wrap);
    tcase_add_loop_test(tests, wrapping_is_judged_to_the_last_bit, 0, 2);
    tcase_add_loop_test(tests, slack_covers_the_floating_point_error, 0, ROTATORS);
}
