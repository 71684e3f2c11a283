#include "codec_training.h"

#include "contest.h"
#include "ref/factor/rows.h"
#include "ref/factor/whole_set.h"
#include "ref/residuals/corner_sources.h"
#include "ref/train/cascades.h"
#include "ref/train/dense.h"
#include "ref/train/jobs.h"
#include "ref/train/layered.h"
#include "support/base/fail.h"

#include <cblas.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CLUSTERING_ROUNDS = 12, ROUNDS_AT_AN_EFFORT = 6, ROUND_ITERATIONS = 4 };

/* A block pulls on a kernel that is at most this many bits worse than its best choice. */
static const float MARGIN = 6;
/* Of the search in `fasst factor`; training changes much of what more would find. */
static const double FACTORING_EFFORT = 0.2;

typedef struct training {
    const fasst_train_options *options;
    const fasst_progress *progress;
    fasst_kernel_set *kernels, *start;
    fasst_corners corners;
    fasst_contest contest;
    fasst_matrix *matrices; /* by family: the start, until it is a cascade */
    fasst_codec_report *report;
    int round, rounds;
} training;

static int limit_for(const fasst_train_options *options, int size) {
    return size <= FASST_SMALL_KERNEL ? options->small_rotations : options->rotations;
}

static fasst_kernel **kernel_of(const training *run, int family) {
    return &run->kernels->entries[run->contest.families[family].entry].kernel;
}

/* Empty cascades under the keys, and with the scans, of the set to start from; or under the standard's. */
static fasst_status create_set(training *run, fasst_error *error) {
    const fasst_train_options *options = run->options;
    const fasst_standard *standard = options->standard;
    const fasst_kernel_set *start = run->start;
    const int indices = options->indices ? options->indices : standard->indices;
    if (start && fasst_standard_of(start) != standard)
        return FASST_FAIL(error, "--from %s: the set is not under %s's rule", options->from, standard->title);
    FASST_TRY(start ? fasst_kernel_set_copy(start, 0, start->count, &run->kernels, error)
                    : fasst_standard_set_create(standard, indices, &run->kernels, error));
    run->kernels->is_standard = false;
    for (int i = 0; i < run->kernels->count; i++) {
        const fasst_kernel_shape shape =
            start ? fasst_entry_shape(start, i) : fasst_standard_key_at(standard, indices, i).shape;
        fasst_kernel *empty;
        FASST_TRY(fasst_kernel_create(shape.primary, limit_for(options, shape.primary), &empty, error));
        empty->rotation_count = 0;
        fasst_entry_set_cascade(&run->kernels->entries[i], empty, shape.secondary);
    }
    snprintf(run->kernels->name, sizeof run->kernels->name, "%s-%s", standard->rule.name,
             fasst_method_names[options->method]);
    fasst_train_command(options, run->kernels->origin, sizeof run->kernels->origin);
    return FASST_OK;
}

static fasst_status load_blocks(training *run, fasst_error *error) {
    const fasst_train_options *options = run->options;
    const double qp = fasst_middle_qp(options);
    FASST_TRY(
        fasst_corners_add(&run->corners, options->residuals, run->kernels, qp, options->hold_out, error));
    if (options->also)
        FASST_TRY(
            fasst_corners_add(&run->corners, options->also, run->kernels, qp, (fasst_hold_out){0}, error));
    FASST_TRY(fasst_contest_init(&run->contest, options, run->kernels, &run->corners, error));
    fasst_corners_release(&run->corners);
    if (run->contest.blocks[FASST_TRAINING_PART] < FASST_TAPS)
        return FASST_FAIL(error,
                          "%s: only %zu blocks can take one of %s's kernels; each kernel needs at least %d",
                          options->residuals, run->contest.blocks[FASST_TRAINING_PART],
                          options->standard->title, FASST_TAPS);
    run->matrices = calloc((size_t)run->contest.family_count, sizeof *run->matrices);
    return run->matrices ? FASST_OK : FASST_FAIL_MEMORY(error);
}

