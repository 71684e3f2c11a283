/* Names the fault of a matrix engine. */
#ifndef FASST_VECTORS_FAULTS_MATRIX_DIAGNOSE_H
#define FASST_VECTORS_FAULTS_MATRIX_DIAGNOSE_H

#include "vectors/faults/diagnose/hypothesis.h"

/* As fasst_diagnose_cascade. */
fasst_status fasst_diagnose_matrix(const fasst_evidence *evidence, fasst_diagnosis *diagnosis,
                                   fasst_error *error);

#endif
