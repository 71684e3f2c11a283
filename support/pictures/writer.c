#include "formats.h"
#include "support/base/names.h"
#include "support/files/output.h"
#include "support/files/path.h"

#include <stdlib.h>
#include <string.h>

enum { PNG, PGM, Y4M, YUV };
static const char *const extensions[] = {".png", ".pgm", ".y4m", ".yuv", NULL};

struct fasst_picture_writer {
    fasst_output output;
    int format;
    fasst_display display;
    bool has_frame;
};

static int format_of(const char *path) {
    const char *extension = strrchr(fasst_path_name(path), '.');
    if (extension)
        return fasst_name_find(extensions, extension);
    /* A device such as /dev/null has no extension. */
    return strncmp(path, "/dev/", 5) == 0 ? Y4M : -1;
}

fasst_status fasst_picture_check_name(const char *path, fasst_error *error) {
    return format_of(path) >= 0
               ? FASST_OK
               : FASST_FAIL(error, "%s: a picture's name must end in .png, .pgm, .y4m or .yuv", path);
}

bool fasst_picture_name_is_lossy(const char *path) {
    return format_of(path) == PNG || format_of(path) == PGM;
}

fasst_status fasst_picture_writer_open(const char *path, const fasst_display *display,
                                       fasst_picture_writer **writer, fasst_error *error) {
    *writer = NULL;
    FASST_TRY(fasst_picture_check_name(path, error));
    fasst_picture_writer *made = calloc(1, sizeof *made);
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->format = format_of(path);
    made->display = display ? *display : (fasst_display){.full_range = true};
    const fasst_status status = fasst_output_open(&made->output, path, error);
    if (status == FASST_OK)
        *writer = made;
    else
        free(made);
    return status;
}

static void write_planes(FILE *stream, const fasst_picture *picture) {
    uint8_t bytes[2 * FASST_MAX_PICTURE_SIDE];
    for (int plane = 0; plane < picture->plane_count; plane++)
        for (int y = 0; y < fasst_plane_height(picture, plane); y++)
            fwrite(bytes, 1, fasst_picture_pack_row(picture, plane, y, bytes), stream);
}

fasst_status fasst_picture_writer_add(fasst_picture_writer *writer, const fasst_picture *picture,
                                      fasst_error *error) {
    FILE *stream = writer->output.stream;
    const char *path = writer->output.path;
    fasst_status status = FASST_OK;
    if (writer->format == PNG && writer->has_frame)
        return FASST_FAIL(error, "%s: a PNG holds one frame: write several as .y4m, .yuv or .pgm", path);
    if (writer->format == Y4M && !writer->has_frame)
        fasst_y4m_write_header(stream, picture, &writer->display);
    if (writer->format == Y4M)
        fputs("FRAME\n", stream);
    if (writer->format == PNG)
        status = fasst_png_write(stream, picture, writer->display.full_range, error);
    else if (writer->format == PGM)
        fasst_pgm_write(stream, picture);
    else
        write_planes(stream, picture);
    writer->has_frame = true;
    if (ferror(stream))
        return FASST_FAIL_ERRNO(error, path, "write");
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}

fasst_status fasst_picture_writer_finish(fasst_picture_writer *writer, fasst_status status,
                                         fasst_error *error) {
    if (writer)
        status = fasst_output_finish(&writer->output, status, error);
    free(writer);
    return status;
}

fasst_status fasst_picture_save(const char *path, const fasst_picture *picture, fasst_error *error) {
    fasst_picture_writer *writer = NULL;
    FASST_TRY(fasst_picture_writer_open(path, NULL, &writer, error));
    return fasst_picture_writer_finish(writer, fasst_picture_writer_add(writer, picture, error), error);
}
