/* Where and when each rotation runs; docs/datapath.md describes the datapaths.
 *
 * A block moves through pipeline stages, and stays one schedule period in each. They are `block_stages` here,
 * because the setting `stages` counts those of a rotator. */
#ifndef FASST_TIMING_SCHEDULE_H
#define FASST_TIMING_SCHEDULE_H

#include <fasst/api.h>
#include <stdbool.h>
#include <stdint.h>

FASST_BEGIN_DECLS

#include "block_size.h"
#include "model/core/architectures.h"

/* A group is `turns` pipeline stages that share `lanes` rotators; one of the two counts is 1. An unrolled
 * datapath has a stage for each rank of registers, and no groups. */
typedef struct fasst_shape {
    int block_stages, groups, lanes, turns;
} fasst_shape;

typedef struct fasst_slot {
    int32_t cycle;   /* from the block's first cycle in pipeline stage 0; stage cycle / period runs it */
    int16_t rotator; /* group * lanes + lane; unrolled, the rotation's own index */
    uint16_t code;
    uint8_t m, n;
} fasst_slot;

typedef struct fasst_kernel_schedule {
    fasst_block_size block;    /* the smallest that it serves */
    int inputs[2], outputs[2]; /* coefficients at the ports, by fasst_direction */
    int rotation_count;
    int skipped; /* of those, in the inverse, because they meet only zeros; their slots have cycle -1 */
    int depth;
    int period;           /* cycles in each pipeline stage */
    int words;            /* of program, for each group */
    int first_word[2];    /* by fasst_direction; a lone stage runs the inverse down from its last word */
    fasst_slot *slots[2]; /* by fasst_direction, then in the kernel's order */
    uint8_t order[FASST_MAX_SIZE];
} fasst_kernel_schedule;

typedef struct fasst_schedule {
    const struct fasst_architecture *architecture;
    fasst_config settings;
    int size, beats; /* of the largest block, at a port */
    int rotators;    /* unrolled: one for each rotation, in each direction's chain */
    fasst_shape shape;
    int rotation_cycles; /* for which a rotation occupies its rotator */
    int dependency_gap;  /* the fewest cycles from a rotation to one that needs its result */
    int handover;        /* cycles that a block loses between two pipeline stages */
    int pattern_blocks;  /* back to back, the gaps between blocks repeat after this many */
    int longest_period;
    int program_words;   /* of each group's ROM */
    const char *roms[8]; /* the module of each ROM instance, and then NULL */
    void *own;           /* whatever else the architecture keeps, in one allocation */
    int kernel_count;
    fasst_kernel_schedule kernels[];
} fasst_schedule;

/* Refuses an impossible architecture with its reason. The schedule keeps no pointer to its arguments. */
fasst_status fasst_schedule_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                   fasst_schedule **schedule, fasst_error *error);
void fasst_schedule_free(fasst_schedule *schedule);

static inline bool fasst_is_unrolled(const fasst_schedule *schedule) {
    return schedule->settings.architecture == FASST_UNROLLED;
}

/* Its `rotators` are then multipliers. */
static inline bool fasst_is_matrix(const fasst_schedule *schedule) {
    return schedule->settings.architecture == FASST_ARCHITECTURE_matrix;
}

/* Those of a matrix datapath for one block; 0 in a cascade's. */
static inline int fasst_matrix_products(const fasst_schedule *schedule, int kernel) {
    const int *counts = schedule->kernels[kernel].inputs;
    return fasst_is_matrix(schedule) ? counts[FASST_FORWARD] * counts[FASST_INVERSE] : 0;
}

static inline int fasst_direction_count(const fasst_schedule *schedule) {
    return schedule->settings.directions == FASST_TWO_WAY ? 2 : 1;
}

/* Which pipeline stage of each group has the rotators in a phase of the period. Counting down keeps a block's
 * turns at least turns - 1 cycles apart when it moves on. */
static inline int fasst_turn_at(int turns, int phase) {
    return turns - 1 - phase % turns;
}

static inline int fasst_larger(int a, int b) {
    return a > b ? a : b;
}

static inline int64_t fasst_later(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline int fasst_divide_up(int value, int divisor) {
    return (value + divisor - 1) / divisor;
}

static inline int fasst_beats(const fasst_schedule *schedule, int coefficients) {
    return fasst_divide_up(coefficients, schedule->settings.samples_per_beat);
}

static inline bool fasst_keeps_all(const fasst_schedule *schedule) {
    for (int i = 0; i < schedule->kernel_count; i++)
        if (schedule->kernels[i].inputs[FASST_INVERSE] != schedule->kernels[i].inputs[FASST_FORWARD])
            return false;
    return true;
}

/* The bits that tell `count` things apart; at least 1. */
static inline int fasst_index_bits(int count) {
    int bits = 1;
    while (bits < 31 && (1 << bits) < count)
        bits++;
    return bits;
}

FASST_END_DECLS

#endif
