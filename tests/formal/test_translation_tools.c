/* Both translations of a netlist, to terms and to gates, against Icarus Verilog on seeded inputs. */
#include "rtl_hooks/formal/gates.h"
#include "rtl_hooks/formal/specification.h"
#include "rtl_hooks/formal/symbolic.h"
#include "support/base/bits.h"
#include "support/base/random.h"
#include "tests/support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { CYCLES = 150, WORD = 12 };

/* a and b are variables, and k a constant. All operands come signed and unsigned, and in several widths. */
static const char *const expressions[] = {"~a",
                                          "~sb",
                                          "a & b",
                                          "sa | sb",
                                          "sa ^ sb",
                                          "a ~^ b",
                                          "&b[2:0]",
                                          "|a[4:2]",
                                          "^a",
                                          "~^b",
                                          "!b[1:0]",
                                          "a[1:0] && b[1:0]",
                                          "a[2] || b[1:0]",
                                          "a[2:0] == b[2:0]",
                                          "sa != sb",
                                          "a == b",
                                          "a < b",
                                          "sa < sb",
                                          "sa <= sb",
                                          "a > b",
                                          "sa > sb",
                                          "sa >= sb",
                                          "a[1:0] >= b[1:0]",
                                          "-sa",
                                          "-b",
                                          "a + b",
                                          "sa + sb",
                                          "sa - sb",
                                          "b - a",
                                          "a * k",
                                          "sa * sk",
                                          "k / 3'd3",
                                          "k % 3'd3",
                                          "sk / 4'sd3",
                                          "sk % 4'sd3",
                                          "a << k",
                                          "sa <<< k",
                                          "a >> k",
                                          "sa >> k",
                                          "sa >>> k",
                                          "a[k[1:0] +: 3]",
                                          "a[0] ? sa : sb",
                                          "sa < 0 ? a : {b, a[2:0]}",
                                          "rom[k]",
                                          "{a[6:3], ~b, a[7]} + 1",
                                          "$signed({a[2:0], b[4:1]}) >>> 2",
                                          "late",
                                          "latched",
                                          "picked"};
enum { EXPRESSIONS = sizeof expressions / sizeof *expressions };

static void write_design(void) {
    FILE *stream = fopen("cells.sv", "w");
    fprintf(stream,
            "module cells (input clk, input [7:0] a, input [4:0] b, input [3:0] k, output [%d:0] y);\n"
            "  wire signed [7:0] sa = a;\n  wire signed [4:0] sb = b;\n  wire signed [3:0] sk = k;\n"
            "  reg [7:0] rom[0:15], late, latched, picked;\n"
            "  initial for (int i = 0; i < 16; i++) rom[i] = 37 * i;\n"
            "  always @(posedge clk) late <= a - b;\n  always_latch if (clk) latched = late;\n"
            "  always @* case (k) 1: picked = a; 2, 5: picked = b; 9: picked = ~a; default: picked = 7; "
            "endcase\n",
            EXPRESSIONS * WORD - 1);
    for (int i = 0; i < EXPRESSIONS; i++)
        fprintf(stream, "  assign y[%d+:%d] = %s;\n", i * WORD, WORD, expressions[i]);
    fclose(stream);
    expect_exit(
        0, "echo endmodule >>cells.sv && yosys -q -p 'read_verilog -sv cells.sv; %s; write_json cells.json'",
        FASST_CIRCUIT_PASSES);
}

/* Each cycle's y, in hex. */
static const char *simulate(const uint32_t *inputs) {
    FILE *stream = fopen("top.sv", "w");
    fprintf(stream,
            "module top; reg clk = 0; reg [16:0] in; wire [%d:0] y;\n"
            "cells dut (clk, in[7:0], in[12:8], in[16:13], y);\ninitial begin\n",
            EXPRESSIONS * WORD - 1);
    for (int cycle = 0; cycle < CYCLES; cycle++)
        fprintf(stream, "in = %u; #1 $display(\"%%h\", y); clk = 1; #1 clk = 0;\n", inputs[cycle]);
    fputs("end endmodule\n", stream);
    fclose(stream);
    return expect_exit(0, "iverilog -g2012 cells.sv top.sv && vvp a.out").out;
}

static int simulated(const char *text, int cycle, int expression) {
    char digits[4] = {0};
    memcpy(digits, text + cycle * (3 * EXPRESSIONS + 1) + 3 * (EXPRESSIONS - 1 - expression), 3);
    return (int)strtol(digits, NULL, 16);
}

