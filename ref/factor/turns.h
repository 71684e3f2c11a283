/* Moving signs and exchanges through a cascade. They cost nothing at its outputs, where the order is free. */
#ifndef FASST_REF_FACTOR_TURNS_H
#define FASST_REF_FACTOR_TURNS_H

#include <fasst/kernel.h>
#include <stdbool.h>

/* `negated` may be NULL, or has a flag for each output, which is inverted when that output changes sign. */

/* Rewrites the rotations from `first` on, and the order, for registers m and n that now reach them
 * exchanged. */
void fasst_follow_exchange(fasst_kernel *kernel, int first, int m, int n);

/* Rewrites them for a register that now reaches them negated. The output that it becomes changes sign. */
void fasst_follow_negation(fasst_kernel *kernel, int first, int m, bool *negated);

/* Takes so many quarter turns out of rotation j. The outputs stay as they are, but for their signs. */
void fasst_take_quarter_turns(fasst_kernel *kernel, int j, int turns, bool *negated);

#endif
