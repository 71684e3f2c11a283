#include "coefficients.h"

#include <stdlib.h>

enum { UNARY_BINS = 6, MAX_ESCAPE_ORDER = 15, ACTIVITY_ONE = 256, ACTIVITY_CAP = 31 };

static int floor_log2(int value) {
    return 31 - __builtin_clz((unsigned)value);
}

/* Two classes to an octave: 0, 1, 2, 3, 4-5, 6-7, 8-11, ... */
static int half_octave(int value) {
    const int shift = floor_log2(value | 2) - 1;
    return 2 * shift + (value >> shift);
}

/* Where a block's coding has got to. */
typedef struct cursor {
    int position;
    int activity; /* a running mean of the magnitudes; ACTIVITY_ONE stands for 1 */
} cursor;

/* ACTIVITY_CAP keeps the second index below FASST_ACTIVITY_CLASSES. */
#define CONTEXTS_AT(model, at)                                                                               \
    (&(model)->by_class[floor_log2((at).position + 1)][half_octave((at).activity >> 5)])

/* The mean looks further back as the scan goes on, since the spectrum flattens. */
static cursor advance(cursor at, int magnitude) {
    const int shift = (at.position >= 1) + (at.position >= 4) + (at.position >= 16) + (at.position >= 96);
    const int target = (magnitude < ACTIVITY_CAP ? magnitude : ACTIVITY_CAP) * ACTIVITY_ONE;
    return (cursor){at.position + 1, at.activity + ((target - at.activity) >> shift)};
}

static int magnitude_context(int bin) {
    return bin < FASST_MAGNITUDE_CONTEXTS ? bin : FASST_MAGNITUDE_CONTEXTS - 1;
}

static int escape_order(cursor at) {
    return at.position == 0 ? 2 : floor_log2(at.activity / (2 * ACTIVITY_ONE) + 1);
}

void fasst_level_model_init(fasst_level_model *model) {
    model->coded = (fasst_context){FASST_EVEN_ODDS, 0};
    for (int activity = 0; activity < FASST_ACTIVITY_CLASSES; activity++) {
        const fasst_context above = {(uint16_t)(11264 + 3072 * activity), 0};
        const fasst_context more = {(uint16_t)(3072 + 192 * (activity + 2) * (activity + 2)), 0};
        const fasst_context last = {(uint16_t)(16384 >> (activity / 2)), 0};
        for (int position = 0; position < FASST_POSITION_CLASSES; position++)
            model->by_class[position][activity] = (fasst_level_contexts){{above, more, more}, last};
    }
}

/* Exp-Golomb: a one for each time that the order grows, a zero, and then that many bits. */
static void write_escape(fasst_cabac_encoder *encoder, int value, int order) {
    for (; value >= 1 << order; value -= 1 << order++)
        fasst_cabac_put_bits(encoder, 1, 1);
    fasst_cabac_put_bits(encoder, (uint32_t)value, order + 1);
}

/* More than FASST_MAX_LEVEL if the prefix is too long. */
static int read_escape(fasst_cabac_decoder *decoder, int order) {
    int value = 0;
    while (order <= MAX_ESCAPE_ORDER && fasst_cabac_get_bits(decoder, 1))
        value += 1 << order++;
    return value + (int)fasst_cabac_get_bits(decoder, order);
}

void fasst_levels_write(fasst_cabac_encoder *encoder, fasst_level_model *model, const int32_t *levels,
                        int length) {
    fasst_cabac_put(encoder, &model->coded, length > 0);
    for (cursor at = {0, 0}; at.position < length;) {
        fasst_level_contexts *contexts = CONTEXTS_AT(model, at);
        const int magnitude = abs(levels[at.position]);
        for (int bin = 0; bin <= magnitude && bin < UNARY_BINS; bin++)
            fasst_cabac_put(encoder, &contexts->above[magnitude_context(bin)], magnitude > bin);
        if (magnitude >= UNARY_BINS)
            write_escape(encoder, magnitude - UNARY_BINS, escape_order(at));
        if (magnitude > 0) {
            fasst_cabac_put_bits(encoder, levels[at.position] < 0, 1);
            fasst_cabac_put(encoder, &contexts->last, at.position == length - 1);
        }
        at = advance(at, magnitude);
    }
}

