#include "factor.h"

#include "support/base/fail.h"
#include "support/base/random.h"

#include <fasst/reference.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MOVED = 6, FIRST_STAGE = 8, FINAL_SWEEPS = 200 };

/* Trials at an effort of 1: so many, but no more than this work, which counts rotations times inputs. */
static const double MOST_TRIALS = 3000, MOST_WORK = 1e7;
/* The stages on the way, and each step of shrinking, get these shares of the trials. */
static const double STAGE_SHARE = 0.2, SHRINKING_SHARE = 0.1;
/* The first temperature, as a multiple of the error for each rotation. */
static const double HEAT = 2;
/* A rotation must remove this share of the squared error, and more than rounding noise. */
static const double LEAST_SHARE = 1e-4, LEAST_GAIN = 1e-14;

/* A copy of a fit, to go back to. */
typedef struct snapshot {
    fasst_fitting fit;
    fasst_kernel kernel;
    fasst_rotation rotations[FASST_MAX_FACTORS];
    double losses[FASST_MAX_FACTORS];
} snapshot;

typedef struct search {
    const fasst_factor_limits *limits;
    int depth;
    fasst_random random;
    fasst_fitting fit;
    double target_energy, perfect_trace; /* the squared error is 2 (perfect_trace - trace) */
    snapshot current, best, within_limit;
    double losses[FASST_MAX_FACTORS + FASST_SPARE_FACTORS];
    double numbers[]; /* the weighted target, and the fit's cut */
} search;

static void save(const fasst_fitting *fit, snapshot *copy) {
    const size_t count = (size_t)fit->kernel->rotation_count;
    copy->fit = *fit;
    copy->kernel = *fit->kernel;
    memcpy(copy->rotations, fit->kernel->rotations, count * sizeof *copy->rotations);
    memcpy(copy->losses, fit->losses, count * sizeof *copy->losses);
}

static void restore(const snapshot *copy, fasst_fitting *fit) {
    const size_t count = (size_t)copy->kernel.rotation_count;
    *fit = copy->fit;
    *fit->kernel = copy->kernel;
    memcpy(fit->kernel->rotations, copy->rotations, count * sizeof *copy->rotations);
    memcpy(fit->losses, copy->losses, count * sizeof *copy->losses);
}

static double weighted_error(const search *self) {
    return sqrt(fmax(0, 2 * (self->perfect_trace - self->fit.trace)) / self->target_energy);
}

static bool meets_error(const search *self) {
    return self->limits->error > 0 && weighted_error(self) <= self->limits->error;
}

static void refit(fasst_fitting *fit, int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++)
        fasst_fitting_refit(fit);
}

static bool insert(search *self, fasst_rotation barred) {
    const double least_gain = fmax(LEAST_GAIN, LEAST_SHARE * (self->perfect_trace - self->fit.trace));
    if (!fasst_fitting_insert(&self->fit, &(fasst_insertion_terms){self->depth, least_gain, barred}))
        return false;
    fasst_fitting_refit(&self->fit);
    return true;
}

static void grow(search *self, int rotations) {
    bool gains = true;
    while (gains && self->fit.kernel->rotation_count < rotations && !meets_error(self))
        gains = insert(self, (fasst_rotation){0});
}

/* The rotation with the least loss; if `is_noisy`, after each loss has been shrunk at random. */
static int weak_rotation(search *self, bool is_noisy) {
    int weakest = 0;
    double least = INFINITY;
    for (int j = 0; j < self->fit.kernel->rotation_count; j++) {
        const double unit = is_noisy ? fasst_random_unit(&self->random) : 1;
        const double loss = self->fit.losses[j] * (unit * unit) * (unit * unit);
        if (loss < least) {
            least = loss;
            weakest = j;
        }
    }
    return weakest;
}

