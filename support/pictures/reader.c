#include "formats.h"
#include "support/base/warn.h"
#include "support/files/input.h"
#include "support/files/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ENCODED_TEXT = 256 << 20, SIGNATURE_BYTES = 12 };

typedef struct still_format {
    const char *signature; /* ? is any byte */
    size_t length;
    fasst_still_reader *read;
    bool must_seek;
} still_format;

static const still_format still_formats[] = {{"\x89PNG", 4, fasst_png_read, false},
                                             {"\xff\xd8\xff", 3, fasst_jpeg_read, false},
                                             {"II*\0", 4, fasst_tiff_read, true},
                                             {"MM\0*", 4, fasst_tiff_read, true},
                                             {"II+\0", 4, fasst_tiff_read, true},
                                             {"MM\0+", 4, fasst_tiff_read, true},
                                             {"RIFF\?\?\?\?WEBP", 12, fasst_webp_read, false},
                                             {"BM\?\?\?\?\0\0\0\0", 10, fasst_bmp_read, false}};

struct fasst_picture_reader {
    char name[FASST_PATH_ROOM];
    FILE *stream;
    char *text; /* behind `stream`, for a plain PGM that an editor has saved with a mark or as UTF-16 */
    enum { STILL, NETPBM, Y4M, RAW } format;
    fasst_still_reader *read_still;
    int netpbm_kind;
    fasst_planar_layout layout;
    fasst_display display;
    fasst_depth_rule depth;
    int64_t frames;
    fasst_picture picture;
};

static const still_format *find_still(const uint8_t *start, size_t size) {
    for (size_t i = 0; i < sizeof still_formats / sizeof *still_formats; i++) {
        const still_format *format = &still_formats[i];
        size_t same = 0;
        while (same < format->length && same < size &&
               (format->signature[same] == '?' || (uint8_t)format->signature[same] == start[same]))
            same++;
        if (same == format->length)
            return format;
    }
    return NULL;
}

static bool open_as_text(fasst_picture_reader *reader) {
    char path[FASST_PATH_ROOM];
    size_t length = 0;
    if (fasst_input_make_seekable(&reader->stream, path, NULL) != FASST_OK ||
        fasst_text_read(path, MAX_ENCODED_TEXT, &reader->text, &length, NULL) != FASST_OK || length < 3 ||
        (strncmp(reader->text, "P2", 2) != 0 && strncmp(reader->text, "P3", 2) != 0))
        return false;
    fclose(reader->stream);
    reader->stream = fmemopen(reader->text, length, "r");
    return reader->stream != NULL;
}

/* The commonest causes of a file that is no picture. */
static fasst_status refuse(const uint8_t *start, size_t size, const char *path, fasst_error *error) {
    if (size == 0)
        return FASST_FAIL(error, "the file is empty");
    if (fasst_has_raw_ending(path))
        return FASST_FAIL(error,
                          "raw YUV does not hold its size: give --picture-size WxH, or name the file as "
                          "in clip_1920x1080_10bit.yuv");
    if (memcmp(start, "\xef\xbb", 2) == 0 || start[0] + start[1] == 0xfe + 0xff)
        return FASST_FAIL(error, "it has a byte-order mark, but of the pictures only plain PGM and PPM (P2, "
                                 "P3) survive being saved as text");
    return FASST_FAIL(error,
                      "this is not a PNG, JPEG, TIFF, BMP, WebP, PGM, PPM or Y4M file; for raw YUV, give "
                      "--picture-size WxH");
}

/* Raw samples can start like a file with a short signature, so a raw file's name outweighs one. */
static fasst_status recognise(fasst_picture_reader *reader, const char *path, fasst_raw_format raw,
                              fasst_error *error) {
    uint8_t start[SIGNATURE_BYTES] = {0};
    const size_t size = fasst_input_peek(reader->stream, start, sizeof start);
    const still_format *still = find_still(start, size);
    const bool is_netpbm = start[0] == 'P' && start[1] >= '1' && start[1] <= '7' &&
                           (!raw.width || isspace(start[2]) || start[2] == '#');
    if (memcmp(start, "YUV4MPEG", 8) == 0) {
        reader->format = Y4M;
        return fasst_y4m_read_header(reader->stream, &reader->depth, &reader->layout, &reader->display,
                                     &reader->picture, error);
    }
    const bool is_named_raw = fasst_has_raw_ending(path) && !(still && still->read == fasst_png_read);
    if (is_named_raw)
        FASST_TRY(fasst_raw_format_complete(&raw, path, error));
    if (size > 0 && raw.width > 0 && (is_named_raw || (!still && !is_netpbm))) {
        reader->format = RAW;
        return fasst_raw_start(reader->stream, raw, &reader->depth, &reader->layout, &reader->picture, error);
    }
    reader->display.full_range = true;
    if (still) {
        reader->read_still = still->read;
        return still->must_seek ? fasst_input_make_seekable(&reader->stream, NULL, error) : FASST_OK;
    }
    const bool may_be_text = start[0] == 0xef || start[0] == 0xfe || start[1] == 0xfe ||
                             (start[0] == 'P' && start[1] == 0) || (start[0] == 0 && start[1] == 'P');
    if (!is_netpbm && !(may_be_text && open_as_text(reader)))
        return refuse(start, size, path, error);
    reader->format = NETPBM;
    getc(reader->stream);
    reader->netpbm_kind = getc(reader->stream);
    return FASST_OK;
}

