#include "train.h"

#include "budget.h"
#include "cascades.h"
#include "jobs.h"
#include "model/core/kernel_set.h"
#include "support/base/fail.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The decimal places of a matrix in the kernel set. */
static const double MATRIX_SCALE = 1e9;

/* One call of fasst_train. The arrays go by the kernel set's entry, and each job writes only its own. */
typedef struct training {
    const fasst_train_options *options;
    const fasst_progress *progress;
    int sizes[FASST_BLOCK_SIZES];
    fasst_kernel_set *kernels;
    fasst_train_report report;
    fasst_cluster clusters[FASST_TRAINED_ENTRIES];
    fasst_claim claims[FASST_TRAINED_ENTRIES];
    double bits[FASST_TRAINED_ENTRIES]; /* of the blocks that prefer the entry's primary */
} training;

static double total_weight(fasst_sample_set set) {
    double weight = 0;
    for (size_t i = 0; i < set.count; i++)
        weight += set.at[i].weight;
    return weight;
}

static void describe_cluster(training *run, const fasst_mode_samples *samples, int index) {
    const fasst_cluster *cluster = &run->clusters[index];
    const int primary = index % FASST_PRIMARIES;
    run->report.entries[index] = (struct fasst_entry_report){
        .mode_blocks = samples->file_blocks,
        .blocks = cluster->set.count,
        .fallback = cluster->is_pooled ? FASST_FALLBACK_POOLED : samples->fallback};
    if (cluster->set.count == 0)
        return;
    size_t preferring = 0;
    for (size_t i = 0; i < samples->own_count; i++) {
        const float bits = samples->sets[primary].at[i].primary_bits;
        if (bits < samples->sets[!primary].at[i].primary_bits) {
            run->bits[index] += bits;
            preferring++;
        }
    }
    /* An encoder picks the primary first, so a kernel after one that hardly any block prefers is worth
     * little, however many blocks trained it. */
    const double share = total_weight(cluster->set) / total_weight(samples->sets[primary]);
    const double blocks = preferring < FASST_TAPS ? (double)preferring : share * (double)samples->own_count;
    run->claims[index] = (fasst_claim){&cluster->audible, blocks, run->options->rotations};
}

static fasst_status cluster_mode(void *user, int job, fasst_error *error) {
    training *run = user;
    const int side = run->sizes[job / FASST_MODES], mode = job % FASST_MODES, first = job * FASST_PRIMARIES;
    fasst_mode_samples samples;
    FASST_TRY(fasst_gather(run->options, side, mode, &samples, error));
    fasst_status status = FASST_OK;
    if (samples.fallback == FASST_NO_FALLBACK)
        status = fasst_cluster_mode(run->options, &samples, &run->clusters[first], error);
    for (int primary = 0; primary < FASST_PRIMARIES && status == FASST_OK; primary++) {
        fasst_entry *entry = &run->kernels->entries[first + primary];
        *entry = (fasst_entry){.block_size = side, .mode = mode, .primary = primary};
        memcpy(entry->scan, samples.scans[primary], sizeof entry->scan);
        describe_cluster(run, &samples, first + primary);
    }
    fasst_mode_samples_release(&samples);
    return status;
}

static fasst_status check_fallbacks(const training *run, fasst_error *error) {
    int trained = 0, fullest = 0;
    char label[FASST_LABEL_ROOM];
    for (int i = 0; i < run->kernels->count; i++) {
        const struct fasst_entry_report *entry = &run->report.entries[i];
        trained += entry->blocks > 0;
        fullest = entry->mode_blocks > run->report.entries[fullest].mode_blocks ? i : fullest;
        if (entry->fallback != FASST_NO_FALLBACK && run->options->strict)
            return FASST_FAIL(error, "%s: %s: %s, and --strict allows no fallback", run->options->residuals,
                              fasst_entry_label(run->kernels, i, label),
                              fasst_fallback_causes[entry->fallback]);
    }
    if (trained > 0)
        return FASST_OK;
    const fasst_entry *entry = &run->kernels->entries[fullest];
    return FASST_FAIL(error, "%s: no mode can be trained: in the fullest, %dx%d/mode%02d, %s",
                      run->options->residuals, entry->block_size, entry->block_size, entry->mode,
                      fasst_fallback_causes[run->report.entries[fullest].fallback]);
}

