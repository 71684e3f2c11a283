/* Blocks whose counts and widths differ by kernel and direction, in one stream. */
#include "fixtures.h"
#include "tests/support/suite.h"

static const char *const duts[] = {"replay.sv --simulator icarus", "replay.vhd"};
static const char *const sets[] = {"--bank vvc-seeded", "--bank av2-seeded --set data_bits=18",
                                   "--bank vvc-seeded --whole-blocks", "--bank av2-seeded --whole-blocks"};

START_TEST(the_stream_is_cut_as_the_files_are) {
    expect_exit(0, "fasst vectors %s --count 30 --out set", sets[_i / 2]);
    assert_contains(
        expect_exit(0, "fasst simulate set --top replay --set samples_per_beat=5 " TEST_SOURCES "/%s",
                    duts[_i % 2])
            .out,
        "PASS 30 of 30");
}
END_TEST

/* VVC's forward outputs are wider than its inverse ones, so a DUT for both has bits that such a set lacks. */
START_TEST(a_set_for_one_direction_checks_all_of_a_wider_port) {
    expect_exit(0, "fasst vectors --bank vvc-seeded --inverse --set directions=inverse --count 8 --out set");
    const char *simulate = "fasst simulate set --top replay --set directions=both " TEST_SOURCES;
    expect_exit(0, "%s/replay.vhd", simulate);
    expect_exit(0, "%s/replay.sv --simulator icarus --simulator-option=+file_bits=16", simulate);
    assert_contains(expect_exit(1,
                                "%s/replay.sv --simulator icarus --simulator-option=+file_bits=16 "
                                "--simulator-option=+flip=65536",
                                simulate)
                        .out,
                    "FAIL 8 of 8");
}
END_TEST

/* The scoreboard asks the model, and the DUT answers from the files. */
START_TEST(the_dpi_scoreboard_takes_them_too) {
    const char *options = _i ? "--bank av2-seeded --whole-blocks" : "--bank vvc-seeded";
    expect_exit(0,
                "fasst rtl %s --dpi --bench-only --count 30 --out testbench && cp -r testbench/vectors set",
                options);
    const char *simulate =
        "OPT_FAST=-O0 testbench/simulate.sh --work work --top replay " TEST_SOURCES "/replay.sv "
        "--dpi \"$FASST_BINARY_DIR/libfasst_dpi.so\"";
    assert_contains(expect_exit(0, "%s", simulate).out, "PASS 30");
    assert_contains(expect_exit(1, "%s +flip=1", simulate).out, "FAIL 30 of 30");
}
END_TEST

START_TEST(whole_blocks_and_vectors_are_not_mixed_up) {
    expect_exit(0,
                "fasst vectors --bank vvc-seeded --count 4 --out set && "
                "fasst rtl --bank vvc-seeded --whole-blocks --bench-only --count 0 %s --out testbench",
                _i ? "--vhdl" : "");
    assert_contains(
        expect_exit(2, "testbench/simulate.sh --vectors set --top replay " TEST_SOURCES "/%s", duts[_i]).out,
        "only one of the set and the testbench");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_stream_is_cut_as_the_files_are, 0, 2 * COUNT(sets));
    tcase_add_loop_test(tests, the_dpi_scoreboard_takes_them_too, 0, 2);
    tcase_add_test(tests, a_set_for_one_direction_checks_all_of_a_wider_port);
    tcase_add_loop_test(tests, whole_blocks_and_vectors_are_not_mixed_up, 0, 2);
}
