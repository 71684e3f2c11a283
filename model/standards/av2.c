/* AV2's intra and inter secondary transform (IST), as its reference software has it. */
#include "av2.h"

#include "standard.h"
#include "support/base/fail.h"
#include "table_checks.h"

enum { DC, V, H, D45, D135, D113, D157, D203, D67, SMOOTH, SMOOTH_V, SMOOTH_H };
enum { DCT_SETS = 7, LARGE_ADST_SETS = 4, LARGEST_ADST = 16 };

static bool is_large(const fasst_block_params *block) {
    return block->width >= 8 && block->height >= 8;
}

int fasst_av2_mapped_mode(const fasst_block_params *block) {
    static const int angles[] = {
        [V] = 90, [H] = 180, [D45] = 45, [D135] = 135, [D113] = 113, [D157] = 157, [D203] = 203, [D67] = 67};
    static const int line_offsets[] = {0, 1, -1, 0};
    const int width = block->width, height = block->height;
    if (block->mode_is_mapped || block->mode < V || block->mode > D67 || width == height)
        return block->mode;
    const int angle = angles[block->mode] + 3 * block->angle_delta + line_offsets[block->reference_line];
    const int ratio = width > height ? width / height : height / width;
    const int limit = ratio == 2 ? 61 : ratio == 4 ? 73 : ratio == 8 ? 82 : 86;
    if (height > width)
        return angle < limit ? D203 : block->mode;
    return angle > 270 - limit ? D45 : block->mode;
}

static const fasst_descriptor_field fields[] = {
    {FASST_BLOCK_WIDTH, 3, 4, 64, FASST_CODED_SIDE},
    {FASST_BLOCK_HEIGHT, 3, 4, 64, FASST_CODED_SIDE},
    {FASST_BLOCK_MODE, 4, 0, SMOOTH_H, FASST_CODED_PLAINLY},
    {FASST_BLOCK_INDEX, 4, 0, FASST_MAX_INDEX, FASST_CODED_PLAINLY},
    {FASST_BLOCK_SET, 4, 0, 2 * DCT_SETS - 1, FASST_CODED_PLAINLY},
    {FASST_BLOCK_PRIMARY, 1, 0, 1, FASST_CODED_PLAINLY},
    {FASST_BLOCK_INTER, 1, 0, 1, FASST_CODED_PLAINLY},
    {FASST_BLOCK_ANGLE_DELTA, 3, -3, 3, FASST_CODED_SIGNED},
    {FASST_BLOCK_REFERENCE_LINE, 2, 0, 3, FASST_CODED_PLAINLY},
    {FASST_BLOCK_MODE_IS_MAPPED, 1, 0, 1, FASST_CODED_PLAINLY},
    {0}};

fasst_status fasst_av2_resolve_symbol(fasst_block_params *block, fasst_error *error) {
    /* A digit for each symbol. Modes that mirror each other have the same sets. */
    static const char *const sets[FASST_MODES][2] = {
        [DC] = {"6105432", "3102"},     [V] = {"1604253", "1302"},        [H] = {"1604253", "1302"},
        [D45] = {"2605143", "1302"},    [D135] = {"3461025", "0231"},     [D113] = {"4136052", "2103"},
        [D157] = {"4136052", "2103"},   [D203] = {"5062143", "1032"},     [D67] = {"5062143", "1032"},
        [SMOOTH] = {"6105432", "3102"}, [SMOOTH_V] = {"1604253", "1302"}, [SMOOTH_H] = {"1604253", "1302"}};
    uint32_t descriptor = 0;
    block->set_is_symbol = 0;
    FASST_TRY(fasst_descriptor_pack(fields, block, &descriptor, error));
    if (block->inter)
        return FASST_OK;
    const bool has_few = block->primary == FASST_ADST && is_large(block);
    if (block->set >= (has_few ? LARGE_ADST_SETS : DCT_SETS))
        return FASST_FAIL(error, "the set's symbol is %d, outside 0 to %d", block->set,
                          (has_few ? LARGE_ADST_SETS : DCT_SETS) - 1);
    block->set = sets[fasst_av2_mapped_mode(block)][has_few][block->set] - '0' + DCT_SETS * block->primary;
    return FASST_OK;
}

