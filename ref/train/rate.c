#include "rate.h"

#include <string.h>

/* A least-squares fit to what the real coder charges training blocks before and after a secondary transform.
 * A coefficient of s quantiser steps is coded to the degree s^4 / (s^4 + THRESHOLD). Where the coder expects
 * a magnitude of `mean`, one of m costs MEAN_BITS log(1 + mean) + MAGNITUDE_BITS m / (mean + LEAST_MEAN). */
static const float THRESHOLD = 0.075F, MEAN_BITS = 8.1F, MAGNITUDE_BITS = 0.3F, LEAST_MEAN = 0.041F;
/* `mean` is FIRST_MEAN at first, and then a prior that fades plus a share of the activity that grows. */
static const float FIRST_MEAN = 3.9F, PRIOR = 0.49F, TRUST = 0.093F, EARLY_DISTRUST = 0.042F;
/* Endings within this many bits of each other are blended. */
static const float SOFTNESS = 13;

/* Within 2e-5, for numbers from 1 up. Unlike logf, it can be vectorised. */
static inline float near_log(float value) {
    int32_t word;
    memcpy(&word, &value, sizeof word);
    const float exponent = (float)((word >> 23) - 127);
    word = (word & 0x7fffff) | 0x3f800000;
    memcpy(&value, &word, sizeof word);
    const float x = value - 1;
    return (float)M_LN2 * exponent +
           x * (0.99949556F + x * (-0.49190896F + x * (0.28947478F + x * (-0.13606275F + x * 0.03215845F))));
}

/* The minimum, rounded off by a parabola where the two are close. `share` is its derivative by `b`. */
static inline float soft_minimum(float a, float b, float *share) {
    const float gap = SOFTNESS - fabsf(a - b), overlap = (gap + fabsf(gap)) * (0.25F / SOFTNESS);
    *share = 0.5F + copysignf(0.5F - overlap, a - b);
    return (a < b ? a : b) - SOFTNESS * overlap * overlap;
}

/* The weight of the newest magnitude in the coder's running mean. */
static float renewal_at(int position) {
    return 1 / (float)(1 << ((position >= 1) + (position >= 4) + (position >= 16) + (position >= 96)));
}

/* What the way back needs from each position. */
typedef struct trail {
    fasst_tile share;             /* of ending here, against ending earlier */
    fasst_tile by_y, by_activity; /* derivatives of the position's cost, were it coded */
    fasst_tile magnitude_by_y;
} trail;

static inline __attribute__((always_inline)) void code_rows(const fasst_tile *restrict y, int rows, double qp,
                                                            fasst_coder_state *restrict state,
                                                            trail *restrict back) {
    const float per_step = (float)(1 / fasst_training_step(qp)),
                per_lambda = (float)(1 / fasst_training_lambda(qp));
    const float step_bits = per_lambda / (per_step * per_step);
    for (int i = 0; i < rows; i++, state->position++) {
        const float earliness = 1 / (float)(1 + state->position), renewal = renewal_at(state->position);
        const float prior = state->position ? PRIOR * earliness : FIRST_MEAN;
        const float trust = TRUST - EARLY_DISTRUST * earliness;
#pragma omp simd
        for (int lane = 0; lane < FASST_TILE; lane++) {
            /* The dust keeps zeros from becoming slow subnormal numbers. */
            const float steps = fabsf(y->at[i][lane]) * per_step + 1e-3F, square = steps * steps;
            const float inverse = 1 / (square * square + THRESHOLD);
            const float zero = THRESHOLD * inverse, coded = square * square * inverse;
            const float magnitude = coded * steps, dropped = step_bits * square;
            const float mean = prior + trust * state->activity[lane], per_scale = 1 / (mean + LEAST_MEAN);
            const float by_magnitude = MAGNITUDE_BITS * per_scale;
            float share;
            state->unbroken[lane] +=
                zero * dropped + MEAN_BITS * near_log(1 + mean) + by_magnitude * magnitude;
            state->best[lane] = soft_minimum(state->best[lane] + dropped, state->unbroken[lane], &share);
            state->activity[lane] += renewal * (magnitude - state->activity[lane]);
            if (!back)
                continue;
            const float sign = copysignf(per_step, y->at[i][lane]);
            const float coded_slope = 4 * square * steps * zero * inverse;
            const float magnitude_slope = coded + coded_slope * steps;
            back->share.at[i][lane] = share;
            back->magnitude_by_y.at[i][lane] = sign * magnitude_slope;
            back->by_y.at[i][lane] = sign * (2 * step_bits * steps * zero - coded_slope * dropped +
                                             by_magnitude * magnitude_slope);
            back->by_activity.at[i][lane] =
                trust * (MEAN_BITS / (1 + mean) - per_scale * by_magnitude * magnitude);
        }
    }
}

