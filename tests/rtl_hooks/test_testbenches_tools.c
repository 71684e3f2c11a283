/* Each testbench passes a sound DUT, and fails on broken ones and on damaged sets. */
#include "fixtures.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <string.h>

#define WRITE_DESIGN                                                                                         \
    "fasst rtl --bank bank.json --set data_bits=10 --set guard_bits=1 --count 40 --out design"

enum { ICARUS = 1, VERILATOR = 2, DPI = 4, GHDL = 8, BENCHES = ICARUS | VERILATOR, ALL = 15 };

typedef struct mishap {
    const char *how, *message;
    unsigned seen_by;
} mishap;

static const mishap faults[] = {
    {"data", "FAIL 1 of 40 blocks differ", ALL},
    {"flag", "FAIL 1 of 40 blocks differ", ALL},
    {"x_data", "FAIL 1 of 40 blocks differ", ICARUS},
    {"z_data", "FAIL 1 of 40 blocks differ", ICARUS},
    {"x_flag", "FAIL 1 of 40 blocks differ", ICARUS},
    {"x_ready", "valid or ready is x or z", ICARUS},
    {"hang", "with 39 of 40 blocks out", ALL},
    {"waits_for_ready", "FAIL timeout", ALL},
    {"valid_drops", "valid dropped while ready was low", ALL},
    {"data_changes", "the payload changed while ready was low", ALL},
    {"early_last", "last is high before a block's last beat", ALL},
    {"no_last", "last is low on a block's last beat", ALL},
    {"extra_beat", "out_valid is high after the last", ALL},
    {"late_control", "blocks differ", ALL},
    {"takes_gaps", "FAIL", ALL},
    {"no_full", "with the output stalled until the input blocked", ALL},
    {"stall_watchdog", "with the output stalled until the input blocked", ALL},
    {"gap_watchdog", "with long gaps in the input", ALL},
    {"reset_when_full", "after a reset of the full DUT", ALL},
    {"one_reset", "FAIL", ALL},
    {"cold_start", "FAIL 1 of 40 blocks differ", BENCHES | DPI},
    {"finish", "the simulation ended before the testbench did", ALL},
};

/* Commands that damage a copy of the set. */
static const mishap damages[] = {
    {"rm input.hex", "input.hex: cannot be", ALL},
    {"rm control.hex", "control.hex: cannot be", ALL},
    {"rm expected.hex", "expected.hex: cannot be", BENCHES | GHDL},
    {"rm flags.hex", "flags.hex: cannot be", BENCHES | GHDL},
    {"rm manifest.json", "manifest.json: cannot be", ALL},
    {"sed -i '$d' input.hex", "input.hex: block 39: the file ends early", ALL},
    {"sed -i '$d' control.hex", "control.hex: block 39: the file ends early", ALL},
    {"sed -i '$d' expected.hex", "expected.hex: block 39: the file ends early", BENCHES | GHDL},
    {"sed -i '$d' flags.hex", "flags.hex: block 39: the file ends early", BENCHES | GHDL},
    {"sed -i '$d' *.hex", "block 39: the file ends early", ALL},
    {"truncate -s -4 input.hex", "input.hex: block 39", ALL},
    {"truncate -s 0 *.hex", "block 0: the file ends early", ALL},
    {"truncate -s 0 manifest.json", "gives no number of blocks", ALL},
    {"sed -i '$p' input.hex", "input.hex: goes on after", ALL},
    {"sed -i '$p' expected.hex", "expected.hex: goes on after", BENCHES | GHDL},
    {"sed -i '9s/^.../xxx/' expected.hex", "expected.hex: block 8", ICARUS | GHDL},
    {"sed -i '9s/^./f/' input.hex", "input.hex: block 8", ALL},
    {"sed -i '9s/.*/0006/' control.hex", "control.hex: block 8", ALL},
    {"sed -i '9{h;d};10G' *.hex", "input.hex: its checksum is not the manifest's", ALL},
    {"sed -i '9{h;d};10G' expected.hex", "expected.hex: its checksum is not", BENCHES | GHDL},
    {"sed -i '9y/01/10/' flags.hex", "flags.hex: its checksum is not", BENCHES | GHDL},
    {"cp ../other-rounding/* .", "made for other kernels or settings", ALL},
    {"cp ../other-kernels/* .", "made for other kernels or settings", ALL},
};

/* `run` is a command that takes the set's folder straight after it. The testbench itself must exit non-zero.
 */
