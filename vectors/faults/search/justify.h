/* Justification: adjusting a block until values inside the cascade are exactly as wanted. */
#ifndef FASST_VECTORS_FAULTS_JUSTIFY_H
#define FASST_VECTORS_FAULTS_JUSTIFY_H

#include "support/base/random.h"
#include "vectors/faults/circuit/circuit.h"

/* One or two values of a unit, after its first stages. */
typedef struct fasst_objective {
    int unit, stage_count;
    int count, lanes[2];
    int64_t targets[2];
    /* The words that may change, and the weight of each in each value. */
    int word_count;
    uint8_t words[FASST_MAX_SIZE];
    double weights[2][FASST_MAX_SIZE];
} fasst_objective;

typedef struct fasst_justifier {
    const fasst_circuit *circuit;
    fasst_budget *budget;
    double *weights;                          /* by unit, input and word, with every fit passing */
    uint64_t *cones;                          /* by unit: a bit for each rotation that it depends on */
    uint64_t (*feeders)[FASST_MAX_SIZE / 64]; /* by unit: a bit for each word with a weight in it */
    int cone_length;
} fasst_justifier;

/* Zeroed, or after a failure, it is safe to release. */
fasst_status fasst_justifier_init(fasst_justifier *justifier, const fasst_circuit *circuit,
                                  fasst_budget *budget, fasst_error *error);
void fasst_justifier_release(fasst_justifier *justifier);

static inline double *fasst_input_weights(const fasst_justifier *justifier, int unit, int input) {
    return justifier->weights + (2 * unit + input) * justifier->circuit->size;
}

/* A unit's two values after its first stages, and before its fit. */
void fasst_values_at(const fasst_justifier *justifier, int unit, int stage_count, const int32_t *block,
                     int64_t pair[2]);

/* How well the objective's words can move its values apart from each other: about the least squared weight.
 */
double fasst_controllability(const fasst_objective *goal);

/* `pair` holds the block's present values. The block may change even if the objective is missed. */
bool fasst_justify(const fasst_justifier *justifier, const fasst_objective *goal, fasst_random *random,
                   int32_t *block, int64_t pair[2]);

#endif
