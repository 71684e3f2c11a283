#include "stream_mix.h"

#include "model/codec/decoder.h"
#include "support/files/path.h"

#include <stdlib.h>

static fasst_status note_block(void *user, const fasst_block *block, const fasst_block_trace *trace,
                               fasst_error *error) {
    (void)block;
    fasst_stream_mix *mix = user;
    if (trace->kernel == FASST_NO_KERNEL)
        return FASST_OK;
    if (mix->count == mix->room) {
        fasst_passage *grown = realloc(mix->blocks, (2 * mix->room + 4096) * sizeof *grown);
        if (!grown)
            return FASST_FAIL_MEMORY(error);
        mix->blocks = grown;
        mix->room = 2 * mix->room + 4096;
    }
    mix->blocks[mix->count++] = (fasst_passage){.kernel = trace->kernel, .direction = FASST_INVERSE};
    return FASST_OK;
}

static fasst_status decode(fasst_stream_mix *mix, size_t size, const fasst_kernel_set *kernels,
                           fasst_error *error) {
    FASST_TRY(fasst_decoder_start(mix->bytes, size, kernels, &mix->decoder, error));
    mix->kernels = mix->decoder->kernels;
    mix->settings = &mix->decoder->stream.header.settings;
    mix->decoder->coder.observer = (fasst_block_observer){note_block, mix};
    for (const fasst_picture *picture = NULL;; mix->frames++) {
        FASST_TRY(fasst_decoder_next(mix->decoder, &picture, NULL, error));
        if (!picture)
            return FASST_OK;
        mix->width = picture->width;
        mix->height = picture->height;
        mix->samples += (double)picture->width * picture->height;
    }
}

fasst_status fasst_stream_mix_load(const char *path, const fasst_kernel_set *kernels, fasst_stream_mix *mix,
                                   fasst_error *error) {
    size_t size = 0;
    *mix = (fasst_stream_mix){0};
    FASST_TRY(fasst_read_file(path, FASST_MAX_STREAM_BYTES, &mix->bytes, &size, error));
    FASST_TRY_AT(decode(mix, size, kernels, error), error, "%s", path);
    return mix->count ? FASST_OK : FASST_FAIL(error, "%s: no block of this stream uses the cascade", path);
}

fasst_status fasst_stream_mix_of_traffic(const fasst_traffic_request *request, fasst_stream_mix *mix,
                                         fasst_error *error) {
    fasst_blocks blocks = {.size = request->kernels->size};
    *mix = (fasst_stream_mix){0};
    fasst_status status = fasst_traffic_load(request, &blocks, &mix->traffic, error);
    if (status == FASST_OK) {
        mix->blocks = calloc(blocks.count, sizeof *mix->blocks);
        status = mix->blocks ? FASST_OK : FASST_FAIL_MEMORY(error);
    }
    for (; status == FASST_OK && mix->count < blocks.count; mix->count++)
        mix->blocks[mix->count] =
            (fasst_passage){.kernel = fasst_control_kernel(blocks.control[mix->count]),
                            .direction = fasst_control_direction(blocks.control[mix->count])};
    mix->samples = (double)mix->traffic.samples;
    fasst_blocks_release(&blocks);
    return status;
}

void fasst_stream_mix_release(fasst_stream_mix *mix) {
    fasst_decoder_close(mix->decoder);
    free(mix->bytes);
    free(mix->blocks);
    *mix = (fasst_stream_mix){0};
}
