/* `fasst optimise` against whole sweeps, and the price of what either recommends. */
#include "case.h"

#include "model/files/documents.h"
#include <math.h>
#include <string.h>

#define BLOCKS " --kernel k.json --image " PHOTOGRAPH " --blocks 60 --threads 1 "

static void save_kernel(void) {
    fasst_kernel *kernel = random_kernel(16, 24, 3);
    assert_ok(fasst_kernel_save("k.json", kernel, &test_error));
    fasst_kernel_free(kernel);
}

START_TEST(comes_within_two_percent_of_a_sweep_in_a_tenth_of_its_points) {
    static const char *const limits[] = {
        "--max rms_error=12", "--inverse --max pixel_rms=0.05 --min sqnr_db=30",
        "--max bound_lsb=90 --max rms_error=40", "--range limit=3000 --max rms_error=6 --max interval=16"};
    const char *grid = "--vary rotator=table,lifting --vary angle_bits=6..12 --vary coef_bits=6..12 --vary "
                       "frac_bits=0..2 --vary guard_bits=0,2";
    save_kernel();
    const json_t *sweep = parse_json(
        expect_exit(0, "fasst sweep" BLOCKS "%s %s --max may_overflow=0 --json", grid, limits[_i]).out);
    const json_t *found =
        parse_json(expect_exit(0, "fasst optimise" BLOCKS "%s %s --json", grid, limits[_i]).out);
    ck_assert_double_le(number_at(found, "evaluations"), number_at(sweep, "size") / 10);
    ck_assert_double_ge(number_at(found, "area"), number_at(sweep, "cheapest.area"));
    if (number_at(found, "rounds") == 1)
        ck_assert_double_le(number_at(found, "area"), 1.02 * number_at(sweep, "cheapest.area"));
    else
        ck_assert_double_le(number_at(found, "area"), 1.1 * number_at(sweep, "cheapest.area"));
}
END_TEST

START_TEST(its_choice_has_the_figures_that_other_commands_give) {
    save_kernel();
    const json_t *found =
        parse_json(expect_exit(0, "fasst optimise" BLOCKS
                                  "--inverse --max rms_error=3 --max bound_lsb=150 --max interval=12 "
                                  "--set rotator=lifting --out c.json --json")
                       .out);
    const json_t *study = parse_json(
        expect_exit(0, "fasst precision" BLOCKS "--inverse --config c.json --trials 0 --json").out);
    ck_assert_str_eq(text_at(study, "settings.rotator"), "lifting");
    ck_assert(json_is_false(member(found, "may_overflow")) && json_is_false(member(study, "may_overflow")));
    ck_assert_double_eq(number_at(study, "settings.guard_bits"),
                        number_at(study, "guard_bits_both_directions"));
    ck_assert_double_eq(number_at(found, "bound_lsb"), number_at(study, "bound_lsb"));
    ck_assert_double_eq(number_at(found, "pixel_rms"), number_at(study, "pixel_rms"));
    ck_assert(number_at(study, "bound_lsb") <= 150 && number_at(study, "rms_lsb") <= 3);
    ck_assert_double_le(
        number_at(parse_json(expect_exit(0, "fasst cycles --kernel k.json --config c.json --json").out),
                  "interval"),
        12);
    ck_assert_double_le(number_at(found, "confirmation.rms_error"), 3);
    ck_assert_double_ne(number_at(found, "confirmation.rms_error"), number_at(found, "rms_error"));
    ck_assert_uint_ge(json_array_size(member(found, "binding")), 2);
    const json_t *neighbours = member(found, "neighbours");
    ck_assert_uint_ge(json_array_size(neighbours), 7);
    for (size_t i = 0; i < json_array_size(neighbours); i++) {
        const json_t *other = json_array_get(neighbours, i);
        ck_assert(number_at(other, "area") >= number_at(found, "area") ||
                  json_array_size(member(other, "missed")) > 0);
    }
}
END_TEST

START_TEST(takes_fewer_guard_bits_only_when_allowed_or_proved) {
    save_kernel();
    const char *command = "fasst optimise" BLOCKS "--max pixel_rms=0.2 --set rotator=table";
    const json_t *safe = parse_json(expect_exit(0, "%s --json", command).out);
    const json_t *ranged = parse_json(expect_exit(0, "%s --range limit=5000 --json", command).out);
    ck_assert_double_eq(number_at(safe, "settings.guard_bits"), 2);
    ck_assert_double_eq(number_at(safe, "settings.angle_bits"), 8);
    ck_assert(number_at(ranged, "settings.guard_bits") == 0 && json_is_false(member(ranged, "may_overflow")));
    const char *bet = expect_exit(0, "%s --allow-overflow", command).out;
    assert_contains(bet, "--set guard_bits=0");
    assert_contains(bet, "MAY OVERFLOW");
    assert_contains(bet, "NO BOUND");
}
END_TEST

