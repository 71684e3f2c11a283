/* Blocks are worked on a tile at a time, one to a vector lane. */
#ifndef FASST_TRAIN_TILE_H
#define FASST_TRAIN_TILE_H

#include "options.h"
#include "support/base/clones.h"

enum { FASST_TILE = 64 };

typedef struct fasst_tile {
    _Alignas(64) float at[FASST_TAPS][FASST_TILE];
} fasst_tile;

/* Rows of floats that lie `stride` apart. */
typedef struct fasst_strided {
    const float *at;
    size_t stride;
} fasst_strided;

/* The packed product of 48 x `inner` and `inner` x `columns`, which is a multiple of 16.
 *
 * This is most of the trainers' time. It is not left to sgemm, because OpenBLAS sums in another order on
 * each processor, and falls back to SSE3 on one that is newer than itself. */
void fasst_tile_product(fasst_strided left, fasst_strided right, size_t inner, size_t columns,
                        float *product);

#endif
