#include "support/files/text.h"
#include "support/tables/rows.h"
#include "tests/support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { COLUMNS = 4, MOST_ROWS = 3 };

static fasst_status read_all(int32_t values[MOST_ROWS][COLUMNS], int *count) {
    fasst_rows *rows = NULL;
    fasst_status status = fasst_rows_open("rows.txt", COLUMNS, &rows, &test_error);
    *count = 0;
    for (bool got = true; status == FASST_OK && got && *count < MOST_ROWS; *count += got)
        status = fasst_rows_next_integers(rows, 16, values[*count], &got, &test_error);
    fasst_rows_close(rows);
    return status;
}

static void expect_the_clean_result(void) {
    const int32_t clean[2 * COLUMNS] = {100, -2, 3, 0, 5, 1234, -32768, 8};
    int32_t values[MOST_ROWS][COLUMNS] = {{0}};
    int count = 0;
    assert_ok(read_all(values, &count));
    ck_assert_int_eq(count, 2);
    ck_assert_mem_eq(values, clean, sizeof clean);
}

static const char *const as_saved[] = {
    "100 -2 3 0\n5 1234 -32768 8\n",
    "100 -2 3 0\n5 1234 -32768 8",
    "\357\273\277100 -2 3 0\r\n5 1234 -32768 8\r\n\x1a",
    "100 -2 3 0\r5 1234 -32768 8\r",
    "100,-2,3,0\n5, 1234, -32768, 8,\n",
    "sep=;\n100;-2;3,0;0\n;;;\n5;1234;-32768;8;\n",
    "100\t-2\t3,00\t0\n\n  \n  5   1234\t-32768 +8  \n",
    "Blocks of run 7\n\nc0,c1,c2,c3\n\"100\",\"-2\",\"3\",\"-0\"\n5,1234,-32768,8\n",
    "# made by numpy\n1.000e+02 -2.000e+00 3.000e+00 0.000e+00 // first\n% note\n5.0 1.234E3 -32768. 008\n",
    "[[100, -2, 3, 0],\n [5, 1234, -32768, 8]]\n",
    "100\xc2\xa0\342\210\2222 3 0\n5 1234 -32768 8 # caf\xe9\n",
};

START_TEST(files_as_people_save_them) {
    write_text("rows.txt", as_saved[_i]);
    expect_the_clean_result();
}
END_TEST

START_TEST(wide_encodings) {
    const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"};
    /* The long comment takes the text across the reader's chunks. */
    expect_exit(
        0,
        "printf '#%%070000d\\r\\n100 -2 3 0\\r\\n5 1234 -32768 8\\r\\n' 0 | iconv -f UTF-8 -t %s > rows.txt",
        encodings[_i]);
    expect_the_clean_result();
}
END_TEST

static const struct {
    const char *text, *message;
} faulty[] = {
    {"1 2 3 4\n1 2 3\n", "rows.txt: line 2: 3 values where 4 are expected"},
    {"0,1,2,3,4\n", "is the first column a row number?"},
    {"1 2 3 32768\n", "line 1: value 4: 32768 is outside 16 signed bits (-32768 to 32767)"},
    {"1 2 3 99999999999999999999\n", "outside 16 signed bits"},
    {"1 2.5 3 4\n", "value 2: 2.5 is not a whole number"},
    {"x 2 3 4\n1 2 3 4\n", "line 1: value 1: \"x\" is not a decimal number"},
    {"nan nan nan nan\n1 2 3 4\n", "\"nan\" is not a decimal number"},
    {"0x10 2 3 4\n", "\"0x10\" is not a decimal number"},
    {"a b c d\n", "line 1: value 1: \"a\""},
    {"1 2 3 4\na b c d\n", "line 2: value 1: \"a\""},
    {"1,2,3,4\n#DIV/0!,2,3,4\n", "line 2: value 1: \"#DIV/0!\" is not"},
    {"#N/A,#N/A,#N/A,#N/A\n1,2,3,4\n", "line 1: value 1: \"#N/A\" is not"},
    {"1;2;3;4\n#NV;2;3;4\n", "line 2: value 1: \"#NV\" is not a decimal number, but a failed"},
    {"#SAKNAS,2,3,4\n1,2,3,4\n", "line 1: value 1"},
    {"#HIÁNYZIK\t2,0\t3\t4\n1 2 3 4\n", "line 1: value 1"},
    {"1 2 3 4\n#YOK #YOK 3 4\n", "line 2: value 1"},
    {"\"#Н/Д\",\"#Н/Д\",\"3\",\"4\"\n1,2,3,4\n", "line 1: value 1"},
    {"1,2,3,4\n#¡VALOR!\n", "line 2: value 1"},
    {"1,2,3,4\n#GETTING_DATA,,,\n", "line 2: value 1"},
    {"1,2,3,4\n#####,2,3,4\n", "line 2: value 1"},
    {"Err:502,Err:502,Err:502,4\n1,2,3,4\n", "line 1: value 1"},
    {"NA,NA,NA,NA\n1,2,3,4\n", "line 1: value 1"},
    {"1,,3,4\n", "value 2: the cell is empty"},
    {"1,234 5,678\n", "is not a decimal number"},
    {"1;\"1,234\";3;4\n", "thousands separator"},
    {"1;1.000;3;4\n", "thousands separator"},
    {"1 2 3 1e999\n", "too large"},
};

START_TEST(faults_are_named_with_their_place) {
    int32_t values[MOST_ROWS][COLUMNS] = {{0}};
    int count = 0;
    write_text("rows.txt", faulty[_i].text);
    assert_refused(read_all(values, &count), faulty[_i].message);
}
END_TEST

START_TEST(what_is_not_text_is_refused) {
    int32_t values[MOST_ROWS][COLUMNS] = {{0}};
    int count = 0;
    assert_refused(read_all(values, &count), "rows.txt: cannot open: No such file");
    write_bytes("rows.txt", "1 2 3 4\n1 2 3 4\0 5\n", 19);
    assert_refused(read_all(values, &count), "line 2: a zero byte");
    write_bytes("rows.txt",
                "\xff\xfe"
                "1\0 \0"
                "2",
                7);
    assert_refused(read_all(values, &count), "damaged or cut UTF-16");
    expect_exit(0, "head -c %d /dev/zero | tr '\\0' 1 > rows.txt", 3 * FASST_MAX_LINE);
    assert_refused(read_all(values, &count), "line 1: longer than the limit");
}
END_TEST

START_TEST(a_line_ending_split_between_chunks_counts_once) {
    expect_exit(0, "printf '#%%0%dd\\r\\nnext\\r\\n' 0 > lines.txt", (1 << 16) - 3 + _i);
    fasst_text *text = NULL;
    fasst_line line;
    assert_ok(fasst_text_open("lines.txt", &text, &test_error));
    assert_ok(fasst_text_next(text, &line, &test_error));
    assert_ok(fasst_text_next(text, &line, &test_error));
    ck_assert_str_eq(line.text, "next");
    ck_assert_int_eq(line.number, 2);
    fasst_text_close(text);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, files_as_people_save_them, 0, sizeof as_saved / sizeof *as_saved);
    tcase_add_loop_test(tests, wide_encodings, 0, 4);
    tcase_add_loop_test(tests, faults_are_named_with_their_place, 0, sizeof faulty / sizeof *faulty);
    tcase_add_test(tests, what_is_not_text_is_refused);
    tcase_add_loop_test(tests, a_line_ending_split_between_chunks_counts_once, 0, 3);
}
