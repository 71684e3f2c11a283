/* Liberty files, and the netlist simulator, against hand-worked cases. */
#include "rtl_hooks/synthesis/gate_simulator.h"
#include "tests/support/suite.h"

#define ARC                                                                                                  \
    "timing () { cell_rise (scalar) { values (\"1\"); } rise_transition (scalar) { values (\"1\"); } }"
#define INPUT(name) "pin (" name ") { direction : input; capacitance : 2; }\n"
#define OUTPUT(function, more) "pin (Y) { direction : output; function : \"" function "\"; " ARC more " }\n"

/* The inverter's own energy is 1 fJ for each fF of load on a rise, and 3 on a fall. */
static const char library_text[] =
    "/* tiny */ library (tiny) {\n capacitive_load_unit (1, ff); nom_voltage : 2\n"
    "power_lut_template (by_load) { variable_1 : total_output_net_capacitance; index_1 (\"0, \\\n 10\"); }\n"
    "cell (INV) { area : 1; " INPUT("A") OUTPUT(
        "A'",
        "internal_power () { rise_power (by_load) { values (\"0, 10\"); } fall_power (by_load) { values "
        "(\"0, 30\"); } }") "}\n"
                            "cell (TINY_INV) { area : 0.5; dont_use : true; " INPUT("A") OUTPUT(
                                "!A",
                                "") "}\n"
                                    "cell (BUF) { area : 2; " INPUT("A") OUTPUT(
                                        "A", "") "}\n"
                                                 "cell (NAND) { area : 3; " INPUT("A") INPUT("B") OUTPUT(
                                                     "!(A B)",
                                                     "") "}\n"
                                                         "cell (LATCH) { area : 0; latch (IQ, IQN) { enable "
                                                         ": \"G\"; data_in : \"D\"; } " INPUT("G") INPUT("D")
                                                             OUTPUT("IQ",
                                                                    "") "}\n"
                                                                        "cell (DFF) { area : 7; ff (IQ, IQN) "
                                                                        "{ clocked_on : \"C\"; next_state : "
                                                                        "\"D\"; } " INPUT("C") INPUT("D")
                                                                            OUTPUT("IQ", "") "}\n}\n";

START_TEST(expressions_follow_libertys_precedence) {
    static const struct {
        const char *text;
        unsigned table;
    } cases[] = {{"A+B C", 0xea},  {"A|B&!C", 0xae}, {"A^B*C", 0x60},
                 {"(A+B)'", 0x11}, {"!A^1", 0xaa},   {"0", 0}};
    const char *const names[FASST_MAX_VARIABLES] = {"A", "B", "C"};
    fasst_function function;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ck_assert(fasst_function_parse(cases[i].text, names, &function));
        ck_assert_uint_eq(fasst_truth_table(&function) & 0xff, cases[i].table);
    }
    ck_assert(!fasst_function_parse("A+", names, &function) &&
              !fasst_function_parse("(A", names, &function) && !fasst_function_parse("D", names, &function));
}
END_TEST

/* A flip-flop and an inverter halve the clock. With V^2 / 2 = 2, a cycle spends 2 * 2 * 2 fJ on the clock
 * pin, 2 * 2 on each of A and D, and 2 * 2 inside the inverter. */
START_TEST(a_divider_spends_the_energy_worked_out_by_hand) {
    static const char *const saves[] = {"cp tiny.lib saved", "gzip <tiny.lib >saved",
                                        "sed 's/$/\\r/' tiny.lib | iconv -t UTF-16 >saved"};
    fasst_cell_library library;
    write_text("tiny.lib", library_text);
    expect_exit(0, "%s", saves[_i]);
    assert_ok(fasst_cell_library_load("saved", &library, &test_error));
    ck_assert_str_eq(library.role[FASST_INVERTER]->name, "INV");
    ck_assert_double_eq(library.role[FASST_HIGH_LATCH]->area, 7);

    fasst_netlist netlist;
    fasst_netlist_init(&netlist, &library);
    const int clk = fasst_netlist_add_net(&netlist, NULL), q = fasst_netlist_add_net(&netlist, NULL),
              d = fasst_netlist_add_net(&netlist, NULL);
    fasst_netlist_add_port_bit(&netlist, "clk", clk, false);
    fasst_netlist_add(&netlist,
                      (fasst_instance){fasst_find_cell(&library, "INV"), FASST_PART_ARITHMETIC, {q, d}});
    fasst_netlist_add(&netlist,
                      (fasst_instance){fasst_find_cell(&library, "DFF"), FASST_PART_STORAGE, {clk, d, q}});
    fasst_gate_simulator *gates = NULL;
    assert_ok(fasst_gate_simulator_create(&netlist, &gates, &test_error));
    fasst_gate_count_in(gates, 1);
    const uint64_t before = fasst_gate_value(gates, q);
    for (int level = 1; level >= 0; level--) {
        fasst_gate_clock(gates, clk, level);
        assert_ok(fasst_gate_settle(gates, &test_error));
    }
    ck_assert_uint_eq(fasst_gate_value(gates, q), ~before);
    double energy[FASST_PARTS] = {0};
    fasst_gate_energy(gates, energy);
    ck_assert_double_eq_tol(energy[FASST_PART_ARITHMETIC], 0.008, 1e-12);
    ck_assert_double_eq_tol(energy[FASST_PART_STORAGE], 0.012, 1e-12);
    fasst_gate_simulator_free(gates);
    fasst_netlist_release(&netlist);
    fasst_cell_library_release(&library);
}
END_TEST

static const char *const damages[][2] = {
    {"head -c 400 tiny.lib", "the file ends"},
    {"gzip <tiny.lib | head -c 200", "cut short"},
    {"sed s/ff.\\(IQ/other\\(IQ/ tiny.lib", "no flip-flop"},
    {"sed 's/0, 30/30/' tiny.lib", "power table of pin Y of INV"},
    {"echo 'module m; endmodule'", "bad.lib:1: a Liberty file starts with"},
    {"yes 'library (x) {' | head -100", "nested more than"}};

START_TEST(a_library_that_cannot_be_used_is_refused) {
    fasst_cell_library library;
    write_text("tiny.lib", library_text);
    expect_exit(0, "(%s) >bad.lib; true", damages[_i][0]);
    assert_refused(fasst_cell_library_load("bad.lib", &library, &test_error), damages[_i][1]);
    fasst_cell_library_release(&library);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, expressions_follow_libertys_precedence);
    tcase_add_loop_test(tests, a_divider_spends_the_energy_worked_out_by_hand, 0, 3);
    tcase_add_loop_test(tests, a_library_that_cannot_be_used_is_refused, 0, sizeof damages / sizeof *damages);
}
