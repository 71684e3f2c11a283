/* TIFF, through libtiff: the first page. Samples are taken as stored; orientation and alpha are left aside.
 */
#include "formats.h"

#include "support/base/warn.h"

#if FASST_HAS_TIFF
#include <stdlib.h>
#include <string.h>
#include <tiffio.h>
#include <unistd.h>

#define DAMAGED "the TIFF is damaged, cut short or of a rare kind"

typedef struct page {
    TIFF *tiff;
    uint16_t bits, samples, photometric;
    bool has_planes;
    uint32_t piece_width, piece_height; /* of a tile or a strip */
} page;

/* 16-bit samples come in the machine's order, and all others packed from the top bit on. */
static int sample_at(const uint8_t *row, size_t index, int bits) {
    uint16_t value = 0;
    if (bits == 8)
        return row[index];
    if (bits == 16)
        memcpy(&value, row + 2 * index, sizeof value);
    for (size_t bit = index * (size_t)bits; bits < 16 && bit < (index + 1) * (size_t)bits; bit++)
        value = (uint16_t)(value << 1 | (row[bit / 8] >> (7 - bit % 8) & 1));
    return value;
}

static bool read_piece(const page *at, uint32_t left, uint32_t top, uint16_t plane, uint8_t *bytes,
                       fasst_raster *raster) {
    TIFF *tiff = at->tiff;
    const size_t row_bytes = (size_t)(TIFFIsTiled(tiff) ? TIFFTileRowSize(tiff) : TIFFScanlineSize(tiff));
    const size_t step = at->has_planes ? 1 : at->samples, channels = (size_t)raster->channels;
    const tmsize_t got = TIFFIsTiled(tiff)
                             ? TIFFReadTile(tiff, bytes, left, top, 0, plane)
                             : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), bytes, -1);
    for (size_t y = 0; y < at->piece_height && top + y < (size_t)raster->height; y++) {
        if (got < (tmsize_t)((y + 1) * row_bytes))
            return false;
        for (size_t x = 0; x < at->piece_width && left + x < (size_t)raster->width; x++)
            for (size_t i = 0; i < (at->has_planes ? 1 : channels); i++) {
                const int value = sample_at(bytes + y * row_bytes, x * step + i, at->bits);
                fasst_raster_put(raster,
                                 ((top + y) * (size_t)raster->width + left + x) * channels + plane + i,
                                 at->photometric == PHOTOMETRIC_MINISWHITE ? raster->maximum - value : value);
            }
    }
    return true;
}

static fasst_status read_samples(page *at, fasst_raster *raster, fasst_error *error) {
    TIFF *tiff = at->tiff;
    at->piece_width = (uint32_t)raster->width;
    TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &at->piece_width);
    TIFFGetFieldDefaulted(tiff, TIFFIsTiled(tiff) ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP,
                          &at->piece_height);
    const tmsize_t size = TIFFIsTiled(tiff) ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
    uint8_t *bytes = size > 0 && size <= FASST_MAX_STILL_BYTES ? calloc((size_t)size, 1) : NULL;
    bool is_whole = bytes && at->piece_width > 0 && at->piece_height > 0;
    for (int plane = 0; plane < (at->has_planes ? raster->channels : 1); plane++)
        for (uint64_t top = 0; is_whole && top < (uint64_t)raster->height; top += at->piece_height)
            for (uint64_t left = 0; is_whole && left < (uint64_t)raster->width; left += at->piece_width)
                is_whole = read_piece(at, (uint32_t)left, (uint32_t)top, (uint16_t)plane, bytes, raster);
    free(bytes);
    return is_whole ? FASST_OK : FASST_FAIL(error, DAMAGED);
}

/* Palettes, YCbCr, CMYK and the rest, in 8 bits. */
static fasst_status read_converted(TIFF *tiff, fasst_raster *raster, fasst_error *error) {
    const size_t area = (size_t)raster->width * (size_t)raster->height;
    uint16_t as_stored = ORIENTATION_TOPLEFT;
    TIFFGetField(tiff, TIFFTAG_ORIENTATION, &as_stored);
    uint32_t *pixels = calloc(area, sizeof *pixels);
    const bool is_whole = pixels && TIFFReadRGBAImageOriented(tiff, (uint32_t)raster->width,
                                                              (uint32_t)raster->height, pixels, as_stored, 1);
    for (size_t i = 0; is_whole && i < 3 * area; i++)
        raster->bytes[i] = (uint8_t)(pixels[i / 3] >> 8 * (i % 3));
    free(pixels);
    return is_whole ? FASST_OK : FASST_FAIL(error, DAMAGED);
}

static fasst_status read_page(TIFF *tiff, fasst_raster *raster, fasst_error *error) {
    page at = {.tiff = tiff, .photometric = PHOTOMETRIC_MINISBLACK};
    uint32_t width = 0, height = 0;
    uint16_t kind = 0, layout = 0;
    TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &width);
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
    TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &at.photometric);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_BITSPERSAMPLE, &at.bits);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &at.samples);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLEFORMAT, &kind);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &layout);
    at.has_planes = layout == PLANARCONFIG_SEPARATE;
    FASST_TRY(fasst_picture_check_size(width, height, error));
    if (at.bits > 16 || (kind != SAMPLEFORMAT_UINT && kind != SAMPLEFORMAT_VOID))
        return FASST_FAIL(error, "the TIFF's samples are not unsigned integers of up to 16 bits");
    const bool is_grey = at.photometric == PHOTOMETRIC_MINISBLACK || at.photometric == PHOTOMETRIC_MINISWHITE;
    const bool is_plain = is_grey || (at.photometric == PHOTOMETRIC_RGB && at.samples >= 3);
    *raster = (fasst_raster){(int)width, (int)height, is_grey ? 1 : 3,
                             .maximum = is_plain ? (1 << at.bits) - 1 : 255};
    FASST_TRY(fasst_raster_allocate(raster, error));
    if (!is_plain && at.bits > 8)
        fasst_warn("a TIFF that is neither grey nor RGB is reduced from %d bits to 8", at.bits);
    if (!TIFFLastDirectory(tiff))
        fasst_warn("only the TIFF's first page is read");
    return is_plain ? read_samples(&at, raster, error) : read_converted(tiff, raster, error);
}

fasst_status fasst_tiff_read(FILE *stream, fasst_raster *raster, fasst_error *error) {
    /* libtiff would print, and has only these handlers for the whole process before version 4.5. */
    TIFFSetErrorHandler(NULL);
    TIFFSetWarningHandler(NULL);
    const int descriptor = dup(fileno(stream));
    TIFF *tiff = lseek(descriptor, 0, SEEK_SET) == 0 ? TIFFFdOpen(descriptor, "", "rm") : NULL;
    if (!tiff) {
        close(descriptor);
        return FASST_FAIL(error, DAMAGED);
    }
    const fasst_status status = read_page(tiff, raster, error);
    TIFFClose(tiff);
    return status;
}
#else
FASST_MISSING_READER(fasst_tiff_read, "TIFF", "libtiff")
#endif
