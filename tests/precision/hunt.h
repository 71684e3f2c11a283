/* A search for an input that breaks a proved figure. It builds its inputs from the range's own words, with
 * the codec's primary transform, and shares no code with the proofs. */
#ifndef FASST_TESTS_PRECISION_HUNT_H
#define FASST_TESTS_PRECISION_HUNT_H

#include "ref/precision/precision.h"

/* What was found, as a share of what was proved: above 1, a proof is wrong. */
typedef struct hunt_result {
    bool has_bound, has_range;
    double error, float_error; /* 0 without a bound */
    double width;              /* the most that a rotation's value filled of its proved bits */
} hunt_result;

/* Proves the kernel for `proved`, and then searches the inputs of `searched`. False if the proof failed. */
bool hunt(const fasst_kernel_set *kernels, const fasst_config *settings, fasst_direction direction,
          const fasst_input_range *proved, const fasst_input_range *searched, int trials,
          hunt_result *result);

/* The seed decides settings, direction and range, and a small kernel unless `shipped` has them. */
bool hunt_seeded_design(uint64_t seed, const fasst_kernel_set *shipped, int trials, hunt_result *result);

#endif
