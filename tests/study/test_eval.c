/* BD-rate, and the experiment behind `fasst eval`. */
#include "planted.h"
#include "ref/coding/experiment.h"

#include "model/files/documents.h"
#include <fasst/reference.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In log2 of the rate, the test curve goes through (0, 0), (1, 1) and (3, 2). PCHIP's slopes there are 7/6,
 * 9/13 and 1/6, and a piece's integral is h (y0 + y1) / 2 + h^2 (m0 - m1) / 12, which sums to 3.5 + 201/936.
 * The anchor is a line with the integral 3. */
START_TEST(bd_rate_worked_by_hand) {
    const fasst_rd_point anchor[] = {{1, 30}, {2, 31.5}, {4, 33}}, test[] = {{4, 33}, {1, 30}, {2, 31}};
    const fasst_bd_rate found = fasst_bd_rate_of(anchor, test, 3);
    ck_assert_double_eq_tol(found.percent, 100 * (exp2(223.0 / 936) - 1), 1e-9);
    ck_assert_double_eq(found.overlap, 1);
    ck_assert_double_eq_tol(fasst_bd_rate_of(test, anchor, 3).percent, 100 * (exp2(-223.0 / 936) - 1), 1e-9);
}
END_TEST

/* One cubic through these points gives +2220%. */
START_TEST(bd_rate_does_not_overshoot) {
    const fasst_rd_point anchor[] = {{100, 30}, {200, 38}, {400, 39.8}, {800, 40}};
    const fasst_rd_point test[] = {{100, 30.1}, {200, 38.1}, {400, 39.9}, {800, 40.05}};
    ck_assert_double_eq_tol(fasst_bd_rate_of(anchor, test, 4).percent, -1.96, 0.005);
    ck_assert(!fasst_poor_overlap(fasst_bd_rate_of(anchor, test, 4)));
}
END_TEST

/* The rate doubles every 3 dB, so a curve that is d dB higher saves 1 - 2^(-d/3) of it. */
START_TEST(bd_rate_of_shifted_curves_tells_their_overlap) {
    const fasst_rd_point anchor[] = {{1, 30}, {2, 33}, {4, 36}, {8, 39}};
    fasst_rd_point test[4];
    for (int shift = 0; shift <= 10; shift++) {
        for (int i = 0; i < 4; i++)
            test[i] = (fasst_rd_point){anchor[i].rate, anchor[i].psnr + shift};
        const fasst_bd_rate found = fasst_bd_rate_of(anchor, test, 4);
        ck_assert(fasst_poor_overlap(found) == (shift > 1));
        ck_assert_double_eq_tol(found.overlap, fmax(0, (9.0 - shift) / (9.0 + shift)), 1e-12);
        if (shift < 9)
            ck_assert_double_eq_tol(found.percent, 100 * (exp2(-shift / 3.0) - 1), 1e-9);
        else
            ck_assert_double_nan(found.percent);
    }
    const fasst_rd_point stuck[] = {{1, 35}, {2, 35}, {0, 36}, {8, INFINITY}};
    ck_assert_double_nan(fasst_bd_rate_of(anchor, stuck, 4).percent);
}
END_TEST

static void save_bank(const char *path, fasst_kernel_set *kernels) {
    assert_ok(fasst_kernel_set_save(path, kernels, &test_error));
    fasst_kernel_set_free(kernels);
}

static void plant(void) {
    plant_residuals("r", 8, D135, 300, 1);
    plant_residuals("r", 8, 0, 100, 2);
    plant_residuals("r", 16, D135, 100, 3);
    save_bank("planted.json", planted_bank(PLANTED_KERNEL, PLANTED_ROTATIONS));
}

static const json_t *eval(const char *options) {
    return parse_json(expect_exit(0, "fasst eval --threads 1 --residuals r --json %s", options).out);
}

static double bd_rate(const char *options) {
    return number_at(eval(options), "bd_rate");
}