/* From the set to start from, or else the identity. */
static fasst_status take_rows(training *run, const fasst_kernel_set *kernels, int family,
                              fasst_error *error) {
    const fasst_family *own = &run->contest.families[family];
    double rows[FASST_TAPS * FASST_TAPS], scale;
    char label[FASST_LABEL_ROOM];
    FASST_TRY(fasst_entry_rows(kernels, own->entry, 0, rows, error));
    FASST_TRY_AT(fasst_normalise_rows(rows, own->shape, &scale, error), error, "--from: entry %s",
                 fasst_entry_label(kernels, own->entry, label));
    fasst_matrix *matrix = &run->matrices[family];
    /* Gram and Schmidt: the cost of a block counts on orthonormal rows. */
    for (int i = 0; i < own->shape.secondary; i++) {
        memcpy(matrix->at[i], rows + i * own->shape.primary, (size_t)own->shape.primary * sizeof *rows);
        for (int k = 0; k < i; k++)
            cblas_daxpy(FASST_TAPS, -cblas_ddot(FASST_TAPS, matrix->at[i], 1, matrix->at[k], 1),
                        matrix->at[k], 1, matrix->at[i], 1);
        cblas_dscal(FASST_TAPS, 1 / cblas_dnrm2(FASST_TAPS, matrix->at[i], 1), matrix->at[i], 1);
    }
    fasst_projector_init(&run->contest.families[family].transform, matrix);
    return FASST_OK;
}

static fasst_status fit_matrix(void *user, int family, fasst_error *error) {
    training *run = user;
    fasst_sample_set set;
    fasst_status status = fasst_contest_gather(&run->contest, family, 0, &set, error);
    if (status == FASST_OK && set.count >= FASST_TAPS) {
        status = fasst_fit_klt(set, &run->matrices[family], error);
        fasst_projector_init(&run->contest.families[family].transform, &run->matrices[family]);
    }
    fasst_sample_set_release(&set);
    return status;
}

/* Lloyd's algorithm, with a KLT for each family. */
static fasst_status cluster_blocks(training *run, fasst_error *error) {
    fasst_contest_deal(&run->contest);
    for (int round = 0; round < CLUSTERING_ROUNDS; round++) {
        fasst_progress_update(run->progress, "clustering blocks", round, CLUSTERING_ROUNDS);
        FASST_TRY(fasst_run_jobs(fit_matrix, run, run->contest.family_count, NULL, NULL, error));
        fasst_contest_score(&run->contest);
    }
    return FASST_OK;
}

static void copy_cascade(const fasst_kernel *from, fasst_kernel *to) {
    to->rotation_count = from->rotation_count;
    memcpy(to->rotations, from->rotations, (size_t)from->rotation_count * sizeof *from->rotations);
    memcpy(to->order, from->order, sizeof to->order);
}

/* The rows count by the covariance of their outputs, on the blocks that prefer them. */
static fasst_status factor_matrix(training *run, int family, fasst_sample_set set, fasst_error *error) {
    const fasst_kernel_shape shape = run->contest.families[family].shape;
    const fasst_matrix *matrix = &run->matrices[family];
    double rows[FASST_TAPS * FASST_TAPS], weights[FASST_TAPS * FASST_TAPS] = {0}, variances[FASST_TAPS];
    fasst_matrix covariance;
    fasst_matrix_identity(&covariance);
    if (set.count >= FASST_TAPS)
        fasst_covariance(set, &covariance);
    fasst_output_variances(matrix, &covariance, variances);
    for (int i = 0; i < shape.secondary; i++) {
        memcpy(rows + i * shape.primary, matrix->at[i], (size_t)shape.primary * sizeof *rows);
        weights[i * shape.secondary + i] = fmax(variances[i], 1e-9);
    }
    const fasst_factor_limits limits = {limit_for(run->options, shape.primary),
                                        fasst_layer_limit(run->options), 0,
                                        FACTORING_EFFORT * run->options->effort, run->options->seed};
    fasst_factor_result result;
    fasst_kernel *factored = NULL;
    const fasst_status status =
        fasst_factor(&(fasst_factor_target){shape.secondary, shape.primary, rows, weights}, &limits,
                     &factored, &result, error);
    if (status == FASST_OK)
        copy_cascade(factored, *kernel_of(run, family));
    fasst_kernel_free(factored);
    return status;
}

/* A given kernel that hardly any block would take has nothing to learn from, and starts as a KLT instead. */
static fasst_status start_cascade(void *user, int family, fasst_error *error) {
    training *run = user;
    fasst_sample_set set = {0};
    fasst_status status =
        run->start ? fasst_contest_gather(&run->contest, family, MARGIN, &set, error) : FASST_OK;
    const bool is_unused = run->start && set.count < FASST_TAPS;
    fasst_sample_set_release(&set);
    FASST_TRY(status);
    if (is_unused)
        FASST_TRY(fit_matrix(run, family, error));
    const fasst_kernel *given =
        run->start && !is_unused ? run->start->entries[run->contest.families[family].entry].kernel : NULL;
    if (given && given->rotation_count <= limit_for(run->options, given->size) &&
        fasst_kernel_depth(given) <= fasst_layer_limit(run->options)) {
        copy_cascade(given, *kernel_of(run, family));
        return FASST_OK;
    }
    status = fasst_contest_gather(&run->contest, family, 0, &set, error);
    if (status == FASST_OK)
        status = factor_matrix(run, family, set, error);
    fasst_sample_set_release(&set);
    return status;
}

