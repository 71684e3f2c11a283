/* With z the integer output and q the exact one, a positive clamp(z) - clamp(q) is at most each of z - q,
 * top - q and z - bottom, and so at most any mixture of them. A mixture is linear in the input, so a corner
 * maximises it. Every mixture gives a sound bound; the bisection only looks for the least. */
#include "clamped_gap.h"

#include <math.h>

/* Both functions and the ports' limits, mirrored if the side is -1. */
typedef struct gap {
    const fasst_inputs *inputs;
    double integer[FASST_MAX_SIZE], exact[FASST_MAX_SIZE];
    double rounding;
    double top, bottom;
} gap;

typedef struct mixture {
    double bound, share;
    double over_top, under_bottom; /* how far z and q are outside the ports at the corner */
    int32_t corner[FASST_MAX_SIZE];
} mixture;

/* (z - q) + of_top (top - z) + of_bottom (q - bottom), where one share is 0 and the other 0 to 1. */
static void maximise(const gap *of, double of_top, double of_bottom, mixture *mix) {
    const int size = of->inputs->size;
    double weights[FASST_MAX_SIZE] = {0}, magnitudes = 0;
    for (int i = 0; i < size; i++) {
        const double difference = of->integer[i] - of->exact[i];
        const double clamp_term = of_bottom * of->exact[i] - of_top * of->integer[i];
        weights[i] = difference + clamp_term;
        magnitudes += fabs(difference) + fabs(clamp_term);
    }
    const double sum = fasst_inputs_extreme(of->inputs, weights, 1, mix->corner);
    double z = of->rounding, q = 0;
    for (int i = 0; i < size; i++) {
        z += of->integer[i] * mix->corner[i];
        q += of->exact[i] * mix->corner[i];
    }
    const double slack =
        FASST_DOT_SLACK *
        (ldexp(magnitudes + of_top + of_bottom, of->inputs->data_bits - 1) + fabs(of->rounding));
    mix->bound = sum + (1 - of_top) * of->rounding + of_top * of->top - of_bottom * of->bottom + slack;
    mix->share = of_top - of_bottom;
    mix->over_top = z - of->top;
    mix->under_bottom = of->bottom - q;
}

static double excess(const mixture *mix, bool at_top) {
    return at_top ? mix->over_top : mix->under_bottom;
}

void fasst_clamped_gap(const fasst_inputs *inputs, const fasst_row *row, const double *exact, int side,
                       double enough, fasst_gap *found) {
    const double full_scale = 1 << (inputs->data_bits - 1);
    gap of = {.inputs = inputs,
              .rounding = side > 0 ? row->high : -row->low,
              .top = full_scale - (side > 0),
              .bottom = -full_scale + (side < 0)};
    for (int i = 0; i < inputs->size; i++) {
        of.integer[i] = side * row->weights[i];
        of.exact[i] = side * exact[i];
    }
    /* The corners of two mixtures: one that a port clamps, and one that it does not. */
    mixture outside, inside, middle;
    maximise(&of, 0, 0, &outside);
    inside = outside;
    const bool at_top = outside.over_top > 0;
    found->bound = fmin(outside.bound, of.top - of.bottom);
    found->share = 0;
    /* Real residuals seldom reach the ports, and each mixture of theirs takes a primary transform. */
    const int bisections = inputs->amplitude ? 0 : FASST_SHARE_BITS;
    double too_little = 0, too_much = 1;
    for (int i = 0; i < bisections && excess(&outside, at_top) > 0 && found->bound > enough; i++) {
        const double share = (too_little + too_much) / 2;
        maximise(&of, at_top ? share : 0, at_top ? 0 : share, &middle);
        if (middle.bound < found->bound) {
            found->bound = middle.bound;
            found->share = middle.share;
        }
        const bool is_clamped = excess(&middle, at_top) > 0;
        *(is_clamped ? &outside : &inside) = middle;
        *(is_clamped ? &too_little : &too_much) = share;
    }
    /* The worst input lies between them, where the output just meets the port's limit. */
    const double beyond = excess(&outside, at_top), within = excess(&inside, at_top);
    const double along = beyond > 0 && within <= 0 ? beyond / (beyond - within) : 0;
    for (int i = 0; i < inputs->size; i++)
        found->near[i] = (int32_t)lround(outside.corner[i] + along * (inside.corner[i] - outside.corner[i]));
    fasst_inputs_cut(inputs, found->near);
}
