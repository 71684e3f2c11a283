#include "stress.h"

#include "peak.h"
#include "support/base/fail.h"
#include "support/base/random.h"

#include <stdlib.h>
#include <string.h>

enum { PLACES = FASST_MODES * FASST_PRIMARIES };

typedef struct script {
    fasst_stress_kind kind;
    fasst_random random;
    int trees, quarters;
    int turns[2][FASST_SIZE_CLASSES]; /* blocks so far, of luma and of chroma */
    fasst_peaks *peaks;               /* by kernel */
} script;

fasst_picture fasst_stress_format(fasst_stress_kind kind, int bit_depth) {
    /* 64 trees give each luma place two turns. */
    static const struct {
        int width, height, plane_count;
    } formats[] = {[FASST_STRESS_KERNELS] = {256, 256, 1},
                   [FASST_STRESS_CLAMPS] = {256, 256, 1},
                   [FASST_STRESS_LEVELS] = {128, 32, 1},
                   [FASST_STRESS_SYNTAX] = {275, 205, 3},
                   [FASST_STRESS_QUANTISERS] = {13, 9, 1}};
    return (fasst_picture){
        formats[kind].width, formats[kind].height, bit_depth, formats[kind].plane_count, {NULL}};
}

static bool toss(script *s) {
    return fasst_random_word(&s->random) & 1;
}

/* Every fourth tree is split, and one of its quarters again, so that each size has about as many blocks. */
static int choose_size(script *s, int largest) {
    if (s->kind == FASST_STRESS_QUANTISERS)
        return FASST_MIN_BLOCK_SIZE << fasst_random_between(&s->random, 0, fasst_size_class(largest));
    int size = largest;
    if (size == 32) {
        s->trees++;
        size = (s->trees + s->trees / 16) % 4 == 0 ? 16 : 32;
    }
    if (size == 16) {
        s->quarters++;
        size = s->quarters % 4 == (s->quarters + 3) / 4 % 4 ? 8 : 16;
    }
    return size;
}

/* `words` are in the cascade's units, and may be a few times too large for it. */
static int32_t level_for(const fasst_coder *coder, const fasst_block *block, int64_t word) {
    const fasst_quantiser *quantiser = &coder->quantisers[fasst_size_class(block->size)];
    const int64_t level = (llabs(word) << quantiser->step_shift) / quantiser->step + (word != 0);
    const int32_t magnitude = level < FASST_MAX_LEVEL ? (int32_t)level : FASST_MAX_LEVEL;
    return word < 0 ? -magnitude : magnitude;
}

static int32_t full_scale(const fasst_coder *coder) {
    return 1 << (coder->secondary->settings.data_bits - 1);
}

static void fill_noise(script *s, const fasst_coder *coder, fasst_block *block, int length, int shift) {
    const int32_t reach = (full_scale(coder) >> shift) + 1;
    block->length = length;
    for (int i = 0; i < length; i++)
        block->levels[i] = level_for(coder, block, fasst_random_between(&s->random, -reach, reach));
}

static void fill_peak(const fasst_coder *coder, fasst_block *block, const fasst_peak *peak, bool is_negated) {
    block->length = coder->secondary->size;
    for (int i = 0; i < block->length; i++)
        block->levels[i] =
            level_for(coder, block, (peak->is_negative[i] != is_negated ? -1 : 1) * (full_scale(coder) + 1));
}

/* With the DCT, coefficients of one sign pile up in the block's first sample. */
static void fill_extremes(script *s, const fasst_coder *coder, fasst_block *block, int turn) {
    const int sign = turn % 2 ? -1 : 1, area = block->size * block->size;
    memset(block->levels, 0, sizeof block->levels);
    if (block->size == FASST_MAX_BLOCK_SIZE && turn < 2) {
        block->primary = FASST_DCT;
        block->has_cascade = false;
        const fasst_block_kind *slot = fasst_block_slot(coder, block);
        for (int i = 0; i < area; i++)
            if (slot->scan[i] / block->size < 12 && slot->scan[i] % block->size < 12)
                block->levels[i] = level_for(coder, block, (int64_t)sign * full_scale(coder));
    } else {
        /* Each length of escape code, up to the largest level. */
        for (int i = 0; i < 16; i++)
            block->levels[i] = (toss(s) ? -1 : 1) * (FASST_MAX_LEVEL >> (turn % 2 ? i : 15 - i));
    }
    block->length = area;
    block->levels[area - 1] = sign * FASST_MAX_LEVEL;
}

