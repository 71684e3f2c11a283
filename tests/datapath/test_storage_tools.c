/* Each kind of storage under the testbench in Icarus, which sees x; and the memory port's checker. */
#include "designs.h"

#include <string.h>

static void write_design(const char *storage) {
    save_seeded_kernel("k.json", strcmp(storage, "latches") == 0 ? 17 : 7, 9);
    expect_exit(0,
                "fasst rtl --kernel k.json --count 12 --set architecture=in-place --set samples_per_beat=2 "
                "--set storage=%s --out design",
                storage);
}

START_TEST(the_design_passes_its_testbench) {
    static const char *const storages[] = {"flip-flops", "latches", "ram", "external"};
    write_design(storages[_i]);
    assert_contains(expect_exit(0, "design/simulate.sh --simulator icarus").out, "PASS");
    /* The engine needs nothing of its adaptor. */
    expect_exit(0, "cd design && iverilog -g2012 -s fasst_engine $(grep ^rtl/ design.f)");
    ck_assert(path_exists("design/adaptor/fasst_cascade.sv") == (_i == 3));
}
END_TEST

static const char *const broken_rules[][2] = {
    {"s/assign read_enable = running && !idle/assign read_enable = !idle/", "outside the engine's blocks"},
    {"s/CYCLES(LATENCY)) targets/CYCLES(0)) targets/", "read and written in one cycle"},
    {"s/{pending, ends, read_enable}/{pending, second, read_enable}/", "memory port: "}};

START_TEST(the_checker_stops_an_engine_that_breaks_a_rule) {
    write_design("external");
    write_text("edit.sed", broken_rules[_i][0]);
    assert_contains(
        expect_exit(
            0, "sed -i -f edit.sed design/rtl/fasst_stepper.sv; ! design/simulate.sh --simulator icarus 2>&1")
            .out,
        broken_rules[_i][1]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_design_passes_its_testbench, 0, 4);
    tcase_add_loop_test(tests, the_checker_stops_an_engine_that_breaks_a_rule, 0, 3);
}
