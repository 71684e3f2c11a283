/* Blocks of every shape, kernels without keys, and intervals over pictures. */
#include "planted.h"

#include "model/codec/predict.h"
#include "model/files/documents.h"
#include "ref/coding/gain.h"
#include "ref/residuals/real_predict.h"
#include "ref/residuals/real_primary.h"
#include "support/base/random.h"

#include <fasst/files.h>
#include <math.h>

/* A product of two cosines is one coefficient, of the block's energy. */
START_TEST(a_rectangle_has_its_own_frequencies) {
    const fasst_rectangle shape = fasst_shape_at(_i);
    static fasst_real_primary transform;
    float block[FASST_LARGEST_AREA] = {0};
    for (int y = 0; y < shape.height; y++)
        for (int x = 0; x < shape.width; x++)
            block[y * shape.width + x] =
                (float)(cos(M_PI * 3 * (x + 0.5) / shape.width) * cos(M_PI * (y + 0.5) / shape.height));
    fasst_real_primary_init_shape(&transform, shape, FASST_DCT);
    fasst_real_primary_apply(&transform, FASST_FORWARD, block, block);
    ck_assert_double_eq_tol(block[shape.width + 3], sqrt(fasst_area_of(shape)) / 2, 1e-3);
}
END_TEST

/* On a ramp the codec's smoothing of the edge changes nothing. */
START_TEST(the_real_predictor_follows_the_codecs_on_a_square) {
    fasst_edge edge = {.size = 8};
    float line[2 * FASST_REAL_EDGE + 1], real[64], worst = 0;
    uint16_t whole[64];
    for (int i = -FASST_REAL_EDGE; i <= FASST_REAL_EDGE; i++)
        line[FASST_REAL_EDGE + i] = (float)(500 + 7 * i);
    for (int i = -16; i <= 16; i++)
        edge.line[FASST_EDGE_CORNER + i] = (uint16_t)(500 + 7 * i);
    for (int mode = 0; mode < FASST_MODES; mode++) {
        fasst_predict(&edge, mode, whole);
        fasst_real_predict(line + FASST_REAL_EDGE, (fasst_rectangle){8, 8}, mode, real);
        for (int i = 0; i < 64; i++)
            worst = fmaxf(worst, fabsf(real[i] - (float)whole[i]));
    }
    ck_assert_float_lt(worst, 1.1F);
}
END_TEST

/* Tiles of 16x4, each with its own grey, are best coded one by one. */
START_TEST(residuals_of_all_shapes_follow_the_picture_and_can_be_coded) {
    fasst_random random = fasst_random_start(1, 0);
    int greys[18][5];
    for (int i = 0; i < 18 * 5; i++)
        greys[i / 5][i % 5] = fasst_random_between(&random, 0, 240);
    FILE *file = fopen("p.pgm", "wb");
    fputs("P5 70 70 255\n", file);
    for (int i = 0; i < 70 * 70; i++)
        fputc(greys[i / 70 / 4][i % 70 / 16] + fasst_random_between(&random, 0, 15), file);
    fclose(file);
    const json_t *counts = parse_json(
        expect_exit(0, "fasst residuals p.pgm p.pgm p.pgm p.pgm p.pgm --all-shapes --out r --json").out);
    long long tiles = 0;
    for (size_t mode = 0; mode < FASST_MODES; mode++)
        tiles += json_integer_value(json_array_get(member(counts, "by_size_and_mode.16x4"), mode));
    ck_assert_int_gt(3 * tiles, integer_at(counts, "blocks"));
    const json_t *gain = parse_json(expect_exit(0, "fasst eval --residuals r --bank av2-seeded --json").out);
    ck_assert(json_is_true(member(gain, "pooled")));
    ck_assert_int_eq(integer_at(gain, "interval.pictures"), 5);
    ck_assert_double_eq(number_at(gain, "worst_case.multiplications_per_sample"), 15);
    gain = parse_json(expect_exit(0, "fasst eval --residuals r --bank vvc-seeded --json").out);
    ck_assert_double_eq(number_at(gain, "worst_case.multiplications_per_sample"), 8);
}
END_TEST

START_TEST(a_plain_kernel_serves_every_mode_on_the_diagonal_scan) {
    plant_residuals("r", 8, D135, 100, 1);
    fasst_kernel_set *kernels = planted_bank(PLANTED_KERNEL, PLANTED_ROTATIONS);
    assert_ok(fasst_kernel_save("k.json", kernels->entries[0].kernel, &test_error));
    assert_ok(fasst_kernel_set_save("b.json", kernels, &test_error));
    fasst_kernel_set_free(kernels);
    const double alone = number_at(
        parse_json(expect_exit(0, "fasst eval --residuals r --kernel k.json --json").out), "bd_rate");
    ck_assert_double_lt(alone, -1);
    ck_assert_double_eq(
        alone, number_at(parse_json(expect_exit(0, "fasst eval --residuals r --bank b.json --json").out),
                         "bd_rate"));
}
END_TEST

/* Half of 100 equal pictures save 2% of their bytes: a binomial share, whose interval is 1% +- 0.196%. */
START_TEST(the_bootstrap_gives_a_known_interval) {
    static fasst_kernel_set_gain gain = {.size_count = 1, .sizes = {{.shape = {8, 8}}}};
    static fasst_coded_sums pictures[100];
    for (int i = 0; i < 100; i++) {
        pictures[i].blocks = 10;
        for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
            pictures[i].baseline[qp] = (fasst_coded){.bytes = 100 << (6 - qp), .squared_error = 1 << qp};
            pictures[i].coded[qp] =
                (fasst_coded){.bytes = (i % 2 ? 98 : 100) << (6 - qp), .squared_error = 1 << qp};
        }
    }
    assert_ok(fasst_gain_bootstrap(&gain, pictures, 100, &test_error));
    ck_assert_double_eq_tol(gain.interval[0], -1.196, 0.025);
    ck_assert_double_eq_tol(gain.interval[1], -0.804, 0.025);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_rectangle_has_its_own_frequencies, 0, FASST_SHAPES);
    tcase_add_test(tests, the_real_predictor_follows_the_codecs_on_a_square);
    tcase_add_test(tests, residuals_of_all_shapes_follow_the_picture_and_can_be_coded);
    tcase_add_test(tests, a_plain_kernel_serves_every_mode_on_the_diagonal_scan);
    tcase_add_test(tests, the_bootstrap_gives_a_known_interval);
}