START_TEST(limits_that_cannot_be_met_end_with_the_nearest_design) {
    static const char *const cases[][2] = {{"--max arithmetic_rms_lsb=0.1", "arithmetic_rms_lsb"},
                                           {"--max rms_error=9 --max latency=3", "latency"},
                                           {"--max rms_error=9 --max area=1000", "area"},
                                           {"--max rms_error=9 --set guard_bits=0", "may_overflow"},
                                           {"--max bound_lsb=900 --set overflow=wrap", "bound_lsb"}};
    save_kernel();
    const json_t *found =
        parse_json(expect_exit(1, "fasst optimise" BLOCKS "%s --out c.json --json", cases[_i][0]).out);
    ck_assert_uint_eq(json_array_size(member(found, "missed")), 1);
    ck_assert_str_eq(text_at(found, "missed.0"), cases[_i][1]);
    ck_assert(!path_exists("c.json"));
    /* Rounding to the ports leaves 0.289, and coming within 2% of that takes less than the widest design. */
    if (_i == 0)
        ck_assert(number_at(found, "arithmetic_rms_lsb") < 0.3 && number_at(found, "settings.frac_bits") < 8);
}
END_TEST

/* The search starts with every third block, and those are all but silent. */
START_TEST(a_choice_that_fails_on_unused_blocks_is_made_again) {
    save_kernel();
    expect_exit(
        0,
        "mkdir -p r/8x8 && awk 'BEGIN { srand(1); for (b = 0; b < 30; b++) { for (i = 0; i < 64; i++) "
        "printf \"%%d \", b %% 3 ? int(rand() * 200) : int(rand() * 2); print \"\" } }' >r/8x8/mode11.csv");
    const json_t *found = parse_json(
        expect_exit(0, "fasst optimise --kernel k.json --residuals r --blocks 10 --max rms_error=5 --json")
            .out);
    ck_assert_double_ge(number_at(found, "rounds"), 2);
    const json_t *all = parse_json(expect_exit(0,
                                               "fasst precision --kernel k.json --residuals r --blocks 30 "
                                               "--json --set rotator=%s --set angle_bits=%d "
                                               "--set coef_bits=%d --set cordic_iterations=%d",
                                               text_at(found, "settings.rotator"),
                                               (int)number_at(found, "settings.angle_bits"),
                                               (int)number_at(found, "settings.coef_bits"),
                                               (int)number_at(found, "settings.cordic_iterations"))
                                       .out);
    ck_assert_double_le(number_at(all, "rms_lsb"), 5);
}
END_TEST

START_TEST(a_sweep_names_the_price_and_can_limit_it) {
    save_kernel();
    const char *sweep = "fasst sweep" BLOCKS "--vary guard_bits=0..2 --max rms_error=50";
    const char *bet = expect_exit(0, "%s", sweep).out;
    assert_contains(bet, "MAY OVERFLOW");
    assert_contains(bet, "the present design's is");
    const json_t *bounded = parse_json(expect_exit(0, "%s --max bound_lsb=1e9 --json", sweep).out);
    ck_assert_double_eq(number_at(bounded, "cheapest.settings.guard_bits"), 2);
    ck_assert_double_eq(number_at(bounded, "cheapest.bound_lsb"), number_at(bounded, "present.bound_lsb"));
    ck_assert(json_is_true(member(bounded, "points.0.may_overflow")) &&
              json_is_null(member(bounded, "points.0.bound_lsb")));
    assert_contains(expect_exit(1, "%s --max bound_lsb=1", sweep).out,
                    "The nearest misses bound_lsb (at most 1)");
}
END_TEST

START_TEST(refuses_with_the_cause) {
    static const char *const cases[][2] = {{"", "give a limit on the error"},
                                           {"--max interval=9", "give a limit on the error"},
                                           {"--max pixel_rsm=1", "pixel_rms"},
                                           {"--max bd_loss=1", "needs --residuals"},
                                           {"--max rms_error=1 --bank vvc-seeded", "integer matrix"},
                                           {"--max rms_error=1 --out absent/deeper/../../", "absent"}};
    assert_contains(expect_exit(2, "fasst optimise %s", cases[_i][0]).err, cases[_i][1]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, comes_within_two_percent_of_a_sweep_in_a_tenth_of_its_points, 0, 4);
    tcase_add_test(tests, its_choice_has_the_figures_that_other_commands_give);
    tcase_add_test(tests, takes_fewer_guard_bits_only_when_allowed_or_proved);
    tcase_add_loop_test(tests, limits_that_cannot_be_met_end_with_the_nearest_design, 0, 5);
    tcase_add_test(tests, a_choice_that_fails_on_unused_blocks_is_made_again);
    tcase_add_test(tests, a_sweep_names_the_price_and_can_limit_it);
    tcase_add_loop_test(tests, refuses_with_the_cause, 0, 6);
}
