#include "experiment.h"

#include "coder.h"
#include "support/base/fail.h"

#include <math.h>
#include <string.h>

enum { MAX_GROUPS = FASST_BLOCK_SIZES * FASST_MODES };

/* A group is one size and mode: the unit of work of a thread. */
typedef struct run {
    const fasst_experiment *experiment;
    const fasst_contender *contenders;
    int count;
    const fasst_progress *progress;
    fasst_kernel_set_gain *gains;
    int size_count, sizes[FASST_BLOCK_SIZES];
    double loudest[MAX_GROUPS];
    int64_t done;
} run;

fasst_rd_point fasst_coded_point(const fasst_coded *coded, int64_t blocks, int block_size) {
    const double samples = (double)blocks * block_size * block_size;
    return (fasst_rd_point){8 * (double)coded->bytes / samples,
                            10 * log10(255.0 * 255.0 * samples / coded->squared_error)};
}

double fasst_secondary_share(const fasst_gain *gain) {
    int64_t chosen = 0;
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++)
        chosen += gain->coded[qp].secondary_blocks;
    return gain->blocks ? (double)chosen / (double)(FASST_STUDY_QPS * gain->blocks) : 0;
}

static bool all_cover(const run *self, int block_size) {
    for (int i = 0; i < self->count; i++) {
        const fasst_kernel_set *kernels = self->contenders[i].kernels;
        int entry = 0;
        while (entry < kernels->count && kernels->entries[entry].block_size != block_size)
            entry++;
        if (entry == kernels->count)
            return false;
    }
    return true;
}

static fasst_status find_sizes(run *self, fasst_error *error) {
    const fasst_experiment *experiment = self->experiment;
    int present[FASST_BLOCK_SIZES], count = 0;
    FASST_TRY(fasst_residuals_sizes(experiment->residuals, experiment->block_size, present, &count, error));
    for (int i = 0; i < count; i++)
        if (all_cover(self, present[i]))
            self->sizes[self->size_count++] = present[i];
    if (self->size_count == 0)
        return FASST_FAIL(error, "the kernel set has no kernel for the %dx%d blocks of %s", present[0],
                          present[0], experiment->residuals);
    return FASST_OK;
}

static void count_step(run *self) {
    int64_t done;
#pragma omp atomic capture
    done = ++self->done;
    fasst_progress_update(self->progress, "coding", done,
                          (int64_t)self->size_count * FASST_MODES * self->count);
}

static fasst_status code_group(run *self, int group, fasst_error *error) {
    const int size = group / FASST_MODES, mode = group % FASST_MODES;
    const bool plain = self->experiment->plain;
    fasst_spectra spectra;
    fasst_coded baseline[FASST_STUDY_QPS] = {0};
    fasst_status status = fasst_spectra_load(&spectra, self->experiment, self->sizes[size], mode, error);
    if (status == FASST_OK && spectra.count > 0)
        status = fasst_code_spectra(&spectra, NULL, plain, baseline, error);
    for (int i = 0; i < self->count && status == FASST_OK; i++) {
        fasst_gain *gain = &self->gains[i].sizes[size].modes[mode];
        gain->blocks = (int64_t)spectra.count;
        memcpy(gain->baseline, baseline, sizeof baseline);
        if (spectra.count > 0)
            status = fasst_code_spectra(&spectra, &self->contenders[i], plain, gain->coded, error);
        count_step(self);
    }
    self->loudest[group] = spectra.loudest;
    fasst_spectra_release(&spectra);
    return status;
}

/* The error of the first group that fails, whichever thread meets it. */
static fasst_status code_groups(run *self, fasst_error *error) {
    fasst_status statuses[MAX_GROUPS];
    fasst_error errors[MAX_GROUPS];
    const int groups = self->size_count * FASST_MODES;
#pragma omp parallel for schedule(dynamic)
    for (int group = 0; group < groups; group++)
        statuses[group] = code_group(self, group, &errors[group]);
    for (int group = 0; group < groups; group++)
        if (statuses[group] != FASST_OK) {
            fasst_error_set(error, "%s", errors[group].message);
            return statuses[group];
        }
    return FASST_OK;
}