/* Removes a few weak rotations, or all of one register's. Returns one of them. */
static fasst_rotation ruin(search *self) {
    fasst_fitting *fit = &self->fit;
    const fasst_kernel *kernel = fit->kernel;
    fasst_rotation gone =
        kernel->rotations[fasst_random_between(&self->random, 0, kernel->rotation_count - 1)];
    if (fasst_random_between(&self->random, 0, 3) == 0) {
        const int freed = fasst_random_between(&self->random, 0, 1) ? gone.m : gone.n;
        for (int j = kernel->rotation_count - 1; j >= 0; j--)
            if (kernel->rotations[j].m == freed || kernel->rotations[j].n == freed)
                fasst_fitting_remove(fit, j);
        return gone;
    }
    for (int i = fasst_random_between(&self->random, 1, MOST_MOVED); i > 0 && kernel->rotation_count > 0;
         i--) {
        const int j = weak_rotation(self, true);
        gone = kernel->rotations[j];
        fasst_fitting_remove(fit, j);
    }
    return gone;
}

/* Half the time a removed pair is barred at first, or the same cascade would mostly grow back. A rotation too
 * many lets a free exchange of two registers come in, and go again. */
static void try_change(search *self, int rotations) {
    fasst_fitting *fit = &self->fit;
    const fasst_rotation gone = ruin(self);
    refit(fit, 1);
    const int most = rotations + fasst_random_between(&self->random, 0, 1);
    bool gains = insert(self, fasst_random_between(&self->random, 0, 1) ? gone : (fasst_rotation){0});
    while (gains && fit->kernel->rotation_count < most)
        gains = insert(self, (fasst_rotation){0});
    if (fit->kernel->rotation_count > rotations)
        fasst_fitting_remove(fit, weak_rotation(self, false));
    refit(fit, 3);
}

/* Simulated annealing, with a temperature that falls evenly to 0. */
static void anneal(search *self, int rotations, double share) {
    fasst_fitting *fit = &self->fit;
    const double work = (rotations + 1.0) * fit->kernel->size;
    const int trials = (int)(share * self->limits->effort * fmin(MOST_TRIALS, MOST_WORK / work));
    save(fit, &self->current);
    save(fit, &self->best);
    for (int trial = 0; trial < trials && fit->kernel->rotation_count > 0; trial++) {
        const double left = self->perfect_trace - self->best.fit.trace;
        if (left < LEAST_GAIN)
            break;
        try_change(self, rotations);
        if (fit->trace > self->best.fit.trace)
            save(fit, &self->best);
        const double heat = HEAT * left / rotations * (trials - trial) / trials;
        if (fit->trace > self->current.fit.trace + heat * log(fasst_random_unit(&self->random)))
            save(fit, &self->current);
        else
            restore(&self->current, fit);
    }
    restore(&self->best, fit);
}

static void mark_point(const search *self, fasst_factor_result *result) {
    const int rotations = self->fit.kernel->rotation_count;
    while (result->point_count > 0 && result->points[result->point_count - 1].rotations >= rotations)
        result->point_count--;
    result->points[result->point_count++] = (struct fasst_factor_point){rotations, weighted_error(self)};
}

/* Gives back the rotations that the limit on the error does not need. */
static void shrink(search *self) {
    fasst_fitting *fit = &self->fit;
    do {
        save(fit, &self->within_limit);
        if (fit->kernel->rotation_count == 0)
            return;
        fasst_fitting_remove(fit, weak_rotation(self, false));
        refit(fit, 8);
        if (!meets_error(self))
            anneal(self, fit->kernel->rotation_count, SHRINKING_SHARE);
    } while (meets_error(self));
    restore(&self->within_limit, fit);
}

/* 8, 12, 16, 24, 32 and so on. */
static int next_stage(int stage) {
    return stage + stage / (stage & (stage - 1) ? 3 : 2);
}

/* With a rotation for each degree of freedom, elimination is exact where the search may be stuck. */
static void try_elimination(search *self) {
    fasst_fitting *fit = &self->fit;
    if (self->limits->rotations < fasst_degrees_of_freedom(fit->rows, fit->kernel->size))
        return;
    const double searched = weighted_error(self);
    save(fit, &self->best);
    fasst_fitting_eliminate(fit);
    refit(fit, FINAL_SWEEPS);
    if (weighted_error(self) > 0.99 * searched - sqrt(LEAST_GAIN) ||
        fasst_kernel_depth(fit->kernel) > self->depth)
        restore(&self->best, fit);
}