int fasst_levels_read(fasst_cabac_decoder *decoder, fasst_level_model *model, int count, int32_t *levels) {
    if (!fasst_cabac_get(decoder, &model->coded))
        return 0;
    for (cursor at = {0, 0}; at.position < count;) {
        fasst_level_contexts *contexts = CONTEXTS_AT(model, at);
        int magnitude = 0;
        while (magnitude < UNARY_BINS &&
               fasst_cabac_get(decoder, &contexts->above[magnitude_context(magnitude)]))
            magnitude++;
        if (magnitude == UNARY_BINS)
            magnitude += read_escape(decoder, escape_order(at));
        if (magnitude > FASST_MAX_LEVEL)
            break;
        const bool negative = magnitude > 0 && fasst_cabac_get_split(decoder, decoder->range >> 1);
        levels[at.position] = negative ? -magnitude : magnitude;
        if (magnitude > 0 && fasst_cabac_get(decoder, &contexts->last))
            return at.position + 1;
        at = advance(at, magnitude);
    }
    decoder->damaged = true;
    return 0;
}

/* With its sign. Levels are close to random, so this multiplies where a loop would branch. */
static inline int magnitude_rate(const fasst_level_contexts *contexts, cursor at, int magnitude) {
    const fasst_context *above = contexts->above;
    const int escapes = magnitude >= UNARY_BINS, further_ones = (escapes ? UNARY_BINS : magnitude) - 2;
    const int beyond_two =
        further_ones * fasst_bin_cost(&above[2], true) + !escapes * fasst_bin_cost(&above[2], false);
    const int beyond_one =
        FASST_BIT + fasst_bin_cost(&above[1], magnitude > 1) + (magnitude > 1) * beyond_two;
    const int rate = fasst_bin_cost(&above[0], magnitude > 0) + (magnitude > 0) * beyond_one;
    if (!escapes)
        return rate;
    const int order = escape_order(at);
    return rate + FASST_BIT * (2 * floor_log2(magnitude - UNARY_BINS + (1 << order)) - order + 1);
}

fasst_level_choice fasst_levels_choose(const fasst_level_model *model, const fasst_level_rules *rules,
                                       const int32_t *ticks, int count, int32_t *levels) {
    while (count > 0 && abs(ticks[count - 1]) + rules->offset < FASST_STEP)
        count--;
    fasst_level_choice best = {.rate = fasst_bin_cost(&model->coded, false)};
    int64_t best_cost = rules->choose_last ? fasst_level_cost(best) : INT64_MAX;
    int64_t rate = fasst_bin_cost(&model->coded, true) + rules->side_rate, gain = 0;
    const int offset = rules->offset, first_ending = rules->choose_last ? 0 : count - 1;
    for (cursor at = {0, 0}; at.position < count;) {
        const fasst_level_contexts *contexts = CONTEXTS_AT(model, at);
        const int32_t value = ticks[at.position], magnitude = (abs(value) + offset) >> FASST_STEP_BITS;
        const int64_t restored = (int64_t)magnitude * FASST_STEP;
        levels[at.position] = value < 0 ? -magnitude : magnitude;
        gain += restored * (2 * (int64_t)abs(value) - restored);
        rate += magnitude_rate(contexts, at, magnitude);
        const fasst_level_choice ending = {at.position + 1, rate + fasst_bin_cost(&contexts->last, true),
                                           gain};
        const int64_t cost = fasst_level_cost(ending);
        if ((magnitude > 0) & (at.position >= first_ending) & (cost < best_cost)) {
            best = ending;
            best_cost = cost;
        }
        rate += (magnitude > 0) * fasst_bin_cost(&contexts->last, false);
        at = advance(at, magnitude);
    }
    return best;
}
