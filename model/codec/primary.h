/* The integer primary transforms, DCT-II and DST-VII, from 4x4 to 32x32.
 *
 * With B = nearest(2^15 x the orthonormal basis), a basis vector a row, and s = fasst_primary_scale():
 *
 *     coefficients = saturate(rs(B residual B', 30 - s), data_bits)
 *     residual     = saturate(rs(B' coefficients B, 30 + s), 16)
 *
 * The products are exact and rs() rounds half-up, so the order of the sums changes no bit. */
#ifndef FASST_CODEC_PRIMARY_H
#define FASST_CODEC_PRIMARY_H

#include "model/core/kernel_set.h"
#include <stdbool.h>

enum {
    FASST_MIN_LOG2_SIZE = 2,
    FASST_MAX_LOG2_SIZE = 5,
    FASST_MAX_BLOCK_AREA = FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE,
    FASST_BASIS_BITS = 15
};

/* It never changes after fasst_primary_init, so threads may share it. */
typedef struct fasst_primary {
    int bit_depth, data_bits;
    int16_t basis[FASST_PRIMARIES][FASST_MAX_LOG2_SIZE - FASST_MIN_LOG2_SIZE + 1][FASST_MAX_BLOCK_AREA];
} fasst_primary;

/* `bit_depth` is 8 to 16 and `data_bits` 8 to 24. */
void fasst_primary_init(fasst_primary *primary, int bit_depth, int data_bits);

static inline int fasst_log2_size(int block_size) {
    int log2_size = 0;
    while (block_size >> (log2_size + 1))
        log2_size++;
    return log2_size;
}

/* Integer coefficients are the orthonormal ones times 2 to this power, which may be negative. */
static inline int fasst_primary_scale(int bit_depth, int data_bits, int block_size) {
    return data_bits - 1 - bit_depth - fasst_log2_size(block_size);
}

/* `type` is FASST_DCT or FASST_ADST. Blocks lie row by row without gaps; a coefficient's row is its
 * vertical frequency. Any input is safe. Both return whether an output was saturated. */
bool fasst_primary_forward(const fasst_primary *primary, int type, int block_size, const int16_t *residual,
                           int32_t *coefficients);

/* Coefficients outside data_bits are saturated first. Zeros cost almost no time. */
bool fasst_primary_inverse(const fasst_primary *primary, int type, int block_size,
                           const int32_t *coefficients, int16_t *residual);

#endif
