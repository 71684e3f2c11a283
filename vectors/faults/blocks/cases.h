/* The cases of a standard's selection rule that need a block of their own. */
#ifndef FASST_VECTORS_FAULTS_BLOCKS_CASES_H
#define FASST_VECTORS_FAULTS_BLOCKS_CASES_H

#include "model/standards/standard.h"

/* Visits every size with every mode and primary transform. With other parameters too, such as sub-partitions
 * or angle offsets, it visits the blocks on either side of a change in the set or the transposition. `index`
 * and `set` are 0. It stops, and returns false, when the visitor does. */
bool fasst_visit_cases(const fasst_standard *standard,
                       bool (*visit)(void *user, const fasst_block_params *block), void *user);

/* Gives the block the `choice`th pair of set and index that the kernel set has for it. False past the last.
 */
bool fasst_choose_kernel(const fasst_kernel_set *kernels, int choice, fasst_block_params *block,
                         fasst_selection *selection);

/* The same for all blocks of one case. */
uint32_t fasst_case_key(const fasst_standard *standard, fasst_block_params block);

#endif