static void expect_damage_refused(unsigned testbench, const char *run) {
    expect_exit(0, "fasst vectors --bank bank.json --config design/settings.json --set rounding=half-away "
                   "--count 40 --out other-rounding && fasst vectors --bank bank.json --entry 0 "
                   "--config design/settings.json --count 40 --out other-kernels");
    for (int i = 0; i < COUNT(damages); i++) {
        if (!(damages[i].seen_by & testbench))
            continue;
        expect_exit(0, "rm -rf set && cp -r design/vectors set && cd set && %s", damages[i].how);
        const command_result result = run_shell("ulimit -c 0; %sset; exit $?", run);
        ck_assert_msg(result.status != 0 && !strstr(result.out, "PASS"), "passed after: %s", damages[i].how);
        assert_contains(result.out, "ERROR set/");
        assert_contains(result.out, damages[i].message);
    }
    expect_exit(0,
                "rm -rf set && cp -r design/vectors set && sed -i 's/.*/\\U&\\r/' set/*.hex && "
                "truncate -s -2 set/*.hex && tr -d '\\n ' <design/vectors/manifest.json >set/manifest.json");
    assert_contains(expect_exit(0, "%sset", run).out, "PASS 40 blocks");
}

static void expect_faults_detected(unsigned testbench, const char *run) {
    for (int i = 0; i < COUNT(faults); i++) {
        if (!(faults[i].seen_by & testbench))
            continue;
        const command_result result =
            run_shell("ulimit -c 0; %sdesign/vectors +fault=%s; exit $?", run, faults[i].how);
        ck_assert_msg(result.status != 0 && !strstr(result.out, "PASS"), "passed with fault %s",
                      faults[i].how);
        assert_contains(result.out, faults[i].message);
    }
    expect_damage_refused(testbench, run);
}

#define SIMULATE_FAULTY "OPT_FAST=-O0 design/simulate.sh --work work design faulty_cascade.sv"

static void write_design(const char *options) {
    enter_awkward_folder();
    write_small_bank();
    expect_exit(0, WRITE_DESIGN " %s && cp " TEST_SOURCES "/*.sv .", options);
}

START_TEST(the_testbench_in_icarus) {
    write_design("");
    const char *simulate = SIMULATE_FAULTY " --simulator icarus --top faulty_cascade";
    assert_contains(expect_exit(1, "%s +fault=error", simulate).out, "the simulation reported an error");
    assert_contains(expect_exit(1, "%s +fault=loop --time-limit 1", simulate).out, "was stopped after 1 s");
    assert_contains(expect_exit(0, "%s", simulate).out, "PASS 40 blocks");
    expect_exit(0, "cmp design/results/output.hex design/vectors/expected.hex && "
                   "cmp design/results/output_flags.hex design/vectors/flags.hex");
    /* The stalls are what finds this one. */
    expect_exit(0, "vvp -n work/simulation +vectors=design/vectors +fault=valid_drops +no_stalls");
    expect_faults_detected(ICARUS, "vvp -n work/simulation +vectors=");
}
END_TEST

START_TEST(the_testbench_in_verilator) {
    write_design("");
    expect_exit(0,
                SIMULATE_FAULTY " --top faulty_cascade --seed 5 && cp design/results/verdict.txt first.txt");
    expect_faults_detected(VERILATOR, "work/simulation +vectors=");
    /* A verdict holds the number of cycles, and so shows whether the stalls were the same. */
    expect_exit(0, SIMULATE_FAULTY " --top faulty_cascade --seed 5 --simulator icarus && "
                                   "sed s/icarus/verilator/ design/results/verdict.txt | cmp - first.txt");
    expect_exit(0,
                "vvp -n work/simulation +vectors=design/vectors +seed=6 && ! grep -Ff verdict.txt first.txt");
}
END_TEST

START_TEST(the_dpi_scoreboard) {
    write_design("--dpi");
    write_text("quarter.json", "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 3, "
                               "\"rotations\": [[0, 1, 1.5707963]]}");
    const char *log =
        expect_exit(
            0, SIMULATE_FAULTY
            " dpi_caller.sv subscriber.sv --top dpi_caller --dpi \"$FASST_BINARY_DIR/libfasst_dpi.so\"")
            .out;
    assert_contains(log, "PASS 40 blocks");
    expect_exit(0, "readelf -d work/simulation | grep -F libfasst_dpi.so.1");
    /* By hand: registers hold 4 times a word; a quarter turn gives (y, -x), and undone (-y, x). */
    assert_contains(log, "steps 20 4 28 of 1\n");
    assert_contains(log, "rotation 65535 3 1, status 0, kernels 1\n");
    assert_contains(log, "status 1: word 0 is 4095, outside 12 signed bits");
    static const char *const steps[] = {
        "unused: 1, 0 checked, 0 wrong, 0 pending, passed 0",
        "right: 1, 1 checked, 0 wrong, 3 pending, passed 0",
        "sample: 0, 2 checked, 1 wrong, 2 pending, passed 0 block 1: sample 1: expected -3, got 3",
        "flag: 0, 3 checked, 2 wrong, 1 pending, passed 0 block 2: overflow flag: expected 0, got 1",
        "stray: 0, 4 checked, 3 wrong, 0 pending, passed 0 block 3: it left before it came in",
        "flagless: 1, 1 checked, 0 wrong, 0 pending, passed 1",
        "refused: 0, 2 checked, 1 wrong",
        "block agrees 1, flag 0"};
    for (int i = 0; i < COUNT(steps); i++)
        assert_contains(log, steps[i]);
    expect_faults_detected(DPI,
                           "work/simulation +bank=design/bank.json +settings=design/settings.json +vectors=");
    expect_exit(0, "work/simulation +bank=design/bank.json +settings=design/settings.json "
                   "+vectors=design/vectors +fault=flag +without_flags");
    assert_contains(expect_exit(0, "work/simulation +bank=absent.json +no_fatal").out, "ERROR absent.json");
}
END_TEST

