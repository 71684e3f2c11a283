/* Independent jobs on OpenMP's threads. */
#ifndef FASST_TRAIN_JOBS_H
#define FASST_TRAIN_JOBS_H

#include "support/base/progress.h"

#include <fasst/error.h>

typedef fasst_status fasst_job(void *user, int job, fasst_error *error);

/* The error is that of the first job that fails, whichever thread runs it. `progress` may be NULL. */
fasst_status fasst_run_jobs(fasst_job *function, void *user, int count, const fasst_progress *progress,
                            const char *task, fasst_error *error);

#endif
