#include "second_rules.h"

#include "tests/support/suite.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int primary_count(const fasst_block_params *b) {
    return b->width == 4 || b->height == 4 ? 16 : 48;
}

static int secondary_count(bool is_vvc, const fasst_block_params *b) {
    const bool is_4x4 = b->width * b->height == 16, is_8x8 = b->width == 8 && b->height == 8;
    if (is_vvc)
        return is_4x4 || is_8x8 ? 8 : 16;
    return primary_count(b) == 16 ? 8 : is_8x8 || b->primary ? 20 : 32;
}

/* A place in a scan is the number of positions that come before it. */
static int diagonal_place(int side, int x, int y) {
    int before = 0;
    for (int i = 0; i < side * side; i++)
        before += 100 * (i % side + i / side) + i % side < 100 * (x + y) + x;
    return x < side && y < side ? before : 999;
}

bool second_is_coded(bool is_vvc, const fasst_block_params *block, int x, int y) {
    return x < 8 && y < 8 && diagonal_place(is_vvc ? 4 : 8, x, y) < secondary_count(is_vvc, block);
}

static bool av2_takes(const fasst_block_params *b, int x, int y) {
    static const int supports[11][3] = {{0, 1, 1}, {2, 2, 1}, {2, 2, 1}, {0, 2, 1}, {2, 2, 2}, {0, 0, 0},
                                        {1, 1, 1}, {0, 1, 1}, {1, 1, 1}, {2, 2, 2}, {1, 1, 1}};
    static const int lengths[8] = {8, 8, 7, 7, 6, 6, 4, 2};
    if (primary_count(b) == 16)
        return x < 4 && y < 4;
    const int support = supports[b->set][b->index - 1];
    return support == 0 ? x < 6 : support == 2 ? y < 6 : x < lengths[y];
}

static int zigzag_rank(int x, int y) {
    return 100 * (x + y) + ((x + y) % 2 ? y : x);
}

static int primary_place(bool is_vvc, const fasst_block_params *b, int x, int y) {
    if (is_vvc && primary_count(b) == 16)
        return x < 4 && y < 4 ? 4 * y + x : -1;
    if (is_vvc)
        return y < 4 ? 8 * y + x : x < 4 ? 32 + 4 * (y - 4) + x : -1;
    int before = 0;
    for (int i = 0; i < 64; i++)
        before += av2_takes(b, i % 8, i / 8) && zigzag_rank(i % 8, i / 8) < zigzag_rank(x, y);
    return av2_takes(b, x, y) ? before : -1;
}

static int vvc_set(const fasst_block_params *b, bool *is_transposed) {
    const int w = b->coding_width ? b->coding_width : b->width,
              h = b->coding_height ? b->coding_height : b->height;
    const int d = (int)fabs(log2(w) - log2(h)), t = d == 1 ? 6 : 6 + 2 * d;
    int m = b->mip ? 0 : b->mode;
    if (m >= 2 && w > h && m < 2 + t)
        m += 65;
    else if (m >= 2 && h > w && m > 66 - t)
        m -= 67;
    *is_transposed = m > 34;
    /* The sets mirror about mode 34. */
    const int away = abs(m - 34);
    return m == 0 || m == 1 ? 0 : away <= 10 ? 3 : away <= 21 ? 2 : 1;
}

static bool av2_is_transposed(const fasst_block_params *b) {
    static const int angles[] = {0, 90, 180, 45, 135, 113, 157, 203, 67}, limits[] = {0, 61, 73, 82, 86};
    int m = b->mode;
    if (m >= 1 && m <= 8 && !b->mode_is_mapped) {
        const int a = angles[m] + 3 * b->angle_delta + (b->reference_line == 1) - (b->reference_line == 2);
        const int t = limits[(int)fabs(log2(b->width) - log2(b->height))];
        m = b->height > b->width && a < t ? 7 : b->width > b->height && a > 270 - t ? 3 : m;
    }
    return !b->inter && (m == 2 || m == 6 || m == 8 || m == 11);
}

bool second_transform(const fasst_kernel_set *kernels, bool is_vvc, bool is_inverse,
                      const fasst_block_params *block, int data_bits, int32_t at[64][64]) {
    const int size = primary_count(block), kept = secondary_count(is_vvc, block);
    bool is_transposed = !is_vvc && av2_is_transposed(block), is_clamped = false;
    const int set = is_vvc ? vvc_set(block, &is_transposed) : block->set;
    char name[32];
    int entry = 0, n_at[64], r_at[64];
    snprintf(name, sizeof name, "n%dr%d/%d/%d", size, kept, set, block->index);
    assert_ok(fasst_entry_find(kernels, name, &entry, &test_error));
    for (int i = 0; i < 64; i++) {
        n_at[i] = is_transposed ? primary_place(is_vvc, block, i / 8, i % 8)
                                : primary_place(is_vvc, block, i % 8, i / 8);
        r_at[i] = diagonal_place(is_vvc ? 4 : 8, i % 8, i / 8);
    }
    double sums[64] = {0};
    for (int p = 0; p < 64; p++)
        for (int s = 0; s < 64 && n_at[p] >= 0; s++) {
            const double k =
                r_at[s] < kept ? kernels->entries[entry].integers->at[r_at[s] * size + n_at[p]] : 0;
            const int from = is_inverse ? s : p;
            const int32_t value = at[from / 8][from % 8];
            sums[is_inverse ? p : s] += k * value;
        }
    for (int y = 0; y < block->height; y++)
        memset(at[y], 0, (size_t)block->width * sizeof **at);
    const double limit = is_vvc && !is_inverse ? INFINITY : ldexp(1, data_bits - 1);
    for (int i = 0; i < 64; i++) {
        const double rounded = is_vvc ? floor(sums[i] / 128 + 0.5) : round(sums[i] / 128);
        is_clamped |= rounded < -limit || rounded > limit - 1;
        if (i % 8 < block->width && i / 8 < block->height)
            at[i / 8][i % 8] = (int32_t)fmin(fmax(rounded, -limit), limit - 1);
    }
    return is_clamped;
}
