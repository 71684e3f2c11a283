/* A quick estimate of distortion over lambda plus rate, in bits, of a coefficient given in quantiser steps.
 */
#ifndef FASST_REF_RESIDUALS_ROUGH_COST_H
#define FASST_REF_RESIDUALS_ROUGH_COST_H

#include <math.h>

static inline double fasst_step_at_qp(double qp) {
    return exp2((qp - 4) / 6);
}

/* The usual Lagrange multiplier is 0.134 squared steps a bit. */
static inline float fasst_dropped_bits(float steps) {
    return steps * steps / 0.134F;
}

/* Coded or dropped, whichever is cheaper. */
static inline float fasst_rough_bits(float steps) {
    return fabsf(steps) < 0.9F ? fasst_dropped_bits(steps) : 6.35F + 2 * log2f(fabsf(steps));
}

#endif