static fasst_status choose(const fasst_block_params *block, fasst_standard_key *key, bool *is_transposed,
                           fasst_error *error) {
    const bool is_adst = block->primary == FASST_ADST;
    const int first = is_adst ? DCT_SETS : 0;
    const int last = first + (is_adst && is_large(block) ? LARGE_ADST_SETS : DCT_SETS) - 1;
    if (is_adst && (block->width > LARGEST_ADST || block->height > LARGEST_ADST))
        return FASST_FAIL(error, "a %dx%d block has no ADST, whose sides are at most 16", block->width,
                          block->height);
    if (block->inter && (is_adst || block->set != 0))
        return FASST_FAIL(error, "an inter block takes the DCT and set 0");
    if (block->set < first || block->set > last)
        return FASST_FAIL(error, "set is %d, but a %dx%d block with the %s has sets %d to %d", block->set,
                          block->width, block->height, is_adst ? "ADST" : "DCT", first, last);
    const bool is_8x8 = block->width == 8 && block->height == 8;
    const int mode = fasst_av2_mapped_mode(block);
    key->shape = !is_large(block) ? (fasst_kernel_shape){16, 8}
                                  : (fasst_kernel_shape){48, is_8x8 || is_adst ? 20 : 32};
    key->set = block->set;
    *is_transposed = !block->inter && (mode == H || mode == D157 || mode == D67 || mode == SMOOTH_H);
    return FASST_OK;
}

static bool is_codable(const fasst_block_params *block) {
    const bool has_angle = !block->inter && block->mode >= V && block->mode <= D67;
    return !block->mode_is_mapped && (has_angle || (block->angle_delta == 0 && block->reference_line == 0)) &&
           (!block->inter || (block->width >= 16 && block->height >= 16));
}

/* The length of each row of the coefficients that a kernel takes. */
static const char *support_of(fasst_standard_key key) {
    static const char *const supports[] = {"66666666", "88776642", "88888800"};
    static const char *const by_set[] = {"011", "221", "221", "021", "222", "000",
                                         "111", "011", "111", "222", "111"};
    if (key.shape.primary == 16)
        return "44440000";
    return supports[key.index <= 3 ? by_set[key.set][key.index - 1] - '0' : 1];
}

static void scans(fasst_standard_key key, fasst_position *primary, fasst_position *secondary) {
    const char *support = support_of(key);
    fasst_diagonal_scan(FASST_CORNER_SIDE, key.shape.secondary, secondary);
    for (int diagonal = 0, n = 0; n < key.shape.primary; diagonal++)
        for (int step = 0; step <= diagonal; step++) {
            const int x = diagonal % 2 ? diagonal - step : step, y = diagonal - x;
            if (y < FASST_CORNER_SIDE && x < support[y] - '0')
                primary[n++] = (fasst_position){(uint8_t)x, (uint8_t)y};
        }
}

const fasst_standard fasst_av2 = {
    .rule = FASST_STANDARD_RULE("av2", &fasst_av2),
    .title = "AV2",
    .indices = 3,
    .shapes = {{{16, 8}, 2 * DCT_SETS}, {{48, 20}, DCT_SETS + LARGE_ADST_SETS}, {{48, 32}, DCT_SETS}},
    .arithmetic = {7, FASST_HALF_AWAY, {FASST_CLAMP_TO_DATA_BITS, FASST_CLAMP_TO_DATA_BITS}, 0},
    .most_data_bits = 20,
    .fields = fields,
    .checks = fasst_av2_checks,
    .homes = "av2/common/secondary_tx.h of AVM",
    .file_names = (const char *const[]){"secondary_tx.h", "kernels_[14][68].npy", NULL},
    .array_names = (const char *const[]){"*ist_[48]x[48]_kernel*", NULL},
    .choose = choose,
    .is_codable = is_codable,
    .scans = scans};
