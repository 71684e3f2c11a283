#include "terms.h"

#include <stdlib.h>
#include <string.h>

/* No value or factor passes 2^LIMIT_BITS, which leaves room to add a few without a check. */
enum { LIMIT_BITS = 112, FIRST_ROOM = 1 << 9, WEIGHT_FRACTION_BITS = 40 };

static bool is_small(fasst_int128 value) {
    return value < fasst_two_to(LIMIT_BITS) && value > -fasst_two_to(LIMIT_BITS);
}

static bool add_product(fasst_int128 *total, fasst_int128 a, fasst_int128 b) {
    const bool are_short = a == (int64_t)a && b == (int64_t)b;
    if (!are_short && a != 0 && (b < 0 ? -b : b) > fasst_two_to(LIMIT_BITS) / (a < 0 ? -a : a))
        return false;
    *total += a * b;
    return is_small(*total);
}

static bool add_interval(fasst_int128 range[2], fasst_int128 factor, fasst_int128 low, fasst_int128 high) {
    return add_product(&range[0], factor, factor < 0 ? high : low) &&
           add_product(&range[1], factor, factor < 0 ? low : high);
}

static uint64_t mix(uint64_t hash, fasst_int128 value) {
    hash = (hash ^ (uint64_t)value ^ (uint64_t)(value >> 61)) * 0x9e3779b97f4a7c15u;
    return hash ^ hash >> 32;
}

static bool is_same(const fasst_terms *terms, fasst_term term, const fasst_term_node *node,
                    const fasst_part *parts) {
    const fasst_term_node *old = &terms->nodes[term];
    bool same = old->kind == node->kind && old->number == node->number && old->part_count == node->part_count;
    const fasst_part *old_parts = fasst_term_parts(terms, term);
    for (uint32_t i = 0; same && i < node->part_count; i++)
        same = old_parts[i].term == parts[i].term && old_parts[i].factor == parts[i].factor;
    return same;
}

static fasst_term *find_slot(const fasst_terms *terms, const fasst_term_node *node, const fasst_part *parts) {
    uint64_t at = mix(mix(1, node->kind), node->number);
    for (uint32_t i = 0; i < node->part_count; i++)
        at = mix(mix(at, parts[i].term), parts[i].factor);
    for (;; at++) {
        fasst_term *slot = &terms->table[at & (2 * terms->room - 1)];
        if (!*slot || is_same(terms, *slot, node, parts))
            return slot;
    }
}

static bool make_room(fasst_terms *terms, uint32_t parts) {
    if (terms->part_count + parts >= terms->part_room) {
        const uint32_t room = 2 * terms->part_room + FASST_MAX_PARTS + 1;
        fasst_part *more = room < 2 * FASST_MAX_TERMS ? realloc(terms->parts, room * sizeof *more) : NULL;
        if (!more)
            return false;
        terms->parts = more;
        terms->part_room = room;
    }
    if (terms->count < terms->room)
        return true;
    const uint32_t room = terms->room ? 2 * terms->room : FIRST_ROOM;
    fasst_term_node *nodes = room <= FASST_MAX_TERMS ? realloc(terms->nodes, room * sizeof *nodes) : NULL;
    if (nodes)
        terms->nodes = nodes;
    fasst_term *table = nodes ? calloc(2 * (size_t)room, sizeof *table) : NULL;
    if (!table)
        return false;
    free(terms->table);
    terms->table = table;
    terms->room = room;
    for (fasst_term term = 1; term < terms->count; term++)
        *find_slot(terms, &nodes[term], fasst_term_parts(terms, term)) = term;
    return true;
}

bool fasst_terms_init(fasst_terms *terms) {
    *terms = (fasst_terms){0};
    if (!make_room(terms, 0))
        return false;
    terms->nodes[terms->count++] = (fasst_term_node){.kind = FASST_TERM_VARIABLE};
    return fasst_term_constant(terms, 0) == FASST_ZERO && fasst_term_constant(terms, 1) == FASST_ONE;
}

void fasst_terms_release(fasst_terms *terms) {
    free(terms->nodes);
    free(terms->parts);
    free(terms->table);
}

fasst_term fasst_term_make(fasst_terms *terms, fasst_term_node node, const fasst_part *parts) {
    for (uint32_t i = 0; i < node.part_count; i++)
        if (!parts[i].term)
            return FASST_UNKNOWN;
    if (!is_small(node.low) || !is_small(node.high) || !make_room(terms, node.part_count))
        return FASST_UNKNOWN;
    fasst_term *slot = find_slot(terms, &node, parts);
    if (!*slot) {
        node.first_part = terms->part_count;
        for (uint32_t i = 0; i < node.part_count; i++)
            terms->parts[terms->part_count++] = parts[i];
        terms->nodes[terms->count] = node;
        *slot = terms->count++;
    }
    return *slot;
}

fasst_term fasst_term_constant(fasst_terms *terms, fasst_int128 value) {
    return fasst_term_make(terms, (fasst_term_node){value, value, value, .is_narrowed = true}, NULL);
}

