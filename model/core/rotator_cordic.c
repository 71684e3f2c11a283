/* Quarter turns, shift-and-add iterations, and a product that undoes their growth. */
#include "rotators.h"

/* The decisions depend on the angle alone, so they are taken once, not for every block. */
static fasst_constants constants(const fasst_config *settings, int angle) {
    fasst_constants by = {.c = fasst_cordic_gain(settings->cordic_iterations, settings->coef_bits)};
    int64_t left = angle * ((int64_t)1 << (32 - settings->angle_bits));
    for (int i = 1; i <= settings->cordic_iterations; i++) {
        by.decisions |= (uint32_t)(left < 0) << (i - 1);
        left += left < 0 ? fasst_cordic_arctangent(i) : -fasst_cordic_arctangent(i);
    }
    return by;
}

static int rom_fields(const fasst_config *settings, const fasst_constants *by, fasst_rom_field *fields) {
    fields[0] = (fasst_rom_field){"decisions", settings->cordic_iterations, false, (int32_t)by->decisions};
    return 1;
}

static int stages(const fasst_config *settings, const fasst_constants *by, fasst_stage *list) {
    const int last = settings->cordic_iterations + 1, bits = settings->coef_bits;
    list[0] = fasst_turning(by->turns);
    for (int i = 1; i < last; i++) {
        const int d = (by->decisions >> (i - 1)) & 1 ? -1 : 1;
        list[i] = fasst_stage_of(i, fasst_adding(d, 0, 1, i), fasst_adding(-d, 1, 0, i));
    }
    list[last] = fasst_stage_of(last, fasst_replacing(by->c, 0, bits), fasst_replacing(0, by->c, bits));
    return last + 1;
}

const fasst_rotator fasst_cordic_rotator = {"CORDIC",         {"gain"},  "iteration", .turns_the_pair = true,
                                            .iterates = true, constants, rom_fields,  stages};
