/* Whole trainings, on residuals with a planted cascade. */
#include "planted.h"

#include <math.h>

/* The entries of the first three modes, after the DCT. */
enum { DC = 0, V = 2, H = 4 };

static double recovery_by(fasst_train_options options, int entry, bool is_transposed) {
    fasst_kernel_set *kernels = train(options);
    const double match = recovery(kernels, entry, is_transposed);
    fasst_kernel_set_free(kernels);
    return match;
}

static int rotations_of(const fasst_kernel_set *kernels, int entry) {
    return kernels->entries[entry].kernel->rotation_count;
}

static double distance_from_orthonormal(const fasst_entry *entry) {
    double rows[FASST_TAPS * FASST_TAPS], worst = 0;
    const int count = entry_rows(entry, rows);
    for (int a = 0; a < count; a++)
        for (int b = 0; b <= a; b++) {
            double product = a == b ? -1 : 0;
            for (int i = 0; i < FASST_TAPS; i++)
                product += rows[a * FASST_TAPS + i] * rows[b * FASST_TAPS + i];
            worst = fabs(product) <= worst ? worst : fabs(product);
        }
    return worst;
}

START_TEST(every_method_finds_the_planted_transform) {
    const fasst_method method = (fasst_method)_i;
    const int limit = method == FASST_METHOD_PAPER ? 200 : 40;
    plant((planting){.blocks = 1200, .turn = 1});
    fasst_kernel_set *kernels = train(options_for(method, limit));
    const fasst_entry *entry = &kernels->entries[DC];
    ck_assert_int_eq(kernels->count, 24);
    ck_assert_double_gt(recovery(kernels, DC, false), 0.97);
    ck_assert_double_lt(distance_from_orthonormal(entry), 1e-7);
    if (fasst_method_is_cascade(method))
        ck_assert_int_le(rotations_of(kernels, DC), limit);
    else
        ck_assert_int_eq(entry->matrix_rows,
                         method == FASST_METHOD_CUT_KLT || method == FASST_METHOD_CUT_SOT ? 32 : 48);
    /* The loudest source comes out first; the cascade leaves cos 0.5 cos 0.35 of it in the DC coefficient. */
    double rows[FASST_TAPS * FASST_TAPS];
    entry_rows(entry, rows);
    ck_assert_int_eq(entry->scan[0], 0);
    ck_assert_double_eq_tol(fabs(rows[0]), cos(0.5) * cos(0.35), 0.05);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(as_many_rotations_as_were_planted_are_enough) {
    const fasst_method method = _i ? FASST_METHOD_LAYERED : FASST_METHOD_FASST;
    plant((planting){.blocks = 1200, .turn = 1});
    ck_assert_double_gt(recovery_by(options_for(method, PLANTED_ROTATIONS), DC, false), 0.995);
    ck_assert_double_lt(recovery_by(options_for(method, PLANTED_ROTATIONS - 1), DC, false), 0.96);
}
END_TEST

START_TEST(levelling_keeps_loud_blocks_from_deciding) {
    plant((planting){.blocks = 1200, .turn = 1, .loud_blocks = 60});
    fasst_train_options options = options_for(FASST_METHOD_KLT, 0);
    options.level = _i;
    fasst_kernel_set *kernels = train(options);
    /* The loudest source's row, where the sign of the angle on (0, 4) shows. */
    const fasst_entry *entry = &kernels->entries[DC];
    int partner = 0;
    while (entry->scan[partner] != 8 + 1)
        partner++;
    ck_assert_int_eq(entry->scan[0], 0);
    ck_assert_double_eq_tol(entry->matrix[partner] / entry->matrix[0], options.level ? -tan(0.5) : tan(0.5),
                            0.2);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(a_mode_learns_from_its_mirror) {
    plant((planting){.mode = 1, .blocks = 1200, .turn = 1});
    fasst_train_options options = options_for(FASST_METHOD_KLT_GR, 16);
    ck_assert_double_lt(recovery_by(options, H, true), 0.9);
    options.mirror = true;
    ck_assert_double_gt(recovery_by(options, H, true), 0.95);
}
END_TEST

START_TEST(a_size_learns_from_its_neighbour) {
    plant((planting){.side = 16, .blocks = 1200, .turn = 1});
    plant((planting){.side = 32, .blocks = 60, .turn = 0.3});
    fasst_train_options options = options_for(FASST_METHOD_KLT_GR, 16);
    options.block_size = 32;
    ck_assert_double_lt(recovery_by(options, DC, false), 0.93);
    options.borrow = 1;
    ck_assert_double_gt(recovery_by(options, DC, false), 0.97);
}
END_TEST

START_TEST(angles_are_fitted_on_the_grid) {
    plant((planting){.blocks = 600, .turn = 1});
    fasst_train_options options = options_for((fasst_method)_i, _i == FASST_METHOD_PAPER ? 200 : 24);
    options.angle_bits = 6;
    fasst_kernel_set *kernels = train(options);
    for (int j = 0; j < rotations_of(kernels, DC); j++) {
        const double code = kernels->entries[DC].kernel->rotations[j].theta * 64 / (2 * M_PI);
        ck_assert_msg(fabs(code - round(code)) < 1e-9 && fabs(code) > 0.5, "rotation %d has code %g", j,
                      code);
    }
    ck_assert_double_gt(recovery(kernels, DC, false), 0.95);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(tau_gives_more_rotations_where_more_is_left_to_do) {
    plant((planting){.mode = 0, .blocks = 400, .turn = 1});
    plant((planting){.mode = 1, .blocks = 400, .turn = 0.1});
    fasst_train_options options = options_for((fasst_method)_i, 100);
    options.tau = 0.15;
    fasst_kernel_set *coarse = train(options);
    options.tau = 0.003;
    fasst_kernel_set *fine = train(options);
    ck_assert_int_gt(rotations_of(coarse, DC), rotations_of(coarse, V));
    ck_assert_int_gt(rotations_of(fine, V), rotations_of(coarse, V));
    ck_assert_int_lt(rotations_of(fine, DC), 99);
    fasst_kernel_set_free(coarse);
    fasst_kernel_set_free(fine);
}
END_TEST

START_TEST(a_budget_goes_to_the_kernels_that_gain) {
    plant((planting){.mode = 0, .blocks = 400, .turn = 1});
    plant((planting){.mode = 1, .blocks = 400, .turn = 0});
    fasst_train_options options = options_for((fasst_method)_i, 2);
    options.share = true;
    fasst_kernel_set *kernels = train(options);
    int total = 0;
    for (int i = 0; i < kernels->count; i++)
        total += rotations_of(kernels, i);
    ck_assert_int_le(total, 4 * 2);
    ck_assert_int_gt(rotations_of(kernels, DC), rotations_of(kernels, V) + 2);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(layered_keeps_to_its_depth) {
    plant((planting){.blocks = 1200, .turn = 1});
    fasst_train_options options = options_for(FASST_METHOD_LAYERED, 24);
    options.depth = 1 + _i;
    fasst_kernel_set *kernels = train(options);
    for (int i = 0; i < kernels->count; i++)
        ck_assert_int_le(fasst_kernel_depth(kernels->entries[i].kernel), options.depth);
    ck_assert_msg((recovery(kernels, DC, false) > 0.97) == (options.depth > 1), "%g",
                  recovery(kernels, DC, false));
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(the_shipped_banks_keep_to_their_budgets) {
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_shipped(_i ? "small" : "default", &kernels, &test_error));
    ck_assert_int_eq(kernels->count, 72);
    for (int i = 0; i < kernels->count; i++) {
        ck_assert_int_eq(fasst_kernel_set_find(kernels, 8 << i / 24, i / 2 % 12, i % 2), i);
        ck_assert_int_eq(rotations_of(kernels, i), _i ? 32 : 128);
        ck_assert_int_le(fasst_kernel_depth(kernels->entries[i].kernel), _i ? 6 : 12);
    }
    fasst_kernel_set_free(kernels);
}
END_TEST

void add_tests(TCase *tests) {
    enum { END = FASST_METHOD_LAYERED + 1 };
    tcase_add_loop_test(tests, every_method_finds_the_planted_transform, 0, END);
    tcase_add_loop_test(tests, as_many_rotations_as_were_planted_are_enough, 0, 2);
    tcase_add_loop_test(tests, levelling_keeps_loud_blocks_from_deciding, 0, 2);
    tcase_add_test(tests, a_mode_learns_from_its_mirror);
    tcase_add_test(tests, a_size_learns_from_its_neighbour);
    tcase_add_loop_test(tests, angles_are_fitted_on_the_grid, FASST_METHOD_KLT_GR, END);
    tcase_add_loop_test(tests, tau_gives_more_rotations_where_more_is_left_to_do, FASST_METHOD_KLT_GR, END);
    tcase_add_loop_test(tests, a_budget_goes_to_the_kernels_that_gain, FASST_METHOD_KLT_GR, END);
    tcase_add_loop_test(tests, layered_keeps_to_its_depth, 0, 2);
    tcase_add_loop_test(tests, the_shipped_banks_keep_to_their_budgets, 0, 2);
}
