/* Quarter turns and three shears, which can be undone exactly. */
#include "rotators.h"

#include <math.h>

static fasst_constants constants(const fasst_config *settings, int angle) {
    const double radians = fasst_code_radians(angle, settings->angle_bits);
    return (fasst_constants){.c = fasst_nearest(tan(radians / 2), settings->coef_bits),
                             .s = fasst_nearest(sin(radians), settings->coef_bits)};
}

static int rom_fields(const fasst_config *settings, const fasst_constants *by, fasst_rom_field *fields) {
    fields[0] = (fasst_rom_field){"tangent", settings->coef_bits + 1, true, by->c};
    fields[1] = (fasst_rom_field){"sine", settings->coef_bits + 1, true, by->s};
    return 2;
}

static int stages(const fasst_config *settings, const fasst_constants *by, fasst_stage *list) {
    const int sign = by->is_reversed ? -1 : 1, bits = settings->coef_bits;
    const fasst_lane unchanged = fasst_adding(1, 0, 0, 0), by_tangent = fasst_adding(sign, 0, by->c, bits);
    fasst_stage *shears = by->is_reversed ? list : list + 1;
    list[by->is_reversed ? 3 : 0] = fasst_turning(by->turns);
    shears[0] = fasst_stage_of(1, by_tangent, unchanged);
    shears[1] = fasst_stage_of(2, unchanged, fasst_adding(-sign, by->s, 0, bits));
    shears[2] = fasst_stage_of(3, by_tangent, unchanged);
    return 4;
}

const fasst_rotator fasst_lifting_rotator = {"lifting",
                                             {"tangent", "sine"},
                                             "step",
                                             .turns_the_pair = true,
                                             .undoes_backward = true,
                                             .constants = constants,
                                             rom_fields,
                                             stages};