static void fill_levels(script *s, const fasst_coder *coder, fasst_block *block, int turn) {
    const int area = block->size * block->size,
              inputs = coder->secondary->size < area ? coder->secondary->size : area;
    const int round = turn / PLACES;
    if (s->kind == FASST_STRESS_KERNELS) {
        fill_noise(s, coder, block, inputs, 6 + 2 * (round % 2));
    } else if (s->kind == FASST_STRESS_CLAMPS && block->has_cascade) {
        const fasst_peaks *peaks = &s->peaks[fasst_block_slot(coder, block)->kernel];
        fill_peak(coder, block, coder->picture.bit_depth == 8 ? &peaks->at_outputs : &peaks->in_registers,
                  round % 2);
    } else if (s->kind == FASST_STRESS_LEVELS) {
        fill_extremes(s, coder, block, turn);
    } else {
        /* The first round of modes has levels for certain, so that none predicts from flat samples only. */
        const bool is_empty = s->kind == FASST_STRESS_SYNTAX && round > 0 && turn % 3 == 0;
        fill_noise(s, coder, block, is_empty ? 0 : fasst_random_between(&s->random, 1, 12), 5);
        block->has_cascade &= s->kind == FASST_STRESS_QUANTISERS || round % 2;
    }
}

static void choose(void *user, const fasst_coder *coder, fasst_block *block) {
    script *s = user;
    block->size = choose_size(s, block->size);
    const int turn = s->turns[block->plane > 0][fasst_size_class(block->size)]++;
    /* Neighbours differ in both, and 24 turns give every pair. */
    block->mode = turn % FASST_MODES;
    block->primary = (turn + turn / FASST_MODES) % FASST_PRIMARIES;
    block->has_cascade = fasst_block_may_cascade(coder, block);
    fill_levels(s, coder, block, turn);
    if (block->length == 0) {
        block->primary = FASST_DCT;
        block->has_cascade = false;
    } else if (block->levels[block->length - 1] == 0) {
        block->levels[block->length - 1] = 1;
    }
}

static fasst_status write_frames(fasst_encoder *encoder, script *s, fasst_error *error) {
    static const int qps[] = {[FASST_STRESS_KERNELS] = 8,
                              [FASST_STRESS_CLAMPS] = FASST_MAX_QP,
                              [FASST_STRESS_LEVELS] = 0,
                              [FASST_STRESS_SYNTAX] = 31,
                              [FASST_STRESS_QUANTISERS] = 0};
    const fasst_plan_set *plans = &encoder->coder.secondary->plans;
    for (int i = 0; s->kind == FASST_STRESS_CLAMPS && i < plans->count; i++)
        FASST_TRY(fasst_find_peaks(plans->plans[i], &s->peaks[i], error));
    const int first =
        s->kind == FASST_STRESS_LEVELS && encoder->coder.picture.bit_depth > 8 ? FASST_MAX_QP : qps[s->kind];
    const int last = s->kind == FASST_STRESS_QUANTISERS ? FASST_MAX_QP : first;
    for (int qp = first; qp <= last; qp++)
        FASST_TRY(fasst_encode_choices(encoder, qp, choose, s, error));
    return FASST_OK;
}

fasst_status fasst_stress_write(fasst_encoder *encoder, fasst_stress_kind kind, uint64_t seed,
                                fasst_error *error) {
    const uint64_t stream = 16 * (uint64_t)kind + (uint64_t)encoder->coder.picture.bit_depth;
    script s = {.kind = kind,
                .random = fasst_random_start(seed, stream),
                .peaks = calloc(FASST_MAX_ENTRIES, sizeof *s.peaks)};
    const fasst_status status = s.peaks ? write_frames(encoder, &s, error) : FASST_FAIL_MEMORY(error);
    free(s.peaks);
    return status;
}
