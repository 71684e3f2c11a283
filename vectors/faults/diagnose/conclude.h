/* From each circuit's suspects to the candidates and the suspect of the whole DUT. */
#ifndef FASST_VECTORS_FAULTS_CONCLUDE_H
#define FASST_VECTORS_FAULTS_CONCLUDE_H

#include "diagnosis.h"
#include "suspects.h"

/* `circuits` are those with a mismatch, in the order of their first. False if out of memory. */
bool fasst_conclude(const fasst_suspects *circuits, int count, fasst_diagnosis *diagnosis);

#endif
