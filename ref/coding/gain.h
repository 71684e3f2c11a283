/* What the coding experiment measures. */
#ifndef FASST_REF_CODING_GAIN_H
#define FASST_REF_CODING_GAIN_H

#include "bd_rate.h"
#include "complexity.h"

enum { FASST_FIRST_STUDY_QP = 26, FASST_STUDY_QPS = 6 };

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
    fasst_rectangle shape;
    int uncovered; /* of its modes and primary transforms, those without a kernel */
    fasst_gain all, modes[FASST_MODES];
} fasst_size_gain;

typedef struct fasst_kernel_set_gain {
    /* Percent. For the paper's three sizes it is their mean, and NaN if one has none. Once there are other
     * shapes, of which many are rare, it is that of all blocks together. */
    double bd_rate;
    bool is_pooled;
    int pictures;       /* that were resampled for the interval; 0 without one */
    double interval[2]; /* of 95% */
    fasst_complexity complexity;
    double loudest; /* the largest magnitude of a residual */
    int size_count, skipped_shapes;
    fasst_size_gain sizes[FASST_SHAPES];
} fasst_kernel_set_gain;

/* Bits a sample, and PSNR. */
fasst_rd_point fasst_coded_point(const fasst_coded *coded, int64_t blocks, fasst_rectangle shape);

/* The share of blocks that chose the secondary transform, over all QPs. */
double fasst_secondary_share(const fasst_gain *gain);

/* The sums of one shape's blocks in one picture, or in several. */
typedef struct fasst_coded_sums {
    int64_t blocks;
    fasst_coded baseline[FASST_STUDY_QPS], coded[FASST_STUDY_QPS];
} fasst_coded_sums;

void fasst_coded_sums_add(fasst_coded_sums *sum, const fasst_coded_sums *part);

/* Once the modes have their sums: adds them up, and finds each BD-rate. */
void fasst_gain_sum_up(fasst_kernel_set_gain *gain);

/* Then the interval, from a tally for each of the gain's sizes in each picture. */
fasst_status fasst_gain_bootstrap(fasst_kernel_set_gain *gain, const fasst_coded_sums *tallies, int pictures,
                                  fasst_error *error);

#endif
