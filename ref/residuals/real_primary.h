/* The orthonormal primary transforms in floating point: DCT-II, and DST-VII as the ADST. */
#ifndef FASST_REF_RESIDUALS_REAL_PRIMARY_H
#define FASST_REF_RESIDUALS_REAL_PRIMARY_H

#include "model/core/kernel_set.h"

typedef struct fasst_real_primary {
    int side;
    /* Basis function k at sample i is basis[k * side + i], and also transposed[i * side + k]. */
    float basis[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE];
    float transposed[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE];
} fasst_real_primary;

/* `side` is 8, 16 or 32, and `primary` FASST_DCT or FASST_ADST. */
void fasst_real_primary_init(fasst_real_primary *transform, int side, int primary);

/* One block, row by row; a coefficient's row is its vertical frequency. `out` may be `in`. */
void fasst_real_primary_apply(const fasst_real_primary *transform, fasst_direction direction, const float *in,
                              float *out);

#endif