static fasst_status start_reading(fasst_picture_reader *reader, const char *path,
                                  const fasst_picture_request *request, fasst_error *error) {
    reader->depth =
        (fasst_depth_rule){.most = request->keeps_depth ? 12 : 10, .stated = request->raw.bit_depth};
    FASST_TRY(fasst_path_format(reader->name, error, "%s", fasst_input_name(path)));
    FASST_TRY(fasst_open_input(path, &reader->stream, error));
    FASST_TRY_AT(recognise(reader, path, request->raw, error), error, "%s", reader->name);
    return FASST_OK;
}

fasst_status fasst_picture_reader_open(const char *path, const fasst_picture_request *request,
                                       fasst_picture_reader **reader, fasst_error *error) {
    static const fasst_picture_request plain = {0};
    *reader = calloc(1, sizeof **reader);
    const fasst_status status =
        *reader ? start_reading(*reader, path, request ? request : &plain, error) : FASST_FAIL_MEMORY(error);
    if (status != FASST_OK) {
        fasst_picture_reader_close(*reader);
        *reader = NULL;
    }
    return status;
}

void fasst_picture_reader_close(fasst_picture_reader *reader) {
    if (!reader)
        return;
    if (reader->stream)
        fclose(reader->stream);
    free(reader->text);
    fasst_picture_release(&reader->picture);
    free(reader);
}

static fasst_status read_still(fasst_picture_reader *reader, fasst_error *error) {
    fasst_raster raster = {0};
    fasst_status status = reader->read_still(reader->stream, &raster, error);
    if (status == FASST_OK)
        status = fasst_raster_to_picture(&raster, 0, &reader->depth, &reader->picture, error);
    free(raster.bytes);
    return status;
}

static fasst_status read_frame(fasst_picture_reader *reader, bool *got, fasst_error *error) {
    uint8_t next;
    switch (reader->format) {
    case STILL:
        *got = reader->frames == 0;
        return *got ? read_still(reader, error) : FASST_OK;
    case NETPBM:
        *got = reader->netpbm_kind != EOF;
        return *got ? fasst_netpbm_read(reader->stream, &reader->netpbm_kind, &reader->depth,
                                        &reader->picture, error)
                    : FASST_OK;
    case Y4M:
        FASST_TRY(fasst_y4m_read_marker(reader->stream, got, error));
        break;
    case RAW:
        *got = fasst_input_peek(reader->stream, &next, 1) == 1;
        break;
    }
    return *got ? fasst_planes_read(reader->stream, &reader->layout, &reader->depth, &reader->picture, error)
                : FASST_OK;
}

/* 10-bit samples that are read as 8-bit ones give columns of 0 to 3 between the others. */
static bool looks_like_wider_samples(const fasst_picture *picture) {
    const size_t area = fasst_plane_area(picture, 0);
    size_t bright = 0;
    for (size_t i = 0; i + 1 < area; i += 2) {
        if (picture->planes[0][i + 1] > 15)
            return false;
        bright += picture->planes[0][i] > 15;
    }
    return bright > area / 4;
}

static void warn_of_depth(const fasst_picture_reader *reader) {
    const fasst_depth_rule *depth = &reader->depth;
    const int largest = depth->largest_of_16_bits, bits = largest > 1023 ? 12 : largest > 255 ? 10 : 8;
    if (largest > 0 && largest < 4096)
        fasst_warn("the largest sample is %d of 65535, so the picture is nearly black; if these are %d-bit "
                   "samples stored unscaled, give --picture-depth %d",
                   largest, bits, bits);
    if (depth->found > reader->picture.bit_depth)
        fasst_warn("its %d-bit samples are reduced to %d bits", depth->found, reader->picture.bit_depth);
    if (reader->format == RAW && depth->found == 8 && looks_like_wider_samples(&reader->picture))
        fasst_warn("it is read as 8-bit, but every second byte is small, as in samples of two bytes; give "
                   "--picture-depth 10 or 12 if so");
}

fasst_status fasst_picture_reader_next(fasst_picture_reader *reader, const fasst_picture **picture,
                                       fasst_error *error) {
    *picture = NULL;
    bool got = false;
    fasst_warn_about(reader->name);
    const fasst_status status = read_frame(reader, &got, error);
    if (status == FASST_OK && got && reader->frames == 0)
        warn_of_depth(reader);
    fasst_warn_about(NULL);
    if (ferror(reader->stream))
        return FASST_FAIL_ERRNO(error, reader->name, "read");
    if (status != FASST_OK && (reader->format == Y4M || reader->format == RAW || reader->frames > 0))
        fasst_error_prefix(error, "frame %" PRId64, reader->frames);
    FASST_TRY_AT(status, error, "%s", reader->name);
    if (!got)
        return reader->frames ? FASST_OK : FASST_FAIL(error, "%s: the file has no frame", reader->name);
    reader->frames++;
    *picture = &reader->picture;
    return FASST_OK;
}

fasst_display fasst_picture_reader_display(const fasst_picture_reader *reader) {
    return reader->display;
}

fasst_status fasst_picture_read(const char *path, const fasst_picture_request *request,
                                fasst_picture *picture, fasst_error *error) {
    *picture = (fasst_picture){0};
    fasst_picture_reader *reader = NULL;
    const fasst_picture *first = NULL;
    FASST_TRY(fasst_picture_reader_open(path, request, &reader, error));
    const fasst_status status = fasst_picture_reader_next(reader, &first, error);
    if (first) {
        *picture = *first;
        reader->picture = (fasst_picture){0};
    }
    fasst_picture_reader_close(reader);
    return status;
}
