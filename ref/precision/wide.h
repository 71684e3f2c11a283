/* The integer cascade with registers and ports that do not overflow. */
#ifndef FASST_REF_PRECISION_WIDE_H
#define FASST_REF_PRECISION_WIDE_H

#include "model/core/plan.h"

/* Far beyond the widest register, and narrow enough for a rotator's products. Constants of two or three
 * bits can make a long cascade grow without end, and values then stop here. */
enum { FASST_WIDE_BITS = 42 };

/* `peaks` may be NULL. Otherwise peaks[k] becomes the most that a register has needed after k rotations, as
 * a multiple of full scale: a register with G guard bits has overflowed if that is above 2^G. The last of
 * them is returned. */
double fasst_apply_wide(const fasst_plan *plan, fasst_direction direction, const int32_t *in, int64_t *out,
                        double *peaks);

/* Inverse after forward, or forward after inverse: what `direction` gave goes back the other way. */
void fasst_return_wide(const fasst_plan *plan, fasst_direction direction, int64_t *values);

#endif
