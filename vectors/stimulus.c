#include "stimulus.h"

#include "block_stimulus.h"
#include "model/core/fixed.h"
#include "support/base/clones.h"

#include <Random123/threefry.h>
#include <string.h>

/* Blocks come in groups, and a group starts with a corner case until there are no more. */
enum { GROUP = 4 };

enum {
    ALL_LARGEST,
    ALL_SMALLEST,
    ALL_ZERO,
    ALTERNATING,
    ALTERNATING_BACK,
    ALL_MINUS_ONE,
    ALL_ONE,
    FLAT_CORNERS
};
enum { LARGEST_IMPULSE, SMALLEST_IMPULSE, LARGEST_OUTPUT, SMALLEST_OUTPUT, CORNERS_PER_WORD };
enum {
    FULL_SCALE,
    QUARTER_SCALE,
    EIGHTH_SCALE,
    ANY_SCALE,
    MIXED_SCALES,
    FALLING,
    SPARSE,
    EXTREMES,
    RANDOM_KINDS
};

/* A block's draws: these, and then one for each word. */
enum { CHOICE_DRAW, REPEAT_DRAW, KIND_DRAW, SCALE_DRAW, WORD_DRAWS };
enum { COUNTERS_AT_ONCE = 16, DRAWS_AT_ONCE = 4 * COUNTERS_AT_ONCE };

/* Threefry, where the rest of the project has Philox: it needs no long products, so its counters run side by
 * side in vectors, six times as fast. */
FASST_VECTOR_CLONES static void draw(uint64_t seed, uint64_t block, uint32_t first,
                                     uint32_t draws[restrict DRAWS_AT_ONCE]) {
    const threefry4x32_key_t key = {{(uint32_t)seed, (uint32_t)(seed >> 32), 0, 0}};
    for (uint32_t i = 0; i < COUNTERS_AT_ONCE; i++) {
        const threefry4x32_ctr_t counter = {{first + i, 0, (uint32_t)block, (uint32_t)(block >> 32)}};
        const threefry4x32_ctr_t drawn = threefry4x32(counter, key);
        for (size_t word = 0; word < 4; word++)
            draws[word * COUNTERS_AT_ONCE + i] = drawn.v[word];
    }
}

static int direction_count(const fasst_stimulus *stimulus) {
    return stimulus->directions == FASST_BOTH_DIRECTIONS ? 2 : 1;
}

/* A choice counts through the kernels and the wanted directions. */
static uint16_t control_of(const fasst_stimulus *stimulus, int64_t choice) {
    if (stimulus->directions == FASST_BOTH_DIRECTIONS)
        return (uint16_t)choice;
    return fasst_control((int)choice,
                         stimulus->directions == FASST_INVERSE_ONLY ? FASST_INVERSE : FASST_FORWARD);
}

static int32_t largest_word(const fasst_plan *plan) {
    return (1 << (plan->settings.data_bits - 1)) - 1;
}

static void flat_corner(const fasst_plan *plan, int size, int corner, int32_t *words) {
    const int32_t high = largest_word(plan), low = -high - 1;
    const int32_t pairs[FLAT_CORNERS][2] = {
        [ALL_LARGEST] = {high, high}, [ALL_SMALLEST] = {low, low}, [ALL_ZERO] = {0, 0},
        [ALL_ONE] = {1, 1},           [ALTERNATING] = {high, low}, [ALTERNATING_BACK] = {low, high},
        [ALL_MINUS_ONE] = {-1, -1}};
    for (int i = 0; i < size; i++)
        words[i] = pairs[corner][i % 2];
}

static void word_corner(const fasst_plan *plan, fasst_direction direction, int word, int kind,
                        int32_t *words) {
    const int32_t high = largest_word(plan), low = -high - 1;
    const int inputs = fasst_plan_inputs(plan, direction);
    int32_t row[FASST_MAX_SIZE] = {0};
    if (kind == LARGEST_IMPULSE || kind == SMALLEST_IMPULSE) {
        words[word % inputs] = kind == LARGEST_IMPULSE ? high : low;
        return;
    }
    /* The opposite direction turns an impulse into the row that makes this output. Its signs, at full
     * scale, drive the output as far as it can go. */
    row[word % fasst_plan_outputs(plan, direction)] = high / 2;
    fasst_apply(plan, direction == FASST_FORWARD ? FASST_INVERSE : FASST_FORWARD, row, row, NULL);
    for (int i = 0; i < inputs; i++)
        words[i] = (row[i] >= 0) == (kind == LARGEST_OUTPUT) ? high : low;
}

static void corner_block(const fasst_plan *plan, fasst_direction direction, int corner, int32_t *words) {
    if (corner < FLAT_CORNERS)
        flat_corner(plan, fasst_plan_inputs(plan, direction), corner, words);
    else
        word_corner(plan, direction, (corner - FLAT_CORNERS) / CORNERS_PER_WORD,
                    (corner - FLAT_CORNERS) % CORNERS_PER_WORD, words);
}

/* A number below `count`, from a byte. */
static int pick(int32_t drawn, int count) {
    return ((drawn & 0xff) * count) >> 8;
}

/* Uniform full-scale blocks nearly all clip, and would test little else. A word comes from the top of its
 * draw, which leaves the low byte for choices. */
