/* VVC's low-frequency non-separable transform (LFNST), as its reference software has it. */
#include "standard.h"
#include "support/base/fail.h"
#include "table_checks.h"

enum { PLANAR = 0, FIRST_DIRECTION = 2, DIAGONAL = 34, LAST_DIRECTION = 66 };

/* In a block that is not square, the directions nearest its short side point the other way. */
static int wide_angle(int mode, int width, int height) {
    static const int moved[] = {0, 6, 10, 12, 14};
    int log2_ratio = 0;
    while ((width > height ? height : width) << log2_ratio < (width > height ? width : height))
        log2_ratio++;
    if (mode >= FIRST_DIRECTION && width > height && mode < FIRST_DIRECTION + moved[log2_ratio])
        return mode + 65;
    if (height > width && mode > LAST_DIRECTION - moved[log2_ratio])
        return mode - 67;
    return mode;
}

static int set_of(int mode) {
    if (mode >= PLANAR && mode < FIRST_DIRECTION)
        return 0;
    return mode <= 12 || mode >= 56 ? 1 : mode <= 23 || mode >= 45 ? 2 : 3;
}

static fasst_status choose(const fasst_block_params *block, fasst_standard_key *key, bool *is_transposed,
                           fasst_error *error) {
    const int width = block->width, height = block->height;
    const int coding_width = block->coding_width ? block->coding_width : width;
    const int coding_height = block->coding_height ? block->coding_height : height;
    if (coding_width < width || coding_height < height)
        return FASST_FAIL(error, "a %dx%d block is no part of a %dx%d coding block", width, height,
                          coding_width, coding_height);
    const int mode = block->mip ? PLANAR : wide_angle(block->mode, coding_width, coding_height);
    key->shape.primary = width >= 8 && height >= 8 ? 48 : 16;
    key->shape.secondary = width == height && width <= 8 ? 8 : 16;
    key->set = set_of(mode);
    *is_transposed = mode > DIAGONAL;
    return FASST_OK;
}

/* Sub-partitions cut one side in four, or a coding block of 32 samples in two. */
static bool is_codable(const fasst_block_params *block) {
    const int width = block->width, height = block->height;
    const int coding_width = block->coding_width, coding_height = block->coding_height;
    if (coding_width == 0 && coding_height == 0)
        return !block->mip || (width >= 16 && height >= 16);
    const int parts = coding_width * coding_height == 32 ? 2 : 4;
    return !block->mip && ((coding_width == parts * width && coding_height == height) ||
                           (coding_width == width && coding_height == parts * height));
}

static void scans(fasst_standard_key key, fasst_position *primary, fasst_position *secondary) {
    fasst_diagonal_scan(4, key.shape.secondary, secondary);
    for (int y = 0, n = 0; n < key.shape.primary; y++)
        for (int x = 0; x < (key.shape.primary == 48 && y < 4 ? 8 : 4); x++)
            primary[n++] = (fasst_position){(uint8_t)x, (uint8_t)y};
}

static const fasst_descriptor_field fields[] = {
    {FASST_BLOCK_WIDTH, 3, 4, 64, FASST_CODED_SIDE},
    {FASST_BLOCK_HEIGHT, 3, 4, 64, FASST_CODED_SIDE},
    {FASST_BLOCK_MODE, 7, 0, LAST_DIRECTION, FASST_CODED_PLAINLY},
    {FASST_BLOCK_INDEX, 4, 0, FASST_MAX_INDEX, FASST_CODED_PLAINLY},
    {FASST_BLOCK_CODING_WIDTH, 3, 0, 64, FASST_CODED_OPTIONAL_SIDE},
    {FASST_BLOCK_CODING_HEIGHT, 3, 0, 64, FASST_CODED_OPTIONAL_SIDE},
    {FASST_BLOCK_MIP, 1, 0, 1, FASST_CODED_PLAINLY},
    {0}};

const fasst_standard fasst_vvc = {
    .rule = FASST_STANDARD_RULE("vvc", &fasst_vvc),
    .title = "VVC",
    .indices = 2,
    .shapes = {{{16, 8}, 4}, {{16, 16}, 4}, {{48, 8}, 4}, {{48, 16}, 4}},
    .arithmetic = {7, FASST_HALF_UP, {FASST_NO_CLAMP, FASST_CLAMP_TO_DATA_BITS}, 3},
    .most_data_bits = 16,
    .fields = fields,
    .checks = fasst_vvc_checks,
    .homes = "RomLFNST.cpp of VTM and VVdeC, Rom.cpp of VVenC, and libavcodec/vvc/data.c of FFmpeg",
    .file_names = (const char *const[]){"Rom.cpp", "RomLFNST.cpp", "data.c", "vvc_data.c", "vvcdata.c",
                                        "kernels_[14][68].npy", NULL},
    .array_names = (const char *const[]){"*[lL][fF][nN][sS][tT]*[48][xX][48]*", NULL},
    .choose = choose,
    .is_codable = is_codable,
    .scans = scans};
