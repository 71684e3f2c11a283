#include "train.h"

#include "budget.h"
#include "cascades.h"
#include "model/core/kernel_set.h"
#include "support/base/fail.h"

#include <cblas.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Decimal places in the kernel set. Those of an angle are finer than the 16-bit grid. */
static const double ANGLE_SCALE = 1e5, MATRIX_SCALE = 1e9;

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

typedef fasst_status job_function(training *run, int job, fasst_error *error);

/* The error is that of the first job that fails, whichever thread runs it. */
static fasst_status run_jobs(training *run, const char *task, job_function *function, int count,
                             fasst_error *error) {
    fasst_status status = FASST_OK;
    int first_failure = count, done = 0;
    fasst_progress_update(run->progress, task, 0, count);
#pragma omp parallel for schedule(dynamic)
    for (int job = 0; job < count; job++) {
        bool is_needed;
#pragma omp critical(fasst_training)
        is_needed = job < first_failure;
        fasst_error own_error;
        const fasst_status own_status = is_needed ? function(run, job, &own_error) : FASST_OK;
#pragma omp critical(fasst_training)
        if (own_status != FASST_OK && job < first_failure) {
            first_failure = job;
            status = own_status;
            fasst_error_set(error, "%s", own_error.message);
        } else if (status == FASST_OK) {
            fasst_progress_update(run->progress, task, ++done, count);
        }
    }
    return status;
}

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

static fasst_status cluster_mode(training *run, int job, fasst_error *error) {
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

static fasst_status store_matrix(fasst_method method, fasst_cluster *cluster, fasst_entry *entry,
                                 fasst_error *error) {
    const bool zeroes = method == FASST_METHOD_CUT_KLT || method == FASST_METHOD_CUT_SOT;
    entry->matrix_rows = zeroes ? FASST_KEPT_TAPS : FASST_TAPS;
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

static void tidy_angles(int angle_bits, fasst_kernel *kernel) {
    for (int j = 0; j < kernel->rotation_count && angle_bits == 0; j++) {
        double *theta = &kernel->rotations[j].theta;
        *theta = round(remainder(*theta, 2 * M_PI) * ANGLE_SCALE) / ANGLE_SCALE;
    }
    fasst_drop_idle_rotations(kernel);
}

static fasst_status fit_kernel(training *run, int job, fasst_error *error) {
    const fasst_train_options *options = run->options;
    fasst_entry *entry = &run->kernels->entries[job];
    fasst_cluster *cluster = &run->clusters[job];
    const int limit = run->claims[job].rotations;
    if (!fasst_method_is_cascade(options->method))
        return store_matrix(options->method, cluster, entry, error);
    FASST_TRY(fasst_kernel_create(FASST_TAPS, limit, &entry->kernel, error));
    entry->kernel->rotation_count = 0;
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
    tidy_angles(options->angle_bits, entry->kernel);
    return FASST_OK;
}

static fasst_status train(training *run, fasst_error *error) {
    const fasst_train_options *options = run->options;
    int size_count;
    FASST_TRY(fasst_residuals_sizes(options->residuals, options->block_size, run->sizes, &size_count, error));
    FASST_TRY(fasst_kernel_set_create(FASST_TAPS, size_count * FASST_MODES * FASST_PRIMARIES, &run->kernels,
                                      error));
    snprintf(run->kernels->name, sizeof run->kernels->name, "%s", fasst_method_names[options->method]);
    fasst_train_command(options, run->kernels->origin, sizeof run->kernels->origin);
    FASST_TRY(run_jobs(run, "clustering modes", cluster_mode, size_count * FASST_MODES, error));
    FASST_TRY(check_fallbacks(run, error));
    if (options->share)
        FASST_TRY(share_rotations(run, error));
    FASST_TRY(run_jobs(run, "fitting kernels", fit_kernel, run->kernels->count, error));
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
    /* Threads go over kernels. Inside a product they would change the order of its sums. */
    openblas_set_num_threads(1);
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
