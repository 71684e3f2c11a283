/* Picture files: docs/formats.md lists them, and says how each becomes grey or 4:2:0. */
#ifndef FASST_SUPPORT_PICTURES_PICTURE_FILE_H
#define FASST_SUPPORT_PICTURES_PICTURE_FILE_H

#include "support/base/picture.h"

/* What a raw YUV file does not say of itself. A zero leaves it to the file's name, and then to 8-bit 4:2:0.
 */
typedef struct fasst_raw_format {
    int width, height, bit_depth;
    int chroma; /* 400, 420, 422 or 444 */
} fasst_raw_format;

/* NULL stands for a zeroed one. */
typedef struct fasst_picture_request {
    fasst_raw_format raw;
    bool keeps_depth; /* up to 12 bits, where the codec stops at 10 */
} fasst_picture_request;

/* The first frame of a file. The caller releases it. */
fasst_status fasst_picture_read(const char *path, const fasst_picture_request *request,
                                fasst_picture *picture, fasst_error *error);

/* The contents decide the format, except for raw YUV. "-" is standard input. A file without a frame is
 * refused, and one that loses depth gets a warning. */
typedef struct fasst_picture_reader fasst_picture_reader;

fasst_status fasst_picture_reader_open(const char *path, const fasst_picture_request *request,
                                       fasst_picture_reader **reader, fasst_error *error);
void fasst_picture_reader_close(fasst_picture_reader *reader);

/* The next frame, valid until the next call; NULL at the end. All frames have one format. */
fasst_status fasst_picture_reader_next(fasst_picture_reader *reader, const fasst_picture **picture,
                                       fasst_error *error);

/* Known once a frame has been read. */
fasst_display fasst_picture_reader_display(const fasst_picture_reader *reader);

/* The name decides the format: .png (one frame), .pgm (luma only), .y4m, or .yuv (bare planes). */
typedef struct fasst_picture_writer fasst_picture_writer;

fasst_status fasst_picture_check_name(const char *path, fasst_error *error);

/* Whether the name's format changes or drops the samples of a 4:2:0 picture. */
bool fasst_picture_name_is_lossy(const char *path);

/* `display` may be NULL for full range at an unknown rate. */
fasst_status fasst_picture_writer_open(const char *path, const fasst_display *display,
                                       fasst_picture_writer **writer, fasst_error *error);
fasst_status fasst_picture_writer_add(fasst_picture_writer *writer, const fasst_picture *picture,
                                      fasst_error *error);

/* Commits if `status` is FASST_OK, and otherwise discards and returns it. Frees the writer, if any. */
fasst_status fasst_picture_writer_finish(fasst_picture_writer *writer, fasst_status status,
                                         fasst_error *error);

fasst_status fasst_picture_save(const char *path, const fasst_picture *picture, fasst_error *error);

#endif
