/* The largest gap between two linear functions of the input, when both are clamped to the ports. */
#ifndef FASST_REF_PRECISION_CLAMPED_GAP_H
#define FASST_REF_PRECISION_CLAMPED_GAP_H

#include "stages.h"

/* An upper bound on `side` (1 or -1) times clamp(the row's value) - clamp(exact . input), over all inputs.
 * `near` becomes an input that comes close to it but for the rounding errors. */
double fasst_clamped_gap(const fasst_plan *plan, const fasst_row *row, const double *exact, int side,
                         int32_t *near);

#endif
