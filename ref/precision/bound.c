#include "bound.h"

#include "clamped_gap.h"
#include "climb.h"
#include "error.h"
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
    fasst_reference *reference, *real; /* at the quantised angles, and at the real ones */
    start starts[CLIMBS];              /* the best first */
    double exact[FASST_MAX_SIZE * FASST_MAX_SIZE], real_matrix[FASST_MAX_SIZE * FASST_MAX_SIZE];
} search;

static double largest_error(const search *work, const int32_t *in, int *output) {
    const fasst_plan *plan = work->stages->plan;
    int32_t out[FASST_MAX_SIZE];
    double exact[FASST_MAX_SIZE], largest = 0;
    if (fasst_apply(plan, work->stages->direction, in, out, NULL) != FASST_OK)
        return -1;
    for (int i = 0; i < plan->size; i++)
        exact[i] = in[i];
    fasst_reference_apply(work->reference, work->stages->direction, exact, exact);
    for (int i = 0; i < plan->size; i++) {
        const double error = fabs(out[i] - fasst_clamp_to_port(exact[i], plan->settings.data_bits));
        if (error > largest) {
            largest = error;
            *output = i;
        }
    }
    return largest;
}

static double error_of_input(const void *user, const int32_t *in) {
    int output;
    return largest_error(user, in, &output);
}

static void offer_start(search *work, const int32_t *in) {
    start offered = {.error = error_of_input(work, in)};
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
static bool can_leave_port(const fasst_plan *plan, const fasst_row *row, int side) {
    return floor(fasst_row_reach(plan, row, side)) > fasst_full_scale(plan) - (side > 0);
}

static void take_in_output(search *work, const fasst_headroom *headroom, int output,
                           fasst_worst_case *worst) {
    const fasst_plan *plan = work->stages->plan;
    const double *exact = &work->exact[output * plan->size], *real = &work->real_matrix[output * plan->size];
    fasst_row row;
    fasst_output_row(work->stages, output, headroom->growth * fasst_full_scale(plan), &row);
    for (int side = -1; side <= 1; side += 2) {
        int32_t in[FASST_MAX_SIZE];
        worst->float_bound = fmax(worst->float_bound, fasst_clamped_gap(plan, &row, real, side, in));
        worst->bound = fmax(worst->bound, fasst_clamped_gap(plan, &row, exact, side, in));
        offer_start(work, in);
        if (worst->claim == FASST_BOUND_HOLDS && plan->settings.overflow == FASST_WRAP &&
            can_leave_port(plan, &row, side))
            worst->claim = FASST_OUTPUT_CAN_WRAP;
        if (worst->claim != FASST_BOUND_HOLDS) {
            fasst_corner_input(plan, exact, side, in);
            offer_start(work, in);
        }
    }
}

static void prove(search *work, const fasst_headroom *headroom, fasst_worst_case *worst) {
    const fasst_plan *plan = work->stages->plan;
    if (plan->settings.guard_bits < headroom->guard_bits)
        worst->claim = FASST_REGISTER_CAN_OVERFLOW;
    offer_start(work, headroom->witness);
    fasst_reference_matrix(work->reference, work->stages->direction, work->exact);
    fasst_reference_matrix(work->real, work->stages->direction, work->real_matrix);
    for (int output = 0; output < plan->size && isfinite(headroom->growth); output++)
        take_in_output(work, headroom, output, worst);
    const double slack = worst->claim == FASST_BOUND_HOLDS
                             ? ROTATION_SLACK * plan->step_count * plan->size * fasst_full_scale(plan)
                             : INFINITY;
    worst->bound += slack;
    worst->float_bound += slack;
}

fasst_status fasst_find_worst_case(const fasst_kernel *kernel, const fasst_stages *stages,
                                   const fasst_headroom *headroom, int64_t trials, uint64_t seed,
                                   fasst_worst_case *worst, fasst_error *error) {
    *worst = (fasst_worst_case){.claim = FASST_BOUND_HOLDS};
    search *work = calloc(1, sizeof *work);
    if (!work)
        return FASST_FAIL_MEMORY(error);
    work->stages = stages;
    fasst_status status = fasst_reference_create(kernel, FASST_REAL_ANGLES, &work->real, error);
    if (status == FASST_OK)
        status = fasst_reference_create(kernel, stages->plan->settings.angle_bits, &work->reference, error);
    if (status == FASST_OK) {
        prove(work, headroom, worst);
        start *best = &work->starts[0];
        for (int i = 0; i < CLIMBS; i++) {
            start *from = &work->starts[i];
            from->error = fasst_climb(stages->plan, error_of_input, work, trials / CLIMBS,
                                      seed * CLIMBS + (uint64_t)i, from->input);
            best = from->error > best->error ? from : best;
        }
        memcpy(worst->input, best->input, sizeof worst->input);
        worst->found = largest_error(work, worst->input, &worst->output);
    }
    fasst_reference_free(work->reference);
    fasst_reference_free(work->real);
    free(work);
    return status;
}
