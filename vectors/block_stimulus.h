/* Stimuli for kernels under a standard's rule. */
#ifndef FASST_VECTORS_BLOCK_STIMULUS_H
#define FASST_VECTORS_BLOCK_STIMULUS_H

#include "model/core/blocks.h"
#include "model/standards/standard.h"

/* Draws parameters that a stream can hold and that select the control's kernel, and turns its input vector in
 * `words` into that block's top-left 8x8. A forward block also gets coefficients that must be zeroed. */
void fasst_place_in_block(const fasst_plan_set *plans, uint16_t control, uint64_t seed, uint64_t number,
                          fasst_block_params *params, int32_t *words);

/* From the diagonal scan of an 8x8 block, as long as the set's size, to the kernel's primary scan. */
void fasst_rescan_for_standard(const fasst_kernel_set *kernels, int kernel, int32_t *words);

#endif
