/* One design's figures, and limits on them. */
#ifndef FASST_REF_SWEEP_POINT_H
#define FASST_REF_SWEEP_POINT_H

#include "ref/precision/impact.h"

/* Files depend on this order. */
typedef enum fasst_figure {
    FASST_RMS_ERROR, /* against float, at the real angles */
    FASST_LARGEST_ERROR,
    FASST_SQNR_DB,
    FASST_FLAGGED_BLOCKS,
    FASST_BD_RATE, /* NaN without an experiment */
    FASST_BD_LOSS, /* in points, against the set in float; likewise */
    FASST_LATENCY, /* cycles of the slowest kernel */
    FASST_INTERVAL,
    FASST_AREA, /* transistors */
    FASST_AREA_WITHOUT_ROM,
    FASST_FIRST_RELEASE_FIGURES,
    FASST_ARITHMETIC_RMS = FASST_FIRST_RELEASE_FIGURES,
    FASST_PIXEL_RMS, /* these three are the decoder's, whichever direction is measured */
    FASST_PIXEL_LARGEST,
    FASST_PIXELS_CHANGED,
    FASST_BOUND,        /* infinite where none is claimed */
    FASST_MAY_OVERFLOW, /* 0 or 1 */
    FASST_FIGURES
} fasst_figure;

/* As in JSON, CSV and limits; the list ends with NULL. */
extern const char *const fasst_figure_names[FASST_FIGURES + 1];

/* The others depend on the arithmetic alone. */
static inline bool fasst_figure_is_cost(int figure) {
    return figure >= FASST_LATENCY && figure <= FASST_AREA_WITHOUT_ROM;
}

enum { FASST_REFUSAL_ROOM = 200 };

typedef struct fasst_sweep_point {
    fasst_config settings;
    char refusal[FASST_REFUSAL_ROOM]; /* why these settings are impossible; or empty */
    double figures[FASST_FIGURES];    /* NaN until they are measured */
    bool on_front; /* no other point is as good in loss or SQNR, area and interval, and better in one */
    bool within_limits;
} fasst_sweep_point;

/* What designs are measured on. */
typedef struct fasst_workload {
    const fasst_kernel_set *kernels;
    const fasst_samples *samples; /* which have the range */
    fasst_direction direction;
    const fasst_experiment *experiment; /* for the BD-rate; may be NULL */
    double float_bd_rate;               /* set by fasst_workload_start */
} fasst_workload;

fasst_status fasst_workload_start(fasst_workload *workload, const fasst_progress *progress,
                                  fasst_error *error);

fasst_sweep_point fasst_point_at(const fasst_config *settings);

/* Each fills in its own figures. Impossible settings get a refusal from the first, which is no failure. */
fasst_status fasst_point_cost(const fasst_workload *workload, fasst_sweep_point *point, fasst_error *error);
fasst_status fasst_point_errors(const fasst_workload *workload, fasst_sweep_point *point, fasst_error *error);
fasst_status fasst_point_proofs(const fasst_workload *workload, fasst_sweep_point *point, fasst_error *error);

/* The points share one reading of the residuals. */
fasst_status fasst_points_coding(const fasst_workload *workload, fasst_sweep_point *const *points, int count,
                                 const fasst_progress *progress, fasst_error *error);

/* Whether two designs have the same figures but for their costs. */
bool fasst_same_arithmetic(const fasst_config *a, const fasst_config *b);

/* Zeroed, there are none. */
typedef struct fasst_limits {
    bool has_min[FASST_FIGURES], has_max[FASST_FIGURES];
    double min[FASST_FIGURES], max[FASST_FIGURES];
} fasst_limits;

/* From "FIGURE=NUMBER". */
fasst_status fasst_limits_add(fasst_limits *limits, bool is_max, const char *text, fasst_error *error);
bool fasst_has_limits(const fasst_limits *limits);

static inline bool fasst_is_limited(const fasst_limits *limits, int figure) {
    return limits->has_min[figure] || limits->has_max[figure];
}

/* By how much a value misses its limits, as a share of the limit; 0 if it is within them. A figure that could
 * not be measured, and a bound that is not claimed, miss them by infinity. */
double fasst_limit_miss(const fasst_limits *limits, int figure, double value);

/* The largest miss of the figures that are costs, or of the others; and of all, where an impossible design
 * misses by infinity. */
double fasst_largest_miss(const fasst_limits *limits, const fasst_sweep_point *point, bool of_costs);
double fasst_point_miss(const fasst_limits *limits, const fasst_sweep_point *point);

#endif
