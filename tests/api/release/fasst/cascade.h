/* The bit-exact integer cascade. docs/arithmetic.md defines every bit. */
#ifndef FASST_CASCADE_H
#define FASST_CASCADE_H

#include <fasst/kernel.h>
#include <fasst/settings.h>
#include <stdbool.h>
#include <stdint.h>

FASST_BEGIN_DECLS

/* A kernel's angle codes and constants for one set of settings. It keeps no pointer to either, and
 * never changes, so any number of threads may share it. */
typedef struct fasst_plan fasst_plan;

FASST_API fasst_status fasst_plan_create(const fasst_kernel *kernel, const fasst_settings *settings,
                                         fasst_plan **plan, fasst_error *error);
FASST_API void fasst_plan_free(fasst_plan *plan);
FASST_API int fasst_plan_size(const fasst_plan *plan);
FASST_API int fasst_plan_rotation_count(const fasst_plan *plan);

/* The functions below allocate nothing. They return FASST_INVALID, and write nothing, if a value or
 * an index is out of range. `overflow` may be NULL. */

/* One block of words within data_bits. `out` may be `in`. */
FASST_API fasst_status fasst_apply(const fasst_plan *plan, fasst_direction direction, const int32_t *in,
                                   int32_t *out, bool *overflow);

/* The registers after the first `steps` rotations in running order; 0 gives them as loaded. The
 * inverse runs the kernel's rotations last to first. */
FASST_API fasst_status fasst_apply_steps(const fasst_plan *plan, fasst_direction direction, const int32_t *in,
                                         int steps, int32_t *registers, bool *overflow);

/* One rotation, counted in the kernel's order, on the values of its registers m and n. */
FASST_API fasst_status fasst_apply_rotation(const fasst_plan *plan, fasst_direction direction, int rotation,
                                            int32_t pair[2], bool *overflow);

FASST_END_DECLS

#endif
