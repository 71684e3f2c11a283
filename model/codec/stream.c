#include "stream.h"

#include "quantiser.h"
#include "stream_bank.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

/* Line endings and a DOS end of file, so that a copy in text mode shows at once. */
static const uint8_t signature[8] = {'F', 'a', 'S', 'S', 'T', '\r', '\n', 0x1a};

enum { HEADER_CHUNK = 'H', BANK_CHUNK = 'B', FRAME_CHUNK = 'F', END_CHUNK = 'E' };
enum { CHUNK_START_BYTES = 5, CHECK_BYTES = 4, HEADER_BYTES = 36, FRAME_START_BYTES = 5 + FASST_MD5_BYTES };
enum { HAS_CASCADE = 1, HOLDS_BANK = 2, FULL_RANGE = 4, ALL_FLAGS = 7 };

/* The format's own list, which stays as it is when the table of settings grows. */
static const size_t setting_offsets[] = {
    offsetof(fasst_config, rotator),           offsetof(fasst_config, data_bits),
    offsetof(fasst_config, guard_bits),        offsetof(fasst_config, frac_bits),
    offsetof(fasst_config, angle_bits),        offsetof(fasst_config, coef_bits),
    offsetof(fasst_config, cordic_iterations), offsetof(fasst_config, rounding),
    offsetof(fasst_config, overflow)};
enum { SETTING_COUNT = sizeof setting_offsets / sizeof *setting_offsets };

static int *setting_at(fasst_config *settings, int index) {
    return (int *)((char *)settings + setting_offsets[index]);
}

/* The payload is `fields` and then `rest`. */
static fasst_status write_chunk(fasst_stream_writer *writer, int type, const uint8_t *fields, size_t size,
                                fasst_bytes rest, fasst_error *error) {
    writer->bytes += (int64_t)(CHUNK_START_BYTES + size + rest.left + CHECK_BYTES);
    if (writer->bytes > FASST_MAX_STREAM_BYTES)
        return FASST_FAIL(error, "the stream would pass the limit of %d bytes", FASST_MAX_STREAM_BYTES);
    if (!writer->file)
        return FASST_OK;
    uint8_t start[CHUNK_START_BYTES], check[CHECK_BYTES];
    fasst_put(fasst_put_int(start, 1, type), 4, size + rest.left);
    const fasst_bytes parts[] = {{start, sizeof start, false}, {fields, size, false}, rest};
    XXH32_state_t state;
    XXH32_reset(&state, 0);
    for (size_t i = 0; i < sizeof parts / sizeof *parts && parts[i].left > 0; i++) {
        XXH32_update(&state, parts[i].next, parts[i].left);
        fwrite(parts[i].next, 1, parts[i].left, writer->file);
    }
    fasst_put(check, sizeof check, XXH32_digest(&state));
    fwrite(check, 1, sizeof check, writer->file);
    return FASST_OK;
}

fasst_status fasst_stream_write_start(fasst_stream_writer *writer, const fasst_stream_header *header,
                                      const fasst_kernel_set *kernels, fasst_error *error) {
    if (writer->file) {
        fwrite(signature, 1, sizeof signature, writer->file);
        fputc(FASST_STREAM_VERSION, writer->file);
    }
    writer->bytes = sizeof signature + 1;
    uint8_t fields[HEADER_BYTES], *to = fields;
    to = fasst_put_int(to, 4, header->format.width);
    to = fasst_put_int(to, 4, header->format.height);
    to = fasst_put_int(to, 1, header->format.bit_depth);
    to = fasst_put_int(to, 1, header->format.plane_count);
    to = fasst_put_int(to, 1,
                       header->has_cascade * HAS_CASCADE + header->holds_bank * HOLDS_BANK +
                           header->display.full_range * FULL_RANGE);
    to = fasst_put(to, 4, header->display.rate_numerator);
    to = fasst_put(to, 4, header->display.rate_denominator);
    fasst_config settings = header->settings;
    for (int i = 0; i < SETTING_COUNT; i++)
        to = fasst_put_int(to, 1, *setting_at(&settings, i));
    fasst_put(to, 8, header->bank_checksum);
    FASST_TRY(write_chunk(writer, HEADER_CHUNK, fields, sizeof fields, (fasst_bytes){0}, error));
    if (!header->holds_bank)
        return FASST_OK;
    uint8_t *packed = NULL;
    size_t size = 0;
    FASST_TRY(fasst_kernel_set_pack(kernels, settings.angle_bits, &packed, &size, error));
    const fasst_status status = write_chunk(writer, BANK_CHUNK, packed, size, (fasst_bytes){0}, error);
    free(packed);
    writer->bank_bytes = (int64_t)(CHUNK_START_BYTES + size + CHECK_BYTES);
    return status;
}

fasst_status fasst_stream_write_frame(fasst_stream_writer *writer, const fasst_coded_frame *frame,
                                      fasst_error *error) {
    uint8_t fields[FRAME_START_BYTES];
    memcpy(fasst_put_int(fasst_put_int(fields, 4, writer->frames++), 1, frame->qp), frame->md5,
           sizeof frame->md5);
    return write_chunk(writer, FRAME_CHUNK, fields, sizeof fields, frame->bins, error);
}

fasst_status fasst_stream_write_end(fasst_stream_writer *writer, fasst_error *error) {
    uint8_t fields[4];
    fasst_put_int(fields, sizeof fields, writer->frames);
    return write_chunk(writer, END_CHUNK, fields, sizeof fields, (fasst_bytes){0}, error);
}

