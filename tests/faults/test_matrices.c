#include "matrix_dut.h"
#include "rig.h"

#include <string.h>

static loaded_set make_set(const char *options) {
    json_t *score =
        member(parse_json(expect_exit(0, "fasst vectors %s --out set --json", options).out), "score");
    ck_assert_int_eq(integer_at(score, "not_caught"), 0);
    const loaded_set set = load_set("set");
    ck_assert(!matrix_dut_run((matrix_dut){0}, &set, false));
    return set;
}

/* Its smallest case must fail in the same DUT. */
static void assert_named(const loaded_set *set, matrix_dut dut, const char *words) {
    ck_assert_msg(matrix_dut_run(dut, set, true), "bug %d is not detected", dut.bug);
    json_t *result = rig_check("--case case");
    ck_assert_msg(json_is_object(member(result, "suspect")) == (words != NULL), "bug %d: %.900s", dut.bug,
                  expect_exit(1, "fasst check set output.hex --flags given_flags.hex").out);
    if (words)
        assert_contains(text_at(result, "suspect.cause"), words);
    if (dut.bug == ACCUMULATOR_BIT)
        ck_assert_int_eq(integer_at(result, "suspect.word"), dut.row);
    if (dut.bug <= TABLE_VALUE)
        ck_assert_str_eq(text_at(result, "category"), "table-entry");
    loaded_set smallest = load_set("case");
    ck_assert(matrix_dut_run(dut, &smallest, false));
    release_set(&smallest);
}

static void assert_entry_named(const loaded_set *set, matrix_dut dut) {
    const fasst_entry *entry = &set->manifest.kernels->entries[dut.kernel];
    const int right = entry->integers->at[dut.row * entry->integers->columns + dut.column];
    char words[96];
    snprintf(words, sizeof words, "set %d, index %d, row %d, column %d is %d, and should be %d", entry->set,
             entry->index, dut.row, dut.column,
             dut.bug == TABLE_BIT ? (int8_t)(right ^ (1 << dut.number)) : dut.number, right);
    assert_named(set, dut, words);
}

START_TEST(faults_of_a_matrix_datapath_are_named) {
    const bool is_av2 = _i == 1;
    loaded_set set = make_set(is_av2 ? "--bank av2-seeded --inverse" : "--bank vvc-seeded");
    assert_entry_named(&set, (matrix_dut){TABLE_BIT, is_av2 ? 80 : 28, 5, 17, 0});
    assert_entry_named(&set, (matrix_dut){TABLE_BIT, 3, 7, 15, 7});
    assert_entry_named(&set, (matrix_dut){TABLE_VALUE, is_av2 ? 95 : 31, 12, 40, -99});
    assert_named(&set, (matrix_dut){.bug = NEGATIVE_TIES},
                 is_av2 ? "rounds half-up where" : "rounds half-away where");
    assert_named(&set, (matrix_dut){.bug = POSITIVE_TIES},
                 is_av2 ? "rounds half-down where" : "rounds half-toward-zero where");
    assert_named(&set, (matrix_dut){.bug = TRUNCATION}, "truncates");
    assert_named(&set, (matrix_dut){.bug = NO_HIGH_CLAMP},
                 "wraps where it should clamp, on the positive side");
    assert_named(&set, (matrix_dut){.bug = NO_LOW_CLAMP},
                 "wraps where it should clamp, on the negative side");
    assert_named(&set, (matrix_dut){.bug = LOW_CLAMP_IS_SYMMETRIC},
                 "one short of the limit, on the negative side");
    assert_named(&set, (matrix_dut){ACCUMULATOR_BIT, 0, 3, 1, 0}, "accumulator bit 0 stuck at 1");
    assert_named(&set, (matrix_dut){ACCUMULATOR_BIT, 0, 40, 0, 21}, "accumulator bit 21 stuck at 0");
    assert_named(&set, (matrix_dut){ACCUMULATOR_BIT_OF_A_LANE, 0, 1, 0, 9}, "lane 1 of 4");
    assert_named(&set, (matrix_dut){SHORT_ACCUMULATOR, .number = 24}, "accumulator of 24 bits");
    assert_named(&set, (matrix_dut){.bug = WRONG_SET}, "uses set 1 in place of set 2");
    assert_named(&set, (matrix_dut){CARRY_BREAKS_IN_SUM, .number = 11}, NULL);
    release_set(&set);
}
END_TEST

