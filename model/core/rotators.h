/* The list of rotators, and the one description of each that plans, ROMs, exports, proofs, the fault library
 * and the area model read. The scalar, SIMD, SystemC and RTL rotators do their own arithmetic. */
#ifndef FASST_CORE_ROTATORS_H
#define FASST_CORE_ROTATORS_H

#include "constants.h"
#include "stage.h"

/* Every choice among rotators expands this list, so one that is half added does not compile. Files store a
 * rotator's number: add at the end. */
#define FASST_ROTATORS(X) X(TABLE, table) X(CORDIC, cordic) X(LIFTING, lifting)

#define FASST_ROTATOR_NUMBER(NAME, name) FASST_ROTATOR_##NAME,
enum { FASST_ROTATORS(FASST_ROTATOR_NUMBER) FASST_ROTATOR_COUNT };

enum { FASST_MAX_ROM_FIELDS = 2 };

typedef struct fasst_rom_field {
    const char *name;
    int bits;
    bool is_signed;
    int32_t value;
} fasst_rom_field;

typedef struct fasst_rotator {
    const char *title;             /* in prose */
    const char *constant_names[2]; /* of `c` and `s`; NULL for one that it does not have */
    const char *stage_name;        /* what its stages are called, if it has several */
    bool turns_the_pair;  /* by quarter turns, so that its constants are those of the residual angle */
    bool undoes_backward; /* by its stages in reverse, each of one lane; else by the opposite angle */
    bool iterates;        /* cordic_iterations applies, and the last stage is the gain */
    /* `angle` is in the units of an angle code, and may be negative. The caller adds the turns. */
    fasst_constants (*constants)(const fasst_config *settings, int angle);
    /* Both return a count. The first field is in the ROM word's low bits. */
    int (*rom_fields)(const fasst_config *settings, const fasst_constants *by, fasst_rom_field *fields);
    int (*stages)(const fasst_config *settings, const fasst_constants *by, fasst_stage *stages);
} fasst_rotator;

#define FASST_ROTATOR_DESCRIPTION(NAME, name) extern const fasst_rotator fasst_##name##_rotator;
FASST_ROTATORS(FASST_ROTATOR_DESCRIPTION)

extern const fasst_rotator *const fasst_rotators[FASST_ROTATOR_COUNT];

static inline const fasst_rotator *fasst_rotator_of(const fasst_config *settings) {
    return fasst_rotators[settings->rotator];
}

/* The constants of rotate(code) for FASST_INVERSE, and of undo(code) for FASST_FORWARD. */
fasst_constants fasst_constants_for(const fasst_config *settings, int code, fasst_direction direction);

static inline int fasst_rotator_program(const fasst_config *settings, const fasst_constants *by,
                                        fasst_stage *stages) {
    return fasst_rotator_of(settings)->stages(settings, by, stages);
}

/* How many of a rotator's stages round. */
int fasst_rounding_stages(const fasst_config *settings);

/* A word of the angle ROM, which covers a quarter turn: its address is a code's low angle_bits - 2 bits,
 * the signed residual angle. Returns the number of fields. */
int fasst_angle_rom_fields(const fasst_config *settings, int address, fasst_rom_field *fields);

#endif
