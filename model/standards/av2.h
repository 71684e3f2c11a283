/* The steps of AV2's rule that come before a block has its set. */
#ifndef FASST_STANDARDS_AV2_H
#define FASST_STANDARDS_AV2_H

#include "model/core/rule.h"

/* The mode after the wide-angle step, for a block whose parameters are in range. */
int fasst_av2_mapped_mode(const fasst_block_params *block);

/* Replaces the stream's symbol in `set` by the set that it stands for. */
fasst_status fasst_av2_resolve_symbol(fasst_block_params *block, fasst_error *error);

#endif
