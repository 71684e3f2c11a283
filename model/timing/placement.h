/* List scheduling of one kernel on a folded datapath of a given shape. */
#ifndef FASST_TIMING_PLACEMENT_H
#define FASST_TIMING_PLACEMENT_H

#include "schedule.h"

/* Sets the kernel's period, and the cycle and rotator of its slots in both directions. The period is at
 * least `least_frame`. */
fasst_status fasst_place_kernel(fasst_kernel_schedule *kernel, const fasst_shape *shape, int stages,
                                int least_period, fasst_error *error);

/* No placement has a shorter period than this. */
int fasst_period_bound(const fasst_kernel_schedule *kernel, const fasst_shape *shape, int stages);

#endif
