#include "turns.h"

#include <math.h>

static int exchanged(int r, int m, int n) {
    return r == m ? n : r == n ? m : r;
}

void fasst_follow_exchange(fasst_kernel *kernel, int first, int m, int n) {
    for (fasst_rotation *by = kernel->rotations + first; by < kernel->rotations + kernel->rotation_count;
         by++) {
        by->m = exchanged(by->m, m, n);
        by->n = exchanged(by->n, m, n);
    }
    for (int i = 0; i < kernel->size; i++)
        kernel->order[i] = exchanged(kernel->order[i], m, n);
}

void fasst_follow_negation(fasst_kernel *kernel, int first, int m, bool *negated) {
    for (fasst_rotation *by = kernel->rotations + first; by < kernel->rotations + kernel->rotation_count;
         by++)
        if (by->m == m || by->n == m)
            by->theta = -by->theta;
    for (int i = 0; negated && i < kernel->size; i++)
        negated[i] ^= kernel->order[i] == m;
}

/* Forward, a quarter turn less leaves (y, -x) where (x, y) was. */
void fasst_take_quarter_turns(fasst_kernel *kernel, int j, int turns, bool *negated) {
    fasst_rotation *by = &kernel->rotations[j];
    by->theta -= turns * M_PI_2;
    for (int i = 0; i < (turns & 3); i++) {
        fasst_follow_exchange(kernel, j + 1, by->m, by->n);
        fasst_follow_negation(kernel, j + 1, by->n, negated);
    }
}
