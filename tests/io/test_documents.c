#include "model/files/documents.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <string.h>
#include <xxhash.h>

#define KERNEL(members) "{'format': 'fasst-kernel', 'version': 1, 'size': 3, " members "}"
#define BANK(entries) "{'format': 'fasst-bank', 'version': 1, 'size': 2, 'entries': [" entries "]}"
#define PLACE "'block_size': 8, 'mode': 'D135', 'primary': 'adst', "

/* Single quotes keep the cases readable. */
static void write_json(const char *text) {
    char quoted[1024];
    snprintf(quoted, sizeof quoted, "%s", text);
    for (char *quote; (quote = strchr(quoted, '\''));)
        *quote = '"';
    write_text("f.json", quoted);
}

START_TEST(a_saved_kernel_reads_back_exactly) {
    fasst_kernel *kernel = random_kernel(48, 500, 1), *loaded = NULL;
    snprintf(kernel->name, sizeof kernel->name, "<b>\"caf\xc3\xa9\" // \\ #\n");
    assert_ok(fasst_kernel_save("k.json", kernel, &test_error));
    assert_ok(fasst_kernel_load("k.json", &loaded, &test_error));
    ck_assert_int_eq(loaded->rotation_count, 500);
    ck_assert_mem_eq(loaded->rotations, kernel->rotations, 500 * sizeof(fasst_rotation));
    ck_assert_mem_eq(loaded->order, kernel->order, sizeof kernel->order);
    ck_assert_str_eq(loaded->name, kernel->name);
    fasst_kernel_free(kernel);
    fasst_kernel_free(loaded);
}
END_TEST

START_TEST(a_kernel_edited_by_hand) {
    write_json("\xef\xbb\xbf// mine\r\n" KERNEL(
        "/* two */ 'rotations': [[0.0, 2e0, 1], [1, 2, -0.5],], 'author': 'me', # end\r\n"));
    if (_i)
        expect_exit(0, "iconv -f UTF-8 -t UTF-16BE f.json > wide && mv wide f.json");
    fasst_kernel *kernel = NULL;
    assert_ok(fasst_kernel_load("f.json", &kernel, &test_error));
    ck_assert(kernel->rotation_count == 2 && kernel->rotations[0].n == 2 &&
              kernel->rotations[1].theta == -0.5);
    ck_assert(kernel->order[2] == 2 && fasst_kernel_depth(kernel) == 2);
    fasst_kernel_free(kernel);
}
END_TEST

typedef struct faulty_file {
    const char *text, *message;
} faulty_file;

