#include "optimise.h"

#include "support/base/fail.h"

#include <string.h>

/* The nearest design is the smallest that comes this close to the best that can be had. */
static const double NEAR_ENOUGH = 0.02;

static bool is_within(const fasst_limits *limits, const fasst_sweep_point *point) {
    return fasst_point_miss(limits, point) == 0;
}

/* Coarser angles make the arithmetic's own error and bound no worse. They only spoil the transform. */
static bool notices_angles(const fasst_limits *limits) {
    return limits->has_max[FASST_RMS_ERROR] || limits->has_max[FASST_LARGEST_ERROR] ||
           limits->has_min[FASST_SQNR_DB] || limits->has_max[FASST_BD_RATE] || limits->has_max[FASST_BD_LOSS];
}

static void relax(fasst_limits *limits, const fasst_sweep_point *nearest) {
    for (int figure = 0; figure < FASST_FIGURES; figure++) {
        const double value = nearest->figures[figure];
        if (fasst_figure_is_cost(figure) || fasst_limit_miss(limits, figure, value) == 0)
            continue;
        limits->has_min[figure] &= isfinite(value);
        limits->has_max[figure] &= isfinite(value);
        limits->min[figure] = fmin(limits->min[figure], value - NEAR_ENOUGH * fabs(value));
        limits->max[figure] = fmax(limits->max[figure], value + NEAR_ENOUGH * fabs(value));
    }
}

/* The datapath hardly changes which arithmetic is smallest, or the other way round, so two turns settle it.
 */
static void choose_both(fasst_trials *trials, const fasst_space *space, fasst_config *settings, bool *binds) {
    fasst_choose_datapath(trials, space, settings, binds);
    for (int turn = 0; turn < 2; turn++) {
        if (!fasst_choose_arithmetic(trials, space, settings)) {
            const fasst_sweep_point nearest = fasst_try_whole(trials, settings, FASST_SEARCHED_PARTS);
            relax(&trials->limits, &nearest);
            fasst_choose_arithmetic(trials, space, settings);
        }
        const fasst_config before = *settings;
        fasst_choose_datapath(trials, space, settings, binds);
        if (memcmp(&before, settings, sizeof before) == 0)
            return;
    }
}

/* The two arithmetic settings that are part of a design's contract are searched only where a grid has them.
 */
static void choose(fasst_trials *trials, const fasst_space *space, fasst_config *settings, bool *binds) {
    const fasst_limits limits = trials->limits;
    const fasst_config start = *settings;
    const fasst_space fixed = {space->grid, &start};
    const fasst_axis ports = fasst_space_axis(&fixed, &start, "data_bits"),
                     overflows = fasst_space_axis(&fixed, &start, "overflow");
    double least_miss = NAN, least_area = INFINITY;
    fasst_limits relaxed = limits;
    for (int i = 0; i < ports.count * overflows.count; i++) {
        fasst_config own = start;
        bool own_binds[FASST_FIGURES] = {false};
        own.data_bits = ports.values[i % ports.count];
        own.overflow = overflows.values[i / ports.count];
        trials->limits = limits;
        choose_both(trials, space, &own, own_binds);
        const fasst_sweep_point whole = fasst_try_whole(trials, &own, FASST_SEARCHED_PARTS);
        const double miss = fasst_point_miss(&limits, &whole);
        if (i == 0 || miss < least_miss || (miss == least_miss && whole.figures[FASST_AREA] < least_area)) {
            least_miss = miss;
            least_area = whole.figures[FASST_AREA];
            relaxed = trials->limits;
            *settings = own;
            memcpy(binds, own_binds, sizeof own_binds);
        }
    }
    trials->limits = relaxed;
}

static bool is_on_axis(const fasst_axis *axis, int value) {
    for (int i = 0; i < axis->count; i++)
        if (axis->values[i] == value)
            return true;
    return false;
}

