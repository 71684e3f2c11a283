#include "trials.h"

#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

/* A progress bar needs a total, and few searches take more. */
enum { USUAL_TRIALS = 120 };

typedef struct fasst_trial {
    fasst_sweep_point on[FASST_SAMPLE_PARTS]; /* the proofs are in the first */
    double unproved_bound;
    int needed_guard_bits; /* or -1 */
} trial;

void fasst_trials_release(fasst_trials *trials) {
    free(trials->arithmetics);
    free(trials->costs);
}

/* Room for one more item, in an array that doubles. */
static void *grown(fasst_trials *trials, void *items, int count, size_t size) {
    void *more = count & (count - 1) ? items : realloc(items, (2 * (size_t)count + 1) * size);
    if (!more)
        trials->status = FASST_FAIL_MEMORY(trials->error);
    return more ? more : items;
}

fasst_sweep_point fasst_try_cost(fasst_trials *trials, const fasst_config *settings) {
    for (int i = 0; i < trials->cost_count && trials->status == FASST_OK; i++)
        if (memcmp(&trials->costs[i].settings, settings, sizeof *settings) == 0)
            return trials->costs[i];
    fasst_sweep_point point = fasst_point_at(settings);
    point.figures[FASST_AREA] = INFINITY;
    trials->costs = grown(trials, trials->costs, trials->cost_count, sizeof point);
    if (trials->status == FASST_OK)
        trials->status = fasst_point_cost(trials->parts, &point, trials->error);
    if (trials->status == FASST_OK)
        trials->costs[trials->cost_count++] = point;
    return point;
}

/* NULL for impossible arithmetic. */
static trial *trial_of(fasst_trials *trials, const fasst_config *settings) {
    if (trials->status != FASST_OK || fasst_config_check(settings, NULL) != FASST_OK)
        return NULL;
    for (int i = 0; i < trials->arithmetic_count; i++)
        if (fasst_same_arithmetic(&trials->arithmetics[i].on[0].settings, settings))
            return &trials->arithmetics[i];
    trials->arithmetics = grown(trials, trials->arithmetics, trials->arithmetic_count, sizeof(trial));
    if (trials->status != FASST_OK)
        return NULL;
    trial *fresh = &trials->arithmetics[trials->arithmetic_count++];
    *fresh = (trial){.unproved_bound = NAN, .needed_guard_bits = -1};
    for (int part = 0; part < FASST_SAMPLE_PARTS; part++)
        fresh->on[part] = fasst_point_at(settings);
    fasst_progress_update(trials->progress, "designs", trials->arithmetic_count,
                          trials->arithmetic_count < USUAL_TRIALS ? USUAL_TRIALS
                                                                  : trials->arithmetic_count + 1);
    return fresh;
}

static const double *with_errors(fasst_trials *trials, trial *own, int part) {
    if (trials->status == FASST_OK && isnan(own->on[part].figures[FASST_RMS_ERROR]))
        trials->status = fasst_point_errors(&trials->parts[part], &own->on[part], trials->error);
    return own->on[part].figures;
}

static const double *with_coding(fasst_trials *trials, trial *own, int part) {
    fasst_sweep_point *point = &own->on[part];
    if (trials->status == FASST_OK && trials->parts[part].experiment && isnan(point->figures[FASST_BD_RATE]))
        trials->status = fasst_points_coding(&trials->parts[part], &point, 1, NULL, trials->error);
    return point->figures;
}

static fasst_guarantee guarantee_of(fasst_trials *trials, const fasst_config *settings, unsigned wanted) {
    fasst_guarantee guarantee = {true, FASST_TOO_MANY_GUARD_BITS, {INFINITY, INFINITY}};
    if (trials->status == FASST_OK)
        trials->status =
            fasst_find_guarantee(trials->parts->kernels, settings, &trials->parts->samples->range, wanted,
                                 &guarantee, trials->error);
    return guarantee;
}

static bool are_within(const fasst_limits *limits, const double *figures, fasst_figure first,
                       fasst_figure last) {
    for (int figure = (int)first; figure <= (int)last; figure++)
        if (fasst_limit_miss(limits, figure, figures[figure]) > 0)
            return false;
    return true;
}

bool fasst_try_arithmetic(fasst_trials *trials, const fasst_config *settings) {
    const fasst_limits *limits = &trials->limits;
    const fasst_direction direction = trials->parts->direction;
    trial *own = trial_of(trials, settings);
    for (int part = 0; own && part < trials->searched_parts; part++) {
        const double *figures = with_errors(trials, own, part);
        if (!are_within(limits, figures, FASST_RMS_ERROR, FASST_FLAGGED_BLOCKS) ||
            !are_within(limits, figures, FASST_ARITHMETIC_RMS, FASST_PIXELS_CHANGED))
            return false;
    }
    if (own && fasst_is_limited(limits, FASST_BOUND) && isnan(own->unproved_bound))
        own->unproved_bound =
            guarantee_of(trials, settings, FASST_UNPROVED | 1U << direction).bound[direction];
    if (!own || fasst_limit_miss(limits, FASST_BOUND, own->unproved_bound) > 0)
        return false;
    for (int part = 0; part < trials->searched_parts; part++)
        if (!are_within(limits, with_coding(trials, own, part), FASST_BD_RATE, FASST_BD_LOSS))
            return false;
    return trials->status == FASST_OK;
}

int fasst_try_guard_bits(fasst_trials *trials, const fasst_config *settings) {
    trial *own = trial_of(trials, settings);
    /* The direction that is measured counts, even if the design is not built for it. */
    fasst_config studied = *settings;
    if (!fasst_has_direction(settings, trials->parts->direction))
        studied.directions = FASST_TWO_WAY;
    if (own && own->needed_guard_bits < 0)
        own->needed_guard_bits = guarantee_of(trials, &studied, FASST_NEEDED_GUARD_BITS).guard_bits;
    return own ? own->needed_guard_bits : FASST_TOO_MANY_GUARD_BITS;
}

fasst_sweep_point fasst_try_whole(fasst_trials *trials, const fasst_config *settings, int part) {
    fasst_sweep_point whole = fasst_try_cost(trials, settings);
    trial *own = trial_of(trials, settings);
    if (!own)
        return whole;
    if (isnan(own->on[0].figures[FASST_MAY_OVERFLOW]))
        trials->status = fasst_point_proofs(trials->parts, &own->on[0], trials->error);
    const int first = part < 0 ? 0 : part, end = part < 0 ? trials->searched_parts : part + 1;
    for (int at = first; at < end; at++) {
        with_errors(trials, own, at);
        const double *figures = with_coding(trials, own, at);
        for (int figure = 0; figure < FASST_BOUND; figure++)
            if (!fasst_figure_is_cost(figure) &&
                (at == first || fasst_limit_miss(&trials->limits, figure, figures[figure]) >
                                    fasst_limit_miss(&trials->limits, figure, whole.figures[figure])))
                whole.figures[figure] = figures[figure];
    }
    whole.figures[FASST_BOUND] = own->on[0].figures[FASST_BOUND];
    whole.figures[FASST_MAY_OVERFLOW] = own->on[0].figures[FASST_MAY_OVERFLOW];
    return whole;
}
