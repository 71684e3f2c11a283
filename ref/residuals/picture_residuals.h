/* A training folder from pictures: the luma residuals that the codec's own encoder is left with. */
#ifndef FASST_REF_RESIDUALS_PICTURE_RESIDUALS_H
#define FASST_REF_RESIDUALS_PICTURE_RESIDUALS_H

#include "model/codec/predict.h"
#include "support/base/progress.h"
#include "support/pictures/picture_file.h"

typedef struct fasst_harvest {
    const char *const *pictures;
    int picture_count;
    fasst_raw_format raw; /* of those that are raw YUV */
    const int *qps;       /* each picture is coded once at each */
    int qp_count;
    int64_t max_frames; /* of each picture; 0 for all */
    const fasst_progress *progress;
} fasst_harvest;

typedef struct fasst_harvest_counts {
    int64_t blocks[FASST_SIZE_CLASSES][FASST_MODES];
} fasst_harvest_counts;

/* Writes 8x8/mode00.npy and so on, for each size and mode that has a block. */
fasst_status fasst_harvest_residuals(const fasst_harvest *harvest, const char *folder,
                                     fasst_harvest_counts *counts, fasst_error *error);

#endif
