/* The inputs that a range allows one kernel in one direction. */
#ifndef FASST_REF_PRECISION_INPUTS_H
#define FASST_REF_PRECISION_INPUTS_H

#include "footprint.h"
#include "range.h"
#include "support/base/random.h"

enum { FASST_ENCODER_BITS = 30 };

/* Blocks have `size` inputs here, of which those that the direction does not take are zero. */
typedef struct fasst_inputs {
    int size, count; /* only the first `count` can be other than zero */
    int data_bits;
    int32_t low[FASST_MAX_SIZE], high[FASST_MAX_SIZE];
    int nonzero; /* at most so many are other than zero */
    /* With residuals, each input is also within 1 of 2^scale times the primary transform of a block of
     * samples within +-amplitude; and in the inverse direction, within `step` of `encoder` times that. */
    const fasst_footprint *footprint;
    int32_t amplitude; /* 0 without residuals */
    int scale;
    const int32_t *encoder; /* the forward matrix in 2^-FASST_ENCODER_BITS, in rows of `size`; or NULL */
    int32_t step;
} fasst_inputs;

/* It borrows the footprint and `encoder`, which is NULL unless these are inverse inputs from residuals. */
void fasst_inputs_init(fasst_inputs *inputs, const fasst_input_range *range, const fasst_footprint *footprint,
                       int count, int data_bits, const int32_t *encoder);

/* An upper bound on `side` (1 or -1) times the weighted sum. Unless NULL, `in` becomes an input that meets
 * it, or with residuals comes close. */
double fasst_inputs_extreme(const fasst_inputs *inputs, const double *weights, int side, int32_t *in);

/* White noise, as loud as the range allows. */
void fasst_inputs_draw(const fasst_inputs *inputs, fasst_random *random, int32_t *in);

/* Clamps a block to the limits, and keeps its `nonzero` largest inputs. */
void fasst_inputs_cut(const fasst_inputs *inputs, int32_t *in);

/* The nearest value that `bits` can hold, without rounding. */
static inline double fasst_clamp_to_port(double value, int bits) {
    const double full_scale = (double)((int64_t)1 << (bits - 1));
    return value > full_scale - 1 ? full_scale - 1 : value > -full_scale ? value : -full_scale;
}

/* Covers the error of a sum of up to 256 rounded products, as a share of the sum of their magnitudes. */
#define FASST_DOT_SLACK 0x1p-44

#endif
