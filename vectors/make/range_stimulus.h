/* Input blocks that stay inside a stated range: by turns, one that drives a register as far as the range lets
 * it, and a seeded one. A block depends on its number alone. */
#ifndef FASST_VECTORS_MAKE_RANGE_STIMULUS_H
#define FASST_VECTORS_MAKE_RANGE_STIMULUS_H

#include "model/core/blocks.h"
#include "ref/precision/range.h"

typedef struct fasst_range_stimulus fasst_range_stimulus;

/* `directions` has bit `direction` set for each. Free the stimulus after a failure too. */
fasst_status fasst_range_stimulus_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                         const fasst_input_range *range, unsigned directions, uint64_t seed,
                                         fasst_range_stimulus **stimulus, fasst_error *error);
void fasst_range_stimulus_free(fasst_range_stimulus *stimulus);

/* Enough for both extremes of every rotation's registers, unless the set is large. */
int64_t fasst_range_stimulus_blocks(const fasst_range_stimulus *stimulus);

/* Fills the controls and inputs of `blocks`, which start at number `first`. */
void fasst_range_stimulus_fill(const fasst_range_stimulus *stimulus, int64_t first,
                               const fasst_blocks *blocks);

#endif
