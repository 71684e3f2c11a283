#include "point.h"

#include "model/core/arithmetic_settings.h"
#include "model/timing/area.h"
#include "model/timing/estimate.h"
#include "support/base/fail.h"

#include <stdio.h>
#include <stdlib.h>

const char *const fasst_figure_names[FASST_FIGURES + 1] = {"rms_error",
                                                           "largest_error",
                                                           "sqnr_db",
                                                           "flagged_blocks",
                                                           "bd_rate",
                                                           "bd_loss",
                                                           "latency",
                                                           "interval",
                                                           "area",
                                                           "area_without_rom",
                                                           "arithmetic_rms_lsb",
                                                           "pixel_rms",
                                                           "pixel_largest",
                                                           "pixels_changed",
                                                           "bound_lsb",
                                                           "may_overflow"};

fasst_status fasst_workload_start(fasst_workload *workload, const fasst_progress *progress,
                                  fasst_error *error) {
    workload->float_bd_rate = NAN;
    for (int i = 0; i < workload->kernels->count; i++)
        if (!workload->kernels->entries[i].kernel)
            return FASST_FAIL(
                error, "entry %d of the kernel set is a matrix, which has no word lengths to choose", i);
    if (!workload->experiment)
        return FASST_OK;
    const fasst_contender in_float = {workload->kernels, fasst_config_default(), true};
    fasst_kernel_set_gain gain;
    FASST_TRY(fasst_experiment_run(workload->experiment, &in_float, 1, progress, &gain, error));
    workload->float_bd_rate = gain.bd_rate;
    return fasst_gain_check(&gain, workload->experiment, error);
}

fasst_sweep_point fasst_point_at(const fasst_config *settings) {
    fasst_sweep_point point = {.settings = *settings};
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        point.figures[figure] = NAN;
    return point;
}

fasst_status fasst_point_cost(const fasst_workload *workload, fasst_sweep_point *point, fasst_error *error) {
    fasst_error reason;
    fasst_schedule *schedule = NULL;
    fasst_status status = fasst_config_check(&point->settings, &reason);
    if (status == FASST_OK)
        status = fasst_schedule_create(workload->kernels, &point->settings, &schedule, &reason);
    if (status == FASST_INVALID)
        snprintf(point->refusal, sizeof point->refusal, "%.*s", FASST_REFUSAL_ROOM - 1, reason.message);
    if (status != FASST_OK)
        return status == FASST_INVALID ? FASST_OK : FASST_FAIL_MEMORY(error);
    const fasst_cycles cycles = fasst_estimate_cycles(schedule, FASST_WORST_KERNEL);
    const fasst_area area = fasst_estimate_area(schedule);
    fasst_schedule_free(schedule);
    point->figures[FASST_LATENCY] = (double)cycles.latency;
    point->figures[FASST_INTERVAL] = (double)cycles.interval;
    point->figures[FASST_AREA] = (double)fasst_area_total(&area);
    point->figures[FASST_AREA_WITHOUT_ROM] = (double)(fasst_area_total(&area) - area.rom);
    return FASST_OK;
}

fasst_status fasst_point_errors(const fasst_workload *workload, fasst_sweep_point *point,
                                fasst_error *error) {
    fasst_errors errors;
    FASST_TRY(fasst_measure_errors(workload->kernels, &point->settings, workload->samples,
                                   FASST_PIXEL_ERRORS | 1U << workload->direction, &errors, error));
    const fasst_output_errors *own = &errors.of[workload->direction];
    point->figures[FASST_RMS_ERROR] = fasst_sums_rms(&own->total);
    point->figures[FASST_LARGEST_ERROR] = own->total.largest;
    point->figures[FASST_SQNR_DB] = fasst_sqnr_db(&own->signal, &own->total);
    point->figures[FASST_FLAGGED_BLOCKS] = (double)own->flagged_blocks;
    point->figures[FASST_ARITHMETIC_RMS] = fasst_sums_rms(&own->arithmetic);
    point->figures[FASST_PIXEL_RMS] = fasst_sums_rms(&errors.pixels);
    point->figures[FASST_PIXEL_LARGEST] = errors.pixels.largest;
    point->figures[FASST_PIXELS_CHANGED] = fasst_changed_share(&errors);
    return FASST_OK;
}

fasst_status fasst_point_proofs(const fasst_workload *workload, fasst_sweep_point *point,
                                fasst_error *error) {
    fasst_guarantee guarantee;
    FASST_TRY(fasst_find_guarantee(workload->kernels, &point->settings, &workload->samples->range,
                                   1U << workload->direction, &guarantee, error));
    point->figures[FASST_BOUND] = guarantee.bound[workload->direction];
    point->figures[FASST_MAY_OVERFLOW] = guarantee.may_overflow;
    return FASST_OK;
}

fasst_status fasst_points_coding(const fasst_workload *workload, fasst_sweep_point *const *points, int count,
                                 const fasst_progress *progress, fasst_error *error) {
    fasst_contender *contenders = calloc((size_t)count, sizeof *contenders);
    fasst_kernel_set_gain *gains = malloc((size_t)count * sizeof *gains);
    fasst_status status = contenders && gains ? FASST_OK : FASST_FAIL_MEMORY(error);
    for (int i = 0; i < count && status == FASST_OK; i++)
        contenders[i] = (fasst_contender){workload->kernels, points[i]->settings, false};
    if (status == FASST_OK)
        status = fasst_experiment_run(workload->experiment, contenders, count, progress, gains, error);
    for (int i = 0; i < count && status == FASST_OK; i++) {
        points[i]->figures[FASST_BD_RATE] = gains[i].bd_rate;
        points[i]->figures[FASST_BD_LOSS] = gains[i].bd_rate - workload->float_bd_rate;
    }
    free(gains);
    free(contenders);
    return status;
}

bool fasst_same_arithmetic(const fasst_config *a, const fasst_config *b) {
    fasst_config other = *b;
    if (!fasst_rotator_of(b)->iterates)
        other.cordic_iterations = a->cordic_iterations;
    return a->directions == b->directions && !fasst_arithmetic_differs(a, &other, NULL);
}
