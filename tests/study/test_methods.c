/* The arithmetic behind the tables and pictures of `fasst study`, and what it refuses. */
#include "model/core/kernel_set.h"
#include "planted.h"
#include "ref/study/standing.h"
#include "ref/study/statistics.h"

#include <math.h>
#include <string.h>

START_TEST(standings_worked_by_hand) {
    const fasst_curve_point curve[] = {{100, -1}, {300, -2}, {719, -2.838}, {900, -9}};
    fasst_standing standing = fasst_standing_of(curve, 4, -1.25);
    ck_assert_double_eq_tol(standing.match, 150, 1e-9);
    ck_assert(!standing.match_is_first);
    ck_assert_double_eq_tol(standing.lead, 2.438 - 1.25, 1e-9);

    standing = fasst_standing_of(curve, 2, -2.5);
    ck_assert_double_nan(standing.match);
    ck_assert_double_eq_tol(standing.lead, -0.5, 1e-9);

    standing = fasst_standing_of(curve + 2, 2, -1);
    ck_assert(standing.match == 719 && standing.match_is_first);
    ck_assert_double_nan(standing.lead);
}
END_TEST

static double largest_off_diagonal(const fasst_taps_matrix *matrix) {
    double largest = 0;
    for (int i = 0; i < FASST_TAPS * FASST_TAPS; i++)
        largest = fmax(largest, fabs(matrix->at[i] - (i / FASST_TAPS == i % FASST_TAPS)));
    return largest;
}

START_TEST(the_planted_kernel_removes_the_correlation) {
    plant_residuals("r", 8, 0, 2000, 1);
    fasst_residuals residuals;
    assert_ok(
        fasst_residuals_load("r", 8, 0, (fasst_hold_out){0}, FASST_TRAINING_PART, &residuals, &test_error));
    fasst_kernel_set *kernels = planted_bank(PLANTED_KERNEL, PLANTED_ROTATIONS);
    fasst_taps_matrix matrix, correlation;
    assert_ok(fasst_entry_matrix(kernels->entries, &matrix, &test_error));
    fasst_correlation(&residuals, kernels->entries, NULL, &correlation);
    ck_assert_double_gt(largest_off_diagonal(&correlation), 0.9);
    fasst_correlation(&residuals, kernels->entries, &matrix, &correlation);
    ck_assert_double_lt(largest_off_diagonal(&correlation), 0.15);
    fasst_keep_served(&residuals, kernels->entries, &matrix);
    ck_assert_uint_gt(residuals.count, 1900);
    fasst_kernel_set *other = planted_bank(1, 200);
    assert_ok(fasst_entry_matrix(other->entries, &matrix, &test_error));
    fasst_keep_served(&residuals, other->entries, &matrix);
    ck_assert_uint_lt(residuals.count, 100);
    fasst_kernel_set_free(other);
    fasst_residuals_release(&residuals);
    fasst_kernel_set_free(kernels);
}
END_TEST

/* A quarter turn puts the coefficient of the first horizontal frequency first. */
START_TEST(pictures_worked_by_hand) {
    fasst_rotation turns[] = {{0, 1, M_PI / 2}, {5, 6, 1}};
    fasst_kernel kernel = {.size = FASST_TAPS, .rotation_count = 2, .rotations = turns};
    for (int i = 0; i < FASST_TAPS; i++)
        kernel.order[i] = i;
    fasst_entry entry = {.block_size = 8, .scan = {0, 1}, .kernel = &kernel};
    fasst_scan_complete(entry.scan, 2, 8);
    fasst_taps_matrix matrix;
    assert_ok(fasst_entry_matrix(&entry, &matrix, &test_error));
    ck_assert_double_eq(fasst_non_zero_share(&matrix), 50.0 / (48 * 48));
    double image[64];
    fasst_first_basis(&entry, &matrix, image);
    for (int i = 0; i < 64; i++)
        ck_assert_double_eq_tol(image[i] * image[0], cos(M_PI * (i % 8 + 0.5) / 8) / cos(M_PI / 16), 1e-5);

    float samples[128] = {[0] = 1, [1] = 3, [64] = -2, [65] = -1};
    fasst_variance_map(&(fasst_residuals){.block_size = 8, .count = 2, .samples = samples}, image);
    ck_assert(image[0] == 0.5 && image[1] == 1 && image[2] == 0);
}
END_TEST

START_TEST(refuses_residuals_that_make_no_study) {
    plant_residuals("train", 8, D135, 60, 1);
    plant_residuals("other", 16, D135, 60, 1);
    expect_exit(0, "cp -r train same");
    assert_contains(expect_exit(2, "fasst study --train train --test same --out s").err, "the same blocks");
    assert_contains(expect_exit(2, "fasst study --train train --test other --out s").err,
                    "different block sizes");
    assert_contains(expect_exit(2, "fasst study --train train --test absent --out s").err, "absent");
    ck_assert(!path_exists("s"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, standings_worked_by_hand);
    tcase_add_test(tests, the_planted_kernel_removes_the_correlation);
    tcase_add_test(tests, pictures_worked_by_hand);
    tcase_add_test(tests, refuses_residuals_that_make_no_study);
}
