#include "experiment.h"

#include "coder.h"
#include "ref/residuals/labelled.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_GROUPS = FASST_SHAPES * FASST_MODES };

/* One shape and mode: the unit of work of a thread. */
typedef struct group {
    double loudest;
    int pictures;              /* 0 if its blocks do not tell them apart */
    fasst_coded_sums *tallies; /* by contender, and then by picture */
    fasst_status status;
    fasst_error error;
} group;

typedef struct run {
    const fasst_experiment *experiment;
    const fasst_contender *contenders;
    int count;
    const fasst_progress *progress;
    fasst_kernel_set_gain *gains;
    fasst_corners labelled; /* empty for a folder of residuals */
    int shape_count, skipped_shapes;
    fasst_rectangle shapes[FASST_SHAPES];
    group groups[MAX_GROUPS];
    fasst_choices choices;
    int64_t done;
} run;

static bool has_kernel(run *self, const fasst_kernel_set *kernels, fasst_rectangle shape) {
    self->choices.count = 0;
    for (int i = 0; i < FASST_MODES * FASST_PRIMARIES && self->choices.count == 0; i++)
        fasst_list_choices(kernels, (fasst_residual_kind){shape, i / FASST_PRIMARIES, i % FASST_PRIMARIES}, 1,
                           &self->choices);
    return self->choices.count > 0;
}

static fasst_status find_labelled_shapes(run *self, fasst_rectangle *shapes, int *count, fasst_error *error) {
    const fasst_experiment *experiment = self->experiment;
    bool is_present[FASST_SHAPES] = {false};
    FASST_TRY(
        fasst_corners_add_labelled(&self->labelled, experiment->residuals, experiment->hold_out, error));
    for (size_t i = 0; i < self->labelled.count; i++)
        is_present[fasst_shape_number(self->labelled.at[i].kind.shape)] = true;
    const int wanted = fasst_shape_number((fasst_rectangle){experiment->block_size, experiment->block_size});
    for (int number = 0; number < FASST_SHAPES; number++)
        if (is_present[number] && (experiment->block_size == 0 || number == wanted))
            shapes[(*count)++] = fasst_shape_at(number);
    return *count ? FASST_OK : FASST_FAIL(error, "%s: there are no blocks to code", experiment->residuals);
}

static fasst_status find_shapes(run *self, fasst_error *error) {
    const fasst_experiment *experiment = self->experiment;
    fasst_rectangle present[FASST_SHAPES];
    int count = 0;
    FASST_TRY(
        fasst_is_labelled_folder(experiment->residuals)
            ? find_labelled_shapes(self, present, &count, error)
            : fasst_residuals_shapes(experiment->residuals, experiment->block_size, present, &count, error));
    for (int i = 0; i < count; i++) {
        bool is_covered = true;
        for (int k = 0; k < self->count; k++)
            is_covered = is_covered && has_kernel(self, self->contenders[k].kernels, present[i]);
        if (is_covered)
            self->shapes[self->shape_count++] = present[i];
    }
    self->skipped_shapes = count - self->shape_count;
    if (self->shape_count == 0)
        return FASST_FAIL(error, "the kernel set has no kernel for the %dx%d blocks of %s", present[0].width,
                          present[0].height, experiment->residuals);
    return FASST_OK;
}

static void count_step(run *self) {
    int64_t done;
#pragma omp atomic capture
    done = ++self->done;
    fasst_progress_update(self->progress, "coding", done,
                          (int64_t)self->shape_count * FASST_MODES * self->count);
}

