/* Proofs for a stated range, and the second check of every claim in integers. */
#include "case.h"
#include "hunt.h"

#include <math.h>
#include <stdlib.h>

static fasst_input_range range_from(const char *text) {
    fasst_input_range range;
    assert_ok(fasst_range_parse(&range, &text, 1, &test_error));
    return range;
}

START_TEST(no_seeded_design_exceeds_what_is_proved) {
    int bounded = 0, close = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        hunt_result found;
        ck_assert_msg(hunt_seeded_design(seed, NULL, 100, &found), "design %d", (int)seed);
        ck_assert_msg(found.error <= 1 && found.float_error <= 1 && found.width <= 1, "design %d", (int)seed);
        bounded += found.has_bound;
        close += found.error > 0.9;
    }
    ck_assert(bounded > 120 && close > 60);
}
END_TEST

START_TEST(the_search_breaks_the_proof_of_a_narrower_range) {
    static const char *const pairs[][2] = {{"limit=1000", "limit=2100"},
                                           {"first=2", "first=8"},
                                           {"nonzero=1", "nonzero=6"},
                                           {"residual_bits=8 max_qp=4", "residual_bits=8 max_step=4000"}};
    const fasst_input_range proved = range_from(pairs[_i][0]), wider = range_from(pairs[_i][1]);
    const fasst_config settings = settings_from("coef_bits=6");
    fasst_kernel *kernel = random_kernel(8, 20, 1);
    fasst_kernel_set *kernels;
    hunt_result found;
    assert_ok(fasst_kernel_set_of_kernel(kernel, &kernels, &test_error));
    ck_assert(hunt(kernels, &settings, FASST_INVERSE, &proved, &proved, 300, &found));
    ck_assert(found.error > 0.8 && found.error <= 1 && found.width <= 1);
    ck_assert(hunt(kernels, &settings, FASST_INVERSE, &proved, &wider, 300, &found));
    ck_assert(found.error > 1 && found.width > 1);
    fasst_kernel_set_free(kernels);
    fasst_kernel_free(kernel);
}
END_TEST

/* Each output of 16 is a sum of all inputs over 4, and each layer of butterflies adds half a bit. Orthonormal
 * coefficients of a residual keep their length, which is below full scale, until the quantiser adds to it. */
