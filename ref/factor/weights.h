/* The covariance of a matrix's outputs on real coefficients, which says how much each row matters. */
#ifndef FASST_REF_FACTOR_WEIGHTS_H
#define FASST_REF_FACTOR_WEIGHTS_H

#include "model/core/kernel_set.h"

typedef struct fasst_weighed_matrix {
    fasst_kernel_shape shape;
    double *rows;       /* R x N */
    double *covariance; /* R x R */
    size_t blocks;
} fasst_weighed_matrix;

/* Adds to the covariance of each entry's matrix. `path` is a folder of residuals or a codec's dump, whose
 * blocks each count for the kernel that suits them best; or a table of input vectors, which count for all.
 * Every block is scaled to the same energy. */
fasst_status fasst_weigh_matrices(const fasst_kernel_set *kernels, const char *path,
                                  fasst_weighed_matrix *matrices, fasst_error *error);

#endif
