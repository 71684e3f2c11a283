/* Scoring blocks that are in files. The caller zeroes `score`, and releases it even after a failure. */
#ifndef FASST_VECTORS_FAULTS_SCORE_FILES_H
#define FASST_VECTORS_FAULTS_SCORE_FILES_H

#include "model/core/kernel_set.h"
#include "support/base/progress.h"
#include "vectors/faults/score/score.h"

/* The set in a folder. With no directions in `options`, those of its blocks count. */
fasst_status fasst_score_set(const char *folder, const fasst_score_options *options,
                             const fasst_progress *progress, fasst_score *score, fasst_error *error);

/* Blocks outside a set. "-" is standard input. */
typedef struct fasst_block_files {
    const char *input;
    bool is_decimal;     /* or else hex */
    bool are_whole;      /* each is the top-left 8x8 of a block, with a descriptor in `control` */
    const char *control; /* NULL if all blocks take kernel 0 and `direction` */
    fasst_direction direction;
} fasst_block_files;

fasst_status fasst_score_files(const fasst_kernel_set *kernels, const fasst_config *settings,
                               const fasst_block_files *files, const fasst_score_options *options,
                               fasst_score *score, fasst_error *error);

#endif
