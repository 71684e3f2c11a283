/* Training for hardware, with zeroing, and for a codec's rule. */
#include "planted.h"

#include "ref/train/wiring.h"
#include "support/base/random.h"
#include "support/tables/npy.h"
#include "tests/support/members.h"

#include <fasst/kernel_set.h>
#include <fasst/reference.h>
#include <math.h>

static void assert_spaced(const fasst_kernel *kernel, int spacing) {
    int last[FASST_TAPS] = {0}, close = 0;
    for (int j = 0; j < kernel->rotation_count; j++) {
        int *m = &last[kernel->rotations[j].m], *n = &last[kernel->rotations[j].n];
        close += *m > j || *n > j;
        *m = *n = j + spacing;
    }
    ck_assert_int_eq(close, 0);
}

static void matrix_of(const fasst_kernel *kernel, double *matrix) {
    fasst_reference *reference;
    assert_ok(fasst_reference_create(kernel, FASST_REAL_ANGLES, &reference, &test_error));
    fasst_reference_matrix(reference, FASST_FORWARD, matrix);
    fasst_reference_free(reference);
}

START_TEST(rewiring_keeps_the_transform_and_a_chain_cannot_be_spaced) {
    fasst_kernel *kernel = random_kernel(24, 30, 2);
    double before[24 * 24], after[24 * 24], worst = 0;
    matrix_of(kernel, before);
    fasst_reduce_angles(kernel, false);
    ck_assert(fasst_space_rotations(kernel, 2));
    assert_spaced(kernel, 2);
    matrix_of(kernel, after);
    for (int i = 0; i < 24 * 24; i++)
        worst = fmax(worst, fabs(fabs(after[i]) - fabs(before[i])));
    ck_assert_double_lt(worst, 1e-12);
    for (int j = 0; j < 30; j++) {
        ck_assert_double_le(fabs(kernel->rotations[j].theta), M_PI_4);
        kernel->rotations[j] = (fasst_rotation){0, 1 + j % 20, 0.1};
    }
    ck_assert(!fasst_space_rotations(kernel, 2));
    fasst_kernel_free(kernel);
}
END_TEST

static void assert_for_hardware(const fasst_kernel *kernel, int size, int angle_bits, int spacing) {
    ck_assert_int_eq(kernel->size, size);
    assert_spaced(kernel, spacing);
    double worst = 0;
    for (int j = 0; j < kernel->rotation_count; j++)
        worst = fmax(worst, fabs(remainder(ldexp(kernel->rotations[j].theta, angle_bits - 1) / M_PI, 1)));
    ck_assert_double_lt(worst, 1e-9);
}

static double gain_of(const char *options) {
    return number_at(
        parse_json(expect_exit(0, "fasst eval --residuals r --threads 1 --json %s", options).out), "bd_rate");
}

START_TEST(a_set_for_hardware_keeps_its_limits_and_gains) {
    plant((planting){.blocks = 200, .turn = 1});
    expect_exit(0, "fasst train --residuals r --hold-out 0/2 --rotations 10 --inputs 14 --in-order --spacing "
                   "3 --angle-bits 7 --effort 2 --out a.json");
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_open("a.json", &kernels, &test_error));
    assert_for_hardware(kernels->entries[0].kernel, 14, 7, 3);
    for (int i = 0; i < 14; i++)
        ck_assert_int_eq(kernels->entries[0].kernel->order[i], i);
    fasst_kernel_set_free(kernels);
    ck_assert_double_lt(gain_of("--bank a.json --hold-out 0/2"), -3);
}
END_TEST

START_TEST(compact_is_what_the_manual_says) {
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_open("compact", &kernels, &test_error));
    ck_assert_int_eq(kernels->count, 72);
    for (int i = 0; i < kernels->count; i++) {
        assert_for_hardware(kernels->entries[i].kernel, kernels->size, 8, 2);
        ck_assert_int_le(kernels->entries[i].kernel->rotation_count, 32);
    }
    ck_assert_int_le(kernels->size, 30);
    fasst_kernel_set_free(kernels);
}
END_TEST

/* The planted blocks have eight sources: two outputs cannot hold them, and twelve can. */
START_TEST(zeroing_is_trained_saved_and_coded) {
    plant((planting){.blocks = 200, .turn = 1});
    expect_exit(0,
                "for r in 2 12; do fasst train --residuals r --hold-out 0/2 --method %s --keep $r --out "
                "$r.json || exit; done",
                _i ? "klt" : "layered --rotations 12");
    ck_assert_double_lt(gain_of("--bank 12.json --hold-out 0/2"), -5);
    ck_assert_double_gt(gain_of("--bank 2.json --hold-out 0/2"), -1);
}
END_TEST

enum { BLOCKS = 600, COLUMNS = 9 };
static int16_t labels[BLOCKS][COLUMNS];

static void save_array(const char *path, const int16_t *values, int rows, int columns) {
    FILE *file = fopen(path, "wb");
    fprintf(file, "\x93NUMPY\x01%c\x46%c{'descr':'<i2','fortran_order':False,'shape':(%5d,%5d)}%11s", 0, 0,
            rows, columns, "\n");
    fasst_npy_write_values(file, values, (size_t)rows * (size_t)columns);
    fclose(file);
}