/* Edits of the behavioural VHDL design, for sed. */
static const mishap vhdl_faults[] = {
    {"s/rounding_t'val(ROUNDING)/half_away/", "blocks differ", GHDL},
    {"s/out_overflow <= .*/out_overflow <= '0';/", "blocks differ", GHDL},
    {"s/out_overflow <= .*/& out_data(0) <= 'Z';/", "40 of 40 blocks differ", GHDL},
    {"s/if beat = 0 then/if true then/", "FAIL", GHDL},
    {"s/in_ready <= not out_valid/in_ready <= '0'/", "FAIL timeout", GHDL},
    {"s/in_ready <= not out_valid/in_ready <= 'X'/", "valid or ready is x or z", GHDL},
    {"s/elsif out_valid and out_ready then/elsif out_valid then/", "while ready was low", GHDL},
    {"s/out_overflow <= .*/& if out_valid and not out_ready then out_valid <= '0'; end if;/", "valid dropped",
     GHDL},
    {"s/when beat = BEATS - 1/when beat = 0/", "last is high before", GHDL},
    {"s/out_valid <= not out_last;/std.env.finish;/", "the simulation ended before the testbench did", GHDL},
    {"s/if not rst_n then/if rst_n = '0' and now < 50 ns then/", "after a reset", GHDL},
    {"s/out_overflow <= .*/& if now < 200 ns then out_overflow <= 'U'; end if;/", "of 40 blocks differ",
     GHDL},
};

START_TEST(the_vhdl_testbench) {
    write_small_bank();
    expect_exit(0, WRITE_DESIGN " --vhdl");
    for (int i = 0; i < COUNT(vhdl_faults); i++) {
        expect_exit(0, "sed \"%s\" design/vhdl/fasst_cascade.vhd >broken.vhd", vhdl_faults[i].how);
        assert_contains(
            expect_exit(
                1, "design/simulate.sh broken.vhd design/vhdl/fasst_pkg.vhd design/vhdl/fasst_rom_pkg.vhd")
                .out,
            vhdl_faults[i].message);
    }
    assert_contains(
        expect_exit(1, "design/simulate.sh design " TEST_SOURCES "/leaky_fifo.vhd --top leaky_fifo").out,
        "with the output stalled until the input blocked");
    expect_exit(
        0, "design/simulate.sh --work work && cmp design/results/output.hex design/vectors/expected.hex && "
           "cmp design/results/output_flags.hex design/vectors/flags.hex");
    expect_damage_refused(GHDL, "ghdl -r --std=08 --workdir=work fasst_bench -gVECTORS=");
}
END_TEST

START_TEST(the_protocol_checkers_stand_alone) {
    expect_exit(0, "cp " TEST_SOURCES
                   "/lone_checker.* \"$FASST_SOURCE_DIR\"/rtl_hooks/*/fasst_stream_checker.* . && "
                   "iverilog -g2012 *.sv && ghdl -a --std=08 *.vhd");
    assert_contains(expect_exit(0, "vvp -n a.out +sound").out, "survived with breach 0");
    assert_contains(expect_exit(1, "vvp -n a.out").out, "lone_checker.watch: valid dropped");
    expect_exit(0, "ghdl -r --std=08 lone_checker -gSOUND=true");
    assert_contains(expect_exit(1, "ghdl -r --std=08 lone_checker 2>&1").out, "valid dropped");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_protocol_checkers_stand_alone);
    tcase_add_test(tests, the_testbench_in_icarus);
    tcase_add_test(tests, the_testbench_in_verilator);
    tcase_add_test(tests, the_dpi_scoreboard);
    tcase_add_test(tests, the_vhdl_testbench);
}
