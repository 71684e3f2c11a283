#include "sizing.h"

#include "area.h"
#include "estimate.h"
#include "model/core/config.h"
#include "support/base/fail.h"

typedef struct search {
    const fasst_kernel_set *kernels;
    int interval;
    int rotations, depth; /* the most of any kernel */
    fasst_schedule *best;
    int64_t best_area;
} search;

/* Keeps the design if it is the smallest so far that keeps up. `is_settled` says that it keeps up or is
 * too large, so that more stations are not worth trying. */
static fasst_status try_design(search *self, const fasst_config *settings, bool *is_settled,
                               fasst_error *error) {
    fasst_schedule *schedule = NULL;
    FASST_TRY(fasst_schedule_create(self->kernels, settings, &schedule, error));
    const fasst_area area = fasst_estimate_area(schedule);
    const bool is_smaller = !self->best || fasst_area_total(&area) < self->best_area;
    const bool keeps_up = fasst_estimate_cycles(schedule, FASST_WORST_KERNEL).interval <= self->interval;
    *is_settled = keeps_up || !is_smaller;
    if (keeps_up && is_smaller) {
        fasst_schedule_free(self->best);
        self->best = schedule;
        self->best_area = fasst_area_total(&area);
    } else {
        fasst_schedule_free(schedule);
    }
    return FASST_OK;
}

static fasst_status try_rotator_count(search *self, fasst_config settings, fasst_error *error) {
    const int chain = self->depth * (settings.stages + 1);
    bool is_settled = false;
    for (int stations = 1; stations <= FASST_MAX_STATIONS && !is_settled; stations++) {
        const bool is_even = settings.rotators % stations == 0 || stations % settings.rotators == 0;
        settings.blocks_in_flight = stations;
        if (is_even && fasst_divide_up(chain, stations) <= self->interval)
            FASST_TRY(try_design(self, &settings, &is_settled, error));
    }
    return FASST_OK;
}

static fasst_status try_all(search *self, fasst_config settings, fasst_error *error) {
    const fasst_setting *rotators = NULL;
    FASST_TRY(fasst_setting_find("rotators", &rotators, error));
    settings.samples_per_beat = fasst_divide_up(self->kernels->size, self->interval);
    settings.architecture = FASST_FOLDED;
    /* With twice the rotators that the rotations need, and more, it is depth that holds a design back. */
    const int fewest = self->rotations ? fasst_divide_up(self->rotations, self->interval) : 1;
    for (int count = fewest; count <= 2 * fewest + 2 && count <= rotators->max; count++) {
        settings.rotators = count;
        FASST_TRY(try_rotator_count(self, settings, error));
    }
    if (self->kernels->count > 1 || self->rotations > FASST_MAX_UNROLLED_ROTATIONS)
        return FASST_OK;
    settings.architecture = FASST_UNROLLED;
    settings.blocks_in_flight = 0;
    bool is_settled = false;
    return try_design(self, &settings, &is_settled, error);
}

fasst_status fasst_smallest_design(const fasst_kernel_set *kernels, const fasst_config *settings,
                                   int64_t interval, fasst_schedule **smallest, fasst_error *error) {
    *smallest = NULL;
    if (interval < 1)
        return FASST_OK;
    search self = {.kernels = kernels, .interval = interval < INT32_MAX / 2 ? (int)interval : INT32_MAX / 2};
    for (int i = 0; i < kernels->count && kernels->entries[i].kernel; i++) {
        const fasst_kernel *kernel = kernels->entries[i].kernel;
        const int depth = fasst_kernel_depth(kernel);
        self.rotations = kernel->rotation_count > self.rotations ? kernel->rotation_count : self.rotations;
        self.depth = depth > self.depth ? depth : self.depth;
    }
    const fasst_status status = try_all(&self, *settings, error);
    if (status == FASST_OK)
        *smallest = self.best;
    else
        fasst_schedule_free(self.best);
    return status;
}
