/* The rows that the proofs rest on, and the guard bits that follow from them. */
#include "case.h"
#include "support/base/random.h"

#include <math.h>
#include <stdlib.h>

/* Where the integer model's register lies against a row: 0 at its low end, and 1 at its high end. */
static double place_in_row(const fasst_row *row, const int32_t *in, int size, double value) {
    for (int i = 0; i < size; i++)
        value -= row->weights[i] * in[i];
    return (value - row->low) / (row->high - row->low);
}

/* Every code, so constants with trailing zeros, whose roundings drop fewer bits, are among them. */
START_TEST(a_rotation_stays_within_its_rows) {
    const fasst_config settings =
        arithmetic_number(_i, "data_bits=8 angle_bits=5 coef_bits=4 frac_bits=1 cordic_iterations=3");
    double lowest = 1, highest = 0;
    for (int trial = 0; trial < 64; trial++) {
        fasst_kernel *kernel = kernel_of(2, 1, &(fasst_rotation){1, 0, trial % 32 * M_PI / 16});
        proved_case proved = prove_case(kernel, &settings, trial / 32, 0);
        for (int side = 0; side < 2; side++) {
            fasst_row row;
            fasst_register_row(&proved.stages, 1, side, 128, &row);
            for (int pair = 0; pair < 32 * 32; pair++) {
                const int32_t in[2] = {pair % 32 - 16, pair / 32 - 16};
                int32_t registers[2] = {0};
                fasst_apply_steps(proved.plan, proved.direction, in, 1, registers, NULL);
                lowest = fmin(lowest, place_in_row(&row, in, 2, registers[side] / 2.0));
                highest = fmax(highest, place_in_row(&row, in, 2, registers[side] / 2.0));
            }
        }
        release_case(&proved);
        fasst_kernel_free(kernel);
    }
    ck_assert_msg(lowest >= 0 && highest <= 1, "%g to %g", lowest, highest);
    ck_assert_msg(lowest < 0.25 && highest > 0.75, "%g to %g", lowest, highest);
}
END_TEST

static bool overflows(const fasst_kernel *kernel, fasst_config settings, int guard_bits,
                      fasst_direction direction, const int32_t *in, int steps) {
    fasst_plan *plan;
    int32_t registers[FASST_MAX_SIZE];
    bool flag = false;
    settings.guard_bits = guard_bits;
    assert_ok(fasst_plan_of_kernel(kernel, &settings, &plan, &test_error));
    assert_ok(fasst_apply_steps(plan, direction, in, steps, registers, &flag));
    fasst_plan_free(plan);
    return flag;
}

START_TEST(the_witness_overflows_with_one_bit_fewer_where_it_says) {
    const fasst_config settings = arithmetic_number(_i, "");
    for (int trial = 0; trial < 8; trial++) {
        const int count = 5 + 30 * trial;
        const fasst_direction direction = trial % 2;
        fasst_kernel *kernel = random_kernel(4 + 8 * trial, count, 10 * (uint64_t)_i + (uint64_t)trial);
        proved_case proved = prove_case(kernel, &settings, direction, 0);
        const fasst_headroom *found = &proved.headroom;
        const int before =
            direction == FASST_FORWARD ? found->witness_rotation : count - 1 - found->witness_rotation;
        ck_assert_int_eq(found->witness_guard_bits, found->guard_bits);
        ck_assert(!overflows(kernel, settings, found->guard_bits, direction, found->witness, count));
        ck_assert(!overflows(kernel, settings, found->guard_bits - 1, direction, found->witness, before));
        ck_assert(overflows(kernel, settings, found->guard_bits - 1, direction, found->witness, before + 1));
        release_case(&proved);
        fasst_kernel_free(kernel);
    }
}
END_TEST

