#include "rows.h"

#include "support/base/fail.h"

#include <fasst/reference.h>
#include <math.h>
#include <stdlib.h>

/* The standards' tables are within 0.03 and 1%. */
static const double MOST_PRODUCT_ERROR = 0.25, MOST_DISTANCE = 0.1;

fasst_status fasst_entry_rows(const fasst_kernel_set *kernels, int index, int angle_bits, double *rows,
                              fasst_error *error) {
    const fasst_entry *entry = &kernels->entries[index];
    const fasst_kernel_shape shape = fasst_entry_shape(kernels, index);
    for (int i = 0; i < shape.secondary * shape.primary; i++)
        rows[i] = entry->matrix     ? entry->matrix[i]
                  : entry->integers ? ldexp(entry->integers->at[i], -kernels->arithmetic.shift)
                                    : i / shape.primary == i % shape.primary;
    if (!entry->kernel)
        return FASST_OK;
    fasst_reference *reference;
    FASST_TRY(fasst_reference_create(entry->kernel, angle_bits, &reference, error));
    for (double *row = rows; row < rows + shape.secondary * shape.primary; row += shape.primary)
        fasst_reference_apply(reference, FASST_INVERSE, row, row);
    fasst_reference_free(reference);
    return FASST_OK;
}

static double product_of(const double *rows, int columns, int i, int k) {
    double sum = 0;
    for (int n = 0; n < columns; n++)
        sum += rows[i * columns + n] * rows[k * columns + n];
    return sum;
}

static fasst_status check_orthonormal(const double *rows, fasst_kernel_shape shape, fasst_error *error) {
    const int count = shape.secondary;
    double squares = 0, most = 0;
    int worst = 0;
    for (int i = 0; i < count * count; i++) {
        const double off =
            fabs(product_of(rows, shape.primary, i / count, i % count) - (i / count == i % count));
        squares += off * off;
        worst = off > most ? i : worst;
        most = fmax(most, off);
    }
    if (most <= MOST_PRODUCT_ERROR && sqrt(squares / count) / 2 <= MOST_DISTANCE)
        return FASST_OK;
    const int i = worst / count, k = worst % count;
    const double product = product_of(rows, shape.primary, i, k);
    if (i == k)
        return FASST_FAIL(error,
                          "the matrix is far from orthonormal, so no cascade comes near it: row %d (from 0) "
                          "is %.2f times as long as the mean",
                          i, sqrt(product));
    return FASST_FAIL(error,
                      "the matrix is far from orthonormal, so no cascade comes near it: at unit scale, rows "
                      "%d and %d (from 0) have the product %.2f, not 0",
                      i, k, product);
}

fasst_status fasst_normalise_rows(double *rows, fasst_kernel_shape shape, double *scale, fasst_error *error) {
    const int count = shape.secondary * shape.primary;
    double length = 0;
    for (int i = 0; i < count; i++) {
        if (!(fabs(rows[i]) <= 1e100))
            return FASST_FAIL(error, "row %d, column %d (from 0) is %g", i / shape.primary, i % shape.primary,
                              rows[i]);
        length += rows[i] * rows[i] / shape.secondary;
    }
    if (length == 0)
        return FASST_FAIL(error, "the matrix is all zeros, which is far from orthonormal");
    const double power = exp2(round(log2(sqrt(length))));
    *scale = fabs(sqrt(length) / power - 1) <= 0.02 ? power : sqrt(length);
    for (int i = 0; i < count; i++)
        rows[i] /= *scale;
    return check_orthonormal(rows, shape, error);
}

void fasst_entry_set_cascade(fasst_entry *entry, fasst_kernel *kernel, int keep) {
    fasst_kernel_free(entry->kernel);
    free(entry->integers);
    free(entry->matrix);
    entry->kernel = kernel;
    entry->keep = keep < kernel->size ? keep : 0;
    entry->integers = NULL;
    entry->matrix = NULL;
    entry->matrix_rows = 0;
}