/* A flat block of value v has the one DCT coefficient 8 v. */
START_TEST(psnr_and_flags_worked_by_hand) {
    enum { BLOCKS = 800 };
    static int16_t samples[BLOCKS][64];
    for (int i = 0; i < BLOCKS * 64; i++)
        samples[i / 64][i % 64] = (int16_t)(20 + i / 64 % 40);
    write_blocks("r", 8, 0, samples[0], BLOCKS);
    save_bank("useless.json", planted_bank(1, 200));
    const json_t *size = item_in(eval("--plain --bank useless.json"), "sizes", 0);
    ck_assert_double_eq(number_at(size, "secondary_share"), 0);
    for (int qp = 26; qp <= 31; qp++) {
        const json_t *point = item_in(size, "points", (size_t)qp - 26);
        double squared_error = 0;
        for (int block = 0; block < BLOCKS; block++)
            squared_error += pow(remainder(8.0 * samples[block][0], exp2((qp - 4) / 6.0)), 2);
        const double psnr = 10 * log10(255.0 * 255 * 64 * BLOCKS / squared_error);
        ck_assert_double_eq_tol(number_at(point, "baseline_psnr"), psnr, 0.02);
        ck_assert_double_eq_tol(number_at(point, "psnr"), psnr, 0.02);
        /* The second flag: one bit a block. */
        ck_assert_double_eq_tol(number_at(point, "bytes") - number_at(point, "baseline_bytes"), BLOCKS / 8.0,
                                1.5);
    }
}
END_TEST

START_TEST(only_the_planted_kernel_gains) {
    plant();
    save_bank("other.json", planted_bank(PLANTED_KERNEL + 1, PLANTED_ROTATIONS));
    const json_t *result = eval("--bank planted.json");
    const json_t *small = item_in(result, "sizes", 0), *large = item_in(result, "sizes", 1);
    ck_assert_double_lt(number_at(result, "bd_rate"), -15);
    ck_assert_double_eq_tol(number_at(result, "bd_rate"),
                            (number_at(small, "bd_rate") + number_at(large, "bd_rate")) / 2, 1e-9);
    ck_assert_double_gt(number_at(small, "secondary_share"), 0.9);
    ck_assert_double_eq(number_at(item_in(small, "modes", D135), "blocks"), 300);
    ck_assert(json_is_null(json_object_get(item_in(small, "modes", 1), "bd_rate")));
    ck_assert_double_eq(bd_rate("--bank planted.json --size 16"), number_at(large, "bd_rate"));
    ck_assert_double_gt(bd_rate("--bank other.json"), 0);
    ck_assert_double_lt(bd_rate("--bank planted.json --plain --bank-scans"), -15);
    ck_assert(json_equal(result, eval("--bank planted.json --threads 3")));

    ck_assert_double_eq(number_at(result, "multiplications"), 4 * PLANTED_ROTATIONS);
    ck_assert_double_eq(number_at(result, "additions"), 2 * PLANTED_ROTATIONS);
    ck_assert_double_eq(number_at(result, "rom_bits"), 48 * PLANTED_ROTATIONS * (6 + 6 + 8));
}
END_TEST

START_TEST(integers_approach_float_and_short_words_lose) {
    plant();
    const double in_float = bd_rate("--bank planted.json --float --set angle_bits=3");
    ck_assert_double_eq_tol(
        bd_rate("--bank planted.json --set data_bits=22 --set angle_bits=16 --set coef_bits=18"), in_float,
        0.1);
    ck_assert_double_gt(bd_rate("--bank planted.json --set angle_bits=4"), in_float + 3);
    ck_assert_double_gt(bd_rate("--bank planted.json --set data_bits=8 --set frac_bits=0"), in_float + 3);
}
END_TEST

