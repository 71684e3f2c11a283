/* The programs of an in-place datapath. A slot's m and n are places in the buffer, in the order of reading.
 * Outputs end up in order, so a kernel's `order` only decides where its inputs are loaded. */
#ifndef FASST_TIMING_IN_PLACE_H
#define FASST_TIMING_IN_PLACE_H

#include "estimate.h"
#include "rom.h"

FASST_BEGIN_DECLS

/* schedule->own. The table rotator's slots hold the angle of an inverse rotation within half a turn, and its
 * instructions the number of that angle in `angles`. */
typedef struct fasst_in_place {
    bool is_ordered; /* some input is not loaded at its own index */
    int angle_count;
    uint16_t angles[(1 << 15) + 1];    /* rising */
    uint8_t load[][2][FASST_MAX_SIZE]; /* the place of each input, by kernel and fasst_direction */
} fasst_in_place;

static inline const fasst_in_place *fasst_in_place_of(const fasst_schedule *schedule) {
    return (const fasst_in_place *)schedule->own;
}

/* From the read of a coefficient to its write. The read register and the write are two of the stages. */
static inline int fasst_write_latency(const fasst_schedule *schedule) {
    return fasst_larger(2, schedule->settings.stages);
}

/* The coefficients in a row of a buffer, which is a beat. */
static inline int fasst_row_lanes(const fasst_schedule *schedule) {
    return schedule->beats > 1 ? schedule->settings.samples_per_beat : schedule->size;
}

/* Sets the cycle of each slot but those at -1, on one rotator. `cycles` is how long that takes. */
fasst_status fasst_place_serially(fasst_slot *slots, int count, fasst_direction direction, int write_latency,
                                  int *cycles, fasst_error *error);

/* From `cycle` on, a coefficient is written at its place in `load`, or without that in order, in each cycle
 * in which `evicted`, the block before it in its buffer, has sent the beat that holds that place. Returns the
 * cycle after the last. */
int64_t fasst_time_loading(const fasst_schedule *schedule, fasst_passage *block, const uint8_t *load,
                           const fasst_passage *evicted, int64_t cycle);

typedef struct fasst_serial_instruction {
    uint8_t m, n;
    uint16_t angle;
    bool is_used, is_last;
} fasst_serial_instruction;

typedef struct fasst_serial_program {
    const fasst_schedule *schedule;
    fasst_serial_instruction *instructions; /* at word * rotators + rotator; the caller frees them */
} fasst_serial_program;

/* A program is a kernel in one direction. It has a power of two of words, and these come first. */
static inline int fasst_step_bits(const fasst_schedule *schedule) {
    return fasst_index_bits(schedule->longest_period / 2);
}

static inline int fasst_first_word(const fasst_schedule *schedule, int kernel, fasst_direction direction) {
    return (fasst_direction_count(schedule) == 2 ? 2 * kernel + (int)direction : kernel)
           << fasst_step_bits(schedule);
}

fasst_status fasst_serial_program_create(const fasst_schedule *schedule, fasst_serial_program *program,
                                         fasst_error *error);

int fasst_angle_field_bits(const fasst_schedule *schedule);

/* A part for each rotator, with {last, idle, angle, n, m} at {program, step}. */
fasst_rom fasst_serial_program_rom(const fasst_serial_program *program);

/* The place of each input, at {program, index}. */
fasst_rom fasst_load_rom(const fasst_schedule *schedule);

/* The table rotator's {sine, cosine} for each of `angles`. */
fasst_rom fasst_constant_rom(const fasst_schedule *schedule);

FASST_END_DECLS

#endif
