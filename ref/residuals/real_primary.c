#include "real_primary.h"

#include <math.h>
#include <string.h>

static double basis_value(int side, int primary, int k, int i) {
    if (primary == FASST_ADST)
        return sqrt(4.0 / (2 * side + 1)) * sin(M_PI * (2 * k + 1) * (i + 1) / (2 * side + 1));
    return sqrt((k == 0 ? 1.0 : 2.0) / side) * cos(M_PI * k * (2 * i + 1) / (2 * side));
}

void fasst_real_primary_init(fasst_real_primary *transform, int side, int primary) {
    transform->side = side;
    for (int k = 0; k < side; k++)
        for (int i = 0; i < side; i++)
            transform->basis[k * side + i] = transform->transposed[i * side + k] =
                (float)basis_value(side, primary, k, i);
}

/* A strip of the product at a time, so that its sums stay in vector registers. */
static void multiply(int side, const float *left, const float *right, float *product) {
    enum { STRIP = 8 };
    for (int row = 0; row < side; row++)
        for (int column = 0; column < side; column += STRIP) {
            float sums[STRIP] = {0};
            for (int k = 0; k < side; k++)
#pragma omp simd
                for (int i = 0; i < STRIP; i++)
                    sums[i] += left[row * side + k] * right[k * side + column + i];
            memcpy(product + row * side + column, sums, sizeof sums);
        }
}

void fasst_real_primary_apply(const fasst_real_primary *transform, fasst_direction direction, const float *in,
                              float *out) {
    const int is_forward = direction == FASST_FORWARD;
    float half[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE];
    multiply(transform->side, is_forward ? transform->basis : transform->transposed, in, half);
    multiply(transform->side, half, is_forward ? transform->transposed : transform->basis, out);
}
