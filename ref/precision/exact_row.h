/* Rows and their extremes in integers. No result rests on a margin: every dropped bit is counted. */
#ifndef FASST_REF_PRECISION_EXACT_ROW_H
#define FASST_REF_PRECISION_EXACT_ROW_H

#include "inputs.h"

/* In 2^-FASST_EXACT_BITS. Weights stay below 2^10 and inputs below 2^24, so a row's sum needs 114 bits. */
__extension__ typedef __int128 fasst_exact;
enum { FASST_EXACT_BITS = 72 };

/* For every input, the value is weights . input + an error from `low` to `high`. */
typedef struct fasst_exact_row {
    fasst_exact weights[FASST_MAX_SIZE], low, high;
} fasst_exact_row;

static inline fasst_exact fasst_exact_power(int bits) {
    return (fasst_exact)1 << bits;
}

static inline fasst_exact fasst_exact_magnitude(fasst_exact value) {
    return value < 0 ? -value : value;
}

static inline fasst_exact fasst_shift_upward(fasst_exact value, int bits) {
    return -(-value >> bits);
}

/* reach[0] becomes an upper bound on minus the row's value over the inputs, and reach[1] on the value. */
void fasst_exact_reach(const fasst_inputs *inputs, const fasst_exact_row *row, fasst_exact reach[2]);

#endif
