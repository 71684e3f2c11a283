/* Blocks that a codec has dumped, as rows of text or NPY. docs/standards.md has the columns. */
#ifndef FASST_TRAFFIC_TRAFFIC_H
#define FASST_TRAFFIC_TRAFFIC_H

#include "model/core/blocks.h"
#include "model/standards/standard.h"

typedef struct fasst_traffic_request {
    const char *path;
    const fasst_kernel_set *kernels;
    const fasst_config *settings; /* blocks of a direction that these lack are left out */
    bool ignores_outputs;
    int64_t limit; /* reading stops after so many blocks; 0 for all */
} fasst_traffic_request;

typedef struct fasst_traffic_summary {
    int64_t rows, off, other_direction; /* all rows; those with index 0; those that the settings leave out */
    int64_t samples;                    /* of the blocks that were taken, and of those with index 0 */
    int64_t checked, mismatches;        /* blocks that came with the codec's outputs */
    int64_t not_cleared; /* forward blocks of which the codec left coefficients for its quantiser to zero */
} fasst_traffic_summary;

/* Appends the blocks to a list of whole blocks, or their vectors to a list as wide as the set. If any of the
 * codec's outputs is not the model's, the error gives the first, and the summary how many. */
fasst_status fasst_traffic_load(const fasst_traffic_request *request, fasst_blocks *blocks,
                                fasst_traffic_summary *summary, fasst_error *error);

/* A row's parameters, in the order of the standard's fields. */
fasst_block_params fasst_params_of_row(const fasst_standard *standard, const int32_t *row);

#endif
