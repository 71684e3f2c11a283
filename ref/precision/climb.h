/* A seeded local search over the inputs of a cascade. */
#ifndef FASST_REF_PRECISION_CLIMB_H
#define FASST_REF_PRECISION_CLIMB_H

#include "model/core/plan.h"

typedef double (*fasst_input_score)(const void *user, const int32_t *in);

/* Changes `in` to the input of highest score that `trials` small moves find, and returns that score. */
double fasst_climb(const fasst_plan *plan, fasst_input_score score, const void *user, int64_t trials,
                   uint64_t seed, int32_t *in);

/* The corner of the inputs where `side` (1 or -1) times the weighted sum is largest. */
void fasst_corner_input(const fasst_plan *plan, const double *weights, int side, int32_t *in);

#endif
