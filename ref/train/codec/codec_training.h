/* Training cascades for a standard's rule, with each block free to choose among its kernels. */
#ifndef FASST_TRAIN_CODEC_CODEC_TRAINING_H
#define FASST_TRAIN_CODEC_CODEC_TRAINING_H

#include "ref/train/options.h"
#include "support/base/progress.h"

/* Savings are mean bits a block by the trainer's smooth cost, signalling included. All go by
 * fasst_residual_part. */
typedef struct fasst_codec_report {
    size_t blocks[2];
    double saving_at_start[2], saving[2]; /* NaN without blocks */
    size_t
        served[FASST_MAX_ENTRIES]; /* by entry: the training blocks for which its family is the best kernel */
} fasst_codec_report;

/* The set does not depend on OpenMP's number of threads. Only in builds with FASST_HAS_TRAINING. */
fasst_status fasst_train_for_codec(const fasst_train_options *options, const fasst_progress *progress,
                                   fasst_kernel_set **kernels, fasst_codec_report *report,
                                   fasst_error *error);

#endif
