/* Scores blocks on every circuit of a set of cascades. */
#ifndef FASST_VECTORS_FAULTS_SCORER_H
#define FASST_VECTORS_FAULTS_SCORER_H

#include "score.h"
#include "support/base/progress.h"
#include "tally.h"

enum { FASST_MAX_CONTROLS = 2 * FASST_MAX_ENTRIES };

typedef struct fasst_scorer {
    const fasst_kernel_set *kernels;
    fasst_score_options options;
    fasst_plan_set plans;
    fasst_library library;
    fasst_tally tallies[FASST_MAX_CONTROLS]; /* by control word; without sites where faults do not count */
    int64_t detected_by_random[FASST_MAX_CONTROLS];
    bool is_searching; /* then even the simulation of given blocks has a budget */
    int64_t blocks, first_overflow;
    uint16_t last_control;
    int32_t last_input[FASST_MAX_SIZE];
} fasst_scorer;

fasst_status fasst_scorer_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                 const fasst_score_options *options, fasst_scorer **scorer,
                                 fasst_error *error);
void fasst_scorer_free(fasst_scorer *scorer);

/* The next blocks in running order. Only controls and inputs are used, and they must be valid. */
fasst_status fasst_scorer_add(fasst_scorer *scorer, const fasst_blocks *blocks, fasst_error *error);

/* Tries to prove each survivor untestable, and gives the score. */
fasst_status fasst_scorer_finish(fasst_scorer *scorer, const fasst_progress *progress, fasst_score *score,
                                 fasst_error *error);

/* Runs a job, which can fail only for lack of memory, on each circuit whose faults count; on threads. Each
 * tally's budget is renewed, to `percent` of the full one. */
typedef fasst_status fasst_circuit_job(fasst_scorer *scorer, fasst_tally *tally, void *user);
fasst_status fasst_for_each_circuit(fasst_scorer *scorer, fasst_circuit_job *job, void *user, int percent,
                                    const char *task, const fasst_progress *progress, fasst_error *error);

bool fasst_scorer_stopped_early(const fasst_scorer *scorer);

#endif
