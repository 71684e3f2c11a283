/* The orthonormal primary transforms in floating point: DCT-II, and DST-VII as the ADST. */
#ifndef FASST_REF_RESIDUALS_REAL_PRIMARY_H
#define FASST_REF_RESIDUALS_REAL_PRIMARY_H

#include "model/core/kernel_set.h"
#include "shape.h"

enum { FASST_LARGEST_AREA = FASST_LARGEST_SIDE * FASST_LARGEST_SIDE };

typedef struct fasst_real_primary {
    fasst_rectangle shape;
    /* By fasst_direction: a block becomes down x block x across. */
    float down[2][FASST_LARGEST_AREA], across[2][FASST_LARGEST_AREA];
} fasst_real_primary;

/* `primary` is FASST_DCT or FASST_ADST. */
void fasst_real_primary_init_shape(fasst_real_primary *transform, fasst_rectangle shape, int primary);

static inline void fasst_real_primary_init(fasst_real_primary *transform, int side, int primary) {
    fasst_real_primary_init_shape(transform, (fasst_rectangle){side, side}, primary);
}

/* One block, row by row; a coefficient's row is its vertical frequency. `out` may be `in`. */
void fasst_real_primary_apply(const fasst_real_primary *transform, fasst_direction direction, const float *in,
                              float *out);

#endif
