/* The area model's inventory of a design: how much it has of each kind of circuit. */
#ifndef FASST_TIMING_AREA_TERMS_H
#define FASST_TIMING_AREA_TERMS_H

#include "model/core/rotators.h"
#include "rom.h"

/* Counted in bits, except where it says otherwise. Each part of a design has a range of terms. */
enum {
    FASST_ROTATOR_TERMS,
    FASST_TERM_PRODUCT = FASST_ROTATOR_TERMS, /* a bit times a bit, in a multiplier */
    FASST_TERM_CONSTANT_PRODUCT,              /* a row for each set bit of a fixed factor */
    FASST_TERM_ADDER,
    FASST_TERM_ADDER_SUBTRACTOR,
    FASST_TERM_QUARTER_TURN,
    FASST_TERM_INCREMENTER,
    FASST_TERM_SATURATION,
    FASST_TERM_PIPELINE,
    FASST_TERM_ANGLE_TABLE,     /* multiplexers */
    FASST_TERM_RECODED_PRODUCT, /* a bit times a radix-4 digit */
    FASST_TERM_SERIAL_OPERAND,  /* two registers and a multiplexer, around a serial rotator */
    FASST_TERM_MATRIX_PRODUCT,  /* a bit times a radix-4 digit, in a large tree */
    FASST_TERM_ACCUMULATOR,     /* with its adder, rounding and clamp */

    FASST_CONTROL_TERMS,
    FASST_TERM_BEAT = FASST_CONTROL_TERMS, /* the input register, the output queue, rounding and fitting */
    FASST_TERM_BEAT_INDEX,
    FASST_TERM_TICKET,
    FASST_TERM_STEERING, /* two-way multiplexers between pipeline stages, groups or chains */
    FASST_TERM_COUNTER,
    FASST_TERM_STEPPER,     /* the control of a serial rotator */
    FASST_TERM_STREAM_LANE, /* choosing, rounding and fitting at the ports of buffers */
    FASST_TERM_STREAM_CONTROL,
    FASST_TERM_PAGE_STATE,
    FASST_TERM_MATRIX_CONTROL,

    FASST_STORAGE_TERMS,
    FASST_TERM_REGISTER_FILE = FASST_STORAGE_TERMS,
    FASST_TERM_WRITE_PORT, /* for each bit that it reaches */
    FASST_TERM_READ_PORT,
    FASST_TERM_DECODER,     /* for each word that a port reaches */
    FASST_TERM_DELAY,       /* words that pass an unrolled layer by */
    FASST_TERM_BUFFER_BIT,  /* a flip-flop with an enable, and its share of the read port */
    FASST_TERM_LATCH,       /* likewise */
    FASST_TERM_BUFFER_WORD, /* decoders, and a clock gate */
    FASST_TERM_CROSSBAR,
    FASST_TERM_BUFFER_REGISTER,

    FASST_ROM_TERMS,
    FASST_TERM_ROM_LEAF = FASST_ROM_TERMS, /* multiplexers */
    FASST_TERM_ROM_BRANCH,
    FASST_TERM_ROM_OUTPUT,

    FASST_AREA_TERMS
};

typedef struct fasst_area_terms {
    double counts[FASST_AREA_TERMS];
} fasst_area_terms;

/* Adds a rotator. `fixed` has its constants, or is NULL where the angle is an input. */
void fasst_add_rotator_terms(const fasst_config *settings, const fasst_constants *fixed, double *counts);
void fasst_add_angle_table_terms(const fasst_config *settings, int copies, double *counts);

/* Adds `copies` of a ROM with a register at its output. */
void fasst_add_rom_terms(fasst_area_terms *terms, const fasst_rom *rom, int copies);

/* The same for one program ROM, from its size alone if it was too large to lay out. */
void fasst_add_program_terms(fasst_area_terms *terms, const fasst_rom *rom, bool is_laid_out);

void fasst_add_in_place_terms(const fasst_schedule *schedule, fasst_area_terms *terms);

#endif