/* 4x4 blocks of one of two patterns, whose signs cancel in a common covariance. Mode H has them transposed.
 */
static void plant_dump(void) {
    static const int places[] = {1, 2, 3, 9, 10, 17};
    static int16_t blocks[BLOCKS][64];
    fasst_random random = fasst_random_start(1, 0);
    for (int i = 0; i < BLOCKS; i++) {
        const int mode = 1 + i % 2, pattern = i / 2 % 2, size = fasst_random_between(&random, 300, 900);
        for (int k = 0; k < 6; k++)
            blocks[i][mode == 1 ? places[k] : places[k] % 8 * 8 + places[k] / 8] =
                (int16_t)((pattern && k % 2 ? -size : size) + fasst_random_between(&random, -150, 150));
        const int16_t label[] = {(int16_t)(i * 10 / BLOCKS), 4, 4, 0, (int16_t)mode, -1, 0, 10, 112};
        for (int k = 0; k < COLUMNS; k++)
            labels[i][k] = label[k];
    }
    expect_exit(0, "mkdir r");
    save_array("r/blocks.npy", (const int16_t *)blocks, BLOCKS, 64);
    save_array("r/labels.npy", (const int16_t *)labels, BLOCKS, COLUMNS);
}

START_TEST(blocks_that_choose_among_kernels_gain_more_than_with_one) {
    plant_dump();
    const char *command = "fasst train --residuals r --hold-out 1/2 --rotations 0 --rotations-16 5";
    const json_t *report =
        parse_json(expect_exit(0, "%s --choices 3 --threads 1 --out three.json --json", command).out);
    ck_assert_double_gt(number_at(report, "held_out.saved_bits"), 10);
    expect_exit(0, "%s --threads 3 --out again.json && cmp three.json again.json", text_at(report, "origin"));
    expect_exit(0, "%s --choices 1 --out one.json", command);
    const json_t *gain = parse_json(
        expect_exit(0, "fasst eval --residuals r --hold-out 1/2 --bank three.json --choices 3 --json").out);
    ck_assert_double_lt(number_at(gain, "bd_rate"),
                        gain_of("--bank one.json --choices 1 --hold-out 1/2") - 3);
    ck_assert_int_eq(integer_at(gain, "interval.pictures"), 5);
    ck_assert_double_eq(number_at(gain, "worst_case.multiplications_per_sample"), 5 * 4 / 16.0);
}
END_TEST

START_TEST(training_improves_on_the_tables_that_it_starts_from) {
    plant_dump();
    const json_t *report =
        parse_json(expect_exit(0, "fasst train --residuals r --hold-out 1/2 --rule vvc --from vvc-seeded "
                                  "--rotations 0 --rotations-16 10 --out a.json --json")
                       .out);
    ck_assert_double_gt(number_at(report, "held_out.saved_bits"),
                        number_at(report, "held_out.saved_bits_at_start") + 5);
    assert_contains(expect_exit(2, "fasst train --residuals r --from vvc-seeded --out a.json").err,
                    "not under AV2's rule");
}
END_TEST

START_TEST(labels_that_do_not_fit_are_refused) {
    static const struct {
        int column, value, rows;
        const char *message;
    } cases[] = {{1, 4, BLOCKS - 1, "599 rows of labels, but blocks.npy has 600"},
                 {1, 12, BLOCKS, "row 7 (from 0): there is no 12x4 block"},
                 {4, 12, BLOCKS, "column 4, the mode, is 12"},
                 {6, 2, BLOCKS, "set -1 does not go with index 2"},
                 {7, 17, BLOCKS, "levels reach 17 scan places"}};
    plant_dump();
    labels[7][cases[_i].column] = (int16_t)cases[_i].value;
    save_array("r/labels.npy", (const int16_t *)labels, cases[_i].rows, COLUMNS);
    assert_contains(expect_exit(2, "fasst train --residuals r --out a.json").err, cases[_i].message);
    if (_i > 0)
        return;
    const int16_t wide[64] = {[6] = 5};
    save_array("r/blocks.npy", wide, 1, 64);
    save_array("r/labels.npy", labels[0], 1, COLUMNS);
    assert_contains(expect_exit(2, "fasst train --residuals r --out a.json").err,
                    "4x4 by its label, but has 5 at column 6");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, rewiring_keeps_the_transform_and_a_chain_cannot_be_spaced);
    tcase_add_test(tests, a_set_for_hardware_keeps_its_limits_and_gains);
    tcase_add_test(tests, compact_is_what_the_manual_says);
    tcase_add_loop_test(tests, zeroing_is_trained_saved_and_coded, 0, 2);
    tcase_add_test(tests, blocks_that_choose_among_kernels_gain_more_than_with_one);
    tcase_add_test(tests, training_improves_on_the_tables_that_it_starts_from);
    tcase_add_loop_test(tests, labels_that_do_not_fit_are_refused, 0, 5);
}
