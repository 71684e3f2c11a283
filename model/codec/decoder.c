#include "decoder.h"

#include "stream_bank.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

static fasst_status start_decoder(fasst_decoder *decoder, const void *bytes, size_t size,
                                  const fasst_kernel_set *kernels, fasst_error *error) {
    const fasst_stream_header *header = &decoder->stream.header;
    FASST_TRY(fasst_stream_parse(bytes, size, &decoder->stream, error));
    FASST_TRY(fasst_stream_find_bank(&decoder->stream, kernels, &decoder->kernels, error));
    FASST_TRY_AT(fasst_coder_init(&decoder->coder, &header->format, decoder->kernels, &header->settings,
                                  header->has_cascade, error),
                 error, "header");
    return FASST_OK;
}

fasst_status fasst_decoder_start(const void *bytes, size_t size, const fasst_kernel_set *kernels,
                                 fasst_decoder **decoder, fasst_error *error) {
    *decoder = calloc(1, sizeof **decoder);
    const fasst_status status =
        *decoder ? start_decoder(*decoder, bytes, size, kernels, error) : FASST_FAIL_MEMORY(error);
    if (status != FASST_OK) {
        fasst_decoder_close(*decoder);
        *decoder = NULL;
    }
    return status;
}

void fasst_decoder_close(fasst_decoder *decoder) {
    if (!decoder)
        return;
    fasst_coder_release(&decoder->coder);
    fasst_kernel_set_free(decoder->kernels);
    free(decoder->frozen_bank);
    free(decoder);
}

void fasst_decoder_set_inverse(fasst_decoder *decoder, fasst_inverse_callback inverse, void *user) {
    if (!decoder)
        return;
    decoder->coder.inverse = inverse;
    decoder->coder.inverse_user = user;
}

static fasst_status decode_frame(fasst_decoder *decoder, bool *matches, fasst_error *error) {
    const fasst_coded_frame frame = fasst_stream_next_frame(&decoder->stream);
    fasst_coder *coder = &decoder->coder;
    fasst_cabac_decoder bins;
    fasst_block block;
    fasst_coder_set_qp(coder, frame.qp);
    fasst_syntax_init(&decoder->syntax);
    fasst_cabac_decoder_start(&bins, frame.bins.next, frame.bins.left);
    fasst_walk_start(&block);
    do {
        fasst_block_read(&bins, &decoder->syntax, coder, &block);
        if (bins.damaged)
            return FASST_FAIL(error,
                              "plane %d, x %d, y %d: the stream is damaged: no encoder writes these bins",
                              block.plane, block.x, block.y);
        FASST_TRY(fasst_block_reconstruct(coder, &block, error));
    } while (fasst_walk_on(&coder->picture, &block));
    if (!fasst_cabac_decoder_at_end(&bins))
        return FASST_FAIL(error, "the stream is damaged: the bins go on after the last block");
    uint8_t md5[FASST_MD5_BYTES];
    fasst_digest_add(&decoder->digest, &coder->picture, md5);
    const bool is_same = memcmp(md5, frame.md5, sizeof md5) == 0;
    if (matches)
        *matches = is_same;
    return matches || is_same ? FASST_OK
                              : FASST_FAIL(error, "the picture does not have the MD5 that the stream holds");
}

fasst_status fasst_decoder_next(fasst_decoder *decoder, const fasst_picture **picture, bool *matches,
                                fasst_error *error) {
    FASST_REQUIRE(decoder && picture, error);
    fasst_coder *coder = &decoder->coder;
    *picture = NULL;
    if (decoder->has_failed)
        return FASST_FAIL(error, "decoding has stopped at an error in frame %d", coder->frame);
    if (coder->frame == decoder->stream.frame_count)
        return FASST_OK;
    decoder->has_failed = true;
    /* A callback may fail without a word. */
    fasst_error_set(error, "the inverse transform failed");
    FASST_TRY_AT(decode_frame(decoder, matches, error), error, "frame %d", coder->frame);
    decoder->has_failed = false;
    coder->frame++;
    *picture = &coder->picture;
    return FASST_OK;
}
