/* The contents of a folded datapath's ROMs. */
#ifndef FASST_TIMING_FOLDED_PROGRAM_H
#define FASST_TIMING_FOLDED_PROGRAM_H

#include "rom.h"

FASST_BEGIN_DECLS

/* A lone pipeline stage keeps one program for both directions, and waits for its last results. */
static inline bool fasst_is_lone_stage(const fasst_schedule *schedule) {
    return schedule->shape.block_stages == 1;
}

/* What one rotator does in one cycle; nothing if m equals n. */
typedef struct fasst_instruction {
    uint8_t m, n;
    uint16_t code;
} fasst_instruction;

/* Rotator r's instruction in word w is at w * rotators + r. The caller frees the program. */
fasst_status fasst_program_create(const fasst_schedule *schedule, fasst_instruction **program,
                                  fasst_error *error);

static inline int fasst_instruction_bits(const fasst_schedule *schedule) {
    return 2 * fasst_index_bits(schedule->size) + schedule->settings.angle_bits;
}

/* The phase counter stops at the longest period, and a lone pipeline stage looks `stages` phases ahead. */
static inline int fasst_phase_bits(const fasst_schedule *schedule) {
    return fasst_index_bits(schedule->longest_period + schedule->settings.stages + 1);
}

/* The register of each word of a beat, at kernel * beats + beat. */
fasst_rom fasst_order_rom(const fasst_schedule *schedule);

/* The last phase of the period and the first word of the program, at 2 * kernel + direction. */
enum { FASST_LAST_PHASE, FASST_FIRST_WORD };
fasst_rom fasst_directory_rom(const fasst_schedule *schedule);

typedef struct fasst_program {
    const fasst_schedule *schedule;
    fasst_instruction *instructions;
} fasst_program;

/* A part for each group, with {angle code, n, m} for each of its rotators. */
fasst_rom fasst_program_rom(const fasst_program *program);

FASST_END_DECLS

#endif
