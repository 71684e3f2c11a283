/* What has become of each fault of one circuit. */
#ifndef FASST_VECTORS_FAULTS_TALLY_H
#define FASST_VECTORS_FAULTS_TALLY_H

#include "vectors/faults/circuit/build.h"
#include "vectors/faults/library/simulate.h"
#include "vectors/faults/prove/proof.h"

/* A fault is dropped at two detections. One wrong LSB from a faint fault counts 1, since it would not tell a
 * diagnosis where the fault is; any other difference counts 2. */
enum { FASST_ENOUGH_DETECTIONS = 2 };

typedef struct fasst_fault_state {
    uint8_t detections;
    uint8_t proof; /* a fasst_proof */
    bool is_tried; /* a proof was searched for */
} fasst_fault_state;

typedef struct fasst_site {
    const fasst_model_list *list;
    fasst_fault_state *states; /* by fault model */
    uint16_t *live;            /* the faults that are still simulated */
    int live_count;
    fasst_events *wanted; /* by slot: what any of those waits for */
} fasst_site;

typedef struct fasst_tally {
    fasst_circuit circuit;
    fasst_site *sites;
    fasst_budget budget; /* unlimited at first */
    bool without_flags;
    int64_t blocks;
} fasst_tally;

/* The library must outlast the tally. Zeroed, or after a failure, a tally is safe to release. */
fasst_status fasst_tally_init(fasst_tally *tally, const fasst_library *library,
                              const fasst_kernel_set *kernels, const fasst_plan_set *plans, uint16_t control,
                              fasst_error *error);
void fasst_tally_release(fasst_tally *tally);

/* For a score that needs no coverage. */
void fasst_tally_drop_probes(fasst_tally *tally);

/* Tries a block on every live fault, and returns how many it detects. With none, nothing changes. */
int fasst_tally_add(fasst_tally *tally, const fasst_run *run);

/* Searches for a proof for a live fault, unless that was done before and there is no seeker. */
void fasst_tally_prove(fasst_tally *tally, fasst_prover *prover, int site, int model,
                       const fasst_seeker *seeker);

static inline bool fasst_is_live(const fasst_site *site, int model) {
    return !site->states[model].proof && site->states[model].detections < FASST_ENOUGH_DETECTIONS;
}

#endif
