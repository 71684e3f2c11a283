#include "sweep.h"

#include "model/core/arithmetic_settings.h"
#include "model/core/rotators.h"
#include "model/timing/area.h"
#include "model/timing/estimate.h"
#include "ref/precision/error.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A batch shares one reading of the residuals. Points of equal arithmetic lie close together in a grid. */
enum { BATCH = 16, LOOK_BACK = 512 };

const char *const fasst_figure_names[FASST_FIGURES + 1] = {
    "rms_error", "largest_error", "sqnr_db", "flagged_blocks",   "bd_rate", "bd_loss",
    "latency",   "interval",      "area",    "area_without_rom", NULL};

fasst_status fasst_sweep_start(fasst_sweep *sweep, const fasst_progress *progress, fasst_error *error) {
    sweep->float_bd_rate = NAN;
    for (int i = 0; i < sweep->kernels->count; i++)
        if (!sweep->kernels->entries[i].kernel)
            return FASST_FAIL(error, "entry %d of the bank is a dense matrix, and a sweep needs rotations",
                              i);
    if (!sweep->experiment)
        return FASST_OK;
    const fasst_contender in_float = {sweep->kernels, fasst_config_default(), true};
    fasst_kernel_set_gain gain;
    FASST_TRY(fasst_experiment_run(sweep->experiment, &in_float, 1, progress, &gain, error));
    sweep->float_bd_rate = gain.bd_rate;
    return fasst_gain_check(&gain, sweep->experiment, error);
}

/* Impossible settings are a result, and not a failure. */
static fasst_status measure_cost(const fasst_sweep *sweep, int index, fasst_sweep_point *point) {
    *point = (fasst_sweep_point){.settings = fasst_grid_point(sweep->grid, index)};
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        point->figures[figure] = NAN;
    fasst_error reason;
    fasst_schedule *schedule = NULL;
    fasst_status status = fasst_config_check(&point->settings, &reason);
    if (status == FASST_OK)
        status = fasst_schedule_create(sweep->kernels, &point->settings, &schedule, &reason);
    if (status == FASST_INVALID)
        snprintf(point->refusal, sizeof point->refusal, "%.*s", FASST_REFUSAL_ROOM - 1, reason.message);
    if (status != FASST_OK)
        return status == FASST_INVALID ? FASST_OK : status;
    const fasst_cycles cycles = fasst_estimate_cycles(schedule, FASST_WORST_KERNEL);
    const fasst_area area = fasst_estimate_area(schedule);
    fasst_schedule_free(schedule);
    point->figures[FASST_LATENCY] = (double)cycles.latency;
    point->figures[FASST_INTERVAL] = (double)cycles.interval;
    point->figures[FASST_AREA] = (double)fasst_area_total(&area);
    point->figures[FASST_AREA_WITHOUT_ROM] = (double)(fasst_area_total(&area) - area.rom);
    return FASST_OK;
}

static fasst_status measure_error(const fasst_sweep *sweep, fasst_sweep_point *point) {
    fasst_error_figures found;
    FASST_TRY(fasst_measure_error(sweep->kernels, &point->settings, sweep->samples, sweep->direction, &found,
                                  NULL));
    point->figures[FASST_RMS_ERROR] = found.rms;
    point->figures[FASST_LARGEST_ERROR] = found.largest;
    point->figures[FASST_SQNR_DB] = found.sqnr_db;
    point->figures[FASST_FLAGGED_BLOCKS] = (double)found.flagged_blocks;
    return FASST_OK;
}

static bool same_arithmetic(const fasst_config *a, fasst_config b) {
    if (!fasst_rotator_of(&b)->iterates)
        b.cordic_iterations = a->cordic_iterations;
    return !fasst_arithmetic_differs(a, &b, NULL);
}

/* An earlier point that gives the same bits, or -1. */
static int find_twin(const fasst_sweep_point *points, int index) {
    for (int i = index - 1; i >= 0 && i >= index - LOOK_BACK; i--)
        if (!*points[i].refusal && same_arithmetic(&points[i].settings, points[index].settings))
            return i;
    return -1;
}

typedef struct batch {
    const fasst_progress *progress;
    int start, end, total;
    int fresh_count;
    fasst_sweep_point *fresh[BATCH]; /* those without a twin */
} batch;

static void report_within_batch(void *user, const char *task, int64_t done, int64_t total) {
    const batch *work = user;
    (void)task;
    fasst_progress_update(work->progress, "sweep", work->start + (work->end - work->start) * done / total,
                          work->total);
}

static fasst_status measure_coding(const fasst_sweep *sweep, batch *work, fasst_error *error) {
    fasst_contender contenders[BATCH];
    for (int i = 0; i < work->fresh_count; i++)
        contenders[i] = (fasst_contender){sweep->kernels, work->fresh[i]->settings, false};
    fasst_kernel_set_gain *gains = malloc(BATCH * sizeof *gains);
    if (!gains)
        return FASST_FAIL_MEMORY(error);
    const fasst_progress progress = {report_within_batch, work};
    const fasst_status status =
        fasst_experiment_run(sweep->experiment, contenders, work->fresh_count, &progress, gains, error);
    for (int i = 0; i < work->fresh_count && status == FASST_OK; i++) {
        work->fresh[i]->figures[FASST_BD_RATE] = gains[i].bd_rate;
        work->fresh[i]->figures[FASST_BD_LOSS] = gains[i].bd_rate - sweep->float_bd_rate;
    }
    free(gains);
    return status;
}

fasst_status fasst_sweep_advance(const fasst_sweep *sweep, int first, int count,
                                 const fasst_progress *progress, fasst_sweep_point *points, int *done,
                                 fasst_error *error) {
    batch work = {.progress = progress,
                  .start = *done,
                  .end = count - *done > BATCH ? *done + BATCH : count,
                  .total = count};
    int failures = 0, twins[BATCH];
#pragma omp parallel for schedule(dynamic) reduction(+ : failures)
    for (int i = work.start; i < work.end; i++)
        failures += measure_cost(sweep, first + i, &points[i]) != FASST_OK;
    for (int i = work.start; i < work.end; i++) {
        twins[i - work.start] = *points[i].refusal ? i : find_twin(points, i);
        if (twins[i - work.start] < 0)
            work.fresh[work.fresh_count++] = &points[i];
    }
#pragma omp parallel for schedule(dynamic) reduction(+ : failures)
    for (int i = 0; i < work.fresh_count; i++)
        failures += measure_error(sweep, work.fresh[i]) != FASST_OK;
    if (failures > 0)
        return FASST_FAIL_MEMORY(error);
    if (sweep->experiment && work.fresh_count > 0)
        FASST_TRY(measure_coding(sweep, &work, error));
    for (int i = work.start; i < work.end; i++)
        for (int figure = 0; figure <= FASST_BD_LOSS && twins[i - work.start] >= 0; figure++)
            points[i].figures[figure] = points[twins[i - work.start]].figures[figure];
    *done = work.end;
    fasst_progress_update(progress, "sweep", *done, count);
    return FASST_OK;
}