static fasst_status improve(const training *run, fasst_growth *growth, fasst_error *error) {
    if (run->round + 1 == run->rounds)
        return fasst_finish_growth(growth, error);
    FASST_TRY(fasst_fill_and_fit(growth, ROUND_ITERATIONS, error));
    return fasst_replace_weakest(growth, error);
}

static fasst_status refit_cascade(void *user, int family, fasst_error *error) {
    const training *run = user;
    fasst_kernel *kernel = *kernel_of(run, family);
    fasst_growth growth = {.options = run->options,
                           .kernel = kernel,
                           .limit = limit_for(run->options, kernel->size),
                           .depth = fasst_layer_limit(run->options)};
    fasst_sample_set set;
    fasst_status status = fasst_contest_gather(&run->contest, family, MARGIN, &set, error);
    const bool has_enough = status == FASST_OK && set.count >= FASST_TAPS;
    if (has_enough)
        status = fasst_objective_init(&growth.objective, run->options, set, error);
    fasst_sample_set_release(&set);
    if (has_enough && status == FASST_OK)
        status = improve(run, &growth, error);
    fasst_objective_release(&growth.objective);
    return status;
}

static fasst_status score_set(training *run, const fasst_kernel_set *kernels, double *savings,
                              fasst_error *error) {
    for (int family = 0; family < run->contest.family_count; family++)
        FASST_TRY(take_rows(run, kernels, family, error));
    fasst_contest_score(&run->contest);
    for (int part = FASST_TRAINING_PART; part <= FASST_HELD_OUT_PART; part++)
        savings[part] = fasst_contest_saving(&run->contest, (fasst_residual_part)part);
    return FASST_OK;
}

static fasst_status finish_set(training *run, fasst_error *error) {
    for (int family = 0; family < run->contest.family_count; family++)
        fasst_tidy_angles(run->options->angle_bits, *kernel_of(run, family));
    FASST_TRY(score_set(run, run->kernels, run->report->saving, error));
    for (int i = 0; i < run->kernels->count; i++) {
        const int family = run->contest.family_of[i];
        fasst_sample_set set;
        const fasst_status status = fasst_contest_gather(&run->contest, family, 0, &set, error);
        run->report->served[i] = set.count;
        fasst_sample_set_release(&set);
        FASST_TRY(status);
        if (run->contest.families[family].entry != i)
            copy_cascade(*kernel_of(run, family), run->kernels->entries[i].kernel);
    }
    memcpy(run->report->blocks, run->contest.blocks, sizeof run->report->blocks);
    return fasst_kernel_set_check(run->kernels, error);
}

static fasst_status train(training *run, fasst_error *error) {
    double savings[2];
    if (run->options->from)
        FASST_TRY(fasst_kernel_set_open(run->options->from, &run->start, error));
    FASST_TRY(create_set(run, error));
    FASST_TRY(load_blocks(run, error));
    FASST_TRY(score_set(run, run->start ? run->start : run->kernels, run->report->saving_at_start, error));
    if (!run->start)
        FASST_TRY(cluster_blocks(run, error));
    FASST_TRY(
        fasst_run_jobs(start_cascade, run, run->contest.family_count, run->progress, "factoring", error));
    run->rounds = ROUNDS_AT_AN_EFFORT * run->options->effort;
    for (; run->round < run->rounds; run->round++) {
        fasst_progress_update(run->progress, "fitting kernels", run->round, run->rounds);
        FASST_TRY(score_set(run, run->kernels, savings, error));
        FASST_TRY(fasst_run_jobs(refit_cascade, run, run->contest.family_count, NULL, NULL, error));
    }
    return finish_set(run, error);
}

fasst_status fasst_train_for_codec(const fasst_train_options *options, const fasst_progress *progress,
                                   fasst_kernel_set **kernels, fasst_codec_report *report,
                                   fasst_error *error) {
    *kernels = NULL;
    FASST_TRY(fasst_train_check(options, error));
    training *run = calloc(1, sizeof *run);
    if (!run)
        return FASST_FAIL_MEMORY(error);
    run->options = options;
    run->progress = progress;
    run->report = report;
    const fasst_status status = train(run, error);
    if (status == FASST_OK)
        *kernels = run->kernels;
    else
        fasst_kernel_set_free(run->kernels);
    fasst_kernel_set_free(run->start);
    fasst_corners_release(&run->corners);
    fasst_contest_release(&run->contest);
    free(run->matrices);
    free(run);
    return status;
}
