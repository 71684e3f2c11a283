/* A bound on the error over all inputs, and the worst input that a search finds. */
#ifndef FASST_REF_PRECISION_BOUND_H
#define FASST_REF_PRECISION_BOUND_H

#include "headroom.h"

typedef enum fasst_claim {
    FASST_BOUND_HOLDS,
    FASST_REGISTER_CAN_OVERFLOW,
    FASST_OUTPUT_CAN_WRAP
} fasst_claim;

/* The error of an input is the largest difference between an integer output and the exact cascade at the
 * quantised angles, clamped to data_bits; in units of an output's last bit. */
typedef struct fasst_worst_case {
    fasst_claim claim;
    double bound;       /* infinite unless the claim is FASST_BOUND_HOLDS */
    double float_bound; /* the same, but against the cascade at the real angles */
    double found;
    int32_t input[FASST_MAX_SIZE];
    int output; /* where that input's error is */
} fasst_worst_case;

/* `stages` are the kernel's, and `headroom` theirs. The search starts from the inputs at which the linear
 * part of the error is largest, and then tries `trials` more. */
fasst_status fasst_find_worst_case(const fasst_kernel *kernel, const fasst_stages *stages,
                                   const fasst_headroom *headroom, int64_t trials, uint64_t seed,
                                   fasst_worst_case *worst, fasst_error *error);

#endif
