/* Rounding, fitting and the rotators on vectors of 32-bit lanes, for any instruction set. Lanes add
 * and multiply modulo 2^32, so only what is then shifted or compared has to fit.
 *
 * The including file defines LANES; the types `lanes` (uint32_t), `signed_lanes` and `long_lanes` (uint64_t);
 * LANE_FUNCTION, which declares an inlined function for its instruction set; and `shift_right`, `clamp`,
 * `transpose` and `multiply_even`, the signed 64-bit products of the even lanes. */
#ifndef FASST_CORE_BATCH_ROTATORS_H
#define FASST_CORE_BATCH_ROTATORS_H

#include "batch_paths.h"
#include "rotators.h"

/* What the settings ask for beyond the plainest arithmetic. Where the compiler knows that none is, it
 * leaves them all out. */
typedef struct extra_work {
    bool varying_offset; /* rounding looks at the sign or the last bit */
    bool long_products;
    bool fitting;
} extra_work;

/* rs() as a floor after an offset, which may grow for negative values or for an odd quotient. */
typedef struct rounder {
    uint32_t shift, offset, if_negative, if_odd;
} rounder;

/* rs() of a product, and of a value that is shifted by 1, 2 and so on. */
typedef struct rounders {
    rounder product, iteration[FASST_MAX_STAGES];
    int iterations;
} rounders;

typedef struct lane_pair {
    lanes x, y;
} lane_pair;

static inline rounder rounder_for(int rounding, int bits) {
    const uint32_t shift = (uint32_t)bits, half = (1U << shift) / 2;
    switch (bits == 0 ? FASST_FLOOR : rounding) {
    case FASST_TOWARD_ZERO:
        return (rounder){shift, 0, 2 * half - 1, 0};
    case FASST_HALF_UP:
        return (rounder){shift, half, 0, 0};
    case FASST_HALF_AWAY:
        return (rounder){shift, half, UINT32_MAX, 0};
    case FASST_HALF_EVEN:
        return (rounder){shift, half - 1, 0, 1};
    default:
        return (rounder){shift, 0, 0, 0};
    }
}

LANE_FUNCTION lanes all_lanes(uint32_t value) {
    return (lanes){0} + value;
}

LANE_FUNCTION lanes sign_of(lanes value) {
    return (lanes)((signed_lanes)value >> 31);
}

LANE_FUNCTION lanes varying_offset(const rounder *by, lanes quotient) {
    return (sign_of(quotient) & by->if_negative) + (quotient & by->if_odd);
}

/* rs() of a value to which the fixed part of the offset has been added. */
LANE_FUNCTION lanes finish_rounding(extra_work extra, const rounder *by, lanes value) {
    if (extra.varying_offset)
        value += varying_offset(by, shift_right(value - by->offset, by->shift));
    return shift_right(value, by->shift);
}

LANE_FUNCTION lanes round_shift(extra_work extra, const rounder *by, lanes value) {
    return finish_rounding(extra, by, value + by->offset);
}

/* rs() of 64-bit values, those of the even lanes and those of the odd. The quotients fit in a lane. */
LANE_FUNCTION lanes round_long(const rounder *by, long_lanes even, long_lanes odd) {
    const uint64_t low = UINT32_MAX;
    const lanes quotient = (lanes)(((even >> by->shift) & low) | ((odd << (32 - by->shift)) & ~low));
    const lanes rest = (lanes)((even & low) | (odd << 32)) & ((1U << by->shift) - 1);
    return quotient + shift_right(rest + by->offset + varying_offset(by, quotient), by->shift);
}

LANE_FUNCTION long_lanes multiply_odd(lanes value, lanes factor) {
    return multiply_even((lanes)((long_lanes)value >> 32), factor);
}

/* rs(factor * value). */
LANE_FUNCTION lanes scale(extra_work extra, const rounder *by, int32_t factor, lanes value) {
    const lanes factors = all_lanes((uint32_t)factor);
    if (extra.long_products)
        return round_long(by, multiply_even(value, factors), multiply_odd(value, factors));
    return round_shift(extra, by, factors * value);
}

/* A lane of `changed` is left other than zero once a value has not fitted. */
LANE_FUNCTION lanes fit(lanes value, int bits, int overflow, lanes *changed) {
    const uint32_t sign = 1U << (bits - 1);
    const lanes fitted = overflow == FASST_WRAP ? ((value + sign) & (2 * sign - 1)) - sign
                                                : clamp(value, all_lanes(-sign), all_lanes(sign - 1));
    *changed |= fitted ^ value;
    return fitted;
}

LANE_FUNCTION lane_pair turn(lane_pair p, int turns) {
    if (turns & 1)
        p = (lane_pair){p.y, -p.x};
    return turns & 2 ? (lane_pair){-p.x, -p.y} : p;
}

/* In every rotator, a value is below 3 * 2^(W - 1) and a rounded product or sum of products below
 * 2^(W + C), so short products serve while W + C is at most 31. */
static inline bool needs_long_products(const fasst_config *settings) {
    return fasst_register_bits(settings) + settings->coef_bits > 31;
}

LANE_FUNCTION lane_pair rotate_by_table(extra_work extra, const rounders *with, const fasst_constants *by,
                                        lane_pair p) {
    const rounder *product = &with->product;
    const lanes c = all_lanes((uint32_t)by->c), s = all_lanes((uint32_t)by->s);
    if (extra.long_products)
        return (lane_pair){round_long(product, multiply_even(p.x, c) + multiply_even(p.y, s),
                                      multiply_odd(p.x, c) + multiply_odd(p.y, s)),
                           round_long(product, multiply_even(p.y, c) - multiply_even(p.x, s),
                                      multiply_odd(p.y, c) - multiply_odd(p.x, s))};
    /* The same two sums from three products and one offset. */
    const lanes shared = c * (p.x + p.y) + product->offset;
    return (lane_pair){finish_rounding(extra, product, shared + (s - c) * p.y),
                       finish_rounding(extra, product, shared - (s + c) * p.x)};
}

LANE_FUNCTION lane_pair rotate_by_cordic(extra_work extra, const rounders *with, const fasst_constants *by,
                                         lane_pair p) {
    p = turn(p, by->turns);
    for (int i = 0; i < with->iterations; i++) {
        /* All ones where d is -1; then (v ^ minus) - minus is -v. */
        const lanes minus = all_lanes(-((by->decisions >> i) & 1));
        p = (lane_pair){(p.x - minus) + (round_shift(extra, &with->iteration[i], p.y) ^ minus),
                        (p.y + minus) - (round_shift(extra, &with->iteration[i], p.x) ^ minus)};
    }
    return (lane_pair){scale(extra, &with->product, by->c, p.x), scale(extra, &with->product, by->c, p.y)};
}

LANE_FUNCTION lane_pair rotate_by_lifting(extra_work extra, const rounders *with, const fasst_constants *by,
                                          lane_pair p) {
    if (by->is_reversed) {
        p.x -= scale(extra, &with->product, by->c, p.y);
        p.y += scale(extra, &with->product, by->s, p.x);
        p.x -= scale(extra, &with->product, by->c, p.y);
        return turn(p, by->turns);
    }
    p = turn(p, by->turns);
    p.x += scale(extra, &with->product, by->c, p.y);
    p.y -= scale(extra, &with->product, by->s, p.x);
    p.x += scale(extra, &with->product, by->c, p.y);
    return p;
}

#endif
