#include "precision.h"

#include "support/base/fail.h"

#include <stdlib.h>

/* In a bank, each kernel gets this share of the trials, and then the one with the largest bound gets all. */
enum { FIRST_SEARCH_DIVISOR = 100 };

static int64_t between(int64_t value, int64_t min, int64_t max) {
    return value < min ? min : value > max ? max : value;
}

static int most_rotations(const fasst_kernel_set *kernels) {
    int most = 0;
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].kernel && kernels->entries[i].kernel->rotation_count > most)
            most = kernels->entries[i].kernel->rotation_count;
    return most;
}

int64_t fasst_usual_trials(const fasst_kernel_set *kernels) {
    return between((1 << 23) / (most_rotations(kernels) + kernels->size), 100, 40000);
}

size_t fasst_usual_blocks(const fasst_kernel_set *kernels) {
    return (size_t)between((1 << 22) / ((most_rotations(kernels) + kernels->size) * kernels->count), 32,
                           4096);
}

static fasst_status guard_bits_of(const fasst_plan *plan, fasst_direction direction,
                                  const fasst_progress *progress, int *guard_bits, fasst_error *error) {
    fasst_stages stages;
    FASST_TRY(fasst_stages_init(&stages, plan, direction, error));
    fasst_headroom headroom;
    const fasst_status status = fasst_find_headroom(&stages, progress, &headroom, NULL, error);
    *guard_bits = headroom.guard_bits;
    fasst_stages_release(&stages);
    return status;
}

fasst_status fasst_kernel_set_guard_bits(const fasst_kernel_set *kernels, const fasst_config *settings,
                                         int *guard_bits, fasst_error *error) {
    fasst_plan_set plans;
    FASST_TRY(fasst_plan_set_init(&plans, kernels, settings, error));
    int most = 0, failures = 0;
#pragma omp parallel for schedule(dynamic) reduction(max : most) reduction(+ : failures)
    for (int pass = 0; pass < 2 * plans.count; pass++) {
        const fasst_direction direction = pass % 2 ? FASST_INVERSE : FASST_FORWARD;
        int own = 0;
        failures += guard_bits_of(plans.plans[pass / 2], direction, NULL, &own, NULL) != FASST_OK;
        most = own > most ? own : most;
    }
    fasst_plan_set_release(&plans);
    *guard_bits = most;
    return failures > 0 ? FASST_FAIL_MEMORY(error) : FASST_OK;
}

static fasst_status study_kernel(fasst_precision *study, int entry, const fasst_plan *plan,
                                 const fasst_samples *samples, const fasst_precision_request *request,
                                 fasst_error *error) {
    const fasst_kernel *kernel = study->kernels->entries[entry].kernel;
    const bool is_alone = study->kernels->count == 1;
    const fasst_progress *progress = is_alone ? request->progress : NULL;
    fasst_kernel_precision *result = &study->entries[entry];
    result->measured_growth = calloc((size_t)plan->step_count + 1, sizeof(double));
    result->proved_growth = calloc((size_t)plan->step_count + 1, sizeof(double));
    if (!result->measured_growth || !result->proved_growth)
        return FASST_FAIL_MEMORY(error);
    FASST_TRY(guard_bits_of(plan, study->direction == FASST_FORWARD ? FASST_INVERSE : FASST_FORWARD, progress,
                            &result->guard_bits_both_ways, error));
    fasst_stages stages;
    FASST_TRY(fasst_stages_init(&stages, plan, study->direction, error));
    fasst_status status =
        fasst_find_headroom(&stages, progress, &result->headroom, result->proved_growth, error);
    if (status == FASST_OK)
        status = fasst_measure_loss(kernel, &stages, samples, entry, &result->loss, result->measured_growth,
                                    error);
    if (status == FASST_OK)
        status = fasst_find_worst_case(kernel, &stages, &result->headroom,
                                       is_alone ? request->trials : request->trials / FIRST_SEARCH_DIVISOR,
                                       request->seed, &result->worst, error);
    if (result->headroom.guard_bits > result->guard_bits_both_ways)
        result->guard_bits_both_ways = result->headroom.guard_bits;
    fasst_stages_release(&stages);
    return status;
}

