/* Directed blocks for integer matrices. */
#ifndef FASST_VECTORS_FAULTS_MATRIX_DIRECTED_H
#define FASST_VECTORS_FAULTS_MATRIX_DIRECTED_H

#include "vectors/faults/search/directed.h"

/* As fasst_directed_blocks, for vectors. */
fasst_status fasst_direct_matrices(const fasst_directed_request *request, fasst_blocks *blocks,
                                   fasst_score *score, fasst_error *error);

#endif
