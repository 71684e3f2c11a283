#include "precision.h"

#include "model/core/matrix.h"
#include "support/base/fail.h"

#include <stdlib.h>

/* In a set, each kernel gets this share of the trials, and then the one with the largest bound gets all. */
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

/* Of one block, in rotations. */
static int work_of(const fasst_kernel_set *kernels) {
    return kernels->size +
           (kernels->entries[0].kernel ? most_rotations(kernels) : kernels->size * kernels->size / 8);
}

int64_t fasst_usual_trials(const fasst_kernel_set *kernels) {
    return between((1 << 23) / (work_of(kernels)), 100, 40000);
}

size_t fasst_usual_blocks(const fasst_kernel_set *kernels) {
    return (size_t)between((1 << 22) / ((work_of(kernels)) * kernels->count), 32, 4096);
}

static fasst_status find_other_guard_bits(const fasst_stages *own, int *guard_bits, fasst_error *error) {
    fasst_stages stages;
    double growth = INFINITY;
    FASST_TRY(fasst_stages_init(&stages, own->subject,
                                own->direction == FASST_FORWARD ? FASST_INVERSE : FASST_FORWARD, error));
    const fasst_status status =
        fasst_recheck_growth(&stages, 1 << (FASST_TOO_MANY_GUARD_BITS - 1), &growth, NULL, error);
    *guard_bits = fasst_guard_bits_for(growth);
    fasst_stages_release(&stages);
    return status;
}

/* Before the rounding offset is added. The doubles hold these integers exactly, and the floor takes off the
 * slack. */
static int sum_bits_of(const fasst_stages *stages) {
    const fasst_integer_matrix *matrix = stages->subject->kernels->entries[stages->subject->entry].integers;
    int bits = 1;
    for (int output = 0; output < stages->subject->outputs[stages->direction]; output++) {
        double weights[FASST_MAX_SIZE] = {0};
        for (int i = 0; i < stages->inputs->count; i++)
            weights[i] = fasst_matrix_weight(matrix, stages->direction, output, i);
        for (int side = -1; side <= 1; side += 2)
            while (floor(fasst_inputs_extreme(stages->inputs, weights, side, NULL)) + (side > 0) >
                   ldexp(1, bits - 1))
                bits++;
    }
    return bits;
}

static fasst_status study_stages(const fasst_stages *stages, const fasst_samples *samples,
                                 const fasst_precision_request *request, fasst_kernel_precision *result,
                                 fasst_error *error) {
    const bool is_alone = stages->subject->kernels->count == 1;
    const size_t steps = (size_t)stages->plan->step_count + 1;
    result->measured_growth = calloc(steps, sizeof(double));
    result->proved_growth = calloc(steps, sizeof(double));
    result->rotation_bits = calloc(steps, 1);
    if (!result->measured_growth || !result->proved_growth || !result->rotation_bits)
        return FASST_FAIL_MEMORY(error);
    if (stages->subject->cascade) {
        FASST_TRY(find_other_guard_bits(stages, &result->guard_bits_both_ways, error));
        FASST_TRY(fasst_rotation_bits(stages, FASST_TOO_MANY_GUARD_BITS - 1, result->rotation_bits, error));
        FASST_TRY(fasst_find_headroom(stages, is_alone ? request->progress : NULL, &result->headroom,
                                      result->proved_growth, error));
    } else {
        result->sum_bits = sum_bits_of(stages);
    }
    if (result->headroom.guard_bits > result->guard_bits_both_ways)
        result->guard_bits_both_ways = result->headroom.guard_bits;
    FASST_TRY(fasst_measure_loss(stages, samples, &result->loss, result->measured_growth, error));
    return fasst_find_worst_case(stages, &result->headroom,
                                 is_alone ? request->trials : request->trials / FIRST_SEARCH_DIVISOR,
                                 request->seed, &result->worst, error);
}

/* Without samples, it only searches further for the worst input. */
static fasst_status study_kernel(fasst_precision *study, int entry, const fasst_samples *samples,
                                 const fasst_precision_request *request, fasst_error *error) {
    fasst_kernel_precision *result = &study->entries[entry];
    fasst_subject *subject;
    fasst_stages stages;
    FASST_TRY(fasst_subject_create(study->kernels, entry, &study->settings, &study->range, &subject, error));
    fasst_status status = fasst_stages_init(&stages, subject, study->direction, error);
    if (status == FASST_OK)
        status = samples ? study_stages(&stages, samples, request, result, error)
                         : fasst_find_worst_case(&stages, &result->headroom, request->trials, request->seed,
                                                 &result->worst, error);
    fasst_stages_release(&stages);
    fasst_subject_free(subject);
    return status;
}

static fasst_status study_kernels(fasst_precision *study, const fasst_samples *samples,
                                  const fasst_precision_request *request, fasst_error *error) {
    fasst_status status = FASST_OK;
    int done = 0;
#pragma omp parallel for schedule(dynamic) if (study->kernels->count > 1)
    for (int entry = 0; entry < study->kernels->count; entry++) {
        fasst_error own_error;
        const fasst_status own = study_kernel(study, entry, samples, request, &own_error);
#pragma omp critical
        {
            if (own != FASST_OK) {
                status = own;
                fasst_error_set(error, "%s", own_error.message);
            }
            fasst_progress_update(request->progress, "kernels", ++done, study->kernels->count);
        }
    }
    return status;
}

static void take_in_kernel(fasst_precision *study, int entry) {
    const fasst_kernel_precision *kernels = study->entries, *kernel = &kernels[entry];
    const fasst_kernel *cascade = study->kernels->entries[entry].kernel;
    const int own_steps = cascade ? cascade->rotation_count : 0;
    study->sum_bits = kernel->sum_bits > study->sum_bits ? kernel->sum_bits : study->sum_bits;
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

fasst_status fasst_study_precision(fasst_precision *study, const fasst_kernel_set *kernels,
                                   const fasst_config *settings, const fasst_samples *samples,
                                   const fasst_precision_request *request, fasst_error *error) {
    *study = (fasst_precision){.kernels = kernels,
                               .settings = *settings,
                               .direction = request->direction,
                               .range = samples->range,
                               .steps = most_rotations(kernels)};
    study->entries = calloc((size_t)kernels->count, sizeof *study->entries);
    study->measured_growth = calloc((size_t)study->steps + 1, sizeof(double));
    study->proved_growth = calloc((size_t)study->steps + 1, sizeof(double));
    if (!study->entries || !study->measured_growth || !study->proved_growth)
        return FASST_FAIL_MEMORY(error);
    FASST_TRY(study_kernels(study, samples, request, error));
    for (int entry = 0; entry < kernels->count; entry++)
        take_in_kernel(study, entry);
    /* A set has the claim of its weakest kernel, and an overflow between rotations is the weaker. */
    if (study->entries[study->guard_entry].worst.claim == FASST_REGISTER_CAN_OVERFLOW)
        study->bound_entry = study->guard_entry;
    if (kernels->count > 1)
        FASST_TRY(study_kernel(study, study->bound_entry, NULL, request, error));
    if (study->entries[study->bound_entry].worst.found > study->entries[study->worst_entry].worst.found)
        study->worst_entry = study->bound_entry;
    return FASST_OK;
}

void fasst_precision_release(fasst_precision *study) {
    for (int entry = 0; study->entries && entry < study->kernels->count; entry++) {
        free(study->entries[entry].measured_growth);
        free(study->entries[entry].proved_growth);
        free(study->entries[entry].rotation_bits);
    }
    free(study->entries);
    free(study->measured_growth);
    free(study->proved_growth);
    *study = (fasst_precision){0};
}
