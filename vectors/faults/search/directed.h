/* Directed generation: blocks that drive every rotation to its ties and limits. See docs/faults.md. */
#ifndef FASST_VECTORS_FAULTS_DIRECTED_H
#define FASST_VECTORS_FAULTS_DIRECTED_H

#include "support/base/progress.h"
#include "vectors/faults/circuit/circuit.h"
#include "vectors/faults/score/score.h"

/* How many seeded blocks are written in its place, where faults are not modelled. */
enum { FASST_UNDIRECTED_BLOCKS = 4096 };

typedef struct fasst_directed_request {
    const fasst_kernel_set *kernels;
    const fasst_config *settings;
    unsigned directions;
    uint64_t seed;
    int effort;                     /* as in fasst_score_options */
    const fasst_progress *progress; /* may be NULL */
} fasst_directed_request;

/* As fasst_directed_blocks, for vectors through cascades. */
fasst_status fasst_direct_cascades(const fasst_directed_request *request, fasst_blocks *blocks,
                                   fasst_score *score, fasst_error *error);

#endif