/* BD-rate is a mean over sizes, so a saved bit counts as a share of its size's bits. */
static fasst_status share_rotations(training *run, fasst_error *error) {
    enum { PER_SIZE = FASST_MODES * FASST_PRIMARIES };
    double totals[FASST_BLOCK_SIZES] = {0};
    for (int i = 0; i < run->kernels->count; i++)
        totals[i / PER_SIZE] += run->bits[i];
    for (int i = 0; i < run->kernels->count; i++)
        run->claims[i].worth /= 1 + totals[i / PER_SIZE];
    return fasst_share_rotations(run->options, run->claims, run->kernels->count, error);
}

static fasst_status store_matrix(int keep, fasst_cluster *cluster, fasst_entry *entry, fasst_error *error) {
    entry->matrix_rows = keep ? keep : FASST_TAPS;
    entry->matrix = calloc(FASST_TAPS, FASST_TAPS * sizeof *entry->matrix);
    if (!entry->matrix)
        return FASST_FAIL_MEMORY(error);
    if (cluster->set.count == 0)
        fasst_matrix_identity(&cluster->dense);
    for (int i = 0; i < FASST_TAPS; i++)
        for (int j = 0; j < FASST_TAPS; j++)
            entry->matrix[i * FASST_TAPS + j] = round(cluster->dense.at[i][j] * MATRIX_SCALE) / MATRIX_SCALE;
    return FASST_OK;
}

static fasst_status fit_kernel(void *user, int job, fasst_error *error) {
    training *run = user;
    const fasst_train_options *options = run->options;
    fasst_entry *entry = &run->kernels->entries[job];
    fasst_cluster *cluster = &run->clusters[job];
    const int limit = run->claims[job].rotations;
    if (!fasst_method_is_cascade(options->method))
        return store_matrix(fasst_kept_outputs(options), cluster, entry, error);
    FASST_TRY(fasst_kernel_create(options->inputs, limit, &entry->kernel, error));
    entry->kernel->rotation_count = 0;
    entry->keep = options->keep;
    if (limit == 0)
        return FASST_OK;
    if (options->method == FASST_METHOD_KLT_GR)
        fasst_fit_klt_gr(options, cluster, limit, entry->kernel);
    else if (options->method == FASST_METHOD_PAPER)
        fasst_fit_paper(options, cluster, limit, entry->kernel);
    else if (options->method == FASST_METHOD_FASST)
        fasst_fit_by_steps(options, cluster, limit, entry->kernel);
    else
        FASST_TRY(fasst_fit_layered(options, cluster, limit, entry->kernel, error));
    fasst_tidy_angles(options->angle_bits, entry->kernel);
    return FASST_OK;
}

static fasst_status train(training *run, fasst_error *error) {
    const fasst_train_options *options = run->options;
    int size_count;
    if (options->also)
        FASST_TRY(fasst_residuals_sizes(options->also, options->block_size, run->sizes, &size_count, error));
    FASST_TRY(fasst_residuals_sizes(options->residuals, options->block_size, run->sizes, &size_count, error));
    FASST_TRY(fasst_kernel_set_create(options->inputs, size_count * FASST_MODES * FASST_PRIMARIES,
                                      &run->kernels, error));
    snprintf(run->kernels->name, sizeof run->kernels->name, "%s", fasst_method_names[options->method]);
    fasst_train_command(options, run->kernels->origin, sizeof run->kernels->origin);
    FASST_TRY(fasst_run_jobs(cluster_mode, run, size_count * FASST_MODES, run->progress, "clustering modes",
                             error));
    FASST_TRY(check_fallbacks(run, error));
    if (options->share)
        FASST_TRY(share_rotations(run, error));
    FASST_TRY(fasst_run_jobs(fit_kernel, run, run->kernels->count, run->progress, "fitting kernels", error));
    return fasst_kernel_set_check(run->kernels, error);
}

fasst_status fasst_train(const fasst_train_options *options, const fasst_progress *progress,
                         fasst_kernel_set **kernels, fasst_train_report *report, fasst_error *error) {
    *kernels = NULL;
    FASST_TRY(fasst_train_check(options, error));
    training *run = calloc(1, sizeof *run);
    if (!run)
        return FASST_FAIL_MEMORY(error);
    run->options = options;
    run->progress = progress;
    const fasst_status status = train(run, error);
    if (status == FASST_OK)
        *kernels = run->kernels;
    else
        fasst_kernel_set_free(run->kernels);
    if (report)
        *report = run->report;
    for (int i = 0; i < FASST_TRAINED_ENTRIES; i++)
        fasst_sample_set_release(&run->clusters[i].set);
    free(run);
    return status;
}
