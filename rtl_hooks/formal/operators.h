/* The operations on terms that are not linear, each reduced to its normal form. A truth value is 0 or 1. */
#ifndef FASST_RTL_HOOKS_FORMAL_OPERATORS_H
#define FASST_RTL_HOOKS_FORMAL_OPERATORS_H

#include "terms.h"

fasst_term fasst_term_floor(fasst_terms *terms, fasst_term term, int shift); /* term >> shift */

/* The simplest term that is the same modulo 2^bits. */
fasst_term fasst_term_modulo(fasst_terms *terms, fasst_term term, int bits);

/* `count` bits of a term's two's complement, from bit `first` on. */
fasst_term fasst_term_slice(fasst_terms *terms, fasst_term term, int first, int count, bool is_signed);

fasst_term fasst_term_not_negative(fasst_terms *terms, fasst_term term);
fasst_term fasst_term_nonzero(fasst_terms *terms, fasst_term term);
fasst_term fasst_term_not(fasst_terms *terms, fasst_term truth);
fasst_term fasst_term_and(fasst_terms *terms, fasst_term a, fasst_term b);
fasst_term fasst_term_or(fasst_terms *terms, fasst_term a, fasst_term b);
fasst_term fasst_term_choose(fasst_terms *terms, fasst_term truth, fasst_term then, fasst_term otherwise);

/* x, y and the flag of the uninterpreted rotator, whose words have `bits` bits. All that is assumed of it is
 * that it turns zeros into zeros, as every rotator's arithmetic does. */
void fasst_term_rotation(fasst_terms *terms, int bits, fasst_term inverse, fasst_term angle,
                         const fasst_term pair[2], fasst_term results[3]);

#endif
