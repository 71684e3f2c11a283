/* The price of a design, without witnesses or searches: whether it can overflow, and its error bound. */
#ifndef FASST_REF_PRECISION_GUARANTEE_H
#define FASST_REF_PRECISION_GUARANTEE_H

#include "bound.h"

/* What to find. Overflow is always judged, in the directions of the design and of the bounds. */
enum {
    FASST_FORWARD_BOUND = 1 << FASST_FORWARD,
    FASST_INVERSE_BOUND = 1 << FASST_INVERSE,
    FASST_BOTH_BOUNDS = FASST_FORWARD_BOUND | FASST_INVERSE_BOUND,
    FASST_NEEDED_GUARD_BITS = 4, /* go on past those that are set */
    FASST_UNPROVED = 8           /* for a search: take the guard bits on trust, and skip the second check */
};

typedef struct fasst_guarantee {
    bool may_overflow; /* a register */
    int guard_bits;    /* proved to be enough, or FASST_TOO_MANY_GUARD_BITS */
    double bound[2];   /* by direction, as in fasst_worst_case; NaN if it was not asked for */
} fasst_guarantee;

/* Over the whole set. `range` may be NULL. Kernels run in parallel. */
fasst_status fasst_find_guarantee(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  const fasst_input_range *range, unsigned wanted, fasst_guarantee *guarantee,
                                  fasst_error *error);

/* bits[j] becomes the register width that the kernel's rotation j is proved to need for its inputs and
 * outputs, or 0 if that is more than `most_guard_bits` allow. */
fasst_status fasst_rotation_bits(const fasst_stages *stages, int most_guard_bits, uint8_t *bits,
                                 fasst_error *error);

#endif
