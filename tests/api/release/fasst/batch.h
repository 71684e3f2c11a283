/* Many blocks through one plan, bit for bit as fasst_apply gives them. */
#ifndef FASST_BATCH_H
#define FASST_BATCH_H

#include <fasst/cascade.h>
#include <stddef.h>

FASST_BEGIN_DECLS

/* `count` blocks lie one after another in `in` and `out`, which may be the same array. `overflow`
 * takes a 0 or 1 for each block, and may be NULL. FASST_INVALID means that a word was outside
 * data_bits; the outputs are then unspecified. */
FASST_API fasst_status fasst_apply_batch(const fasst_plan *plan, fasst_direction direction, size_t count,
                                         const int32_t *in, int32_t *out, uint8_t *overflow);

FASST_END_DECLS

#endif
