/* With z the integer output and q the exact one, a positive clamp(z) - clamp(q) is at most each of z - q,
 * top - q and z - bottom, and so at most any mixture of them. A mixture is linear in the input, so a corner
 * maximises it. Every mixture gives a sound bound; the bisection only looks for the least. */
#include "clamped_gap.h"

#include "climb.h"
#include "error.h"
#include "headroom.h"

#include <math.h>

enum { BISECTIONS = 50 };

/* Both functions and the ports' limits, mirrored if the side is -1. */
typedef struct gap {
    const fasst_plan *plan;
    double integer[FASST_MAX_SIZE], exact[FASST_MAX_SIZE];
    double rounding;
    double top, bottom;
} gap;

typedef struct mixture {
    double bound;
    double over_top, under_bottom; /* how far z and q are outside the ports at the corner */
    int32_t corner[FASST_MAX_SIZE];
} mixture;

/* (z - q) + of_top (top - z) + of_bottom (q - bottom), where one share is 0 and the other 0 to 1. */
static void maximise(const gap *of, double of_top, double of_bottom, mixture *mix) {
    const int size = of->plan->size;
    double weights[FASST_MAX_SIZE] = {0}, magnitudes = 0;
    for (int i = 0; i < size; i++) {
        const double difference = of->integer[i] - of->exact[i];
        const double clamp_term = of_bottom * of->exact[i] - of_top * of->integer[i];
        weights[i] = difference + clamp_term;
        magnitudes += fabs(difference) + fabs(clamp_term);
    }
    fasst_corner_input(of->plan, weights, 1, mix->corner);
    double sum = 0, z = of->rounding, q = 0;
    for (int i = 0; i < size; i++) {
        sum += weights[i] * mix->corner[i];
        z += of->integer[i] * mix->corner[i];
        q += of->exact[i] * mix->corner[i];
    }
    const double slack = FASST_DOT_SLACK * ((magnitudes + of_top + of_bottom) * fasst_full_scale(of->plan) +
                                            fabs(of->rounding));
    mix->bound = sum + (1 - of_top) * of->rounding + of_top * of->top - of_bottom * of->bottom + slack;
    mix->over_top = z - of->top;
    mix->under_bottom = of->bottom - q;
}

static double excess(const mixture *mix, bool at_top) {
    return at_top ? mix->over_top : mix->under_bottom;
}

double fasst_clamped_gap(const fasst_plan *plan, const fasst_row *row, const double *exact, int side,
                         int32_t *near) {
    const double full_scale = fasst_full_scale(plan);
    gap of = {.plan = plan,
              .rounding = side > 0 ? row->high : -row->low,
              .top = full_scale - (side > 0),
              .bottom = -full_scale + (side < 0)};
    for (int i = 0; i < plan->size; i++) {
        of.integer[i] = side * row->weights[i];
        of.exact[i] = side * exact[i];
    }
    /* The corners of two mixtures: one that a port clamps, and one that it does not. */
    mixture outside, inside, middle;
    maximise(&of, 0, 0, &outside);
    inside = outside;
    const bool at_top = outside.over_top > 0;
    double bound = fmin(outside.bound, of.top - of.bottom), too_little = 0, enough = 1;
    for (int i = 0; i < BISECTIONS && excess(&outside, at_top) > 0; i++) {
        const double share = (too_little + enough) / 2;
        maximise(&of, at_top ? share : 0, at_top ? 0 : share, &middle);
        bound = fmin(bound, middle.bound);
        const bool is_clamped = excess(&middle, at_top) > 0;
        *(is_clamped ? &outside : &inside) = middle;
        *(is_clamped ? &too_little : &enough) = share;
    }
    /* The worst input lies between them, where the output just meets the port's limit. */
    const double beyond = excess(&outside, at_top), within = excess(&inside, at_top);
    const double along = beyond > 0 && within <= 0 ? beyond / (beyond - within) : 0;
    for (int i = 0; i < plan->size; i++)
        near[i] = (int32_t)lround(fasst_clamp_to_port(
            outside.corner[i] + along * (inside.corner[i] - outside.corner[i]), plan->settings.data_bits));
    return bound;
}
