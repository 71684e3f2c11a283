/* What can go wrong around a kernel: in selecting it, and in the scans and the zero-out. */
#ifndef FASST_VECTORS_FAULTS_BLOCKS_MISTAKE_H
#define FASST_VECTORS_FAULTS_BLOCKS_MISTAKE_H

#include "model/standards/standard.h"
#include "vectors/faults/library/corner.h"
#include "vectors/faults/library/response.h"

/* The comments say what `a` and `b` hold. */
typedef enum fasst_mistake_type {
    FASST_NO_MISTAKE,
    FASST_OTHER_SET,   /* the set; 1 if the transposition is wrong too */
    FASST_OTHER_INDEX, /* the index */
    FASST_OTHER_ROWS,  /* the R of the kernel that is taken */
    FASST_WRONG_TRANSPOSITION,
    FASST_NEVER_TRANSPOSES,
    FASST_TRANSPOSES_SECONDARY, /* 1 if in every block, and 0 if along with the primary ones */
    FASST_SWAPS_PRIMARY,        /* two places in the scan */
    FASST_SWAPS_SECONDARY,
    FASST_OTHER_PRIMARY_SCAN, /* a fasst_scan_order, or from FASST_SCAN_ORDERS on a kernel whose scan is taken
                               */
    FASST_OTHER_SECONDARY_SCAN, /* a fasst_scan_order */
    FASST_KEEPS_POSITION,       /* its index in the 8x8: it keeps its input value */
    FASST_KEEPS_REGION,         /* a fasst_region */
    FASST_NO_WIDE_ANGLES,       /* 1 if they are taken for the block's width and height exchanged */
    FASST_IGNORES_FIELD,        /* a fasst_block_field */
    FASST_MISTAKE_TYPES
} fasst_mistake_type;

typedef enum fasst_scan_order {
    FASST_BY_ROWS,
    FASST_BY_COLUMNS,
    FASST_DIAGONAL,
    FASST_ZIGZAG,
    FASST_SCAN_ORDERS
} fasst_scan_order;

/* Parts of the 8x8 that a DUT may fail to zero. */
typedef enum fasst_region {
    FASST_ALL_POSITIONS,
    FASST_INPUT_POSITIONS,
    FASST_OTHER_POSITIONS,
    FASST_TOP_LEFT_4X4,
    FASST_PAST_4X4,
    FASST_REGIONS
} fasst_region;

typedef struct fasst_mistake {
    fasst_mistake_type type;
    int a, b;
    bool keeps_scan; /* another kernel is taken with the right one's scan */
} fasst_mistake;

/* `selection` is the block's right one. False if the mistake cannot be made in this block, as when it names a
 * kernel that the set lacks. */
bool fasst_run_mistake(const fasst_plan_set *plans, fasst_mistake mistake, const fasst_block_params *params,
                       const fasst_selection *selection, fasst_direction direction, const int32_t *input,
                       fasst_response *response);

/* The positions that the zero-out must clear in a block that a stream can hold, as a bit for each index. */
uint64_t fasst_cleared_positions(const fasst_block_params *params, const fasst_selection *selection,
                                 fasst_direction direction);

#endif
