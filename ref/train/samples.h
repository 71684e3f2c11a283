/* Training samples, and the sums over them that the trainers need. */
#ifndef FASST_TRAIN_SAMPLES_H
#define FASST_TRAIN_SAMPLES_H

#include "matrix.h"
#include "rate.h"

/* A block counts as served only if it saves this many bits, which keeps a kernel to those that need it. */
enum { FASST_LEAST_SAVING = 1 };

/* One block after one primary transform. It holds only floats, so that a product can stride over samples. */
typedef struct fasst_sample {
    float x[FASST_TAPS];
    float weight; /* how much of a block it counts for */
    float level;  /* a further factor in covariances: 1, or the inverse of its energy */
    float tail_energy, tail_bits[FASST_TRAINED_QPS]; /* of the rest of the block */
    float primary_bits;                              /* of the whole block as it is, at the middle QP */
    float keep; /* 0, or the outputs of the secondary transform that this block may code */
} fasst_sample;

typedef struct fasst_sample_set {
    size_t count;
    fasst_sample *at;
} fasst_sample_set;

void fasst_sample_set_release(fasst_sample_set *set);

/* The samples from `first` on that fill one tile. */
static inline fasst_sample_set fasst_tile_of(fasst_sample_set set, size_t first) {
    return (fasst_sample_set){set.count - first < FASST_TILE ? set.count - first : FASST_TILE,
                              set.at + first};
}

typedef struct fasst_projector {
    float at[FASST_TAPS][FASST_TAPS];
} fasst_projector;

void fasst_projector_init(fasst_projector *projector, const fasst_matrix *transform);

/* y = F x for a tile's samples; the lanes beyond them are zero. */
void fasst_project(const fasst_projector *projector, fasst_sample_set tile, fasst_tile *y);

/* The tails of a tile's samples, at a trained QP or midway between two. */
void fasst_tails_of(fasst_sample_set tile, int first_qp, double qp, fasst_tile_tail *tail);

/* The weighted and levelled mean of x x'. Returns the mean level: what a unit of white noise would add
 * to the diagonal. */
double fasst_covariance(fasst_sample_set set, fasst_matrix *covariance);

/* The paper's Gamma: the sum of y x' after zeroing each y below half a quantiser step. Returns the SOT's
 * cost, the sum of min(y^2, mu). Both are weighted and levelled. */
double fasst_sparse_correlation(fasst_sample_set set, const fasst_matrix *transform, int qp,
                                fasst_matrix *gamma);

#endif
