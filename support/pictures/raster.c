/* Between grey or RGB rasters and pictures, by the BT.601 matrix in 16 fraction bits. */
#include "formats.h"

#include "support/base/fail.h"

#include <stdlib.h>

enum { ONE = 1 << 16 };

fasst_status fasst_raster_allocate(fasst_raster *raster, fasst_error *error) {
    FASST_TRY(fasst_picture_check_size(raster->width, raster->height, error));
    raster->bytes = calloc((size_t)raster->height, fasst_raster_row_bytes(raster));
    return raster->bytes ? FASST_OK : FASST_FAIL_MEMORY(error);
}

static int clip(int value, int top) {
    return value < 0 ? 0 : value > top ? top : value;
}

static int rescale(int value, int from, int to) {
    return from == to ? value : (value * to + from / 2) / from;
}

static int raster_sample(const fasst_raster *raster, size_t index) {
    return raster->maximum > 255 ? raster->bytes[2 * index] << 8 | raster->bytes[2 * index + 1]
                                 : raster->bytes[index];
}

/* A file saved with more bits or channels than it needs gives the same picture as the plain one. */
static fasst_status survey(const fasst_raster *raster, bool *is_deep, bool *is_colour, fasst_error *error) {
    const size_t channels = (size_t)raster->channels, width = (size_t)raster->width;
    *is_deep = raster->maximum > 255 && (raster->maximum != 65535 || raster->is_truly_deep);
    for (size_t pixel = 0; pixel < width * (size_t)raster->height; pixel++)
        for (size_t channel = 0; channel < channels; channel++) {
            const int value = raster_sample(raster, pixel * channels + channel);
            if (value > raster->maximum)
                return FASST_FAIL(error, "row %zu, column %zu: %d is above the stated maximum of %d",
                                  pixel / width, pixel % width, value, raster->maximum);
            *is_deep |= raster->maximum == 65535 && value % 257 != 0;
            *is_colour |= value != raster_sample(raster, pixel * channels);
        }
    return FASST_OK;
}

/* Past the border, the last row and column repeat. */
static void read_pixel(const fasst_raster *raster, int x, int y, int top, int rgb[3]) {
    const size_t pixel =
        (size_t)clip(y, raster->height - 1) * (size_t)raster->width + (size_t)clip(x, raster->width - 1);
    for (int i = 0; i < 3; i++)
        rgb[i] = rescale(raster_sample(raster, raster->channels == 3 ? 3 * pixel + (size_t)i : pixel),
                         raster->maximum, top);
}

static void fill_chroma(const fasst_raster *raster, fasst_picture *picture) {
    const int top = (1 << picture->bit_depth) - 1, width = fasst_plane_width(picture, 1);
    const int offset = (2 * (top + 1) + 2) * ONE; /* mid-grey and a half, for the sum of four pixels */
    for (int y = 0; y < fasst_plane_height(picture, 1); y++)
        for (int x = 0; x < width; x++) {
            int blue = offset, red = offset;
            for (int i = 0; i < 4; i++) {
                int rgb[3];
                read_pixel(raster, 2 * x + i % 2, 2 * y + i / 2, top, rgb);
                blue += 32768 * rgb[2] - 11058 * rgb[0] - 21710 * rgb[1];
                red += 32768 * rgb[0] - 27439 * rgb[1] - 5329 * rgb[2];
            }
            picture->planes[1][y * width + x] = (uint16_t)clip(blue / (4 * ONE), top);
            picture->planes[2][y * width + x] = (uint16_t)clip(red / (4 * ONE), top);
        }
}

fasst_status fasst_raster_to_picture(const fasst_raster *raster, int plane_count, fasst_picture *picture,
                                     fasst_error *error) {
    bool is_deep = false, is_colour = plane_count == 3;
    FASST_TRY(survey(raster, &is_deep, &is_colour, error));
    FASST_TRY(fasst_picture_init(picture, raster->width, raster->height, is_deep ? 10 : 8, is_colour ? 3 : 1,
                                 error));
    for (int y = 0; y < raster->height; y++)
        for (int x = 0; x < raster->width; x++) {
            int rgb[3];
            read_pixel(raster, x, y, is_deep ? 1023 : 255, rgb);
            picture->planes[0][y * raster->width + x] =
                (uint16_t)((19595 * rgb[0] + 38470 * rgb[1] + 7471 * rgb[2] + ONE / 2) / ONE);
        }
    if (is_colour)
        fill_chroma(raster, picture);
    return FASST_OK;
}

static void show_pixel(const fasst_picture *picture, bool full_range, int x, int y, int rgb[3]) {
    const int top = (1 << picture->bit_depth) - 1, unit = 1 << (picture->bit_depth - 8);
    const int at = y / 2 * fasst_plane_width(picture, 1) + x / 2;
    int luma = picture->planes[0][y * picture->width + x];
    int blue = picture->plane_count == 3 ? picture->planes[1][at] - 128 * unit : 0;
    int red = picture->plane_count == 3 ? picture->planes[2][at] - 128 * unit : 0;
    if (!full_range) {
        luma = rescale(luma - 16 * unit, 219 * unit, top);
        blue = blue * top / (224 * unit);
        red = red * top / (224 * unit);
    }
    const int base = luma * ONE + ONE / 2;
    rgb[0] = clip((base + 91881 * red) / ONE, top);
    rgb[1] = clip((base - 22553 * blue - 46802 * red) / ONE, top);
    rgb[2] = clip((base + 116130 * blue) / ONE, top);
}

fasst_status fasst_raster_from_picture(const fasst_picture *picture, bool full_range, fasst_raster *raster,
                                       fasst_error *error) {
    const bool is_deep = picture->bit_depth > 8;
    *raster = (fasst_raster){picture->width,        picture->height, picture->plane_count,
                             is_deep ? 65535 : 255, is_deep,         NULL};
    FASST_TRY(fasst_raster_allocate(raster, error));
    uint8_t *next = raster->bytes;
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++) {
            int rgb[3];
            /* Grey keeps its values, so that it reads back exactly. */
            show_pixel(picture, full_range || picture->plane_count == 1, x, y, rgb);
            for (int i = 0; i < 3 && i < raster->channels; i++) {
                const int value = is_deep ? rescale(rgb[i], 1023, 65535) : rgb[i];
                if (is_deep)
                    *next++ = (uint8_t)(value >> 8);
                *next++ = (uint8_t)value;
            }
        }
    return FASST_OK;
}
