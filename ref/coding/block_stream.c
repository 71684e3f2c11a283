#include "block_stream.h"

#include "support/base/fail.h"

#include <xxhash.h>

static bool has_flags(const fasst_block_syntax *syntax, const fasst_coded_block *block) {
    return block->length > 0 || syntax->flags_when_empty;
}

static uint64_t digest_with(uint64_t digest, const fasst_block_syntax *syntax,
                            const fasst_coded_block *block) {
    const int flags = has_flags(syntax, block) ? 2 * block->primary + block->secondary : 0;
    return XXH64(block->levels, (size_t)block->length * sizeof *block->levels, digest + (uint64_t)flags);
}

void fasst_block_stream_start(fasst_block_stream *stream, const fasst_block_syntax *syntax) {
    *stream = (fasst_block_stream){.syntax = *syntax};
    fasst_level_model_init(&stream->model);
    fasst_cabac_encoder_start(&stream->encoder);
}

void fasst_block_stream_write(fasst_block_stream *stream, const fasst_coded_block *block) {
    fasst_levels_write(&stream->encoder, &stream->model, block->levels, block->length);
    if (has_flags(&stream->syntax, block)) {
        fasst_cabac_put_bits(&stream->encoder, (uint32_t)block->primary, 1);
        if (stream->syntax.has_secondary[block->primary])
            fasst_cabac_put_bits(&stream->encoder, block->secondary, 1);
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
    fasst_coded_block block = {0};
    uint64_t digest = 0;
    for (size_t i = 0; i < stream->blocks; i++) {
        block.length = fasst_levels_read(&decoder, &model, syntax->area, block.levels);
        if (has_flags(syntax, &block)) {
            block.primary = (int)fasst_cabac_get_bits(&decoder, 1);
            block.secondary = syntax->has_secondary[block.primary] && fasst_cabac_get_bits(&decoder, 1);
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
