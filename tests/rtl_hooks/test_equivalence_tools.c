/* The RTL equals the C model for every rotator, rounding and overflow mode. */
#include "fixtures.h"
#include "model/core/config.h"
#include "model/core/rotator.h"
#include "support/base/random.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MODES = 3 * 5 * 2, ROTATOR_CASES = 700 };

static const char *const rotators[] = {"table", "cordic", "lifting"};
static const char *const roundings[] = {"floor", "toward-zero", "half-up", "half-away", "half-even"};
static const char *const overflows[] = {"saturate", "wrap"};

/* Short constants make ties common, and few guard bits overflows. The ports are the same in all. */
static const char *options_of(int mode) {
    char assignments[256];
    snprintf(
        assignments, sizeof assignments,
        "rotator=%s rounding=%s overflow=%s data_bits=9 guard_bits=%d frac_bits=%d coef_bits=%d angle_bits=5 "
        "cordic_iterations=3 rotators=1 blocks_in_flight=1 stages=%d",
        rotators[mode / 10], roundings[mode / 2 % 5], overflows[mode % 2], mode % 3 == 0, 2 + mode % 2,
        3 + mode % 3, 1 + mode % 4);
    return set_options(assignments);
}

static void write_mode(int mode, const char *options) {
    expect_exit(0, "fasst rtl --bank bank.json --count 96 --out mode%d %s %s", mode, options_of(mode),
                options);
    expect_exit(0, "grep -q 0 mode%d/vectors/flags.hex && grep -q 1 mode%d/vectors/flags.hex", mode, mode);
}

START_TEST(every_mode_in_icarus) {
    write_small_bank();
    write_mode(_i, "");
    assert_contains(expect_exit(0, "mode%d/simulate.sh --simulator icarus --seed %d", _i, _i).out, "PASS 96");
}
END_TEST

/* Each rotator with each rounding, and the overflow modes in turn. */
START_TEST(the_vhdl_package_in_ghdl) {
    const int mode = 2 * _i + _i % 2;
    write_small_bank();
    write_mode(mode, "--vhdl --count 64");
    assert_contains(expect_exit(0, "mode%d/simulate.sh", mode).out, "PASS 64");
}
END_TEST

static int32_t next_number(FILE *stream) {
    char line[32];
    return fgets(line, sizeof line, stream) ? (int32_t)strtol(line, NULL, 10) : INT32_MIN;
}

START_TEST(every_constant_of_the_vhdl_package) {
    expect_exit(0, "ghdl -a --std=08 \"$FASST_SOURCE_DIR/rtl_hooks/vhdl/fasst_pkg.vhd\" " TEST_SOURCES
                   "/constants_dump.vhd && ghdl -r --std=08 constants_dump >constants.txt");
    FILE *stream = fopen("constants.txt", "r");
    ck_assert_ptr_nonnull(stream);
    int wrong = 0;
    for (int step = 1; step <= 24; step++)
        wrong += next_number(stream) != fasst_cordic_arctangent(step);
    fasst_config table = settings_from("angle_bits=16"),
                 lifting = settings_from("angle_bits=16 rotator=lifting");
    for (int bits = 2; bits <= 18; bits++) {
        table.coef_bits = lifting.coef_bits = bits;
        for (int steps = 1; steps <= 24; steps++)
            wrong += next_number(stream) != fasst_cordic_gain(steps, bits);
        for (int code = 0; code < 65536; code++) {
            const fasst_constants by = fasst_constants_for(&table, code, FASST_INVERSE);
            wrong += next_number(stream) != by.c;
            wrong += next_number(stream) != by.s;
        }
        for (int code = -8192; code < 8192; code++)
            wrong += next_number(stream) != fasst_constants_for(&lifting, code & 65535, FASST_INVERSE).c;
    }
    fclose(stream);
    ck_assert_int_eq(wrong, 0);
}
END_TEST

static void write_selector(void) {
    FILE *stream = fopen("selector.sv", "w");
    ck_assert_ptr_nonnull(stream);
    fprintf(stream,
            "module selector (input logic clk, rst_n, in_valid, in_last, in_inverse, out_ready,\n"
            "    input logic [35:0] in_data, input logic [1:0] in_kernel, output logic [35:0] out_data,\n"
            "    output logic in_ready, out_valid, out_last, out_overflow);\n"
            "  int mode;\n"
            "  initial if ($value$plusargs(\"mode=%%d\", mode) == 0) mode = 0;\n"
            "  wire [39:0] outputs[%d];\n"
            "  assign {out_data, in_ready, out_valid, out_last, out_overflow} = outputs[mode];\n",
            MODES);
    for (int i = 0; i < MODES; i++)
        fprintf(stream,
                "  mode%d_cascade design%d (.out_data(outputs[%d][39:4]), .in_ready(outputs[%d][3]),\n"
                "      .out_valid(outputs[%d][2]), .out_last(outputs[%d][1]), .out_overflow(outputs[%d][0]), "
                ".*);\n",
                i, i, i, i, i, i, i);
    fputs("endmodule\n", stream);
    ck_assert_int_eq(fclose(stream), 0);
}

static command_result run_selected(int design, int set) {
    char path[64];
    snprintf(path, sizeof path, "mode%d/vectors/manifest.json", set);
    const char *fingerprint = json_string_value(json_object_get(parse_json(read_text(path)), "fingerprint"));
    return expect_exit(0,
                       "work/simulation +no_fatal +verilator+rand+reset+2 +mode=%d +vectors=mode%d/vectors "
                       "+fingerprint=%s %s",
                       design, set, fingerprint, design == set ? "" : "+no_stalls");
}

