/* Between a whole block's top-left 8x8 and the vectors of its kernel. */
#ifndef FASST_VECTORS_FAULTS_CORNER_H
#define FASST_VECTORS_FAULTS_CORNER_H

#include "model/core/whole_block.h"

#include <string.h>

static inline int fasst_corner_index(fasst_position at) {
    return at.y * FASST_CORNER_SIDE + at.x;
}

/* The positions on one side of a kernel: its inputs or its outputs in that direction. */
typedef struct fasst_scan {
    const fasst_position *at;
    int count;
} fasst_scan;

static inline fasst_scan fasst_scan_of(const fasst_selection *selection, fasst_direction direction,
                                       bool is_output) {
    return (direction == FASST_FORWARD) == is_output
               ? (fasst_scan){selection->secondary, selection->shape.secondary}
               : (fasst_scan){selection->primary, selection->shape.primary};
}

/* Both work in place, on 64 words, and zero the rest. The first returns whether it drops a nonzero word. */
static inline bool fasst_gather(fasst_scan scan, int32_t *words) {
    int32_t vector[FASST_CORNER_SIZE] = {0}, rest = 0;
    for (int i = 0; i < scan.count; i++)
        vector[i] = words[fasst_corner_index(scan.at[i])];
    for (int i = 0; i < scan.count; i++)
        words[fasst_corner_index(scan.at[i])] = 0;
    for (int i = 0; i < FASST_CORNER_SIZE; i++)
        rest |= words[i];
    memcpy(words, vector, sizeof vector);
    return rest != 0;
}

static inline void fasst_scatter(fasst_scan scan, int32_t *words) {
    int32_t corner[FASST_CORNER_SIZE] = {0};
    for (int i = 0; i < scan.count; i++)
        corner[fasst_corner_index(scan.at[i])] = words[i];
    memcpy(words, corner, sizeof corner);
}

/* For a block that is known to select a kernel. */
static inline fasst_selection fasst_selection_of(const fasst_kernel_set *kernels,
                                                 const fasst_block_params *params) {
    fasst_selection selection = {0};
    kernels->rule->select(kernels, params, &selection, NULL);
    return selection;
}

#endif
