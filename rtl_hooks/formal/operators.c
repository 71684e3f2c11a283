#include "operators.h"

#include <string.h>

static fasst_term unary(fasst_terms *terms, fasst_term_kind kind, int number, fasst_term of, fasst_int128 low,
                        fasst_int128 high) {
    return fasst_term_make(terms, (fasst_term_node){number, low, high, .part_count = 1, .kind = kind},
                           &(fasst_part){1, of});
}

/* term = 2^shift * whole + rest. The rest's constant is the least in size. So are its factors if
 * `reduces_all`; otherwise only multiples of 2^shift are taken out. */
static fasst_term split(fasst_terms *terms, fasst_term term, int shift, bool reduces_all, fasst_term *whole) {
    fasst_part parts[FASST_MAX_PARTS];
    fasst_int128 constant = 0;
    const fasst_int128 unit = fasst_two_to(shift);
    const uint32_t count = fasst_term_expand(terms, term, parts, &constant);
    for (uint32_t i = 0; i < count; i++)
        parts[i].factor = reduces_all || (parts[i].factor & (unit - 1)) == 0
                              ? (parts[i].factor + unit / 2 - 1) >> shift
                              : 0;
    *whole = fasst_term_collect(terms, parts, count, (constant + unit / 2) >> shift);
    return fasst_term_add(terms, term, -unit, *whole);
}

fasst_term fasst_term_modulo(fasst_terms *terms, fasst_term term, int bits) {
    fasst_term whole = FASST_ZERO;
    return term && bits <= FASST_MAX_WORD_BITS ? split(terms, term, bits, false, &whole) : term;
}

fasst_term fasst_term_floor(fasst_terms *terms, fasst_term term, int shift) {
    if (!term || shift == 0)
        return term;
    if (shift > FASST_MAX_WORD_BITS)
        return FASST_UNKNOWN;
    fasst_term total = FASST_ZERO, whole = FASST_ZERO;
    fasst_int128 low = 0, high = 0;
    for (int pass = 0; pass < 3; pass++) {
        if (pass > 0)
            term = split(terms, term, shift, pass == 2, &whole);
        total = fasst_term_add(terms, total, 1, whole);
        if (!term)
            return FASST_UNKNOWN;
        fasst_term_range(terms, term, &low, &high);
        low >>= shift;
        high >>= shift;
        if (low == high)
            return fasst_term_offset(terms, total, low);
        /* A quotient with two values is a comparison, which is the same at whatever bit a sign is read. */
        if (low + 1 == high) {
            const fasst_term excess = fasst_term_offset(terms, term, -high * fasst_two_to(shift));
            return fasst_term_add(terms, fasst_term_offset(terms, total, low), 1,
                                  fasst_term_not_negative(terms, excess));
        }
    }
    return fasst_term_add(terms, total, 1, unary(terms, FASST_TERM_FLOOR, shift, term, low, high));
}

/* In the form that makes a floor plus the bit below it the same as adding a half and then flooring. */
static fasst_term bit_of(fasst_terms *terms, fasst_term term, int index) {
    if (index == 0 && terms->nodes[term].low >= 0 && terms->nodes[term].high <= 1)
        return term;
    const fasst_term raised = fasst_term_offset(terms, term, fasst_two_to(index));
    const fasst_term rounded = fasst_term_floor(terms, raised, index + 1);
    return fasst_term_within(
        terms, fasst_term_add(terms, rounded, -1, fasst_term_floor(terms, term, index + 1)), 0, 1);
}

fasst_term fasst_term_slice(fasst_terms *terms, fasst_term term, int first, int count, bool is_signed) {
    const int end = first + count;
    if (!term || end > FASST_MAX_WORD_BITS)
        return FASST_UNKNOWN;
    if (count <= 1)
        return count ? fasst_term_add(terms, FASST_ZERO, is_signed ? -1 : 1, bit_of(terms, term, first))
                     : FASST_ZERO;
    const fasst_int128 size = fasst_two_to(count), low = is_signed ? -size / 2 : 0;
    const fasst_term shifted = fasst_term_floor(terms, term, first);
    const fasst_term excess =
        fasst_term_floor(terms, fasst_term_offset(terms, term, -low * fasst_two_to(first)), end);
    fasst_term sliced = fasst_term_add(terms, shifted, -size, excess);
    /* A word that may really wrap becomes an atom, whose range is then known wherever it is used. */
    if (sliced && is_signed && !fasst_term_is_constant(terms, excess)) {
        fasst_int128 least = 0, most = 0;
        sliced = fasst_term_modulo(terms, shifted, count);
        if (sliced)
            fasst_term_range(terms, sliced, &least, &most);
        if (least < low || most >= low + size)
            return unary(terms, FASST_TERM_WRAP, count, sliced, low, low + size - 1);
    }
    return fasst_term_within(terms, sliced, low, low + size - 1);
}

