/* The uniform quantiser. At 8 bits a sample its step is 2^((QP - 4) / 6) orthonormal units, and it
 * doubles with each further bit, so in integer coefficients it does not depend on the bit depth. */
#ifndef FASST_CODEC_QUANTISER_H
#define FASST_CODEC_QUANTISER_H

#include "model/core/fixed.h"

enum { FASST_MAX_QP = 51, FASST_MAX_LEVEL = 32767 };

/* An encoder weighs coefficients in "ticks", of which a quantiser step has FASST_STEP. */
enum { FASST_STEP_BITS = 10, FASST_STEP = 1 << FASST_STEP_BITS };

/* Offsets added to a magnitude before it is rounded down to a level. */
enum { FASST_NEAREST_OFFSET = FASST_STEP / 2, FASST_DEAD_ZONE_OFFSET = FASST_STEP / 3 };

typedef struct fasst_quantiser {
    int data_bits;
    int64_t step; /* a step is step / 2^step_shift */
    int step_shift;
    int64_t reciprocal; /* a coefficient of 1 is reciprocal / 2^reciprocal_shift ticks */
    int reciprocal_shift;
} fasst_quantiser;

fasst_quantiser fasst_quantiser_for(int qp, int block_size, int data_bits);

/* A coefficient within data_bits, in ticks: fewer than 2^24. */
static inline int32_t fasst_ticks(const fasst_quantiser *quantiser, int32_t coefficient) {
    return (int32_t)fasst_round_shift(coefficient * quantiser->reciprocal, quantiser->reciprocal_shift,
                                      FASST_HALF_AWAY);
}

static inline int32_t fasst_level_of_ticks(int32_t ticks, int offset) {
    return ticks < 0 ? -((offset - ticks) >> FASST_STEP_BITS) : (ticks + offset) >> FASST_STEP_BITS;
}

/* Any level is safe. The result is saturated to data_bits, which sets the flag. */
static inline int32_t fasst_dequantise(const fasst_quantiser *quantiser, int32_t level, bool *saturated) {
    return fasst_fit(fasst_round_shift(level * quantiser->step, quantiser->step_shift, FASST_HALF_AWAY),
                     quantiser->data_bits, FASST_SATURATE, saturated);
}

#endif
