/* Integer matrices, as in VVC and AV2: an exact sum of products, one rounding, and perhaps a clamp. */
#ifndef FASST_CORE_MATRIX_H
#define FASST_CORE_MATRIX_H

#include <fasst/kernel.h>
#include <stdbool.h>
#include <stdint.h>

/* A clamp is one of these, or a number of signed bits. */
enum { FASST_NO_CLAMP = -1, FASST_CLAMP_TO_DATA_BITS = 0 };
enum { FASST_MAX_MATRIX_SHIFT = 24, FASST_MAX_GROWTH = 24 };

/* The same for all the matrices of a set. Inputs have data_bits. */
typedef struct fasst_matrix_arithmetic {
    int shift;
    int rounding; /* FASST_HALF_UP and the like */
    int clamp[2]; /* by fasst_direction */
    int growth;   /* the bits by which an output without a clamp is wider than an input */
} fasst_matrix_arithmetic;

/* K[r][n] is at[r * columns + n]. Row r is secondary coefficient r, and both directions use the same K. */
typedef struct fasst_integer_matrix {
    int rows, columns; /* R and N */
    int16_t at[];
} fasst_integer_matrix;

/* A matrix of zeros, to release with free(). */
fasst_status fasst_integer_matrix_create(int rows, int columns, fasst_integer_matrix **matrix,
                                         fasst_error *error);

/* The weight of an input in an output. */
static inline int fasst_matrix_weight(const fasst_integer_matrix *matrix, fasst_direction direction,
                                      int output, int input) {
    return direction == FASST_FORWARD ? matrix->at[output * matrix->columns + input]
                                      : matrix->at[input * matrix->columns + output];
}

static inline int fasst_matrix_output_bits(const fasst_matrix_arithmetic *arithmetic, int data_bits,
                                           fasst_direction direction) {
    const int clamp = arithmetic->clamp[direction];
    return clamp == FASST_NO_CLAMP             ? data_bits + arithmetic->growth
           : clamp == FASST_CLAMP_TO_DATA_BITS ? data_bits
                                               : clamp;
}

/* The largest sum of the magnitudes of one output's weights. */
int fasst_matrix_gain(const fasst_integer_matrix *matrix, fasst_direction direction);

/* The growth that holds every output of the matrix, at any data_bits. */
int fasst_matrix_growth(const fasst_integer_matrix *matrix, int shift, fasst_direction direction);

#endif
