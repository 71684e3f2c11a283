#include "formats.h"
#include "support/files/path.h"
#include "support/files/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ENCODED_TEXT = 256 << 20 };

struct fasst_picture_reader {
    char path[FASST_PATH_ROOM];
    fasst_picture_request request;
    FILE *stream;
    char *text; /* behind `stream`, for a plain PGM that an editor has saved with a mark or as UTF-16 */
    enum { PNG, NETPBM, Y4M } format;
    int netpbm_kind;
    fasst_y4m_layout layout;
    fasst_display display;
    int64_t frames;
    fasst_picture picture;
};

static bool open_as_text(fasst_picture_reader *reader) {
    size_t length = 0;
    if (fasst_text_read(reader->path, MAX_ENCODED_TEXT, &reader->text, &length, NULL) != FASST_OK ||
        length < 3 || (strncmp(reader->text, "P2", 2) != 0 && strncmp(reader->text, "P3", 2) != 0))
        return false;
    fclose(reader->stream);
    reader->stream = fmemopen(reader->text + 2, length - 2, "r");
    reader->netpbm_kind = (unsigned char)reader->text[1];
    return reader->stream != NULL;
}

static fasst_status recognise(fasst_picture_reader *reader, fasst_error *error) {
    const int first = getc(reader->stream), second = getc(reader->stream);
    const bool may_be_text = first == 0xef || first == 0xfe || second == 0xfe || first == 0 || second == 0;
    reader->display.full_range = true;
    reader->netpbm_kind = second;
    if (first == 0x89 && second == 'P') {
        reader->format = PNG;
    } else if (first == 'Y' && second == 'U') {
        reader->format = Y4M;
        return fasst_y4m_read_header(reader->stream, &reader->layout, &reader->display, &reader->picture,
                                     error);
    } else if ((first == 'P' && second >= '1' && second <= '7') ||
               (may_be_text && ftell(reader->stream) >= 0 && open_as_text(reader))) {
        reader->format = NETPBM;
    } else if (first == 0xff && second == 0xd8) {
        return FASST_FAIL(error, "this is a JPEG: convert it to PNG, PGM or Y4M");
    } else if ((first == 0xef && second == 0xbb) || first + second == 0xfe + 0xff) {
        return FASST_FAIL(error, "it has a byte-order mark, but of the pictures only plain PGM and PPM (P2, "
                                 "P3) survive being saved as text");
    } else {
        return FASST_FAIL(error,
                          first == EOF ? "the file is empty" : "this is not a PNG, PGM, PPM or Y4M file");
    }
    return FASST_OK;
}

static fasst_status start_reading(fasst_picture_reader *reader, const char *path, fasst_error *error) {
    FASST_TRY(fasst_path_format(reader->path, error, "%s", path));
    FASST_TRY(fasst_open_input(path, &reader->stream, error));
    FASST_TRY_AT(recognise(reader, error), error, "%s", path);
    return FASST_OK;
}

fasst_status fasst_picture_reader_open(const char *path, const fasst_picture_request *request,
                                       fasst_picture_reader **reader, fasst_error *error) {
    *reader = calloc(1, sizeof **reader);
    if (*reader && request)
        (*reader)->request = *request;
    const fasst_status status = *reader ? start_reading(*reader, path, error) : FASST_FAIL_MEMORY(error);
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

static fasst_status read_frame(fasst_picture_reader *reader, bool *got, fasst_error *error) {
    if (reader->format == Y4M)
        return fasst_y4m_read_frame(reader->stream, &reader->layout, &reader->picture, got, error);
    *got = reader->format == PNG ? reader->frames == 0 : reader->netpbm_kind != EOF;
    if (!*got)
        return FASST_OK;
    return reader->format == PNG
               ? fasst_png_read(reader->stream, &reader->picture, error)
               : fasst_netpbm_read(reader->stream, &reader->netpbm_kind, &reader->picture, error);
}

fasst_status fasst_picture_reader_next(fasst_picture_reader *reader, const fasst_picture **picture,
                                       fasst_error *error) {
    *picture = NULL;
    bool got = false;
    const fasst_status status = read_frame(reader, &got, error);
    if (ferror(reader->stream))
        return FASST_FAIL_ERRNO(error, reader->path, "read");
    if (status != FASST_OK && (reader->format == Y4M || reader->frames > 0))
        fasst_error_prefix(error, "frame %" PRId64, reader->frames);
    FASST_TRY_AT(status, error, "%s", reader->path);
    if (!got)
        return reader->frames ? FASST_OK : FASST_FAIL(error, "%s: the file has no frame", reader->path);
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
