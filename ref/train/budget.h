/* Sharing a mean number of rotations out among a kernel set's kernels. */
#ifndef FASST_TRAIN_BUDGET_H
#define FASST_TRAIN_BUDGET_H

#include "matrix.h"

typedef struct fasst_claim {
    const fasst_matrix *covariance; /* NULL for a kernel that takes no rotations */
    double worth;                   /* of one bit saved on each of its blocks */
    int rotations;                  /* the result */
} fasst_claim;

/* Each next rotation goes to the kernel where greedy Jacobi rotations promise the most. */
fasst_status fasst_share_rotations(const fasst_train_options *options, fasst_claim *claims, int count,
                                   fasst_error *error);

#endif
