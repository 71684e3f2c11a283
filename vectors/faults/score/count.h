/* From a circuit's tally to the rows and survivors of a score. */
#ifndef FASST_VECTORS_FAULTS_COUNT_H
#define FASST_VECTORS_FAULTS_COUNT_H

#include "score.h"
#include "tally.h"

/* False if out of memory. */
bool fasst_count_circuit(fasst_score *score, const fasst_tally *tally);

#endif
