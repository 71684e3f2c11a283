/* Pictures in memory. */
#ifndef FASST_SUPPORT_BASE_PICTURE_H
#define FASST_SUPPORT_BASE_PICTURE_H

#include <fasst/error.h>
#include <fasst/picture.h>
#include <stdbool.h>
#include <stddef.h>

enum { FASST_MAX_PICTURE_SIDE = 16384, FASST_MAX_PICTURE_AREA = 1 << 26 };

/* How to show a sequence. It changes no coded sample. */
typedef struct fasst_display {
    uint32_t rate_numerator, rate_denominator; /* frames a second; 0:0 if unknown */
    bool full_range;
} fasst_display;

static inline int fasst_plane_width(const fasst_picture *picture, int plane) {
    return plane ? (picture->width + 1) / 2 : picture->width;
}

static inline int fasst_plane_height(const fasst_picture *picture, int plane) {
    return plane ? (picture->height + 1) / 2 : picture->height;
}

static inline size_t fasst_plane_area(const fasst_picture *picture, int plane) {
    return (size_t)fasst_plane_width(picture, plane) * (size_t)fasst_plane_height(picture, plane);
}

fasst_status fasst_picture_check_size(int64_t width, int64_t height, fasst_error *error);

/* Zeroed planes. A picture that is zeroed, or whose making failed, is safe to release. */
fasst_status fasst_picture_init(fasst_picture *picture, int width, int height, int bit_depth, int plane_count,
                                fasst_error *error);
void fasst_picture_release(fasst_picture *picture);

bool fasst_picture_same_format(const fasst_picture *a, const fasst_picture *b);

/* A row as .yuv files and MD5s take it: a byte a sample at 8 bits, and two, low first, at 10. It returns
 * the number of bytes. */
size_t fasst_picture_pack_row(const fasst_picture *picture, int plane, int row,
                              uint8_t bytes[2 * FASST_MAX_PICTURE_SIDE]);

#endif
