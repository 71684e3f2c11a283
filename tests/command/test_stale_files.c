/* A second run into a folder leaves what a first run would, and whatever the user made or edited. */
#include "tests/support/suite.h"

#include <string.h>

#define KERNEL "--kernel kernel.json "

static void write_inputs(void) {
    write_text("kernel.json", "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 4, "
                              "\"rotations\": [[0, 1, 0.3], [1, 2, 1.1]]}");
    expect_exit(0, "picture() { echo P2 $1 $1 255; for ((i = 0; i < $1 * $1; i++)); do "
                   "echo $((i * i * $2 %% 251)); done; }; picture 48 7 >large.pgm; picture 8 3 >small.pgm");
}

static const char *const runs[][2] = {
    {"export " KERNEL,
     "export " KERNEL "--set coef_bits=6 --set angle_bits=7 --set rotator=cordic --format c"},
    {"rtl " KERNEL "--dpi --count 2", "rtl " KERNEL "--vhdl --count 0"},
    {"rtl " KERNEL "--count 2", "rtl " KERNEL "--count 2 --bench-only --set data_bits=12"},
    {"vectors " KERNEL "--image small.pgm --trace", "vectors " KERNEL "--count 3"},
    {"residuals large.pgm", "residuals small.pgm"},
    {"conformance " KERNEL "--image small.pgm", "conformance --bank small"}};

START_TEST(a_second_run_leaves_what_a_first_would) {
    write_inputs();
    expect_exit(
        0, "set -e; fasst %s --out used; echo mine >used/notes.hex; fasst %s --out used; fasst %s --out new",
        runs[_i][0], runs[_i][1], runs[_i][1]);
    ck_assert_str_eq(expect_exit(1, "diff -r used new").out, "Only in used: notes.hex\n");
}
END_TEST

START_TEST(roms_that_are_edited_still_right_or_of_another_prefix_stay) {
    write_inputs();
    expect_exit(0, "set -e; fasst export " KERNEL "--out roms; cp -r roms before; "
                   "fasst export " KERNEL "--format c --out roms; diff -rx '*.json' roms before; "
                   "fasst export " KERNEL "--prefix fasst_rom_b --out roms; echo // >>roms/fasst_rom_pkg.sv");
    assert_contains(expect_exit(0, "fasst export " KERNEL "--set coef_bits=6 --format c --out roms").err,
                    "roms/fasst_rom_pkg.sv is left from an earlier run");
    ck_assert(path_exists("roms/fasst_rom_pkg.sv") && path_exists("roms/fasst_rom_b_angles.hex"));
    ck_assert(!path_exists("roms/fasst_rom_pkg.vhd") && !path_exists("roms/fasst_rom_angles.hex"));
}
END_TEST

START_TEST(an_edit_far_into_a_large_file_keeps_it) {
    write_inputs();
    expect_exit(0, "set -e; fasst vectors " KERNEL "--count 160000 --trace --out set; sleep 0.02; "
                   "sed -i '$s/^./g/' set/trace.hex; fasst vectors " KERNEL "--count 1 --out set");
    ck_assert(path_exists("set/trace.hex"));
}
END_TEST

START_TEST(a_check_leaves_no_earlier_pass_or_failing_case) {
    static const char *const mistakes[] = {"set out.hex --bogus", "set out.hex --threads 0", "set",
                                           "set none.hex", "none out.hex"};
    write_inputs();
    expect_exit(0, "set -e; fasst vectors " KERNEL "--count 20 --out set; cp set/expected.hex out.hex; "
                   "sed 9s/0/1/ out.hex | fasst check set - --case case || [ -s case/input.hex ]; "
                   "fasst check set out.hex --case case; [ -z \"$(ls case)\" ]");
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++) {
        expect_exit(2, "fasst check set out.hex --junit r.xml && fasst check %s --junit r.xml", mistakes[i]);
        ck_assert_msg(!strstr(read_text("r.xml"), "PASS"), "%s", mistakes[i]);
    }
    expect_exit(0, "fasst check --bogus --junit out.hex; cmp out.hex set/expected.hex");
}
END_TEST

START_TEST(with_json_every_refusal_is_an_object) {
    static const char *const cases[][2] = {{"vectors --bogus --json", "unrecognized option '--bogus'"},
                                           {"vectors --json --count", "requires an argument"},
                                           {"vectors --count 0 --json", "--count"},
                                           {"vectors --json", "--out DIR is required"},
                                           {"vector --json", "vectors"},
                                           {"check $'\\377' - --json", "cannot open the vector set"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const command_result result = expect_exit(2, "fasst %s", cases[i][0]);
        assert_contains(json_string_value(json_object_get(parse_json(result.out), "error")), cases[i][1]);
        assert_contains(result.err, cases[i][1]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_second_run_leaves_what_a_first_would, 0, sizeof runs / sizeof *runs);
    tcase_add_test(tests, roms_that_are_edited_still_right_or_of_another_prefix_stay);
    tcase_add_test(tests, an_edit_far_into_a_large_file_keeps_it);
    tcase_add_test(tests, a_check_leaves_no_earlier_pass_or_failing_case);
    tcase_add_test(tests, with_json_every_refusal_is_an_object);
}
