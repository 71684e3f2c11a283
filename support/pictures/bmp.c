/* BMP, through stb_image, which neither notices a file that is cut short nor reads run-length coding. */
#include "formats.h"

#include "support/files/path.h"

#if FASST_HAS_BMP
#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

/* Where the header's fields lie. An OS/2 header, of 12 bytes, has 16-bit sides and no coding. */
enum { PIXELS_AT = 10, HEADER_SIZE_AT = 14, WIDTH_AT = 18, HEIGHT_AT = 22, BITS_AT = 28, CODING_AT = 30 };
enum { OS2_HEADER = 12, SHORTEST_FILE = 26, RLE8 = 1, RLE4 = 2 };

typedef struct bitmap {
    uint8_t *bytes;
    size_t size;
    size_t pixels_at, width, height, bits, row_bytes;
} bitmap;

static uint32_t field(const bitmap *file, size_t at, size_t bytes) {
    uint32_t value = 0;
    while (at + bytes <= file->size && bytes > 0)
        value = value << 8 | file->bytes[at + --bytes];
    return value;
}

/* Pairs of a count and a value; a count of 0 ends a row (0) or the picture (1), skips (2), or starts so many
 * plain pixels. It returns whether the end was reached. */
static bool expand_runs(const bitmap *file, uint8_t *rows) {
    const size_t per_byte = 8 / file->bits;
    for (size_t at = file->pixels_at, x = 0, y = 0; at + 2 <= file->size;) {
        const size_t count = file->bytes[at], value = file->bytes[at + 1];
        at += 2;
        if (count == 0 && value == 1)
            return true;
        if (count == 0 && value <= 2) {
            x = value ? x + field(file, at, 1) : 0;
            y += value ? field(file, at + 1, 1) : 1;
            at += value;
            continue;
        }
        for (size_t i = 0; i < (count ? count : value); i++, x++) {
            const size_t byte = count ? value : field(file, at + i / per_byte, 1);
            const size_t pixel = per_byte == 1 ? byte : (i % 2 ? byte & 15 : byte >> 4) << (x % 2 ? 0 : 4);
            if (x < file->width && y < file->height)
                rows[y * file->row_bytes + x / per_byte] |= (uint8_t)pixel;
        }
        at += count ? 0 : ((value + per_byte - 1) / per_byte + 1) / 2 * 2;
    }
    return false;
}

static fasst_status make_plain(bitmap *file, fasst_error *error) {
    const size_t size = file->pixels_at + file->height * file->row_bytes;
    uint8_t *plain = calloc(size, 1);
    if (!plain)
        return FASST_FAIL_MEMORY(error);
    memcpy(plain, file->bytes, file->pixels_at);
    plain[CODING_AT] = 0;
    const bool is_whole = expand_runs(file, plain + file->pixels_at);
    free(file->bytes);
    file->bytes = plain;
    file->size = size;
    return is_whole ? FASST_OK : FASST_FAIL(error, "the BMP is cut short");
}

static fasst_status decode(bitmap *file, fasst_raster *raster, fasst_error *error) {
    const bool is_os2 = field(file, HEADER_SIZE_AT, 4) == OS2_HEADER;
    const int64_t width = (int32_t)field(file, WIDTH_AT, is_os2 ? 2 : 4);
    const int64_t height =
        llabs((int32_t)(is_os2 ? field(file, WIDTH_AT + 2, 2) : field(file, HEIGHT_AT, 4)));
    const uint32_t coding = is_os2 ? 0 : field(file, CODING_AT, 4);
    file->pixels_at = field(file, PIXELS_AT, 4);
    file->bits = field(file, is_os2 ? HEIGHT_AT + 2 : BITS_AT, 2);
    if (file->pixels_at < (size_t)HEADER_SIZE_AT + field(file, HEADER_SIZE_AT, 4) ||
        file->pixels_at < SHORTEST_FILE || file->pixels_at >= file->size)
        return FASST_FAIL(error, "the BMP is damaged or cut short");
    FASST_TRY(fasst_picture_check_size(width, height, error));
    file->width = (size_t)width;
    file->height = (size_t)height;
    file->row_bytes = (file->width * file->bits + 31) / 32 * 4;
    if (file->pixels_at > CODING_AT &&
        ((coding == RLE8 && file->bits == 8) || (coding == RLE4 && file->bits == 4)))
        FASST_TRY(make_plain(file, error));
    /* Some writers leave out the last row's padding. */
    if (file->size <
        file->pixels_at + (file->height - 1) * file->row_bytes + (file->width * file->bits + 7) / 8)
        return FASST_FAIL(error, "the BMP is cut short, or compressed in a way that is not read");
    int channels = 0;
    *raster = (fasst_raster){.channels = 3, .maximum = 255};
    raster->bytes = stbi_load_from_memory(file->bytes, (int)file->size, &raster->width, &raster->height,
                                          &channels, raster->channels);
    return raster->bytes
               ? FASST_OK
               : FASST_FAIL(error, "the BMP is damaged or of a rare kind: %s", stbi_failure_reason());
}

fasst_status fasst_bmp_read(FILE *stream, fasst_raster *raster, fasst_error *error) {
    bitmap file = {0};
    fasst_status status =
        fasst_read_stream(stream, "BMP", FASST_MAX_STILL_BYTES, &file.bytes, &file.size, error);
    if (status == FASST_OK)
        status = decode(&file, raster, error);
    free(file.bytes);
    return status;
}
#else
FASST_MISSING_READER(fasst_bmp_read, "BMP", "libstb")
#endif
