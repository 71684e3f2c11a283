/* `fasst factor`, against matrices whose cascades are known and errors that are worked out here. */
#include "ref/factor/factor.h"
#include "ref/factor/turns.h"
#include "tests/support/members.h"
#include "tests/support/suite.h"

#include <fasst/kernel_set.h>
#include <math.h>
#include <stdio.h>

enum { N = 8 };

/* The first rows of the forward transform, by the definition in docs/arithmetic.md. */
static void rows_of(const fasst_kernel *kernel, int rows, double *matrix) {
    for (int column = 0; column < kernel->size; column++) {
        double v[FASST_MAX_SIZE] = {0};
        v[column] = 1;
        for (const fasst_rotation *by = kernel->rotations; by < kernel->rotations + kernel->rotation_count;
             by++) {
            const double x = v[by->m], y = v[by->n];
            v[by->m] = cos(by->theta) * x - sin(by->theta) * y;
            v[by->n] = sin(by->theta) * x + cos(by->theta) * y;
        }
        for (int i = 0; i < rows; i++)
            matrix[i * kernel->size + column] = v[kernel->order[i]];
    }
}

/* Signs count, so this also shows that they were absorbed. */
static double error_of(const fasst_kernel *kernel, int rows, const double *target) {
    double matrix[N * N] = {0}, wrong = 0, whole = 0;
    rows_of(kernel, rows, matrix);
    for (int i = 0; i < rows * N; i++) {
        wrong += pow(matrix[i] - target[i], 2);
        whole += pow(target[i], 2);
    }
    return sqrt(wrong / whole);
}

static void fill_dct(double *matrix) {
    for (int k = 0; k < N; k++)
        for (int i = 0; i < N; i++)
            matrix[k * N + i] = sqrt((k ? 2.0 : 1.0) / N) * cos(M_PI * k * (2 * i + 1) / (2 * N));
}

static fasst_factor_result result;

static fasst_kernel *factor(fasst_factor_target target, fasst_factor_limits limits) {
    fasst_kernel *kernel;
    limits.effort = limits.error > 0 ? 1 : 0.05;
    assert_ok(fasst_factor(&target, &limits, &kernel, &result, &test_error));
    ck_assert_int_le(kernel->rotation_count, limits.rotations);
    return kernel;
}

