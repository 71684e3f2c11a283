/* The error against each word length, for each rotator. */
#ifndef FASST_REF_PRECISION_CURVES_H
#define FASST_REF_PRECISION_CURVES_H

#include "model/core/config.h"
#include "model/core/rotators.h"
#include "samples.h"
#include "support/base/progress.h"

enum { FASST_CURVES = 4, FASST_MAX_CURVE_VALUES = 24 };

/* RMS errors against float, at the real angles; NaN where the settings are impossible, or the rotator has no
 * such setting. */
typedef struct fasst_error_point {
    int value;
    double as_set[FASST_ROTATOR_COUNT]; /* with the other word lengths as they are set */
    double alone[FASST_ROTATOR_COUNT];  /* with the others so long that they add next to nothing */
} fasst_error_point;

typedef struct fasst_error_curve {
    const fasst_setting *setting;
    int count;
    fasst_error_point points[FASST_MAX_CURVE_VALUES];
} fasst_error_curve;

/* For angle_bits, coef_bits, frac_bits and cordic_iterations. Each curve passes through the value that is
 * set. The result does not depend on the threads. */
fasst_status fasst_measure_curves(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  const fasst_samples *samples, fasst_direction direction,
                                  const fasst_progress *progress, fasst_error_curve curves[FASST_CURVES],
                                  fasst_error *error);

#endif
