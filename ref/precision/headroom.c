#include "headroom.h"

#include "climb.h"
#include "support/base/fail.h"
#include "wide.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The rotations that a search for a closer witness may run, in all. */
enum { WITNESS_SEARCH_ROTATIONS = 1 << 20 };

double fasst_row_reach(const fasst_plan *plan, const fasst_row *row, int side) {
    const double full_scale = fasst_full_scale(plan), rounding = side > 0 ? row->high : -row->low;
    double sum = 0;
    for (int i = 0; i < plan->size; i++)
        sum += fabs(row->weights[i]) * (side * row->weights[i] > 0 ? full_scale - 1 : full_scale);
    return sum + rounding + FASST_DOT_SLACK * (sum + fabs(rounding));
}

static int guard_bits_for(double growth) {
    int bits = 0;
    while (bits < FASST_TOO_MANY_GUARD_BITS && growth > 1 << bits)
        bits++;
    return bits;
}

/* A register is a whole number of its last bits, so the floor is sound, and removes the slack where the
 * arithmetic is exact. Two's complement holds one step less above zero than below. */
static double row_growth(const fasst_plan *plan, const fasst_row *row, int side) {
    const fasst_config *settings = &plan->settings;
    const double needed = floor(ldexp(fasst_row_reach(plan, row, side), settings->frac_bits)) + (side > 0);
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
    fasst_register_row(stages, steps, register_index, headroom->growth * fasst_full_scale(plan), &row);
    for (int side = -1; side <= 1; side += 2) {
        const double growth = row_growth(plan, &row, side);
        headroom->growth = fmax(headroom->growth, growth);
        if (growth <= headroom->witness_growth)
            continue;
        int32_t corner[FASST_MAX_SIZE];
        fasst_corner_input(plan, row.weights, side, corner);
        const double reached = growth_of_input(stages, corner);
        if (reached > headroom->witness_growth) {
            headroom->witness_growth = reached;
            memcpy(headroom->witness, corner, (size_t)plan->size * sizeof *corner);
        }
    }
}

static fasst_status finish_witness(const fasst_stages *stages, fasst_headroom *headroom, fasst_error *error) {
    const fasst_plan *plan = stages->plan;
    if (guard_bits_for(headroom->witness_growth) < headroom->guard_bits)
        headroom->witness_growth =
            fasst_climb(plan, growth_of_input, stages,
                        WITNESS_SEARCH_ROTATIONS / (plan->step_count + plan->size), 1, headroom->witness);
    headroom->witness_guard_bits = guard_bits_for(headroom->witness_growth);
    if (headroom->witness_guard_bits == 0)
        return FASST_OK;
    double *peaks = calloc((size_t)plan->step_count + 1, sizeof *peaks);
    if (!peaks)
        return FASST_FAIL_MEMORY(error);
    int64_t out[FASST_MAX_SIZE];
    fasst_apply_wide(plan, stages->direction, headroom->witness, out, peaks);
    int steps = 1;
    while (steps < plan->step_count && guard_bits_for(peaks[steps]) < headroom->witness_guard_bits)
        steps++;
    headroom->witness_rotation = plan->pass[stages->direction].steps[steps - 1].rotation;
    free(peaks);
    return FASST_OK;
}

fasst_status fasst_find_headroom(const fasst_stages *stages, const fasst_progress *progress,
                                 fasst_headroom *headroom, double *curve, fasst_error *error) {
    const fasst_plan *plan = stages->plan;
    *headroom = (fasst_headroom){.growth = 1, .witness_growth = 1, .witness_rotation = -1};
    headroom->witness[0] = -(int32_t)fasst_full_scale(plan);
    for (int steps = 0; steps <= plan->step_count; steps++) {
        if (steps > 0 && isfinite(headroom->growth)) {
            const fasst_step *step = &plan->pass[stages->direction].steps[steps - 1];
            take_in_register(stages, steps, step->m, headroom);
            take_in_register(stages, steps, step->n, headroom);
        }
        headroom->guard_bits = guard_bits_for(headroom->growth);
        if (headroom->guard_bits == FASST_TOO_MANY_GUARD_BITS)
            headroom->growth = INFINITY;
        if (curve)
            curve[steps] = headroom->growth;
        fasst_progress_update(progress, "headroom", steps, plan->step_count);
    }
    return finish_witness(stages, headroom, error);
}
