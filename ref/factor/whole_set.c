#include "whole_set.h"

#include "rows.h"
#include "support/base/fail.h"
#include "weights.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Finer than any angle code, and than the least error that is worth asking for. */
static const double ANGLE_SCALE = 1e9;

static fasst_status prepare(const fasst_kernel_set *kernels, int index, fasst_weighed_matrix *matrix,
                            fasst_error *error) {
    char label[FASST_LABEL_ROOM];
    double scale;
    matrix->shape = fasst_entry_shape(kernels, index);
    matrix->rows = calloc((size_t)matrix->shape.secondary,
                          (size_t)(matrix->shape.primary + matrix->shape.secondary) * sizeof(double));
    if (!matrix->rows)
        return FASST_FAIL_MEMORY(error);
    matrix->covariance = matrix->rows + matrix->shape.secondary * matrix->shape.primary;
    FASST_TRY(fasst_entry_rows(kernels, index, 0, matrix->rows, error));
    FASST_TRY_AT(fasst_normalise_rows(matrix->rows, matrix->shape, &scale, error), error, "entry %s",
                 fasst_entry_label(kernels, index, label));
    return FASST_OK;
}

static fasst_status factor_entry(const fasst_weighed_matrix *matrix, const fasst_set_factoring *request,
                                 fasst_entry *entry, fasst_factor_result *result) {
    const fasst_kernel_shape shape = matrix->shape;
    const fasst_factor_target target = {shape.secondary, shape.primary, matrix->rows,
                                        matrix->blocks ? matrix->covariance : NULL};
    fasst_factor_limits limits = request->limits;
    if (shape.primary <= FASST_SMALL_KERNEL)
        limits.rotations = request->small_rotations;
    fasst_kernel *kernel;
    FASST_TRY(fasst_factor(&target, &limits, &kernel, result, NULL));
    fasst_entry_set_cascade(entry, kernel, shape.secondary);
    for (fasst_rotation *by = entry->kernel->rotations;
         by < entry->kernel->rotations + entry->kernel->rotation_count; by++)
        by->theta = round(by->theta * ANGLE_SCALE) / ANGLE_SCALE;
    return FASST_OK;
}

static fasst_status factor_all(const fasst_kernel_set *kernels, const fasst_set_factoring *request,
                               fasst_weighed_matrix *matrices, fasst_kernel_set **cascades,
                               fasst_factor_result *results, fasst_error *error) {
    for (int i = 0; i < kernels->count; i++)
        FASST_TRY(prepare(kernels, i, &matrices[i], error));
    if (request->coefficients)
        FASST_TRY(fasst_weigh_matrices(kernels, request->coefficients, matrices, error));
    FASST_TRY(fasst_kernel_set_copy(kernels, 0, kernels->count, cascades, error));
    (*cascades)->is_standard = false;
    int done = 0, failures = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : failures)
    for (int i = 0; i < kernels->count; i++) {
        int now;
        failures += factor_entry(&matrices[i], request, &(*cascades)->entries[i], &results[i]) != FASST_OK;
#pragma omp atomic capture
        now = ++done;
        fasst_progress_update(request->progress, "factoring", now, kernels->count);
    }
    return failures ? FASST_FAIL_MEMORY(error) : fasst_kernel_set_check(*cascades, error);
}

fasst_status fasst_factor_set(const fasst_kernel_set *kernels, const fasst_set_factoring *request,
                              fasst_kernel_set **cascades, fasst_factor_result *results, fasst_error *error) {
    fasst_weighed_matrix matrices[FASST_MAX_ENTRIES] = {0};
    *cascades = NULL;
    const fasst_status status = factor_all(kernels, request, matrices, cascades, results, error);
    for (int i = 0; i < kernels->count; i++)
        free(matrices[i].rows);
    return status;
}
