/* The trainers' steps, each against its definition worked out the slow way. */
#include "planted.h"

#include "model/codec/coefficients.h"
#include "ref/train/angles.h"
#include "ref/train/cascades.h"
#include "ref/train/dense.h"
#include "ref/train/placement.h"
#include "support/base/random.h"

#include <stdlib.h>
#include <string.h>

enum { N = FASST_TAPS, STEPS = 30 };

static fasst_matrix times(fasst_matrix a, fasst_matrix b) {
    fasst_matrix product = {0};
    for (int i = 0; i < N; i++)
        for (int k = 0; k < N; k++)
            for (int j = 0; j < N && a.at[i][k] != 0; j++)
                product.at[i][j] += a.at[i][k] * b.at[k][j];
    return product;
}

static fasst_matrix transposed(fasst_matrix a) {
    fasst_matrix result;
    for (int i = 0; i < N * N; i++)
        result.at[i / N][i % N] = a.at[i % N][i / N];
    return result;
}

/* The product of the paper's G(m, n, theta), from left to right. */
static fasst_matrix product_of(const fasst_rotation *rotations, int count) {
    fasst_matrix product = {0};
    for (int i = 0; i < N; i++)
        product.at[i][i] = 1;
    for (const fasst_rotation *by = rotations; by < rotations + count; by++)
        for (int i = 0; i < N; i++) {
            const double m = product.at[i][by->m], n = product.at[i][by->n];
            product.at[i][by->m] = m * cos(by->theta) - n * sin(by->theta);
            product.at[i][by->n] = m * sin(by->theta) + n * cos(by->theta);
        }
    return product;
}

static double largest_difference(fasst_matrix a, fasst_matrix b) {
    double worst = 0;
    for (int i = 0; i < N * N; i++)
        worst = fmax(worst, fabs(a.at[i / N][i % N] - b.at[i / N][i % N]));
    return worst;
}

static fasst_matrix random_gamma(void) {
    fasst_matrix gamma;
    fasst_random random = fasst_random_start(3, 0);
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            gamma.at[i][j] = (fasst_random_normal(&random) + (i == j)) / (1 + i + j);
    return gamma;
}

START_TEST(algorithm_2_does_what_the_paper_prints) {
    const fasst_matrix gamma = random_gamma();
    fasst_rotation left[STEPS], right[STEPS];
    bool used[N][N] = {{false}};
    ck_assert_int_eq(fasst_factorise(&gamma, 0, STEPS, left, right), STEPS);
    fasst_matrix turned = gamma;
    for (int j = 0; j < STEPS; j++) {
        const fasst_matrix square = times(transposed(turned), turned);
        const int m = left[j].m, n = left[j].n;
        ck_assert(m > n && !used[m][n] && right[j].m == m && right[j].n == n);
        double largest = 0, off = 0, all = 0;
        for (int p = 0; p < N; p++)
            for (int q = 0; q < p; q++)
                largest = fmax(largest, used[p][q] ? 0 : fabs(square.at[p][q]));
        ck_assert_double_eq_tol(fabs(square.at[m][n]), largest, 1e-12);
        used[m][n] = true;
        turned = times(times(transposed(product_of(left, j + 1)), gamma), product_of(right, j + 1));
        ck_assert(fabs(turned.at[m][n]) + fabs(turned.at[n][m]) < 1e-12 &&
                  turned.at[m][m] + turned.at[n][n] >= 0);
        for (int i = 0; i < N * N; i++) {
            off += i / N == i % N ? 0 : pow(turned.at[i / N][i % N], 2);
            all += pow(gamma.at[i / N][i % N], 2);
        }
        fasst_rotation spare[2][STEPS];
        ck_assert_int_eq(fasst_factorise(&gamma, off / all + 1e-12, STEPS, spare[0], spare[1]), j + 1);
    }
}
END_TEST

START_TEST(each_reading_has_the_rotations_that_it_is_charged) {
    const fasst_matrix gamma = random_gamma();
    fasst_rotation left[STEPS], right[STEPS], room[2 * STEPS];
    fasst_kernel kernel = {.size = N, .rotations = room};
    fasst_factorise(&gamma, 0, STEPS, left, right);
    const fasst_matrix v = product_of(right, STEPS), v_ut = times(v, transposed(product_of(left, STEPS)));
    fasst_join_factors(FASST_READING_PRODUCT, left, right, STEPS, &kernel);
    ck_assert_int_eq(kernel.rotation_count, 2 * STEPS - 1);
    ck_assert_double_lt(largest_difference(product_of(room, kernel.rotation_count), v_ut), 1e-12);
    fasst_join_factors(FASST_READING_RIGHT, left, right, STEPS, &kernel);
    ck_assert_double_lt(largest_difference(product_of(room, kernel.rotation_count), v), 1e-12);
    fasst_join_factors(FASST_READING_COLLAPSED, left, right, STEPS, &kernel);
    ck_assert_int_eq(kernel.rotation_count, STEPS);
    for (int j = 0; j < STEPS; j++)
        ck_assert_double_eq(room[j].theta, right[j].theta - left[j].theta);
    ck_assert_double_gt(largest_difference(product_of(room, STEPS), v_ut), 0.01);
}
END_TEST

