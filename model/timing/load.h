/* The traffic that takes a datapath longest for an area of picture. */
#ifndef FASST_TIMING_LOAD_H
#define FASST_TIMING_LOAD_H

#include "schedule.h"

FASST_BEGIN_DECLS

/* The block for which a set's rate is given: its smallest if all kernels have one shape, and otherwise 8x8.
 */
fasst_block_size fasst_reference_block(const fasst_kernel_set *kernels);

typedef struct fasst_load {
    double interval; /* cycles for the area of a reference block */
    double cycles_per_sample;
    int kernel;
    fasst_block_size block; /* on which that kernel runs */
    int mixed_with;         /* a kernel of another shape, on half of the area; or -1 */
} fasst_load;

/* Of each shape of kernel, the slowest on the smallest block that has that shape. Each is tried alone, and in
 * turns with each of the others, since a pipeline can lose time where the shape changes. */
fasst_load fasst_worst_load(const fasst_kernel_set *kernels, const fasst_schedule *schedule);

FASST_END_DECLS

#endif
