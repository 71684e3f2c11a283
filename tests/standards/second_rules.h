/* VVC's and AV2's rules once more, slowly and in other words than model/standards has them. */
#ifndef FASST_TESTS_STANDARDS_SECOND_RULES_H
#define FASST_TESTS_STANDARDS_SECOND_RULES_H

#include "model/core/kernel_set.h"

/* In place, on a block of up to 64x64 at a stride of 64. Only the matrices come from `kernels`. Returns
 * whether a value was clamped. */
bool second_transform(const fasst_kernel_set *kernels, bool is_vvc, bool is_inverse,
                      const fasst_block_params *block, int data_bits, int32_t at[64][64]);

/* Whether the inverse reads the coefficient. */
bool second_is_coded(bool is_vvc, const fasst_block_params *block, int x, int y);

#endif
