/* A child of fork has none of its parent's threads, and the library must not wait for them. */
#include "tests/support/suite.h"

#include <fasst/batch.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIZE = 8, ROTATIONS = 1024, COUNT = 9000, PATIENCE_SECONDS = 60 };

START_TEST(a_threaded_batch_runs_in_parent_and_child) {
    static int32_t in[COUNT * SIZE], in_parent[COUNT * SIZE], in_child[COUNT * SIZE];
    const fasst_settings settings = fasst_settings_default();
    fasst_kernel *kernel = random_kernel(SIZE, ROTATIONS, 1);
    fasst_plan *plan = NULL;
    assert_ok(fasst_plan_create(kernel, &settings, &plan, &test_error));
    for (int i = 0; i < COUNT * SIZE; i++)
        in[i] = i % 2001 - 1000;
    /* The caller's own OpenMP threads are lost in a fork too. */
    omp_set_num_threads(3);
    int threads = 0;
#pragma omp parallel reduction(+ : threads)
    threads++;
    ck_assert_int_eq(threads, 3);
    assert_ok(fasst_apply_batch(plan, FASST_INVERSE, COUNT, in, in_parent, NULL));
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGALRM, SIG_DFL);
        alarm(PATIENCE_SECONDS);
        _exit(fasst_apply_batch(plan, FASST_INVERSE, COUNT, in, in_child, NULL) != FASST_OK ||
              memcmp(in_parent, in_child, sizeof in) != 0);
    }
    int status = -1;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_threaded_batch_runs_in_parent_and_child);
}
