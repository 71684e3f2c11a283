/* Without the standards' tables, seeded matrices stand in as a draft. test_known_answers.c has the real ones.
 */
#include "model/files/documents.h"
#include "model/standards/table_checks.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>

static fasst_kernel_set *open_set(const char *name) {
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_open(name, &kernels, &test_error));
    return kernels;
}

static void assert_same_kernels(const char *a, const char *b) {
    fasst_kernel_set *first = open_set(a), *second = open_set(b);
    ck_assert(fasst_kernel_set_checksum(first) == fasst_kernel_set_checksum(second));
    fasst_kernel_set_free(first);
    fasst_kernel_set_free(second);
}

/* The eight kernels from `first` on, in braces or as a table. */
static void write_table(FILE *stream, int first, bool is_transposed, bool has_braces) {
    fasst_kernel_set *kernels = open_set("vvc-seeded");
    const fasst_direction by = is_transposed ? FASST_INVERSE : FASST_FORWARD;
    for (int k = 0; k < 8; k++) {
        const fasst_integer_matrix *matrix = kernels->entries[first + k].integers;
        const int lines = is_transposed ? matrix->columns : matrix->rows;
        fputs(!has_braces ? "" : k % 2 ? "{ /* } */\n" : "{{ // {\n", stream);
        for (int line = 0; line < lines; line++) {
            fputs(has_braces ? "{" : "", stream);
            for (int i = 0; i < matrix->rows * matrix->columns / lines; i++)
                fprintf(stream, has_braces ? "%s%+d" : "%s%d", i ? "," : "",
                        fasst_matrix_weight(matrix, by, line, i));
            fputs(has_braces ? ",},\n" : "\n", stream);
        }
        fputs(!has_braces ? "" : k % 2 ? "}},\n" : "},\n", stream);
    }
    fasst_kernel_set_free(kernels);
}

static void write_source(bool is_transposed) {
    expect_exit(0, "mkdir -p codec/lib/.git; echo 'int lfnst8x8[1] = {x};' > codec/lib/.git/Rom.cpp");
    FILE *stream = fopen("codec/lib/Rom.cpp", "w");
    fputs("#define N \\\n  int g_lfnst4x4[1] = {1};\nextern const int8_t g_lfnst8x8[4][2][16][48];\n"
          "const char *s = \"g_lfnst4x4[] = {\"; const int g_lfnstLut[] = {0, N};\n"
          "DECLARE_ALIGNED(32, const int8_t, g_lfnst8x8[SETS][2][N - 1][48]) = {\n",
          stream);
    write_table(stream, 24, is_transposed, true);
    fputs("};\nconst int8_t\n  g_lfnst4x4[4][2][16][16] =\n{\n", stream);
    write_table(stream, 8, is_transposed, true);
    fputs("};\n", stream);
    fclose(stream);
}

START_TEST(a_checkout_is_searched_and_its_arrays_oriented) {
    write_source(_i);
    const char *out =
        expect_exit(0, "fasst import vvc codec --draft %s --out set.json", _i ? "--transposed" : "").out;
    assert_contains(out,
                    _i ? "line 5: g_lfnst8x8: 4x2x48x16, transposed" : "line 5: g_lfnst8x8: 4x2x16x48\n");
    assert_contains(out, "not the standard's tables");
    assert_same_kernels("set.json", "vvc-seeded");
    assert_contains(expect_exit(0, "cat codec/lib/Rom.cpp | fasst import vvc - --draft %s --out set.json",
                                _i ? "--transposed" : "")
                        .out,
                    "Read standard input: line 5");
    assert_same_kernels("set.json", "vvc-seeded");
}

START_TEST(tables_of_numbers_are_read) {
    for (int i = 0; i < 2; i++) {
        FILE *stream = fopen(i ? "large.csv" : "small.csv", "w");
        fputs("LFNST table 1\n", stream);
        write_table(stream, i ? 24 : 8, false, false);
        fclose(stream);
    }
    expect_exit(0, "fasst import vvc large.csv small.csv --draft --out set.json");
    assert_same_kernels("set.json", "vvc-seeded");
    assert_contains(expect_exit(2, "fasst import vvc large.csv --draft --out x").err,
                    "16-input kernels is missing");
    assert_contains(expect_exit(2, "sed '$d' large.csv > cut.csv; fasst import vvc cut.csv --out x").err,
                    "cut.csv: its shape is 127x48, but VVC's tables are 4x2x16x16 and 4x2x16x48");
    assert_contains(
        expect_exit(2, "sed '9s/,[^,]*$//' large.csv > cut.csv; fasst import vvc cut.csv --out x").err,
        "cut.csv: line 9: 47 values where 48");
}

