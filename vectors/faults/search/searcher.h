/* What the searches for one circuit's blocks share: trying a block, and keeping it. */
#ifndef FASST_VECTORS_FAULTS_SEARCHER_H
#define FASST_VECTORS_FAULTS_SEARCHER_H

#include "justify.h"
#include "vectors/faults/score/tally.h"

typedef struct fasst_search {
    fasst_tally *tally;
    fasst_circuit *circuit;
    fasst_justifier justifier;
    fasst_random random;
    fasst_run run, last_kept;
    bool has_run; /* `run` is that of its input */
    fasst_blocks *kept;
    fasst_status status; /* of keeping blocks */
} fasst_search;

/* With more kernels than this, two kinds of coverage point are left to chance, to keep the vector set small.
 * The kernels share rotators, so some kernel meets each point anyway. */
enum { FASST_THOROUGH_KERNELS = 4 };

static inline bool fasst_is_sought(const fasst_search *search, const fasst_fault_model *model) {
    return (model->point != FASST_POINT_BESIDE && !(model->is_probe && model->kind == FASST_KIND_WIDTH)) ||
           search->circuit->plans->count <= FASST_THOROUGH_KERNELS;
}

bool fasst_search_shows(fasst_search *search, fasst_fault fault, const int32_t *block);

/* The first keeps a block in any case, and the second only if it detects a live fault. */
void fasst_search_keep(fasst_search *search, const int32_t *block);
bool fasst_search_offer(fasst_search *search, const int32_t *block);

/* Uniform over the words that are `shift` bits shorter than the port. */
void fasst_draw_samples(fasst_search *search, int shift, int count, int32_t *samples);

#endif
