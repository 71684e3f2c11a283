#include "support/tables/npy.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void write_npy(int version, const char *header, const void *values, size_t size) {
    FILE *stream = fopen("a.npy", "wb");
    const size_t length = strlen(header);
    fprintf(stream, "\x93NUMPY%c%c%c%c", version, 0, (int)(length & 255), (int)(length >> 8));
    if (version > 1)
        fprintf(stream, "%c%c", 0, 0);
    fputs(header, stream);
    fwrite(values, 1, size, stream);
    fclose(stream);
}

/* Little-endian bytes, worked by hand. */
static const struct {
    const char *type, *bytes;
    size_t size;
    float value;
} numbers[] = {
    {"b1", "\x01", 1, 1},
    {"i1", "\x80", 1, -128},
    {"u1", "\x80", 1, 128},
    {"i2", "\x01\xff", 2, -255},
    {"u2", "\x01\xff", 2, 65281},
    {"i4", "\xfe\xff\xfe\xff", 4, -65538},
    {"u4", "\x00\x00\x00\x80", 4, 0x1p31F},
    {"i8", "\xfd\xff\xff\xff\xff\xff\xff\xff", 8, -3},
    {"i8", "\x00\x00\x00\x00\x00\x00\x00\x80", 8, -0x1p63F},
    {"u8", "\x00\x00\x00\x00\x00\x00\x00\x80", 8, 0x1p63F},
    {"f2", "\x80\xc5", 2, -5.5F},
    {"f2", "\x01\x00", 2, 0x1p-24F},
    {"f2", "\x00\xfc", 2, -INFINITY},
    {"f4", "\x00\x00\xb0\xc0", 4, -5.5F},
    {"f8", "\x00\x00\x00\x00\x00\x00\x16\xc0", 8, -5.5F},
    {"f8", "\x00\x00\x00\x00\x00\x00\xe0\x7f", 8, INFINITY},
    {"f16", "\x00\x00\x00\x00\x00\x00\x00\xb0\x01\xc0padded", 16, -5.5F},
};

START_TEST(reads_every_type_in_both_byte_orders_and_every_version) {
    for (size_t i = 0; i < 2 * sizeof numbers / sizeof *numbers; i++) {
        const size_t size = numbers[i / 2].size, is_big = i % 2;
        char header[128], bytes[16];
        for (size_t b = 0; b < size; b++)
            bytes[b] = numbers[i / 2].bytes[is_big ? size - 1 - b : b];
        snprintf(header, sizeof header, "{'descr': '%c%s', 'fortran_order': False, 'shape': (1,), }\n",
                 size == 1 ? '|' : "<>"[is_big], numbers[i / 2].type);
        write_npy(1 + (int)(i % 3), header, bytes, size);
        fasst_array array;
        assert_ok(fasst_npy_read("a.npy", &array, &test_error));
        ck_assert_msg(array.count == 1 && array.values[0] == numbers[i / 2].value, "%s", header);
        free(array.values);
    }
}
END_TEST

START_TEST(fortran_order_comes_back_in_c_order) {
    /* Element (i, j, k) is 100 i + 10 j + k. */
    const uint8_t values[] = {0, 100, 10, 110, 20, 120, 1, 101, 11, 111, 21, 121};
    write_npy(1, "{\"shape\":(2L,3L,2L),\"fortran_order\":True,\"descr\":\"|u1\"}", values, sizeof values);
    fasst_array array;
    assert_ok(fasst_npy_read("a.npy", &array, &test_error));
    ck_assert(array.rank == 3 && array.shape[1] == 3 && array.count == 12);
    for (int i = 0; i < 12; i++)
        ck_assert_int_eq((int)array.values[i], 100 * (i / 6) + 10 * (i / 2 % 3) + i % 2);
    free(array.values);
}
END_TEST

