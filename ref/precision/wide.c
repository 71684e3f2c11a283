#include "wide.h"

#include "model/core/rotator.h"

#include <math.h>
#include <stddef.h>

static int64_t limited(int64_t value) {
    const int64_t limit = fasst_power_of_two(FASST_WIDE_BITS - 1);
    return value > limit ? limit : value < -limit ? -limit : value;
}

/* Two's complement holds -2^b but not 2^b. */
static int64_t raised_to_hold(int64_t peak, int64_t value) {
    const int64_t needed = value < 0 ? -value : value + 1;
    return needed > peak ? needed : peak;
}

static double run(const fasst_plan *plan, fasst_direction direction, int64_t *values, double *peaks) {
    const fasst_config settings = plan->settings;
    const fasst_pass *pass = &plan->pass[direction];
    const double per_full_scale = ldexp(1, 1 - settings.data_bits - settings.frac_bits);
    int64_t registers[FASST_MAX_SIZE], peak = 0;
    for (int i = 0; i < plan->size; i++) {
        registers[pass->load[i]] = limited(values[i] * fasst_power_of_two(settings.frac_bits));
        peak = raised_to_hold(peak, registers[pass->load[i]]);
    }
    for (int i = 0; i <= plan->step_count; i++) {
        if (peaks)
            peaks[i] = (double)peak * per_full_scale;
        if (i == plan->step_count)
            break;
        const fasst_step *step = &pass->steps[i];
        const fasst_pair pair =
            fasst_rotate_unfitted(&settings, (fasst_pair){registers[step->m], registers[step->n]}, &step->by);
        registers[step->m] = limited(pair.x);
        registers[step->n] = limited(pair.y);
        peak = raised_to_hold(raised_to_hold(peak, pair.x), pair.y);
    }
    for (int i = 0; i < plan->size; i++)
        values[i] = fasst_round_shift(registers[pass->store[i]], settings.frac_bits, settings.rounding);
    return (double)peak * per_full_scale;
}

double fasst_apply_wide(const fasst_plan *plan, fasst_direction direction, const int32_t *in, int64_t *out,
                        double *peaks) {
    for (int i = 0; i < plan->size; i++)
        out[i] = in[i];
    return run(plan, direction, out, peaks);
}

void fasst_return_wide(const fasst_plan *plan, fasst_direction direction, int64_t *values) {
    run(plan, direction == FASST_FORWARD ? FASST_INVERSE : FASST_FORWARD, values, NULL);
}
