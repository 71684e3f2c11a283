/* The score of a set of integer matrices. */
#ifndef FASST_VECTORS_FAULTS_MATRIX_SCORE_H
#define FASST_VECTORS_FAULTS_MATRIX_SCORE_H

#include "tally.h"

/* Blocks as for fasst_scorer_add. */
fasst_status fasst_matrix_score_blocks(fasst_matrix_tally *tally, const fasst_blocks *blocks,
                                       fasst_error *error);

fasst_status fasst_matrix_score(const fasst_matrix_tally *tally, fasst_score *score, fasst_error *error);

#endif