static fasst_status take_chunk(fasst_bytes *from, int type, fasst_bytes *payload, fasst_error *error) {
    const uint8_t *start = from->next;
    const int found = fasst_take_int(from, 1);
    *payload = fasst_take_bytes(from, (size_t)fasst_take(from, 4));
    const uint64_t check = fasst_take(from, CHECK_BYTES);
    if (from->overrun)
        return FASST_FAIL(error, "the stream is cut short, or a chunk's length is damaged");
    if (check != XXH32(start, CHUNK_START_BYTES + payload->left, 0))
        return FASST_FAIL(error, "the stream is damaged: the chunk's checksum is wrong");
    return found == type ? FASST_OK
                         : FASST_FAIL(error, "the stream is damaged: expected a chunk of type %c", type);
}

static fasst_status parse_header(fasst_bytes *from, fasst_stream_header *header, fasst_error *error) {
    fasst_bytes fields;
    FASST_TRY(take_chunk(from, HEADER_CHUNK, &fields, error));
    if (fields.left != HEADER_BYTES)
        return FASST_FAIL(error, "it has %zu bytes, not %d", fields.left, HEADER_BYTES);
    const int64_t width = (int64_t)fasst_take(&fields, 4), height = (int64_t)fasst_take(&fields, 4);
    FASST_TRY(fasst_picture_check_size(width, height, error));
    header->format = (fasst_picture){.width = (int)width, .height = (int)height};
    header->format.bit_depth = fasst_take_int(&fields, 1);
    header->format.plane_count = fasst_take_int(&fields, 1);
    const int flags = fasst_take_int(&fields, 1);
    if (flags > ALL_FLAGS)
        return FASST_FAIL(error, "flags 0x%02x are not all known", (unsigned)flags);
    header->has_cascade = flags & HAS_CASCADE;
    header->holds_bank = flags & HOLDS_BANK;
    header->display.full_range = flags & FULL_RANGE;
    header->display.rate_numerator = (uint32_t)fasst_take(&fields, 4);
    header->display.rate_denominator = (uint32_t)fasst_take(&fields, 4);
    header->settings = fasst_config_default();
    for (int i = 0; i < SETTING_COUNT; i++)
        *setting_at(&header->settings, i) = fasst_take_int(&fields, 1);
    header->bank_checksum = fasst_take(&fields, 8);
    return fasst_config_check(&header->settings, error);
}

static fasst_status parse_frame(fasst_bytes *from, int index, fasst_error *error) {
    fasst_bytes fields;
    FASST_TRY(take_chunk(from, FRAME_CHUNK, &fields, error));
    if (fields.left < FRAME_START_BYTES || fasst_take(&fields, 4) != (uint64_t)index)
        return FASST_FAIL(error, "the stream is damaged: this frame is missing or out of order");
    const int qp = fasst_take_int(&fields, 1);
    return qp <= FASST_MAX_QP ? FASST_OK : FASST_FAIL(error, "QP %d is outside 0 to %d", qp, FASST_MAX_QP);
}

static fasst_status parse_end(fasst_bytes *from, int frame_count, fasst_error *error) {
    fasst_bytes fields;
    FASST_TRY(take_chunk(from, END_CHUNK, &fields, error));
    if (fields.left != 4 || fasst_take(&fields, 4) != (uint64_t)frame_count)
        return FASST_FAIL(error, "the stream is damaged: frames are missing");
    return from->left ? FASST_FAIL(error, "%zu more bytes follow it", from->left) : FASST_OK;
}

fasst_status fasst_stream_parse(const uint8_t *bytes, size_t size, fasst_stream *stream, fasst_error *error) {
    *stream = (fasst_stream){0};
    if (size == 0)
        return FASST_FAIL(error, "the stream is empty");
    if (memcmp(bytes, signature, size < sizeof signature ? size : sizeof signature) != 0)
        return FASST_FAIL(error, "this is not a FaSST stream, or its signature is damaged");
    if (size > FASST_MAX_STREAM_BYTES)
        return FASST_FAIL(error, "the stream is past the limit of %d bytes", FASST_MAX_STREAM_BYTES);
    fasst_bytes from = {bytes, size, false};
    fasst_take_bytes(&from, sizeof signature);
    const int version = fasst_take_int(&from, 1);
    if (!from.overrun && version != FASST_STREAM_VERSION)
        return FASST_FAIL(error, "the stream has version %d, and this release reads version %d", version,
                          FASST_STREAM_VERSION);
    FASST_TRY_AT(parse_header(&from, &stream->header, error), error, "header");
    if (stream->header.holds_bank)
        FASST_TRY_AT(take_chunk(&from, BANK_CHUNK, &stream->kernels, error), error, "bank");
    stream->unread_frames = from;
    do {
        const size_t at = size - from.left;
        FASST_TRY_AT(parse_frame(&from, stream->frame_count, error), error, "frame %d, at byte %zu",
                     stream->frame_count, at);
        stream->frame_count++;
    } while (from.left > 0 && *from.next != END_CHUNK);
    FASST_TRY_AT(parse_end(&from, stream->frame_count, error), error, "end mark");
    return FASST_OK;
}

fasst_coded_frame fasst_stream_next_frame(fasst_stream *stream) {
    fasst_bytes *from = &stream->unread_frames;
    fasst_take(from, 1);
    fasst_coded_frame frame = {.bins = fasst_take_bytes(from, (size_t)fasst_take(from, 4))};
    fasst_take(from, CHECK_BYTES);
    fasst_take(&frame.bins, 4);
    frame.qp = fasst_take_int(&frame.bins, 1);
    for (int i = 0; i < FASST_MD5_BYTES; i++)
        frame.md5[i] = (uint8_t)fasst_take(&frame.bins, 1);
    return frame;
}
