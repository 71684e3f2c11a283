/* Seeds, kept builds, JUnit, timing, coverage, and the reruns that say what a failure depends on. */
#include "fixtures.h"
#include "tests/support/suite.h"

#include <string.h>

#define AXIS "fasst simulate set dut.sv --top axis_inverse --simulator icarus "

static json_int_t number_at(const json_t *result, const char *group, const char *key) {
    return json_integer_value(json_object_get(json_object_get(result, group), key));
}

static bool reuses_build(const char *options) {
    const json_t *result = parse_json(expect_exit(0, AXIS "--build 'kept build' --json %s", options).out);
    return json_is_true(json_object_get(result, "build_reused"));
}

START_TEST(a_kept_build_lasts_until_something_changes) {
    write_axis_example("--inverse");
    expect_exit(0, "mkdir inc && touch inc/extra.svh && sed -i '1i `include \"extra.svh\"' dut.sv");
    ck_assert(!reuses_build("--include inc"));
    ck_assert(reuses_build("--include inc --seed 2"));
    ck_assert(!reuses_build("--include inc --define OTHER"));
    expect_exit(2,
                "echo nonsense >inc/extra.svh && " AXIS "--build 'kept build' --include inc --define OTHER");
}
END_TEST

START_TEST(seeds_share_a_build_and_a_report) {
    write_axis_example("--inverse");
    assert_contains(expect_exit(0, AXIS "--seeds 3..5 --junit report.xml").out, "Seeds 3..5: 3 of 3 pass");
    assert_contains(read_text("report.xml"), "tests=\"3\" failures=\"0\" errors=\"0\"");
    expect_exit(0, "sed -i 's/assign m_axis_tvalid = /&!$test$plusargs(\"seed=4\") \\&\\& /' dut.sv");
    assert_contains(expect_exit(1, AXIS "--seeds 3..5 --junit report.xml --no-reruns --out kept").out,
                    "2 of 3 pass; failing: 4");
    assert_contains(read_text("report.xml"), "tests=\"3\" failures=\"1\" errors=\"0\"");
    assert_contains(read_text("kept/verdict.txt"), "FAIL timeout");
    static const char *const mistakes[] = {"--seeds 5..3", "--seeds 1..", "--seeds 1..2 --seed 1",
                                           "absent.sv"};
    for (int i = 0; i < COUNT(mistakes); i++) {
        expect_exit(2, "cp report.xml old.xml && " AXIS "--junit old.xml %s", mistakes[i]);
        assert_contains(read_text("old.xml"), "tests=\"1\" failures=\"0\" errors=\"1\"");
    }
}
END_TEST

/* By hand: two beats in, eight rotations, two beats to the queue, and the last leaves a cycle later. */
START_TEST(timing_is_measured_and_held_to_limits) {
    write_axis_example("--inverse");
    const json_t *result = parse_json(expect_exit(0, AXIS "--max-latency 12 --max-interval 12 --json").out);
    ck_assert_int_eq(number_at(result, "latency", "min"), 12);
    ck_assert_int_eq(number_at(result, "initiation_interval", "min"), 12);
    ck_assert_int_eq(json_integer_value(json_object_get(result, "timed_blocks")), 40);
    assert_contains(expect_exit(1, AXIS "--max-latency 11 --out kept").out,
                    "FAIL the latency is up to 12 cycles");
    assert_contains(read_text("kept/verdict.txt"), "FAIL the latency");
    assert_contains(expect_exit(1, AXIS "--max-interval 11 --junit report.xml").out,
                    "FAIL the initiation interval");
    assert_contains(read_text("report.xml"), "tests=\"2\" failures=\"1\"");
}
END_TEST

START_TEST(our_design_has_the_estimated_timing) {
    write_axis_example("--entry 0 --inverse");
    const json_t *measured = parse_json(expect_exit(0, "fasst simulate set --simulator icarus --json").out);
    const json_t *estimated =
        parse_json(expect_exit(0, "fasst cycles --bank kernels.json --entry 0 --inverse --json").out);
    ck_assert_double_eq((double)number_at(measured, "latency", "max"),
                        json_number_value(json_object_get(estimated, "latency")));
    ck_assert_double_eq((double)number_at(measured, "initiation_interval", "max"),
                        json_number_value(json_object_get(estimated, "interval")));
}
END_TEST

START_TEST(coverage_says_what_was_not_reached) {
    write_axis_example("--inverse");
    const json_t *stalled = json_object_get(parse_json(expect_exit(0, AXIS "--json").out), "coverage");
    ck_assert_int_eq(number_at(stalled, "output_stalls", "reached"), 2);
    ck_assert(json_is_true(json_object_get(stalled, "input_blocked")));
    ck_assert_int_eq(number_at(json_object_get(stalled, "directions"), "forward", "reached"), 0);
    expect_exit(0, "test $(uniq set/control.hex | wc -l) = %d",
                1 + (int)json_integer_value(json_object_get(stalled, "kernel_changes")));
    assert_contains(expect_exit(0, AXIS "--no-stalls").out,
                    "a stall on 0 of 2 output beats; back-pressure never");
}
END_TEST

static const struct {
    const char *edit, *options, *depends_on, *category;
} bugs[] = {
    {"s/ + 512)/)/; s/ + 22'sd2//", "", "block", "setting"},
    {"s/state == LOAD ? s_axis_tuser/state == LOAD \\&\\& half ? s_axis_tuser/; s/{state, "
     "half,/{held_kernel, state, half,/",
     "", "previous-block", "previous-block"},
    {"s/ && !is_full//", "", "stalls", "stall"},
    {"s/{half, fit_sample(v.4.half+3.)/{half, m_axis_tready || written == taken ? fit_sample(v[4*half+3]) : "
     "16'd0/",
     "", "stalls", "stall"},
    {"s/{state, half,/{state,/; s/logic half;/logic half = 0;/", "", "resets", NULL},
    {"", "--port control=first-beat", "undefined-inputs", NULL},
    {"s/logic half;/&logic cold = 1;/; s/c = sine(code + 8'd64)/& ^ {cold, 8'd0}/; s/if (half) state <= "
     "LOAD;/&cold <= 0;/",
     "", "power-up", NULL},
};

START_TEST(reruns_find_what_a_failure_depends_on) {
    write_axis_example("--inverse");
    write_text("edit", bugs[_i].edit);
    const json_t *result = parse_json(
        expect_exit(1, "sed -i -f edit dut.sv && " AXIS "%s --case case --json", bugs[_i].options).out);
    ck_assert_pstr_eq(json_string_value(json_object_get(result, "depends_on")), bugs[_i].depends_on);
    ck_assert_pstr_eq(json_string_value(json_object_get(result, "category")), bugs[_i].category);
    const json_int_t blocks = number_at(result, "case", "blocks");
    ck_assert_int_le(blocks, 6);
    expect_exit(1, "fasst simulate case dut.sv --top axis_inverse --simulator icarus --no-reruns %s",
                bugs[_i].options);
    expect_exit(0, "cp axis_inverse.sv dut.sv && " AXIS "--case case && test ! -e case/manifest.json");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_kept_build_lasts_until_something_changes);
    tcase_add_test(tests, seeds_share_a_build_and_a_report);
    tcase_add_test(tests, timing_is_measured_and_held_to_limits);
    tcase_add_test(tests, our_design_has_the_estimated_timing);
    tcase_add_test(tests, coverage_says_what_was_not_reached);
    tcase_add_loop_test(tests, reruns_find_what_a_failure_depends_on, 0, COUNT(bugs));
}
