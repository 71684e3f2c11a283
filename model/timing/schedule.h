/* Where and when each rotation runs; docs/datapath.md describes the machine.
 *
 * A block moves through a row of stations, each a bank of registers, and stays one frame in each. All
 * blocks move on together. Rotators belong to the stations, so a block meets a part of its kernel in each. */
#ifndef FASST_TIMING_SCHEDULE_H
#define FASST_TIMING_SCHEDULE_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include <stdbool.h>
#include <stdint.h>

FASST_BEGIN_DECLS

enum { FASST_MAX_STATIONS = 64, FASST_MAX_UNROLLED_ROTATIONS = 4096 };

/* A group is `turns` stations that share `lanes` rotators; one of the two counts is 1. An unrolled
 * datapath has a station for each rank of pipeline registers, and no groups. */
typedef struct fasst_shape {
    int stations, groups, lanes, turns;
} fasst_shape;

typedef struct fasst_slot {
    int32_t cycle;   /* from the block's first cycle in station 0; station cycle / frame runs it */
    int16_t rotator; /* group * lanes + lane; unrolled, the rotation's own index */
    uint16_t code;
    uint8_t m, n;
} fasst_slot;

typedef struct fasst_kernel_schedule {
    int rotation_count;
    int depth;
    int frame;            /* cycles in each station */
    int words;            /* of program, for each group */
    int first_word[2];    /* by fasst_direction; a lone station runs the inverse down from its last word */
    fasst_slot *slots[2]; /* by fasst_direction, then in the kernel's order */
    uint8_t order[FASST_MAX_SIZE];
} fasst_kernel_schedule;

typedef struct fasst_schedule {
    fasst_config settings;
    int size;
    int beats;    /* of a block at a port */
    int rotators; /* unrolled: one for each rotation, in each direction's chain */
    fasst_shape shape;
    int longest_frame;
    int program_words; /* of each group's ROM */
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

/* A lone station keeps one program for both directions, and waits for its last results. */
static inline bool fasst_is_lone_station(const fasst_schedule *schedule) {
    return !fasst_is_unrolled(schedule) && schedule->shape.stations == 1;
}

/* Which station of each group has the rotators in a phase of the frame. Counting down keeps a block's
 * turns at least turns - 1 cycles apart when it moves on. */
static inline int fasst_turn_at(int turns, int phase) {
    return turns - 1 - phase % turns;
}

static inline int fasst_larger(int a, int b) {
    return a > b ? a : b;
}

static inline int fasst_divide_up(int value, int divisor) {
    return (value + divisor - 1) / divisor;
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
