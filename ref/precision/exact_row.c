#include "exact_row.h"

#include <stdlib.h>
#include <string.h>

/* Weights give up these bits on their way through the primary transform. */
enum { DROPPED_BITS = 24 };

static int falling(const void *left, const void *right) {
    const fasst_exact a = *(const fasst_exact *)left, b = *(const fasst_exact *)right;
    return (a < b) - (a > b);
}

static fasst_exact reach_of_limits(const fasst_inputs *inputs, const fasst_exact *weights, int side) {
    fasst_exact terms[FASST_MAX_SIZE], sum = 0;
    for (int i = 0; i < inputs->count; i++)
        terms[i] = side * weights[i] * (side * weights[i] > 0 ? inputs->high[i] : inputs->low[i]);
    if (inputs->nonzero < inputs->count)
        qsort(terms, (size_t)inputs->count, sizeof *terms, falling);
    for (int i = 0; i < inputs->nonzero && i < inputs->count; i++)
        sum += terms[i];
    return sum;
}

/* The sum of the magnitudes of the weights that the samples get, times 2^(2 FASST_BASIS_BITS). */
static fasst_exact weight_of_samples(const fasst_footprint *at, const fasst_exact *primary) {
    const int side = at->side;
    int32_t basis[FASST_MAX_BLOCK_AREA] = {0};
    fasst_exact rows[FASST_MAX_BLOCK_AREA], sum = 0;
    for (int i = 0; i < side * side; i++)
        basis[i] = (int32_t)(at->basis[i] * (1 << FASST_BASIS_BITS));
    memset(rows, 0, (size_t)(at->rows * side) * sizeof *rows);
    for (int i = 0; i < at->count; i++)
        for (int x = 0, row = at->scan[i] / side, column = at->scan[i] % side; x < side; x++)
            rows[row * side + x] += primary[i] * basis[column * side + x];
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++) {
            fasst_exact weight = 0;
            for (int row = 0; row < at->rows; row++)
                weight += rows[row * side + x] * basis[row * side + y];
            sum += fasst_exact_magnitude(weight);
        }
    return sum;
}

/* The same for both sides. Each of the two floors moves a weight by under 1, and what it weighs is within
 * twice full scale. */
static fasst_exact reach_of_residuals(const fasst_inputs *inputs, const fasst_exact *weights) {
    fasst_exact primary[FASST_MAX_SIZE] = {0}, sum = 2 * inputs->size * fasst_exact_power(inputs->data_bits);
    for (int i = 0; i < inputs->count; i++) {
        const int64_t weight = (int64_t)(weights[i] >> DROPPED_BITS);
        sum += fasst_exact_magnitude(weight) * inputs->step;
        if (!inputs->encoder)
            primary[i] = weight * fasst_exact_power(FASST_ENCODER_BITS);
        for (int j = 0; inputs->encoder && j < inputs->size; j++)
            primary[j] += (fasst_exact)weight * inputs->encoder[i * inputs->size + j];
    }
    for (int j = 0; j < inputs->size; j++) {
        primary[j] >>= FASST_ENCODER_BITS;
        sum += fasst_exact_magnitude(primary[j]);
    }
    sum += fasst_shift_upward(weight_of_samples(inputs->footprint, primary) * inputs->amplitude,
                              2 * FASST_BASIS_BITS - inputs->scale);
    return sum * fasst_exact_power(DROPPED_BITS);
}

void fasst_exact_reach(const fasst_inputs *inputs, const fasst_exact_row *row, fasst_exact reach[2]) {
    const fasst_exact of_residuals = inputs->amplitude ? reach_of_residuals(inputs, row->weights) : 0;
    for (int up = 0; up < 2; up++) {
        const fasst_exact of_limits = reach_of_limits(inputs, row->weights, 2 * up - 1);
        reach[up] = (inputs->amplitude && of_residuals < of_limits ? of_residuals : of_limits) +
                    (up ? row->high : -row->low);
    }
}