START_TEST(quarter_turns_change_only_the_signs_that_they_report) {
    fasst_kernel *kernel = random_kernel(N, 20, 3);
    double before[N * N], after[N * N];
    bool negated[N] = {false};
    rows_of(kernel, N, before);
    for (int j = 0; j < 20; j++)
        fasst_take_quarter_turns(kernel, j * 7 % 20, j % 7 - 3, negated);
    rows_of(kernel, N, after);
    for (int i = 0; i < N * N; i++)
        ck_assert_double_eq_tol(negated[i / N] ? -after[i] : after[i], before[i], 1e-12);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(an_error_limit_takes_at_most_one_more_than_a_planted_cascade) {
    fasst_kernel *planted = random_kernel(N, 6, (uint64_t)_i + 1);
    double target[N * N] = {0};
    rows_of(planted, N, target);
    fasst_kernel *kernel = factor((fasst_factor_target){N, N, target, NULL},
                                  (fasst_factor_limits){.rotations = 20, .error = 1e-4});
    ck_assert_int_le(kernel->rotation_count, 7);
    ck_assert_double_lt(result.error, 1e-4);
    fasst_kernel_free(kernel);
    fasst_kernel_free(planted);
}
END_TEST

/* One negated row gives the other determinant, which rotations alone do not have. */
START_TEST(a_rotation_for_each_degree_of_freedom_is_exact_with_its_signs) {
    const int rows = _i < 2 ? N : 3;
    fasst_kernel *planted = random_kernel(N, 200, 5);
    double target[N * N] = {0};
    rows_of(planted, rows, target);
    for (int n = 0; n < N && _i % 2; n++)
        target[n] = -target[n];
    fasst_kernel *kernel = factor((fasst_factor_target){rows, N, target, NULL},
                                  (fasst_factor_limits){.rotations = rows == N ? 28 : 18});
    ck_assert_double_lt(error_of(kernel, rows, target), 1e-6);
    fasst_kernel_free(kernel);
    fasst_kernel_free(planted);
}
END_TEST

START_TEST(depth_is_kept_and_weights_favour_the_loud_row) {
    double target[N * N], weights[N * N] = {0}, first_row_errors[2];
    fill_dct(target);
    for (int i = 0; i < N; i++)
        weights[i * N + i] = i ? 1 : 1000;
    for (int weighed = 0; weighed < 2; weighed++) {
        fasst_kernel *kernel = factor((fasst_factor_target){N, N, target, weighed ? weights : NULL},
                                      (fasst_factor_limits){.rotations = 8, .depth = weighed ? 0 : 2});
        ck_assert(weighed || fasst_kernel_depth(kernel) <= 2);
        ck_assert_double_eq_tol(result.error, error_of(kernel, N, target), 1e-9);
        first_row_errors[weighed] = error_of(kernel, 1, target);
        fasst_kernel_free(kernel);
    }
    ck_assert(first_row_errors[0] > 0.5 && first_row_errors[1] < 0.05);
}
END_TEST

/* HEVC's scale, 64 times the root of 8, is no power of two. */
START_TEST(an_integer_matrix_is_taken_at_its_own_scale) {
    double target[N * N] = {0};
    fill_dct(target);
    FILE *file = fopen("m.csv", "w");
    for (int i = 0; i < 5 * N; i++)
        fprintf(file, "%.0f%s", target[i] * 64 * sqrt(N), (i + 1) % N ? ", " : "\r\n");
    fclose(file);
    const command_result run = expect_exit(
        0, "fasst factor --matrix m.csv --rotations 10 --effort 0.1 --out b.json --chart c.svg --json");
    assert_contains(run.err, "taken as 181");
    assert_contains(read_text("c.svg"), "5x8");
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_open("b.json", &kernels, &test_error));
    ck_assert_int_eq(kernels->entries[0].keep, 5);
    ck_assert_double_eq_tol(number_at(parse_json(run.out), "entries.0.error"),
                            error_of(kernels->entries[0].kernel, 5, target), 0.005);
    fasst_kernel_set_free(kernels);
    assert_contains(expect_exit(1, "fasst factor --matrix m.csv --rotations 3 --error 0.01 --out b.json").err,
                    "miss --error");
    write_text("x.csv", "9 0 0 0 0 0 0 1\n3 3 3 3 3 3 3 3\n");
    ck_assert_double_gt(
        number_at(parse_json(
                      expect_exit(
                          0, "fasst factor --matrix m.csv --coefficients x.csv --depth 1 --out b.json --json")
                          .out),
                  "entries.0.weighted_error"),
        0);
}
END_TEST

START_TEST(a_whole_set_keeps_its_keys_on_any_number_of_threads) {
    const char *command = "fasst factor --bank vvc-seeded --rotations 12 --rotations-16 5 --effort 0.002";
    assert_contains(expect_exit(0, "%s --threads 1 --out a.json", command).out, "NOT bit-exact with VVC");
    const json_t *report =
        parse_json(expect_exit(0, "%s --threads 3 --out b.json --json && cmp a.json b.json", command).out);
    ck_assert_str_eq(text_at(report, "entries.31.name"), "n48r16/3/2");
    ck_assert_int_eq(integer_at(report, "entries.31.rotations"), 12);
    ck_assert_int_eq(integer_at(report, "entries.0.rotations"), 5);
}
END_TEST

START_TEST(a_matrix_that_no_cascade_resembles_is_refused) {
    static const char *const cases[][2] = {{"1,0,0\n1,0.1,0\n", "rows 0 and 1 (from 0) have the product"},
                                           {"9,0,0\n0,1,0\n", "far from orthonormal"},
                                           {"0,0\n0,0\n", "all zeros"},
                                           {"1,0\n0,1\n0,0\n", "must be transposed"},
                                           {"1,0\n0,1,0\n", "m.csv"},
                                           {"", "no row of numbers"}};
    write_text("m.csv", cases[_i][0]);
    assert_contains(expect_exit(2, "fasst factor --matrix m.csv --rotations 4 --out b.json").err,
                    cases[_i][1]);
    ck_assert(!path_exists("b.json"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, quarter_turns_change_only_the_signs_that_they_report);
    tcase_add_loop_test(tests, an_error_limit_takes_at_most_one_more_than_a_planted_cascade, 0, 3);
    tcase_add_loop_test(tests, a_rotation_for_each_degree_of_freedom_is_exact_with_its_signs, 0, 4);
    tcase_add_test(tests, depth_is_kept_and_weights_favour_the_loud_row);
    tcase_add_test(tests, an_integer_matrix_is_taken_at_its_own_scale);
    tcase_add_test(tests, a_whole_set_keeps_its_keys_on_any_number_of_threads);
    tcase_add_loop_test(tests, a_matrix_that_no_cascade_resembles_is_refused, 0, 6);
}
