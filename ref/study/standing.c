#include "standing.h"

#include <math.h>

static double along(double from, double to, double share) {
    return from + share * (to - from);
}

fasst_standing fasst_standing_of(const fasst_curve_point *points, int count, double baseline_bd_rate) {
    const double budget = FASST_CLAIMED_MULTIPLICATIONS;
    fasst_standing standing = {.match = NAN, .lead = NAN};
    for (int i = 0; i < count; i++) {
        const fasst_curve_point here = points[i], before = points[i > 0 ? i - 1 : 0];
        if (isnan(standing.match) && here.bd_rate <= baseline_bd_rate) {
            standing.match_is_first = i == 0;
            standing.match =
                along(before.multiplications, here.multiplications,
                      i == 0 ? 0 : (baseline_bd_rate - before.bd_rate) / (here.bd_rate - before.bd_rate));
        }
        if (here.multiplications <= budget) {
            standing.lead = fmax(standing.lead, baseline_bd_rate - here.bd_rate);
        } else if (before.multiplications <= budget) {
            const double share =
                (budget - before.multiplications) / (here.multiplications - before.multiplications);
            standing.lead =
                fmax(standing.lead, baseline_bd_rate - along(before.bd_rate, here.bd_rate, share));
        }
    }
    return standing;
}