/* A short search at each stage gives the curve its points, and the next stage a better start. */
static void run_search(search *self, fasst_factor_result *result) {
    fasst_fitting *fit = &self->fit;
    const int limit = self->limits->rotations;
    fasst_fitting_start(fit);
    for (int stage = FIRST_STAGE;; stage = next_stage(stage)) {
        mark_point(self, result);
        grow(self, stage < limit ? stage : limit);
        const int reached = fit->kernel->rotation_count;
        if (meets_error(self))
            break;
        /* Depth may stop the growth for a while; the target's own distance from orthonormal stops it for
         * good. */
        if (stage >= limit || (reached < stage && fasst_kernel_depth(fit->kernel) < self->depth)) {
            anneal(self, stage < limit ? reached : limit, 1);
            break;
        }
        anneal(self, stage, STAGE_SHARE * (self->limits->error > 0 ? 1 : (double)stage / limit));
    }
    refit(fit, FINAL_SWEEPS);
    if (!meets_error(self))
        try_elimination(self);
    if (meets_error(self))
        shrink(self);
    mark_point(self, result);
}

static void weigh_target(const fasst_factor_target *target, search *self) {
    const int rows = target->rows, columns = target->columns;
    double total = 0;
    for (int i = 0; i < rows; i++)
        total += target->covariance ? target->covariance[i * rows + i] : 1;
    for (int i = 0; i < rows; i++)
        for (int k = 0; k < rows; k++) {
            const double weight = (target->covariance ? target->covariance[i * rows + k] : i == k) / total;
            for (int n = 0; n < columns; n++)
                self->numbers[i * columns + n] += weight * target->at[k * columns + n];
        }
    for (int i = 0; i < rows * columns; i++)
        self->target_energy += self->numbers[i] * target->at[i];
    self->perfect_trace = (self->target_energy + 1) / 2;
}

/* By the float reference, which shares nothing with the search. */
static fasst_status measure(const fasst_factor_target *target, const fasst_kernel *kernel,
                            fasst_factor_result *result, fasst_error *error) {
    fasst_reference *reference;
    FASST_TRY(fasst_reference_create(kernel, FASST_REAL_ANGLES, &reference, error));
    double wrong = 0, whole = 0;
    for (int i = 0; i < target->rows; i++) {
        double row[FASST_MAX_SIZE] = {0};
        row[i] = result->negated[i] ? -1 : 1;
        fasst_reference_apply(reference, FASST_INVERSE, row, row);
        for (int n = 0; n < target->columns; n++) {
            const double wanted = target->at[i * target->columns + n];
            wrong += (row[n] - wanted) * (row[n] - wanted);
            whole += wanted * wanted;
        }
    }
    result->error = sqrt(wrong / whole);
    fasst_reference_free(reference);
    return FASST_OK;
}

fasst_status fasst_factor(const fasst_factor_target *target, const fasst_factor_limits *limits,
                          fasst_kernel **kernel, fasst_factor_result *result, fasst_error *error) {
    const size_t square = (size_t)target->columns * (size_t)target->columns;
    FASST_TRY(fasst_kernel_create(target->columns, limits->rotations + FASST_SPARE_FACTORS, kernel, error));
    search *self = calloc(1, sizeof *self + 2 * square * sizeof *self->numbers);
    if (!self) {
        fasst_kernel_free(*kernel);
        *kernel = NULL;
        return FASST_FAIL_MEMORY(error);
    }
    self->limits = limits;
    self->depth = limits->depth ? limits->depth : FASST_MAX_ROTATIONS;
    self->random = fasst_random_start(limits->seed, 0);
    self->fit = (fasst_fitting){.rows = target->rows,
                                .target = self->numbers,
                                .kernel = *kernel,
                                .losses = self->losses,
                                .cut = self->numbers + square};
    *result = (fasst_factor_result){0};
    weigh_target(target, self);
    run_search(self, result);
    result->weighted_error = weighted_error(self);
    fasst_fitting_absorb_signs(&self->fit);
    memcpy(result->negated, self->fit.negated, (size_t)target->rows * sizeof *result->negated);
    free(self);
    return measure(target, *kernel, result, error);
}
