#include "input_file.h"
#include "model/codec/decoder.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { FIRST_CHUNK = 9, MOST_SAMPLES = 1 << 15 };

/* Without this, nearly every mutation would stop at a chunk's checksum. */
static void mend_checksums(uint8_t *bytes, size_t size) {
    fasst_bytes from = {bytes, size, false};
    fasst_take_bytes(&from, FIRST_CHUNK);
    while (!from.overrun) {
        const size_t start = size - from.left;
        fasst_take(&from, 1);
        fasst_take_bytes(&from, (size_t)fasst_take(&from, 4));
        const size_t end = size - from.left;
        fasst_take(&from, 4);
        if (!from.overrun)
            fasst_put(bytes + end, 4, XXH32(bytes + start, end - start, 0));
    }
}

/* A few bytes can rightly describe a huge flat picture, which would only cost time. */
static fasst_status stop_when_long(void *user, const fasst_block *block, const fasst_block_trace *trace,
                                   fasst_error *error) {
    (void)trace;
    (void)error;
    int *samples = user;
    *samples += block->size * block->size;
    return *samples > MOST_SAMPLES ? FASST_INVALID : FASST_OK;
}

static void decode(const uint8_t *bytes, size_t size) {
    fasst_stream stream;
    fasst_error error;
    fasst_decoder *decoder = NULL;
    /* Looking among the built-in banks reads nothing but the checksum, and is slow. */
    if (fasst_stream_parse(bytes, size, &stream, &error) != FASST_OK || !stream.header.holds_bank ||
        fasst_decoder_start(bytes, size, NULL, &decoder, &error) != FASST_OK)
        return;
    int samples = 0;
    bool matches = false;
    const fasst_picture *picture = NULL;
    decoder->coder.observer = (fasst_block_observer){stop_when_long, &samples};
    while (fasst_decoder_next(decoder, &picture, &matches, &error) == FASST_OK && picture)
        continue;
    fasst_decoder_close(decoder);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    uint8_t *mended = malloc(size);
    if (!mended)
        return 0;
    memcpy(mended, data, size);
    mend_checksums(mended, size);
    decode(mended, size);
    free(mended);
    return 0;
}
