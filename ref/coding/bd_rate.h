/* The Bjontegaard rate difference, with monotone cubic (PCHIP) interpolation. */
#ifndef FASST_REF_CODING_BD_RATE_H
#define FASST_REF_CODING_BD_RATE_H

#include <stdbool.h>

enum { FASST_MAX_CURVE_POINTS = 64 };

typedef struct fasst_rd_point {
    double rate; /* in any unit */
    double psnr;
} fasst_rd_point;

typedef struct fasst_bd_rate {
    /* The test's mean rate over the anchor's at equal PSNR: negative is better. NaN if the curves share
     * no range of PSNR, or if one has fewer than two distinct finite points. */
    double percent;
    double overlap; /* the range of PSNR that both cover, as a share of the range that either does */
} fasst_bd_rate;

/* Each curve has `count` points, at most FASST_MAX_CURVE_POINTS, in any order. */
fasst_bd_rate fasst_bd_rate_of(const fasst_rd_point *anchor, const fasst_rd_point *test, int count);

/* Whether the figure speaks for too little of the curves to be trusted. */
static inline bool fasst_poor_overlap(fasst_bd_rate difference) {
    return difference.overlap < 0.75;
}

#endif
