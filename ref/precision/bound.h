/* A bound on the error over all inputs in the range, and the worst input that a search finds. */
#ifndef FASST_REF_PRECISION_BOUND_H
#define FASST_REF_PRECISION_BOUND_H

#include "headroom.h"
#include "recheck.h"

typedef enum fasst_claim {
    FASST_BOUND_HOLDS,
    FASST_REGISTER_CAN_OVERFLOW,
    FASST_OUTPUT_CAN_WRAP
} fasst_claim;

/* The error of an input is the largest difference between an integer output and the exact transform at the
 * quantised angles, clamped to the ports; in units of an output's last bit. */
typedef struct fasst_worst_case {
    fasst_claim claim;
    double bound;       /* infinite unless the claim is FASST_BOUND_HOLDS */
    double float_bound; /* the same, but against the cascade at the real angles */
    double found;
    int32_t input[FASST_MAX_SIZE];
    int output; /* where that input's error is */
} fasst_worst_case;

/* `headroom` is the stages'. Both bounds have passed fasst_recheck_bound. The search starts from the inputs
 * at which the linear part of the error is largest, and then tries `trials` more. */
fasst_status fasst_find_worst_case(const fasst_stages *stages, const fasst_headroom *headroom, int64_t trials,
                                   uint64_t seed, fasst_worst_case *worst, fasst_error *error);

/* The same `bound` of a cascade, sooner and not yet rechecked, given that `guard_bits` are enough. It is
 * infinite if an output can wrap. */
fasst_status fasst_find_bound(const fasst_stages *stages, int guard_bits, fasst_certificate *claim,
                              fasst_error *error);

/* An integer matrix's sum is exact, so its bound is that of one rounding. */
double fasst_matrix_bound(const fasst_kernel_set *kernels);

#endif
