/* Blocks that put roundings on their ties, and one step to either side. A block takes as many as it can: each
 * locks the words that it depends on, and later ones use what is left. */
#ifndef FASST_VECTORS_FAULTS_TIE_SEARCH_H
#define FASST_VECTORS_FAULTS_TIE_SEARCH_H

#include "searcher.h"

void fasst_search_ties(fasst_search *search);

#endif