static double trace_with(const fasst_matrix *gamma, const fasst_kernel *kernel) {
    const fasst_matrix s = product_of(kernel->rotations, kernel->rotation_count);
    double trace = 0;
    for (int i = 0; i < N * N; i++)
        trace += gamma->at[i / N][i % N] * s.at[i % N][i / N];
    return trace;
}

START_TEST(a_coordinate_step_is_the_best_one) {
    const fasst_matrix gamma = random_gamma();
    fasst_kernel *kernel = random_kernel(N, 5, 1);
    double trace = trace_with(&gamma, kernel);
    for (int sweep = 0; sweep < 4; sweep++) {
        fasst_sweep_rotations(&gamma, 0, kernel);
        ck_assert_double_ge(trace_with(&gamma, kernel), trace - 1e-12);
        trace = trace_with(&gamma, kernel);
    }
    double rival = -INFINITY;
    for (int m = 0; m < 12; m++)
        for (int n = 0; n < m; n++)
            for (int angle = 0; angle < 64; angle++) {
                kernel->rotations[4] = (fasst_rotation){m, n, angle * M_PI / 32};
                rival = fmax(rival, trace_with(&gamma, kernel));
            }
    ck_assert(rival <= trace + 1e-12 && rival > trace - 1e-2);
    fasst_kernel_free(kernel);
}
END_TEST

/* Two sparse sources of equal variance have no correlation at any angle, so only the SOT can part them. */
START_TEST(the_sot_finds_sparsity_that_a_covariance_hides) {
    static fasst_sample samples[200];
    for (int i = 0; i < 200; i++) {
        const double angle = 0.3 + i % 2 * M_PI / 2, size = 15 + (i >> 1) % 20;
        samples[i] = (fasst_sample){
            .x = {(float)(size * cos(angle)), (float)(size * sin(angle))}, .weight = 1, .level = 1};
    }
    fasst_matrix transform = product_of(NULL, 0);
    for (int qp = 31; qp >= 26; qp--)
        assert_ok(fasst_fit_sot((fasst_sample_set){200, samples}, qp, &transform, &test_error));
    ck_assert_double_eq_tol(remainder(atan2(transform.at[0][1], transform.at[0][0]), M_PI / 2), 0.3, 1e-3);
}
END_TEST

START_TEST(the_smooth_cost_follows_the_real_coder) {
    enum { QP = 28, TILES = 20 }; /* a step of 16 */
    const fasst_level_rules rules = {.offset = FASST_DEAD_ZONE_OFFSET, .choose_last = true};
    fasst_level_model model;
    fasst_level_model_init(&model);
    fasst_random random = fasst_random_start(5, 0);
    double both = 0, real_squares = 0, smooth_squares = 0;
    for (int tile = 0; tile < TILES; tile++) {
        fasst_tile y;
        float smooth[FASST_TILE], real[FASST_TILE];
        for (int lane = 0; lane < FASST_TILE; lane++) {
            int32_t ticks[N], levels[N];
            double energy = 0;
            for (int i = 0; i < N; i++) {
                y.at[i][lane] = (float)(fasst_random_normal(&random) * (20 + 10 * (lane >> 1)) / (2 + i));
                ticks[i] = (int32_t)lrintf(y.at[i][lane] * FASST_STEP / 16);
                energy += (double)ticks[i] * ticks[i];
            }
            const fasst_level_choice choice = fasst_levels_choose(&model, &rules, ticks, N, levels);
            fasst_levels_write(NULL, &model, levels, choice.length);
            real[lane] = (float)(((double)fasst_level_cost(choice) + energy) / FASST_LAMBDA / FASST_BIT);
        }
        fasst_tile_bits(&y, N, QP, &(fasst_tile_tail){0}, smooth, NULL);
        /* Between two blocks of equal loudness, as between two transforms of one block. */
        for (int lane = 0; lane < FASST_TILE; lane += 2) {
            const double by_real = real[lane] - real[lane + 1], by_smooth = smooth[lane] - smooth[lane + 1];
            both += by_real * by_smooth;
            real_squares += by_real * by_real;
            smooth_squares += by_smooth * by_smooth;
        }
    }
    ck_assert_double_gt(both / sqrt(real_squares * smooth_squares), 0.9);
    ck_assert_double_eq_tol(both / smooth_squares, 1, 0.2);
}
END_TEST

