/* The designs that a search has tried, so that nothing is measured twice. After a failure, every design is
 * impossible and misses its limits, and the search ends by itself. */
#ifndef FASST_REF_SWEEP_TRIALS_H
#define FASST_REF_SWEEP_TRIALS_H

#include "point.h"

typedef struct fasst_trials {
    const fasst_workload *parts; /* that share no block */
    int searched_parts;          /* a design must meet the limits on so many of them */
    fasst_limits limits;
    const fasst_progress *progress;
    fasst_status status;
    fasst_error *error;
    struct fasst_trial *arithmetics;
    fasst_sweep_point *costs;
    int arithmetic_count, cost_count;
} fasst_trials;

void fasst_trials_release(fasst_trials *trials);

/* The area is infinite if the design is impossible. */
fasst_sweep_point fasst_try_cost(fasst_trials *trials, const fasst_config *settings);

/* Whether the arithmetic is within its limits. It stops at the first miss, and takes the guard bits on trust.
 */
bool fasst_try_arithmetic(fasst_trials *trials, const fasst_config *settings);

/* The guard bits that the arithmetic is proved to need, whatever it has. */
int fasst_try_guard_bits(fasst_trials *trials, const fasst_config *settings);

/* Every figure, with its proofs, on one part; or with FASST_SEARCHED_PARTS on the first, unless another part
 * that was searched misses a limit by more. */
enum { FASST_SEARCHED_PARTS = -1 };
fasst_sweep_point fasst_try_whole(fasst_trials *trials, const fasst_config *settings, int part);

#endif
