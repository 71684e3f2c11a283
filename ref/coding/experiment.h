/* The paper's experiment: code every residual block at six QPs with the primary transforms alone, and
 * again with a kernel set's secondary transforms. docs/coding-gain.md describes the protocol. */
#ifndef FASST_REF_CODING_EXPERIMENT_H
#define FASST_REF_CODING_EXPERIMENT_H

#include "conditions.h"
#include "support/base/progress.h"

/* Fills a gain for each contender. They share the reading, the primary transforms and the baseline, and
 * none changes another's result; nor does the number of threads. */
fasst_status fasst_experiment_run(const fasst_experiment *experiment, const fasst_contender *contenders,
                                  int count, const fasst_progress *progress, fasst_kernel_set_gain *gains,
                                  fasst_error *error);

/* Refuses a gain without a BD-rate, and says why. */
fasst_status fasst_gain_check(const fasst_kernel_set_gain *gain, const fasst_experiment *experiment,
                              fasst_error *error);

#endif
