/* Frames of Y, U and V planes, as in Y4M and raw YUV: a byte a sample, or two, low first, past 8 bits. */
#include "formats.h"

#include "support/base/fail.h"

#include <inttypes.h>
#include <sys/stat.h>

/* Video levels scale by powers of two: black is 16, 64, 256 and so on. */
static fasst_status read_row(FILE *stream, const fasst_planar_layout *layout, int to_depth, int width,
                             uint16_t *samples, int *largest, fasst_error *error) {
    const int depth = layout->file_depth, top = (1 << to_depth) - 1;
    uint8_t bytes[2 * FASST_MAX_PICTURE_SIDE];
    if (fread(bytes, layout->is_wide ? 2 : 1, (size_t)width, stream) != (size_t)width)
        return FASST_FAIL(error, "the file is cut short");
    for (int x = 0; x < width; x++) {
        int value = layout->is_wide ? bytes[2 * x] | bytes[2 * x + 1] << 8 : bytes[x];
        if (value >> depth)
            return FASST_FAIL(error, "column %d: %d does not fit %d bits", x, value, depth);
        *largest = value > *largest ? value : *largest;
        value = ((value << to_depth) + (1 << (depth - 1))) >> depth;
        samples[x] = (uint16_t)(value > top ? top : value);
    }
    return FASST_OK;
}

/* Each sample is the mean over the 2x2 luma positions that it covers. */
static fasst_status read_chroma(FILE *stream, const fasst_planar_layout *layout, fasst_picture *picture,
                                int plane, fasst_error *error) {
    const int shift = layout->chroma_shift_x, last = (picture->width - 1) >> shift;
    const int width = fasst_plane_width(picture, plane);
    uint16_t rows[2][FASST_MAX_PICTURE_SIDE] = {{0}};
    int largest = 0;
    for (int y = 0; y < fasst_plane_height(picture, plane); y++) {
        const int count = layout->chroma_shift_y == 0 && 2 * y + 1 < picture->height ? 2 : 1;
        for (int i = 0; i < count; i++)
            FASST_TRY_AT(read_row(stream, layout, picture->bit_depth, last + 1, rows[i], &largest, error),
                         error, "chroma row %d", layout->chroma_shift_y ? y : 2 * y + i);
        for (int x = 0; x < width; x++) {
            const int left = 2 * x >> shift, next = (2 * x + 1) >> shift, right = next > last ? last : next;
            const int sum = rows[0][left] + rows[0][right] + rows[count - 1][left] + rows[count - 1][right];
            picture->planes[plane][y * width + x] = (uint16_t)((sum + 2) / 4);
        }
    }
    return FASST_OK;
}

fasst_status fasst_planes_read(FILE *stream, const fasst_planar_layout *layout, fasst_depth_rule *depth,
                               fasst_picture *picture, fasst_error *error) {
    int largest = 0;
    for (int y = 0; y < picture->height; y++)
        FASST_TRY_AT(read_row(stream, layout, picture->bit_depth, picture->width,
                              picture->planes[0] + y * picture->width, &largest, error),
                     error, "row %d", y);
    depth->found = layout->file_depth;
    depth->largest_of_16_bits = layout->file_depth == 16 ? largest : 0;
    for (int plane = 1; plane < picture->plane_count; plane++)
        FASST_TRY(read_chroma(stream, layout, picture, plane, error));
    uint16_t alpha[FASST_MAX_PICTURE_SIDE];
    for (int y = 0; layout->has_alpha && y < picture->height; y++)
        FASST_TRY_AT(read_row(stream, layout, 8, picture->width, alpha, &largest, error), error,
                     "alpha row %d", y);
    return FASST_OK;
}

fasst_status fasst_raw_start(FILE *stream, fasst_raw_format format, const fasst_depth_rule *depth,
                             fasst_planar_layout *layout, fasst_picture *picture, fasst_error *error) {
    const int bits = format.bit_depth ? format.bit_depth : 8, chroma = format.chroma ? format.chroma : 420;
    *layout = (fasst_planar_layout){bits, bits > 8, chroma != 444, chroma == 420, false};
    FASST_TRY(fasst_picture_init(picture, format.width, format.height, fasst_depth_kept(depth, bits),
                                 chroma == 400 ? 1 : 3, error));
    const int64_t chroma_area = (int64_t)(((format.width - 1) >> layout->chroma_shift_x) + 1) *
                                (((format.height - 1) >> layout->chroma_shift_y) + 1);
    const int64_t frame_bytes =
        ((int64_t)format.width * format.height + (picture->plane_count - 1) * chroma_area) << layout->is_wide;
    struct stat file;
    /* Nothing else shows a wrong size, least of all to a command that reads only the first frame. */
    if (fstat(fileno(stream), &file) == 0 && S_ISREG(file.st_mode) && file.st_size % frame_bytes != 0)
        return FASST_FAIL(error,
                          "its %" PRId64 " bytes are no whole number of %dx%d %d-bit %d frames, of %" PRId64
                          " bytes each; check --picture-size, --picture-depth and --chroma",
                          (int64_t)file.st_size, format.width, format.height, bits, chroma, frame_bytes);
    return FASST_OK;
}
