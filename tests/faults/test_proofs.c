#include "exhaust.h"
#include "tests/support/suite.h"
#include "vectors/faults/prove/simplex.h"

#include <stdlib.h>

START_TEST(no_input_shows_a_fault_that_is_proved_untestable) {
    exhaust_result result = {0};
    for (uint64_t seed = 0; seed < 40; seed++)
        assert_ok(exhaust_case(seed, false, &result, &test_error));
    for (uint64_t seed = 0; seed < 15; seed++)
        assert_ok(exhaust_case(EXHAUST_FIRST_KEEPING + seed, false, &result, &test_error));
    /* A fault at every rotation, whose value changes lanes in a quarter turn. */
    assert_ok(exhaust_case(190, false, &result, &test_error));
    ck_assert_msg(result.refuted == 0, "%s", test_error.message);
    for (int proof = FASST_UNPROVED + 1; proof < FASST_PROOFS; proof++)
        ck_assert_msg(result.proved[proof] > 0, "proof %d was never put to the test", proof);
}
END_TEST

START_TEST(proofs_for_other_hardware_are_refuted) {
    exhaust_result result = {0};
    for (uint64_t seed = 0; seed < 30; seed += 5)
        assert_ok(exhaust_case(seed, true, &result, &test_error));
    ck_assert_int_gt(result.refuted, 0);
}
END_TEST

/* With x + y >= least and x - y >= 2 in the square of side 20, the margins are equal and widest at x = 10. */
START_TEST(the_simplex_finds_the_widest_margin_or_a_refutation) {
    const double least = _i == 0 ? 12 : 19;
    fasst_simplex *program = calloc(1, sizeof *program);
    fasst_random random = fasst_random_start(1, 0);
    double point[2];
    ck_assert_ptr_nonnull(program);
    program->low[0] = program->low[1] = -10;
    program->high[0] = program->high[1] = 10;
    fasst_simplex_start(program, 2, 100, &random);
    fasst_simplex_add(program, (double[]){-1, -1}, 1, -least);
    ck_assert_double_eq_tol(fasst_simplex_solve(program), 20 - least, 1e-6);
    fasst_simplex_add(program, (double[]){-1, 1}, 1, -2);
    ck_assert_double_eq_tol(fasst_simplex_solve(program), (18 - least) / 2, 1e-6);
    fasst_simplex_point(program, point);
    ck_assert_double_eq_tol(point[0], 10, 1e-6);
    ck_assert_double_eq_tol(point[1], (least - 2) / 2, 1e-6);
    ck_assert_int_eq(fasst_simplex_refutes(program), least > 18);
    free(program);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, no_input_shows_a_fault_that_is_proved_untestable);
    tcase_add_test(tests, proofs_for_other_hardware_are_refuted);
    tcase_add_loop_test(tests, the_simplex_finds_the_widest_margin_or_a_refutation, 0, 2);
}
