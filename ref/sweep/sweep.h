/* Error, coding loss, cycles and area at each point of a grid of settings. Nothing here touches a file but
 * the residuals; sweep_folder.h adds shards and checkpoints. */
#ifndef FASST_REF_SWEEP_SWEEP_H
#define FASST_REF_SWEEP_SWEEP_H

#include "grid.h"
#include "point.h"

typedef struct fasst_sweep {
    const fasst_grid *grid;
    fasst_workload workload;
    bool skips_proofs; /* which leaves the bound and the overflow unknown */
} fasst_sweep;

/* A sweep goes in steps: start its workload, measure until all points are done, and rank. */

/* `points` has room for `count` of the grid's points from `first` on, and `*done` of them are measured. This
 * measures a few more. A point's figures depend on its settings alone. */
fasst_status fasst_sweep_advance(const fasst_sweep *sweep, int first, int count,
                                 const fasst_progress *progress, fasst_sweep_point *points, int *done,
                                 fasst_error *error);

/* Marks the front and the points within the limits, and finds the smallest in area of those, or -1. It
 * fails if every point is impossible. */
fasst_status fasst_sweep_rank(fasst_sweep_point *points, int count, const fasst_limits *limits, int *cheapest,
                              fasst_error *error);

/* The possible point that misses the limits by least. There must be one. */
const fasst_sweep_point *fasst_nearest_point(const fasst_sweep_point *points, int count,
                                             const fasst_limits *limits);

#endif
