/* Cycles and area need no blocks, so every datapath that an architecture proposes is estimated. */
#include "choose.h"

#include "model/core/arithmetic_settings.h"
#include "model/timing/sizing.h"

/* Longer than any kernel takes on one rotator. */
enum { LONGEST_INTERVAL = 1 << 24 };

typedef struct chooser {
    fasst_search search; /* first, so that an architecture's call finds the rest */
    fasst_trials *trials;
    const fasst_config *pinned;
    fasst_sweep_point best;
    double least_miss;
    double smallest_to_miss[FASST_FIGURES];
    bool has_kept_up;
} chooser;

static fasst_sweep_point offer(chooser *self, const fasst_config *settings) {
    const fasst_sweep_point point = fasst_try_cost(self->trials, settings);
    const double area = point.figures[FASST_AREA];
    double miss = isinf(area) ? INFINITY : 0;
    for (int figure = FASST_LATENCY; figure <= FASST_INTERVAL; figure++) {
        const double own = fasst_limit_miss(&self->trials->limits, figure, point.figures[figure]);
        if (own > 0)
            self->smallest_to_miss[figure] = fmin(self->smallest_to_miss[figure], area);
        miss = fmax(miss, own);
    }
    if (miss < self->least_miss || (miss == self->least_miss && area < self->best.figures[FASST_AREA])) {
        self->least_miss = miss;
        self->best = point;
    }
    return point;
}

static fasst_status try_proposal(fasst_search *search, const fasst_config *proposed, fasst_error *error) {
    (void)error;
    chooser *self = (chooser *)search;
    fasst_config settings = *proposed;
    for (const fasst_setting *setting = fasst_setting_table;
         setting < fasst_setting_table + fasst_setting_count; setting++)
        if (setting->group == FASST_ARCHITECTURE_SETTINGS &&
            fasst_setting_get(self->pinned, setting) != FASST_ANY_VALUE)
            fasst_setting_put(&settings, setting, fasst_setting_get(self->pinned, setting), NULL);
    const fasst_sweep_point point = offer(self, &settings);
    const bool keeps_up = point.figures[FASST_INTERVAL] <= search->interval;
    self->has_kept_up |= keeps_up;
    if (self->least_miss == 0)
        search->best_area = (int64_t)self->best.figures[FASST_AREA];
    search->is_settled = keeps_up || point.figures[FASST_AREA] > (double)search->best_area;
    return self->trials->status;
}

static void take_proposals(chooser *self, fasst_config settings, int interval) {
    self->search.interval = interval;
    self->has_kept_up = false;
    settings = fasst_open_choices(settings, self->pinned);
    if (self->trials->status == FASST_OK)
        self->trials->status = fasst_propose_designs(&self->search, &settings, self->trials->error);
}

/* Architectures propose for an interval. A faster design is also one of less latency, and a slower one may be
 * the nearest. */
static void search_architectures(chooser *self, const fasst_config *settings) {
    const fasst_limits *limits = &self->trials->limits;
    double interval =
        limits->has_max[FASST_INTERVAL] ? fmax(1, floor(limits->max[FASST_INTERVAL])) : INFINITY;
    interval = fmin(interval,
                    limits->has_max[FASST_LATENCY] ? fmax(1, floor(limits->max[FASST_LATENCY])) : INFINITY);
    const int first = (int)fmin(interval, LONGEST_INTERVAL);
    take_proposals(self, *settings, first);
    const bool can_keep_up = self->has_kept_up;
    for (int next = first;
         !self->has_kept_up && next < LONGEST_INTERVAL && self->trials->status == FASST_OK;) {
        next += next < 1024 ? 1 + next / 4 : next;
        take_proposals(self, *settings, next);
    }
    for (int next = first * 3 / 4; can_keep_up && limits->has_max[FASST_LATENCY] && next > 0;
         next = next * 3 / 4)
        take_proposals(self, *settings, next);
}

static void search_grid(chooser *self, const fasst_grid *grid, const fasst_config *settings) {
    fasst_grid own = {.base = *settings, .size = 1};
    for (int i = 0; i < grid->axis_count; i++)
        if (grid->axes[i].setting->group == FASST_ARCHITECTURE_SETTINGS) {
            own.axes[own.axis_count++] = grid->axes[i];
            own.size *= grid->axes[i].count;
        }
    for (int i = 0; i < own.size; i++) {
        const fasst_config point = fasst_grid_point(&own, i);
        offer(self, &point);
    }
}

void fasst_choose_datapath(fasst_trials *trials, const fasst_space *space, fasst_config *settings,
                           bool *binds) {
    chooser self = {{.kernels = trials->parts->kernels, .best_area = INT64_MAX},
                    trials,
                    space->pinned,
                    fasst_point_at(settings),
                    .least_miss = INFINITY};
    self.search.try_design = try_proposal;
    self.smallest_to_miss[FASST_LATENCY] = self.smallest_to_miss[FASST_INTERVAL] = INFINITY;
    if (space->grid) {
        search_grid(&self, space->grid, settings);
    } else {
        offer(&self, settings);
        search_architectures(&self, settings);
    }
    *settings = self.best.settings;
    for (int figure = FASST_LATENCY; figure <= FASST_INTERVAL; figure++)
        binds[figure] = self.smallest_to_miss[figure] < self.best.figures[FASST_AREA];
}
