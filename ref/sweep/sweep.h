/* Error, coding loss, cycles and area at each point of a grid of settings. Nothing here touches a file but
 * the residuals; sweep_folder.h adds shards and checkpoints. */
#ifndef FASST_REF_SWEEP_SWEEP_H
#define FASST_REF_SWEEP_SWEEP_H

#include "grid.h"
#include "ref/coding/experiment.h"
#include "ref/precision/samples.h"

typedef enum fasst_figure {
    FASST_RMS_ERROR, /* as in fasst_error_figures */
    FASST_LARGEST_ERROR,
    FASST_SQNR_DB,
    FASST_FLAGGED_BLOCKS,
    FASST_BD_RATE, /* NaN without an experiment */
    FASST_BD_LOSS, /* in points, against the bank in float; likewise */
    FASST_LATENCY, /* cycles of the slowest kernel */
    FASST_INTERVAL,
    FASST_AREA, /* transistors */
    FASST_AREA_WITHOUT_ROM,
    FASST_FIGURES
} fasst_figure;

/* As in JSON, CSV and limits; the list ends with NULL. */
extern const char *const fasst_figure_names[FASST_FIGURES + 1];

enum { FASST_REFUSAL_ROOM = 200 };

typedef struct fasst_sweep_point {
    fasst_config settings;
    char refusal[FASST_REFUSAL_ROOM]; /* why these settings are impossible, so that there are no figures; or
                                         empty */
    double figures[FASST_FIGURES];
    bool
        on_front; /* no other point is as good in loss (or else SQNR), area and interval, and better in one */
    bool within_limits;
} fasst_sweep_point;

/* Zeroed, there are none. */
typedef struct fasst_limits {
    bool has_min[FASST_FIGURES], has_max[FASST_FIGURES];
    double min[FASST_FIGURES], max[FASST_FIGURES];
} fasst_limits;

/* From "FIGURE=NUMBER". */
fasst_status fasst_limits_add(fasst_limits *limits, bool is_max, const char *text, fasst_error *error);
bool fasst_has_limits(const fasst_limits *limits);

typedef struct fasst_sweep {
    const fasst_grid *grid;
    const fasst_kernel_set *kernels;
    const fasst_samples *samples; /* that the error is measured on */
    fasst_direction direction;
    const fasst_experiment *experiment; /* for the BD-rate; may be NULL */
    double float_bd_rate;               /* set by fasst_sweep_start */
} fasst_sweep;

/* A sweep goes in steps: start, measure until all are done, and rank. */
fasst_status fasst_sweep_start(fasst_sweep *sweep, const fasst_progress *progress, fasst_error *error);

/* `points` has room for `count` of the grid's points from `first` on, and `*done` of them are measured. This
 * measures a few more. A point's figures depend on its settings alone. */
fasst_status fasst_sweep_advance(const fasst_sweep *sweep, int first, int count,
                                 const fasst_progress *progress, fasst_sweep_point *points, int *done,
                                 fasst_error *error);

/* Marks the front and the points within the limits, and finds the smallest in area of those, or -1. It
 * fails if every point is impossible. */
fasst_status fasst_sweep_rank(fasst_sweep_point *points, int count, const fasst_limits *limits, int *cheapest,
                              fasst_error *error);

#endif
