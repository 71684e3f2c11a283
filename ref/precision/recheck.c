#include "recheck.h"

#include "clamped_gap.h"
#include "exact_row.h"
#include "support/base/fail.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A stage's weights and intervals are whole numbers of these units. */
enum { WEIGHT_BITS = 24, INTERVAL_BITS = 32 };

/* Registers stay within 2^8 times full scale, and the values inside a rotator within 8 times that. */
enum { LARGEST_WEIGHT_BITS = 10, LARGEST_VALUE_BITS = 11 };

/* The exact cascade's sines and weights are in 2^-60. With sinl and cosl right to 2^-57, a rotation moves two
 * weights by under 20 each, and they weigh two values that are together within 23 times full scale. */
enum { SINE_BITS = 60, ROTATION_ERROR = 512 };
static_assert(LDBL_MANT_DIG >= 64, "the second check needs sines of 64 bits");

typedef struct exact_line {
    int64_t from[2], low, high;
} exact_line;

typedef struct checker {
    const fasst_stages *stages;
    const fasst_plan *plan;
    const fasst_pass *pass;
    exact_line (*lines)[2];
    int64_t (*turns)[2]; /* each step's exact cosine and sine */
} checker;

/* These doubles are dyadic, so nothing is rounded. */
static exact_line exact_line_of(const fasst_stage_line *line) {
    const double weight = 1 << WEIGHT_BITS, interval = (double)((int64_t)1 << INTERVAL_BITS);
    return (exact_line){{(int64_t)(line->from[0] * weight), (int64_t)(line->from[1] * weight)},
                        (int64_t)(line->low * interval),
                        (int64_t)(line->high * interval)};
}

static fasst_status start(checker *self, const fasst_stages *stages, fasst_error *error) {
    *self = (checker){stages, stages->plan, &stages->plan->pass[stages->direction],
                      .lines = calloc(stages->count + 1, sizeof *self->lines)};
    if (!self->lines)
        return FASST_FAIL_MEMORY(error);
    for (size_t i = 0; i < stages->count; i++)
        for (int side = 0; side < 2; side++)
            self->lines[i][side] = exact_line_of(&stages->list[i].to[side]);
    return FASST_OK;
}

static void add_rounding(fasst_exact_row *row, fasst_exact weight, const exact_line *line) {
    row->low += weight * (weight > 0 ? line->low : line->high) >> INTERVAL_BITS;
    row->high += fasst_shift_upward(weight * (weight > 0 ? line->high : line->low), INTERVAL_BITS);
}

static void finish_row(const checker *self, const fasst_exact *weights, fasst_exact slack,
                       fasst_exact_row *row) {
    row->low -= slack;
    row->high += slack;
    for (int i = 0; i < self->plan->size; i++)
        row->weights[i] = weights[self->pass->load[i]];
}

/* A register after `steps` rotations; false if a weight outgrows its bits. What a floor takes from a weight,
 * times the value that it weighs, joins the interval. */
static bool integer_row(const checker *self, int steps, int register_index, fasst_exact_row *row) {
    const fasst_exact limit = fasst_exact_power(FASST_EXACT_BITS + LARGEST_WEIGHT_BITS);
    const int per_step = self->stages->per_step;
    fasst_exact weights[FASST_MAX_SIZE];
    int64_t floors = 0;
    memset(weights, 0, (size_t)self->plan->size * sizeof *weights);
    weights[register_index] = fasst_exact_power(FASST_EXACT_BITS);
    row->low = row->high = 0;
    while (steps-- > 0) {
        fasst_exact *x = &weights[self->pass->steps[steps].m], *y = &weights[self->pass->steps[steps].n];
        for (int stage = per_step; stage-- > 0 && (*x || *y);) {
            const exact_line *line = self->lines[(size_t)steps * (size_t)per_step + (size_t)stage];
            const fasst_exact of_x = *x * line[0].from[0] + *y * line[1].from[0];
            const fasst_exact of_y = *x * line[0].from[1] + *y * line[1].from[1];
            add_rounding(row, *x, &line[0]);
            add_rounding(row, *y, &line[1]);
            floors += ((of_x | of_y) & ((1 << WEIGHT_BITS) - 1)) ? 2 : 0;
            *x = of_x >> WEIGHT_BITS;
            *y = of_y >> WEIGHT_BITS;
        }
        if (fasst_exact_magnitude(*x) >= limit || fasst_exact_magnitude(*y) >= limit)
            return false;
    }
    finish_row(self, weights,
               floors * fasst_exact_power(self->plan->settings.data_bits - 1 + LARGEST_VALUE_BITS), row);
    return true;
}