static void add_coded(fasst_coded *sums, const fasst_coded *parts) {
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        sums[qp].bytes += parts[qp].bytes;
        sums[qp].secondary_blocks += parts[qp].secondary_blocks;
        sums[qp].overflowed_blocks += parts[qp].overflowed_blocks;
        sums[qp].squared_error += parts[qp].squared_error;
    }
}

static void compare_curves(fasst_gain *gain, int block_size) {
    fasst_rd_point baseline[FASST_STUDY_QPS], coded[FASST_STUDY_QPS];
    const int points = gain->blocks > 0 ? FASST_STUDY_QPS : 0;
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        baseline[qp] = fasst_coded_point(&gain->baseline[qp], gain->blocks, block_size);
        coded[qp] = fasst_coded_point(&gain->coded[qp], gain->blocks, block_size);
    }
    gain->bd_rate = fasst_bd_rate_of(baseline, coded, points);
}

static void summarise_size(const fasst_contender *contender, fasst_size_gain *size, fasst_complexity *whole) {
    for (int mode = 0; mode < FASST_MODES; mode++) {
        fasst_gain *gain = &size->modes[mode];
        compare_curves(gain, size->block_size);
        size->all.blocks += gain->blocks;
        add_coded(size->all.baseline, gain->baseline);
        add_coded(size->all.coded, gain->coded);
        for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
            const int entry = fasst_kernel_set_find(contender->kernels, size->block_size, mode, primary);
            fasst_complexity *const sums[] = {&gain->complexity, &size->all.complexity, whole};
            for (int i = 0; i < 3 && entry >= 0; i++)
                fasst_complexity_add(sums[i], contender->kernels, entry, contender->settings.angle_bits);
        }
    }
    compare_curves(&size->all, size->block_size);
}

static void summarise(const run *self, const fasst_contender *contender, fasst_kernel_set_gain *gain) {
    double sum = 0;
    for (int i = 0; i < self->size_count; i++) {
        /* A size whose files are all empty is left out. */
        fasst_size_gain size = gain->sizes[i];
        fasst_complexity complexity = gain->complexity;
        size.block_size = self->sizes[i];
        summarise_size(contender, &size, &complexity);
        if (size.all.blocks == 0)
            continue;
        gain->sizes[gain->size_count++] = size;
        gain->complexity = complexity;
        sum += size.all.bd_rate.percent;
    }
    gain->bd_rate = gain->size_count ? sum / gain->size_count : NAN;
    for (int group = 0; group < MAX_GROUPS; group++)
        gain->loudest = fmax(gain->loudest, self->loudest[group]);
}

fasst_status fasst_experiment_run(const fasst_experiment *experiment, const fasst_contender *contenders,
                                  int count, const fasst_progress *progress, fasst_kernel_set_gain *gains,
                                  fasst_error *error) {
    run self = {.experiment = experiment,
                .contenders = contenders,
                .count = count,
                .progress = progress,
                .gains = gains};
    for (int i = 0; i < count; i++) {
        FASST_TRY(fasst_kernel_set_check(contenders[i].kernels, error));
        FASST_TRY(fasst_config_check(&contenders[i].settings, error));
        gains[i] = (fasst_kernel_set_gain){0};
    }
    FASST_TRY(find_sizes(&self, error));
    FASST_TRY(code_groups(&self, error));
    for (int i = 0; i < count; i++) {
        summarise(&self, &contenders[i], &gains[i]);
        if (gains[i].size_count == 0)
            return FASST_FAIL(error, "%s: there are no blocks to code", experiment->residuals);
    }
    return FASST_OK;
}

fasst_status fasst_gain_check(const fasst_kernel_set_gain *gain, const fasst_experiment *experiment,
                              fasst_error *error) {
    for (int i = 0; i < gain->size_count; i++)
        if (isnan(gain->sizes[i].all.bd_rate.percent))
            return FASST_FAIL(
                error,
                "%s: the %dx%d blocks give no BD-rate: they are too few or too quiet for their PSNR "
                "to change with QP",
                experiment->residuals, gain->sizes[i].block_size, gain->sizes[i].block_size);
    return FASST_OK;
}
