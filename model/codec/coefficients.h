/* A block's levels in scan order, up to the last that is not zero. The syntax is
 *
 *     coded                            0 for a block of zeros
 *     for each position, from the first:
 *         magnitude                    in unary, with an Exp-Golomb escape
 *         if it is not 0: sign, last
 *
 * Contexts depend on the position and on the magnitudes before it, and on nothing after it. So one pass
 * gives the rate for every choice of the last position. */
#ifndef FASST_CODEC_COEFFICIENTS_H
#define FASST_CODEC_COEFFICIENTS_H

#include "cabac.h"
#include "quantiser.h"

enum { FASST_POSITION_CLASSES = 11, FASST_ACTIVITY_CLASSES = 16, FASST_MAGNITUDE_CONTEXTS = 3 };

typedef struct fasst_level_contexts {
    fasst_context above[FASST_MAGNITUDE_CONTEXTS]; /* above 0, above 1, above any more */
    fasst_context last;
} fasst_level_contexts;

/* Keep one for each block size and kind of plane. It may be copied. */
typedef struct fasst_level_model {
    fasst_context coded;
    fasst_level_contexts by_class[FASST_POSITION_CLASSES][FASST_ACTIVITY_CLASSES];
} fasst_level_model;

void fasst_level_model_init(fasst_level_model *model);

/* `length` is the last position plus one, or 0: levels[length - 1] is not zero, and no magnitude is above
 * FASST_MAX_LEVEL. A NULL encoder only adapts the model. */
void fasst_levels_write(fasst_cabac_encoder *encoder, fasst_level_model *model, const int32_t *levels,
                        int length);

/* Returns the length, and writes that many levels. A block that runs past `count` positions, which is at
 * most 1024, or has too large a level, marks the decoder as damaged and has length 0. */
int fasst_levels_read(fasst_cabac_decoder *decoder, fasst_level_model *model, int count, int32_t *levels);

/* The Lagrange multiplier 0.85 x 2^((QP - 12) / 3) is 0.134 squared steps a bit at every QP. In squared
 * ticks for one unit of rate, that is: */
enum { FASST_LAMBDA = 137 };

typedef struct fasst_level_rules {
    int offset;       /* FASST_DEAD_ZONE_OFFSET or FASST_NEAREST_OFFSET */
    bool choose_last; /* drop the levels at the end that are not worth their rate */
    int side_rate;    /* of the flags that only a block with levels has */
} fasst_level_rules;

typedef struct fasst_level_choice {
    int length;
    int64_t rate; /* in FASST_BIT to a bit; with side_rate, unless the length is 0 */
    int64_t gain; /* how much less squared error, in ticks, the levels leave than a block of zeros */
} fasst_level_choice;

/* Lower is better. Add the block's energy in squared ticks for the whole of D + lambda R. */
static inline int64_t fasst_level_cost(fasst_level_choice choice) {
    return FASST_LAMBDA * choice.rate - choice.gain;
}

/* Quantises `count` coefficients, given by fasst_ticks() in scan order. Only the levels before the chosen
 * length mean anything. */
fasst_level_choice fasst_levels_choose(const fasst_level_model *model, const fasst_level_rules *rules,
                                       const int32_t *ticks, int count, int32_t *levels);

#endif
