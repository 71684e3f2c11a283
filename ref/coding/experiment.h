/* The paper's experiment: code every residual block at six QPs with the primary transforms alone, and
 * again with a kernel set's secondary transforms. docs/coding-gain.md describes the protocol. */
#ifndef FASST_REF_CODING_EXPERIMENT_H
#define FASST_REF_CODING_EXPERIMENT_H

#include "bd_rate.h"
#include "complexity.h"
#include "ref/residuals/residuals.h"
#include "support/base/progress.h"

#include "model/core/config.h"

enum { FASST_FIRST_STUDY_QP = 26, FASST_STUDY_QPS = 6 };

/* Zeroed but for the folder, it is the default experiment. */
typedef struct fasst_experiment {
    const char *residuals;
    int block_size;          /* 0 for each that both the folder and every kernel set have */
    fasst_hold_out hold_out; /* only the held-out run is coded */
    int every;               /* code one block in so many */
    int bit_depth;           /* of the pictures; 0 stands for 8 */
    bool plain;              /* round to nearest, keep every level, and give empty blocks their flags too */
    /* The scans of blocks without a secondary transform. NULL sorts them on the residuals themselves, which
     * gives every kernel set the same baseline. */
    const fasst_kernel_set *scans;
} fasst_experiment;

typedef struct fasst_contender {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    bool in_float; /* at the real angles; a dense matrix always runs in float */
} fasst_contender;

/* One QP's streams. */
typedef struct fasst_coded {
    int64_t bytes;
    int64_t secondary_blocks;
    int64_t overflowed_blocks; /* of the secondary blocks */
    double squared_error;      /* in 8-bit samples */
} fasst_coded;

/* One mode, or all the modes of one size. */
typedef struct fasst_gain {
    int64_t blocks;
    fasst_coded baseline[FASST_STUDY_QPS], coded[FASST_STUDY_QPS];
    fasst_bd_rate bd_rate;
    fasst_complexity complexity;
} fasst_gain;

typedef struct fasst_size_gain {
    int block_size;
    fasst_gain all, modes[FASST_MODES];
} fasst_size_gain;

typedef struct fasst_kernel_set_gain {
    double bd_rate; /* percent: the mean over the sizes; NaN if one has none */
    fasst_complexity complexity;
    double loudest; /* the largest magnitude of a residual */
    int size_count;
    fasst_size_gain sizes[FASST_BLOCK_SIZES];
} fasst_kernel_set_gain;

/* Fills a gain for each contender. They share the reading, the primary transforms and the baseline, and
 * none changes another's result; nor does the number of threads. */
fasst_status fasst_experiment_run(const fasst_experiment *experiment, const fasst_contender *contenders,
                                  int count, const fasst_progress *progress, fasst_kernel_set_gain *gains,
                                  fasst_error *error);

/* Refuses a gain without a BD-rate, and says why. */
fasst_status fasst_gain_check(const fasst_kernel_set_gain *gain, const fasst_experiment *experiment,
                              fasst_error *error);

/* Bits a sample, and PSNR. */
fasst_rd_point fasst_coded_point(const fasst_coded *coded, int64_t blocks, int block_size);

/* The share of blocks that chose the secondary transform, over all QPs. */
double fasst_secondary_share(const fasst_gain *gain);

#endif
