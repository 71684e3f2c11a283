#include "peak.h"

#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

/* The margins keep the last bit of a sine from deciding anything. */
static void consider(const double *weights, int size, fasst_peak *peak) {
    double gain = 0;
    for (int i = 0; i < size; i++)
        gain += fabs(weights[i]);
    if (gain < peak->gain + 1e-9)
        return;
    peak->gain = gain;
    for (int i = 0; i < size; i++)
        peak->is_negative[i] = weights[i] < -1e-9;
}

fasst_status fasst_find_peaks(const fasst_plan *plan, fasst_peaks *peaks, fasst_error *error) {
    const fasst_pass *pass = &plan->pass[FASST_INVERSE];
    const int size = plan->size;
    /* A row for each register: what it holds of each input. */
    double *weights = calloc((size_t)size * (size_t)size, sizeof *weights);
    if (!weights)
        return FASST_FAIL_MEMORY(error);
    *peaks = (fasst_peaks){.in_registers.gain = 1};
    for (int i = 0; i < size; i++)
        weights[pass->load[i] * size + i] = 1;
    for (const fasst_step *step = pass->steps; step < pass->steps + plan->step_count; step++) {
        const double angle = fasst_code_radians(step->code, plan->settings.angle_bits);
        const double c = cos(angle), s = sin(angle);
        double *x = weights + step->m * size, *y = weights + step->n * size;
        for (int i = 0; i < size; i++) {
            const double turned = c * x[i] + s * y[i];
            y[i] = c * y[i] - s * x[i];
            x[i] = turned;
        }
        consider(x, size, &peaks->in_registers);
        consider(y, size, &peaks->in_registers);
    }
    for (int i = 0; i < size; i++)
        consider(weights + i * size, size, &peaks->at_outputs);
    free(weights);
    return FASST_OK;
}