START_TEST(faults_of_whole_blocks_are_named) {
    const bool is_av2 = _i == 1;
    loaded_set set = make_set(is_av2 ? "--bank av2-seeded --whole-blocks --forward"
                                     : "--bank vvc-seeded --whole-blocks --inverse");
    assert_entry_named(&set, (matrix_dut){TABLE_BIT, is_av2 ? 80 : 28, 5, 17, 2});
    assert_named(&set, (matrix_dut){.bug = WRONG_SET}, "uses set 1, in blocks that should have set 2");
    assert_named(&set, (matrix_dut){SET_OF_ONE_MODE, .number = is_av2 ? 4 : 23},
                 is_av2 ? "mode 4 and set 2" : "uses set 1, in blocks that should have mode 23");
    assert_named(&set, (matrix_dut){TRANSPOSITION_OF_ONE_MODE, .number = is_av2 ? 11 : 34},
                 "transposition, in blocks that should have mode");
    assert_named(&set, (matrix_dut){.bug = NO_TRANSPOSITION}, "leaves out the transposition");
    assert_named(&set, (matrix_dut){.bug = PRIMARY_SCAN}, "swaps places 5 and 9 of the primary scan");
    assert_named(&set, (matrix_dut){.bug = SECONDARY_SCAN}, "swaps places 1 and 2 of the secondary scan");
    assert_named(&set, (matrix_dut){.bug = NO_WIDE_ANGLES}, "leaves out the mapping of wide angles");
    if (is_av2) {
        assert_named(&set, (matrix_dut){.bug = ONE_POSITION_KEPT}, "no zero-out at column 7 of row 6");
        assert_named(&set, (matrix_dut){.bug = NO_ZERO_OUT}, "no zero-out of the rest of the block");
    }
    release_set(&set);
}
END_TEST

START_TEST(the_directed_set_detects_bits_of_the_second_engine) {
    loaded_set set = make_set("--bank vvc-seeded --inverse");
    fasst_random random = fasst_random_start(3, 0);
    for (int i = 0; i < 100; i++) {
        const int kernel = fasst_random_between(&random, 0, 31);
        const fasst_integer_matrix *matrix = set.manifest.kernels->entries[kernel].integers;
        const int row = fasst_random_between(&random, 0, matrix->rows - 1),
                  column = fasst_random_between(&random, 0, matrix->columns - 1);
        ck_assert(matrix_dut_run((matrix_dut){TABLE_BIT, kernel, row, column, i % 8}, &set, false));
        ck_assert(matrix_dut_run((matrix_dut){ACCUMULATOR_BIT, 0, column, i % 2, i / 2 % 25}, &set, false));
    }
    release_set(&set);
}
END_TEST

START_TEST(scoring_the_files_confirms_the_manifest) {
    const char *options = _i ? "--bank vvc-seeded --whole-blocks" : "--bank av2-seeded";
    json_t *made =
        member(parse_json(expect_exit(0, "fasst vectors %s --out set --json", options).out), "score");
    ck_assert(json_equal(made, parse_json(expect_exit(0, "fasst score set --json").out)));
    ck_assert(json_equal(
        made,
        parse_json(
            expect_exit(0, "fasst score %s set/input.hex --control set/control.hex --json", options).out)));
    json_t *few = parse_json(
        expect_exit(0, "fasst vectors %s --count 200 --out few >&2 && fasst score few --json", options).out);
    ck_assert_int_eq(integer_at(few, "faults"), integer_at(made, "faults"));
    ck_assert_int_gt(integer_at(few, "not_caught"), 1000);
    assert_contains(expect_exit(2, "fasst check set set/expected.hex --trace set/input.hex").err,
                    "after each rotation");
}
END_TEST

START_TEST(one_wrong_word_names_no_suspect) {
    json_t *result = parse_json(
        expect_exit(1, "fasst vectors --bank vvc-seeded --whole-blocks --count 60 --inverse --out set >&2 &&"
                       "sed '7s/^..../0123/' set/expected.hex | fasst check set - --json")
            .out);
    ck_assert_int_eq(integer_at(result, "mismatches"), 1);
    ck_assert(json_is_null(member(result, "suspect")) && json_is_null(member(result, "category")));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, one_wrong_word_names_no_suspect);
    tcase_add_loop_test(tests, faults_of_a_matrix_datapath_are_named, 0, 2);
    tcase_add_loop_test(tests, faults_of_whole_blocks_are_named, 0, 2);
    tcase_add_test(tests, the_directed_set_detects_bits_of_the_second_engine);
    tcase_add_loop_test(tests, scoring_the_files_confirms_the_manifest, 0, 2);
}
