/* The faults of whole blocks, whatever the engine: which of them some blocks detect, and blocks that detect
 * them all. */
#ifndef FASST_VECTORS_FAULTS_BLOCKS_TALLY_H
#define FASST_VECTORS_FAULTS_BLOCKS_TALLY_H

#include "model/core/blocks.h"
#include "vectors/faults/score/score.h"

typedef struct fasst_block_tally fasst_block_tally;

/* The kernels must be under a standard's rule. `tally` is NULL after a failure. */
fasst_status fasst_block_tally_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                      fasst_block_tally **tally, fasst_error *error);
void fasst_block_tally_free(fasst_block_tally *tally);

/* Valid whole blocks. Their kernels' input vectors are appended to `vectors`, for the engine's own score. */
fasst_status fasst_block_tally_add(fasst_block_tally *tally, const fasst_blocks *blocks,
                                   fasst_blocks *vectors, fasst_error *error);

/* Appends the vectors to `blocks`, each in a block that selects its kernel, and then dense blocks for its own
 * faults. */
fasst_status fasst_direct_whole_blocks(fasst_block_tally *tally, const fasst_blocks *vectors,
                                       unsigned directions, uint64_t seed, fasst_blocks *blocks,
                                       fasst_error *error);

/* Adds its faults, in the score's directions, to the engine's. */
fasst_status fasst_block_tally_count(const fasst_block_tally *tally, fasst_score *score, fasst_error *error);

#endif