static void check_terms(const fasst_word_circuit *circuit, const uint32_t *inputs, const char *text) {
    for (int cycle = 1; cycle < CYCLES; cycle++) {
        fasst_symbolic simulator;
        fasst_term variables[2][2], outputs[EXPRESSIONS];
        ck_assert(fasst_symbolic_init(&simulator, circuit));
        for (int i = 0; i < 2; i++) {
            if (i > 0)
                fasst_symbolic_clock(&simulator);
            variables[i][0] = fasst_term_variable(&simulator.terms, 8);
            variables[i][1] = fasst_term_variable(&simulator.terms, 5);
            fasst_symbolic_drive(&simulator, fasst_circuit_bus(circuit, "a"), variables[i][0]);
            fasst_symbolic_drive(&simulator, fasst_circuit_bus(circuit, "b"), variables[i][1]);
            fasst_symbolic_drive(&simulator, fasst_circuit_bus(circuit, "k"),
                                 fasst_term_constant(&simulator.terms, inputs[cycle - 1 + i] >> 13));
            fasst_symbolic_settle(&simulator);
        }
        for (int i = 0; i < EXPRESSIONS; i++)
            outputs[i] = fasst_symbolic_read(
                &simulator, fasst_bus_part(fasst_circuit_bus(circuit, "y"), i * WORD, WORD), false);
        fasst_int128 *values = calloc(simulator.terms.count, sizeof *values);
        for (int i = 0; i < 2; i++) {
            values[variables[i][0]] = fasst_sign_extend(inputs[cycle - 1 + i], 8);
            values[variables[i][1]] = fasst_sign_extend(inputs[cycle - 1 + i] >> 8, 5);
        }
        fasst_terms_evaluate(&simulator.terms, NULL, values);
        for (int i = 0; i < EXPRESSIONS; i++)
            ck_assert_msg(outputs[i] && values[outputs[i]] == simulated(text, cycle, i), "terms: %s at %x",
                          expressions[i], inputs[cycle]);
        free(values);
        fasst_symbolic_release(&simulator);
    }
}

static void check_gates(const fasst_word_circuit *circuit, const uint32_t *inputs, const char *text) {
    fasst_gates gates;
    fasst_literal outputs[EXPRESSIONS * WORD];
    fasst_gates_init(&gates, circuit, false);
    for (int i = 0; i < EXPRESSIONS * WORD; i++)
        outputs[i] = fasst_gates_of_net(&gates, fasst_circuit_bus(circuit, "y").nets[i]);
    uint64_t *values[2] = {calloc(gates.count, sizeof(uint64_t)), calloc(gates.count, sizeof(uint64_t))};
    for (int cycle = 0; cycle < CYCLES; cycle++) {
        uint64_t *now = values[cycle % 2];
        for (int i = 0; i < 17; i++)
            now[2 + i] = inputs[cycle] >> i & 1;
        fasst_gates_settle(&gates, now);
        fasst_gates_clock(&gates, now, values[!(cycle % 2)]);
        for (int i = 0; cycle > 0 && i < EXPRESSIONS; i++) {
            int word = 0;
            for (int bit = 0; bit < WORD; bit++)
                word |= (int)(fasst_literal_value(now, outputs[i * WORD + bit]) & 1) << bit;
            ck_assert_msg(word == simulated(text, cycle, i), "gates: %s at %x", expressions[i],
                          inputs[cycle]);
        }
    }
    free(values[0]);
    free(values[1]);
    fasst_gates_release(&gates);
}

START_TEST(every_kind_of_cell_means_what_icarus_says) {
    fasst_random random = fasst_random_start(1, 0);
    fasst_word_circuit circuit;
    uint32_t inputs[CYCLES];
    for (int cycle = 0; cycle < CYCLES; cycle++)
        inputs[cycle] = fasst_random_word(&random) & (cycle % 5 ? 0x1ffff : 0x1e303);
    write_design();
    const char *text = simulate(inputs);
    assert_ok(fasst_word_circuit_read("cells.json", "cells", &circuit, &test_error));
    check_terms(&circuit, inputs, text);
    check_gates(&circuit, inputs, text);
    fasst_word_circuit_release(&circuit);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, every_kind_of_cell_means_what_icarus_says);
}
