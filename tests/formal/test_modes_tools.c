/* The three rotators, with every rounding and overflow mode and several pipeline depths. */
#include "tests/support/suite.h"

START_TEST(each_rotator_is_proved_in_every_mode_at_full_width) {
    static const char *const rotators[] = {"table", "cordic", "lifting"};
    const fasst_setting *rounding = NULL;
    assert_ok(fasst_setting_find("rounding", &rounding, &test_error));
    const command_result result = expect_exit(
        0,
        "fasst prove --only rotator --bank small --set rotator=%s --set rounding=%s --set overflow=%s "
        "--set stages=%d --set angle_bits=5",
        rotators[_i % 3], rounding->choices[_i / 6], _i / 3 % 2 ? "wrap" : "saturate", 1 + _i % 4);
    assert_contains(result.out, "rotator: PROVED (64 of 64");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_rotator_is_proved_in_every_mode_at_full_width, 0, 30);
}
