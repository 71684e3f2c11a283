/* Limits, the Pareto front and the cheapest point. */
#include "sweep.h"

#include "support/base/fail.h"
#include "support/base/names.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

fasst_status fasst_limits_add(fasst_limits *limits, bool is_max, const char *text, fasst_error *error) {
    const char *equals = strchr(text, '=');
    char name[64], *end = NULL;
    const double value = equals ? strtod(equals + 1, &end) : NAN;
    if (!equals || end == equals + 1 || *end || !isfinite(value))
        return FASST_FAIL(error, "expected FIGURE=NUMBER, as in %s", is_max ? "bd_loss=0.05" : "sqnr_db=40");
    snprintf(name, sizeof name, "%.*s", (int)(equals - text), text);
    int figure = 0;
    FASST_TRY(fasst_name_choose(fasst_figure_names, name, "figure", &figure, error));
    (is_max ? limits->has_max : limits->has_min)[figure] = true;
    (is_max ? limits->max : limits->min)[figure] = value;
    return FASST_OK;
}

bool fasst_has_limits(const fasst_limits *limits) {
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (limits->has_min[figure] || limits->has_max[figure])
            return true;
    return false;
}

/* A figure that could not be measured meets no limit. */
static bool is_within(const fasst_sweep_point *point, const fasst_limits *limits) {
    for (int figure = 0; figure < FASST_FIGURES; figure++) {
        const double value = point->figures[figure];
        if ((limits->has_min[figure] && !(value >= limits->min[figure])) ||
            (limits->has_max[figure] && !(value <= limits->max[figure])))
            return false;
    }
    return true;
}

enum { AIMS = 3 };

/* Lower is better in each aim. */
typedef struct entrant {
    double aims[AIMS];
    int index;
} entrant;

static entrant entrant_of(const fasst_sweep_point *point, int index, bool by_bd_loss) {
    const double loss = by_bd_loss ? point->figures[FASST_BD_LOSS] : -point->figures[FASST_SQNR_DB];
    return (entrant){
        {point->figures[FASST_AREA], point->figures[FASST_INTERVAL], isnan(loss) ? INFINITY : loss}, index};
}

static int by_aims(const void *left, const void *right) {
    const entrant *a = left, *b = right;
    for (int aim = 0; aim < AIMS; aim++)
        if (a->aims[aim] != b->aims[aim])
            return a->aims[aim] < b->aims[aim] ? -1 : 1;
    return a->index - b->index;
}

static bool dominates(const entrant *a, const entrant *b) {
    bool better = false;
    for (int aim = 0; aim < AIMS; aim++) {
        if (a->aims[aim] > b->aims[aim])
            return false;
        better |= a->aims[aim] < b->aims[aim];
    }
    return better;
}

/* In sorted order only an earlier entrant can dominate, and then one on the front does. The front gathers
 * at the start of the array. */
static void mark_front(entrant *sorted, int count, fasst_sweep_point *points) {
    for (int i = 0, front = 0; i < count; i++) {
        int rival = front - 1;
        while (rival >= 0 && !dominates(&sorted[rival], &sorted[i]))
            rival--;
        points[sorted[i].index].on_front = rival < 0;
        if (rival < 0)
            sorted[front++] = sorted[i];
    }
}

fasst_status fasst_sweep_rank(fasst_sweep_point *points, int count, const fasst_limits *limits, int *cheapest,
                              fasst_error *error) {
    entrant *entrants = malloc((size_t)count * sizeof *entrants);
    if (!entrants)
        return FASST_FAIL_MEMORY(error);
    bool by_bd_loss = false;
    for (int i = 0; i < count; i++)
        by_bd_loss |= !isnan(points[i].figures[FASST_BD_LOSS]);
    int possible = 0;
    for (int i = 0; i < count; i++) {
        points[i].on_front = false;
        points[i].within_limits = !*points[i].refusal && is_within(&points[i], limits);
        if (!*points[i].refusal)
            entrants[possible++] = entrant_of(&points[i], i, by_bd_loss);
    }
    qsort(entrants, (size_t)possible, sizeof *entrants, by_aims);
    *cheapest = -1;
    for (int i = 0; i < possible && *cheapest < 0; i++)
        if (points[entrants[i].index].within_limits)
            *cheapest = entrants[i].index;
    mark_front(entrants, possible, points);
    free(entrants);
    if (possible == 0)
        return FASST_FAIL(error, "0 of the sweep's %d points are possible; the first: %s", count,
                          points[0].refusal);
    return FASST_OK;
}