/* Compiling is what takes the time, so all designs go into one program under names of their own. */
START_TEST(every_mode_in_verilator) {
    write_small_bank();
    for (int mode = 0; mode < MODES; mode++) {
        write_mode(mode, "");
        expect_exit(0, "cd mode%d && xargs cat <design.f | sed s/fasst_/mode%d_/g >>../designs.sv", mode,
                    mode);
    }
    write_selector();
    expect_exit(0, "OPT_FAST=-O0 mode0/simulate.sh --work work --top selector designs.sv selector.sv");
    for (int mode = 0; mode < MODES; mode++) {
        assert_contains(run_selected(mode, mode).out, "PASS 96");
        assert_contains(run_selected((mode + 1) % MODES, mode).out, "of 96 blocks differ");
    }
}
END_TEST

/* A set that could not tell a mode from its neighbours would prove nothing above. */
START_TEST(the_sets_tell_the_modes_apart) {
    write_small_bank();
    for (int mode = 0; mode < MODES; mode++) {
        write_mode(mode, "--bench-only");
        char options[1024];
        snprintf(options, sizeof options, "%s", options_of(mode));
        for (int other = 0; other < 6; other++) {
            if (other == mode / 2 % 5)
                continue;
            expect_exit(0,
                        "fasst vectors --bank bank.json --count 96 --out other %s --set %s=%s && "
                        "! cmp -s other/expected.hex mode%d/vectors/expected.hex && "
                        "cmp other/input.hex mode%d/vectors/input.hex",
                        options, other < 5 ? "rounding" : "overflow",
                        other < 5 ? roundings[other] : overflows[!(mode % 2)], mode, mode);
        }
    }
}
END_TEST

/* The testbench builds a rotator of one stage fewer, to reach the combinational one too. */
static const char *const extremes[] = {
    "data_bits=8 guard_bits=0 frac_bits=0 coef_bits=2 angle_bits=3 cordic_iterations=1 stages=1",
    "data_bits=8 guard_bits=0 frac_bits=0 coef_bits=2 angle_bits=12 cordic_iterations=24 rounding=floor "
    "stages=32",
    "data_bits=8 guard_bits=0 frac_bits=0 coef_bits=3 angle_bits=10 overflow=wrap rounding=half-away "
    "stages=4",
    "data_bits=24 guard_bits=4 frac_bits=4 coef_bits=18 angle_bits=16 cordic_iterations=24 "
    "rounding=half-even stages=6",
};

static int32_t extreme_value(fasst_random *random, int bits) {
    const int32_t largest = (int32_t)(fasst_power_of_two(bits - 1) - 1);
    const int32_t values[] = {largest, -largest - 1, fasst_random_between(random, -2, 2),
                              fasst_random_between(random, -largest - 1, largest)};
    return values[fasst_random_word(random) % 4];
}

static void write_rotator_cases(const fasst_config *settings) {
    const int bits = fasst_register_bits(settings), codes = 1 << settings->angle_bits;
    fasst_random random = fasst_random_start(3, 0);
    FILE *stream = fopen("cases.hex", "w");
    ck_assert_ptr_nonnull(stream);
    for (int i = 0; i < ROTATOR_CASES; i++) {
        /* Half of the codes are at or beside a multiple of an eighth of a turn. */
        const int near_eighth = fasst_random_between(&random, 1, 8) * (codes / 8) + i % 3 - 1;
        const int code = i / 2 % 2 ? near_eighth % codes : fasst_random_between(&random, 0, codes - 1);
        const fasst_constants by = fasst_constants_for(settings, code, i % 2 ? FASST_INVERSE : FASST_FORWARD);
        const int32_t x = extreme_value(&random, bits), y = extreme_value(&random, bits);
        const fasst_pair exact = fasst_rotate_unfitted(settings, (fasst_pair){x, y}, &by);
        bool flag = false;
        const int32_t new_x = fasst_fit(exact.x, bits, settings->overflow, &flag);
        const int32_t new_y = fasst_fit(exact.y, bits, settings->overflow, &flag);
        fprintf(stream, "%08x%08x%08x%08x%08x%08x%08x\n", i % 2, code, x, y, new_x, new_y, flag);
    }
    ck_assert_int_eq(fclose(stream), 0);
}

START_TEST(a_rotator_at_the_ends_of_the_ranges) {
    char assignments[256];
    snprintf(assignments, sizeof assignments, "rotator=%s %s", rotators[_i % 3], extremes[_i / 3]);
    const fasst_config settings = settings_from(assignments);
    write_small_bank();
    write_rotator_cases(&settings);
    expect_exit(0, "fasst rtl --bank bank.json --count 0 --out design %s", set_options(assignments));
    expect_exit(0,
                "cd design && iverilog -g2012 -s rotator_bench -Protator_bench.CASES=%d -o ../simulation -f "
                "design.f " TEST_SOURCES "/rotator_bench.sv",
                ROTATOR_CASES);
    assert_contains(expect_exit(0, "vvp -n simulation").out, "700 cases, 0 wrong");
    if (_i < 3)
        assert_contains(expect_exit(0, "sed -i '$s/.$/x/' cases.hex && vvp -n simulation").out, " 1 wrong");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_mode_in_icarus, 0, MODES);
    tcase_add_test(tests, every_mode_in_verilator);
    tcase_add_test(tests, every_constant_of_the_vhdl_package);
    tcase_add_test(tests, the_sets_tell_the_modes_apart);
    tcase_add_loop_test(tests, the_vhdl_package_in_ghdl, 0, MODES / 2);
    tcase_add_loop_test(tests, a_rotator_at_the_ends_of_the_ranges, 0,
                        3 * (int)(sizeof extremes / sizeof *extremes));
}
