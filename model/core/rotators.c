#include "rotators.h"

#define DESCRIPTION(NAME, name) &fasst_##name##_rotator,
const fasst_rotator *const fasst_rotators[FASST_ROTATOR_COUNT] = {FASST_ROTATORS(DESCRIPTION)};

fasst_constants fasst_constants_for(const fasst_config *settings, int code, fasst_direction direction) {
    const fasst_rotator *rotator = fasst_rotator_of(settings);
    const bool is_reversed = direction == FASST_FORWARD && rotator->undoes_backward;
    if (direction == FASST_FORWARD && !is_reversed)
        code = -code & ((1 << settings->angle_bits) - 1);
    int quarters = 0;
    if (rotator->turns_the_pair)
        fasst_split_code(code, settings->angle_bits, &quarters, &code);
    fasst_constants by = rotator->constants(settings, code);
    by.turns = (uint8_t)((is_reversed ? -quarters : quarters) & 3);
    by.is_reversed = is_reversed;
    return by;
}

int fasst_rounding_stages(const fasst_config *settings) {
    fasst_stage stages[FASST_MAX_STAGES];
    return fasst_rotator_program(settings, &(fasst_constants){0}, stages) -
           fasst_rotator_of(settings)->turns_the_pair;
}

int fasst_angle_rom_fields(const fasst_config *settings, int address, fasst_rom_field *fields) {
    const int quarter = 1 << (settings->angle_bits - 2);
    const fasst_constants by =
        fasst_constants_for(settings, address < quarter / 2 ? address : address + 3 * quarter, FASST_INVERSE);
    return fasst_rotator_of(settings)->rom_fields(settings, &by, fields);
}
