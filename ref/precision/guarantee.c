#include "guarantee.h"

#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

static fasst_status add_direction(const fasst_stages *stages, unsigned wanted, fasst_guarantee *own,
                                  fasst_error *error) {
    const int set = stages->plan->settings.guard_bits;
    const int most = wanted & FASST_NEEDED_GUARD_BITS ? FASST_TOO_MANY_GUARD_BITS - 1 : set;
    double growth = 1 << set;
    if (!(wanted & FASST_UNPROVED))
        FASST_TRY(fasst_recheck_growth(stages, 1 << most, &growth, NULL, error));
    const int needed = fasst_guard_bits_for(growth);
    own->guard_bits = needed > own->guard_bits ? needed : own->guard_bits;
    if (!(wanted & (1U << stages->direction)))
        return FASST_OK;
    fasst_certificate claim = {FASST_AT_QUANTISED_ANGLES, .bound = INFINITY};
    if (needed <= set)
        FASST_TRY(fasst_find_bound(stages, needed, &claim, error));
    if (isfinite(claim.bound) && !(wanted & FASST_UNPROVED))
        FASST_TRY(fasst_recheck_bound(stages, &claim, error));
    own->bound[stages->direction] = claim.bound;
    return FASST_OK;
}

static fasst_status find_for_kernel(const fasst_kernel_set *kernels, int entry, const fasst_config *settings,
                                    const fasst_input_range *range, unsigned wanted, fasst_guarantee *own,
                                    fasst_error *error) {
    fasst_subject *subject;
    FASST_TRY(fasst_subject_create(kernels, entry, settings, range, &subject, error));
    fasst_status status = FASST_OK;
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE && status == FASST_OK;
         direction++) {
        const bool has_bound = wanted & (1U << direction);
        if (!subject->cascade && has_bound)
            own->bound[direction] = fasst_matrix_bound(kernels);
        if (!subject->cascade ||
            !(has_bound || (fasst_has_direction(settings, direction) && !(wanted & FASST_UNPROVED))))
            continue;
        fasst_stages stages;
        status = fasst_stages_init(&stages, subject, direction, error);
        if (status == FASST_OK)
            status = add_direction(&stages, wanted, own, error);
        fasst_stages_release(&stages);
    }
    fasst_subject_free(subject);
    return status;
}

/* Whether the other kernels can change nothing more. */
static bool is_settled(const fasst_guarantee *so_far, unsigned wanted) {
    return so_far->guard_bits == FASST_TOO_MANY_GUARD_BITS &&
           (!(wanted & FASST_FORWARD_BOUND) || isinf(so_far->bound[FASST_FORWARD])) &&
           (!(wanted & FASST_INVERSE_BOUND) || isinf(so_far->bound[FASST_INVERSE]));
}

fasst_status fasst_find_guarantee(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  const fasst_input_range *range, unsigned wanted, fasst_guarantee *guarantee,
                                  fasst_error *error) {
    *guarantee = (fasst_guarantee){.bound = {NAN, NAN}};
    fasst_status status = FASST_OK;
#pragma omp parallel for schedule(dynamic) if (kernels->count > 1)
    for (int entry = 0; entry < kernels->count; entry++) {
        bool is_done;
#pragma omp critical
        is_done = status != FASST_OK || is_settled(guarantee, wanted);
        if (is_done)
            continue;
        fasst_guarantee own = {.bound = {NAN, NAN}};
        fasst_error own_error;
        const fasst_status own_status =
            find_for_kernel(kernels, entry, settings, range, wanted, &own, &own_error);
#pragma omp critical
        {
            if (own_status != FASST_OK) {
                status = own_status;
                fasst_error_set(error, "%s", own_error.message);
            }
            guarantee->guard_bits =
                own.guard_bits > guarantee->guard_bits ? own.guard_bits : guarantee->guard_bits;
            for (int direction = 0; direction < 2; direction++)
                guarantee->bound[direction] = fmax(guarantee->bound[direction], own.bound[direction]);
        }
    }
    guarantee->may_overflow = guarantee->guard_bits > settings->guard_bits;
    return status;
}

fasst_status fasst_rotation_bits(const fasst_stages *stages, int most_guard_bits, uint8_t *bits,
                                 fasst_error *error) {
    const fasst_plan *plan = stages->plan;
    double growth, *of_step = calloc((size_t)plan->step_count + 1, sizeof *of_step);
    if (!of_step)
        return FASST_FAIL_MEMORY(error);
    const fasst_status status = fasst_recheck_growth(stages, 1 << most_guard_bits, &growth, of_step, error);
    for (int i = 0; i < plan->step_count && status == FASST_OK; i++) {
        int width = isfinite(of_step[i]);
        while (width > 0 &&
               ldexp(of_step[i], plan->settings.data_bits + plan->settings.frac_bits - width) > 1)
            width++;
        bits[plan->pass[stages->direction].steps[i].rotation] = (uint8_t)width;
    }
    free(of_step);
    return status;
}
