/* An unrolled datapath whose rotators are each only as wide as their values are proved to get. */
#ifndef FASST_REF_PRECISION_NARROW_H
#define FASST_REF_PRECISION_NARROW_H

#include "model/timing/unrolled.h"
#include "range.h"

/* For every input in the range, no output bit or flag changes. It refuses other architectures. */
fasst_status fasst_narrow_design(fasst_schedule *schedule, const fasst_kernel_set *kernels,
                                 const fasst_input_range *range, fasst_error *error);

#endif
