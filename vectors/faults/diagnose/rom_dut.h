/* A DUT that runs cascades from the exported ROMs, with one field of one ROM word wrong. */
#ifndef FASST_VECTORS_FAULTS_ROM_DUT_H
#define FASST_VECTORS_FAULTS_ROM_DUT_H

#include "hypothesis.h"

/* A hypothesis's `type` is the table, `row` the word, `column` the field, and `value` what the field holds.
 */
typedef enum fasst_rom {
    FASST_ROM_DIRECTORY,
    FASST_ROM_ROTATIONS,
    FASST_ROM_ORDER,
    FASST_ROM_ANGLES,
    FASST_ROM_ARCTANGENTS
} fasst_rom;

/* Its `variant` has a bit for each choice that the tables leave to the DUT. */
enum {
    FASST_WRITES_M_LAST = 1,    /* this shows where m and n are equal */
    FASST_NEGATES_THE_SINE = 2, /* the forward direction reads angles[code], and not angles[-code] */
    FASST_SECOND_FIELD_TOO = 4  /* `first` is the word's next field */
};

/* The right field; its name is NULL past the word's last. */
fasst_rom_field fasst_rom_field_at(const fasst_evidence *evidence, fasst_rom table, int row, int column);

/* Where a kernel starts in the table of rotations. */
int fasst_first_rom_row(const fasst_plan_set *plans, int kernel);

/* The word of the angle table that a step reads. */
int fasst_angle_row(const fasst_config *settings, const fasst_step *step, fasst_direction direction,
                    int variant);

/* A fasst_fault_family's `predict`. Without state, a register that was not loaded reads as 0. */
void fasst_run_from_roms(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                         const fasst_observation *block, fasst_dut_state *state, fasst_response *response);

#endif
