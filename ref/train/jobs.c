#include "jobs.h"

#include "support/base/fail.h"

#include <cblas.h>
#include <stdbool.h>

fasst_status fasst_run_jobs(fasst_job *function, void *user, int count, const fasst_progress *progress,
                            const char *task, fasst_error *error) {
    /* Threads go over kernels. Inside a product they would change the order of its sums. */
    openblas_set_num_threads(1);
    fasst_status status = FASST_OK;
    int first_failure = count, done = 0;
    fasst_progress_update(progress, task, 0, count);
#pragma omp parallel for schedule(dynamic)
    for (int job = 0; job < count; job++) {
        bool is_needed;
#pragma omp critical(fasst_training)
        is_needed = job < first_failure;
        fasst_error own_error;
        const fasst_status own_status = is_needed ? function(user, job, &own_error) : FASST_OK;
#pragma omp critical(fasst_training)
        if (own_status != FASST_OK && job < first_failure) {
            first_failure = job;
            status = own_status;
            fasst_error_set(error, "%s", own_error.message);
        } else if (status == FASST_OK) {
            fasst_progress_update(progress, task, ++done, count);
        }
    }
    return status;
}
