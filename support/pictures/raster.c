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

/* A raster, and the value in it that stands for white. */
typedef struct scaled_raster {
    const fasst_raster *raster;
    int white;
} scaled_raster;

typedef struct survey {
    bool is_colour;
    int largest, any_bits;
    bool has_9th_bit, has_11th_bit, has_13th_bit; /* a sample is not one of fewer bits, stretched to 16 */
} survey;

/* Stretching by a product and by repeating the top bits differ by at most 1. */
static bool is_stretched(int value, int bits) {
    return abs(value - rescale(value >> (16 - bits), (1 << bits) - 1, 65535)) <= 1;
}

static fasst_status take_survey(const fasst_raster *raster, int maximum, survey *found, fasst_error *error) {
    const size_t channels = (size_t)raster->channels, width = (size_t)raster->width;
    for (size_t pixel = 0; pixel < width * (size_t)raster->height; pixel++)
        for (size_t channel = 0; channel < channels; channel++) {
            const int value = raster_sample(raster, pixel * channels + channel);
            if (value > maximum)
                return FASST_FAIL(error, "row %zu, column %zu: %d is above the stated maximum of %d",
                                  pixel / width, pixel % width, value, maximum);
            found->is_colour |= value != raster_sample(raster, pixel * channels);
            if (maximum != 65535)
                continue;
            found->largest = value > found->largest ? value : found->largest;
            found->any_bits |= value;
            found->has_9th_bit |= value % 257 != 0;
            found->has_11th_bit = found->has_11th_bit || !is_stretched(value, 10);
            found->has_13th_bit = found->has_13th_bit || !is_stretched(value, 12);
        }
    return FASST_OK;
}

/* A file saved with more bits than it needs gives the same picture as the plain one. */
static void find_depth(const survey *found, scaled_raster *scaled, fasst_depth_rule *depth) {
    depth->largest_of_16_bits = found->largest;
    for (depth->found = 8; scaled->white >> depth->found;)
        depth->found++;
    if (scaled->white != 65535)
        return;
    const int shifted = found->any_bits % 64 == 0 ? 10 : found->any_bits % 16 == 0 ? 12 : 16;
    const int stretched = !found->has_9th_bit && !scaled->raster->is_truly_deep ? 8
                          : !found->has_11th_bit                                ? 10
                          : !found->has_13th_bit                                ? 12
                                                                                : 16;
    depth->found = shifted < stretched ? shifted : stretched;
    /* Streams and the first generator's sets hold every 16-bit file scaled from 65535. */
    if (shifted < stretched && depth->most > 10)
        scaled->white = ((1 << shifted) - 1) << (16 - shifted);
}

/* Past the border, the last row and column repeat. */
static void read_pixel(scaled_raster scaled, int x, int y, int top, int rgb[3]) {
    const fasst_raster *raster = scaled.raster;
    const size_t pixel =
        (size_t)clip(y, raster->height - 1) * (size_t)raster->width + (size_t)clip(x, raster->width - 1);
    for (int i = 0; i < 3; i++)
        rgb[i] = rescale(raster_sample(raster, raster->channels == 3 ? 3 * pixel + (size_t)i : pixel),
                         scaled.white, top);
}

static void fill_chroma(scaled_raster scaled, fasst_picture *picture) {
    const int top = (1 << picture->bit_depth) - 1, width = fasst_plane_width(picture, 1);
    const int offset = (2 * (top + 1) + 2) * ONE; /* mid-grey and a half, for the sum of four pixels */
    for (int y = 0; y < fasst_plane_height(picture, 1); y++)
        for (int x = 0; x < width; x++) {
            int blue = offset, red = offset;
            for (int i = 0; i < 4; i++) {
                int rgb[3];
                read_pixel(scaled, 2 * x + i % 2, 2 * y + i / 2, top, rgb);
                blue += 32768 * rgb[2] - 11058 * rgb[0] - 21710 * rgb[1];
                red += 32768 * rgb[0] - 27439 * rgb[1] - 5329 * rgb[2];
            }
            picture->planes[1][y * width + x] = (uint16_t)clip(blue / (4 * ONE), top);
            picture->planes[2][y * width + x] = (uint16_t)clip(red / (4 * ONE), top);
        }
}

fasst_status fasst_raster_to_picture(const fasst_raster *raster, int plane_count, fasst_depth_rule *depth,
                                     fasst_picture *picture, fasst_error *error) {
    scaled_raster scaled = {raster, raster->maximum == 65535 && depth->stated ? (1 << depth->stated) - 1
                                                                              : raster->maximum};
    survey found = {.is_colour = plane_count == 3};
    FASST_TRY(take_survey(raster, scaled.white, &found, error));
    find_depth(&found, &scaled, depth);
    FASST_TRY(fasst_picture_init(picture, raster->width, raster->height,
                                 fasst_depth_kept(depth, depth->found), found.is_colour ? 3 : 1, error));
    for (int y = 0; y < raster->height; y++)
        for (int x = 0; x < raster->width; x++) {
            int rgb[3];
            read_pixel(scaled, x, y, (1 << picture->bit_depth) - 1, rgb);
            picture->planes[0][y * raster->width + x] =
                (uint16_t)((19595 * rgb[0] + 38470 * rgb[1] + 7471 * rgb[2] + ONE / 2) / ONE);
        }
    if (found.is_colour)
        fill_chroma(scaled, picture);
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
    size_t next = 0;
    for (int y = 0; y < picture->height; y++)
        for (int x = 0; x < picture->width; x++) {
            int rgb[3];
            /* Grey keeps its values, so that it reads back exactly. */
            show_pixel(picture, full_range || picture->plane_count == 1, x, y, rgb);
            for (int i = 0; i < 3 && i < raster->channels; i++)
                fasst_raster_put(raster, next++, is_deep ? rescale(rgb[i], 1023, 65535) : rgb[i]);
        }
    return FASST_OK;
}
