/* Angle codes and the rotators' constants: the core's only use of floating point. */
#ifndef FASST_CORE_CONSTANTS_H
#define FASST_CORE_CONSTANTS_H

#include "config.h"
#include <fasst/kernel.h>
#include <stdint.h>

#define FASST_FULL_TURN 6.283185307179586

/* What a rotator needs to know of one angle code in one direction. */
typedef struct fasst_constants {
    int32_t c;           /* table: the cosine. lifting: the tangent of half the angle. cordic: the gain */
    int32_t s;           /* table and lifting: the sine */
    uint32_t decisions;  /* cordic: bit i - 1 is set where iteration i has d = -1 */
    uint8_t turns;       /* cordic and lifting: quarter turns, 0 to 3 */
    uint8_t is_reversed; /* lifting, forward: the steps run backward and the turns come last */
} fasst_constants;

int32_t fasst_nearest(double value, int fraction_bits);
int fasst_angle_code(double theta, int angle_bits);
double fasst_code_radians(int code, int angle_bits);

/* A code as quarter turns (0 to 4) and a residual angle within an eighth of a turn. */
void fasst_split_code(int code, int angle_bits, int *quarters, int *residual);

/* nearest(2^32 atan(2^-iteration) / 2 pi), and nearest(2^coef_bits / the CORDIC gain). */
int32_t fasst_cordic_arctangent(int iteration);
int32_t fasst_cordic_gain(int iterations, int coef_bits);

#endif