/* A register is a whole number of its last bits, and two's complement holds one less above zero than below.
 */
static double register_growth(const checker *self, int steps, int register_index) {
    const fasst_config *settings = &self->plan->settings;
    fasst_exact_row row;
    fasst_exact reach[2];
    if (!integer_row(self, steps, register_index, &row))
        return INFINITY;
    fasst_exact_reach(self->stages->inputs, &row, reach);
    const int shift = FASST_EXACT_BITS - settings->frac_bits;
    const fasst_exact below = reach[0] >> shift, above = (reach[1] >> shift) + 1;
    return ldexp((double)(below > above ? below : above), 1 - settings->data_bits - settings->frac_bits);
}

fasst_status fasst_recheck_growth(const fasst_stages *stages, double most, double *growth, double *of_step,
                                  fasst_error *error) {
    checker self;
    FASST_TRY(start(&self, stages, error));
    double held[FASST_MAX_SIZE];
    *growth = 0;
    for (int i = 0; i < self.plan->size; i++) {
        held[i] = register_growth(&self, 0, i);
        *growth = fmax(*growth, held[i]);
    }
    for (int i = 0; i < self.plan->step_count; i++) {
        const int m = self.pass->steps[i].m, n = self.pass->steps[i].n;
        double own = fmax(held[m], held[n]);
        if (*growth <= most) {
            held[m] = register_growth(&self, i + 1, m);
            held[n] = register_growth(&self, i + 1, n);
            own = fmax(own, fmax(held[m], held[n]));
        }
        *growth = fmax(*growth, own) <= most ? fmax(*growth, own) : INFINITY;
        if (of_step)
            of_step[i] = isfinite(*growth) ? own : INFINITY;
    }
    free(self.lines);
    return FASST_OK;
}

static void find_turns(checker *self, fasst_angles angles) {
    for (int i = 0; i < self->plan->step_count; i++) {
        const fasst_step *step = &self->pass->steps[i];
        const long double angle = angles == FASST_AT_REAL_ANGLES
                                      ? self->stages->subject->cascade->rotations[step->rotation].theta
                                      : ldexpl(2 * M_PIl * step->code, -self->plan->settings.angle_bits);
        self->turns[i][0] = (int64_t)ldexpl(cosl(angle), SINE_BITS);
        self->turns[i][1] =
            (int64_t)ldexpl(sinl(angle), SINE_BITS) * (self->stages->direction == FASST_FORWARD ? -1 : 1);
    }
}

static void exact_row(const checker *self, int register_index, fasst_exact_row *row) {
    const fasst_exact unit = fasst_exact_power(FASST_EXACT_BITS - SINE_BITS);
    int64_t coarse[FASST_MAX_SIZE] = {0};
    coarse[register_index] = (int64_t)1 << SINE_BITS;
    for (int i = self->plan->step_count; i-- > 0;) {
        const fasst_step *step = &self->pass->steps[i];
        const fasst_exact x = coarse[step->m], y = coarse[step->n];
        coarse[step->m] = (int64_t)((x * self->turns[i][0] - y * self->turns[i][1]) >> SINE_BITS);
        coarse[step->n] = (int64_t)((x * self->turns[i][1] + y * self->turns[i][0]) >> SINE_BITS);
    }
    fasst_exact weights[FASST_MAX_SIZE];
    for (int i = 0; i < self->plan->size; i++)
        weights[i] = coarse[i] * unit;
    row->low = row->high = 0;
    finish_row(self, weights,
               unit * ROTATION_ERROR * self->plan->step_count *
                   fasst_exact_power(self->plan->settings.data_bits - 1),
               row);
}

