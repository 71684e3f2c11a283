#include "picture.h"

#include "fail.h"

#include <inttypes.h>
#include <stdlib.h>

fasst_status fasst_picture_check_size(int64_t width, int64_t height, fasst_error *error) {
    if (width < 1 || height < 1)
        return FASST_FAIL(error, "a picture of %" PRId64 "x%" PRId64 " has no samples", width, height);
    if (width > FASST_MAX_PICTURE_SIDE || height > FASST_MAX_PICTURE_SIDE ||
        width * height > FASST_MAX_PICTURE_AREA)
        return FASST_FAIL(error,
                          "a picture of %" PRId64 "x%" PRId64
                          " is past the limit of %d samples a side and %d in all",
                          width, height, FASST_MAX_PICTURE_SIDE, FASST_MAX_PICTURE_AREA);
    return FASST_OK;
}

fasst_status fasst_picture_init(fasst_picture *picture, int width, int height, int bit_depth, int plane_count,
                                fasst_error *error) {
    *picture = (fasst_picture){0};
    FASST_TRY(fasst_picture_check_size(width, height, error));
    if ((bit_depth != 8 && bit_depth != 10 && bit_depth != 12) || (plane_count != 1 && plane_count != 3))
        return FASST_FAIL(error,
                          "a picture has 8, 10 or 12 bits and 1 or 3 planes, not %d bits and %d planes",
                          bit_depth, plane_count);
    *picture = (fasst_picture){width, height, bit_depth, plane_count, {NULL}};
    for (int plane = 0; plane < plane_count; plane++) {
        picture->planes[plane] = calloc(fasst_plane_area(picture, plane), sizeof(uint16_t));
        if (!picture->planes[plane]) {
            fasst_picture_release(picture);
            return FASST_FAIL_MEMORY(error);
        }
    }
    return FASST_OK;
}

void fasst_picture_release(fasst_picture *picture) {
    for (int plane = 0; plane < 3; plane++)
        free(picture->planes[plane]);
    *picture = (fasst_picture){0};
}

bool fasst_picture_same_format(const fasst_picture *a, const fasst_picture *b) {
    return a->width == b->width && a->height == b->height && a->bit_depth == b->bit_depth &&
           a->plane_count == b->plane_count;
}

size_t fasst_picture_pack_row(const fasst_picture *picture, int plane, int row,
                              uint8_t bytes[2 * FASST_MAX_PICTURE_SIDE]) {
    const size_t width = (size_t)fasst_plane_width(picture, plane);
    const uint16_t *samples = picture->planes[plane] + (size_t)row * width;
    if (picture->bit_depth == 8) {
        for (size_t x = 0; x < width; x++)
            bytes[x] = (uint8_t)samples[x];
        return width;
    }
    for (size_t x = 0; x < width; x++) {
        bytes[2 * x] = (uint8_t)samples[x];
        bytes[2 * x + 1] = (uint8_t)(samples[x] >> 8);
    }
    return 2 * width;
}
