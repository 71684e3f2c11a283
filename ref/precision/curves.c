#include "curves.h"

#include "error.h"
#include "support/base/fail.h"

#include <math.h>

enum { WIDEST_REGISTER = 32, MOST_JOBS = FASST_CURVES * FASST_MAX_CURVE_VALUES * FASST_ROTATOR_COUNT * 2 };

/* A rotation of 256 coefficients can grow one by 16. */
enum { AMPLE_GUARD_BITS = 4 };

typedef struct span {
    const char *name;
    int first, last, step;
    int ample; /* a length that adds next to no error */
} span;

static const span spans[FASST_CURVES] = {{"angle_bits", 4, 14, 2, 16},
                                         {"coef_bits", 4, 14, 2, 18},
                                         {"frac_bits", 0, 4, 1, 6},
                                         {"cordic_iterations", 4, 14, 2, 18}};

typedef struct job {
    fasst_config settings;
    double *rms;
} job;

typedef struct job_list {
    int count;
    job items[MOST_JOBS];
} job_list;

static fasst_status lay_out(const span *along, const fasst_config *settings, fasst_error_curve *curve,
                            fasst_error *error) {
    *curve = (fasst_error_curve){0};
    FASST_TRY(fasst_setting_find(along->name, &curve->setting, error));
    const int own = fasst_setting_get(settings, curve->setting);
    for (int value = curve->setting->min; value <= curve->setting->max; value++)
        if (value == own ||
            (value >= along->first && value <= along->last && (value - along->first) % along->step == 0))
            curve->points[curve->count++].value = value;
    return FASST_OK;
}

static fasst_config with_ample_lengths(fasst_config settings, const fasst_error_curve *curves) {
    settings.guard_bits = AMPLE_GUARD_BITS;
    settings.overflow = FASST_SATURATE;
    for (int i = 0; i < FASST_CURVES; i++)
        fasst_setting_put(&settings, curves[i].setting, spans[i].ample, NULL);
    if (fasst_register_bits(&settings) > WIDEST_REGISTER)
        settings.frac_bits -= fasst_register_bits(&settings) - WIDEST_REGISTER;
    return settings;
}

static void add_job(job_list *jobs, fasst_config settings, const fasst_error_curve *curve, int value,
                    int rotator, double *rms) {
    settings.rotator = rotator;
    fasst_setting_put(&settings, curve->setting, value, NULL);
    const bool applies = fasst_rotators[rotator]->iterates ||
                         curve->setting->offset != offsetof(fasst_config, cordic_iterations);
    *rms = NAN;
    if (applies && fasst_config_check(&settings, NULL) == FASST_OK)
        jobs->items[jobs->count++] = (job){settings, rms};
}

static void list_jobs(job_list *jobs, const fasst_config *settings, fasst_error_curve *curves) {
    const fasst_config ample = with_ample_lengths(*settings, curves);
    for (fasst_error_curve *curve = curves; curve < curves + FASST_CURVES; curve++)
        for (fasst_error_point *point = curve->points; point < curve->points + curve->count; point++)
            for (int rotator = 0; rotator < FASST_ROTATOR_COUNT; rotator++) {
                add_job(jobs, *settings, curve, point->value, rotator, &point->as_set[rotator]);
                add_job(jobs, ample, curve, point->value, rotator, &point->alone[rotator]);
            }
}

fasst_status fasst_measure_curves(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  const fasst_samples *samples, fasst_direction direction,
                                  const fasst_progress *progress, fasst_error_curve curves[FASST_CURVES],
                                  fasst_error *error) {
    for (int i = 0; i < FASST_CURVES; i++)
        FASST_TRY(lay_out(&spans[i], settings, &curves[i], error));
    job_list jobs = {0};
    list_jobs(&jobs, settings, curves);
    fasst_status status = FASST_OK;
    int done = 0;
#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < jobs.count; i++) {
        fasst_error own_error;
        fasst_errors errors = {0};
        const fasst_status own = fasst_measure_errors(kernels, &jobs.items[i].settings, samples,
                                                      1U << direction, &errors, &own_error);
        *jobs.items[i].rms = fasst_sums_rms(&errors.of[direction].total);
#pragma omp critical
        {
            if (own != FASST_OK) {
                status = own;
                fasst_error_set(error, "%s", own_error.message);
            }
            fasst_progress_update(progress, "word lengths", ++done, jobs.count);
        }
    }
    return status;
}
