/* Adjusting a block until values inside the cascade are exactly as wanted. */
#ifndef FASST_VECTORS_FAULTS_STEER_H
#define FASST_VECTORS_FAULTS_STEER_H

#include "support/base/random.h"
#include "vectors/faults/circuit/circuit.h"

/* One or two values of a unit, after its first stages. */
typedef struct fasst_aim {
    int unit, stage_count;
    int count, lanes[2];
    int64_t targets[2];
    /* The words that may change, and the weight of each in each value. */
    int word_count;
    uint8_t words[FASST_MAX_SIZE];
    double weights[2][FASST_MAX_SIZE];
} fasst_aim;

typedef struct fasst_steering {
    const fasst_circuit *circuit;
    fasst_budget *budget;
    double *weights; /* by unit, input and word, with every fit passing */
    uint64_t *cones; /* by unit: a bit for each rotation that it depends on */
    int cone_length;
} fasst_steering;

/* Zeroed, or after a failure, it is safe to release. */
fasst_status fasst_steering_init(fasst_steering *steering, const fasst_circuit *circuit, fasst_budget *budget,
                                 fasst_error *error);
void fasst_steering_release(fasst_steering *steering);

static inline double *fasst_input_weights(const fasst_steering *steering, int unit, int input) {
    return steering->weights + (2 * unit + input) * steering->circuit->size;
}

/* A unit's two values after its first stages, and before its fit. */
void fasst_values_at(const fasst_steering *steering, int unit, int stage_count, const int32_t *block,
                     int64_t pair[2]);

/* How well the aim's words can move its values apart from each other: about the least squared weight. */
double fasst_aim_grip(const fasst_aim *aim);

/* `pair` holds the block's present values. The block may change even if the aim is missed. */
bool fasst_steer(const fasst_steering *steering, const fasst_aim *aim, fasst_random *random, int32_t *block,
                 int64_t pair[2]);

#endif