static fasst_status code_contenders(run *self, int index, const fasst_spectra *spectra, fasst_error *error) {
    group *own = &self->groups[index];
    fasst_coded baseline[FASST_STUDY_QPS] = {0};
    const size_t pictures = self->experiment->bootstrap ? (size_t)spectra->pictures : 0;
    own->loudest = spectra->loudest;
    own->pictures = (int)pictures;
    own->tallies = pictures ? calloc((size_t)self->count * pictures, sizeof *own->tallies) : NULL;
    if (pictures && !own->tallies)
        return FASST_FAIL_MEMORY(error);
    if (spectra->count > 0)
        FASST_TRY(fasst_code_spectra(spectra, NULL, self->experiment, baseline, own->tallies, error));
    for (int i = self->count - 1; i >= 0; i--) {
        fasst_gain *gain = &self->gains[i].sizes[index / FASST_MODES].modes[index % FASST_MODES];
        fasst_coded_sums *tallies = pictures ? own->tallies + (size_t)i * pictures : NULL;
        gain->blocks = (int64_t)spectra->count;
        memcpy(gain->baseline, baseline, sizeof baseline);
        if (pictures && i > 0)
            memcpy(tallies, own->tallies, pictures * sizeof *tallies);
        if (spectra->count > 0)
            FASST_TRY(fasst_code_spectra(spectra, &self->contenders[i], self->experiment, gain->coded,
                                         tallies, error));
        count_step(self);
    }
    return FASST_OK;
}

/* The error of the first group that fails, whichever thread meets it. */
static fasst_status code_groups(run *self, fasst_error *error) {
    const int groups = self->shape_count * FASST_MODES;
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < groups; i++) {
        group *own = &self->groups[i];
        fasst_spectra spectra;
        own->status =
            fasst_spectra_load(&spectra, self->experiment, self->labelled.count ? &self->labelled : NULL,
                               self->shapes[i / FASST_MODES], i % FASST_MODES, &own->error);
        if (own->status == FASST_OK)
            own->status = code_contenders(self, i, &spectra, &own->error);
        fasst_spectra_release(&spectra);
    }
    for (int i = 0; i < groups; i++)
        if (self->groups[i].status != FASST_OK) {
            fasst_error_set(error, "%s", self->groups[i].error.message);
            return self->groups[i].status;
        }
    return FASST_OK;
}

/* A kernel that several modes or shapes share counts once in their sum. */
static void count_kernels(run *self, const fasst_contender *contender, fasst_kernel_set_gain *gain) {
    bool in_all[FASST_MAX_ENTRIES] = {false};
    for (fasst_size_gain *size = gain->sizes; size < gain->sizes + gain->size_count; size++) {
        bool in_size[FASST_MAX_ENTRIES] = {false};
        for (int i = 0; i < FASST_MODES * FASST_PRIMARIES; i++) {
            const fasst_residual_kind kind = {size->shape, i / FASST_PRIMARIES, i % FASST_PRIMARIES};
            fasst_list_choices(contender->kernels, kind, self->experiment->choices, &self->choices);
            size->uncovered += self->choices.count == 0 && !fasst_has_indexed_keys(contender->kernels);
            for (int k = 0; k < self->choices.count; k++) {
                const int entry = self->choices.at[k].kernel, angle_bits = contender->settings.angle_bits;
                fasst_complexity *const sums[] = {&size->modes[kind.mode].complexity,
                                                  in_size[entry] ? NULL : &size->all.complexity,
                                                  in_all[entry] ? NULL : &gain->complexity};
                for (int level = 0; level < 3 && sums[level]; level++)
                    fasst_complexity_add(sums[level], contender->kernels, entry, angle_bits);
                in_size[entry] = in_all[entry] = true;
            }
        }
    }
}

