/* The cascade on a group of blocks, for any instruction set; batch_rotators.h says what the including file
 * defines. A register is a row of vectors, one lane for each block. */
#ifndef FASST_CORE_BATCH_CASCADE_H
#define FASST_CORE_BATCH_CASCADE_H

#include "batch_rotators.h"

#include <string.h>

/* A rotation often needs the result of the one before, and the other vectors of a row fill that wait. */
enum { ROW = 4, CACHE_LINE_WORDS = 16 };

typedef struct lane_state {
    lanes registers[FASST_MAX_SIZE][ROW];
    lanes changed[ROW];
    size_t starts[ROW][LANES]; /* each lane's first word; spare lanes repeat the last block */
    int vectors;               /* of a row that are in use */
    size_t next, next_end;     /* the words of the blocks that come next */
} lane_state;

/* Tiles of LANES words cover a block, and the last one may overlap the one before. */
static inline int tile_start(int word, int size) {
    return word + LANES <= size ? word : size - LANES;
}

/* Returns the OR of the words' magnitudes, with those of negative words one short. */
LANE_FUNCTION lanes load_vector(lane_state *state, const fasst_group *group, int vector) {
    const int size = group->plan->size;
    const uint8_t *places = group->plan->pass[group->direction].load;
    const uint32_t frac_bits = (uint32_t)group->plan->settings.frac_bits;
    const size_t *starts = state->starts[vector];
    const int32_t *in = group->in;
    lanes magnitudes = {0};
    for (int word = 0; word < size && size >= LANES; word += LANES) {
        const int start = tile_start(word, size);
        lanes tile[LANES];
#pragma GCC unroll 16
        for (int i = 0; i < LANES; i++)
            memcpy(&tile[i], in + start + starts[i], sizeof(lanes));
        transpose(tile);
#pragma GCC unroll 16
        for (int i = 0; i < LANES; i++) {
            magnitudes |= tile[i] ^ sign_of(tile[i]);
            state->registers[places[start + i]][vector] = tile[i] << frac_bits;
        }
    }
    for (int word = 0; word < size && size < LANES; word++) {
        lanes column = {0};
        for (int i = 0; i < LANES; i++)
            column[i] = (uint32_t)in[starts[i] + (size_t)word];
        magnitudes |= column ^ sign_of(column);
        state->registers[places[word]][vector] = column << frac_bits;
    }
    return magnitudes;
}

LANE_FUNCTION void store_vector(lane_state *state, const fasst_group *group, int vector, extra_work extra,
                                int overflow) {
    const int size = group->plan->size, bits = group->plan->settings.data_bits;
    const uint8_t *places = group->plan->pass[group->direction].store;
    const rounder by = rounder_for(group->plan->settings.rounding, group->plan->settings.frac_bits);
    const size_t *starts = state->starts[vector];
    int32_t *out = group->out;
    lanes changed = state->changed[vector];
    for (int word = 0; word < size && size >= LANES; word += LANES) {
        const int start = tile_start(word, size);
        lanes tile[LANES];
#pragma GCC unroll 16
        for (int i = 0; i < LANES; i++)
            tile[i] = fit(round_shift(extra, &by, state->registers[places[start + i]][vector]), bits,
                          overflow, &changed);
        transpose(tile);
#pragma GCC unroll 16
        for (int i = 0; i < LANES; i++)
            memcpy(out + start + starts[i], &tile[i], sizeof(lanes));
    }
    for (int word = 0; word < size && size < LANES; word++) {
        const lanes column =
            fit(round_shift(extra, &by, state->registers[places[word]][vector]), bits, overflow, &changed);
        for (int i = 0; i < LANES; i++)
            out[starts[i] + (size_t)word] = (int32_t)column[i];
    }
    state->changed[vector] = changed;
}