static fasst_status study_kernels(fasst_precision *study, const fasst_plan_set *plans,
                                  const fasst_samples *samples, const fasst_precision_request *request,
                                  fasst_error *error) {
    fasst_status status = FASST_OK;
    int done = 0;
#pragma omp parallel for schedule(dynamic) if (plans->count > 1)
    for (int entry = 0; entry < plans->count; entry++) {
        fasst_error own_error;
        const fasst_status own =
            study_kernel(study, entry, plans->plans[entry], samples, request, &own_error);
#pragma omp critical
        {
            if (own != FASST_OK) {
                status = own;
                fasst_error_set(error, "%s", own_error.message);
            }
            fasst_progress_update(request->progress, "kernels", ++done, plans->count);
        }
    }
    return status;
}

static void take_in_kernel(fasst_precision *study, int entry) {
    const fasst_kernel_precision *kernels = study->entries, *kernel = &kernels[entry];
    const int own_steps = study->kernels->entries[entry].kernel->rotation_count;
    fasst_loss_merge(&study->loss, &kernel->loss);
    for (int steps = 0; steps <= study->steps; steps++) {
        const int own = steps < own_steps ? steps : own_steps;
        study->measured_growth[steps] = fmax(study->measured_growth[steps], kernel->measured_growth[own]);
        study->proved_growth[steps] = fmax(study->proved_growth[steps], kernel->proved_growth[own]);
    }
    study->float_bound = fmax(study->float_bound, kernel->worst.float_bound);
    if (kernel->guard_bits_both_ways > study->guard_bits_both_ways)
        study->guard_bits_both_ways = kernel->guard_bits_both_ways;
    if (kernel->headroom.growth > kernels[study->guard_entry].headroom.growth)
        study->guard_entry = entry;
    if (kernel->worst.bound > kernels[study->bound_entry].worst.bound)
        study->bound_entry = entry;
    if (kernel->worst.found > kernels[study->worst_entry].worst.found)
        study->worst_entry = entry;
}

static fasst_status search_further(fasst_precision *study, const fasst_plan_set *plans,
                                   const fasst_precision_request *request, fasst_error *error) {
    const int entry = study->bound_entry;
    fasst_kernel_precision *result = &study->entries[entry];
    fasst_stages stages;
    FASST_TRY(fasst_stages_init(&stages, plans->plans[entry], study->direction, error));
    const fasst_status status =
        fasst_find_worst_case(study->kernels->entries[entry].kernel, &stages, &result->headroom,
                              request->trials, request->seed, &result->worst, error);
    if (result->worst.found > study->entries[study->worst_entry].worst.found)
        study->worst_entry = entry;
    fasst_stages_release(&stages);
    return status;
}

fasst_status fasst_study_precision(fasst_precision *study, const fasst_kernel_set *kernels,
                                   const fasst_config *settings, const fasst_samples *samples,
                                   const fasst_precision_request *request, fasst_error *error) {
    *study = (fasst_precision){.kernels = kernels,
                               .settings = *settings,
                               .direction = request->direction,
                               .steps = most_rotations(kernels)};
    study->entries = calloc((size_t)kernels->count, sizeof *study->entries);
    study->measured_growth = calloc((size_t)study->steps + 1, sizeof(double));
    study->proved_growth = calloc((size_t)study->steps + 1, sizeof(double));
    if (!study->entries || !study->measured_growth || !study->proved_growth)
        return FASST_FAIL_MEMORY(error);
    fasst_plan_set plans;
    FASST_TRY(fasst_plan_set_init(&plans, kernels, settings, error));
    fasst_status status = study_kernels(study, &plans, samples, request, error);
    for (int entry = 0; status == FASST_OK && entry < kernels->count; entry++)
        take_in_kernel(study, entry);
    /* A bank has the claim of its weakest kernel, and an overflow between rotations is the weaker. */
    if (status == FASST_OK && study->entries[study->guard_entry].worst.claim == FASST_REGISTER_CAN_OVERFLOW)
        study->bound_entry = study->guard_entry;
    if (status == FASST_OK && kernels->count > 1)
        status = search_further(study, &plans, request, error);
    fasst_plan_set_release(&plans);
    return status;
}

void fasst_precision_release(fasst_precision *study) {
    for (int entry = 0; study->entries && entry < study->kernels->count; entry++) {
        free(study->entries[entry].measured_growth);
        free(study->entries[entry].proved_growth);
    }
    free(study->entries);
    free(study->measured_growth);
    free(study->proved_growth);
    *study = (fasst_precision){0};
}
