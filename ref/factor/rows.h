/* A kernel as a real matrix with orthonormal rows. */
#ifndef FASST_REF_FACTOR_ROWS_H
#define FASST_REF_FACTOR_ROWS_H

#include "model/core/kernel_set.h"

/* The R x N real matrix of an entry's forward transform, row by row. A cascade has its real angles, or those
 * of `angle_bits` codes unless that is 0. */
fasst_status fasst_entry_rows(const fasst_kernel_set *kernels, int index, int angle_bits, double *rows,
                              fasst_error *error);

/* Divides a matrix by its scale, and refuses it if its rows are then far from orthonormal. The scale is the
 * root mean square of the rows' lengths, or a power of two within 2% of that. */
fasst_status fasst_normalise_rows(double *rows, fasst_kernel_shape shape, double *scale, fasst_error *error);

/* Gives an entry this cascade, which keeps `keep` outputs, in place of whatever kernel it had. */
void fasst_entry_set_cascade(fasst_entry *entry, fasst_kernel *kernel, int keep);

#endif
