#include "architecture.h"
#include "area.h"
#include "load.h"
#include "support/base/fail.h"

static fasst_status try_design(fasst_search *self, const fasst_config *settings, fasst_error *error) {
    fasst_schedule *schedule = NULL;
    const fasst_status status = fasst_schedule_create(self->kernels, settings, &schedule, error);
    self->is_settled = true;
    if (status != FASST_OK)
        return status == FASST_INVALID ? FASST_OK : status;
    const fasst_area area = fasst_estimate_area(schedule);
    const bool is_smaller = !self->best || fasst_area_total(&area) < self->best_area;
    const bool keeps_up = fasst_worst_load(self->kernels, schedule).interval <= self->interval;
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

static fasst_status try_architectures(fasst_search *self, fasst_config tried, int wanted,
                                      fasst_error *error) {
    for (tried.architecture = 0; tried.architecture < FASST_ARCHITECTURE_COUNT; tried.architecture++)
        if (wanted == FASST_ANY || tried.architecture == wanted)
            FASST_TRY(fasst_architectures[tried.architecture]->propose(self, tried, error));
    return FASST_OK;
}

/* Returns whether the kernels have several shapes. */
static bool find_demands(fasst_search *self) {
    const fasst_kernel_set *kernels = self->kernels;
    const fasst_block_size reference = fasst_reference_block(kernels);
    const fasst_kernel_shape first = fasst_entry_shape(kernels, 0);
    bool is_mixed = false;
    for (int i = 0; i < kernels->count; i++) {
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, i);
        const fasst_block_size block = fasst_smallest_block(kernels, i);
        const fasst_kernel *cascade = kernels->entries[i].kernel;
        const int blocks = fasst_larger(1, reference.width * reference.height / (block.width * block.height));
        is_mixed |= shape.primary != first.primary || shape.secondary != first.secondary;
        self->size = fasst_larger(self->size, blocks * shape.primary);
        self->rotations = fasst_larger(self->rotations, cascade ? blocks * cascade->rotation_count : 0);
        self->depth = fasst_larger(self->depth, cascade ? blocks * fasst_kernel_depth(cascade) : 0);
    }
    return is_mixed;
}

static int wanted_architecture(const fasst_kernel_set *kernels, const fasst_config *settings) {
    return kernels->entries[0].integers && settings->architecture <= FASST_FOLDED ? FASST_ARCHITECTURE_matrix
                                                                                  : settings->architecture;
}

static fasst_config first_try(const fasst_search *search, fasst_config settings) {
    settings.samples_per_beat = fasst_divide_up(search->size, search->interval);
    settings.blocks_in_flight = 0;
    settings.storage = search->keeps_storage ? settings.storage : FASST_FLIP_FLOPS;
    return settings;
}

fasst_status fasst_propose_designs(fasst_search *search, const fasst_config *settings, fasst_error *error) {
    search->keeps_storage = settings->storage != FASST_ANY;
    const bool is_mixed = find_demands(search) && !search->kernels->entries[0].integers;
    fasst_config tried = first_try(search, *settings);
    /* Where a large block holds up small ones, wider beats help. */
    for (int times = 1, narrowest = tried.samples_per_beat; times <= (is_mixed ? 4 : 1); times++) {
        tried.samples_per_beat = times * narrowest;
        FASST_TRY(try_architectures(search, tried, wanted_architecture(search->kernels, settings), error));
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
                         .try_design = try_design};
    fasst_status status = fasst_propose_designs(&self, settings, error);
    /* Where no design is possible at all, the reason says more than that none keeps up. */
    if (status == FASST_OK && !self.best) {
        fasst_schedule *given = NULL;
        fasst_config tried = first_try(&self, *settings);
        const int wanted = wanted_architecture(kernels, settings);
        tried.architecture = wanted == FASST_ANY ? FASST_ARCHITECTURE_in_place : wanted;
        status = fasst_schedule_create(kernels, &tried, &given, error);
        fasst_schedule_free(given);
    }
    if (status == FASST_OK)
        *smallest = self.best;
    else
        fasst_schedule_free(self.best);
    return status;
}
