/* Two's complement values of any width. */
#ifndef FASST_SUPPORT_BASE_BITS_H
#define FASST_SUPPORT_BASE_BITS_H

#include <stdbool.h>
#include <stdint.h>

static inline int64_t fasst_power_of_two(int exponent) {
    return (int64_t)1 << exponent;
}

static inline bool fasst_fits(int64_t value, int bits) {
    return value >= -fasst_power_of_two(bits - 1) && value < fasst_power_of_two(bits - 1);
}

/* The low `bits` bits, read as two's complement; `bits` is at most 62. */
static inline int64_t fasst_sign_extend(uint64_t value, int bits) {
    const uint64_t sign = (uint64_t)1 << (bits - 1);
    return (int64_t)((value & (2 * sign - 1)) ^ sign) - (int64_t)sign;
}

#endif
