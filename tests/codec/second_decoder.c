#include "second_decoder.h"

#include "support/files/path.h"
#include "tests/support/suite.h"

#include "model/core/plan.h"
#include <math.h>
#include <md5.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

/* Check's own assertions write to a file each time that they hold. */
#define must(condition)                                                                                      \
    ((condition) ? (void)0 : (void)ck_abort_msg("the stream breaks a rule: %s", #condition))

enum { UNKNOWN = -1 };

typedef struct reader {
    const uint8_t *at, *end;
} reader;

typedef struct context {
    int p, seen;
} context;

typedef struct context_set {
    context split, coded, primary, cascade[2], mode[11], above[11][16][3], last[11][16];
} context_set;

typedef struct decoder {
    decoder_slip slip;
    int depth, flags, qp;
    fasst_config settings;
    const fasst_kernel_set *bank;
    fasst_plan *plans[FASST_MAX_ENTRIES];
    int kernels[3][12][2];
    int64_t basis[2][3][32][32];
    reader bins;
    uint32_t range, offset;
    context_set contexts[2][3];
    int plane, width, height, *samples;
} decoder;

static uint32_t field(reader *from, int bytes) {
    uint32_t value = 0;
    must(from->end - from->at >= bytes);
    for (int i = 0; i < bytes; i++)
        value |= (uint32_t)*from->at++ << 8 * i;
    return value;
}

static int small_field(reader *from, int bytes) {
    return (int)field(from, bytes);
}

static reader chunk(reader *from, int type) {
    const uint8_t *start = from->at;
    must(small_field(from, 1) == type);
    const uint32_t length = field(from, 4);
    must(from->end - from->at >= length);
    const reader payload = {from->at, from->at + length};
    from->at += length;
    must(field(from, 4) == XXH32(start, 5 + length, 0));
    return payload;
}

static int log2_of(int value) {
    return value < 2 ? 0 : 1 + log2_of(value / 2);
}

static int min(int a, int b) {
    return a < b ? a : b;
}

static int64_t power(int exponent) {
    return (int64_t)1 << exponent;
}

static int clamp(int64_t value, int bits, bool wraps) {
    const int64_t half = power(bits - 1);
    if (wraps)
        return (int)(((value + half) & (2 * half - 1)) - half);
    return (int)(value < -half ? -half : value >= half ? half - 1 : value);
}

static int take(decoder *d, uint32_t split) {
    const int bin = d->offset < split;
    if (bin) {
        d->range = split;
    } else {
        d->offset -= split;
        d->range -= split;
    }
    while (d->range < 1 << 24) {
        d->range *= 256;
        d->offset = 256 * d->offset + field(&d->bins, 1);
    }
    return bin;
}

static int bypass(decoder *d) {
    return take(d, d->range >> 1);
}

static int bin(decoder *d, context *c) {
    const int value = take(d, (d->range >> 16) * (uint32_t)c->p);
    const int shift = 4 + (c->seen >= 16) + (c->seen >= 48) + (c->seen >= 128);
    c->p += value ? (65536 - c->p) >> shift : -(c->p >> shift);
    c->seen = min(c->seen + 1, 128);
    return value;
}

static void start_contexts(context_set *set) {
    *set = (context_set){0};
    set->split.p = set->coded.p = set->primary.p = set->cascade[0].p = set->cascade[1].p = 32768;
    for (int b = 0; b <= 10; b++)
        set->mode[b].p = 65536 / (12 - b);
    for (int g = 0; g <= 10; g++)
        for (int c = 0; c <= 15; c++) {
            set->above[g][c][0].p = 11264 + 3072 * c;
            set->above[g][c][1].p = set->above[g][c][2].p = 3072 + 192 * (c + 2) * (c + 2);
            set->last[g][c].p = 16384 >> (c / 2);
        }
}

static void read_levels(decoder *d, context_set *set, int n, int *level) {
    for (int i = 0, activity = 0;; i++) {
        must(i < n * n);
        const int g = log2_of(i + 1), v = activity >> 5;
        const int c = v < 4 ? v : 2 * (log2_of(v) - 1) + (v >> (log2_of(v) - 1));
        int m = 0;
        while (m < 6 && bin(d, &set->above[g][c][min(m, 2)]))
            m++;
        if (m == 6) {
            int k = i == 0 ? 2 : log2_of(activity / 512 + 1);
            while (m <= 32767 && bypass(d))
                m += 1 << k++;
            while (k-- > 0)
                m += bypass(d) << k;
        }
        must(m <= 32767);
        if (m > 0) {
            level[i] = bypass(d) ? -m : m;
            if (bin(d, &set->last[g][c]))
                return;
        }
        const int shift = (i >= 1) + (i >= 4) + (i >= 16) + (i >= 96);
        activity += (256 * min(m, 31) - activity) >> shift;
    }
}

static void finish_scan(uint16_t *scan, int listed, int n) {
    bool is_listed[1024] = {false};
    for (int i = 0; i < listed; i++)
        is_listed[scan[i]] = true;
    for (int sum = 0; sum < 2 * n; sum++)
        for (int column = 0; column < n; column++)
            if (column <= sum && sum - column < n && !is_listed[(sum - column) * n + column])
                scan[listed++] = (uint16_t)((sum - column) * n + column);
}

static fasst_kernel_set *read_bank(reader from, int angle_bits) {
    fasst_kernel_set *bank = NULL;
    const int size = small_field(&from, 2);
    assert_ok(fasst_kernel_set_create(size, small_field(&from, 2), &bank, &test_error));
    for (fasst_entry *entry = bank->entries; entry < bank->entries + bank->count; entry++) {
        entry->block_size = small_field(&from, 1);
        entry->mode = small_field(&from, 1);
        entry->primary = small_field(&from, 1);
        const int listed = small_field(&from, 2);
        assert_ok(fasst_kernel_create(size, small_field(&from, 3), &entry->kernel, &test_error));
        for (int i = 0; i < listed; i++)
            entry->scan[i] = (uint16_t)field(&from, 2);
        finish_scan(entry->scan, listed, entry->block_size);
        for (int i = 0; i < entry->kernel->rotation_count; i++) {
            entry->kernel->rotations[i].m = small_field(&from, 1);
            entry->kernel->rotations[i].n = small_field(&from, 1);
            entry->kernel->rotations[i].theta = ldexp(2 * M_PI * field(&from, 2), -angle_bits);
        }
        for (int i = 0; i < size; i++)
            entry->kernel->order[i] = small_field(&from, 1);
    }
    must(from.at == from.end);
    return bank;
}

static void deal_kernels(decoder *d) {
    const fasst_kernel_set *bank = d->bank;
    int plain[FASST_MAX_ENTRIES], plain_count = 0, dealt = 0;
    for (int i = 0; i < bank->count; i++)
        if (bank->entries[i].block_size == 0)
            plain[plain_count++] = i;
    for (int place = 0; place < 3 * 12 * 2; place++) {
        const int n = 8 << place / 24, mode = place / 2 % 12, primary = place % 2;
        int kernel = fasst_kernel_set_find(bank, n, mode, primary);
        if (kernel < 0 && plain_count > 0 && bank->size <= n * n)
            kernel = plain[dealt++ % plain_count];
        d->kernels[n / 16][mode][primary] = kernel;
    }
}

static void prepare(decoder *d) {
    fasst_config settings = d->settings;
    settings.overflow ^= d->slip == CASCADE_WRAPS;
    settings.rounding = d->slip == CASCADE_ROUNDS_HALF_AWAY ? FASST_HALF_AWAY : settings.rounding;
    for (int i = 0; i < d->bank->count; i++) {
        const int used = d->slip == LAST_KERNEL_IS_THE_FIRST && i == d->bank->count - 1 ? 0 : i;
        assert_ok(fasst_plan_of_kernel(d->bank->entries[used].kernel, &settings, &d->plans[i], &test_error));
    }
    deal_kernels(d);
    for (int n = 8; n <= 32; n *= 2)
        for (int k = 0; k < n; k++)
            for (int i = 0; i < n; i++) {
                d->basis[0][n / 16][k][i] =
                    llround(32768 * sqrt((k == 0 ? 1.0 : 2.0) / n) * cos(M_PI * k * (2 * i + 1) / (2 * n)));
                d->basis[1][n / 16][k][i] = llround(32768 * sqrt(4.0 / (2 * n + 1)) *
                                                    sin(M_PI * (2 * k + 1) * (i + 1) / (2 * n + 1)));
            }
}

static int sample(const decoder *d, int x, int y) {
    return x < 0 || y < 0 || x >= d->width || y >= d->height ? UNKNOWN : d->samples[y * d->width + x];
}

static int known_or(int value, int other) {
    return value == UNKNOWN ? other : value;
}

static void gather_edge(const decoder *d, int x, int y, int n, int *e) {
    e[0] = known_or(sample(d, x - 1, y - 1),
                    known_or(sample(d, x - 1, y), known_or(sample(d, x, y - 1), 1 << (d->depth - 1))));
    for (int i = 1; i <= 2 * n; i++) {
        const bool is_ignored = d->slip == EDGE_IGNORES_LOWER_LEFT && i > n;
        e[i] = known_or(sample(d, x + i - 1, y - 1), e[i - 1]);
        e[-i] = known_or(is_ignored ? UNKNOWN : sample(d, x - 1, y + i - 1), e[-i + 1]);
    }
}

static int line_at(const int *e, int n, int slope, int i) {
    return abs(i) < 2 * n && (n > 8 || abs(slope) == 64) ? (e[i - 1] + 2 * e[i] + e[i + 1] + 2) >> 2 : e[i];
}

static int ray(const int *e, int n, int a, int b, int slope, int side) {
    int t = 64 * (b + 1) + slope * (a + 1);
    if (t < 0)
        t = (slope == -64 ? 64 : 151) * (b + 1) - 64 * (a + 1);
    const int j = t >> 6, f = t - 64 * j;
    return (line_at(e, n, slope, side * j) * (64 - f) + (f ? line_at(e, n, slope, side * (j + 1)) * f : 0) +
            32) >>
           6;
}

static int blend(int n, int i, int near, int far) {
    const int w =
        256 / n + ((256 - 256 / n) * (n - 1 - i) * (n - 1 - i) + (n - 1) * (n - 1) / 2) / ((n - 1) * (n - 1));
    return w * near + (256 - w) * far;
}

static int predict(const int *e, int n, int mode, int r, int c) {
    static const int slopes[] = {[3] = 64, -64, -27, -27, 27, 27};
    if (mode == 0) {
        int sum = n;
        for (int i = 1; i <= n; i++)
            sum += e[i] + e[-i];
        return sum / (2 * n);
    }
    if (mode <= 2)
        return mode == 1 ? e[c + 1] : e[-r - 1];
    if (mode <= 8)
        return mode == 6 || mode == 7 ? ray(e, n, c, r, slopes[mode], -1) : ray(e, n, r, c, slopes[mode], 1);
    const int down = blend(n, r, e[c + 1], e[-n]), across = blend(n, c, e[-r - 1], e[n]);
    return mode == 9 ? (down + across + 256) >> 9 : ((mode == 10 ? down : across) + 128) >> 8;
}

static int dequantise(const decoder *d, int n, int level) {
    static const int64_t t[] = {10321, 11585, 13004, 14596, 16384, 18390};
    const int64_t step = t[d->qp % 6] * power(d->qp / 6);
    const int shift = 23 + log2_of(n) - d->settings.data_bits;
    level = d->slip == LEVELS_HAVE_15_BITS ? clamp(level, 15, true) : level;
    const int64_t value = d->slip == DEQUANTISER_ROUNDS_HALF_UP
                              ? (level * step + power(shift - 1)) >> shift
                              : (level < 0 ? -1 : 1) * ((abs(level) * step + power(shift - 1)) >> shift);
    return clamp(value, d->settings.data_bits, d->slip == DEQUANTISER_WRAPS);
}

static void place_samples(decoder *d, int x, int y, int n, int mode, int primary,
                          const int32_t *coefficients) {
    int64_t(*b)[32] = d->basis[primary][n / 16];
    int64_t rows[32][32] = {{0}};
    int busy_rows = 0;
    for (int i = 0; i < n * n; i++)
        for (int c = 0; c < n && coefficients[i]; c++) {
            rows[i / n][c] += b[i % n][c] * coefficients[i];
            busy_rows = i / n + 1;
        }
    int edge[129] = {0};
    gather_edge(d, x, y, n, edge + 64);
    const int shift = 29 + d->settings.data_bits - d->depth - log2_of(n), top = (1 << d->depth) - 1;
    for (int r = 0; r < min(n, d->height - y); r++)
        for (int c = 0; c < min(n, d->width - x); c++) {
            int64_t sum = d->slip == PRIMARY_TRUNCATES ? 0 : power(shift - 1);
            for (int v = 0; v < busy_rows; v++)
                sum += b[v][r] * rows[v][c];
            const int value =
                predict(edge + 64, n, mode, r, c) + clamp(sum >> shift, 16, d->slip == RESIDUAL_WRAPS);
            d->samples[(y + r) * d->width + x + c] = d->slip == SAMPLES_WRAP ? value & top
                                                     : value < 0             ? 0
                                                                             : min(value, top);
        }
}

static void block(decoder *d, context_set *set, int x, int y, int n) {
    int mode = 0, primary = 0, level[1024] = {0};
    while (mode < 11 && !bin(d, &set->mode[mode]))
        mode++;
    const bool is_coded = bin(d, &set->coded);
    if (is_coded) {
        read_levels(d, set, n, level);
        primary = bin(d, &set->primary);
    }
    const int kernel = d->plane == 0 ? d->kernels[n / 16][mode][primary] : -1;
    const bool has_cascade = is_coded && (d->flags & 1) && kernel >= 0 && bin(d, &set->cascade[primary]);
    uint16_t diagonal[1024] = {0};
    finish_scan(diagonal, 0, n);
    const uint16_t *scan =
        kernel >= 0 && d->bank->entries[kernel].block_size ? d->bank->entries[kernel].scan : diagonal;
    int32_t words[1024] = {0}, coefficients[1024] = {0};
    for (int i = 0; i < n * n; i++)
        words[i] = level[i] ? dequantise(d, n, level[i]) : 0;
    if (has_cascade)
        must(fasst_apply(d->plans[kernel], FASST_INVERSE, words, words, NULL) == FASST_OK);
    for (int i = 0; i < n * n; i++)
        coefficients[scan[i]] = words[i];
    place_samples(d, x, y, n, mode, primary, coefficients);
}

static void square(decoder *d, int x, int y, int n) {
    context_set *set = &d->contexts[d->plane > 0][n / 16];
    if (x >= d->width || y >= d->height)
        return;
    if (n > 8 && bin(d, &set->split)) {
        for (int i = 0; i < 4; i++)
            square(d, x + i % 2 * n / 2, y + i / 2 * n / 2, n / 2);
    } else {
        block(d, set, x, y, n);
    }
}

static void decode_plane(decoder *d, MD5_CTX digests[2]) {
    const int area = d->width * d->height;
    d->samples = malloc((size_t)area * sizeof *d->samples);
    if (!d->samples)
        abort();
    memset(d->samples, UNKNOWN, (size_t)area * sizeof *d->samples);
    for (int y = 0; y < d->height; y += 32)
        for (int x = 0; x < d->width; x += 32)
            square(d, x, y, 32);
    static uint8_t bytes[2 * 16384];
    for (int y = 0; y < d->height; y++) {
        size_t size = 0;
        for (int x = 0; x < d->width; x++)
            for (int bit = 0; bit < d->depth; bit += 8)
                bytes[size++] = (uint8_t)(sample(d, x, y) >> bit);
        MD5Update(&digests[0], bytes, size);
        MD5Update(&digests[1], bytes, size);
    }
    free(d->samples);
}

/* digests[0] is the stream's, and digests[1] the frame's. */
static void decode_frame(decoder *d, reader frame, int width, int height, int planes, MD5_CTX digests[2]) {
    d->qp = small_field(&frame, 1);
    d->bins = (reader){frame.at + 16, frame.end};
    d->range = UINT32_MAX;
    d->offset = 0;
    for (int i = 0; i < 4; i++)
        d->offset = 256 * d->offset + field(&d->bins, 1);
    for (int i = 0; i < 6; i++)
        start_contexts(&d->contexts[i / 3][i % 3]);
    MD5Init(&digests[1]);
    for (d->plane = 0; d->plane < planes; d->plane++) {
        d->width = d->plane ? (width + 1) / 2 : width;
        d->height = d->plane ? (height + 1) / 2 : height;
        decode_plane(d, digests);
    }
    must(d->bins.at == d->bins.end && d->offset == 0);
    uint8_t md5[16];
    MD5Final(md5, &digests[1]);
    ck_assert_msg(d->slip != NO_SLIP || memcmp(md5, frame.at, 16) == 0, "a frame has the wrong MD5");
}

const char *second_decoder_md5(const char *path, const fasst_kernel_set *bank, decoder_slip slip) {
    static decoder d;
    static char text[MD5_DIGEST_STRING_LENGTH];
    uint8_t *bytes = NULL;
    size_t size = 0;
    assert_ok(fasst_read_file(path, 1 << 30, &bytes, &size, &test_error));
    must(size > 9 && memcmp(bytes, "\x46\x61\x53\x53\x54\x0d\x0a\x1a\x01", 9) == 0);
    reader from = {bytes + 9, bytes + size}, header = chunk(&from, 'H');
    const int width = small_field(&header, 4), height = small_field(&header, 4);
    d = (decoder){.slip = slip, .depth = small_field(&header, 1), .settings = fasst_config_default()};
    const int planes = small_field(&header, 1);
    d.flags = small_field(&header, 1);
    header.at += 8;
    fasst_config *s = &d.settings;
    int *const settings[] = {&s->rotator,           &s->data_bits,  &s->guard_bits,
                             &s->frac_bits,         &s->angle_bits, &s->coef_bits,
                             &s->cordic_iterations, &s->rounding,   &s->overflow};
    for (int i = 0; i < 9; i++)
        *settings[i] = small_field(&header, 1);
    must(header.end - header.at == 8);
    fasst_kernel_set *held = d.flags & 2 ? read_bank(chunk(&from, 'B'), s->angle_bits) : NULL;
    d.bank = held ? held : bank;
    prepare(&d);
    MD5_CTX digests[2];
    MD5Init(&digests[0]);
    uint32_t frames = 0;
    while (from.at < from.end && *from.at == 'F') {
        reader frame = chunk(&from, 'F');
        must(field(&frame, 4) == frames++);
        decode_frame(&d, frame, width, height, planes, digests);
    }
    reader end = chunk(&from, 'E');
    must(field(&end, 4) == frames && from.at == from.end);
    for (int i = 0; i < d.bank->count; i++)
        fasst_plan_free(d.plans[i]);
    fasst_kernel_set_free(held);
    free(bytes);
    return MD5End(&digests[0], text);
}
