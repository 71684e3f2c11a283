/* Blocks that take registers to their limits: the prover's leads, justified exactly. */
#ifndef FASST_VECTORS_FAULTS_LIMIT_SEARCH_H
#define FASST_VECTORS_FAULTS_LIMIT_SEARCH_H

#include "searcher.h"

/* Also proves untestable what it can. `patience` multiplies the tries at each lead. */
void fasst_search_limits(fasst_search *search, fasst_prover *prover, int patience);

#endif
