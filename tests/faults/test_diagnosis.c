#include "rig.h"
#include "vectors/set_reader.h"

#include <string.h>

static const mutation none = {NO_BUG, 0, 0, 0};

static bool lists(json_t *list, const char *key, int rotation) {
    json_t *item;
    size_t index;
    json_array_foreach(list, index, item) {
        const json_t *value = key ? member(item, key) : item;
        if (json_is_integer(value) && json_integer_value(value) == rotation)
            return true;
    }
    return false;
}

static bool has_candidate(json_t *result, int rotation, const char *cause) {
    json_t *candidate;
    size_t index;
    json_array_foreach(member(result, "candidates"), index, candidate) {
        if (json_is_integer(member(candidate, "rotation")) && integer_at(candidate, "rotation") == rotation &&
            strstr(text_at(candidate, "cause"), cause))
            return true;
    }
    return false;
}

/* The second cascade's bugs are written apart from the library, so this also checks what the library
 * simulates. */
START_TEST(library_faults_are_named_and_others_never_misnamed) {
    static const char *const options[] = {
        "--set guard_bits=0", "--set guard_bits=0 --set rotator=lifting --inverse",
        "--set guard_bits=0 --set rotator=cordic --set cordic_iterations=6 --forward"};
    static const char *const causes[FIRST_FOREIGN_BUG] = {
        "",     "truncates", "half-away",  "half-even", "wraps", "too far in", "1 bit short", "one too large",
        "sign", "skipped",   "two indices"};
    rig bench = rig_open(8, 14, options[_i]);
    fasst_random random = fasst_random_start(2, (uint64_t)_i);
    int named = 0;
    for (mutant_bug bug = TRUNCATES; bug < MUTANT_BUGS; bug++) {
        mutation change = random_mutation(&random, bug, bench.kernel);
        change.lanes = _i == 1 ? 3 : change.lanes;
        if (!rig_run(&bench, change, none))
            continue;
        json_t *result = rig_check("");
        const bool is_named = json_is_object(member(result, "suspect"));
        if (is_named && integer_at(result, "suspect.rotation") != change.rotation) {
            ck_assert_int_eq(bug, INPUT_IS_NARROW);
            ck_assert_int_eq(integer_at(result, "suspect.read_by"), change.rotation);
        }
        if (bug < FIRST_FOREIGN_BUG)
            ck_assert_msg(has_candidate(result, change.rotation, causes[bug]), "%s", mutant_bug_names[bug]);
        ck_assert(lists(member(result, "diagnosis.possible_rotations"), NULL, change.rotation));
        named += is_named && bug < FIRST_FOREIGN_BUG;
    }
    ck_assert_int_ge(named, 8);
    rig_close(&bench);
}
END_TEST

/* Word 1 is written by rotation 0 alone, so to lose that write is to read a stale value at the store. */
START_TEST(faults_that_no_output_tells_apart_are_all_listed) {
    write_text("kernel.json", "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 3, "
                              "\"rotations\": [[0, 1, 0.5], [0, 2, 0.9]]}");
    expect_exit(0, "fasst vectors --kernel kernel.json --forward --out set &&\n"
                   "paste -d ' ' set/expected.hex set/input.hex | awk '{ print $1, $5, $3 }' > output.hex");
    json_t *result = parse_json(expect_exit(1, "fasst check set output.hex --json").out);
    ck_assert(has_candidate(result, 0, "skipped"));
    ck_assert(lists(member(result, "candidates"), "word", 1));
    ck_assert(json_is_null(member(result, "suspect")));
    ck_assert(json_is_true(member(result, "diagnosis.explains_all")));
}
END_TEST

START_TEST(mistakes_of_the_whole_design_are_named) {
    static const char *const cases[][2] = {
        {"fasst apply --kernel kernel.json --inverse", "the design runs in the other direction"},
        {"fasst apply --kernel kernel.json --set coef_bits=9", "the design has coef_bits=9"},
        {"fasst apply --kernel kernel.json --set rotator=lifting", "the design has rotator=lifting"},
        {"fasst apply --kernel kernel.json | awk '{ print $4, $3, $2, $1, $8, $7, $6, $5 }'",
         "reverses each 4 words at its output port"}};
    rig bench = rig_open(8, 14, "--forward");
    FILE *inputs = fopen("inputs.txt", "w");
    ck_assert_ptr_nonnull(inputs);
    for (size_t i = 0; i < bench.blocks.count * 8; i++)
        fprintf(inputs, "%d%c", bench.blocks.input[i], i % 8 == 7 ? '\n' : ' ');
    fclose(inputs);
    assert_contains(expect_exit(1,
                                "(%s) < inputs.txt | awk '{ for (i = 1; i <= NF; i++) printf \"%%04x\\n\", "
                                "($i + 65536) %% 65536 }' | fasst check set -",
                                cases[_i][0])
                        .out,
                    cases[_i][1]);
    rig_close(&bench);
}
END_TEST

