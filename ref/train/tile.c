#include "tile.h"

#include <string.h>

FASST_VECTOR_CLONES static void multiply(fasst_strided left, fasst_strided right, size_t inner,
                                         size_t columns, float *product) {
    /* A patch of sums that stays in vector registers. */
    enum { ROWS = 6, LANES = 16 };
    for (size_t row = 0; row < FASST_TAPS; row += ROWS)
        for (size_t column = 0; column < columns; column += LANES) {
            float sums[ROWS][LANES] = {{0}};
            for (size_t k = 0; k < inner; k++)
#pragma GCC unroll 6
                for (size_t i = 0; i < ROWS; i++) {
                    const float factor = left.at[(row + i) * left.stride + k];
                    const float *line = right.at + k * right.stride + column;
#pragma omp simd
                    for (size_t lane = 0; lane < LANES; lane++)
                        sums[i][lane] += factor * line[lane];
                }
            for (size_t i = 0; i < ROWS; i++)
                memcpy(product + (row + i) * columns + column, sums[i], sizeof sums[i]);
        }
}

void fasst_tile_product(fasst_strided left, fasst_strided right, size_t inner, size_t columns,
                        float *product) {
    multiply(left, right, inner, columns, product);
}