FASST_VECTOR_CLONES static void random_block(const fasst_plan *plan, int size, const uint32_t *restrict draws,
                                             int32_t *restrict words) {
    const int bits = plan->settings.data_bits;
    const int32_t high = largest_word(plan), low = -high - 1;
    const int32_t extremes[8] = {high, low, high, low, high - 1, low + 1, 0, -1};
    const int32_t *drawn = (const int32_t *)draws + WORD_DRAWS;
    const int kind = (int)(draws[KIND_DRAW] % RANDOM_KINDS);
    const int some_bits = (int)(draws[SCALE_DRAW] % (uint32_t)(bits - 1));
    const int shift = 32 - bits +
                      (kind == QUARTER_SCALE  ? 2
                       : kind == EIGHTH_SCALE ? 3
                       : kind == ANY_SCALE    ? some_bits
                                              : 0);
    switch (kind) {
    case MIXED_SCALES:
        for (int i = 0; i < size; i++)
            words[i] = drawn[i] >> (shift + pick(drawn[i], bits));
        break;
    case FALLING:
        for (int i = 0, step = (some_bits << 8) / size; i < size; i++)
            words[i] = drawn[i] >> (shift + (i * step >> 8));
        break;
    case SPARSE:
        for (int i = 0; i < size; i++)
            words[i] = (drawn[i] >> shift) * (pick(drawn[i], 8) == 0);
        break;
    case EXTREMES:
        for (int i = 0; i < size; i++)
            words[i] = extremes[drawn[i] & 7];
        break;
    default:
        for (int i = 0; i < size; i++)
            words[i] = drawn[i] >> shift;
    }
}

/* The first blocks take each kernel and direction in turn. Then each group has a choice of its own, which its
 * corner case takes, so that every corner meets every choice, and which some of its other blocks repeat. */
static uint16_t synthetic_block(const fasst_stimulus *stimulus, const fasst_plan_set *plans, int64_t number,
                                int32_t *words) {
    const int size = plans->kernels->size;
    const int64_t choices = (int64_t)plans->count * direction_count(stimulus);
    const int64_t corners = FLAT_CORNERS + CORNERS_PER_WORD * size, group = number / GROUP;
    const bool is_corner = number % GROUP == 0 && group < (corners + 1) * choices;
    uint32_t draws[FASST_MAX_SIZE + DRAWS_AT_ONCE];
    draw(stimulus->seed, (uint64_t)number, 0, draws);
    for (int first = DRAWS_AT_ONCE; first < WORD_DRAWS + size; first += DRAWS_AT_ONCE)
        draw(stimulus->seed, (uint64_t)number, (uint32_t)first, draws + first);
    int64_t choice = (int64_t)(draws[CHOICE_DRAW] * (uint64_t)choices >> 32);
    if (number < choices)
        choice = number;
    else if (is_corner || draws[REPEAT_DRAW] % 4 == 0)
        choice = (group / corners + group % corners) % choices;
    const uint16_t control = control_of(stimulus, choice);
    const fasst_plan *plan = plans->plans[fasst_control_kernel(control)];
    if (is_corner || fasst_plan_inputs(plan, fasst_control_direction(control)) < size)
        memset(words, 0, (size_t)size * sizeof *words);
    if (is_corner)
        corner_block(plan, fasst_control_direction(control), (int)(group % corners), words);
    else
        random_block(plan, fasst_plan_inputs(plan, fasst_control_direction(control)), draws, words);
    return control;
}

int64_t fasst_stimulus_picture_blocks(const fasst_stimulus *stimulus) {
    return stimulus->picture ? stimulus->picture->count * direction_count(stimulus) : 0;
}

/* An inverse block takes what the forward cascade gave, as in a codec that does not quantise. */
static uint16_t picture_block(const fasst_stimulus *stimulus, const fasst_plan_set *plans, int64_t number,
                              int32_t *words) {
    const int directions = direction_count(stimulus);
    const int kernel = fasst_picture_block(stimulus->picture, number / directions, words).kernel;
    const uint16_t control = control_of(stimulus, (int64_t)kernel * directions + number % directions);
    const fasst_plan *plan = plans->plans[kernel];
    if (fasst_standard_of(plans->kernels))
        fasst_rescan_for_standard(plans->kernels, kernel, words);
    if (fasst_control_direction(control) == FASST_INVERSE)
        fasst_apply(plan, FASST_FORWARD, words, words, NULL);
    bool is_clamped = false;
    for (int i = 0, inputs = fasst_plan_inputs(plan, fasst_control_direction(control));
         i < plans->kernels->size; i++)
        words[i] =
            i < inputs ? fasst_fit(words[i], plan->settings.data_bits, FASST_SATURATE, &is_clamped) : 0;
    return control;
}

void fasst_stimulus_fill(const fasst_stimulus *stimulus, const fasst_plan_set *plans, int64_t first,
                         const fasst_blocks *blocks) {
    const int64_t from_picture = fasst_stimulus_picture_blocks(stimulus);
    for (size_t i = 0; i < blocks->count; i++) {
        const int64_t number = first + (int64_t)i;
        int32_t *words = blocks->input + i * (size_t)blocks->size;
        blocks->control[i] = number < from_picture
                                 ? picture_block(stimulus, plans, number, words)
                                 : synthetic_block(stimulus, plans, number - from_picture, words);
        if (blocks->are_whole)
            fasst_place_in_block(plans, blocks->control[i], stimulus->seed, (uint64_t)number,
                                 &blocks->params[i], words);
    }
}