START_TEST(worked_guard_bits_with_a_witness_in_the_range) {
    static const struct {
        const char *range;
        fasst_direction direction;
        int guard_bits, nonzero, limit;
    } cases[] = {{"", FASST_FORWARD, 2, 16, 32768},
                 {"limit=8000", FASST_FORWARD, 0, 16, 8000},
                 {"limit=8300", FASST_FORWARD, 1, 16, 8300},
                 {"first=4", FASST_FORWARD, 1, 4, 32768},
                 {"nonzero=3", FASST_INVERSE, 1, 3, 32768},
                 {"nonzero=1", FASST_INVERSE, 0, 1, 32768},
                 {"residual_bits=8", FASST_FORWARD, 0, 16, 32768},
                 {"residual_bits=8 max_qp=51", FASST_INVERSE, 1, 16, 32768}};
    const fasst_input_range range = range_from(cases[_i].range);
    const fasst_config settings = settings_from("");
    fasst_kernel *kernel = hadamard_kernel(4);
    proved_case proved = prove_case_in(kernel, &settings, &range, cases[_i].direction, 200);
    ck_assert_int_eq(proved.headroom.guard_bits, cases[_i].guard_bits);
    ck_assert_int_eq(proved.headroom.witness_guard_bits, cases[_i].guard_bits);
    for (int which = 0; which < 2; which++) {
        const int32_t *in = which ? proved.worst.input : proved.headroom.witness;
        int nonzero = 0;
        for (int i = 0; i < 16; i++) {
            nonzero += in[i] != 0;
            ck_assert_int_le(abs(in[i]), cases[_i].limit);
        }
        ck_assert_int_le(nonzero, cases[_i].nonzero);
    }
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(each_layer_of_butterflies_needs_half_a_bit_more) {
    const fasst_input_range range = range_from("limit=1000");
    const fasst_config settings = settings_from("frac_bits=0");
    fasst_kernel *kernel = hadamard_kernel(4);
    proved_case proved = prove_case_in(kernel, &settings, &range, FASST_FORWARD, 0);
    uint8_t bits[32];
    assert_ok(fasst_rotation_bits(&proved.stages, 8, bits, &test_error));
    /* 1414, 2000, 2828 and 4000. */
    for (int i = 0; i < 32; i++)
        ck_assert_int_eq(bits[i], i < 16 ? 12 : 13);
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(the_second_check_refuses_a_bound_that_is_a_millionth_too_low) {
    static const char *const ranges[] = {"", "limit=5000 nonzero=5", "residual_bits=10 first=6"};
    const fasst_input_range range = range_from(ranges[_i / ROTATORS]);
    const fasst_config settings = arithmetic_number(_i % ROTATORS * ROUNDINGS + _i % ROUNDINGS, "");
    fasst_kernel *kernel = random_kernel(12, 30, (uint64_t)_i);
    proved_case proved = prove_case_in(kernel, &settings, &range, _i % 2, 0);
    fasst_certificate claim = {.angles = _i / 2 % 2};
    assert_ok(fasst_find_bound(&proved.stages, proved.headroom.guard_bits, &claim, &test_error));
    assert_ok(fasst_recheck_bound(&proved.stages, &claim, &test_error));
    ck_assert_double_eq(claim.bound, claim.angles ? proved.worst.float_bound : proved.worst.bound);
    claim.bound *= 1 - 1e-6;
    assert_refused(fasst_recheck_bound(&proved.stages, &claim, &test_error), "failed its check");
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(the_second_check_refuses_a_wrong_mixture_and_an_output_that_wraps) {
    const fasst_config settings = settings_from("coef_bits=4"),
                       wrapping = settings_from("coef_bits=4 overflow=wrap");
    fasst_kernel *kernel = hadamard_kernel(1);
    proved_case proved = prove_case(kernel, &settings, FASST_FORWARD, 0),
                wrapped = prove_case(kernel, &wrapping, FASST_FORWARD, 0);
    fasst_certificate claim = {FASST_AT_QUANTISED_ANGLES, .bound = 0};
    assert_ok(fasst_find_bound(&proved.stages, 1, &claim, &test_error));
    assert_refused(fasst_recheck_bound(&wrapped.stages, &claim, &test_error), "failed its check");
    assert_refused(
        fasst_recheck_bound(&proved.stages, &(fasst_certificate){.bound = claim.bound}, &test_error),
        "failed its check");
    release_case(&proved);
    release_case(&wrapped);
    fasst_kernel_free(kernel);
}
END_TEST

/* With exact constants the growth is known to the last bit: minus the most negative input is one too many. */
START_TEST(the_second_check_refuses_too_few_guard_bits) {
    const fasst_config settings = settings_from("frac_bits=0");
    fasst_kernel *kernel = kernel_of(2, 1, &(fasst_rotation){0, 1, _i * M_PI});
    proved_case proved = prove_case(kernel, &settings, FASST_FORWARD, 0);
    double growth;
    assert_ok(fasst_recheck_growth(&proved.stages, 2, &growth, NULL, &test_error));
    ck_assert_double_eq(growth, 1 + _i / 32768.0);
    assert_ok(fasst_recheck_growth(&proved.stages, 1, &growth, NULL, &test_error));
    ck_assert(_i ? isinf(growth) : growth == 1);
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(a_range_reads_back_and_a_bad_one_is_refused) {
    char text[FASST_RANGE_TEXT_ROOM];
    const fasst_input_range residuals = range_from("first=16 max_qp=22 residual_bits=10"),
                            limits = range_from("limit=9,8,7 nonzero=2");
    ck_assert_str_eq(fasst_range_text(&residuals, text), "residual_bits=10 max_step=32 first=16");
    ck_assert_str_eq(fasst_range_text(&limits, text), "nonzero=2 limit=9,8,7");
    static const char *const refusals[][2] = {{"limit", "not NAME=VALUE"},
                                              {"limt=5", "limit"},
                                              {"limit=5,,3", "not a whole number"},
                                              {"limit=-1", "from 0 to"},
                                              {"first=2 first=3", "twice"},
                                              {"max_qp=30", "together with residual_bits"},
                                              {"residual_bits=16", "8 to 12"},
                                              {"nonzero=nan", "not a whole"},
                                              {"residual_bits=8 limit=9", "not with limit"},
                                              {"residual_bits=8 max_qp=3 max_step=2", "give one of"}};
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++)
        assert_refused(fasst_range_parse(&(fasst_input_range){0}, refusals[i], 1, &test_error),
                       refusals[i][1]);
    assert_contains(expect_exit(2, "fasst precision --bank vvc-seeded --range residual_bits=8").err,
                    "one block size");
    assert_contains(expect_exit(2, "fasst precision --entry 0 --range limit=$(seq -s, 49)").err,
                    "more than 48 inputs");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, no_seeded_design_exceeds_what_is_proved);
    tcase_add_loop_test(tests, the_search_breaks_the_proof_of_a_narrower_range, 0, 4);
    tcase_add_loop_test(tests, worked_guard_bits_with_a_witness_in_the_range, 0, 8);
    tcase_add_test(tests, each_layer_of_butterflies_needs_half_a_bit_more);
    tcase_add_loop_test(tests, the_second_check_refuses_a_bound_that_is_a_millionth_too_low, 0, 3 * ROTATORS);
    tcase_add_test(tests, the_second_check_refuses_a_wrong_mixture_and_an_output_that_wraps);
    tcase_add_loop_test(tests, the_second_check_refuses_too_few_guard_bits, 0, 2);
    tcase_add_test(tests, a_range_reads_back_and_a_bad_one_is_refused);
}