/* Returns a neighbour in the space that is smaller and within the limits, which noise can leave; or NULL. */
static const fasst_sweep_point *find_neighbours(fasst_trials *trials, const fasst_space *space,
                                                fasst_optimum *optimum) {
    const fasst_config *settings = &optimum->design.settings;
    optimum->neighbour_count = 0;
    for (int i = 0; i < 2 * FASST_WIDTHS; i++) {
        const fasst_axis axis = fasst_space_axis(space, settings, fasst_width_names[i / 2]);
        const int change = i % 2 ? 1 : -1, value = fasst_setting_get(settings, axis.setting) + change;
        fasst_config other = *settings;
        if (fasst_setting_put(&other, axis.setting, value, NULL) != FASST_OK ||
            fasst_same_arithmetic(settings, &other))
            continue;
        fasst_neighbour *neighbour = &optimum->neighbours[optimum->neighbour_count];
        *neighbour =
            (fasst_neighbour){axis.setting, change, fasst_try_whole(trials, &other, FASST_SEARCHED_PARTS)};
        const fasst_sweep_point *point = &neighbour->point;
        optimum->neighbour_count += !*point->refusal;
        if (is_on_axis(&axis, value) && point->figures[FASST_AREA] < optimum->design.figures[FASST_AREA] &&
            is_within(&trials->limits, point))
            return point;
    }
    return NULL;
}

static void judge_neighbours(const fasst_limits *limits, fasst_optimum *optimum) {
    for (fasst_neighbour *own = optimum->neighbours; own < optimum->neighbours + optimum->neighbour_count;
         own++) {
        own->point.within_limits = is_within(limits, &own->point);
        for (int figure = 0; figure < FASST_FIGURES && own->change < 0; figure++)
            optimum->binds[figure] |= fasst_limit_miss(limits, figure, own->point.figures[figure]) > 0;
    }
}

static void run_round(fasst_trials *trials, const fasst_optimisation *request, const fasst_space *space,
                      fasst_optimum *optimum) {
    fasst_config settings = request->present;
    trials->limits = request->limits;
    trials->searched_parts = ++optimum->rounds;
    optimum->searched_blocks += request->parts[optimum->rounds - 1].samples->total;
    choose(trials, space, &settings, optimum->binds);
    optimum->evaluations = optimum->rounds == 1 ? trials->arithmetic_count : optimum->evaluations;
    optimum->design = fasst_try_whole(trials, &settings, FASST_SEARCHED_PARTS);
    for (const fasst_sweep_point *smaller; (smaller = find_neighbours(trials, space, optimum));)
        optimum->design = *smaller;
    trials->limits = request->limits;
    optimum->design = fasst_try_whole(trials, &optimum->design.settings, FASST_SEARCHED_PARTS);
    optimum->design.within_limits = is_within(&request->limits, &optimum->design);
    judge_neighbours(&request->limits, optimum);
    const bool has_more = optimum->design.within_limits && optimum->rounds < FASST_SAMPLE_PARTS;
    optimum->unused_blocks = has_more ? request->parts[optimum->rounds].samples->total : 0;
    if (optimum->unused_blocks > 0) {
        optimum->confirmation = fasst_try_whole(trials, &optimum->design.settings, optimum->rounds);
        optimum->confirmation.within_limits = is_within(&request->limits, &optimum->confirmation);
    }
}

fasst_status fasst_optimise(const fasst_optimisation *request, fasst_optimum *optimum, fasst_error *error) {
    fasst_config pinned = *request->space.pinned;
    *optimum = (fasst_optimum){.keeps_angles = !request->space.grid && pinned.angle_bits < 0 &&
                                               !notices_angles(&request->limits)};
    if (optimum->keeps_angles)
        pinned.angle_bits = request->present.angle_bits;
    const fasst_space space = {request->space.grid, &pinned};
    fasst_trials trials = {request->parts, .progress = request->progress, .error = error};
    do
        run_round(&trials, request, &space, optimum);
    while (trials.status == FASST_OK && optimum->unused_blocks > 0 && !optimum->confirmation.within_limits);
    optimum->present = fasst_try_whole(&trials, &request->present, 0);
    optimum->other_evaluations = trials.arithmetic_count - optimum->evaluations;
    optimum->cost_estimates = trials.cost_count;
    fasst_progress_update(request->progress, "designs", trials.arithmetic_count, trials.arithmetic_count);
    fasst_trials_release(&trials);
    FASST_TRY(trials.status);
    if (*optimum->design.refusal)
        return FASST_FAIL(error, "no design is possible with these settings: %s", optimum->design.refusal);
    return FASST_OK;
}
