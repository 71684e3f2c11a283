/* PGM and PPM, binary (P5, P6) and plain (P2, P3). Pictures that follow one another are frames. */
#include "formats.h"

#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

static bool is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

/* A comment reads as the line ending that closes it. */
static int next_character(FILE *stream) {
    int c = getc(stream);
    if (c == '#')
        while (c != '\n' && c != '\r' && c != EOF)
            c = getc(stream);
    return c;
}

static int skip_space(FILE *stream) {
    int c = next_character(stream);
    while (is_space(c))
        c = next_character(stream);
    return c;
}

/* It takes exactly one white-space character after the digits, and leaves that in `ending`. */
static fasst_status read_number(FILE *stream, int *number, int *ending, fasst_error *error) {
    int c = skip_space(stream);
    if (c == EOF)
        return FASST_FAIL(error, "the file is cut short");
    for (*number = 0; is_digit(c); c = next_character(stream)) {
        if (*number >= 200000000)
            return FASST_FAIL(error, "the number is past any limit");
        *number = 10 * *number + (c - '0');
    }
    *ending = c;
    if (c == EOF || is_space(c))
        return FASST_OK;
    return c > ' ' && c < 127 ? FASST_FAIL(error, "expected a whole number, found '%c'", c)
                              : FASST_FAIL(error, "expected a whole number, found byte 0x%02x", (unsigned)c);
}

static fasst_status read_plain(FILE *stream, fasst_raster *raster, fasst_error *error) {
    size_t next = 0;
    for (int y = 0; y < raster->height; y++)
        for (int i = 0; i < raster->width * raster->channels; i++) {
            int value = 0, ending = 0;
            fasst_status status = read_number(stream, &value, &ending, error);
            if (status == FASST_OK && value > raster->maximum)
                status = FASST_FAIL(error, "%d is above the stated maximum of %d", value, raster->maximum);
            FASST_TRY_AT(status, error, "row %d, column %d", y, i / raster->channels);
            fasst_raster_put(raster, next++, value);
        }
    return FASST_OK;
}

static fasst_status read_binary(FILE *stream, fasst_raster *raster, int ending, fasst_error *error) {
    const size_t size = fasst_raster_row_bytes(raster) * (size_t)raster->height;
    const size_t got = fread(raster->bytes, 1, size, stream);
    if (got != size)
        return FASST_FAIL(error, "the file is cut short: it has %zu of the picture's %zu bytes", got, size);
    /* The byte after a CR is a sample even if it is a line feed, unless the file is then one byte too long.
     */
    const int extra = ending == '\r' && raster->bytes[0] == '\n' ? getc(stream) : EOF;
    if (extra == EOF)
        return FASST_OK;
    if (getc(stream) != EOF)
        return FASST_FAIL(error, "the header ends in CRLF and the samples are too many: saved in text mode?");
    memmove(raster->bytes, raster->bytes + 1, size - 1);
    raster->bytes[size - 1] = (uint8_t)extra;
    return FASST_OK;
}

static fasst_status read_raster(FILE *stream, int *kind, fasst_raster *raster, fasst_error *error) {
    if (*kind != '2' && *kind != '3' && *kind != '5' && *kind != '6')
        return FASST_FAIL(error, "of the Netpbm formats only PGM (P2, P5) and PPM (P3, P6) are read");
    int ending = 0;
    raster->channels = *kind == '3' || *kind == '6' ? 3 : 1;
    FASST_TRY_AT(read_number(stream, &raster->width, &ending, error), error, "width");
    FASST_TRY_AT(read_number(stream, &raster->height, &ending, error), error, "height");
    FASST_TRY_AT(read_number(stream, &raster->maximum, &ending, error), error, "maximum");
    if (raster->maximum < 1 || raster->maximum > 65535)
        return FASST_FAIL(error, "the maximum is %d, outside 1 to 65535", raster->maximum);
    FASST_TRY(fasst_raster_allocate(raster, error));
    FASST_TRY(*kind < '5' ? read_plain(stream, raster, error) : read_binary(stream, raster, ending, error));
    const char *hint = *kind < '5' ? "" : "; its samples start one byte after the maximum";
    const int after = skip_space(stream);
    *kind = after == 'P' ? getc(stream) : EOF;
    if (after != EOF && !is_digit(*kind))
        return FASST_FAIL(error, "there is more data than a picture of %dx%d holds%s", raster->width,
                          raster->height, hint);
    return FASST_OK;
}

fasst_status fasst_netpbm_read(FILE *stream, int *kind, fasst_depth_rule *depth, fasst_picture *picture,
                               fasst_error *error) {
    const fasst_picture before = *picture;
    fasst_picture_release(picture);
    fasst_raster raster = {0};
    fasst_status status = read_raster(stream, kind, &raster, error);
    /* One grey or black frame must not decide the format of a sequence. */
    const bool is_sequence = before.width != 0 || *kind != EOF;
    raster.is_truly_deep = is_sequence;
    if (status == FASST_OK)
        status = fasst_raster_to_picture(&raster, is_sequence ? raster.channels : 0, depth, picture, error);
    free(raster.bytes);
    if (status == FASST_OK && before.width != 0 && !fasst_picture_same_format(&before, picture))
        return FASST_FAIL(error, "its size, depth or colour differs from the first frame's");
    return status;
}

void fasst_pgm_write(FILE *stream, const fasst_picture *picture) {
    fprintf(stream, "P5\n%d %d\n%d\n", picture->width, picture->height, (1 << picture->bit_depth) - 1);
    uint8_t bytes[2 * FASST_MAX_PICTURE_SIDE];
    for (int y = 0; y < picture->height; y++) {
        const size_t size = fasst_picture_pack_row(picture, 0, y, bytes);
        for (size_t i = 0; picture->bit_depth > 8 && i < size; i += 2) {
            const uint8_t low = bytes[i];
            bytes[i] = bytes[i + 1];
            bytes[i + 1] = low;
        }
        fwrite(bytes, 1, size, stream);
    }
}
