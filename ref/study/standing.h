/* How a curve stands against the trained 32x48 matrix, in the terms of the paper's claims. */
#ifndef FASST_REF_STUDY_STANDING_H
#define FASST_REF_STUDY_STANDING_H

#include <stdbool.h>

/* The paper's best figure is for 33.76% of the matrix's 1,536. */
enum { FASST_CLAIMED_MULTIPLICATIONS = 519 };

typedef struct fasst_curve_point {
    double multiplications, bd_rate;
} fasst_curve_point;

/* Between two points a curve is a straight line. It is never extended beyond them. */
typedef struct fasst_standing {
    double match;        /* the fewest multiplications that gain as much as the matrix; NaN if none does */
    bool match_is_first; /* the curve's first point does, so fewer may be enough */
    double
        lead; /* the most points of BD-rate beyond the matrix within FASST_CLAIMED_MULTIPLICATIONS; or NaN */
} fasst_standing;

/* The points are in rising order of multiplications. */
fasst_standing fasst_standing_of(const fasst_curve_point *points, int count, double baseline_bd_rate);

#endif