static fasst_kernel_set *dense_bank(int rows) {
    fasst_kernel_set *kernels = planted_bank(PLANTED_KERNEL, PLANTED_ROTATIONS);
    for (fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++) {
        fasst_reference *reference = NULL;
        assert_ok(fasst_reference_create(entry->kernel, FASST_REAL_ANGLES, &reference, &test_error));
        entry->matrix = malloc(sizeof(double[48][48]));
        entry->matrix_rows = rows;
        fasst_reference_matrix(reference, FASST_FORWARD, entry->matrix);
        fasst_reference_free(reference);
        fasst_kernel_free(entry->kernel);
        entry->kernel = NULL;
    }
    return kernels;
}

START_TEST(a_matrix_equals_its_cascade_and_dropped_rows_cost) {
    plant();
    fasst_kernel_set *banks[] = {planted_bank(PLANTED_KERNEL, PLANTED_ROTATIONS), dense_bank(48),
                                 dense_bank(6)};
    fasst_contender contenders[3];
    for (int i = 0; i < 3; i++)
        contenders[i] = (fasst_contender){banks[i], fasst_config_default(), true};
    static fasst_kernel_set_gain gains[3], alone;
    const fasst_experiment experiment = {.residuals = "r"};
    assert_ok(fasst_experiment_run(&experiment, contenders, 3, NULL, gains, &test_error));
    ck_assert_double_eq_tol(gains[1].bd_rate, gains[0].bd_rate, 1e-6);
    ck_assert_double_gt(gains[2].bd_rate, gains[0].bd_rate + 10);
    ck_assert_int_eq(gains[2].complexity.multiplications, 48 * 6 * 48);
    ck_assert_int_eq(gains[2].complexity.additions, 48 * 6 * 47);
    assert_ok(fasst_experiment_run(&experiment, &contenders[2], 1, NULL, &alone, &test_error));
    ck_assert_double_eq(alone.bd_rate, gains[2].bd_rate);
    for (int i = 0; i < 3; i++)
        fasst_kernel_set_free(banks[i]);
}
END_TEST

START_TEST(warns_of_poor_overlap_and_missing_modes) {
    plant();
    const command_result result =
        expect_exit(0, "fasst eval --residuals r --bank planted.json --plain --modes");
    assert_contains(result.err, "8x8, D135: the curves overlap in only");
    assert_contains(result.err, "16x16, DC: no blocks");
    assert_contains(result.out, "with 240.0 multiplications a kernel");
    assert_contains(result.out, "D135           300");
}
END_TEST

START_TEST(refuses_what_gives_no_figure) {
    static int16_t samples[4 * 64];
    write_blocks("zeros", 8, 0, samples, 4);
    write_blocks("empty", 8, 0, samples, 0);
    samples[5] = 30000;
    write_blocks("loud", 8, 0, samples, 4);
    plant_residuals("large", 32, 0, 2, 1);
    save_bank("b.json", planted_bank(1, 1));
    static const char *const cases[][2] = {{"absent", "absent"},
                                           {"zeros", "give no BD-rate"},
                                           {"empty", "no blocks to code"},
                                           {"loud", "30000 cannot come from 8-bit pictures"},
                                           {"large", "no kernel for the 32x32 blocks"},
                                           {"zeros --size 12", "not 4, 8, 16, 32 or 64"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const command_result result = expect_exit(2, "fasst eval --bank b.json --residuals %s", cases[i][0]);
        assert_contains(result.err, cases[i][1]);
        ck_assert_str_eq(result.out, "");
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, bd_rate_worked_by_hand);
    tcase_add_test(tests, bd_rate_does_not_overshoot);
    tcase_add_test(tests, bd_rate_of_shifted_curves_tells_their_overlap);
    tcase_add_test(tests, psnr_and_flags_worked_by_hand);
    tcase_add_test(tests, only_the_planted_kernel_gains);
    tcase_add_test(tests, integers_approach_float_and_short_words_lose);
    tcase_add_test(tests, a_matrix_equals_its_cascade_and_dropped_rows_cost);
    tcase_add_test(tests, warns_of_poor_overlap_and_missing_modes);
    tcase_add_test(tests, refuses_what_gives_no_figure);
}
