/* A smooth model of the coder: a block's D / lambda + R, in bits, and its gradient.
 *
 * It follows model/codec/coefficients.c part by part. A coefficient is coded or zero by degrees; its rate
 * depends on a running mean of the magnitudes before it; and the block ends at the cheapest position, by a
 * softened minimum. */
#ifndef FASST_TRAIN_RATE_H
#define FASST_TRAIN_RATE_H

#include "tile.h"

#include <math.h>

/* The paper's quantiser step and Lagrange multiplier. */
static inline double fasst_training_step(double qp) {
    return exp2((qp - 4) / 6);
}

static inline double fasst_training_lambda(double qp) {
    return 0.85 * exp2((qp - 12) / 3);
}

static inline double fasst_middle_qp(const fasst_train_options *options) {
    return options->first_qp + (FASST_TRAINED_QPS - 1) / 2.0;
}

/* What follows a tile's positions: its cost if the coder may go on into it, and if it is all dropped. */
typedef struct fasst_tile_tail {
    float coded[FASST_TILE], dropped[FASST_TILE];
} fasst_tile_tail;

/* The cost of whole blocks whose first `positions` are rows of `y`. `slope` may be NULL, or takes the
 * derivative by each coefficient. */
void fasst_tile_bits(const fasst_tile *y, int positions, double qp, const fasst_tile_tail *tail,
                     float bits[FASST_TILE], fasst_tile *slope);

/* The same if only the first `keep` of the `rows` are coded, and the others and the tail are dropped. */
void fasst_kept_bits(const fasst_tile *y, int keep, int rows, double qp, const fasst_tile_tail *tail,
                     float bits[FASST_TILE], fasst_tile *slope);

/* For blocks longer than a tile. Start from zeros. */
typedef struct fasst_coder_state {
    int position;
    float activity[FASST_TILE];
    float unbroken[FASST_TILE]; /* the cost of coding every position so far */
    float best[FASST_TILE];     /* and that of ending where it is cheapest */
} fasst_coder_state;

void fasst_code_rows(const fasst_tile *y, int rows, double qp, fasst_coder_state *state);

#endif
