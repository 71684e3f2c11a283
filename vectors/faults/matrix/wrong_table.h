/* A matrix engine with one wrong entry in a table, or that takes the wrong table. */
#ifndef FASST_VECTORS_FAULTS_MATRIX_WRONG_TABLE_H
#define FASST_VECTORS_FAULTS_MATRIX_WRONG_TABLE_H

#include "vectors/faults/diagnose/hypothesis.h"

/* `evidence->context` is the two datapaths. */
void fasst_propose_wrong_entries(fasst_trial *trial);
void fasst_propose_wrong_kernels(fasst_trial *trial);

#endif
