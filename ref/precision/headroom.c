#include "headroom.h"

#include "climb.h"
#include "recheck.h"
#include "support/base/fail.h"
#include "wide.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The rotations that a search for a closer witness may run, in all. */
enum { WITNESS_SEARCH_ROTATIONS = 1 << 20 };

int fasst_guard_bits_for(double growth) {
    int bits = 0;
    while (bits < FASST_TOO_MANY_GUARD_BITS && growth > 1 << bits)
        bits++;
    return bits;
}

/* A register is a whole number of its last bits, so the floor is sound, and removes the slack where the
 * arithmetic is exact. Two's complement holds one step less above zero than below. */
static double row_growth(const fasst_stages *stages, const fasst_row *row, int side) {
    const fasst_config *settings = &stages->plan->settings;
    const double needed = floor(ldexp(fasst_row_reach(stages, row, side), settings->frac_bits)) + (side > 0);
    return isnan(needed) ? INFINITY : ldexp(needed, 1 - settings->data_bits - settings->frac_bits);
}

static double growth_of_input(const void *user, const int32_t *in) {
    const fasst_stages *stages = user;
    int64_t out[FASST_MAX_SIZE];
    return fasst_apply_wide(stages->plan, stages->direction, in, out, NULL);
}

static void take_in_register(const fasst_stages *stages, int steps, int register_index,
                             fasst_headroom *headroom) {
    const fasst_plan *plan = stages->plan;
    fasst_row row;
    fasst_register_row(stages, steps, register_index, fmax(1, headroom->growth) * fasst_full_scale(plan),
                       &row);
    for (int side = -1; side <= 1; side += 2) {
        const double growth = row_growth(stages, &row, side);
        headroom->growth = fmax(headroom->growth, growth);
        if (growth <= headroom->witness_growth)
            continue;
        int32_t corner[FASST_MAX_SIZE];
        fasst_inputs_extreme(stages->inputs, row.weights, side, corner);
        const double reached = growth_of_input(stages, corner);
        if (reached > headroom->witness_growth) {
            headroom->witness_growth = reached;
            memcpy(headroom->witness, corner, (size_t)plan->size * sizeof *corner);
        }
    }
}

static fasst_status finish_witness(const fasst_stages *stages, fasst_headroom *headroom, fasst_error *error) {
    const fasst_plan *plan = stages->plan;
    if (fasst_guard_bits_for(headroom->witness_growth) < headroom->guard_bits)
        headroom->witness_growth =
            fasst_climb(stages->inputs, growth_of_input, stages,
                        WITNESS_SEARCH_ROTATIONS / (plan->step_count + plan->size), 1, headroom->witness);
    headroom->witness_guard_bits = fasst_guard_bits_for(headroom->witness_growth);
    if (headroom->witness_guard_bits == 0)
        return FASST_OK;
    double *peaks = calloc((size_t)plan->step_count + 1, sizeof *peaks);
    if (!peaks)
        return FASST_FAIL_MEMORY(error);
    int64_t out[FASST_MAX_SIZE];
    fasst_apply_wide(plan, stages->direction, headroom->witness, out, peaks);
    int steps = 1;
    while (steps < plan->step_count && fasst_guard_bits_for(peaks[steps]) < headroom->witness_guard_bits)
        steps++;
    headroom->witness_rotation = plan->pass[stages->direction].steps[steps - 1].rotation;
    free(peaks);
    return FASST_OK;
}

static void prove_growth(const fasst_stages *stages, const fasst_progress *progress, const double *rechecked,
                         fasst_headroom *headroom, double *curve) {
    const fasst_plan *plan = stages->plan;
    for (int i = 0; i < plan->size && stages->subject->has_range; i++)
        take_in_register(stages, 0, i, headroom);
    headroom->growth = fmin(headroom->growth, 1);
    for (int steps = 0; steps <= plan->step_count; steps++) {
        if (steps > 0 && isfinite(headroom->growth)) {
            const fasst_step *step = &plan->pass[stages->direction].steps[steps - 1];
            take_in_register(stages, steps, step->m, headroom);
            take_in_register(stages, steps, step->n, headroom);
            /* Only what both arithmetics allow is claimed. */
            headroom->growth = fmax(headroom->growth, rechecked[steps - 1]);
        }
        headroom->guard_bits = fasst_guard_bits_for(headroom->growth);
        if (headroom->guard_bits == FASST_TOO_MANY_GUARD_BITS)
            headroom->growth = INFINITY;
        if (curve)
            curve[steps] = headroom->growth;
        fasst_progress_update(progress, "headroom", steps, plan->step_count);
    }
}

fasst_status fasst_find_headroom(const fasst_stages *stages, const fasst_progress *progress,
                                 fasst_headroom *headroom, double *curve, fasst_error *error) {
    *headroom = (fasst_headroom){.witness_rotation = -1};
    if (!stages->subject->has_range) {
        headroom->growth = headroom->witness_growth = 1;
        headroom->witness[0] = stages->inputs->low[0];
    }
    double growth, *rechecked = calloc((size_t)stages->plan->step_count + 1, sizeof *rechecked);
    if (!rechecked)
        return FASST_FAIL_MEMORY(error);
    const fasst_status status =
        fasst_recheck_growth(stages, 1 << (FASST_TOO_MANY_GUARD_BITS - 1), &growth, rechecked, error);
    if (status == FASST_OK)
        prove_growth(stages, progress, rechecked, headroom, curve);
    free(rechecked);
    FASST_TRY(status);
    return finish_witness(stages, headroom, error);
}
