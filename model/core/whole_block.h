/* The secondary transform of a whole block: selection, gathering, the kernel, and zero-out. */
#ifndef FASST_CORE_WHOLE_BLOCK_H
#define FASST_CORE_WHOLE_BLOCK_H

#include "plan.h"

/* Every coefficient that a standard's transform touches is in the block's top-left 8x8. */
enum { FASST_CORNER_SIDE = 8, FASST_CORNER_SIZE = 64 };

/* The top left of a block's coefficients. It may be smaller or larger than the block. */
typedef struct fasst_corner {
    int32_t *at; /* (x, y) is at[y * stride + x] */
    int columns, rows;
    ptrdiff_t stride;
} fasst_corner;

/* In place, on the part of the corner that is inside the block. An error, which gives the place, leaves the
 * coefficients as they were. `overflow` may be NULL. */
fasst_status fasst_apply_block(const fasst_plan_set *plans, fasst_direction direction,
                               const fasst_block_params *block, fasst_corner corner, bool *overflow,
                               fasst_error *error);

/* The same from one 8x8, in rows, to another. What lies outside a block with a side of 4 must be zero. */
fasst_status fasst_apply_8x8(const fasst_plan_set *plans, fasst_direction direction,
                             const fasst_block_params *block, const int32_t *in, int32_t *out, bool *overflow,
                             fasst_error *error);

#endif
