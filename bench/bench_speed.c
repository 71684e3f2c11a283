/* The batch path beside the scalar path, sc_fixed and a dense product. docs/results/speed.md has the method.
 */
#include "model/core/batch_paths.h"
#include "speed/dense.h"
#include "speed/sc_fixed.h"
#include "support/base/random.h"

#include <fasst/batch.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    SIZE = DENSE_COLUMNS,
    ROTATIONS = 128,
    BLOCKS = 1024,
    SC_FIXED_BLOCKS = 16,
    MANY_BLOCKS = 128 * BLOCKS
};
enum { MAX_RUNNERS = 4 + MAX_DENSE_PRODUCTS };

typedef struct workload {
    _Alignas(64) int32_t in[MANY_BLOCKS * SIZE], out[MANY_BLOCKS * SIZE], expected[BLOCKS * SIZE];
    _Alignas(64) int16_t narrow_in[BLOCKS * SIZE], narrow_out[BLOCKS * DENSE_ROWS];
    int16_t narrow_expected[BLOCKS * DENSE_ROWS];
    uint8_t flags[MANY_BLOCKS];
    dense_matrix matrix;
    dense_product products[MAX_DENSE_PRODUCTS];
    fasst_kernel *kernel;
    fasst_plan *plan;
    void *sc_fixed;
} workload;

typedef struct runner {
    const char *name;
    size_t (*run)(workload *work, int choice); /* returns the blocks that it did */
    int choice;
    double best; /* nanoseconds a block */
} runner;

static void require(bool holds, const char *name, const char *what) {
    if (!holds) {
        fprintf(stderr, "bench_speed: %s: %s\n", name, what);
        exit(1);
    }
}

static size_t run_path(workload *work, int path) {
    fasst_apply_batch_on((fasst_batch_path)path, work->plan, FASST_FORWARD, BLOCKS, work->in, work->out,
                         work->flags);
    return BLOCKS;
}

static size_t run_threads(workload *work, int threads) {
    omp_set_num_threads(threads);
    fasst_apply_batch(work->plan, FASST_FORWARD, MANY_BLOCKS, work->in, work->out, work->flags);
    return MANY_BLOCKS;
}

static size_t run_dense(workload *work, int product) {
    work->products[product].run(&work->matrix, BLOCKS, work->narrow_in, work->narrow_out);
    return BLOCKS;
}

#if FASST_HAS_SYSTEMC
static size_t run_sc_fixed(workload *work, int blocks) {
    sc_fixed_forward(work->sc_fixed, (size_t)blocks, SIZE, work->in, work->out);
    return (size_t)blocks;
}
#endif

static void check_answers(workload *work, const runner *entrant) {
    memset(work->out, 0, sizeof work->expected);
    memset(work->narrow_out, 0, sizeof work->narrow_out);
    const size_t done = entrant->run(work, entrant->choice), blocks = done < BLOCKS ? done : BLOCKS;
    require(entrant->run == run_dense
                ? memcmp(work->narrow_out, work->narrow_expected, sizeof work->narrow_out) == 0
                : memcmp(work->out, work->expected, blocks * SIZE * sizeof *work->out) == 0,
            entrant->name, "its words are wrong");
}

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double time_round(workload *work, const runner *entrant, clockid_t clock) {
    const double start = seconds_on(clock);
    double spent;
    size_t blocks = 0;
    do
        blocks += entrant->run(work, entrant->choice);
    while ((spent = seconds_on(clock) - start) < 0.0005);
    return 1e9 * spent / (double)blocks;
}

/* The runners take turns, so that a busy spell slows them all, and each keeps its best round. */
static void race(workload *work, runner *runners, int count, int rounds, clockid_t clock) {
    for (int i = 0; i < count; i++) {
        check_answers(work, &runners[i]);
        runners[i].best = INFINITY;
    }
    for (int round = 0; round < rounds; round++)
        for (int i = 0; i < count; i++)
            runners[i].best = fmin(runners[i].best, time_round(work, &runners[i], clock));
}

static void choose_settings(workload *work, const char *name, const char *value) {
    fasst_config settings = fasst_config_default();
    fasst_error error;
    fasst_plan_free(work->plan);
    require(fasst_config_set(&settings, name, value, &error) == FASST_OK &&
                fasst_plan_of_kernel(work->kernel, &settings, &work->plan, &error) == FASST_OK,
            name, error.message);
    for (size_t i = 0; i < BLOCKS; i++)
        fasst_apply(work->plan, FASST_FORWARD, work->in + i * SIZE, work->expected + i * SIZE, NULL);
}