fasst_term fasst_term_variable(fasst_terms *terms, int bits) {
    const fasst_int128 half = fasst_two_to(bits - 1);
    return fasst_term_make(
        terms, (fasst_term_node){terms->count, -half, half - 1, .kind = FASST_TERM_VARIABLE}, NULL);
}

uint32_t fasst_term_expand(const fasst_terms *terms, fasst_term term, fasst_part *parts,
                           fasst_int128 *constant) {
    const fasst_term_node *node = &terms->nodes[term];
    if (node->kind != FASST_TERM_SUM) {
        *constant = 0;
        parts[0] = (fasst_part){1, term};
        return 1;
    }
    *constant = node->number;
    memcpy(parts, fasst_term_parts(terms, term), node->part_count * sizeof *parts);
    return node->part_count;
}

fasst_term fasst_term_collect(fasst_terms *terms, fasst_part *parts, uint32_t count, fasst_int128 constant) {
    fasst_int128 range[2] = {constant, constant};
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const fasst_term_node *atom = &terms->nodes[parts[i].term];
        if (!add_interval(range, parts[i].factor, atom->low, atom->high))
            return FASST_UNKNOWN;
        if (parts[i].factor)
            parts[kept++] = parts[i];
    }
    if (kept == 1 && parts[0].factor == 1 && constant == 0)
        return parts[0].term;
    return fasst_term_make(terms, (fasst_term_node){constant, range[0], range[1], .part_count = kept}, parts);
}

/* Adds factor * term to a sum whose parts are in rising order. */
static bool accumulate(const fasst_terms *terms, fasst_part *sum, uint32_t *count, fasst_int128 *constant,
                       fasst_int128 factor, fasst_term term) {
    const fasst_term_node *node = &terms->nodes[term];
    const bool is_sum = node->kind == FASST_TERM_SUM;
    const fasst_part alone = {1, term}, *parts = is_sum ? fasst_term_parts(terms, term) : &alone;
    for (uint32_t i = 0, at = 0; i < (is_sum ? node->part_count : 1); i++) {
        while (at < *count && sum[at].term < parts[i].term)
            at++;
        if (at == *count || sum[at].term != parts[i].term) {
            if (*count == FASST_MAX_PARTS)
                return false;
            memmove(sum + at + 1, sum + at, ((*count)++ - at) * sizeof *sum);
            sum[at] = (fasst_part){0, parts[i].term};
        }
        if (!add_product(&sum[at].factor, factor, parts[i].factor))
            return false;
    }
    return !is_sum || add_product(constant, factor, node->number);
}

fasst_term fasst_term_add(fasst_terms *terms, fasst_term a, fasst_int128 factor, fasst_term b) {
    if (factor == 0 || b == FASST_ZERO)
        return a;
    if (!a || !b)
        return FASST_UNKNOWN;
    fasst_part parts[FASST_MAX_PARTS];
    fasst_int128 constant = 0;
    uint32_t count = fasst_term_expand(terms, a, parts, &constant);
    return accumulate(terms, parts, &count, &constant, factor, b)
               ? fasst_term_collect(terms, parts, count, constant)
               : FASST_UNKNOWN;
}

fasst_term fasst_term_within(fasst_terms *terms, fasst_term term, fasst_int128 low, fasst_int128 high) {
    fasst_term_node *node = &terms->nodes[term];
    if (term) {
        node->low = low > node->low ? low : node->low;
        node->high = high < node->high ? high : node->high;
    }
    return term;
}

/* Replaces floors, the newest first, by their exact quotients less a remainder, so that what they have in
 * common cancels. With 2^s q = r - m, a weight of 2^s a + b on q gives a r - a m + b q exactly. */
static void narrow(fasst_terms *terms, fasst_term term) {
    fasst_part weights[FASST_MAX_PARTS];
    fasst_int128 constant = 0, range[2] = {0, 0};
    uint32_t count = 0;
    bool fits = accumulate(terms, weights, &count, &constant, fasst_two_to(WEIGHT_FRACTION_BITS), term);
    while (fits && count > 0) {
        fasst_part last = weights[--count];
        const fasst_term_node *atom = &terms->nodes[last.term];
        if (atom->kind == FASST_TERM_FLOOR) {
            const fasst_int128 divisor = fasst_two_to((int)atom->number), passed = last.factor / divisor;
            last.factor %= divisor;
            fits = add_interval(range, -passed, 0, divisor - 1) &&
                   accumulate(terms, weights, &count, &constant, passed,
                              fasst_term_parts(terms, last.term)->term);
        }
        fits = fits && add_interval(range, last.factor, atom->low, atom->high);
    }
    if (fits)
        fasst_term_within(terms, term, -(-(range[0] + constant) >> WEIGHT_FRACTION_BITS),
                          (range[1] + constant) >> WEIGHT_FRACTION_BITS);
}

void fasst_term_range(fasst_terms *terms, fasst_term term, fasst_int128 *low, fasst_int128 *high) {
    fasst_term_node *node = &terms->nodes[term];
    if (!node->is_narrowed && node->kind == FASST_TERM_SUM)
        narrow(terms, term);
    node->is_narrowed = true;
    *low = node->low;
    *high = node->high;
}
