/* `fasst rtl` and `fasst simulate` with a design that the project's writer did not make. */
#include "fixtures.h"
#include "tests/support/suite.h"

#define SIMULATE "fasst simulate set --simulator icarus --top my_cascade "
#define MY_FILES "roms/fasst_rom_pkg.sv my.sv "

static void expect_no_scratch_left(void) {
    ck_assert_str_eq(expect_exit(0, "find . -name simulate.sh -o -name build.log").out, "");
}

START_TEST(an_own_design_passes_and_a_broken_one_fails) {
    write_own_design();
    assert_contains(expect_exit(0, SIMULATE MY_FILES "--out kept --waves").out, "PASS 24 of 24");
    expect_exit(
        0,
        "fasst check set kept/output.hex --flags kept/output_flags.hex && grep -q out_data kept/waves.vcd");
    expect_exit(0, "sed -i 's/ + ((1 << shift) >> 1)//' my.sv");
    assert_contains(expect_exit(1, SIMULATE MY_FILES).out, "All ");
    const json_t *result = parse_json(expect_exit(1, SIMULATE MY_FILES "--out kept --json").out);
    ck_assert(json_is_false(json_object_get(result, "pass")));
    ck_assert_int_gt(json_integer_value(json_object_get(result, "mismatches")), 0);
    assert_contains(read_text("kept/verdict.txt"), "FAIL");
    expect_no_scratch_left();
}
END_TEST

START_TEST(a_breach_of_the_protocol_fails_without_a_whole_output) {
    write_own_design();
    expect_exit(0,
                "sed -i 's/assign out_valid = .*/assign out_valid = state == SEND \\&\\& out_ready;/' my.sv");
    assert_contains(expect_exit(1, SIMULATE MY_FILES "--timeout 99").out, "no beat moved for 99 cycles");
    const json_t *result = parse_json(expect_exit(1, SIMULATE MY_FILES "--json").out);
    ck_assert(json_is_false(json_object_get(result, "pass")));
    assert_contains(json_string_value(json_object_get(result, "bench")), "FAIL timeout");
    expect_exit(0, SIMULATE MY_FILES "--no-stalls");
}
END_TEST

START_TEST(lists_includes_macros_and_awkward_names) {
    write_own_design();
    expect_exit(
        0, "mkdir \"it's here\" && echo '`define LANES `WIDTH' >\"it's here/lanes.svh\" && "
           "sed -e '1i `include \"lanes.svh\"' -e 's/LANES  *= 4/LANES = `LANES/' my.sv >'-my \"v2\".sv' && "
           "printf '// ROMs\\r\\nroms/fasst_rom_pkg.sv\\r\\n' >'my list.f' && mv set 'caf\xc3\xa9 set'");
    const char *simulate =
        "fasst simulate 'caf\xc3\xa9 set' --simulator icarus --top my_cascade --file-list 'my list.f' "
        "--include \"it's here\" --define WIDTH=7";
    assert_contains(expect_exit(0, "%s -- '-my \"v2\".sv'", simulate).out, "PASS 24");
    assert_contains(expect_exit(2, "%s --set samples_per_beat=4 -- '-my \"v2\".sv'", simulate).err,
                    "77 bits, but samples_per_beat=4");
    expect_exit(0, "sed -i '30i nonsense here;' ./-my*");
    assert_contains(expect_exit(2, "%s -- '-my \"v2\".sv'", simulate).err, "-my \"v2\".sv:30");
    expect_no_scratch_left();
}
END_TEST

START_TEST(mistakes_give_no_verdict) {
    write_own_design();
    static const char *const mistakes[][2] = {
        {"absent", "absent"},
        {"set absent.sv", "absent.sv: cannot read"},
        {"set roms", "design.f is missing"},
        {"set --top my_cascade", "no file that holds it"},
        {"set my.sv --top 'a b'", "not a module's name"},
        {"set " MY_FILES "--simulator icarus", "fasst_cascade"},
        {"set --set data_bits=12", "made with data_bits=11, not 12"},
        {"set --waves", "needs --out"},
        {"set --simulator ghdl --define A", "no macros"},
        {"short " MY_FILES "--top my_cascade --simulator icarus", "short/expected.hex"},
        {"edited " MY_FILES "--top my_cascade --simulator icarus", "edited/expected.hex"},
    };
    expect_exit(0, "cp -r set short && sed -i '$d' short/expected.hex && cp -r set edited && "
                   "sed -i '1s/^.../123/' edited/expected.hex");
    for (int i = 0; i < COUNT(mistakes); i++) {
        const command_result result = expect_exit(2, "fasst simulate %s", mistakes[i][0]);
        assert_contains(result.err, mistakes[i][1]);
        ck_assert_str_eq(result.out, "");
    }
    expect_no_scratch_left();
}
END_TEST