static void race_paths(workload *work, const char *label) {
    const int count = (int)fasst_batch_fastest_path() + 1;
    runner runners[FASST_BATCH_PATHS] = {0};
    for (int path = 0; path < count; path++)
        runners[path] = (runner){fasst_batch_path_names[path], run_path, path, 0};
    race(work, runners, count, 60, CLOCK_THREAD_CPUTIME_ID);
    printf("%-20s", label);
    for (int path = 0; path < count; path++)
        printf(" %9.1f", runners[path].best);
    printf("  %14.1f\n", runners[0].best / runners[count - 1].best);
}

static void compare_paths(workload *work) {
    static const char *const changes[][2] = {{"rotator", "table"},   {"rotator", "cordic"},
                                             {"rotator", "lifting"}, {"guard_bits", "0"},
                                             {"coef_bits", "14"},    {"rounding", "half-even"}};
    printf("%-20s", "ns a block");
    for (int path = 0; path <= (int)fasst_batch_fastest_path(); path++)
        printf(" %9s", fasst_batch_path_names[path]);
    printf("  scalar/fastest\n");
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        char label[64];
        snprintf(label, sizeof label, "%s=%s", changes[i][0], changes[i][1]);
        choose_settings(work, changes[i][0], changes[i][1]);
        race_paths(work, label);
    }
    work->kernel->rotation_count = 0;
    choose_settings(work, "rotator", "table");
    race_paths(work, "no rotations");
    work->kernel->rotation_count = ROTATIONS;
}

static void compare_rivals(workload *work) {
    runner runners[MAX_RUNNERS] = {{"cascade, batch", run_path, (int)fasst_batch_fastest_path(), 0},
                                   {"cascade, scalar", run_path, FASST_BATCH_SCALAR, 0}};
    int count = 2;
    choose_settings(work, "rotator", "table");
#if FASST_HAS_SYSTEMC
    work->sc_fixed = sc_fixed_create(work->kernel, &work->plan->settings);
    runners[count++] = (runner){"cascade, sc_fixed", run_sc_fixed, SC_FIXED_BLOCKS, 0};
#endif
    for (int i = 0, products = dense_products(work->products); i < products; i++)
        runners[count++] = (runner){work->products[i].name, run_dense, i, 0};
    dense_plainly(&work->matrix, BLOCKS, work->narrow_in, work->narrow_expected);
    race(work, runners, count, 200, CLOCK_THREAD_CPUTIME_ID);
    printf("\n%-34s %10s %10s\n", "default settings", "ns a block", "over batch");
    for (int i = 0; i < count; i++)
        printf("%-34s %10.1f %10.2f\n", runners[i].name, runners[i].best, runners[i].best / runners[0].best);
#if FASST_HAS_SYSTEMC
    sc_fixed_free(work->sc_fixed);
#endif
}

static void compare_threads(workload *work) {
    static const char *const rotators[] = {"table", "cordic", "lifting"};
    runner runners[] = {{"1 thread", run_threads, 1, 0}, {"2 threads", run_threads, 2, 0}};
    printf("\n%-20s %9s %9s %9s\n", "wall ns a block", runners[0].name, runners[1].name, "gain");
    for (int i = 0; i < 3; i++) {
        choose_settings(work, "rotator", rotators[i]);
        race(work, runners, 2, 12, CLOCK_MONOTONIC);
        printf("rotator=%-12s %9.1f %9.1f %9.2f\n", rotators[i], runners[0].best, runners[1].best,
               runners[0].best / runners[1].best);
    }
}

/* A trained kernel's rotations, cut or repeated to 128, on uniform full-scale words. */
static void prepare(workload *work) {
    fasst_kernel_set *kernels;
    fasst_error error;
    require(fasst_kernel_set_shipped("default", &kernels, &error) == FASST_OK &&
                fasst_kernel_create(SIZE, ROTATIONS, &work->kernel, &error) == FASST_OK,
            "the default bank", error.message);
    const fasst_kernel *trained = kernels->entries[0].kernel;
    memcpy(work->kernel->order, trained->order, sizeof trained->order);
    for (int i = 0; i < ROTATIONS; i++)
        work->kernel->rotations[i] = trained->rotations[i % trained->rotation_count];
    fasst_kernel_set_free(kernels);
    fasst_random random = fasst_random_start(1, 0);
    for (int i = 0; i < MANY_BLOCKS * SIZE; i++)
        work->in[i] = (int32_t)fasst_random_word(&random) >> 16;
    for (int i = 0; i < BLOCKS * SIZE; i++)
        work->narrow_in[i] = (int16_t)work->in[i];
    for (int row = 0; row < DENSE_ROWS; row++)
        for (int column = 0; column < DENSE_COLUMNS; column++)
            work->matrix.pairs[column / 2][row][column % 2] = (int16_t)fasst_random_between(&random, -32, 32);
}

int main(void) {
    static workload work;
    prepare(&work);
    compare_paths(&work);
    compare_rivals(&work);
    compare_threads(&work);
    fasst_plan_free(work.plan);
    fasst_kernel_free(work.kernel);
    return 0;
}
