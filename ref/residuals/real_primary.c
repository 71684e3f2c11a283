#include "real_primary.h"

#include <math.h>
#include <string.h>

enum { WIDE_STRIP = 8 };

static double basis_value(int side, int primary, int k, int i) {
    if (primary == FASST_ADST)
        return sqrt(4.0 / (2 * side + 1)) * sin(M_PI * (2 * k + 1) * (i + 1) / (2 * side + 1));
    return sqrt((k == 0 ? 1.0 : 2.0) / side) * cos(M_PI * k * (2 * i + 1) / (2 * side));
}

/* `basis` gets a basis function a row, and `transposed` one a column. */
static void fill(int side, int primary, float *basis, float *transposed) {
    for (int k = 0; k < side; k++)
        for (int i = 0; i < side; i++)
            basis[k * side + i] = transposed[i * side + k] = (float)basis_value(side, primary, k, i);
}

void fasst_real_primary_init_shape(fasst_real_primary *transform, fasst_rectangle shape, int primary) {
    transform->shape = shape;
    fill(shape.height, primary, transform->down[FASST_FORWARD], transform->down[FASST_INVERSE]);
    fill(shape.width, primary, transform->across[FASST_INVERSE], transform->across[FASST_FORWARD]);
}

/* A strip of the product at a time, so that its sums stay in vector registers. */
static inline void multiply_in_strips(int strip, fasst_rectangle shape, int inner, const float *left,
                                      const float *right, float *product) {
    for (int row = 0; row < shape.height; row++)
        for (int column = 0; column < shape.width; column += strip) {
            float sums[WIDE_STRIP] = {0};
            for (int k = 0; k < inner; k++)
#pragma omp simd
                for (int i = 0; i < strip; i++)
                    sums[i] += left[row * inner + k] * right[k * shape.width + column + i];
            memcpy(product + row * shape.width + column, sums, (size_t)strip * sizeof *sums);
        }
}

static void multiply(fasst_rectangle shape, int inner, const float *left, const float *right,
                     float *product) {
    if (shape.width < WIDE_STRIP)
        multiply_in_strips(FASST_LEAST_SIDE, shape, inner, left, right, product);
    else
        multiply_in_strips(WIDE_STRIP, shape, inner, left, right, product);
}

void fasst_real_primary_apply(const fasst_real_primary *transform, fasst_direction direction, const float *in,
                              float *out) {
    const fasst_rectangle shape = transform->shape;
    float half[FASST_LARGEST_AREA];
    multiply(shape, shape.height, transform->down[direction], in, half);
    multiply(shape, shape.width, half, transform->across[direction], out);
}
