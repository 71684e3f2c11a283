#include "sweep.h"

#include "support/base/fail.h"

/* A batch shares one reading of the residuals. Points of equal arithmetic lie close together in a grid. */
enum { BATCH = 16, LOOK_BACK = 512 };

/* An earlier point that gives the same bits, or -1. */
static int find_twin(const fasst_sweep_point *points, int index) {
    for (int i = index - 1; i >= 0 && i >= index - LOOK_BACK; i--)
        if (!*points[i].refusal && fasst_same_arithmetic(&points[i].settings, &points[index].settings))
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

static fasst_status measure_arithmetics(const fasst_sweep *sweep, batch *work, fasst_error *error) {
    fasst_status statuses[BATCH];
    fasst_error errors[BATCH];
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < work->fresh_count; i++) {
        statuses[i] = fasst_point_errors(&sweep->workload, work->fresh[i], &errors[i]);
        if (statuses[i] == FASST_OK && !sweep->skips_proofs)
            statuses[i] = fasst_point_proofs(&sweep->workload, work->fresh[i], &errors[i]);
    }
    for (int i = 0; i < work->fresh_count; i++)
        if (statuses[i] != FASST_OK) {
            fasst_error_set(error, "%s", errors[i].message);
            return statuses[i];
        }
    if (!sweep->workload.experiment || work->fresh_count == 0)
        return FASST_OK;
    return fasst_points_coding(&sweep->workload, work->fresh, work->fresh_count,
                               &(fasst_progress){report_within_batch, work}, error);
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
    for (int i = work.start; i < work.end; i++) {
        const fasst_config settings = fasst_grid_point(sweep->grid, first + i);
        points[i] = fasst_point_at(&settings);
        failures += fasst_point_cost(&sweep->workload, &points[i], NULL) != FASST_OK;
    }
    if (failures > 0)
        return FASST_FAIL_MEMORY(error);
    for (int i = work.start; i < work.end; i++) {
        twins[i - work.start] = *points[i].refusal ? i : find_twin(points, i);
        if (twins[i - work.start] < 0)
            work.fresh[work.fresh_count++] = &points[i];
    }
    FASST_TRY(measure_arithmetics(sweep, &work, error));
    for (int i = work.start; i < work.end; i++)
        for (int figure = 0; figure < FASST_FIGURES && twins[i - work.start] >= 0; figure++)
            if (!fasst_figure_is_cost(figure))
                points[i].figures[figure] = points[twins[i - work.start]].figures[figure];
    *done = work.end;
    fasst_progress_update(progress, "sweep", *done, count);
    return FASST_OK;
}