/* The objective on planted blocks, at a kernel of STEPS small rotations with room for one more. */
static fasst_mode_samples gathered;
static fasst_objective objective;
static fasst_survey survey;
static fasst_kernel *start;
static double gradient[STEPS + 1];

static void set_up_objective(void) {
    const fasst_train_options options = options_for(FASST_METHOD_LAYERED, STEPS);
    plant((planting){.blocks = 300, .turn = 1});
    assert_ok(fasst_gather(&options, 8, 0, &gathered, &test_error));
    assert_ok(fasst_objective_init(&objective, &options, gathered.sets[FASST_DCT], &test_error));
    assert_ok(fasst_kernel_create(N, STEPS + 1, &start, &test_error));
    start->rotation_count = STEPS;
    for (int j = 0; j < STEPS; j++)
        start->rotations[j] = (fasst_rotation){j % 11, (j % 11 + 1 + j * 5 % 7) % 12, 0.1 * sin(j + 1)};
    start->order[2] = 3;
    start->order[3] = 2;
    fasst_objective_survey(&objective, start, &survey);
}

static double cost_of(const fasst_kernel *kernel) {
    double unused[STEPS + 1];
    return fasst_objective_cost(&objective, kernel, unused);
}

static double slope_by_differences(int j) {
    const double theta = start->rotations[j].theta, step = 1e-3;
    start->rotations[j].theta = theta + step;
    const double above = cost_of(start);
    start->rotations[j].theta = theta - step;
    const double below = cost_of(start);
    start->rotations[j].theta = theta;
    return (above - below) / (2 * step);
}

START_TEST(slopes_equal_differences_of_the_cost) {
    set_up_objective();
    fasst_objective_cost(&objective, start, gradient);
    for (int j = 0; j < STEPS; j++)
        ck_assert_double_eq_tol(gradient[j], slope_by_differences(j), 0.01 + 0.02 * fabs(gradient[j]));
    start->rotation_count++;
    for (int q = 1; q < 12; q++) {
        start->rotations[STEPS] = (fasst_rotation){start->order[0], start->order[q], 0};
        ck_assert_double_eq_tol(survey.slopes.at[0][q], slope_by_differences(STEPS),
                                0.01 + 0.02 * fabs(survey.slopes.at[0][q]));
    }
}
END_TEST

START_TEST(an_insertion_gains_and_keeps_to_the_depth) {
    set_up_objective();
    const double before = cost_of(start);
    const int depth = fasst_kernel_depth(start);
    ck_assert(fasst_insert_rotation(&survey, depth, 0, start));
    ck_assert_double_lt(cost_of(start), before - 0.005);
    const fasst_matrix product = product_of(start->rotations, STEPS + 1);
    fasst_sort_into_layers(start);
    ck_assert_int_eq(fasst_kernel_depth(start), depth);
    ck_assert_double_lt(largest_difference(product_of(start->rotations, STEPS + 1), product), 1e-12);
}
END_TEST

/* Six equal rotations on one planted pair: each alone would round to nothing. */
START_TEST(fitting_on_the_grid_makes_up_for_each_rounding) {
    set_up_objective();
    int partner = 0;
    while (gathered.scans[FASST_DCT][partner] != 8 + 1)
        partner++;
    start->rotation_count = 6;
    for (int j = 0; j < 6; j++)
        start->rotations[j] = (fasst_rotation){0, partner, 0.5 / 6};
    assert_ok(fasst_fit_grid(&objective, &survey, 5, start, &test_error));
    double codes = 0;
    for (int j = 0; j < 6; j++)
        codes += start->rotations[j].theta * 16 / M_PI;
    ck_assert_double_eq_tol(codes, round(codes), 1e-9);
    ck_assert_double_eq_tol(codes, 0.5 * 16 / M_PI, 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, algorithm_2_does_what_the_paper_prints);
    tcase_add_test(tests, each_reading_has_the_rotations_that_it_is_charged);
    tcase_add_test(tests, a_coordinate_step_is_the_best_one);
    tcase_add_test(tests, the_sot_finds_sparsity_that_a_covariance_hides);
    tcase_add_test(tests, the_smooth_cost_follows_the_real_coder);
    tcase_add_test(tests, slopes_equal_differences_of_the_cost);
    tcase_add_test(tests, an_insertion_gains_and_keeps_to_the_depth);
    tcase_add_test(tests, fitting_on_the_grid_makes_up_for_each_rounding);
}
