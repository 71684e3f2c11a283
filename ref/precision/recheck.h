/* The guard-bit and error-bound arguments once more, in 128-bit integers that are rounded outward. */
#ifndef FASST_REF_PRECISION_RECHECK_H
#define FASST_REF_PRECISION_RECHECK_H

#include "stages.h"

/* Growth is the most that a register has to hold, as a multiple of full scale. `growth` becomes a bound on
 * it, and unless NULL, of_step[k] one on the two inputs and outputs of step k. Once it passes `most`, which
 * is at most 256, the work stops, and it and the later steps' are infinite. */
fasst_status fasst_recheck_growth(const fasst_stages *stages, double most, double *growth, double *of_step,
                                  fasst_error *error);

/* A claimed bound on the error, with the mixture that shows it for each output and side. */
typedef struct fasst_certificate {
    fasst_angles angles;
    double bound;
    double shares[FASST_MAX_SIZE][2]; /* as from fasst_clamped_gap; the negative side comes first */
} fasst_certificate;

/* Fails unless the bound holds, and no output can wrap. The caller has shown that no register overflows. */
fasst_status fasst_recheck_bound(const fasst_stages *stages, const fasst_certificate *claim,
                                 fasst_error *error);

#endif
