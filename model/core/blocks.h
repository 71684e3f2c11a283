/* Runs of blocks in which each block has its own kernel and direction. */
#ifndef FASST_CORE_BLOCKS_H
#define FASST_CORE_BLOCKS_H

#include "whole_block.h"

#include <stddef.h>

/* A control word: bit 0 is 1 for the inverse, and the bits above it are the kernel's index. */
static inline uint16_t fasst_control(int kernel, fasst_direction direction) {
    return (uint16_t)(2 * kernel + (direction == FASST_INVERSE));
}

static inline int fasst_control_kernel(uint16_t control) {
    return control >> 1;
}

static inline fasst_direction fasst_control_direction(uint16_t control) {
    return control & 1 ? FASST_INVERSE : FASST_FORWARD;
}

/* Zeroed, with `size` set, it is an empty list. */
typedef struct fasst_blocks {
    int size;       /* words from block to block; zeros follow the inputs and outputs of a smaller kernel */
    bool are_whole; /* each is the top-left 8x8 of a transform block, and has `params` */
    size_t count, room;
    fasst_block_params *params;
    uint16_t *control;
    int32_t *input, *output; /* block i starts at i * size */
    uint8_t *overflow;
} fasst_blocks;

/* Makes room for at least `room` blocks, and keeps those that are there. */
fasst_status fasst_blocks_reserve(fasst_blocks *blocks, size_t room, fasst_error *error);
fasst_status fasst_blocks_append(fasst_blocks *blocks, uint16_t control, const int32_t *input,
                                 fasst_error *error);

/* The control word of the kernel that a whole block selects. A block with index 0 is refused. */
fasst_status fasst_control_of_block(const fasst_kernel_set *kernels, const fasst_block_params *params,
                                    fasst_direction direction, uint16_t *control, fasst_error *error);
fasst_status fasst_blocks_append_block(fasst_blocks *blocks, const fasst_kernel_set *kernels,
                                       const fasst_block_params *params, fasst_direction direction,
                                       const int32_t *input, fasst_error *error);

/* The controls, parameters and inputs of all of `from`, over the first blocks of `to`. */
void fasst_blocks_copy_inputs(const fasst_blocks *to, const fasst_blocks *from);

void fasst_blocks_release(fasst_blocks *blocks);

/* `count` blocks from `first` on, in the same memory. Such a view is never grown or released. */
fasst_blocks fasst_blocks_view(const fasst_blocks *blocks, size_t first, size_t count);

/* Fills `output` and `overflow` by the batch path. FASST_INVALID means that a word was outside
 * data_bits, that a control word names no plan, or that a whole block breaks its rule. */
fasst_status fasst_blocks_apply(const fasst_plan_set *plans, const fasst_blocks *blocks);

#endif
