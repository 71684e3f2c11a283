/* A user's matrices: an NPY or NPZ array of shape (..., R, N), or R rows of text. */
#ifndef FASST_REF_FACTOR_MATRIX_FILE_H
#define FASST_REF_FACTOR_MATRIX_FILE_H

#include "model/core/kernel_set.h"
#include "support/tables/npy.h"

/* Any table of numbers, into `exact`. Text gives two axes. The caller frees it, after a failure too. */
fasst_status fasst_table_read(const char *path, fasst_array *table, fasst_error *error);

/* A set of floating-point matrices without keys, each divided by its own scale. `scale` is the first one's.
 */
fasst_status fasst_matrix_file_load(const char *path, fasst_kernel_set **kernels, double *scale,
                                    fasst_error *error);

#endif
