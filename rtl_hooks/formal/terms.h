/* Integer expressions in a normal form. Equal forms share one number, so most equalities need no solver.
 *
 * A sum is linear in atoms, which are all the other kinds. Any operation on FASST_UNKNOWN gives
 * FASST_UNKNOWN, and so does one that runs out of memory or of bits: that can only lose a proof. */
#ifndef FASST_RTL_HOOKS_FORMAL_TERMS_H
#define FASST_RTL_HOOKS_FORMAL_TERMS_H

#include <stdbool.h>
#include <stdint.h>

__extension__ typedef __int128 fasst_int128;
typedef uint32_t fasst_term;

enum { FASST_UNKNOWN, FASST_ZERO, FASST_ONE };
enum { FASST_MAX_TERMS = 1 << 24, FASST_MAX_PARTS = 2048, FASST_MAX_WORD_BITS = 96 };

typedef enum fasst_term_kind {
    FASST_TERM_SUM,          /* number + the parts times their factors */
    FASST_TERM_VARIABLE,     /* number names it */
    FASST_TERM_FLOOR,        /* part >> number */
    FASST_TERM_WRAP,         /* the part's low `number` bits, signed */
    FASST_TERM_NOT_NEGATIVE, /* 1 if the part is, and else 0 */
    FASST_TERM_ALL,          /* of parts that are 0 or 1 */
    FASST_TERM_CHOICE,       /* first part ? second : third */
    FASST_TERM_ROTATION,     /* uninterpreted: output `number` (x, y, flag) of inverse, angle, x and y */
} fasst_term_kind;

typedef struct fasst_part {
    fasst_int128 factor;
    fasst_term term;
} fasst_part;

typedef struct fasst_term_node {
    fasst_int128 number, low, high;
    uint32_t first_part, part_count;
    fasst_term_kind kind;
    bool is_narrowed; /* fasst_term_range has been through it */
} fasst_term_node;

/* A term's parts have lower numbers than it has. */
typedef struct fasst_terms {
    fasst_term_node *nodes;
    fasst_part *parts;
    fasst_term *table;
    uint32_t count, room, part_count, part_room;
} fasst_terms;

/* False without memory. Release it either way. */
bool fasst_terms_init(fasst_terms *terms);
void fasst_terms_release(fasst_terms *terms);

static inline fasst_int128 fasst_two_to(int exponent) {
    return (fasst_int128)1 << exponent;
}

static inline const fasst_part *fasst_term_parts(const fasst_terms *terms, fasst_term term) {
    return terms->parts + terms->nodes[term].first_part;
}

static inline bool fasst_term_is_constant(const fasst_terms *terms, fasst_term term) {
    return terms->nodes[term].kind == FASST_TERM_SUM && terms->nodes[term].part_count == 0;
}

/* The term of this kind, number and parts. The caller vouches for its range. */
fasst_term fasst_term_make(fasst_terms *terms, fasst_term_node node, const fasst_part *parts);

fasst_term fasst_term_constant(fasst_terms *terms, fasst_int128 value);
fasst_term fasst_term_variable(fasst_terms *terms, int bits); /* a new one, signed */

/* a + factor * b */
fasst_term fasst_term_add(fasst_terms *terms, fasst_term a, fasst_int128 factor, fasst_term b);

static inline fasst_term fasst_term_offset(fasst_terms *terms, fasst_term a, fasst_int128 offset) {
    return fasst_term_add(terms, a, offset, FASST_ONE);
}

/* Any term as a sum: its parts, which are atoms in rising order, and its constant. Returns their count. */
uint32_t fasst_term_expand(const fasst_terms *terms, fasst_term term, fasst_part *parts,
                           fasst_int128 *constant);
/* The reverse. Parts with a factor of 0 are dropped, in place. */
fasst_term fasst_term_collect(fasst_terms *terms, fasst_part *parts, uint32_t count, fasst_int128 constant);

/* Bounds on a known term, which see through its floors. */
void fasst_term_range(fasst_terms *terms, fasst_term term, fasst_int128 *low, fasst_int128 *high);

/* Records bounds that hold by construction, and returns the term. */
fasst_term fasst_term_within(fasst_terms *terms, fasst_term term, fasst_int128 low, fasst_int128 high);

#endif