START_TEST(a_bad_source_is_refused_with_its_place) {
    static const char *const cases[][2] = {
        {"", "set 0, index 1 has several wrong values in rows 0 to 7, and no kernel in it is right"},
        {"41,$d", "line 5: g_lfnst8x8: the file ends on line 41, inside the array"},
        {"9s/,/ /", "line 9: a comma or a brace is missing"},
        {"9s/{/{FOO,/", "line 9: \"FOO\" is not an integer"},
        {"9s/{/{40000,/", "line 9: a value is outside 16 signed bits"},
        {"9s/{[^,]*,/{/", "the list that ends on line 9 has 47 items, where others have 48"},
        {"9s/{/{{/", "line 9: more than 4 levels"},
        {"s/lfnst/other/", "found none of VVC's tables"}};
    write_source(false);
    assert_contains(
        expect_exit(2, "sed -i '%s' codec/lib/Rom.cpp; fasst import vvc codec --out set.json", cases[_i][0])
            .err,
        cases[_i][1]);
    ck_assert(!path_exists("set.json"));
}

/* The checks of a made-up standard, whose one kernel is (3, -1): FNV-1a of 0x0003 and 0xffff, 2, and 1. */
START_TEST(one_wrong_value_is_located) {
    const fasst_table_check check = {((2166136261U ^ 3U) * 16777619U ^ 0xffffU) * 16777619U, 2, 1};
    const fasst_standard standard = {.title = "X", .indices = 1, .shapes = {{{2, 1}, 1}}, .checks = &check};
    fasst_integer_matrix *matrix = NULL;
    assert_ok(fasst_integer_matrix_create(1, 2, &matrix, &test_error));
    matrix->at[0] = 3;
    matrix->at[1] = -1;
    assert_ok(fasst_table_verify(&standard, 0, 1, matrix, &test_error));
    matrix->at[1] = 12;
    assert_refused(fasst_table_verify(&standard, 0, 1, matrix, &test_error),
                   "row 0, column 1 is 12, and should be -1");
    matrix->at[0] = 4;
    assert_refused(fasst_table_verify(&standard, 0, 1, matrix, &test_error), "several wrong values");
    free(matrix);
}

START_TEST(private_matrices_take_their_own_arithmetic) {
    write_text("two.csv", "4;4;0\n4;-4;2\n8;0;0\n0;0;8\n");
    expect_exit(0, "fasst import matrix two.csv --rows 2 --shift 3 --rounding half-even --clamp 8 "
                   "--forward-clamp none --out set.json");
    /* (4 + 16) / 8 and (4 - 16 + 2000) / 8 are ties; and 100 + 100 is clamped. */
    ck_assert_str_eq(expect_exit(0, "echo 1 4 1000 | fasst apply --bank set.json --entry n3r2/0/1").out,
                     "2 248\n");
    ck_assert_str_eq(
        expect_exit(0, "echo 200 200 | fasst apply --bank set.json --entry 0 --inverse --flags").out,
        "127 0 50 1\n");
    ck_assert_str_eq(expect_exit(0, "echo 1 4 1000 | fasst apply --bank set.json --entry 0 --float").out,
                     "2.5 248.5\n");
    ck_assert_str_eq(expect_exit(0, "echo 1 2 3 | fasst apply --bank set.json --entry n3r2/0/2").out,
                     "1 3\n");
    assert_contains(expect_exit(2, "fasst apply --bank set.json --entry n3r2/0/3 < /dev/null").err,
                    "no entry \"n3r2/0/3\"");
    assert_contains(expect_exit(2, "fasst import matrix two.csv --out x").err, "--shift is required");
    write_text("typo.csv", "n/a,4,0\n4,-4,2\n");
    assert_contains(expect_exit(2, "fasst import matrix typo.csv --shift 3 --out x").err,
                    "line 1: value 1: \"n/a\"");
    write_text("k.h", "int a[2][2] = {{1, 2}, {3}}; short b[][2] = {{0x10, -1}};");
    assert_contains(expect_exit(2, "fasst import matrix k.h --shift 0 --out x").err, "there is also a");
    assert_contains(expect_exit(0, "fasst import matrix k.h --array a --array b --shift 0 --out x.json").err,
                    "zeros fill it");
    ck_assert_str_eq(expect_exit(0, "echo 1 3 | fasst apply --bank x.json --entry n2r1/0/1").out, "13\n");
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_checkout_is_searched_and_its_arrays_oriented, 0, 2);
    tcase_add_test(tests, tables_of_numbers_are_read);
    tcase_add_loop_test(tests, a_bad_source_is_refused_with_its_place, 0, 8);
    tcase_add_test(tests, one_wrong_value_is_located);
    tcase_add_test(tests, private_matrices_take_their_own_arithmetic);
}
