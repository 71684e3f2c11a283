/* Directed vectors for any engine. See docs/faults.md. */
#ifndef FASST_VECTORS_FAULTS_ANY_DIRECTED_H
#define FASST_VECTORS_FAULTS_ANY_DIRECTED_H

#include "vectors/faults/search/directed.h"

/* Appends controls and inputs, corner cases among them, to `blocks`, which may be whole blocks: the same on
 * any machine and with any number of threads. `score` may be NULL; else the caller zeroes it, and releases it
 * even after a failure. */
fasst_status fasst_directed_blocks(const fasst_directed_request *request, fasst_blocks *blocks,
                                   fasst_score *score, fasst_error *error);

#endif