LANE_FUNCTION void run_steps(lane_state *state, const fasst_group *group, int rotator, extra_work extra,
                             int vectors) {
    const fasst_config settings = group->plan->settings;
    rounders with;
    with.product = rounder_for(settings.rounding, settings.coef_bits);
    with.iterations = fasst_rotators[rotator]->iterates ? settings.cordic_iterations : 0;
    for (int i = 0; i < with.iterations; i++)
        with.iteration[i] = rounder_for(settings.rounding, i + 1);
    const fasst_step *step = group->plan->pass[group->direction].steps;
    const int32_t *in = group->in, *out = group->out;
    size_t next = state->next;
    const size_t next_end = state->next_end;
    for (const fasst_step *end = step + group->plan->step_count; step < end; step++) {
        /* Rotations leave the memory idle, so the next blocks are fetched meanwhile. */
        for (int line = 0; line < 2 && next < next_end; line++, next += CACHE_LINE_WORDS) {
            __builtin_prefetch(in + next, 0, 2);
            __builtin_prefetch(out + next, 1, 2);
        }
        const fasst_constants by = step->by;
        lanes *x = state->registers[step->m], *y = state->registers[step->n];
        for (int i = 0; i < vectors; i++) {
            lane_pair p = {x[i], y[i]};
#define ROTATE_IF_CHOSEN(NAME, name)                                                                         \
    p = rotator == FASST_ROTATOR_##NAME ? rotate_by_##name(extra, &with, &by, p) : p;
            FASST_ROTATORS(ROTATE_IF_CHOSEN)
            if (extra.fitting) {
                p.x = fit(p.x, fasst_register_bits(&settings), settings.overflow, &state->changed[i]);
                p.y = fit(p.y, fasst_register_bits(&settings), settings.overflow, &state->changed[i]);
            }
            x[i] = p.x;
            y[i] = p.y;
        }
    }
}

LANE_FUNCTION void run_rotator(lane_state *state, const fasst_group *group, int rotator, extra_work extra) {
    if (extra.varying_offset || extra.long_products || extra.fitting)
        run_steps(state, group, rotator, extra, state->vectors);
    else if (state->vectors == ROW)
        run_steps(state, group, rotator, (extra_work){0}, ROW);
    else
        run_steps(state, group, rotator, (extra_work){0}, state->vectors);
}

/* At most ROW * LANES members. All are loaded before any is stored, so `out` may be `in`. */
LANE_FUNCTION bool run_members(const fasst_group *group, const uint16_t *members, int count) {
    const fasst_config *settings = &group->plan->settings;
    lane_state state;
    state.vectors = (count + LANES - 1) / LANES;
    const size_t size = (size_t)group->plan->size, span = (size_t)count * size;
    state.next = (members[count - 1] + (size_t)1) * size;
    state.next_end = state.next + span < group->words ? state.next + span : group->words;
    lanes magnitudes = {0};
    for (int vector = 0; vector < state.vectors; vector++) {
        for (int lane = 0, i = vector * LANES; lane < LANES; lane++, i++)
            state.starts[vector][lane] = members[i < count ? i : count - 1] * size;
        state.changed[vector] = (lanes){0};
        magnitudes |= load_vector(&state, group, vector);
    }
    uint32_t magnitude = 0;
    for (int i = 0; i < LANES; i++)
        magnitude |= magnitudes[i];
    if (magnitude >> (settings->data_bits - 1))
        return false;
    const int safe_bits = group->plan->pass[group->direction].safe_bits;
    const extra_work extra = {.varying_offset =
                                  settings->rounding != FASST_FLOOR && settings->rounding != FASST_HALF_UP,
                              .long_products = needs_long_products(settings),
                              .fitting = safe_bits == 0 || magnitude >> (safe_bits - 1)};
#define RUN_IF_CHOSEN(NAME, name)                                                                            \
    if (settings->rotator == FASST_ROTATOR_##NAME)                                                           \
        run_rotator(&state, group, FASST_ROTATOR_##NAME, extra);
    FASST_ROTATORS(RUN_IF_CHOSEN)
    for (int vector = 0; vector < state.vectors; vector++) {
        if (extra.varying_offset || settings->overflow == FASST_WRAP)
            store_vector(&state, group, vector, extra, settings->overflow);
        else
            store_vector(&state, group, vector, (extra_work){0}, FASST_SATURATE);
    }
    uint32_t changed[ROW * LANES];
    memcpy(changed, state.changed, sizeof changed);
    uint8_t *overflow = group->overflow;
    for (int i = 0; overflow && i < count; i++)
        overflow[members[i]] = changed[i] != 0;
    return true;
}

LANE_FUNCTION bool run_group(const fasst_group *group) {
    for (int first = 0; first < group->count; first += ROW * LANES) {
        const int left = group->count - first;
        if (!run_members(group, group->members + first, left < ROW * LANES ? left : ROW * LANES))
            return false;
    }
    return true;
}

#endif
