/* A seeded local search over a kernel's inputs. */
#ifndef FASST_REF_PRECISION_CLIMB_H
#define FASST_REF_PRECISION_CLIMB_H

#include "inputs.h"

typedef double (*fasst_input_score)(const void *user, const int32_t *in);

/* Changes `in` to the input of highest score that `trials` small moves find, and returns that score. An input
 * that comes from a residual stays as it is, since a move could leave the range. */
double fasst_climb(const fasst_inputs *inputs, fasst_input_score score, const void *user, int64_t trials,
                   uint64_t seed, int32_t *in);

#endif