FASST_VECTOR_CLONES static void code_plainly(const fasst_tile *restrict y, int rows, double qp,
                                             fasst_coder_state *restrict state) {
    code_rows(y, rows, qp, state, NULL);
}

FASST_VECTOR_CLONES __attribute__((nonnull)) static void code_with_trail(const fasst_tile *restrict y,
                                                                         int rows, double qp,
                                                                         fasst_coder_state *restrict state,
                                                                         trail *restrict back) {
    code_rows(y, rows, qp, state, back);
}

/* `ended` is the chance that a block has ended before the position in hand. */
FASST_VECTOR_CLONES static void walk_back(const fasst_tile *restrict y, int positions, double qp,
                                          const trail *restrict back, float *restrict ended,
                                          fasst_tile *restrict slope) {
    const float per_lambda = (float)(1 / fasst_training_lambda(qp));
    float by_activity[FASST_TILE] = {0};
    for (int i = positions - 1; i >= 0; i--) {
        const float renewal = renewal_at(i);
        for (int lane = 0; lane < FASST_TILE; lane++) {
            ended[lane] = ended[lane] * (1 - back->share.at[i][lane]) + 1e-12F;
            slope->at[i][lane] = ended[lane] * 2 * per_lambda * y->at[i][lane] +
                                 (1 - ended[lane]) * back->by_y.at[i][lane] +
                                 renewal * by_activity[lane] * back->magnitude_by_y.at[i][lane];
            by_activity[lane] =
                (1 - renewal) * by_activity[lane] + (1 - ended[lane]) * back->by_activity.at[i][lane];
        }
    }
}

void fasst_code_rows(const fasst_tile *y, int rows, double qp, fasst_coder_state *state) {
    code_plainly(y, rows, qp, state);
}

void fasst_tile_bits(const fasst_tile *y, int positions, double qp, const fasst_tile_tail *tail,
                     float bits[FASST_TILE], fasst_tile *slope) {
    fasst_coder_state state = {0};
    float ended[FASST_TILE];
    trail back;
    if (slope)
        code_with_trail(y, positions, qp, &state, &back);
    else
        code_plainly(y, positions, qp, &state);
    for (int lane = 0; lane < FASST_TILE; lane++)
        bits[lane] = soft_minimum(state.unbroken[lane] + tail->coded[lane],
                                  state.best[lane] + tail->dropped[lane], &ended[lane]);
    if (slope)
        walk_back(y, positions, qp, &back, ended, slope);
}

FASST_VECTOR_CLONES static void drop_rows(const fasst_tile *restrict y, int first, int end, float per_lambda,
                                          float *restrict dropped, fasst_tile *restrict slope) {
    for (int i = first; i < end; i++)
        for (int lane = 0; lane < FASST_TILE; lane++)
            dropped[lane] += y->at[i][lane] * y->at[i][lane] * per_lambda;
    for (int i = first; slope && i < end; i++)
        for (int lane = 0; lane < FASST_TILE; lane++)
            slope->at[i][lane] = 2 * per_lambda * y->at[i][lane];
}

void fasst_kept_bits(const fasst_tile *y, int keep, int rows, double qp, const fasst_tile_tail *tail,
                     float bits[FASST_TILE], fasst_tile *slope) {
    fasst_tile_tail rest = *tail;
    drop_rows(y, keep, rows, (float)(1 / fasst_training_lambda(qp)), rest.dropped, slope);
    memcpy(rest.coded, rest.dropped, sizeof rest.coded);
    fasst_tile_bits(y, keep, qp, &rest, bits, slope);
}
