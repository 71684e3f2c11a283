/* The precision of a kernel set at one set of settings: what is measured on blocks, and what holds for all.
 */
#ifndef FASST_REF_PRECISION_PRECISION_H
#define FASST_REF_PRECISION_PRECISION_H

#include "guarantee.h"
#include "loss.h"

typedef struct fasst_kernel_precision {
    fasst_loss loss;
    fasst_headroom headroom;
    fasst_worst_case worst;
    int guard_bits_both_ways;                /* enough for the other direction too */
    uint8_t *rotation_bits;                  /* as from fasst_rotation_bits */
    int sum_bits;                            /* that an integer matrix's sums need */
    double *measured_growth, *proved_growth; /* within the first k rotations, for k up to all of them */
} fasst_kernel_precision;

typedef struct fasst_precision {
    const fasst_kernel_set *kernels; /* borrowed */
    fasst_config settings;
    fasst_direction direction;
    fasst_input_range range;
    fasst_kernel_precision *entries;
    /* The whole set. */
    fasst_loss loss;
    int steps; /* of the longest kernel, and of the two curves */
    double *measured_growth, *proved_growth;
    double float_bound;
    int guard_bits_both_ways;
    int sum_bits;    /* 0 without an integer matrix */
    int guard_entry; /* the kernel that needs the most guard bits */
    int bound_entry; /* the one with the largest bound, or with none */
    int worst_entry; /* the one with the largest error found */
} fasst_precision;

typedef struct fasst_precision_request {
    fasst_direction direction;
    int64_t trials; /* of the search for the worst input of the kernel with the largest bound */
    uint64_t seed;
    const fasst_progress *progress;
} fasst_precision_request;

/* As many trials and blocks for each kernel as take a fraction of a second in all. */
int64_t fasst_usual_trials(const fasst_kernel_set *kernels);
size_t fasst_usual_blocks(const fasst_kernel_set *kernels);

/* Kernels run in parallel, and the result does not depend on the threads. Release it after a failure too. */
fasst_status fasst_study_precision(fasst_precision *study, const fasst_kernel_set *kernels,
                                   const fasst_config *settings, const fasst_samples *samples,
                                   const fasst_precision_request *request, fasst_error *error);
void fasst_precision_release(fasst_precision *study);

static inline int fasst_study_inputs(const fasst_precision *study, int entry) {
    return fasst_input_count(fasst_entry_shape(study->kernels, entry), study->direction);
}

#endif