START_TEST(refuses_a_bad_file_and_says_why) {
    static const char *const cases[][3] = {
        {"'<c8'", "(1,)", "type '<c8' is not"},
        {"'|O'", "(1,)", "type '|O' is not"},
        {"[('a', '<i2')]", "(1,)", "records"},
        {"'<i2'", "(3,)", "promises 6 bytes of values, but 4 follow"},
        {"'<i2'", "(1,)", "promises 2 bytes of values, but 4 follow"},
        {"'<i2'", "(100000000000, 8)", "but 4 follow"},
        {"'<i2'", "(4294967296, 4294967296)", "too large"},
        {"'<i2'", "(-2,)", "whole numbers"},
        {"'<i2'", "(1,1,1,1,1,1,1,1,2)", "more than 8 dimensions"},
    };
    fasst_array array;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char header[128];
        snprintf(header, sizeof header, "{'descr': %s, 'fortran_order': False, 'shape': %s}", cases[i][0],
                 cases[i][1]);
        write_npy(1, header, "abcd", 4);
        assert_refused(fasst_npy_read("a.npy", &array, &test_error), cases[i][2]);
        assert_contains(test_error.message, "a.npy: ");
    }
    write_npy(4, "{}", "", 0);
    assert_refused(fasst_npy_read("a.npy", &array, &test_error), "version 4");
    write_npy(1, "{'descr': '<i2'}", "", 0);
    assert_refused(fasst_npy_read("a.npy", &array, &test_error), "no 'fortran_order'");
    write_bytes("a.npy", "\x93NUMPY\x01\x00\x40\x00{", 11);
    assert_refused(fasst_npy_read("a.npy", &array, &test_error), "ends inside its header");
    write_text("a.npy", "1,2,3,4,5,6\n");
    assert_refused(fasst_npy_read("a.npy", &array, &test_error), "not an NPY or NPZ file");
}
END_TEST

START_TEST(writes_the_bytes_that_numpy_does) {
    FILE *stream = fopen("a.npy", "wb");
    fasst_npy_write_header(stream, 1, 2, 2);
    fasst_npy_write_values(stream, (const int16_t[]){1, -2, 300, -32768}, 4);
    fclose(stream);
    char header[128];
    snprintf(header, sizeof header, "%-117s\n",
             "{'descr': '<i2', 'fortran_order': False, 'shape': (1, 2, 2), }");
    expect_exit(0, "mv a.npy ours.npy");
    write_npy(1, header, "\x01\x00\xfe\xff\x2c\x01\x00\x80", 8);
    expect_exit(0, "cmp a.npy ours.npy");
}
END_TEST

START_TEST(reads_archives_and_pipes_exactly) {
    expect_exit(0, "cp \"$FASST_SOURCE_DIR\"/tests/io/stored/arrays/* . && chmod u+w *");
    static const char *const paths[] = {"a.npy", "stored.npz", "packed.npz", "two.npz:second"};
    for (size_t i = 0; i < 7; i++) {
        char command[64], piped[32];
        snprintf(command, sizeof command, "cat %s", paths[i % 4]);
        FILE *pipe = i < 4 ? NULL : popen(command, "r");
        snprintf(piped, sizeof piped, "/dev/fd/%d", pipe ? fileno(pipe) : 0);
        fasst_array array;
        assert_ok(fasst_npy_read_exact(pipe ? piped : paths[i], &array, &test_error));
        ck_assert(array.rank == 3 && array.shape[2] == 4 && array.count == 24);
        for (int at = 0; at < 24; at++)
            ck_assert(array.exact[at] == at - 0x1p40);
        free(array.exact);
        ck_assert(!pipe || pclose(pipe) == 0);
    }
    fasst_array array;
    expect_exit(0, "head -c -30 packed.npz >cut; printf x | dd of=stored.npz bs=1 seek=250 conv=notrunc");
    assert_refused(fasst_npy_read("two.npz", &array, &test_error), "holds 2 arrays (first, second)");
    assert_refused(fasst_npy_read("two.npz:third", &array, &test_error), "no array \"third\"");
    assert_refused(fasst_npy_read("cut", &array, &test_error), "cut: the NPZ archive is damaged");
    assert_refused(fasst_npy_read("stored.npz", &array, &test_error), "damaged");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, reads_archives_and_pipes_exactly);
    tcase_add_test(tests, reads_every_type_in_both_byte_orders_and_every_version);
    tcase_add_test(tests, fortran_order_comes_back_in_c_order);
    tcase_add_test(tests, refuses_a_bad_file_and_says_why);
    tcase_add_test(tests, writes_the_bytes_that_numpy_does);
}
