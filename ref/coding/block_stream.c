#include "block_stream.h"

#include "support/base/fail.h"

#include <xxhash.h>

static bool has_flags(const fasst_block_syntax *syntax, const fasst_coded_block *block) {
    return block->length > 0 || syntax->flags_when_empty;
}

static uint64_t digest_with(uint64_t digest, const fasst_block_syntax *syntax,
                            const fasst_coded_block *block) {
    const int flags =
        has_flags(syntax, block) ? 4 * block->choice + 2 * block->primary + block->secondary : 0;
    return XXH64(block->levels, (size_t)block->length * sizeof *block->levels, digest + (uint64_t)flags);
}

/* A choice is a path down a binary tree with a context at each node. */
static int leaves(const fasst_block_syntax *syntax, int primary) {
    int count = 1;
    while (count < syntax->choices[primary])
        count *= 2;
    return count;
}

static void start_trees(fasst_context trees[FASST_PRIMARIES][FASST_CHOICE_NODES]) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        for (int node = 0; node < FASST_CHOICE_NODES; node++)
            trees[primary][node] = (fasst_context){FASST_EVEN_ODDS, 0};
}

void fasst_block_stream_start(fasst_block_stream *stream, const fasst_block_syntax *syntax) {
    *stream = (fasst_block_stream){.syntax = *syntax};
    fasst_level_model_init(&stream->model);
    start_trees(stream->choice_tree);
    fasst_cabac_encoder_start(&stream->encoder);
}

int fasst_choice_rate(const fasst_block_stream *stream, int primary, int choice) {
    int rate = 0;
    for (int node = leaves(&stream->syntax, primary) + choice; node > 1; node /= 2)
        rate += fasst_bin_cost(&stream->choice_tree[primary][node / 2], node & 1);
    return rate;
}

static void write_choice(fasst_block_stream *stream, int primary, int choice) {
    for (int bit = leaves(&stream->syntax, primary) / 2, node = 1; bit > 0; bit /= 2) {
        fasst_cabac_put(&stream->encoder, &stream->choice_tree[primary][node], choice & bit);
        node = 2 * node + ((choice & bit) != 0);
    }
}

static int read_choice(fasst_cabac_decoder *decoder, fasst_context *tree, int leaf_count) {
    int node = 1;
    while (node < leaf_count)
        node = 2 * node + fasst_cabac_get(decoder, &tree[node]);
    return node - leaf_count;
}

void fasst_block_stream_write(fasst_block_stream *stream, const fasst_coded_block *block) {
    fasst_levels_write(&stream->encoder, &stream->model, block->levels, block->length);
    if (has_flags(&stream->syntax, block)) {
        fasst_cabac_put_bits(&stream->encoder, (uint32_t)block->primary, 1);
        if (stream->syntax.choices[block->primary] > 0)
            fasst_cabac_put_bits(&stream->encoder, block->secondary, 1);
        if (block->secondary)
            write_choice(stream, block->primary, block->choice);
    }
    stream->digest = digest_with(stream->digest, &stream->syntax, block);
    stream->blocks++;
}

static bool reads_back(const fasst_block_stream *stream) {
    const fasst_block_syntax *syntax = &stream->syntax;
    fasst_cabac_decoder decoder;
    fasst_cabac_decoder_start(&decoder, stream->encoder.bytes, stream->encoder.size);
    fasst_level_model model;
    fasst_level_model_init(&model);
    fasst_context trees[FASST_PRIMARIES][FASST_CHOICE_NODES];
    start_trees(trees);
    fasst_coded_block block = {0};
    uint64_t digest = 0;
    for (size_t i = 0; i < stream->blocks; i++) {
        block.length = fasst_levels_read(&decoder, &model, syntax->area, block.levels);
        if (has_flags(syntax, &block)) {
            block.primary = (int)fasst_cabac_get_bits(&decoder, 1);
            block.secondary = syntax->choices[block.primary] > 0 && fasst_cabac_get_bits(&decoder, 1);
            block.choice = block.secondary
                               ? read_choice(&decoder, trees[block.primary], leaves(syntax, block.primary))
                               : 0;
        }
        digest = digest_with(digest, syntax, &block);
    }
    return digest == stream->digest && fasst_cabac_decoder_at_end(&decoder);
}

fasst_status fasst_block_stream_finish(fasst_block_stream *stream, int64_t *bytes, fasst_error *error) {
    FASST_TRY(fasst_cabac_encoder_finish(&stream->encoder, error));
    if (!reads_back(stream))
        return FASST_FAIL(error, "a stream does not decode to what was written; please report this");
    *bytes = (int64_t)stream->encoder.size;
    return FASST_OK;
}

void fasst_block_stream_release(fasst_block_stream *stream) {
    fasst_cabac_encoder_free(&stream->encoder);
}
