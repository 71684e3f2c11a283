/* Four products with a cosine and a sine, and one rounding for each output. */
#include "rotators.h"

#include <math.h>

static fasst_constants constants(const fasst_config *settings, int angle) {
    const double radians = fasst_code_radians(angle, settings->angle_bits);
    return (fasst_constants){.c = fasst_nearest(cos(radians), settings->coef_bits),
                             .s = fasst_nearest(sin(radians), settings->coef_bits)};
}

static int rom_fields(const fasst_config *settings, const fasst_constants *by, fasst_rom_field *fields) {
    fields[0] = (fasst_rom_field){"cosine", settings->coef_bits + 2, true, by->c};
    fields[1] = (fasst_rom_field){"sine", settings->coef_bits + 2, true, by->s};
    return 2;
}

static int stages(const fasst_config *settings, const fasst_constants *by, fasst_stage *list) {
    const int bits = settings->coef_bits;
    list[0] = fasst_stage_of(1, fasst_replacing(by->c, by->s, bits), fasst_replacing(-by->s, by->c, bits));
    return 1;
}

const fasst_rotator fasst_table_rotator = {
    "table", {"cosine", "sine"}, .constants = constants, rom_fields, stages};
