/* A right DUT passes however its sources are written and listed, and a verdict never outlives its run. */
#include "fixtures.h"
#include "tests/support/suite.h"

#define SIMULATE "fasst simulate set --top my_cascade "
#define IN_ICARUS SIMULATE "--simulator icarus "
#define ROMS "roms/fasst_rom_pkg.sv "

START_TEST(file_lists_as_teams_write_them) {
    write_own_design();
    expect_exit(
        0, "mkdir -p ip/inc lists && echo '`define LANES `WIDTH' >ip/inc/lanes.svh && "
           "sed -e '1i `include \"lanes.svh\"' -e 's/LANES  *= 4/LANES = `LANES/' my.sv >'ip/my dut.sv'");
    write_text("ip/ip.f",
               "/* beside\n the list */ +incdir+inc\r+define+WIDTH=4+OTHER\r\"my dut.sv\" // no newline");
    write_text("lists/roms.f", "\xef\xbb\xbf# from the current folder\r\nroms\\fasst_rom_pkg.sv\r\n");
    write_text("lists/all.f", "-f roms.f \\\n-sv -F ${IP}/ip.f\n");
    expect_exit(0, "iconv -t UTF-16 lists/all.f >lists/wide.f");
    static const char *const orders[] = {"--file-list lists/wide.f", ROMS "--file-list=ip/ip.f",
                                         "--file-list lists/roms.f ip/ip.f " ROMS};
    for (int i = 0; i < COUNT(orders); i++)
        assert_contains(expect_exit(0, "IP=$PWD/ip " IN_ICARUS "%s", orders[i]).out, "PASS 24");
    assert_contains(expect_exit(2, IN_ICARUS "lists/all.f").err, "lists/all.f: the variable IP is not set");
    assert_contains(expect_exit(2, "echo -f loop.f >loop.f && " IN_ICARUS "loop.f").err,
                    "nested more than 32");
    assert_contains(expect_exit(2, "echo gone.sv >gone.f && " IN_ICARUS "gone.f").err,
                    "gone.f: gone.sv: no such file");
}
END_TEST

/* Each is a line for the end of the module, and whether it fails the run. */
static const struct {
    const char *line;
    int status;
} messages[] = {
    {"always @(posedge clk) assert (state == LOAD || state == ROTATE || state == SEND);", 0},
    {"initial begin $write(\"ready \"); #100 $error(\"broken\"); end", 1},
    {"initial if (LANES != 5) $error(\"a parameter is wrong\");", 1},
    {"always @(posedge clk) if (rst_n) assert (state != SEND);", 1},
    {"initial $display(\"no ERROR: here\");", 0},
};

START_TEST(the_duts_errors_count_once_it_is_reset) {
    write_own_design();
    write_text("line", messages[_i].line);
    expect_exit(0, "{ sed '$d' my.sv; cat line; echo; echo endmodule; } >dut.sv");
    assert_contains(expect_exit(messages[_i].status, IN_ICARUS ROMS "dut.sv").out,
                    messages[_i].status ? "the simulation reported an error" : "PASS");
}
END_TEST

START_TEST(verilator_takes_common_habits) {
    write_own_design();
    expect_common_habits_to_pass("", "verilator");
}
END_TEST

START_TEST(icarus_takes_common_habits) {
    write_own_design();
    expect_common_habits_to_pass("", "icarus");
    expect_exit(0, "cp my.sv my.v && " IN_ICARUS ROMS "my.v");
    assert_contains(expect_exit(2, IN_ICARUS ROMS "my.sv --simulator-option=-gnonsense").err, "nonsense");
}
END_TEST

static void write_vhdl_design(void) {
    write_own_design();
    expect_exit(0, "fasst rtl " CHIP
                   " --vhdl --count 0 --out vhdl && cp vhdl/vhdl/fasst_{pkg,rom_pkg,cascade}.vhd .");
}

