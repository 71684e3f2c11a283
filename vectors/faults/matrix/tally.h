/* What has become of each fault of a set of integer matrices. */
#ifndef FASST_VECTORS_FAULTS_MATRIX_TALLY_H
#define FASST_VECTORS_FAULTS_MATRIX_TALLY_H

#include "datapath.h"
#include "vectors/faults/score/score.h"

/* A fault is simulated until so many blocks show it, since one wrong LSB would not tell a diagnosis much. */
enum { FASST_WANTED_DETECTIONS = 3 };

typedef struct fasst_output_fault {
    int16_t model;
    int16_t output; /* or the count of outputs, for all at once */
    uint8_t detections;
    bool is_untestable;
} fasst_output_fault;

/* The kernels of one shape share a datapath, in each direction. */
typedef struct fasst_shape_tally {
    const fasst_datapath *datapath;
    int outputs;
    int kernel_count, kernels[FASST_MAX_ENTRIES];
    int count, live_count;
    fasst_output_fault *faults;
    int *live;
} fasst_shape_tally;

/* One kernel in one direction. */
typedef struct fasst_table_tally {
    fasst_shape_tally *shape; /* NULL where faults do not count */
    int64_t blocks;
    uint16_t *live_bits; /* by output and input: the bits of the weight that could flip undetected */
    int live_bit_count;
    bool passes_as[FASST_MAX_ENTRIES]; /* by kernel of the same shape: it has given the same outputs so far */
} fasst_table_tally;

typedef struct fasst_matrix_tally {
    const fasst_kernel_set *kernels;
    fasst_score_options options;
    fasst_plan_set plans;
    fasst_datapath datapaths[2];
    fasst_table_tally tables[2 * FASST_MAX_ENTRIES]; /* by control word */
} fasst_matrix_tally;

/* `tally` is NULL after a failure. */
fasst_status fasst_matrix_tally_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                       const fasst_score_options *options, fasst_matrix_tally **tally,
                                       fasst_error *error);
void fasst_matrix_tally_free(fasst_matrix_tally *tally);

/* Lists the faults of a direction, unless that was done, and proves those untestable that it can. */
fasst_status fasst_matrix_tally_open(fasst_matrix_tally *tally, fasst_direction direction,
                                     fasst_error *error);

/* Tries a block on every live fault of an open direction, and returns whether it detects any. */
bool fasst_matrix_tally_add(fasst_matrix_tally *tally, uint16_t control, const int32_t *input);

#endif
