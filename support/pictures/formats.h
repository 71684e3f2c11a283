/* What the picture formats share. Errors here give the place and cause; the caller adds the file. */
#ifndef FASST_SUPPORT_PICTURES_FORMATS_H
#define FASST_SUPPORT_PICTURES_FORMATS_H

#include "picture_file.h"

#include <stdio.h>

/* Grey or RGB samples as PNG and Netpbm hold them: a byte each, or two, high first, past a maximum of 255. */
typedef struct fasst_raster {
    int width, height, channels;
    int maximum;
    bool is_truly_deep; /* the file says that its 16 bits are not 8 bits stretched */
    uint8_t *bytes;
} fasst_raster;

static inline size_t fasst_raster_row_bytes(const fasst_raster *raster) {
    return (size_t)raster->width * (size_t)raster->channels * (raster->maximum > 255 ? 2 : 1);
}

/* Checks the size and allocates `bytes`, which the caller frees. */
fasst_status fasst_raster_allocate(fasst_raster *raster, fasst_error *error);

/* The picture is grey if every pixel is, unless `plane_count` is 3. */
fasst_status fasst_raster_to_picture(const fasst_raster *raster, int plane_count, fasst_picture *picture,
                                     fasst_error *error);

/* Grey or RGB at full range, with a maximum of 255 or 65535. */
fasst_status fasst_raster_from_picture(const fasst_picture *picture, bool full_range, fasst_raster *raster,
                                       fasst_error *error);

/* Each reader starts after the file's first two bytes. */
fasst_status fasst_png_read(FILE *stream, fasst_picture *picture, fasst_error *error);
fasst_status fasst_png_write(FILE *stream, const fasst_picture *picture, bool full_range, fasst_error *error);

/* `kind` is the digit after the P. It comes back as the next picture's, or as EOF. `picture` holds the
 * frame before, if any. */
fasst_status fasst_netpbm_read(FILE *stream, int *kind, fasst_picture *picture, fasst_error *error);
void fasst_pgm_write(FILE *stream, const fasst_picture *picture);

typedef struct fasst_y4m_layout {
    int file_depth;
    int chroma_shift_x, chroma_shift_y;
    bool has_alpha;
} fasst_y4m_layout;

/* The header allocates the picture that each frame is then read into. */
fasst_status fasst_y4m_read_header(FILE *stream, fasst_y4m_layout *layout, fasst_display *display,
                                   fasst_picture *picture, fasst_error *error);
fasst_status fasst_y4m_read_frame(FILE *stream, const fasst_y4m_layout *layout, fasst_picture *picture,
                                  bool *got, fasst_error *error);
void fasst_y4m_write_header(FILE *stream, const fasst_picture *picture, const fasst_display *display);

#endif
