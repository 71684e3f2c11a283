/* Tries the cascade's fault library on the evidence. */
#ifndef FASST_VECTORS_FAULTS_CASCADE_H
#define FASST_VECTORS_FAULTS_CASCADE_H

#include "diagnosis.h"
#include "evidence.h"

/* Fills the candidates, the suspect, the rotations that may be at fault, and the smallest case. */
fasst_status fasst_diagnose_cascade(const fasst_evidence *evidence, fasst_diagnosis *diagnosis,
                                    fasst_error *error);

#endif
