#include "weights.h"

#include "matrix_file.h"
#include "ref/residuals/corner_sources.h"
#include "ref/residuals/rough_cost.h"
#include "support/base/warn.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const double RESIDUALS_QP = 28.5;
/* So many blocks of white noise are added, so that no row is left without any weight. */
static const double WHITE_BLOCKS = 2;

static double project(const fasst_weighed_matrix *matrix, const double *x, double *y) {
    double energy = 0;
    for (int i = 0; i < matrix->shape.secondary; i++) {
        y[i] = 0;
        for (int n = 0; n < matrix->shape.primary; n++)
            y[i] += matrix->rows[i * matrix->shape.primary + n] * x[n];
        energy += y[i] * y[i];
    }
    return energy;
}

static void add_block(fasst_weighed_matrix *matrix, const double *x) {
    const int rows = matrix->shape.secondary;
    double y[FASST_MAX_SIZE];
    const double energy = project(matrix, x, y);
    if (!(energy > 0 && isfinite(energy)))
        return;
    for (int i = 0; i < rows; i++)
        for (int k = 0; k < rows; k++)
            matrix->covariance[i * rows + k] +=
                y[i] * y[k] / energy + (i == k && !matrix->blocks ? WHITE_BLOCKS / rows : 0);
    matrix->blocks++;
}

static void gather(const fasst_coded_corner *corner, const fasst_selection *selection, double *x) {
    for (int n = 0; n < selection->shape.primary; n++) {
        const fasst_position at = selection->primary[n];
        x[n] = at.x < FASST_CORNER_SIDE && at.y < FASST_CORNER_SIDE
                   ? corner->at[at.y * FASST_CORNER_SIDE + at.x]
                   : 0;
    }
}

static void add_corner(const fasst_coded_corner *corner, const fasst_choices *choices,
                       fasst_weighed_matrix *matrices) {
    const fasst_selection *best = NULL;
    double x[FASST_MAX_SIZE] = {0}, y[FASST_MAX_SIZE], most = -INFINITY;
    for (const fasst_selection *choice = choices->at; choice < choices->at + choices->count; choice++) {
        const fasst_weighed_matrix *matrix = &matrices[choice->kernel];
        double saving = 0;
        gather(corner, choice, x);
        project(matrix, x, y);
        for (int i = 0; i < matrix->shape.secondary; i++)
            saving += fasst_dropped_bits((float)y[i]) - fasst_rough_bits((float)y[i]);
        best = saving > most ? choice : best;
        most = fmax(most, saving);
    }
    if (!best)
        return;
    gather(corner, best, x);
    add_block(&matrices[best->kernel], x);
}

static fasst_status add_folder(const fasst_kernel_set *kernels, const char *path,
                               fasst_weighed_matrix *matrices, fasst_error *error) {
    fasst_corners corners = {0};
    fasst_choices choices;
    const fasst_status status =
        fasst_corners_add(&corners, path, kernels, RESIDUALS_QP, (fasst_hold_out){0}, error);
    for (size_t i = 0; i < corners.count && status == FASST_OK; i++) {
        if (i == 0 || memcmp(&corners.at[i].kind, &corners.at[i - 1].kind, sizeof corners.at->kind) != 0)
            fasst_list_choices(kernels, corners.at[i].kind, 0, &choices);
        add_corner(&corners.at[i], &choices, matrices);
    }
    fasst_corners_release(&corners);
    return status;
}

static fasst_status add_vectors(const fasst_kernel_set *kernels, const char *path,
                                fasst_weighed_matrix *matrices, fasst_error *error) {
    fasst_array table;
    fasst_status status = fasst_table_read(path, &table, error);
    const size_t width = table.rank > 0 ? table.shape[table.rank - 1] : 0;
    for (size_t at = 0; at < table.count && status == FASST_OK; at++)
        if (!isfinite(table.exact[at]))
            status = FASST_FAIL(error, "%s: number %zu (from 0) is %g", path, at, table.exact[at]);
    for (int i = 0; i < kernels->count && status == FASST_OK; i++) {
        if (width != (size_t)matrices[i].shape.primary)
            status = FASST_FAIL(error, "%s: its rows have %zu coefficients, but a matrix has %d inputs", path,
                                width, matrices[i].shape.primary);
        for (size_t at = 0; at < table.count && status == FASST_OK; at += width)
            add_block(&matrices[i], table.exact + at);
    }
    free(table.exact);
    return status;
}

fasst_status fasst_weigh_matrices(const fasst_kernel_set *kernels, const char *path,
                                  fasst_weighed_matrix *matrices, fasst_error *error) {
    struct stat place;
    const bool is_folder = stat(path, &place) == 0 && S_ISDIR(place.st_mode);
    FASST_TRY((is_folder ? add_folder : add_vectors)(kernels, path, matrices, error));
    int unweighed = 0;
    for (int i = 0; i < kernels->count; i++)
        unweighed += matrices[i].blocks == 0;
    if (unweighed == kernels->count)
        return FASST_FAIL(error, "%s: none of its blocks has a coefficient for these kernels", path);
    if (unweighed > 0)
        fasst_warn("%s: no block takes %d of the kernels, so their error is not weighted", path, unweighed);
    return FASST_OK;
}
