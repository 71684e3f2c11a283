/* WebP, through libwebp. Profiles and alpha are left aside. */
#include "formats.h"

#include "support/files/path.h"

#if FASST_HAS_WEBP
#include <stdlib.h>
#include <webp/decode.h>

static fasst_status decode(const uint8_t *bytes, size_t size, fasst_raster *raster, fasst_error *error) {
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(bytes, size, &features) == VP8_STATUS_OK) {
        if (features.has_animation)
            return FASST_FAIL(error, "the WebP is animated: save one frame, or all of them as Y4M");
        *raster = (fasst_raster){features.width, features.height, 3, .maximum = 255};
        FASST_TRY(fasst_raster_allocate(raster, error));
        const size_t row = fasst_raster_row_bytes(raster);
        if (WebPDecodeRGBInto(bytes, size, raster->bytes, row * (size_t)raster->height, (int)row))
            return FASST_OK;
    }
    return FASST_FAIL(error, "the WebP is damaged or cut short");
}

fasst_status fasst_webp_read(FILE *stream, fasst_raster *raster, fasst_error *error) {
    uint8_t *bytes = NULL;
    size_t size = 0;
    fasst_status status = fasst_read_stream(stream, "WebP", FASST_MAX_STILL_BYTES, &bytes, &size, error);
    if (status == FASST_OK)
        status = decode(bytes, size, raster, error);
    free(bytes);
    return status;
}
#else
FASST_MISSING_READER(fasst_webp_read, "WebP", "libwebp")
#endif