static const faulty_file faulty_kernels[] = {
    {"", "f.json: the file is empty"},
    {"[1]", "expected a JSON object"},
    {"{'size':\n 3 4}", "f.json: line 2, column 4: not valid JSON"},
    {"{'a': [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "nested deeper than the limit of 32"},
    {"{'format': 'fasst-kernel', 'version': 2}", "version: 2 is newer than this release"},
    {BANK(""), "this is a \"fasst-bank\" file"},
    {KERNEL("'size': 4"), "duplicate"},
    {KERNEL("'order': [0, 1, 2]"), "rotations: expected a list, found nothing"},
    {KERNEL("'rotations': [[0, 1, 0], [0, 3, 0]]"),
     "f.json: rotation 1: index 3 is outside a kernel of size 3"},
    {KERNEL("'rotations': [[1, 1, 0]]"), "rotation 0: m and n are both 1"},
    {KERNEL("'rotations': [[0.5, 1, 0]]"), "rotation 0: m: 0.5 is not a whole number"},
    {KERNEL("'rotations': [[0, 4294967297, 0]]"), "rotation 0: n: 4294967297 is outside"},
    {KERNEL("'rotations': [[0, 1]]"), "three numbers"},
    {KERNEL("'rotations': [[0, 1, null]]"), "theta"},
    {KERNEL("'rotations': [], 'order': [0, 1, 1]"), "order[2]: index 1 appears twice"},
    {KERNEL("'rotations': [], 'order': [0, 1]"), "order: 2 indices"},
    {KERNEL("'rotations': [], 'ordre': [2, 1, 0]"), "did you mean \"order\"?"},
};

START_TEST(a_faulty_kernel_is_refused) {
    fasst_kernel *kernel = NULL;
    write_json(faulty_kernels[_i].text);
    assert_refused(fasst_kernel_load("f.json", &kernel, &test_error), faulty_kernels[_i].message);
    ck_assert_ptr_null(kernel);
}
END_TEST

static const faulty_file faulty_banks[] = {
    {BANK(""), "0 entries"},
    {BANK("{" PLACE "'scan': [0]}"), "entry 0: an entry has either rotations or a matrix"},
    {BANK("{" PLACE "'rotations': []}, {" PLACE "'rotations': []}"), "entry 1: entry 0 has the same"},
    {BANK("{" PLACE "'scan': [5, 5], 'rotations': []}"), "scan[1]: position 5"},
    {BANK("{" PLACE "'scan': [64], 'rotations': []}"), "scan[0]: 64 is outside 0 to 63"},
    {BANK("{'block_size': 12, 'mode': 0, 'primary': 0, 'rotations': []}"),
     "block_size 12 is not 8, 16 or 32"},
    {BANK("{'block_size': 8, 'mode': 'D136', 'primary': 0}"), "did you mean \"D135\"?"},
    {BANK("{'matrix': [[1, 0], [0]]}"), "matrix[1]: expected a list of 2 numbers"},
    {BANK("{'matrix': [[127, 0]]}"), "orthonormal"},
};

START_TEST(a_faulty_bank_is_refused) {
    fasst_kernel_set *kernels = NULL;
    write_json(faulty_banks[_i].text);
    assert_refused(fasst_kernel_set_load("f.json", &kernels, &test_error), faulty_banks[_i].message);
    ck_assert_ptr_null(kernels);
}
END_TEST

START_TEST(a_bank_completes_its_scan_and_reads_back) {
    fasst_kernel_set *kernels = NULL, *loaded = NULL;
    write_json(BANK("{'matrix': [[0.6, 0.8]]}, {" PLACE "'scan': [9, 0], 'rotations': [[1, 0, 0.25]]}"));
    assert_ok(fasst_kernel_set_load("f.json", &kernels, &test_error));
    assert_ok(fasst_kernel_set_save("g.json", kernels, &test_error));
    assert_ok(fasst_kernel_set_load("g.json", &loaded, &test_error));
    const uint16_t scan[] = {9, 0, 8, 1, 16, 2, 24, 17};
    ck_assert_mem_eq(loaded->entries[1].scan, scan, sizeof scan);
    ck_assert_int_eq(fasst_kernel_set_find(loaded, 8, 4, FASST_ADST), 1);
    ck_assert_int_eq(fasst_kernel_set_find(loaded, 8, 4, FASST_DCT), -1);
    ck_assert(loaded->entries[0].matrix_rows == 1 && loaded->entries[0].matrix[1] == 0.8);
    ck_assert_uint_eq(fasst_kernel_set_checksum(loaded), fasst_kernel_set_checksum(kernels));
    loaded->entries[1].kernel->rotations[0].theta = 0.26;
    ck_assert_uint_ne(fasst_kernel_set_checksum(loaded), fasst_kernel_set_checksum(kernels));
    fasst_kernel_set_free(kernels);
    fasst_kernel_set_free(loaded);
}
END_TEST

START_TEST(the_checksum_follows_the_manual) {
    static const char bytes[] = "\2\0\0\0\1\0\0\0"                         /* size, count */
                                "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\1\0\0\0" /* place, matrix rows, rotations */
                                "\1\0\0\0\0\0\0\0\0\0\0\0\0\0\xf0\x3f"     /* m, n, 1.0 */
                                "\0\0\0\0\1\0\0\0";                        /* order */
    fasst_kernel_set *kernels = NULL;
    write_json(BANK("{'name': 'any', 'rotations': [[1, 0, 1]]}"));
    assert_ok(fasst_kernel_set_load("f.json", &kernels, &test_error));
    ck_assert_uint_eq(fasst_kernel_set_checksum(kernels), XXH64(bytes, sizeof bytes - 1, 0));
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(settings_change_only_what_is_named) {
    fasst_config settings = settings_from("angle_bits=6"), loaded = fasst_config_default();
    write_json("{'rotator': 'Lifting', 'coef_bits': 7.0, 'frac_bits': '1'}");
    assert_ok(fasst_config_load("f.json", &settings, &test_error));
    ck_assert(settings.rotator == FASST_LIFTING && settings.coef_bits == 7 && settings.frac_bits == 1);
    ck_assert(settings.angle_bits == 6 && settings.data_bits == 16);
    assert_ok(fasst_config_save("g.json", &settings, &test_error));
    assert_contains(read_text("g.json"), "\"version\": 1");
    assert_ok(fasst_config_load("g.json", &loaded, &test_error));
    ck_assert_mem_eq(&loaded, &settings, sizeof settings);
}
END_TEST

static const faulty_file faulty_settings[] = {
    {"{'data_bits': 9, 'coeff_bits': 8}",
     "f.json: unknown setting \"coeff_bits\"; did you mean \"coef_bits\"?"},
    {"{'iterations': 8}", "did you mean \"cordic_iterations\"?"},
    {"{'gaurd_bits': 1}", "did you mean \"guard_bits\"?"},
    {"{'rounding': 'half_even'}", "did you mean \"half-even\"?"},
    {"{'data_bits': 25}", "data_bits is 25, outside its range of 8 to 24"},
    {"{'data_bits': 12.5}", "not a whole number"},
    {"{'data_bits': true}", "not a whole number"},
    {"{'version': 2}", "version"},
};

START_TEST(faulty_settings_change_nothing) {
    fasst_config settings = fasst_config_default();
    write_json(faulty_settings[_i].text);
    assert_refused(fasst_config_load("f.json", &settings, &test_error), faulty_settings[_i].message);
    ck_assert_int_eq(settings.data_bits, 16);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_saved_kernel_reads_back_exactly);
    tcase_add_loop_test(tests, a_kernel_edited_by_hand, 0, 2);
    tcase_add_loop_test(tests, a_faulty_kernel_is_refused, 0, sizeof faulty_kernels / sizeof *faulty_kernels);
    tcase_add_loop_test(tests, a_faulty_bank_is_refused, 0, sizeof faulty_banks / sizeof *faulty_banks);
    tcase_add_test(tests, a_bank_completes_its_scan_and_reads_back);
    tcase_add_test(tests, the_checksum_follows_the_manual);
    tcase_add_test(tests, settings_change_only_what_is_named);
    tcase_add_loop_test(tests, faulty_settings_change_nothing, 0,
                        sizeof faulty_settings / sizeof *faulty_settings);
}
