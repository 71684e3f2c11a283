/* Extras: the newest Verilator and Icarus, from the folder that NEW_TOOLS names, and FuseSoC. */
#include "fixtures.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>

#define NEWEST "PATH=$NEW_TOOLS:$PATH OPT_FAST=-O0 "

static bool has_tool(const char *name) {
    if (getenv("NEW_TOOLS") && run_shell("test -x \"$NEW_TOOLS/%s\"", name).status == 0)
        return true;
    printf("SKIPPED: an extra test needs NEW_TOOLS, a folder with the newest %s\n", name);
    fflush(stdout);
    return false;
}

START_TEST(simulate_passes_and_fails) {
    const char *simulator = _i ? "icarus" : "verilator";
    if (!has_tool(_i ? "iverilog" : "verilator"))
        return;
    write_own_design();
    expect_common_habits_to_pass(NEWEST, simulator);
    expect_exit(0, NEWEST "fasst simulate set --simulator %s", simulator);
}
END_TEST

START_TEST(the_dpi_scoreboard_links_and_judges) {
    if (!has_tool("verilator"))
        return;
    write_small_bank();
    expect_exit(0, "fasst rtl --bank bank.json --count 40 --dpi --out design");
    const char *simulate = NEWEST "design/simulate.sh --work work design " TEST_SOURCES "/faulty_cascade.sv "
                                  "--top faulty_cascade --dpi \"$FASST_BINARY_DIR/libfasst_dpi.so\"";
    assert_contains(expect_exit(0, "%s", simulate).out, "PASS 40");
    assert_contains(expect_exit(1, "%s +fault=data", simulate).out, "FAIL 1 of 40");
}
END_TEST

START_TEST(ports_are_read_and_bound) {
    if (!has_tool(_i ? "iverilog" : "verilator"))
        return;
    write_example("--set rotator=lifting --set data_bits=12", "");
    expect_exit(0,
                NEWEST
                "fasst simulate set lifting_pipeline.v --top lifting_pipeline --ports lifting_pipeline.ports "
                "--simulator %s",
                _i ? "icarus" : "verilator");
}
END_TEST

START_TEST(fusesoc_runs_a_generated_folder) {
    if (run_shell("command -v fusesoc").status != 0) {
        puts("SKIPPED: an extra test needs fusesoc on PATH");
        fflush(stdout);
        return;
    }
    static const char *const tools[] = {"icarus", "verilator", "ghdl"};
    write_small_bank();
    expect_exit(0, "fasst rtl --bank bank.json --count 8 %s --out design", _i == 2 ? "--vhdl" : "");
    assert_contains(
        expect_exit(0, "HOME=$PWD fusesoc --cores-root design run --target sim --tool %s cascade", tools[_i])
            .out,
        "PASS 8 blocks");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, ports_are_read_and_bound, 0, 2);
    tcase_add_loop_test(tests, fusesoc_runs_a_generated_folder, 0, 3);
    tcase_add_loop_test(tests, simulate_passes_and_fails, 0, 2);
    tcase_add_test(tests, the_dpi_scoreboard_links_and_judges);
}
