/* A rotator is a 2 x 2 matrix plus rounding, and no register is larger than the length of them all. */
#include "safe_bits.h"

#include "config.h"
#include "rotator.h"

#include <math.h>

enum { PROBE_BITS = 31 };

/* How far rounding can move a pair. CORDIC is the worst: up to 24 iterations and a scaling each move it by
 * less than sqrt(2), and what follows them lengthens that by less than 1.2. */
static const double rounding_length = 48;

/* The matrix's largest singular value, from its answers to two large inputs. */
static double largest_gain(const fasst_config *settings, const fasst_constants *by) {
    const int64_t probe = fasst_power_of_two(PROBE_BITS);
    const fasst_pair first = fasst_rotate_unfitted(settings, (fasst_pair){probe, 0}, by);
    const fasst_pair second = fasst_rotate_unfitted(settings, (fasst_pair){0, probe}, by);
    const double a = (double)(first.x + second.y), b = (double)(first.y - second.x);
    const double c = (double)(first.x - second.y), d = (double)(first.y + second.x);
    return ((sqrt(a * a + b * b) + sqrt(c * c + d * d)) / 2 + 2 * rounding_length) / (double)probe;
}

int fasst_safe_bits(const fasst_plan *plan, fasst_direction direction) {
    const fasst_config *settings = &plan->settings;
    const double limit = ldexp(1, fasst_register_bits(settings) - 1) - 1;
    double gain = 1, noise = 0;
    for (int i = 0; i < plan->step_count && noise < limit; i++) {
        const double step_gain = fmax(1, largest_gain(settings, &plan->pass[direction].steps[i].by));
        gain *= step_gain;
        noise = noise * step_gain + rounding_length;
    }
    int bits = settings->data_bits;
    while (bits > 0 && gain * ldexp(sqrt(plan->size), bits - 1 + settings->frac_bits) + noise >= limit)
        bits--;
    return bits;
}
