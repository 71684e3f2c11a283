/* The Pareto front and the cheapest point. */
#include "sweep.h"

#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

const fasst_sweep_point *fasst_nearest_point(const fasst_sweep_point *points, int count,
                                             const fasst_limits *limits) {
    const fasst_sweep_point *nearest = points;
    for (const fasst_sweep_point *point = points; point < points + count; point++)
        if (*nearest->refusal || fasst_point_miss(limits, point) < fasst_point_miss(limits, nearest))
            nearest = point;
    return nearest;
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
        points[i].within_limits = fasst_point_miss(limits, &points[i]) == 0;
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
