#include "directed.h"

#include "engines.h"
#include "vectors/faults/blocks/tally.h"

static fasst_status direct_whole_blocks(const fasst_directed_request *request, const fasst_blocks *vectors,
                                        fasst_blocks *blocks, fasst_score *score, fasst_error *error) {
    fasst_block_tally *tally;
    FASST_TRY(fasst_block_tally_create(request->kernels, request->settings, &tally, error));
    fasst_status status =
        fasst_direct_whole_blocks(tally, vectors, request->directions, request->seed, blocks, error);
    if (status == FASST_OK && score) {
        score->blocks = (int64_t)blocks->count;
        score->options.with_random = false;
        status = fasst_block_tally_count(tally, score, error);
    }
    fasst_block_tally_free(tally);
    return status;
}

fasst_status fasst_directed_blocks(const fasst_directed_request *request, fasst_blocks *blocks,
                                   fasst_score *score, fasst_error *error) {
    const fasst_fault_engine *engine;
    FASST_TRY(fasst_fault_engine_of(request->kernels, &engine, error));
    if (!blocks->are_whole)
        return engine->direct(request, blocks, score, error);
    fasst_blocks vectors = {.size = request->kernels->size};
    fasst_status status = engine->direct(request, &vectors, score, error);
    if (status == FASST_OK)
        status = direct_whole_blocks(request, &vectors, blocks, score, error);
    fasst_blocks_release(&vectors);
    return status;
}