/* value * share / 2^FASST_SHARE_BITS, rounded up, for a share from 0 to 1. */
static fasst_exact share_of(fasst_exact value, int64_t share) {
    const fasst_exact rest = value & (fasst_exact_power(FASST_SHARE_BITS) - 1);
    return (value >> FASST_SHARE_BITS) * share + fasst_shift_upward(rest * share, FASST_SHARE_BITS);
}

/* A bound on side * (clamp(z) - clamp(q)), by the mixture of clamped_gap.c. */
static fasst_exact mixture(const checker *self, const fasst_exact_row *z, const fasst_exact_row *q, int side,
                           double share) {
    const int64_t whole = (int64_t)1 << FASST_SHARE_BITS,
                  part = (int64_t)(fmin(fabs(share), 1) * (double)whole);
    const int64_t of_top = share > 0 ? part : 0, of_bottom = part - of_top;
    const int64_t full_scale = (int64_t)1 << (self->plan->settings.data_bits - 1);
    const fasst_exact unit = fasst_exact_power(FASST_EXACT_BITS - FASST_SHARE_BITS);
    fasst_exact_row mixed;
    mixed.low = 0;
    mixed.high = share_of(side > 0 ? z->high : -z->low, whole - of_top) + q->high +
                 unit * of_top * (full_scale - (side > 0)) + unit * of_bottom * (full_scale - (side < 0)) +
                 (part ? 2 * self->plan->size * full_scale : 0);
    for (int i = 0; i < self->plan->size; i++)
        mixed.weights[i] =
            side * (share_of(z->weights[i], whole - of_top) - share_of(q->weights[i], whole - of_bottom));
    fasst_exact reach[2];
    fasst_exact_reach(self->stages->inputs, &mixed, reach);
    return reach[1];
}

static bool output_is_bounded(const checker *self, const fasst_certificate *claim, int output) {
    const int register_index = self->pass->store[output];
    const int64_t full_scale = (int64_t)1 << (self->plan->settings.data_bits - 1);
    const exact_line store = exact_line_of(&self->stages->store[register_index]);
    fasst_exact_row z = {.low = 0}, q = {.low = 0};
    if (!integer_row(self, self->plan->step_count, register_index, &z))
        return false;
    add_rounding(&z, fasst_exact_power(FASST_EXACT_BITS), &store);
    if (self->plan->settings.overflow == FASST_WRAP) {
        fasst_exact reach[2];
        fasst_exact_reach(self->stages->inputs, &z, reach);
        if (reach[0] >> FASST_EXACT_BITS > full_scale || reach[1] >> FASST_EXACT_BITS >= full_scale)
            return false;
    }
    /* No two values within the ports are further apart. */
    if (claim->bound >= (double)(2 * full_scale - 1))
        return true;
    exact_row(self, register_index, &q);
    const fasst_exact bound = (fasst_exact)ldexp(claim->bound, FASST_EXACT_BITS);
    return mixture(self, &z, &q, -1, claim->shares[output][0]) <= bound &&
           mixture(self, &z, &q, 1, claim->shares[output][1]) <= bound;
}

fasst_status fasst_recheck_bound(const fasst_stages *stages, const fasst_certificate *claim,
                                 fasst_error *error) {
    checker self;
    FASST_TRY(start(&self, stages, error));
    self.turns = calloc((size_t)self.plan->step_count + 1, sizeof *self.turns);
    fasst_status status = self.turns ? FASST_OK : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK)
        find_turns(&self, claim->angles);
    for (int output = 0; status == FASST_OK && output < stages->subject->outputs[stages->direction]; output++)
        if (!(claim->bound >= 0) || !output_is_bounded(&self, claim, output))
            status = FASST_FAIL(error,
                                "kernel %d, output %d: the bound of %.9g LSB failed its check in integer "
                                "arithmetic, so none is claimed",
                                stages->subject->entry, output, claim->bound);
    free(self.turns);
    free(self.lines);
    return status;
}
