/* JPEG, through libjpeg. Pixels are taken as stored: profiles and the EXIF orientation are left aside. */
#include "formats.h"

#include "support/base/fail.h"

#if FASST_HAS_JPEG
#include <jpeglib.h>

#include <jerror.h>
#include <setjmp.h>

typedef struct decoder {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf on_failure;
    fasst_error *error;
} decoder;

static void on_error(j_common_ptr jpeg) {
    decoder *at = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    fasst_error_set(at->error, "the JPEG is damaged, cut short or of a rare kind: %s", message);
    longjmp(at->on_failure, 1);
}

/* libjpeg only warns of missing data, and makes up grey for it. */
static void on_message(j_common_ptr jpeg, int level) {
    const int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR && code != JWRN_ADOBE_XFORM)
        on_error(jpeg);
}

static fasst_status decode(decoder *at, FILE *stream, fasst_raster *raster) {
    struct jpeg_decompress_struct *jpeg = &at->jpeg;
    if (setjmp(at->on_failure))
        return FASST_INVALID;
    jpeg_create_decompress(jpeg);
    jpeg_stdio_src(jpeg, stream);
    jpeg_read_header(jpeg, TRUE);
    if (jpeg->num_components != 1 && jpeg->num_components != 3)
        return FASST_FAIL(at->error, "the JPEG is CMYK: save it as RGB");
    *raster =
        (fasst_raster){(int)jpeg->image_width, (int)jpeg->image_height, jpeg->num_components, .maximum = 255};
    FASST_TRY(fasst_raster_allocate(raster, at->error));
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height)
        jpeg_read_scanlines(
            jpeg, (JSAMPROW[]){raster->bytes + jpeg->output_scanline * fasst_raster_row_bytes(raster)}, 1);
    jpeg_finish_decompress(jpeg);
    return FASST_OK;
}

fasst_status fasst_jpeg_read(FILE *stream, fasst_raster *raster, fasst_error *error) {
    decoder at = {.error = error};
    at.jpeg.err = jpeg_std_error(&at.errors);
    at.jpeg.client_data = &at;
    at.errors.error_exit = on_error;
    at.errors.emit_message = on_message;
    const fasst_status status = decode(&at, stream, raster);
    jpeg_destroy_decompress(&at.jpeg);
    return status;
}
#else
FASST_MISSING_READER(fasst_jpeg_read, "JPEG", "libjpeg")
#endif
