/* A picture's luma as inputs of the forward cascade: intra prediction from the picture itself, the integer
 * primary transform, saturation and the scan. Integers only, so every machine gives the same coefficients. */
#ifndef FASST_CODEC_PICTURE_BLOCKS_H
#define FASST_CODEC_PICTURE_BLOCKS_H

#include "predict.h"
#include <fasst/codec.h>

/* The picture is tiled once with each block size that the kernel set serves. An entry without a place serves
 * the smallest size that holds it, in any mode, with the DCT and the diagonal scan. */
typedef struct fasst_picture_blocks {
    int64_t count; /* at least 1 */
    fasst_plane luma;
    const fasst_kernel_set *kernels;
    fasst_primary transforms;
    int64_t tiles[FASST_SIZE_CLASSES];
    int64_t stride;
} fasst_picture_blocks;

/* It points into the picture and the kernel set, and owns nothing. */
fasst_picture_blocks fasst_picture_blocks_of(const fasst_picture *picture, const fasst_kernel_set *kernels,
                                             int data_bits);

/* Writes block `index`, 0 to count - 1, as kernels->size coefficients within data_bits. Blocks are shuffled,
 * so the first few are a fair sample of the picture. Safe from many threads. */
fasst_block_place fasst_picture_block(const fasst_picture_blocks *blocks, int64_t index, int32_t *words);

#endif
