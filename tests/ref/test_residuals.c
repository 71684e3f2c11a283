#include "ref/residuals/real_primary.h"
#include "ref/residuals/residuals.h"
#include "support/tables/npy.h"
#include "tests/support/suite.h"

#include <math.h>

/* Block b holds b - 100 + i at position i. */
static void write_counting_npy(const char *path, int blocks, int side) {
    expect_exit(0, "mkdir -p r/8x8 r/32x32");
    FILE *stream = fopen(path, "wb");
    fasst_npy_write_header(stream, (size_t)blocks, side, side);
    for (int i = 0; i < blocks * side * side; i++)
        fasst_npy_write_values(stream, &(int16_t){(int16_t)(i / (side * side) - 100 + i % (side * side))}, 1);
    fclose(stream);
}

static fasst_status load(int mode, fasst_residuals *residuals) {
    return fasst_residuals_load("r", 8, mode, (fasst_hold_out){0}, FASST_TRAINING_PART, residuals,
                                &test_error);
}

START_TEST(csv_and_npy_give_the_same_blocks) {
    write_counting_npy("r/8x8/mode00.npy", 70, 8);
    expect_exit(0, "for b in {-100..-31}; do seq -s, $b $((b + 63)); done > r/8x8/mode11.csv");
    for (int mode = 0; mode < FASST_MODES; mode++) {
        fasst_residuals residuals;
        assert_ok(load(mode, &residuals));
        ck_assert_uint_eq(residuals.count, mode == 0 || mode == 11 ? 70 : 0);
        int wrong = 0;
        for (int i = 0; i < (int)residuals.count * 64; i++)
            wrong += (int)residuals.samples[i] != i / 64 - 100 + i % 64;
        ck_assert_int_eq(wrong, 0);
        fasst_residuals_release(&residuals);
    }
}
END_TEST

START_TEST(a_held_out_run_and_the_rest_make_up_the_file) {
    write_counting_npy("r/8x8/mode00.npy", 10, 8);
    const int held_blocks[] = {3, 4, 5}, other_blocks[] = {0, 1, 2, 6, 7, 8, 9};
    fasst_residuals held, rest;
    assert_ok(
        fasst_residuals_load("r", 8, 0, (fasst_hold_out){1, 3}, FASST_HELD_OUT_PART, &held, &test_error));
    assert_ok(
        fasst_residuals_load("r", 8, 0, (fasst_hold_out){1, 3}, FASST_TRAINING_PART, &rest, &test_error));
    ck_assert(held.count == 3 && rest.count == 7);
    for (size_t b = 0; b < held.count; b++)
        ck_assert_int_eq((int)held.samples[b * 64], held_blocks[b] - 100);
    for (size_t b = 0; b < rest.count; b++)
        ck_assert_int_eq((int)rest.samples[b * 64], other_blocks[b] - 100);
    fasst_residuals_release(&held);
    fasst_residuals_release(&rest);
    assert_refused(
        fasst_residuals_load("r", 8, 0, (fasst_hold_out){0, 1}, FASST_HELD_OUT_PART, &held, &test_error),
        "N from 2");
}
END_TEST

START_TEST(finds_the_sizes_and_refuses_a_misnamed_file) {
    int sizes[FASST_BLOCK_SIZES], count;
    assert_refused(fasst_residuals_sizes("r", 0, sizes, &count, &test_error), "r: cannot open");
    assert_refused(fasst_residuals_sizes(".", 0, sizes, &count, &test_error), "no residuals here");
    write_counting_npy("r/8x8/mode03.npy", 1, 8);
    write_counting_npy("r/32x32/mode03.npy", 1, 32);
    write_text("r/8x8/notes.txt", "");
    assert_ok(fasst_residuals_sizes("r", 0, sizes, &count, &test_error));
    ck_assert(count == 2 && sizes[0] == 8 && sizes[1] == 32);
    assert_refused(fasst_residuals_sizes("r", 16, sizes, &count, &test_error), "16x16/mode00.npy");
    assert_refused(fasst_residuals_sizes("r", 12, sizes, &count, &test_error), "not 8, 16 or 32");
    write_text("r/8x8/mode4.csv", "");
    assert_refused(fasst_residuals_sizes("r", 0, sizes, &count, &test_error), "mode4.csv: the names are");
}
END_TEST

START_TEST(refuses_blocks_that_cannot_be_residuals) {
    fasst_residuals residuals;
    write_counting_npy("r/8x8/mode00.npy", 2, 16);
    assert_refused(load(0, &residuals), "mode00.npy: the shape is (2, 16, 16), not (blocks, 8, 8)");
    write_text("r/8x8/mode00.csv", "");
    assert_refused(load(0, &residuals), "mode00.csv holds the same mode");
    expect_exit(0, "seq -s, 65500 65563 > r/8x8/mode01.csv; ln -s gone r/8x8/mode02.npy");
    assert_refused(load(1, &residuals), "block 0, row 4, column 4 (from 0): 65536 is not");
    assert_refused(load(2, &residuals), "mode02.npy: cannot");
    /* As half-precision reals, the small negative integers are NaN. */
    write_counting_npy("r/8x8/mode03.npy", 1, 8);
    expect_exit(0, "LC_ALL=C sed -i 's/<i2/<f2/' r/8x8/mode03.npy");
    assert_refused(load(3, &residuals), "mode03.npy: block 0, row 0, column 0 (from 0): NaN");
}
END_TEST

/* A block that is one basis function of the textbook formula has one coefficient, in the right row. */
START_TEST(primary_transforms_pick_out_their_basis_functions) {
    const int side = 8 << _i / 2, primary = _i % 2, row = 1, column = 3;
    float block[32 * 32] = {0}, coefficients[32 * 32] = {0};
    double energy = 0;
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++) {
            const double dct = cos(M_PI * row * (y + 0.5) / side) * cos(M_PI * column * (x + 0.5) / side);
            const double adst = sin(M_PI * (row + 0.5) * (y + 1) / (side + 0.5)) *
                                sin(M_PI * (column + 0.5) * (x + 1) / (side + 0.5));
            block[y * side + x] = (float)(primary == FASST_DCT ? dct : adst);
            energy += pow(block[y * side + x], 2);
        }
    fasst_real_primary transform;
    fasst_real_primary_init(&transform, side, primary);
    fasst_real_primary_apply(&transform, FASST_FORWARD, block, coefficients);
    for (int i = 0; i < side * side; i++)
        ck_assert_double_eq_tol(coefficients[i], i == row * side + column ? sqrt(energy) : 0, 1e-4);
    fasst_real_primary_apply(&transform, FASST_INVERSE, coefficients, coefficients);
    for (int i = 0; i < side * side; i++)
        ck_assert_double_eq_tol(coefficients[i], block[i], 1e-5);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, csv_and_npy_give_the_same_blocks);
    tcase_add_test(tests, a_held_out_run_and_the_rest_make_up_the_file);
    tcase_add_test(tests, finds_the_sizes_and_refuses_a_misnamed_file);
    tcase_add_test(tests, refuses_blocks_that_cannot_be_residuals);
    tcase_add_loop_test(tests, primary_transforms_pick_out_their_basis_functions, 0, 6);
}
