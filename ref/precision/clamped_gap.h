/* The largest gap between two linear functions of the input, when both are clamped to the ports. */
#ifndef FASST_REF_PRECISION_CLAMPED_GAP_H
#define FASST_REF_PRECISION_CLAMPED_GAP_H

#include "stages.h"

enum { FASST_SHARE_BITS = 40 };

typedef struct fasst_gap {
    double bound;
    double share; /* of the top in the mixture that gave it, or minus the bottom's; in 2^-FASST_SHARE_BITS */
    int32_t near[FASST_MAX_SIZE]; /* an input that comes close to the bound but for the rounding errors */
} fasst_gap;

/* An upper bound on `side` (1 or -1) times clamp(the row's value) - clamp(exact . input), over the inputs.
 * It is not tightened below `enough`. */
void fasst_clamped_gap(const fasst_inputs *inputs, const fasst_row *row, const double *exact, int side,
                       double enough, fasst_gap *found);

#endif
