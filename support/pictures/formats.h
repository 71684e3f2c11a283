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

static inline void fasst_raster_put(fasst_raster *raster, size_t index, int value) {
    if (raster->maximum > 255)
        raster->bytes[2 * index] = (uint8_t)(value >> 8);
    raster->bytes[raster->maximum > 255 ? 2 * index + 1 : index] = (uint8_t)value;
}

/* How deep a picture may be, and what its reader found. */
typedef struct fasst_depth_rule {
    int most;   /* 10 or 12 */
    int stated; /* of samples that are stored unscaled in 16 bits, or 0 */
    int found;
    int largest_of_16_bits; /* 0 for a file of another depth */
} fasst_depth_rule;

static inline int fasst_depth_kept(const fasst_depth_rule *rule, int file_depth) {
    return file_depth <= 8 ? 8 : file_depth <= 10 ? 10 : rule->most;
}

/* The picture is grey if every pixel is, unless `plane_count` is 3. */
fasst_status fasst_raster_to_picture(const fasst_raster *raster, int plane_count, fasst_depth_rule *depth,
                                     fasst_picture *picture, fasst_error *error);

/* Grey or RGB at full range, with a maximum of 255 or 65535. */
fasst_status fasst_raster_from_picture(const fasst_picture *picture, bool full_range, fasst_raster *raster,
                                       fasst_error *error);

/* A file of one picture, from its first byte. The caller frees the raster's bytes, even after a failure. */
typedef fasst_status fasst_still_reader(FILE *stream, fasst_raster *raster, fasst_error *error);
fasst_still_reader fasst_png_read, fasst_jpeg_read, fasst_tiff_read, fasst_webp_read, fasst_bmp_read;

enum { FASST_MAX_STILL_BYTES = 1 << 30 };

/* For a build without the format's library. */
#define FASST_MISSING_READER(name, format, library)                                                          \
    fasst_status name(FILE *stream, fasst_raster *raster, fasst_error *error) {                              \
        (void)stream, (void)raster;                                                                          \
        return FASST_FAIL(error, "this is a " format ", and this fasst was built without " library           \
                                 ": convert it to PNG");                                                     \
    }

fasst_status fasst_png_write(FILE *stream, const fasst_picture *picture, bool full_range, fasst_error *error);

/* It starts after the P and the digit `kind`, which comes back as the next picture's, or as EOF. `picture`
 * holds the frame before, if any. */
fasst_status fasst_netpbm_read(FILE *stream, int *kind, fasst_depth_rule *depth, fasst_picture *picture,
                               fasst_error *error);
void fasst_pgm_write(FILE *stream, const fasst_picture *picture);

typedef struct fasst_planar_layout {
    int file_depth;
    bool is_wide; /* two bytes a sample */
    int chroma_shift_x, chroma_shift_y;
    bool has_alpha;
} fasst_planar_layout;

/* A frame of Y4M or raw YUV, into the picture that the file's start allocated. */
fasst_status fasst_planes_read(FILE *stream, const fasst_planar_layout *layout, fasst_depth_rule *depth,
                               fasst_picture *picture, fasst_error *error);

bool fasst_has_raw_ending(const char *path);

/* Fills the format's zeros from the file's name, as far as that goes. */
fasst_status fasst_raw_format_complete(fasst_raw_format *format, const char *path, fasst_error *error);
fasst_status fasst_raw_start(FILE *stream, fasst_raw_format format, const fasst_depth_rule *depth,
                             fasst_planar_layout *layout, fasst_picture *picture, fasst_error *error);

fasst_status fasst_y4m_read_header(FILE *stream, const fasst_depth_rule *depth, fasst_planar_layout *layout,
                                   fasst_display *display, fasst_picture *picture, fasst_error *error);

/* The line before a frame's planes; `got` is false at the end. */
fasst_status fasst_y4m_read_marker(FILE *stream, bool *got, fasst_error *error);
void fasst_y4m_write_header(FILE *stream, const fasst_picture *picture, const fasst_display *display);

#endif
