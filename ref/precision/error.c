#include "error.h"

#include "model/core/plan.h"
#include "sums.h"
#include "support/base/fail.h"

#include <fasst/batch.h>
#include <stdlib.h>

enum { BATCH_BLOCKS = 32 };

typedef struct measurement {
    const fasst_samples *samples;
    fasst_direction direction;
    fasst_sums signal, error;
    size_t blocks, flagged_blocks;
    int32_t in[BATCH_BLOCKS * FASST_MAX_SIZE], out[BATCH_BLOCKS * FASST_MAX_SIZE];
} measurement;

static void compare_block(measurement *work, const fasst_plan *plan, const fasst_reference *reference,
                          size_t block) {
    const size_t size = (size_t)plan->size;
    double exact[FASST_MAX_SIZE];
    for (size_t i = 0; i < size; i++)
        exact[i] = work->in[block * size + i];
    fasst_reference_apply(reference, work->direction, exact, exact);
    for (size_t i = 0; i < size; i++) {
        const double wanted = fasst_clamp_to_port(exact[i], plan->settings.data_bits);
        fasst_sums_add(&work->signal, wanted);
        fasst_sums_add(&work->error, work->out[block * size + i] - wanted);
    }
}

static fasst_status measure_entry(measurement *work, int entry, const fasst_kernel *kernel,
                                  const fasst_plan *plan, fasst_error *error) {
    fasst_reference *reference;
    FASST_TRY(fasst_reference_create(kernel, FASST_REAL_ANGLES, &reference, error));
    const size_t total = work->samples->blocks[entry];
    fasst_status status = FASST_OK;
    for (size_t first = 0; first < total; first += BATCH_BLOCKS) {
        const size_t count = total - first < BATCH_BLOCKS ? total - first : BATCH_BLOCKS;
        uint8_t flags[BATCH_BLOCKS];
        for (size_t block = 0; block < count; block++)
            fasst_sample_input(work->samples, entry, first + block, reference, work->direction,
                               plan->settings.data_bits, work->in + block * (size_t)plan->size);
        if (fasst_apply_batch(plan, work->direction, count, work->in, work->out, flags) != FASST_OK) {
            status = FASST_FAIL(error, "entry %d: a sample is outside data_bits", entry);
            break;
        }
        for (size_t block = 0; block < count; block++) {
            compare_block(work, plan, reference, block);
            work->flagged_blocks += flags[block];
        }
        work->blocks += count;
    }
    fasst_reference_free(reference);
    return status;
}

fasst_status fasst_measure_error(const fasst_kernel_set *kernels, const fasst_config *settings,
                                 const fasst_samples *samples, fasst_direction direction,
                                 fasst_error_figures *figures, fasst_error *error) {
    if (samples->size != kernels->size || samples->entry_count != kernels->count)
        return FASST_FAIL(error, "the samples were loaded for another bank");
    measurement *work = calloc(1, sizeof *work);
    if (!work)
        return FASST_FAIL_MEMORY(error);
    work->samples = samples;
    work->direction = direction;
    fasst_plan_set plans;
    fasst_status status = fasst_plan_set_init(&plans, kernels, settings, error);
    for (int entry = 0; status == FASST_OK && entry < kernels->count; entry++)
        status = measure_entry(work, entry, kernels->entries[entry].kernel, plans.plans[entry], error);
    *figures = (fasst_error_figures){.rms = fasst_sums_rms(&work->error),
                                     .largest = work->error.largest,
                                     .bias = fasst_sums_mean(&work->error),
                                     .sqnr_db = fasst_sqnr_db(&work->signal, &work->error),
                                     .blocks = work->blocks,
                                     .flagged_blocks = work->flagged_blocks};
    fasst_plan_set_release(&plans);
    free(work);
    return status;
}
