#include "constants.h"

#include <math.h>

/* No constant lies within 1e-7 of a tie, so every maths library gives the same integer. */
static int32_t nearest(double value, int fraction_bits) {
    return (int32_t)round(ldexp(value, fraction_bits));
}

int fasst_angle_code(double theta, int angle_bits) {
    /* Ties are common, so the order is part of the definition: divide, then scale. Taking whole
     * turns off in between is exact, and keeps a huge angle finite. */
    const double turns = fmod(theta / FASST_FULL_TURN, 1.0);
    return (int)((uint32_t)nearest(turns, angle_bits) & ((1U << angle_bits) - 1));
}

double fasst_code_radians(int code, int angle_bits) {
    return ldexp(FASST_FULL_TURN * code, -angle_bits);
}

void fasst_split_code(int code, int angle_bits, int *quarters, int *rest) {
    *quarters = (code + (1 << (angle_bits - 3))) >> (angle_bits - 2);
    *rest = code - (*quarters << (angle_bits - 2));
}

int32_t fasst_cordic_arctangent(int iteration) {
    return nearest(atan(ldexp(1.0, -iteration)) / FASST_FULL_TURN, 32);
}

int32_t fasst_cordic_gain(int iterations, int coef_bits) {
    double growth = 1.0;
    for (int i = 1; i <= iterations; i++)
        growth *= sqrt(1.0 + ldexp(1.0, -2 * i));
    return nearest(1.0 / growth, coef_bits);
}

/* The decisions depend on the angle alone, so they are taken once, not for every block. */
static uint32_t cordic_decisions(const fasst_config *settings, int rest) {
    int64_t left = rest * ((int64_t)1 << (32 - settings->angle_bits));
    uint32_t decisions = 0;
    for (int i = 1; i <= settings->cordic_iterations; i++) {
        if (left < 0)
            decisions |= 1U << (i - 1);
        left += left < 0 ? fasst_cordic_arctangent(i) : -fasst_cordic_arctangent(i);
    }
    return decisions;
}

fasst_constants fasst_constants_for(const fasst_config *settings, int code, fasst_direction direction) {
    const int angle_bits = settings->angle_bits, coef_bits = settings->coef_bits;
    if (direction == FASST_FORWARD && settings->rotator != FASST_LIFTING)
        code = ((1 << angle_bits) - code) & ((1 << angle_bits) - 1);
    if (settings->rotator == FASST_TABLE) {
        const double angle = fasst_code_radians(code, angle_bits);
        return (fasst_constants){.c = nearest(cos(angle), coef_bits), .s = nearest(sin(angle), coef_bits)};
    }
    int quarters, rest;
    fasst_split_code(code, angle_bits, &quarters, &rest);
    if (settings->rotator == FASST_CORDIC)
        return (fasst_constants){.c = fasst_cordic_gain(settings->cordic_iterations, coef_bits),
                                 .decisions = cordic_decisions(settings, rest),
                                 .turns = (uint8_t)(quarters & 3)};
    const double angle = fasst_code_radians(rest, angle_bits);
    return (fasst_constants){.c = nearest(tan(angle / 2), coef_bits),
                             .s = nearest(sin(angle), coef_bits),
                             .turns = (uint8_t)((direction == FASST_FORWARD ? 4 - quarters : quarters) & 3),
                             .is_reversed = direction == FASST_FORWARD};
}
