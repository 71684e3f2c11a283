/* The two operations that lose information: dropping low bits and dropping high bits. */
#ifndef FASST_CORE_FIXED_H
#define FASST_CORE_FIXED_H

#include "support/base/bits.h"
#include <assert.h>
#include <fasst/settings.h>

static_assert(-3 >> 1 == -2, "the model needs an arithmetic right shift");

/* rs(): value / 2^shift. Every mode is an offset and then a floor. |value| is below 2^62. */
static inline int64_t fasst_round_shift(int64_t value, int shift, int rounding) {
    if (shift == 0)
        return value;
    const int64_t half = fasst_power_of_two(shift - 1);
    switch (rounding) {
    case FASST_TOWARD_ZERO:
        return (value + (value < 0 ? 2 * half - 1 : 0)) >> shift;
    case FASST_HALF_UP:
        return (value + half) >> shift;
    case FASST_HALF_AWAY:
        return (value + half - (value < 0)) >> shift;
    case FASST_HALF_EVEN:
        return (value + half - 1 + ((value >> shift) & 1)) >> shift;
    default:
        return value >> shift;
    }
}

/* fit(): value in at most 32 signed bits. It sets the flag and never clears it. */
static inline int32_t fasst_fit(int64_t value, int bits, int overflow, bool *flag) {
    if (fasst_fits(value, bits))
        return (int32_t)value;
    *flag = true;
    if (overflow == FASST_WRAP)
        return (int32_t)fasst_sign_extend((uint64_t)value, bits);
    return (int32_t)(value < 0 ? -fasst_power_of_two(bits - 1) : fasst_power_of_two(bits - 1) - 1);
}

#endif
