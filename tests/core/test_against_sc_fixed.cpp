#include "sc_fixed_cascade.h"
#include "tests/support/suite.h"

#include <fasst/cascade.h>

extern "C" {
#include "model/core/fixed.h"
#include "support/base/random.h"
}

using namespace sc_dt;

// The SystemC library refers to this, though nothing is simulated here.
int sc_main(int, char **) {
    return 1;
}

template <sc_q_mode Rounding, sc_o_mode Overflow> static void compare_operations(int rounding, int overflow) {
    for (int shift = 0; shift <= 4; shift++)
        for (int value = -400; value <= 400; value++) {
            const sc_fixed<5, 5, Rounding, Overflow> expected = std::ldexp(value, -shift);
            bool flag = false;
            const int got = fasst_fit(fasst_round_shift(value, shift, rounding), 5, overflow, &flag);
            if (got != expected.to_int() || flag != expected.overflow_flag())
                ck_abort_msg("rounding %d, overflow %d: %d >> %d gave %d, not %d", rounding, overflow, value,
                             shift, got, expected.to_int());
        }
}

template <sc_o_mode Overflow> static void compare_roundings(int overflow) {
    compare_operations<SC_TRN, Overflow>(FASST_FLOOR, overflow);
    compare_operations<SC_TRN_ZERO, Overflow>(FASST_TOWARD_ZERO, overflow);
    compare_operations<SC_RND, Overflow>(FASST_HALF_UP, overflow);
    compare_operations<SC_RND_INF, Overflow>(FASST_HALF_AWAY, overflow);
    compare_operations<SC_RND_CONV, Overflow>(FASST_HALF_EVEN, overflow);
}

START_TEST(rounding_and_fitting_equal_sc_fixed) {
    compare_roundings<SC_SAT>(FASST_SATURATE);
    compare_roundings<SC_WRAP>(FASST_WRAP);
}
END_TEST

struct Tally {
    int mismatches = 0, overflows = 0, blocks = 0;
};

static void compare_cascades(const fasst_config &ours, const fasst_config &theirs, uint64_t seed,
                             Tally &tally) {
    enum { SIZE = 6 };
    fasst_kernel *kernel = random_kernel(SIZE, 10, seed);
    fasst_plan *plan = nullptr;
    assert_ok(fasst_plan_of_kernel(kernel, &ours, &plan, &test_error));
    ScFixedCascade model(*kernel, theirs);
    fasst_random random = fasst_random_start(seed, 1);
    for (int block = 0; block < 24; block++, tally.blocks++) {
        const auto direction = static_cast<fasst_direction>(block & 1);
        const int32_t limit = 1 << (block < 8 ? ours.data_bits - 1 : block < 16 ? ours.data_bits - 3 : 2);
        std::vector<int32_t> in(SIZE), got(SIZE), expected(SIZE);
        for (int32_t &word : in)
            word = block < 2 ? -limit : fasst_random_between(&random, -limit, limit - 1);
        bool flag = false;
        assert_ok(fasst_apply(plan, direction, in.data(), got.data(), &flag));
        tally.mismatches += model.apply(direction, in.data(), expected.data()) != flag || got != expected;
        tally.overflows += flag;
    }
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
}

START_TEST(cascade_equals_sc_fixed_in_every_mode) {
    static const char *const widths[] = {
        "", "guard_bits=0 frac_bits=0 coef_bits=2 angle_bits=3 cordic_iterations=1 data_bits=8",
        "data_bits=24 guard_bits=0 frac_bits=8 coef_bits=18 angle_bits=16 cordic_iterations=24",
        "data_bits=24 guard_bits=8 frac_bits=0 coef_bits=5",
        "data_bits=11 guard_bits=1 frac_bits=1 coef_bits=3"};
    Tally tally;
    for (const char *text : widths) {
        fasst_config settings = settings_from(text);
        settings.rotator = _i % 3;
        settings.rounding = _i / 3 % 5;
        settings.overflow = _i / 15;
        compare_cascades(settings, settings, static_cast<uint64_t>(tally.blocks) + _i, tally);
    }
    ck_assert_int_eq(tally.mismatches, 0);
    ck_assert(tally.overflows > 0 && tally.overflows < tally.blocks);
}
END_TEST

START_TEST(comparison_notices_another_tie_rule) {
    Tally tally;
    compare_cascades(settings_from("coef_bits=3 rounding=half-up"),
                     settings_from("coef_bits=3 rounding=half-away"), 1, tally);
    ck_assert_int_gt(tally.mismatches, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, rounding_and_fitting_equal_sc_fixed);
    tcase_add_loop_test(tests, cascade_equals_sc_fixed_in_every_mode, 0, 3 * 5 * 2);
    tcase_add_test(tests, comparison_notices_another_tie_rule);
}
