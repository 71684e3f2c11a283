/* The search for blocks that catch one circuit's live faults. */
#ifndef FASST_VECTORS_FAULTS_SEARCH_H
#define FASST_VECTORS_FAULTS_SEARCH_H

#include "steer.h"
#include "vectors/faults/score/tally.h"

typedef struct fasst_search {
    fasst_tally *tally;
    fasst_circuit *circuit;
    fasst_steering steering;
    fasst_random random;
    fasst_run run, last_kept;
    fasst_blocks *kept;
    fasst_status status; /* of keeping blocks */
} fasst_search;

/* Appends to `kept` the blocks that catch something new, for them to run one after another. */
fasst_status fasst_search_circuit(fasst_tally *tally, uint64_t seed, fasst_blocks *kept, fasst_error *error);

/* A bank of more kernels would take too many blocks. Its kernels share rotators, which meet every point in
 * some kernel by chance, so two kinds of point are left to that. */
enum { FASST_THOROUGH_KERNELS = 4 };

static inline bool fasst_is_sought(const fasst_search *search, const fasst_flaw *flaw) {
    return (flaw->point != FASST_POINT_BESIDE && !(flaw->is_probe && flaw->kind == FASST_KIND_WIDTH)) ||
           search->circuit->plans->count <= FASST_THOROUGH_KERNELS;
}

bool fasst_search_shows(fasst_search *search, fasst_fault fault, const int32_t *block);

/* Keeps the block if it catches anything. */
bool fasst_search_offer(fasst_search *search, const int32_t *block);

/* Uniform over the words that are `shift` bits shorter than the port. */
void fasst_draw_samples(fasst_search *search, int shift, int count, int32_t *samples);

void fasst_search_ties(fasst_search *search);

/* Also proves harmless what it can. `patience` multiplies the tries at each lead. */
void fasst_search_limits(fasst_search *search, fasst_prover *prover, int patience);

#endif
