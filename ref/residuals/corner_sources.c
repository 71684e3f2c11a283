#include "corner_sources.h"

#include "labelled.h"
#include "real_primary.h"
#include "rough_cost.h"
#include "support/base/fail.h"

#include <stdlib.h>

typedef struct source {
    fasst_residual_kind kind;
    float step;
    fasst_hold_out hold_out;
    bool has_kernel[FASST_PRIMARIES];
    fasst_real_primary transforms[FASST_PRIMARIES];
    fasst_choices choices;
} source;

/* Returns the block's rough cost, or infinity if nothing in its corner is coded. */
static float cut_corner(const source *from, int primary, const float *residual, fasst_coded_corner *corner) {
    const int width = from->kind.shape.width;
    float block[FASST_LARGEST_AREA], bits = 0, loudest = 0;
    fasst_real_primary_apply(&from->transforms[primary], FASST_FORWARD, residual, block);
    *corner = (fasst_coded_corner){.kind = {from->kind.shape, from->kind.mode, primary}};
    for (int y = 0; y < from->kind.shape.height; y++)
        for (int x = 0; x < width; x++) {
            const float steps = block[y * width + x] / from->step, cost = fasst_rough_bits(steps);
            bits += cost;
            if (x < FASST_CORNER_SIDE && y < FASST_CORNER_SIDE) {
                corner->at[y * FASST_CORNER_SIDE + x] = steps;
                loudest = fabsf(steps) > loudest ? fabsf(steps) : loudest;
            } else {
                corner->outer_saving += fasst_dropped_bits(steps) - cost;
            }
        }
    return loudest > 0.5F ? bits : INFINITY;
}

static void cut_corners(const source *from, const fasst_residuals *residuals, fasst_corners *corners) {
    const size_t runs = (size_t)from->hold_out.runs, run = (size_t)from->hold_out.run;
    for (size_t i = 0; i < residuals->count; i++) {
        fasst_coded_corner *best = &corners->at[corners->count], other;
        float least = INFINITY;
        for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
            const float *residual = residuals->samples + i * (size_t)fasst_area_of(from->kind.shape);
            const float bits =
                from->has_kernel[primary] ? cut_corner(from, primary, residual, &other) : INFINITY;
            if (bits < least) {
                least = bits;
                *best = other;
            }
        }
        best->is_held_out =
            runs && i >= residuals->count * run / runs && i < residuals->count * (run + 1) / runs;
        corners->count += least < INFINITY;
    }
}

static fasst_status add_file(fasst_corners *corners, const char *folder, const fasst_kernel_set *kernels,
                             source *from, fasst_error *error) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        fasst_list_choices(kernels, (fasst_residual_kind){from->kind.shape, from->kind.mode, primary}, 1,
                           &from->choices);
        from->has_kernel[primary] = from->choices.count > 0;
        fasst_real_primary_init_shape(&from->transforms[primary], from->kind.shape, primary);
    }
    fasst_residuals residuals;
    FASST_TRY(fasst_residuals_load_shape(folder, from->kind.shape, from->kind.mode, (fasst_hold_out){0},
                                         FASST_TRAINING_PART, &residuals, error));
    const fasst_status status = fasst_corners_reserve(corners, residuals.count, error);
    if (status == FASST_OK)
        cut_corners(from, &residuals, corners);
    fasst_residuals_release(&residuals);
    return status;
}

fasst_status fasst_corners_add(fasst_corners *corners, const char *folder, const fasst_kernel_set *kernels,
                               double qp, fasst_hold_out hold_out, fasst_error *error) {
    if (fasst_is_labelled_folder(folder))
        return fasst_corners_add_labelled(corners, folder, hold_out, error);
    fasst_rectangle shapes[FASST_SHAPES];
    int count = 0;
    FASST_TRY(fasst_hold_out_check(hold_out, error));
    FASST_TRY(fasst_residuals_shapes(folder, 0, shapes, &count, error));
    source *from = malloc(sizeof *from);
    if (!from)
        return FASST_FAIL_MEMORY(error);
    from->step = (float)fasst_step_at_qp(qp);
    from->hold_out = hold_out;
    fasst_status status = FASST_OK;
    for (int i = 0; i < count * FASST_MODES && status == FASST_OK; i++) {
        from->kind = (fasst_residual_kind){shapes[i / FASST_MODES], i % FASST_MODES, FASST_DCT};
        status = add_file(corners, folder, kernels, from, error);
    }
    free(from);
    return status;
}
