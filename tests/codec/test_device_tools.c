/* RTL in the decoder's loop. */
#include "cases.h"

#include <stdlib.h>

#define OWN_DESIGN "\"$FASST_SOURCE_DIR/tests/codec/own_cascade.sv\" --top own_cascade --simulator icarus"

/* The suites are short, so compiling is what takes the time. */
#define QUICK "OPT_FAST=-O0 "
#define SMALLEST " --set rotators=1 --set blocks_in_flight=1 --set stages=1 --set samples_per_beat=2"

START_TEST(a_pinned_suite_passes_with_our_rtl) {
    /* The first has the default architecture, and goes the way that a user's design does. */
    const char *device = _i == 0 ? "--design design" : "--rtl" SMALLEST;
    if (_i == 0)
        expect_exit(0, "fasst rtl --out design");
    const char *out =
        expect_exit(0, QUICK "fasst conformance '" GOLDEN "/%s' %s --json", golden_suites[_i], device).out;
    const json_t *suite = json_array_get(json_object_get(parse_json(out), "suites"), 0);
    ck_assert(json_is_true(json_object_get(suite, "pass")) &&
              json_is_true(json_object_get(suite, "flags_checked")));
    ck_assert_int_gt(integer_at(suite, "cascade_blocks"), 900);
}
END_TEST

/* One of a rotator's two results takes negative ties away from zero: one rounding in 2,048 differs. */
START_TEST(one_wrong_rounding_fails_the_suite) {
    expect_exit(0, "fasst rtl --out design" SMALLEST " && cp design/rtl/fasst_table_rotator.sv right.sv && "
                   "sed -i '/finish_x/s/(ROUNDING)/(3)/' design/rtl/fasst_table_rotator.sv && "
                   "! cmp right.sv design/rtl/fasst_table_rotator.sv");
    const char *out =
        expect_exit(1, QUICK "fasst conformance '" GOLDEN "/table' --design design --json" SMALLEST).out;
    const json_t *suite = json_array_get(json_object_get(parse_json(out), "suites"), 0);
    const json_t *first = json_object_get(suite, "first"), *streams = json_object_get(suite, "streams");
    int64_t wrong_frames = 0;
    for (size_t i = 0; i < json_array_size(streams); i++)
        wrong_frames += integer_at(json_array_get(streams, i), "wrong_frames");
    ck_assert_int_gt(wrong_frames, 0);
    ck_assert_int_eq(llabs(integer_at(first, "expected") - integer_at(first, "got")), 1);
    ck_assert(path_exists("table.difference.png"));
}
END_TEST

static void make_suite(void) {
    write_text("swap.json", "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 4, \"rotations\": [], "
                            "\"order\": [1, 0, 2, 3]}");
    expect_exit(0, "fasst conformance --kernel swap.json --out suite");
}

static const struct {
    int status;
    const char *options, *words;
} designs[] = {
    {0, "", "PASS"},
    {1, "--define 'SLIP=out_data[40]<=!in_data[40]'", "It is block 3 of the vector set: sample 2, expected"},
    {1, "--define 'SLIP=out_overflow<=1'", "block 3 of the vector set: overflow flag, expected 0, got 1"},
    {1, "--define \"SLIP=out_data[0]<=1'bx\"", "block 3 of the vector set: a sample holds x or z"},
    {1, "--define 'SLIP=out_valid<=0' --timeout 50",
     "block 3 of the vector set: timeout: no beat moved for 50 cycles"},
    {1, "--define 'SLIP=$finish'",
     "block 3 of the vector set: the simulation ended before the testbench did"},
    {1, "--define 'SLIP=$error'", "FAIL the blocks are right, but the simulation reported an error"},
    {1, "--define 'SLIP=while(1)blocks=0' --time-limit 1", "timeout: the simulation was stopped after 1 s"},
    {1, "--define DROPS_VALID", "output port: "},
    {1, "--define TALKS_ON", "FAIL"},
    {1, "--define 'SLIP=begin $write(1);$error;end'",
     "but the simulation reported an error (own_cascade in icarus)"},
    {2, "--set samples_per_beat=2", ""},
    {2, "--define 'SLIP=nonsense<=1'", ""},
};

START_TEST(a_users_design_passes_only_if_it_behaves) {
    make_suite();
    for (size_t i = 0; i < sizeof designs / sizeof *designs; i++)
        assert_contains(expect_exit(designs[i].status,
                                    "fasst decode suite/stress-kernels-8bit.fasst --design " OWN_DESIGN " %s",
                                    designs[i].options)
                            .out,
                        designs[i].words);
}
END_TEST

START_TEST(a_simulator_outside_the_loop_decodes_the_suite) {
    make_suite();
    expect_exit(0, "fasst conformance suite --vectors set && fasst simulate set " OWN_DESIGN " --out run");
    assert_contains(
        expect_exit(0, "fasst conformance suite --from run/output.hex --flags run/output_flags.hex").out,
        "PASS");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_pinned_suite_passes_with_our_rtl, 0, GOLDEN_SUITES);
    tcase_add_test(tests, one_wrong_rounding_fails_the_suite);
    tcase_add_test(tests, a_users_design_passes_only_if_it_behaves);
    tcase_add_test(tests, a_simulator_outside_the_loop_decodes_the_suite);
}
