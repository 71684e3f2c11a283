#include "bound.h"

#include "clamped_gap.h"
#include "climb.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The search climbs from this many of the best starts. */
enum { CLIMBS = 4 };

/* The most that one rotation of the float reference moves a vector of length 1 from its exact place, twice:
 * once for the matrix behind the bound, and once for the reference that an error is measured against. */
static const double ROTATION_SLACK = 0x1p-47;

typedef struct start {
    double error;
    int32_t input[FASST_MAX_SIZE];
} start;

typedef struct search {
    const fasst_stages *stages;
    start starts[CLIMBS]; /* the best first */
} search;

static double largest_error(const fasst_stages *stages, const int32_t *in, int *output) {
    const fasst_subject *subject = stages->subject;
    int32_t out[FASST_MAX_SIZE];
    double exact[FASST_MAX_SIZE], largest = 0;
    fasst_integer_transform(subject, stages->direction, in, out);
    fasst_exact_transform(subject, stages->direction, FASST_AT_QUANTISED_ANGLES, in, exact);
    for (int i = 0; i < subject->outputs[stages->direction]; i++) {
        const double error =
            fabs(out[i] - fasst_clamp_to_port(exact[i], subject->output_bits[stages->direction]));
        if (error > largest) {
            largest = error;
            *output = i;
        }
    }
    return largest;
}

static double error_of_input(const void *stages, const int32_t *in) {
    int output;
    return largest_error(stages, in, &output);
}

static void offer_start(search *work, const int32_t *in) {
    start offered = {.error = error_of_input(work->stages, in)};
    memcpy(offered.input, in, (size_t)work->stages->plan->size * sizeof *in);
    for (int i = 0; i < CLIMBS; i++) {
        if (offered.error > work->starts[i].error) {
            const start displaced = work->starts[i];
            work->starts[i] = offered;
            offered = displaced;
        }
    }
}

/* An output is a whole number, so the floor is sound. */
static bool can_wrap(const fasst_stages *stages, const fasst_row *row, int side) {
    return stages->plan->settings.overflow == FASST_WRAP &&
           floor(fasst_row_reach(stages, row, side)) > fasst_full_scale(stages->plan) - (side > 0);
}

/* With a search to feed, every output's bound is made tight, and its input is offered as a start. */
static fasst_status bound_outputs(const fasst_stages *stages, int guard_bits, search *work,
                                  fasst_certificate *claim, fasst_error *error) {
    const fasst_plan *plan = stages->plan;
    double *exact = malloc((size_t)(plan->size * plan->size) * sizeof *exact);
    if (!exact)
        return FASST_FAIL_MEMORY(error);
    fasst_reference_matrix(stages->subject->references[claim->angles], stages->direction, exact);
    claim->bound = 0;
    for (int output = 0; output < stages->subject->outputs[stages->direction]; output++) {
        fasst_row row;
        fasst_output_row(stages, output, ldexp(fasst_full_scale(plan), guard_bits), &row);
        for (int side = -1; side <= 1; side += 2) {
            fasst_gap gap;
            fasst_clamped_gap(stages->inputs, &row, &exact[output * plan->size], side,
                              work ? 0 : claim->bound, &gap);
            claim->shares[output][side > 0] = gap.share;
            claim->bound = can_wrap(stages, &row, side) ? INFINITY : fmax(claim->bound, gap.bound);
            if (work)
                offer_start(work, gap.near);
            if (work && (isinf(claim->bound) || guard_bits > plan->settings.guard_bits)) {
                fasst_inputs_extreme(stages->inputs, &exact[output * plan->size], side, gap.near);
                offer_start(work, gap.near);
            }
        }
    }
    claim->bound += ROTATION_SLACK * plan->step_count * plan->size * fasst_full_scale(plan);
    free(exact);
    return FASST_OK;
}

fasst_status fasst_find_bound(const fasst_stages *stages, int guard_bits, fasst_certificate *claim,
                              fasst_error *error) {
    return bound_outputs(stages, guard_bits, NULL, claim, error);
}

double fasst_matrix_bound(const fasst_kernel_set *kernels) {
    double low, high;
    fasst_rounding_range(kernels->arithmetic.rounding, kernels->arithmetic.shift, &low, &high);
    return fmax(-low, high);
}

static fasst_status prove_cascade(search *work, const fasst_headroom *headroom, fasst_worst_case *worst,
                                  fasst_error *error) {
    const fasst_stages *stages = work->stages;
    fasst_certificate claim = {FASST_AT_QUANTISED_ANGLES, .bound = INFINITY};
    offer_start(work, headroom->witness);
    if (isfinite(headroom->growth))
        FASST_TRY(bound_outputs(stages, headroom->guard_bits, work, &claim, error));
    worst->claim = stages->plan->settings.guard_bits < headroom->guard_bits ? FASST_REGISTER_CAN_OVERFLOW
                   : isinf(claim.bound)                                     ? FASST_OUTPUT_CAN_WRAP
                                                                            : FASST_BOUND_HOLDS;
    if (worst->claim != FASST_BOUND_HOLDS)
        return FASST_OK;
    FASST_TRY(fasst_recheck_bound(stages, &claim, error));
    worst->bound = claim.bound;
    claim.angles = FASST_AT_REAL_ANGLES;
    FASST_TRY(fasst_find_bound(stages, headroom->guard_bits, &claim, error));
    FASST_TRY(fasst_recheck_bound(stages, &claim, error));
    worst->float_bound = claim.bound;
    return FASST_OK;
}

static void start_matrix(search *work, uint64_t seed, fasst_worst_case *worst) {
    fasst_random random = fasst_random_start(seed, 0);
    worst->bound = worst->float_bound = fasst_matrix_bound(work->stages->subject->kernels);
    for (int i = 0; i < CLIMBS; i++) {
        int32_t in[FASST_MAX_SIZE];
        fasst_inputs_draw(work->stages->inputs, &random, in);
        offer_start(work, in);
    }
}

fasst_status fasst_find_worst_case(const fasst_stages *stages, const fasst_headroom *headroom, int64_t trials,
                                   uint64_t seed, fasst_worst_case *worst, fasst_error *error) {
    *worst = (fasst_worst_case){.claim = FASST_BOUND_HOLDS, .bound = INFINITY, .float_bound = INFINITY};
    search work = {.stages = stages};
    if (stages->subject->cascade)
        FASST_TRY(prove_cascade(&work, headroom, worst, error));
    else
        start_matrix(&work, seed, worst);
    start *best = &work.starts[0];
    for (int i = 0; i < CLIMBS; i++) {
        start *from = &work.starts[i];
        from->error = fasst_climb(stages->inputs, error_of_input, stages, trials / CLIMBS,
                                  seed * CLIMBS + (uint64_t)i, from->input);
        best = from->error > best->error ? from : best;
    }
    memcpy(worst->input, best->input, sizeof worst->input);
    worst->found = largest_error(stages, worst->input, &worst->output);
    return FASST_OK;
}