START_TEST(no_input_grows_past_the_proved_curve) {
    const fasst_config settings =
        arithmetic_number(_i, "data_bits=8 frac_bits=0 coef_bits=3 cordic_iterations=4");
    fasst_kernel *kernel = random_kernel(2, 4, (uint64_t)_i);
    proved_case proved = prove_case(kernel, &settings, _i % 2, 0);
    double curve[5];
    assert_ok(fasst_find_headroom(&proved.stages, NULL, &proved.headroom, curve, &test_error));
    int32_t lowest = 0, highest = 0;
    for (int steps = 0; steps <= 4; steps++) {
        for (int pair = 0; pair < 256 * 256; pair++) {
            int32_t registers[2] = {0};
            fasst_apply_steps(proved.plan, proved.direction, (int32_t[]){pair % 256 - 128, pair / 256 - 128},
                              steps, registers, NULL);
            for (int side = 0; side < 2; side++) {
                lowest = registers[side] < lowest ? registers[side] : lowest;
                highest = registers[side] > highest ? registers[side] : highest;
            }
        }
        const double growth = fmax(-lowest, highest + 1) / 128;
        ck_assert_double_le(growth, curve[steps]);
        ck_assert_double_gt(growth, 0.85 * curve[steps]);
    }
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

static int guard_bits_of(fasst_kernel *kernel, const char *assignments) {
    const fasst_config settings = settings_from(assignments);
    proved_case proved = prove_case(kernel, &settings, FASST_FORWARD, 0);
    const int guard_bits = proved.headroom.guard_bits;
    ck_assert_int_eq(proved.headroom.witness_guard_bits, guard_bits);
    release_case(&proved);
    fasst_kernel_free(kernel);
    return guard_bits;
}

START_TEST(worked_cases) {
    ck_assert_int_eq(guard_bits_of(kernel_of(2, 0, NULL), ""), 0);
    ck_assert_int_eq(guard_bits_of(kernel_of(2, 1, &(fasst_rotation){0, 1, 0}), ""), 0);
    /* Minus the most negative word is one too many. */
    ck_assert_int_eq(guard_bits_of(kernel_of(2, 1, &(fasst_rotation){0, 1, M_PI}), "frac_bits=0"), 1);
    /* 16 equal words sum to 4 times one. 724/1024 is just below the square root of a half, and 23/32 above.
     */
    ck_assert_int_eq(guard_bits_of(hadamard_kernel(4), "coef_bits=10"), 2);
    ck_assert_int_eq(guard_bits_of(hadamard_kernel(4), "coef_bits=5"), 3);
    ck_assert_int_eq(guard_bits_of(hadamard_kernel(7), ""), 4);
}
END_TEST

/* With two bits, c = s = 3/4, and each rotation lengthens the pair by 6%: past any double in the end. */
START_TEST(endless_growth_gets_no_bound) {
    const fasst_config settings = settings_from("coef_bits=2 guard_bits=8");
    fasst_kernel *kernel;
    assert_ok(fasst_kernel_create(2, 20000, &kernel, &test_error));
    for (int i = 0; i < kernel->rotation_count; i++)
        kernel->rotations[i] = (fasst_rotation){0, 1, M_PI / 4};
    proved_case proved = prove_case(kernel, &settings, FASST_FORWARD, 8);
    ck_assert_int_eq(proved.headroom.guard_bits, FASST_TOO_MANY_GUARD_BITS);
    ck_assert_int_eq(proved.worst.claim, FASST_REGISTER_CAN_OVERFLOW);
    ck_assert(overflows(kernel, settings, 8, FASST_FORWARD, proved.headroom.witness, 20000));
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_rotation_stays_within_its_rows, 0, ROTATORS * ROUNDINGS);
    tcase_add_loop_test(tests, the_witness_overflows_with_one_bit_fewer_where_it_says, 0,
                        ROTATORS * ROUNDINGS);
    tcase_add_loop_test(tests, no_input_grows_past_the_proved_curve, 0, ROTATORS * ROUNDINGS);
    tcase_add_test(tests, worked_cases);
    tcase_add_test(tests, endless_growth_gets_no_bound);
}
