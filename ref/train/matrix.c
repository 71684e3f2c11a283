#include "matrix.h"

#include "model/core/constants.h"

#include <math.h>
#include <string.h>

void fasst_matrix_identity(fasst_matrix *matrix) {
    memset(matrix, 0, sizeof *matrix);
    for (int i = 0; i < FASST_TAPS; i++)
        matrix->at[i][i] = 1;
}

static inline void turn(double *x, double *y, int stride, double theta) {
    const double c = cos(theta), s = sin(theta);
    for (int i = 0; i < FASST_TAPS * stride; i += stride) {
        const double turned = c * x[i] - s * y[i];
        y[i] = s * x[i] + c * y[i];
        x[i] = turned;
    }
}

void fasst_turn_rows(fasst_matrix *matrix, fasst_rotation by) {
    turn(matrix->at[by.m], matrix->at[by.n], 1, by.theta);
}

void fasst_turn_columns(fasst_matrix *matrix, fasst_rotation by) {
    turn((double *)matrix + by.m, (double *)matrix + by.n, FASST_TAPS, by.theta);
}

void fasst_turn_both(fasst_matrix *matrix, fasst_rotation by) {
    fasst_turn_rows(matrix, by);
    fasst_turn_columns(matrix, by);
}

void fasst_register_rows(const fasst_kernel *kernel, fasst_matrix *transform) {
    fasst_matrix_identity(transform);
    for (int i = 0; i < kernel->rotation_count; i++)
        fasst_turn_rows(transform, kernel->rotations[i]);
}

void fasst_reorder_rows(fasst_matrix *matrix, const int order[FASST_TAPS]) {
    const fasst_matrix before = *matrix;
    for (int i = 0; i < FASST_TAPS; i++)
        memcpy(matrix->at[i], before.at[order[i]], sizeof matrix->at[i]);
}

double fasst_clearing_angle(double mm, double nn, double mn) {
    return nn >= mm ? atan2(2 * mn, nn - mm) / 2 : -atan2(2 * mn, mm - nn) / 2;
}

double fasst_off_diagonal_share(const fasst_matrix *matrix) {
    double on = 0, off = 0;
    for (int i = 0; i < FASST_TAPS; i++)
        for (int j = 0; j < FASST_TAPS; j++)
            *(i == j ? &on : &off) += matrix->at[i][j] * matrix->at[i][j];
    return off > 0 ? off / (on + off) : 0;
}

void fasst_sort_falling(const double *values, int count, int *order) {
    for (int i = 0; i < count; i++) {
        int place = i;
        for (; place > 0 && values[order[place - 1]] < values[i]; place--)
            order[place] = order[place - 1];
        order[place] = i;
    }
}

void fasst_output_variances(const fasst_matrix *transform, const fasst_matrix *covariance,
                            double variances[FASST_TAPS]) {
    for (int i = 0; i < FASST_TAPS; i++) {
        const double *row = transform->at[i];
        variances[i] = 0;
        for (int a = 0; a < FASST_TAPS; a++)
            for (int b = 0; b < FASST_TAPS; b++)
                variances[i] += row[a] * covariance->at[a][b] * row[b];
    }
}

void fasst_sort_outputs(fasst_kernel *kernel, const fasst_matrix *covariance) {
    fasst_matrix transform;
    double variances[FASST_TAPS];
    fasst_register_rows(kernel, &transform);
    fasst_output_variances(&transform, covariance, variances);
    fasst_sort_falling(variances, kernel->size, kernel->order);
}

void fasst_drop_idle_rotations(fasst_kernel *kernel) {
    int kept = 0;
    for (int j = 0; j < kernel->rotation_count; j++)
        if (kernel->rotations[j].theta != 0)
            kernel->rotations[kept++] = kernel->rotations[j];
    kernel->rotation_count = kept;
}

void fasst_tidy_angles(int angle_bits, fasst_kernel *kernel) {
    const double scale = 1e5; /* finer than the 16-bit grid */
    for (int j = 0; j < kernel->rotation_count; j++) {
        double *theta = &kernel->rotations[j].theta;
        *theta = angle_bits ? fasst_snap_angle(*theta, angle_bits)
                            : round(remainder(*theta, 2 * M_PI) * scale) / scale;
    }
    fasst_drop_idle_rotations(kernel);
}

double fasst_snap_angle(double theta, int angle_bits) {
    if (angle_bits == 0)
        return theta;
    const int code = fasst_angle_code(theta, angle_bits), codes = 1 << angle_bits;
    return 2 * code > codes ? -fasst_code_radians(codes - code, angle_bits)
                            : fasst_code_radians(code, angle_bits);
}