START_TEST(a_bank_names_the_kernel_and_a_fault_in_all_of_them) {
    expect_exit(0, "fasst vectors --bank small --count 1500 --out set &&\n"
                   "fasst vectors --bank small --count 1500 --set rounding=floor --out other");
    json_t *result = parse_json(expect_exit(1, "fasst check set other/expected.hex --json").out);
    ck_assert_str_eq(text_at(result, "suspect.cause"), "has rounding=floor");
    ck_assert(json_is_null(member(result, "suspect.rotation")));
    ck_assert_uint_eq(json_array_size(member(result, "diagnosis.kernels")), 72);
    assert_contains(
        expect_exit(1,
                    "paste -d ' ' set/control.hex set/expected.hex | awk '$1 == \"000b\" { $7 = \"0000\" } "
                    "{ $1 = \"\"; print }' | fasst check set -")
            .out,
        "They are all inverse blocks of kernel 5.");
}
END_TEST

START_TEST(two_faults_are_not_passed_off_as_one) {
    rig bench = rig_open(8, 14, "--forward");
    ck_assert(rig_run(&bench, (mutation){TIES_AWAY, 3, 3, 0}, (mutation){TIES_TO_EVEN, 9, 3, 0}));
    json_t *result = rig_check("");
    ck_assert(json_is_null(member(result, "suspect")));
    ck_assert_uint_eq(json_array_size(member(result, "candidates")), 0);
    ck_assert(json_is_false(member(result, "diagnosis.explains_all")));
    ck_assert(lists(member(result, "diagnosis.partial"), "rotation", 3) ||
              lists(member(result, "diagnosis.partial"), "rotation", 9));
    json_t *traced = member(rig_check("--trace given_trace.hex"), "trace.rotations");
    ck_assert(json_equal(traced, parse_json("[3, 9]")));
    rig_close(&bench);
}
END_TEST

START_TEST(a_trace_names_the_rotation_of_any_bug) {
    rig bench = rig_open(8, 14, "--inverse");
    ck_assert(rig_run(&bench, (mutation){INPUT_BITS_CROSS, 5, 1, 9}, none));
    json_t *blind = rig_check(""), *traced = rig_check("--trace given_trace.hex");
    ck_assert(json_is_null(member(blind, "suspect")));
    ck_assert(lists(member(blind, "diagnosis.likeliest_rotations"), NULL, 5));
    ck_assert_int_eq(integer_at(traced, "trace.first.rotation"), 5);
    ck_assert_int_eq(integer_at(traced, "suspect.rotation"), 5);
    assert_contains(expect_exit(1, "fasst check set set/expected.hex --trace given_trace.hex").out,
                    "rotation 5 ");
    ck_assert(!rig_run(&bench, none, none));
    assert_contains(expect_exit(0, "fasst check set output.hex --trace given_trace.hex").out, "trace agrees");
    assert_contains(expect_exit(1, "head -n -1 given_trace.hex | fasst check set output.hex --trace -").out,
                    "it ends");
    assert_contains(
        expect_exit(1, "(cat given_trace.hex; echo 0) | fasst check set output.hex --trace -").out,
        "goes on");
    assert_contains(
        expect_exit(1, "sed '2s/^./x/' given_trace.hex | fasst check set output.hex --trace -").out,
        "rotation 12 ");
    rig_close(&bench);
}
END_TEST

START_TEST(the_smallest_case_fails_in_the_design_too) {
    const mutation change = {_i == 0 ? CONSTANT_PLUS_ONE : TIES_AWAY, 6, 3, 0};
    rig bench = rig_open(8, 14, "--forward"), small = {0};
    ck_assert(rig_run(&bench, change, none));
    json_t *smallest = member(rig_check("--case case"), "diagnosis.smallest");
    ck_assert(json_is_object(member(smallest, "reduced")));
    assert_ok(fasst_set_load("case", 8, &small.manifest, &small.blocks, &test_error));
    assert_contains(read_text("case/steps.txt"), "m before");
    small.kernel = bench.kernel;
    ck_assert(!rig_run(&small, none, none));
    expect_exit(0, "cmp given_trace.hex case/trace.hex");
    ck_assert(rig_run(&small, change, none));
    ck_assert_int_eq(
        integer_at(parse_json(expect_exit(1, "fasst check case output.hex --json").out), "mismatches"), 2);
    expect_exit(2, "fasst check set output.hex --case set");
    rig_close(&small);
    rig_close(&bench);
}
END_TEST

START_TEST(damaged_evidence_names_no_suspect) {
    rig bench = rig_open(8, 14, "--forward");
    ck_assert(rig_run(&bench, (mutation){CONSTANT_PLUS_ONE, 6, 3, 0}, none));
    ck_assert_int_eq(integer_at(rig_check(""), "suspect.rotation"), 6);
    expect_exit(0, "sed -i '40s/^./x/' output.hex");
    json_t *result = rig_check("");
    ck_assert(has_candidate(result, 6, "cosine one too large"));
    ck_assert(json_is_false(member(result, "diagnosis.explains_all")));
    ck_assert(json_is_null(member(result, "suspect")));
    rig_close(&bench);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, library_faults_are_named_and_others_never_misnamed, 0, 3);
    tcase_add_test(tests, faults_that_no_output_tells_apart_are_all_listed);
    tcase_add_loop_test(tests, mistakes_of_the_whole_design_are_named, 0, 4);
    tcase_add_test(tests, a_bank_names_the_kernel_and_a_fault_in_all_of_them);
    tcase_add_test(tests, two_faults_are_not_passed_off_as_one);
    tcase_add_test(tests, a_trace_names_the_rotation_of_any_bug);
    tcase_add_loop_test(tests, the_smallest_case_fails_in_the_design_too, 0, 2);
    tcase_add_test(tests, damaged_evidence_names_no_suspect);
}