/* Only if every group with blocks knows the same pictures. */
static fasst_status add_interval(const run *self, int contender, const int *places, fasst_error *error) {
    fasst_kernel_set_gain *gain = &self->gains[contender];
    int pictures = 0;
    for (int i = 0; i < gain->size_count * FASST_MODES; i++) {
        const int own = self->groups[places[i / FASST_MODES] * FASST_MODES + i % FASST_MODES].pictures;
        if (gain->sizes[i / FASST_MODES].modes[i % FASST_MODES].blocks == 0)
            continue;
        if (own == 0 || (pictures && own != pictures))
            return FASST_OK;
        pictures = own;
    }
    fasst_coded_sums *tallies = calloc((size_t)(gain->size_count * pictures) + 1, sizeof *tallies);
    if (!tallies)
        return FASST_FAIL_MEMORY(error);
    for (int i = 0; i < gain->size_count * FASST_MODES; i++) {
        const group *own = &self->groups[places[i / FASST_MODES] * FASST_MODES + i % FASST_MODES];
        for (int picture = 0; picture < pictures && own->pictures == pictures; picture++)
            fasst_coded_sums_add(&tallies[i / FASST_MODES * pictures + picture],
                                 &own->tallies[contender * pictures + picture]);
    }
    const fasst_status status = fasst_gain_bootstrap(gain, tallies, pictures, error);
    free(tallies);
    return status;
}

/* A shape whose files are all empty is left out. */
static fasst_status summarise(run *self, int contender, fasst_error *error) {
    fasst_kernel_set_gain *gain = &self->gains[contender];
    int places[FASST_SHAPES] = {0};
    for (int i = 0; i < self->shape_count; i++) {
        int64_t blocks = 0;
        for (int mode = 0; mode < FASST_MODES; mode++) {
            blocks += gain->sizes[i].modes[mode].blocks;
            gain->loudest = fmax(gain->loudest, self->groups[i * FASST_MODES + mode].loudest);
        }
        gain->sizes[i].shape = self->shapes[i];
        places[gain->size_count] = i;
        if (blocks > 0)
            gain->sizes[gain->size_count++] = gain->sizes[i];
    }
    if (gain->size_count == 0)
        return FASST_FAIL(error, "%s: there are no blocks to code", self->experiment->residuals);
    gain->skipped_shapes = self->skipped_shapes;
    count_kernels(self, &self->contenders[contender], gain);
    fasst_gain_sum_up(gain);
    return add_interval(self, contender, places, error);
}

static fasst_status conduct(run *self, fasst_error *error) {
    for (int i = 0; i < self->count; i++) {
        FASST_TRY(fasst_kernel_set_check(self->contenders[i].kernels, error));
        FASST_TRY(fasst_config_check(&self->contenders[i].settings, error));
        memset(&self->gains[i], 0, sizeof self->gains[i]);
    }
    FASST_TRY(find_shapes(self, error));
    FASST_TRY(code_groups(self, error));
    for (int i = 0; i < self->count; i++)
        FASST_TRY(summarise(self, i, error));
    return FASST_OK;
}

fasst_status fasst_experiment_run(const fasst_experiment *experiment, const fasst_contender *contenders,
                                  int count, const fasst_progress *progress, fasst_kernel_set_gain *gains,
                                  fasst_error *error) {
    run *self = calloc(1, sizeof *self);
    if (!self)
        return FASST_FAIL_MEMORY(error);
    self->experiment = experiment;
    self->contenders = contenders;
    self->count = count;
    self->progress = progress;
    self->gains = gains;
    const fasst_status status = conduct(self, error);
    for (int i = 0; i < MAX_GROUPS; i++)
        free(self->groups[i].tallies);
    fasst_corners_release(&self->labelled);
    free(self);
    return status;
}

fasst_status fasst_gain_check(const fasst_kernel_set_gain *gain, const fasst_experiment *experiment,
                              fasst_error *error) {
    for (int i = 0; i < gain->size_count && isnan(gain->bd_rate); i++)
        if (isnan(gain->sizes[i].all.bd_rate.percent) || i + 1 == gain->size_count)
            return FASST_FAIL(error,
                              "%s: the %dx%d blocks give no BD-rate: they are too few or too quiet for their "
                              "PSNR to change with QP",
                              experiment->residuals, gain->sizes[i].shape.width, gain->sizes[i].shape.height);
    return FASST_OK;
}
