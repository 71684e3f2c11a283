/* Directed generation: blocks that drive every rotation to its ties and limits. See docs/faults.md. */
#ifndef FASST_VECTORS_FAULTS_DIRECTED_H
#define FASST_VECTORS_FAULTS_DIRECTED_H

#include "vectors/faults/score/score.h"

/* The seeded blocks that stand in where faults are not modelled. */
enum { FASST_UNDIRECTED_BLOCKS = 4096 };

typedef struct fasst_directed_request {
    const fasst_kernel_set *kernels;
    const fasst_config *settings;
    unsigned directions;
    uint64_t seed;
    int effort;                     /* as in fasst_score_options */
    const fasst_progress *progress; /* may be NULL */
} fasst_directed_request;

/* Appends controls and inputs, corner cases among them, to `blocks`: the same on any machine and with any
 * number of threads. `score` is as from fasst_scorer_finish, and may be NULL. A kernel of more than
 * FASST_MAX_SCORED_ROTATIONS is refused. */
fasst_status fasst_directed_blocks(const fasst_directed_request *request, fasst_blocks *blocks,
                                   json_t **score, fasst_error *error);

#endif
