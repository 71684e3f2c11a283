/* A training folder from pictures: the luma residuals that the codec's own encoder is left with. */
#ifndef FASST_REF_RESIDUALS_PICTURE_RESIDUALS_H
#define FASST_REF_RESIDUALS_PICTURE_RESIDUALS_H

#include "model/core/kernel_set.h"
#include "shape.h"
#include "support/base/progress.h"
#include "support/pictures/picture_file.h"

typedef struct fasst_harvest {
    const char *const *pictures;
    int picture_count;
    fasst_raw_format raw; /* of those that are raw YUV */
    const int *qps;       /* each picture is coded once at each */
    int qp_count;
    int64_t max_frames; /* of each picture; 0 for all */
    bool all_shapes;    /* from 4x4 to 64x64, by partition.h in place of the codec */
    const fasst_progress *progress;
} fasst_harvest;

typedef struct fasst_harvest_counts {
    int64_t blocks[FASST_SHAPES][FASST_MODES];
} fasst_harvest_counts;

/* Writes 8x8/mode00.npy and so on, for each shape and mode that has a block, and each shape's pictures.csv.
 */
fasst_status fasst_harvest_residuals(const fasst_harvest *harvest, const char *folder,
                                     fasst_harvest_counts *counts, fasst_error *error);

#endif
