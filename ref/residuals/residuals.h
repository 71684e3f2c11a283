/* A folder of prediction residuals: 8x8/mode00.npy, .npz or .csv, and so on. A shape is named
 * by its width and then its height. */
#ifndef FASST_REF_RESIDUALS_RESIDUALS_H
#define FASST_REF_RESIDUALS_RESIDUALS_H

#include "shape.h"

#include <fasst/error.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FASST_BLOCK_SIZES = 3, FASST_MAX_RESIDUAL = 65535 };

/* Each file is cut into `runs` equal runs of consecutive blocks, because neighbours come from one
 * photograph, and run `run` is held out. With `runs` 0, as when zeroed, every block is taken. */
typedef struct fasst_hold_out {
    int64_t run, runs;
} fasst_hold_out;

typedef enum fasst_residual_part {
    FASST_TRAINING_PART, /* all but the held-out run */
    FASST_HELD_OUT_PART
} fasst_residual_part;

typedef struct fasst_residuals {
    fasst_rectangle shape;
    int block_size; /* 0 unless the shape is square */
    size_t first;   /* of a held-out run: where in its file it starts */
    size_t count;   /* may be 0 */
    float *samples; /* block after block, row by row; finite, and within FASST_MAX_RESIDUAL */
} fasst_residuals;

/* The shapes that the folder has files for; or only the square of `wanted`, unless that is 0. Finding none is
 * an error, and so is a data file whose name is not a mode's. */
fasst_status fasst_residuals_shapes(const char *folder, int wanted, fasst_rectangle shapes[FASST_SHAPES],
                                    int *count, fasst_error *error);

/* The same for 8x8, 16x16 and 32x32 alone, with a warning if the folder has other shapes. */
fasst_status fasst_residuals_sizes(const char *folder, int wanted, int sizes[FASST_BLOCK_SIZES], int *count,
                                   fasst_error *error);

fasst_status fasst_hold_out_check(fasst_hold_out hold_out, fasst_error *error);

/* One mode's blocks; none if it has no file. Safe from many threads. */
fasst_status fasst_residuals_load_shape(const char *folder, fasst_rectangle shape, int mode,
                                        fasst_hold_out hold_out, fasst_residual_part part,
                                        fasst_residuals *residuals, fasst_error *error);

static inline fasst_status fasst_residuals_load(const char *folder, int block_size, int mode,
                                                fasst_hold_out hold_out, fasst_residual_part part,
                                                fasst_residuals *residuals, fasst_error *error) {
    return fasst_residuals_load_shape(folder, (fasst_rectangle){block_size, block_size}, mode, hold_out, part,
                                      residuals, error);
}

void fasst_residuals_release(fasst_residuals *residuals);

#endif