START_TEST(vhdl_libraries_lists_and_options) {
    write_vhdl_design();
    expect_exit(0,
                "sed -i 's/^use work.fasst_pkg/library maths;\\nuse maths.fasst_pkg/' fasst_cascade.vhd && "
                "ls fasst_*.vhd >plain.f && fasst simulate set --file-list plain.f");
    expect_exit(
        0, "sed -i 's/^use work.fasst_rom_pkg/library roms;\\nuse roms.fasst_rom_pkg/' fasst_cascade.vhd && "
           "fasst simulate set plain.f");
    write_text("named.f", "-work maths fasst_pkg.vhd\n--work=roms\nfasst_rom_pkg.vhd\n"
                          "-makelib chip fasst_cascade.vhd -endlib");
    expect_exit(
        0, "sed -i 's/^  subtype block_t.*/&\\n  shared variable unprotected : integer;/' fasst_cascade.vhd");
    assert_contains(expect_exit(2, "fasst simulate set named.f").err, "protected");
    expect_exit(0, "fasst simulate set named.f --simulator-option=-frelaxed");
    assert_contains(expect_exit(2, "fasst simulate set named.f my.sv").err, "GHDL does not read");
}
END_TEST

static const struct {
    const char *statement;
    int status;
} vhdl_messages[] = {
    {"assert not is_x(out_valid) severity error;", 0},
    {"assert SIZE = 8 report \"out_valid\" severity error;", 1},
    {"process begin wait for 99 ns; std.textio.write(std.textio.output, \"ready \"); "
     "report \"broken\" severity error; wait; end process;",
     1},
};

START_TEST(vhdl_errors_count_once_it_is_reset) {
    write_vhdl_design();
    write_text("line", vhdl_messages[_i].statement);
    expect_exit(0, "echo >>line && sed -i '/in_ready <= not/r line' fasst_cascade.vhd");
    assert_contains(expect_exit(vhdl_messages[_i].status, "fasst simulate set fasst_*.vhd").out,
                    vhdl_messages[_i].status ? "the simulation reported an error" : "PASS");
}
END_TEST

START_TEST(no_result_outlives_a_run_without_a_verdict) {
    write_own_design();
    write_text("bad.sv", "module oops");
    static const char *const mistakes[] = {"bad.sv", "absent.sv", "my.sv --set data_bits=9",
                                           "my.sv --seed x"};
    expect_exit(0, IN_ICARUS ROMS "my.sv --out good --waves && touch good/notes.txt");
    assert_contains(read_text("good/verdict.txt"), "(my_cascade in icarus)");
    for (int i = 0; i < COUNT(mistakes); i++) {
        expect_exit(2, "rm -rf kept && cp -r good kept && " IN_ICARUS ROMS "--out kept %s", mistakes[i]);
        ck_assert_str_eq(expect_exit(0, "ls kept").out, "notes.txt\n");
    }
    expect_exit(0, "fasst rtl " CHIP " --count 2 --out design && design/simulate.sh --simulator icarus");
    expect_exit(2, "design/simulate.sh --nonsense");
    ck_assert_str_eq(expect_exit(0, "ls design/results").out, "");
}
END_TEST

START_TEST(a_design_for_other_settings_is_named_and_never_passes) {
    write_small_bank();
    expect_exit(0, "fasst vectors --bank bank.json --count 8 --out set && "
                   "fasst rtl --bank bank.json --count 0 --set guard_bits=4 --out roomy && "
                   "fasst rtl --bank bank.json --count 0 --set rounding=floor --out floor");
    assert_contains(expect_exit(2, "fasst simulate set roomy/design.f --simulator icarus").err,
                    "made for guard_bits=4, and not 3; these blocks happen not to");
    assert_contains(expect_exit(1, "fasst simulate set floor --simulator icarus").err,
                    "made for rounding=floor");
    assert_contains(expect_exit(2, "fasst rtl --bank bank.json --bench-only --count 8 --out testbench && "
                                   "testbench/simulate.sh --simulator icarus roomy")
                        .out,
                    "ERROR roomy was made for guard_bits=4");
    const json_t *result = parse_json(expect_exit(0, "fasst simulate set --simulator icarus --json").out);
    ck_assert_str_eq(json_string_value(json_object_get(result, "design")), "fasst's own design");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, file_lists_as_teams_write_them);
    tcase_add_loop_test(tests, the_duts_errors_count_once_it_is_reset, 0, COUNT(messages));
    tcase_add_test(tests, verilator_takes_common_habits);
    tcase_add_test(tests, icarus_takes_common_habits);
    tcase_add_test(tests, vhdl_libraries_lists_and_options);
    tcase_add_loop_test(tests, vhdl_errors_count_once_it_is_reset, 0, COUNT(vhdl_messages));
    tcase_add_test(tests, no_result_outlives_a_run_without_a_verdict);
    tcase_add_test(tests, a_design_for_other_settings_is_named_and_never_passes);
}
