/* Branch and bound. It rests on two things that hold but for noise: a longer word never adds error, and never
 * saves area. So a design that misses a limit rules out all that are nowhere wider. */
#include "choose.h"

#include "model/core/arithmetic_settings.h"

#include <stdlib.h>

enum { GUARD, ANGLE, FRACTION, ITERATIONS, CONSTANT, WIDEST_REGISTER = 32 };

const char *const fasst_width_names[FASST_WIDTHS] = {"guard_bits", "angle_bits", "frac_bits",
                                                     "cordic_iterations", "coef_bits"};

/* A design is only looked for if it would be smaller than this share of the best. The area model is no finer.
 */
static const double WORTHWHILE = 0.993;

/* Where the proof of overflow keeps refusing designs that meet the other limits, nothing else ends the
 * search. */
enum { MOST_EVALUATIONS = 300 };

typedef struct search {
    fasst_trials *trials;
    fasst_axis axes[FASST_WIDTHS], guards;
    bool proves_guard_bits; /* their axis is then one value, the least that has been found enough */
    /* For the rotator at hand, the places on each axis that are worth trying. */
    int low[FASST_WIDTHS], high[FASST_WIDTHS];
    int last_evaluation;
    fasst_config best;
    double best_area;
} search;

static int rising(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

fasst_axis fasst_space_axis(const fasst_space *space, const fasst_config *settings, const char *name) {
    fasst_axis axis = {.count = 1};
    fasst_setting_find(name, &axis.setting, NULL);
    axis.values[0] = fasst_setting_get(settings, axis.setting);
    for (int i = 0; space->grid && i < space->grid->axis_count; i++)
        if (space->grid->axes[i].setting == axis.setting)
            axis = space->grid->axes[i];
    if (!space->grid && fasst_setting_get(space->pinned, axis.setting) == FASST_ANY_VALUE)
        for (axis.count = 0; axis.count <= axis.setting->max - axis.setting->min; axis.count++)
            axis.values[axis.count] = axis.setting->min + axis.count;
    qsort(axis.values, (size_t)axis.count, sizeof *axis.values, rising);
    return axis;
}

static fasst_config with(const search *self, fasst_config settings, int width, int place) {
    fasst_setting_put(&settings, self->axes[width].setting, self->axes[width].values[place], NULL);
    return settings;
}

static fasst_config corner(const search *self, fasst_config settings, const int *places) {
    for (int width = 0; width < FASST_WIDTHS; width++)
        if (width != ITERATIONS || fasst_rotator_of(&settings)->iterates)
            settings = with(self, settings, width, places[width]);
    return settings;
}

static double area_of(const search *self, fasst_config settings) {
    return fasst_try_cost(self->trials, &settings).figures[FASST_AREA];
}

static bool meets_limits(const search *self, fasst_config settings) {
    return fasst_try_arithmetic(self->trials, &settings);
}

/* The first place on the axis with enough of them, or else the last. */
static int place_of_enough(const fasst_axis *guards, int needed) {
    int place = 0;
    while (place + 1 < guards->count && guards->values[place] < needed)
        place++;
    return place;
}

static void offer(search *self, fasst_config settings) {
    if (self->proves_guard_bits) {
        const int needed = fasst_try_guard_bits(self->trials, &settings);
        settings.guard_bits = self->guards.values[place_of_enough(&self->guards, needed)];
        if (settings.guard_bits < needed || !meets_limits(self, settings))
            return;
        if (settings.guard_bits < self->axes[GUARD].values[0])
            self->axes[GUARD].values[0] = settings.guard_bits;
    }
    if (area_of(self, settings) < self->best_area) {
        self->best = settings;
        self->best_area = area_of(self, settings);
    }
}

/* Each later word length goes as far as it could alone, in a design that is still worthwhile. */
static fasst_config widest_worthwhile(const search *self, fasst_config settings, int first) {
    int places[FASST_WIDTHS];
    for (int width = first; width < FASST_WIDTHS; width++) {
        places[width] = isinf(self->best_area) ? self->high[width] : self->low[width];
        while (places[width] < self->high[width] &&
               area_of(self, with(self, settings, width, places[width] + 1)) < WORTHWHILE * self->best_area)
            places[width]++;
    }
    for (int width = first; width < FASST_WIDTHS; width++)
        settings = self->high[width] < 0 ? settings : with(self, settings, width, places[width]);
    return settings;
}

/* `settings` has the word lengths from `width` on at their least. */
static void descend(search *self, fasst_config settings, int width) {
    if (self->high[width] < 0) {
        descend(self, settings, width + 1);
        return;
    }
    for (int place = self->low[width]; place <= self->high[width]; place++) {
        settings = with(self, settings, width, place);
        const double area = area_of(self, settings);
        if ((isfinite(area) && area >= WORTHWHILE * self->best_area) ||
            self->trials->arithmetic_count > self->last_evaluation)
            return;
        if (width == CONSTANT) {
            if (isfinite(area) && meets_limits(self, settings))
                offer(self, settings);
        } else if (self->low[width] == self->high[width] ||
                   meets_limits(self, widest_worthwhile(self, settings, width + 1))) {
            descend(self, settings, width + 1);
        }
    }
}

/* The least place that meets the limits while the other word lengths are at their widest, which does. */
static int bisect(const search *self, fasst_config widest, int width) {
    int low = 0, high = self->high[width];
    while (low < high) {
        const int middle = (low + high) / 2;
        if (meets_limits(self, with(self, widest, width, middle)))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* All rotators share the angles and the registers' growth, and need much the same of the other lengths. */
static void find_least_lengths(search *self, fasst_config widest, bool *is_known) {
    for (int width = 0; width < FASST_WIDTHS; width++) {
        if (!is_known[width] && self->high[width] >= 0)
            self->low[width] = bisect(self, widest, width);
        while (is_known[width] && width > ANGLE && self->high[width] >= 0 && self->low[width] > 0 &&
               meets_limits(self, with(self, widest, width, self->low[width] - 1)))
            self->low[width]--;
        is_known[width] |= self->high[width] >= 0;
    }
}

static void set_highs(search *self, const fasst_config *settings) {
    for (int width = 0; width < FASST_WIDTHS; width++)
        self->high[width] =
            width == ITERATIONS && !fasst_rotator_of(settings)->iterates ? -1 : self->axes[width].count - 1;
    const int room = WIDEST_REGISTER - settings->data_bits - self->axes[GUARD].values[self->high[GUARD]];
    while (self->high[FRACTION] > 0 && self->axes[FRACTION].values[self->high[FRACTION]] > room)
        self->high[FRACTION]--;
}

/* More guard bits than the proof asks for change nothing. Returns false if too few are allowed. */
static bool limit_guard_bits(search *self, fasst_config settings) {
    const fasst_limits *limits = &self->trials->limits;
    self->guards = self->axes[GUARD];
    self->proves_guard_bits =
        fasst_limit_miss(limits, FASST_MAY_OVERFLOW, 1) > 0 || limits->has_max[FASST_BOUND];
    self->axes[GUARD].count = 1;
    set_highs(self, &settings);
    settings = corner(self, settings, self->high);
    const int needed = fasst_try_guard_bits(self->trials, &settings),
              place = place_of_enough(&self->guards, needed);
    if (self->proves_guard_bits)
        self->axes[GUARD].values[0] = self->guards.values[place];
    else
        self->axes[GUARD].count = place + 1;
    return !self->proves_guard_bits || self->guards.values[place] >= needed;
}

/* Half-up goes first: it has next to no bias, and only floor is cheaper. */
static fasst_axis rounding_axis(const fasst_space *space, const fasst_config *settings) {
    fasst_axis axis = fasst_space_axis(space, settings, "rounding");
    for (int i = 0; i < axis.count; i++)
        if (axis.values[i] == FASST_HALF_UP) {
            axis.values[i] = axis.values[0];
            axis.values[0] = FASST_HALF_UP;
        }
    return axis;
}

bool fasst_choose_arithmetic(fasst_trials *trials, const fasst_space *space, fasst_config *settings) {
    search self = {trials, .last_evaluation = trials->arithmetic_count + MOST_EVALUATIONS,
                   .best_area = INFINITY};
    const fasst_axis rotators = fasst_space_axis(space, settings, "rotator"),
                     roundings = rounding_axis(space, settings);
    for (int width = 0; width < FASST_WIDTHS; width++)
        self.axes[width] = fasst_space_axis(space, settings, fasst_width_names[width]);
    fasst_config branch = *settings, nearest = *settings;
    branch.rotator = rotators.values[0];
    branch.rounding = roundings.values[0];
    const bool has_guard_bits = limit_guard_bits(&self, branch);
    bool is_known[FASST_WIDTHS] = {false};
    for (int r = 0; r < rotators.count && has_guard_bits; r++) {
        branch.rotator = rotators.values[r];
        set_highs(&self, &branch);
        bool has_lows = false;
        for (int mode = 0; mode < roundings.count; mode++) {
            branch.rounding = roundings.values[mode];
            const fasst_config widest = corner(&self, branch, self.high);
            if (isinf(self.best_area) && !meets_limits(&self, widest))
                continue;
            if (!has_lows)
                find_least_lengths(&self, widest, is_known);
            /* Another rounding can save a fraction bit. */
            const int least_fraction = self.low[FRACTION];
            self.low[FRACTION] -= has_lows && least_fraction > 0;
            descend(&self, corner(&self, branch, self.low), 0);
            self.low[FRACTION] = least_fraction;
            has_lows = true;
        }
    }
    double least_miss = NAN;
    for (int r = 0; r < rotators.count && isinf(self.best_area); r++) {
        branch.rotator = rotators.values[r];
        branch.rounding = roundings.values[0];
        set_highs(&self, &branch);
        const fasst_config widest = corner(&self, branch, self.high);
        const fasst_sweep_point whole = fasst_try_whole(trials, &widest, FASST_SEARCHED_PARTS);
        const double miss = fasst_largest_miss(&trials->limits, &whole, false);
        if (!*whole.refusal && !(miss >= least_miss)) {
            least_miss = miss;
            nearest = widest;
        }
    }
    *settings = isinf(self.best_area) ? nearest : self.best;
    return isfinite(self.best_area);
}