START_TEST(the_folder_needs_no_fasst_and_keeps_no_stale_result) {
    write_own_design();
    expect_exit(0, "fasst rtl " CHIP " --bench-only --count 3 --out bench && ! ls bench/rtl");
    const char *simulate =
        "PATH=/usr/bin:/bin bench/simulate.sh --simulator icarus --top my_cascade " MY_FILES;
    assert_contains(expect_exit(0, "%s", simulate).out, "PASS 3 blocks");
    expect_exit(2, "echo nonsense >>my.sv; %s", simulate);
    ck_assert_str_eq(expect_exit(0, "ls bench/results").out, "");
}
END_TEST

START_TEST(a_vhdl_design_under_its_own_name) {
    write_own_design();
    expect_exit(0, "fasst rtl " CHIP " --vhdl --count 1 --out vhdl && vhdl/simulate.sh");
    assert_contains(expect_exit(0, "fasst simulate set vhdl").out, "in ghdl");
    expect_exit(0, "sed s/fasst_cascade/mine/ vhdl/vhdl/fasst_cascade.vhd >'my entity.vhdl' && "
                   "printf 'vhdl/vhdl/%%s\\r\\n' fasst_pkg.vhd fasst_rom_pkg.vhd >packages.f");
    assert_contains(
        expect_exit(0, "fasst simulate set 'my entity.vhdl' --file-list packages.f --top mine").out,
        "PASS 24");
}
END_TEST

/* With sets so short that the testbench's first reset finds the design empty. */
static const char *const shapes[] = {
    "--count 1", "--count 2 --set samples_per_beat=8", "--count 9 --set samples_per_beat=1 --set rotators=3",
    "--count 9 --entry 0 --set architecture=unrolled --set rotator=lifting", "--count 9 --entry 2"};

START_TEST(the_file_list_is_enough_for_a_simulator_and_for_synthesis) {
    write_small_bank();
    expect_exit(0, "fasst rtl --bank bank.json --out design %s", shapes[_i]);
    assert_contains(expect_exit(0, "cd design && iverilog -g2012 -s fasst_bench -f files.f -o simulation && "
                                   "vvp -n simulation && vvp -n simulation +no_stalls")
                        .out,
                    "PASS");
    expect_exit(0, "cd design && yosys -q -p \"read_verilog -sv $(xargs <design.f); hierarchy -check -top "
                   "fasst_cascade; proc; select -assert-none t:*latch*\"");
}
END_TEST

START_TEST(rtl_says_what_it_wrote_and_refuses_what_it_cannot) {
    const json_t *result = parse_json(
        expect_exit(0, "fasst rtl --bench-only --count 0 --set samples_per_beat=5 --out bench --json").out);
    ck_assert_int_eq(json_integer_value(json_object_get(result, "kernel_bits")), 7);
    ck_assert_int_eq(json_integer_value(json_object_get(result, "beats")), 10);
    ck_assert_int_eq(json_integer_value(json_object_get(result, "beat_bits")), 80);
    write_text("dense.json",
               "{\"format\": \"fasst-bank\", \"version\": 1, \"size\": 2, \"entries\": [{\"block_size\": 8, "
               "\"mode\": \"DC\", \"primary\": \"dct\", \"scan\": [0, 1], \"matrix\": [[1, 0]]}]}");
    assert_contains(expect_exit(0, "fasst rtl --bank dense.json --count 0 --out dense").err,
                    "they are rounded");
    assert_contains(expect_exit(2, "fasst rtl --dpi --vhdl --out wrong").err, "does not go with VHDL");
    ck_assert(!path_exists("wrong"));
}
END_TEST

START_TEST(a_written_folder_brings_its_own_beat) {
    write_small_bank();
    expect_exit(0, "fasst rtl --bank bank.json --count 2 --set samples_per_beat=3 --out design");
    const char *simulate = "fasst simulate design/vectors design --simulator icarus";
    assert_contains(expect_exit(0, "%s", simulate).out, "PASS 2 of 2");
    assert_contains(expect_exit(2, "%s --set samples_per_beat=4", simulate).err, "but samples_per_beat=4");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_written_folder_brings_its_own_beat);
    tcase_add_test(tests, rtl_says_what_it_wrote_and_refuses_what_it_cannot);
    tcase_add_test(tests, an_own_design_passes_and_a_broken_one_fails);
    tcase_add_test(tests, a_breach_of_the_protocol_fails_without_a_whole_output);
    tcase_add_test(tests, lists_includes_macros_and_awkward_names);
    tcase_add_test(tests, mistakes_give_no_verdict);
    tcase_add_test(tests, the_folder_needs_no_fasst_and_keeps_no_stale_result);
    tcase_add_test(tests, a_vhdl_design_under_its_own_name);
    tcase_add_loop_test(tests, the_file_list_is_enough_for_a_simulator_and_for_synthesis, 0, COUNT(shapes));
}
