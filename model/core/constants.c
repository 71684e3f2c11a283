#include "constants.h"

#include <math.h>

/* No constant lies within 1e-7 of a tie, so every maths library gives the same integer. */
int32_t fasst_nearest(double value, int fraction_bits) {
    return (int32_t)round(ldexp(value, fraction_bits));
}

int fasst_angle_code(double theta, int angle_bits) {
    /* Ties are common, so the order is part of the definition: divide, then scale. Taking whole
     * turns off in between is exact, and keeps a huge angle finite. */
    const double turns = fmod(theta / FASST_FULL_TURN, 1.0);
    return (int)((uint32_t)fasst_nearest(turns, angle_bits) & ((1U << angle_bits) - 1));
}

double fasst_code_radians(int code, int angle_bits) {
    return ldexp(FASST_FULL_TURN * code, -angle_bits);
}

void fasst_split_code(int code, int angle_bits, int *quarters, int *residual) {
    *quarters = (code + (1 << (angle_bits - 3))) >> (angle_bits - 2);
    *residual = code - (*quarters << (angle_bits - 2));
}

int32_t fasst_cordic_arctangent(int iteration) {
    return fasst_nearest(atan(ldexp(1.0, -iteration)) / FASST_FULL_TURN, 32);
}

int32_t fasst_cordic_gain(int iterations, int coef_bits) {
    double growth = 1.0;
    for (int i = 1; i <= iterations; i++)
        growth *= sqrt(1.0 + ldexp(1.0, -2 * i));
    return fasst_nearest(1.0 / growth, coef_bits);
}
