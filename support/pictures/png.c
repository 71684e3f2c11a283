/* PNG, through libpng. Samples are taken as stored: gamma, profiles and alpha are left aside. */
#include "formats.h"

#include "support/base/fail.h"

#include <png.h>
#include <stdlib.h>

static void on_error(png_structp png, png_const_charp message) {
    fasst_error_set(png_get_error_ptr(png), "the PNG is damaged or cut short: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static fasst_status read_raster(png_structp png, png_infop info, fasst_raster *raster, fasst_error *error) {
    if (setjmp(png_jmpbuf(png)))
        return FASST_INVALID;
    static const png_byte significant_bits_chunk[] = "sBIT";
    /* Compressed text and profiles cost time and memory, and decide no sample. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, significant_bits_chunk, 1);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    raster->width = (int)png_get_image_width(png, info);
    raster->height = (int)png_get_image_height(png, info);
    FASST_TRY(fasst_picture_check_size(raster->width, raster->height, error));
    png_color_8p significant = NULL;
    if (png_get_sBIT(png, info, &significant))
        raster->is_truly_deep = significant->gray == 10 || significant->green == 10;
    png_set_expand(png);
    png_set_strip_alpha(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    raster->channels = png_get_channels(png, info);
    raster->maximum = (1 << png_get_bit_depth(png, info)) - 1;
    FASST_TRY(fasst_raster_allocate(raster, error));
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < raster->height; y++)
            png_read_row(png, raster->bytes + (size_t)y * fasst_raster_row_bytes(raster), NULL);
    png_read_end(png, NULL);
    return FASST_OK;
}

fasst_status fasst_png_read(FILE *stream, fasst_raster *raster, fasst_error *error) {
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    png_init_io(png, stream);
    const fasst_status status = info ? read_raster(png, info, raster, error) : FASST_FAIL_MEMORY(error);
    png_destroy_read_struct(&png, &info, NULL);
    return status;
}

static fasst_status write_raster(png_structp png, png_infop info, const fasst_raster *raster,
                                 fasst_error *error) {
    if (setjmp(png_jmpbuf(png)))
        return FASST_FAIL_IO(error, "cannot write the PNG");
    png_set_IHDR(png, info, (png_uint_32)raster->width, (png_uint_32)raster->height,
                 raster->is_truly_deep ? 16 : 8,
                 raster->channels == 3 ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (raster->is_truly_deep)
        png_set_sBIT(png, info, &(png_color_8){.red = 10, .green = 10, .blue = 10, .gray = 10});
    png_set_compression_level(png, 1);
    png_write_info(png, info);
    for (int y = 0; y < raster->height; y++)
        png_write_row(png, raster->bytes + (size_t)y * fasst_raster_row_bytes(raster));
    png_write_end(png, NULL);
    return FASST_OK;
}

fasst_status fasst_png_write(FILE *stream, const fasst_picture *picture, bool full_range,
                             fasst_error *error) {
    fasst_raster raster;
    FASST_TRY(fasst_raster_from_picture(picture, full_range, &raster, error));
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    png_init_io(png, stream);
    const fasst_status status = info ? write_raster(png, info, &raster, error) : FASST_FAIL_MEMORY(error);
    png_destroy_write_struct(&png, &info);
    free(raster.bytes);
    return status;
}
