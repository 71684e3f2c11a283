#include "model/core/constants.h"
#include "support/base/fail.h"

#include <fasst/reference.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct real_rotation {
    int m, n;
    double cosine, sine;
} real_rotation;

struct fasst_reference {
    int size, rotation_count;
    int order[FASST_MAX_SIZE];
    real_rotation rotations[];
};

fasst_status fasst_reference_create(const fasst_kernel *kernel, int angle_bits, fasst_reference **reference,
                                    fasst_error *error) {
    FASST_REQUIRE(kernel && reference, error);
    *reference = NULL;
    FASST_TRY(fasst_kernel_check(kernel, error));
    if (angle_bits != FASST_REAL_ANGLES && (angle_bits < 3 || angle_bits > 16))
        return FASST_FAIL(error, "angle_bits is %d, outside its range of 3 to 16", angle_bits);
    fasst_reference *made = malloc(sizeof *made + (size_t)kernel->rotation_count * sizeof(real_rotation));
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->size = kernel->size;
    made->rotation_count = kernel->rotation_count;
    memcpy(made->order, kernel->order, sizeof made->order);
    for (int i = 0; i < kernel->rotation_count; i++) {
        const fasst_rotation *rotation = &kernel->rotations[i];
        const double theta =
            angle_bits == FASST_REAL_ANGLES
                ? rotation->theta
                : fasst_code_radians(fasst_angle_code(rotation->theta, angle_bits), angle_bits);
        made->rotations[i] = (real_rotation){rotation->m, rotation->n, cos(theta), sin(theta)};
    }
    *reference = made;
    return FASST_OK;
}

void fasst_reference_free(fasst_reference *reference) {
    free(reference);
}

static void rotate(double *values, const real_rotation *by, double sine) {
    const double x = values[by->m], y = values[by->n];
    values[by->m] = by->cosine * x + sine * y;
    values[by->n] = by->cosine * y - sine * x;
}

void fasst_reference_apply(const fasst_reference *reference, fasst_direction direction, const double *in,
                           double *out) {
    if (!reference || !in || !out)
        return;
    double values[FASST_MAX_SIZE];
    const size_t bytes = (size_t)reference->size * sizeof *values;
    const real_rotation *rotations = reference->rotations;
    if (direction == FASST_FORWARD) {
        memcpy(values, in, bytes);
        for (int i = 0; i < reference->rotation_count; i++)
            rotate(values, &rotations[i], -rotations[i].sine);
        for (int i = 0; i < reference->size; i++)
            out[i] = values[reference->order[i]];
    } else {
        for (int i = 0; i < reference->size; i++)
            values[reference->order[i]] = in[i];
        for (int i = reference->rotation_count - 1; i >= 0; i--)
            rotate(values, &rotations[i], rotations[i].sine);
        memcpy(out, values, bytes);
    }
}

void fasst_reference_matrix(const fasst_reference *reference, fasst_direction direction, double *matrix) {
    const int size = reference && matrix ? reference->size : 0;
    for (int column = 0; column < size; column++) {
        double values[FASST_MAX_SIZE] = {0};
        values[column] = 1;
        fasst_reference_apply(reference, direction, values, values);
        for (int row = 0; row < size; row++)
            matrix[row * size + column] = values[row];
    }
}
