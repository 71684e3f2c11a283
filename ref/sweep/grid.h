/* The points of a sweep: every combination of the values given for some settings. */
#ifndef FASST_REF_SWEEP_GRID_H
#define FASST_REF_SWEEP_GRID_H

#include "model/core/config.h"

#include <stdint.h>

enum { FASST_MAX_AXES = 32, FASST_MAX_AXIS_VALUES = 256, FASST_MAX_SWEEP_POINTS = 65536 };

typedef struct fasst_axis {
    const fasst_setting *setting;
    int count;
    int values[FASST_MAX_AXIS_VALUES];
} fasst_axis;

/* The axes are in the order of the settings table, and the last changes fastest. */
typedef struct fasst_grid {
    fasst_config base;
    int axis_count;
    fasst_axis axes[FASST_MAX_AXES];
    int size;
} fasst_grid;

/* Each text is NAME=VALUES, where VALUES is "all" or a list of values and ranges, as in
 * "coef_bits=4..8,10..18:2". An empty or oversized grid is refused with its size. */
fasst_status fasst_grid_parse(fasst_grid *grid, const fasst_config *base, const char *const *texts, int count,
                              fasst_error *error);

/* Each setting is within its range, but the combination may be impossible. */
fasst_config fasst_grid_point(const fasst_grid *grid, int index);

#endif
