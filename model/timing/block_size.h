/* The blocks of a picture that a kernel serves. */
#ifndef FASST_TIMING_BLOCK_SIZE_H
#define FASST_TIMING_BLOCK_SIZE_H

#include "model/core/kernel_set.h"

typedef struct fasst_block_size {
    int width, height;
} fasst_block_size;

/* A kernel without a place is taken to serve the smallest square that it fits, from 4x4 on. */
fasst_block_size fasst_smallest_block(const fasst_kernel_set *kernels, int index);

#endif
