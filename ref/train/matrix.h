/* The trainers' 48 x 48 matrices. A transform is kept as F = S', so that y = F x and a row is an output. */
#ifndef FASST_TRAIN_MATRIX_H
#define FASST_TRAIN_MATRIX_H

#include "options.h"

typedef struct fasst_matrix {
    double at[FASST_TAPS][FASST_TAPS];
} fasst_matrix;

void fasst_matrix_identity(fasst_matrix *matrix);

/* With the paper's G(m, n, theta): G' A, then A G, then G' A G. */
void fasst_turn_rows(fasst_matrix *matrix, fasst_rotation by);
void fasst_turn_columns(fasst_matrix *matrix, fasst_rotation by);
void fasst_turn_both(fasst_matrix *matrix, fasst_rotation by);

static inline fasst_rotation fasst_reversed(fasst_rotation rotation) {
    return (fasst_rotation){rotation.m, rotation.n, -rotation.theta};
}

/* A row for each register. */
void fasst_register_rows(const fasst_kernel *kernel, fasst_matrix *transform);
void fasst_reorder_rows(fasst_matrix *matrix, const int order[FASST_TAPS]);

/* The smallest angle whose G' A G clears `mn` from the symmetric A = [mm mn; mn nn]. */
double fasst_clearing_angle(double mm, double nn, double mn);

/* The share of the matrix's energy that is off its diagonal: the paper's factorisation error. */
double fasst_off_diagonal_share(const fasst_matrix *matrix);

/* The indices of `values` from the largest to the smallest; ties keep their order. */
void fasst_sort_falling(const double *values, int count, int *order);

/* The variance of each output of a transform. */
void fasst_output_variances(const fasst_matrix *transform, const fasst_matrix *covariance,
                            double variances[FASST_TAPS]);

/* Sets the order of a kernel's outputs by falling variance. */
void fasst_sort_outputs(fasst_kernel *kernel, const fasst_matrix *covariance);

/* Removes the rotations by 0, which would cost hardware a slot for nothing. */
void fasst_drop_idle_rotations(fasst_kernel *kernel);

/* Puts angles on their grid or cuts them to the decimal places that a file needs, and drops idle rotations.
 */
void fasst_tidy_angles(int angle_bits, fasst_kernel *kernel);

/* The nearest angle of an `angle_bits` code, within half a turn of 0; with 0 bits, the angle itself. */
double fasst_snap_angle(double theta, int angle_bits);

#endif
