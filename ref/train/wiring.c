#include "wiring.h"

#include "options.h"
#include "ref/factor/turns.h"

#include <math.h>
#include <string.h>

void fasst_reduce_angles(fasst_kernel *kernel, bool keep_order) {
    const int unit = keep_order ? 2 : 1;
    for (int j = 0; j < kernel->rotation_count; j++) {
        const int turns = unit * (int)lround(kernel->rotations[j].theta / (unit * M_PI_2));
        fasst_take_quarter_turns(kernel, j, turns, NULL);
    }
}

/* A quarter turn exchanges what its two registers hold at the end. Each exchange that is made leaves fewer
 * pairs of outputs out of order, so the loop ends. */
void fasst_fold_order(fasst_kernel *kernel) {
    for (bool changed = true; changed;) {
        changed = false;
        for (int j = kernel->rotation_count - 1; j >= 0; j--) {
            const fasst_rotation by = kernel->rotations[j];
            int first = 0;
            while (kernel->order[first] != by.m && kernel->order[first] != by.n)
                first++;
            if (kernel->order[first] == (by.m < by.n ? by.m : by.n))
                continue;
            fasst_take_quarter_turns(kernel, j, by.theta > 0 ? 1 : -1, NULL);
            changed = true;
        }
    }
    for (int i = 0; i < kernel->size; i++)
        kernel->order[i] = i;
}

/* The length of the longest chain of rotations that starts with each. */
static void measure_chains(const fasst_kernel *kernel, int *chains) {
    int after[FASST_TAPS] = {0};
    for (int j = kernel->rotation_count - 1; j >= 0; j--) {
        int *m = &after[kernel->rotations[j].m], *n = &after[kernel->rotations[j].n];
        chains[j] = *m = *n = (*m > *n ? *m : *n) + 1;
    }
}

/* Of the rotations that may go into `slot`, the one with the longest chain; -1 if none may. */
static int most_urgent(const fasst_kernel *kernel, const int *chains, const int *free_from, int slot) {
    bool is_awaited[FASST_TAPS] = {false};
    int best = -1;
    for (int j = 0; j < kernel->rotation_count; j++) {
        const int m = kernel->rotations[j].m, n = kernel->rotations[j].n;
        if (chains[j] == 0)
            continue;
        if (!is_awaited[m] && !is_awaited[n] && free_from[m] <= slot && free_from[n] <= slot &&
            (best < 0 || chains[j] > chains[best]))
            best = j;
        is_awaited[m] = is_awaited[n] = true;
    }
    return best;
}

bool fasst_space_rotations(fasst_kernel *kernel, int spacing) {
    fasst_rotation listed[FASST_MAX_TRAINED_ROTATIONS];
    int chains[FASST_MAX_TRAINED_ROTATIONS], free_from[FASST_TAPS] = {0};
    measure_chains(kernel, chains);
    for (int slot = 0; slot < kernel->rotation_count; slot++) {
        const int j = most_urgent(kernel, chains, free_from, slot);
        if (j < 0)
            return false;
        listed[slot] = kernel->rotations[j];
        free_from[listed[slot].m] = free_from[listed[slot].n] = slot + spacing;
        chains[j] = 0;
    }
    memcpy(kernel->rotations, listed, (size_t)kernel->rotation_count * sizeof *listed);
    return true;
}
