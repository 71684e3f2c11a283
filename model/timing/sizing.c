#include "architecture.h"
#include "area.h"
#include "support/base/fail.h"

static fasst_status try_design(fasst_search *self, const fasst_config *settings, fasst_error *error) {
    fasst_schedule *schedule = NULL;
    const fasst_status status = fasst_schedule_create(self->kernels, settings, &schedule, error);
    self->is_settled = true;
    if (status != FASST_OK)
        return status == FASST_INVALID ? FASST_OK : status;
    const fasst_area area = fasst_estimate_area(schedule);
    const bool is_smaller = !self->best || fasst_area_total(&area) < self->best_area;
    const bool keeps_up = fasst_estimate_cycles(schedule, FASST_WORST_KERNEL).interval <= self->interval;
    self->is_settled = keeps_up || !is_smaller;
    if (keeps_up && is_smaller) {
        fasst_schedule_free(self->best);
        self->best = schedule;
        self->best_area = fasst_area_total(&area);
    } else {
        fasst_schedule_free(schedule);
    }
    return FASST_OK;
}

fasst_status fasst_smallest_design(const fasst_kernel_set *kernels, const fasst_config *settings,
                                   int64_t interval, fasst_schedule **smallest, fasst_error *error) {
    *smallest = NULL;
    if (interval < 1)
        return FASST_OK;
    fasst_search self = {.kernels = kernels,
                         .interval = interval < INT32_MAX / 2 ? (int)interval : INT32_MAX / 2,
                         .keeps_storage = settings->storage != FASST_ANY,
                         .try_design = try_design};
    for (int i = 0; i < kernels->count && kernels->entries[i].kernel; i++) {
        self.rotations = fasst_larger(self.rotations, kernels->entries[i].kernel->rotation_count);
        self.depth = fasst_larger(self.depth, fasst_kernel_depth(kernels->entries[i].kernel));
    }
    fasst_config tried = *settings;
    tried.samples_per_beat = fasst_divide_up(kernels->size, self.interval);
    tried.blocks_in_flight = 0;
    tried.storage = self.keeps_storage ? settings->storage : FASST_FLIP_FLOPS;
    fasst_status status = FASST_OK;
    for (tried.architecture = 0; tried.architecture < FASST_ARCHITECTURE_COUNT && status == FASST_OK;
         tried.architecture++)
        if (settings->architecture == FASST_ANY || tried.architecture == settings->architecture)
            status = fasst_architectures[tried.architecture]->propose(&self, tried, error);
    /* Where no design is possible at all, the reason says more than that none keeps up. */
    if (status == FASST_OK && !self.best) {
        fasst_schedule *given = NULL;
        tried.architecture =
            settings->architecture == FASST_ANY ? FASST_ARCHITECTURE_in_place : settings->architecture;
        status = fasst_schedule_create(kernels, &tried, &given, error);
        fasst_schedule_free(given);
    }
    if (status == FASST_OK)
        *smallest = self.best;
    else
        fasst_schedule_free(self.best);
    return status;
}
