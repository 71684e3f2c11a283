#include "whole_block.h"

#include "support/base/bits.h"
#include "support/base/fail.h"

#include <string.h>

enum { MAX_SIDE = 64 };

static int32_t *place(fasst_corner corner, fasst_position at) {
    return corner.at + at.y * corner.stride + at.x;
}

static fasst_status check_room(fasst_corner corner, const fasst_position *positions, int count,
                               fasst_error *error) {
    for (int i = 0; i < count; i++)
        if (positions[i].x >= corner.columns || positions[i].y >= corner.rows)
            return FASST_FAIL(error,
                              "the transform uses column %d of row %d, but %dx%d coefficients were given",
                              positions[i].x, positions[i].y, corner.columns, corner.rows);
    return FASST_OK;
}

/* No stream can hold such a block, and decoders differ in what they would make of it. */
static fasst_status check_zero_out(fasst_corner corner, const fasst_selection *selection,
                                   fasst_error *error) {
    uint64_t is_read[MAX_SIDE] = {0};
    for (int i = 0; i < selection->shape.secondary; i++)
        is_read[selection->secondary[i].y] |= (uint64_t)1 << selection->secondary[i].x;
    for (int y = 0; y < corner.rows; y++)
        for (int x = 0; x < corner.columns; x++)
            if (corner.at[y * corner.stride + x] != 0 && !(is_read[y] >> x & 1))
                return FASST_FAIL(
                    error,
                    "the coefficient at column %d of row %d is %d, but it is in the zeroed region: "
                    "this inverse takes only the first %d of the scan",
                    x, y, corner.at[y * corner.stride + x], selection->shape.secondary);
    return FASST_OK;
}

static fasst_status gather(fasst_corner corner, const fasst_position *positions, int count, int bits,
                           int32_t *values, fasst_error *error) {
    for (int i = 0; i < count; i++) {
        values[i] = *place(corner, positions[i]);
        if (!fasst_fits(values[i], bits))
            return FASST_FAIL(error, "the coefficient at column %d of row %d is %d, outside %d signed bits",
                              positions[i].x, positions[i].y, values[i], bits);
    }
    return FASST_OK;
}

fasst_status fasst_apply_block(const fasst_plan_set *plans, fasst_direction direction,
                               const fasst_block_params *block, fasst_corner corner, bool *overflow,
                               fasst_error *error) {
    fasst_selection selection;
    FASST_TRY(plans->kernels->rule->select(plans->kernels, block, &selection, error));
    if (overflow)
        *overflow = false;
    if (selection.kernel == FASST_TRANSFORM_OFF)
        return FASST_OK;
    const fasst_plan *plan = plans->plans[selection.kernel];
    const bool is_forward = direction == FASST_FORWARD;
    corner.columns = corner.columns < block->width ? corner.columns : block->width;
    corner.rows = corner.rows < block->height ? corner.rows : block->height;
    FASST_TRY(check_room(corner, selection.primary, selection.shape.primary, error));
    FASST_TRY(check_room(corner, selection.secondary, selection.shape.secondary, error));
    if (!is_forward && selection.clears)
        FASST_TRY(check_zero_out(corner, &selection, error));
    int32_t values[FASST_MAX_SIZE] = {0};
    FASST_TRY(gather(corner, is_forward ? selection.primary : selection.secondary,
                     fasst_plan_inputs(plan, direction), plan->settings.data_bits, values, error));
    FASST_TRY(fasst_apply(plan, direction, values, values, overflow));
    for (int y = 0; y < corner.rows && selection.clears; y++)
        memset(corner.at + y * corner.stride, 0, (size_t)corner.columns * sizeof *corner.at);
    for (int i = 0; i < fasst_plan_outputs(plan, direction); i++)
        *place(corner, is_forward ? selection.secondary[i] : selection.primary[i]) = values[i];
    return FASST_OK;
}

fasst_status fasst_apply_8x8(const fasst_plan_set *plans, fasst_direction direction,
                             const fasst_block_params *block, const int32_t *in, int32_t *out, bool *overflow,
                             fasst_error *error) {
    const int side = FASST_CORNER_SIDE, bits = plans->plans[0]->settings.data_bits;
    int32_t corner[FASST_CORNER_SIZE];
    memcpy(corner, in, sizeof corner);
    FASST_TRY(fasst_apply_block(plans, direction, block, (fasst_corner){corner, side, side, side}, overflow,
                                error));
    for (int i = 0; i < FASST_CORNER_SIZE; i++) {
        if (in[i] != 0 && (i % side >= block->width || i / side >= block->height))
            return FASST_FAIL(error,
                              "column %d of row %d is %d, but it is outside a %dx%d block and must be 0",
                              i % side, i / side, in[i], block->width, block->height);
        if (!fasst_fits(in[i], bits))
            return FASST_FAIL(error, "the coefficient at column %d of row %d is %d, outside %d signed bits",
                              i % side, i / side, in[i], bits);
    }
    memcpy(out, corner, sizeof corner);
    return FASST_OK;
}