static fasst_int128 common_divisor(fasst_int128 a, fasst_int128 b) {
    while (b) {
        const fasst_int128 rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}

fasst_term fasst_term_not_negative(fasst_terms *terms, fasst_term term) {
    fasst_int128 low = 0, high = 0, constant = 0, divisor = 0;
    if (!term)
        return FASST_UNKNOWN;
    fasst_term_range(terms, term, &low, &high);
    if (low >= 0 || high < 0)
        return low >= 0 ? FASST_ONE : FASST_ZERO;
    if (low == -1 && high == 0)
        return fasst_term_within(terms, fasst_term_offset(terms, term, 1), 0, 1);
    fasst_part parts[FASST_MAX_PARTS];
    const uint32_t count = fasst_term_expand(terms, term, parts, &constant);
    /* t >= 0 unless -1 - t >= 0: the form with a positive first factor stands for both. */
    const bool flips = parts[0].factor < 0;
    if (flips)
        constant = -1 - constant;
    for (uint32_t i = 0; i < count; i++)
        divisor = common_divisor(parts[i].factor, divisor);
    if (divisor == 0)
        return FASST_UNKNOWN;
    for (uint32_t i = 0; i < count; i++)
        parts[i].factor /= flips ? -divisor : divisor;
    constant = constant / divisor - (constant % divisor < 0);
    const fasst_term truth =
        unary(terms, FASST_TERM_NOT_NEGATIVE, 0, fasst_term_collect(terms, parts, count, constant), 0, 1);
    return flips ? fasst_term_not(terms, truth) : truth;
}

fasst_term fasst_term_not(fasst_terms *terms, fasst_term truth) {
    return fasst_term_within(terms, fasst_term_add(terms, FASST_ONE, -1, truth), 0, 1);
}

fasst_term fasst_term_nonzero(fasst_terms *terms, fasst_term term) {
    if (!term || (terms->nodes[term].low == 0 && terms->nodes[term].high == 1))
        return term;
    const fasst_term above = fasst_term_not_negative(terms, fasst_term_offset(terms, term, -1));
    const fasst_term below = fasst_term_not(terms, fasst_term_not_negative(terms, term));
    return fasst_term_within(terms, fasst_term_add(terms, above, 1, below), 0, 1);
}

/* Conjunctions are flat, sorted sets, so the order in which flags are gathered does not matter. */
static bool add_conjuncts(const fasst_terms *terms, fasst_term truth, fasst_part *set, uint32_t *count) {
    const bool is_all = terms->nodes[truth].kind == FASST_TERM_ALL;
    for (uint32_t i = 0, at = 0; i < (is_all ? terms->nodes[truth].part_count : 1); i++) {
        const fasst_term conjunct = is_all ? fasst_term_parts(terms, truth)[i].term : truth;
        while (at < *count && set[at].term < conjunct)
            at++;
        if (at < *count && set[at].term == conjunct)
            continue;
        if (*count == FASST_MAX_PARTS)
            return false;
        memmove(set + at + 1, set + at, ((*count)++ - at) * sizeof *set);
        set[at] = (fasst_part){1, conjunct};
    }
    return true;
}

fasst_term fasst_term_and(fasst_terms *terms, fasst_term a, fasst_term b) {
    if (a == FASST_ZERO || b == FASST_ONE || a == b)
        return a;
    if (b == FASST_ZERO || a == FASST_ONE)
        return b;
    fasst_part set[FASST_MAX_PARTS];
    uint32_t count = 0;
    if (!a || !b || !add_conjuncts(terms, a, set, &count) || !add_conjuncts(terms, b, set, &count))
        return FASST_UNKNOWN;
    return fasst_term_make(terms, (fasst_term_node){0, 0, 1, .part_count = count, .kind = FASST_TERM_ALL},
                           set);
}

fasst_term fasst_term_or(fasst_terms *terms, fasst_term a, fasst_term b) {
    const fasst_term not_a = fasst_term_not(terms, a);
    return fasst_term_not(terms, fasst_term_and(terms, not_a, fasst_term_not(terms, b)));
}

fasst_term fasst_term_choose(fasst_terms *terms, fasst_term truth, fasst_term then, fasst_term otherwise) {
    if (truth == FASST_ONE || then == otherwise)
        return then;
    if (truth == FASST_ZERO)
        return otherwise;
    const fasst_term_node *a = &terms->nodes[then], *b = &terms->nodes[otherwise];
    const fasst_term_node node = {0, a->low < b->low ? a->low : b->low, a->high > b->high ? a->high : b->high,
                                  .part_count = 3, .kind = FASST_TERM_CHOICE};
    return fasst_term_make(terms, node, (const fasst_part[]){{1, truth}, {1, then}, {1, otherwise}});
}

void fasst_term_rotation(fasst_terms *terms, int bits, fasst_term inverse, fasst_term angle,
                         const fasst_term pair[2], fasst_term results[3]) {
    const fasst_part parts[] = {{1, inverse}, {1, angle}, {1, pair[0]}, {1, pair[1]}};
    const fasst_int128 half = fasst_two_to(bits - 1);
    const bool has_zeros = inverse && angle && pair[0] == FASST_ZERO && pair[1] == FASST_ZERO;
    for (int i = 0; i < 3; i++) {
        const fasst_term_node node = {i, i < 2 ? -half : 0, i < 2 ? half - 1 : 1, .part_count = 4,
                                      .kind = FASST_TERM_ROTATION};
        results[i] = has_zeros ? FASST_ZERO : fasst_term_make(terms, node, parts);
    }
}
