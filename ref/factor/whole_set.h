/* Factoring every entry of a kernel set. */
#ifndef FASST_REF_FACTOR_WHOLE_SET_H
#define FASST_REF_FACTOR_WHOLE_SET_H

#include "factor.h"
#include "model/core/kernel_set.h"
#include "support/base/progress.h"

/* Kernels of at most this size serve 4x4 blocks, and may have a limit of their own. */
enum { FASST_SMALL_KERNEL = 16 };

typedef struct fasst_set_factoring {
    fasst_factor_limits limits;
    int small_rotations;
    const char *coefficients; /* NULL, or what weighs the error; see weights.h */
    const fasst_progress *progress;
} fasst_set_factoring;

/* `cascades` has the same rule and keys; the caller frees it, after a failure too. There is a result for each
 * entry. Neither depends on the number of threads. */
fasst_status fasst_factor_set(const fasst_kernel_set *kernels, const fasst_set_factoring *request,
                              fasst_kernel_set **cascades, fasst_factor_result *results, fasst_error *error);

#endif
