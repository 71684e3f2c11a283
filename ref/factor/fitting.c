/* At a cut between two rotations, F = L P. The matrix M = L' T P' has the same trace as T F', and a 2x2
 * orthogonal Q that is put into the cut changes only the four entries of M on its own pair. */
#include "fitting.h"

#include "support/base/clones.h"
#include "turns.h"

#include <math.h>
#include <string.h>

typedef struct turn {
    double c, s;
} turn;

typedef struct insertion {
    double gain;
    int place;
    fasst_rotation rotation;
    bool reflects; /* register n is negated after it */
} insertion;

static int larger(int a, int b) {
    return a > b ? a : b;
}

static turn turn_of(double theta) {
    return (turn){cos(theta), sin(theta)};
}

static inline void turn_rows(double *matrix, int size, fasst_rotation pair, turn by) {
    double *restrict x = matrix + pair.m * size, *restrict y = matrix + pair.n * size;
#pragma omp simd
    for (int i = 0; i < size; i++) {
        const double turned = by.c * x[i] - by.s * y[i];
        y[i] = by.s * x[i] + by.c * y[i];
        x[i] = turned;
    }
}

static inline void turn_columns(double *matrix, int size, fasst_rotation pair, turn by) {
    for (double *row = matrix; row < matrix + size * size; row += size) {
        const double turned = by.c * row[pair.m] - by.s * row[pair.n];
        row[pair.n] = by.s * row[pair.m] + by.c * row[pair.n];
        row[pair.m] = turned;
    }
}

/* M before the first rotation. */
FASST_VECTOR_CLONES static void cut_at_start(const fasst_fitting *fit, turn *turns) {
    const fasst_kernel *kernel = fit->kernel;
    const int size = kernel->size;
    memset(fit->cut, 0, (size_t)(size * size) * sizeof *fit->cut);
    for (int i = 0; i < fit->rows; i++) {
        const double sign = fit->negated[i] ? -1 : 1;
#pragma omp simd
        for (int k = 0; k < size; k++)
            fit->cut[kernel->order[i] * size + k] = sign * fit->target[i * size + k];
    }
    for (int j = kernel->rotation_count - 1; j >= 0; j--) {
        turns[j] = turn_of(kernel->rotations[j].theta);
        turn_rows(fit->cut, size, kernel->rotations[j], (turn){turns[j].c, -turns[j].s});
    }
}

void fasst_fitting_start(fasst_fitting *fit) {
    fasst_kernel *kernel = fit->kernel;
    const int size = kernel->size;
    bool has_register[FASST_MAX_SIZE] = {false}, is_taken[FASST_MAX_SIZE] = {false};
    kernel->rotation_count = 0;
    for (int placed = 0; placed < fit->rows; placed++) {
        int best = -1;
        for (int i = 0; i < fit->rows * size; i++)
            if (!has_register[i / size] && !is_taken[i % size] &&
                (best < 0 || fabs(fit->target[i]) > fabs(fit->target[best])))
                best = i;
        has_register[best / size] = is_taken[best % size] = true;
        kernel->order[best / size] = best % size;
        fit->negated[best / size] = fit->target[best] < 0;
    }
    for (int r = 0, next = fit->rows; r < size; r++)
        if (!is_taken[r])
            kernel->order[next++] = r;
    fasst_fitting_refit(fit);
}

/* Row by row, rotations gather all that is left of a row into one register. */
void fasst_fitting_eliminate(fasst_fitting *fit) {
    fasst_kernel *kernel = fit->kernel;
    const int size = kernel->size;
    memset(fit->cut, 0, (size_t)(size * size) * sizeof *fit->cut);
    memcpy(fit->cut, fit->target, (size_t)(fit->rows * size) * sizeof *fit->cut);
    kernel->rotation_count = 0;
    for (int i = 0; i < size; i++) {
        const double *row = fit->cut + i * size;
        for (int n = size - 1; n > i && i < fit->rows; n--) {
            const fasst_rotation by = {n - 1, n, atan2(-row[n], row[n - 1])};
            turn_columns(fit->cut, size, by, turn_of(by.theta));
            kernel->rotations[kernel->rotation_count++] = by;
        }
        kernel->order[i] = i;
        fit->negated[i] = row[i] < 0;
    }
}

FASST_VECTOR_CLONES static void refit(fasst_fitting *fit) {
    fasst_kernel *kernel = fit->kernel;
    const int size = kernel->size;
    double *cut = fit->cut;
    turn turns[FASST_MAX_FACTORS + FASST_SPARE_FACTORS];
    cut_at_start(fit, turns);
    for (int j = 0; j < kernel->rotation_count; j++) {
        fasst_rotation *by = &kernel->rotations[j];
        turn_rows(cut, size, *by, turns[j]);
        const double even = cut[by->m * size + by->m] + cut[by->n * size + by->n];
        const double odd = cut[by->n * size + by->m] - cut[by->m * size + by->n];
        const double length = sqrt(even * even + odd * odd);
        fit->losses[j] = length - even;
        if (length > 0) {
            by->theta = atan2(odd, even);
            turns[j] = (turn){even / length, odd / length};
        }
        turn_columns(cut, size, *by, turns[j]);
    }
    fit->trace = 0;
    for (int i = 0; i < size; i++)
        fit->trace += cut[i * size + i];
}

/* Quarter turns are free in the order. With them gone, a rotation's loss is what it really adds. */
void fasst_fitting_refit(fasst_fitting *fit) {
    fasst_kernel *kernel = fit->kernel;
    for (int j = 0; j < kernel->rotation_count; j++)
        if (fabs(kernel->rotations[j].theta) > M_PI_4)
            fasst_take_quarter_turns(kernel, j, (int)lround(kernel->rotations[j].theta / M_PI_2),
                                     fit->negated);
    refit(fit);
}

/* The layers of rotations that lead to each register at a cut, and that follow it. */
typedef struct layers {
    const fasst_insertion_terms *terms;
    int before[FASST_MAX_SIZE], after[FASST_MAX_SIZE];
} layers;

static bool is_barred(const fasst_insertion_terms *terms, int m, int n) {
    return (m == terms->barred.m && n == terms->barred.n) || (m == terms->barred.n && n == terms->barred.m);
}

/* The best Q is a rotation or a reflection, by the sign of the determinant of the pair's four entries. */
static inline void try_register(const double *cut, int size, const layers *depth, int place, int m,
                                insertion *best) {
    const double mm = cut[m * size + m];
    for (int n = 0; n < size; n++) {
        const double nn = cut[n * size + n], mn = cut[m * size + n], nm = cut[n * size + m];
        const double determinant = mm * nn - mn * nm, bar = mm + nn + best->gain;
        const double square = mm * mm + nn * nn + mn * mn + nm * nm + 2 * fabs(determinant);
        if (square <= bar * fabs(bar) || n == m || is_barred(depth->terms, m, n) ||
            larger(depth->before[m], depth->before[n]) + larger(depth->after[m], depth->after[n]) >=
                depth->terms->depth)
            continue;
        const double theta = determinant < 0 ? atan2(-mn - nm, mm - nn) : atan2(nm - mn, mm + nn);
        *best = (insertion){sqrt(square) - mm - nn, place, {m, n, theta}, determinant < 0};
    }
}

/* Stepping over a rotation changes only the pairs that have one of its registers. */
FASST_VECTOR_CLONES static insertion find_insertion(const fasst_fitting *fit,
                                                    const fasst_insertion_terms *terms) {
    const fasst_kernel *kernel = fit->kernel;
    const int size = kernel->size;
    turn turns[FASST_MAX_FACTORS + FASST_SPARE_FACTORS];
    int later[FASST_MAX_FACTORS + FASST_SPARE_FACTORS][2];
    layers depth = {.terms = terms};
    cut_at_start(fit, turns);
    for (int j = kernel->rotation_count - 1; j >= 0; j--) {
        int *m = &depth.after[kernel->rotations[j].m], *n = &depth.after[kernel->rotations[j].n];
        later[j][0] = *m;
        later[j][1] = *n;
        *m = *n = larger(*m, *n) + 1;
    }
    insertion best = {.gain = terms->least_gain, .place = -1};
    for (int m = 0; m < size; m++)
        try_register(fit->cut, size, &depth, 0, m, &best);
    for (int j = 0; j < kernel->rotation_count; j++) {
        const fasst_rotation by = kernel->rotations[j];
        turn_rows(fit->cut, size, by, turns[j]);
        turn_columns(fit->cut, size, by, turns[j]);
        depth.after[by.m] = later[j][0];
        depth.after[by.n] = later[j][1];
        depth.before[by.m] = depth.before[by.n] = larger(depth.before[by.m], depth.before[by.n]) + 1;
        try_register(fit->cut, size, &depth, j + 1, by.m, &best);
        try_register(fit->cut, size, &depth, j + 1, by.n, &best);
    }
    return best;
}

bool fasst_fitting_insert(fasst_fitting *fit, const fasst_insertion_terms *terms) {
    fasst_kernel *kernel = fit->kernel;
    const insertion best = find_insertion(fit, terms);
    if (best.place < 0)
        return false;
    fasst_rotation *at = kernel->rotations + best.place;
    memmove(at + 1, at, (size_t)(kernel->rotation_count++ - best.place) * sizeof *at);
    *at = best.rotation;
    if (best.reflects)
        fasst_follow_negation(kernel, best.place + 1, at->n, fit->negated);
    return true;
}

void fasst_fitting_remove(fasst_fitting *fit, int rotation) {
    const size_t later = (size_t)(--fit->kernel->rotation_count - rotation);
    fasst_rotation *at = fit->kernel->rotations + rotation;
    memmove(at, at + 1, later * sizeof *at);
    memmove(fit->losses + rotation, fit->losses + rotation + 1, later * sizeof *fit->losses);
}

/* A half turn negates what its two registers hold at the end, so a sign can travel along any path of
 * rotations. Here all signs that can reach `root` go to it. */
static void gather_signs(fasst_fitting *fit, int root, bool *is_reached) {
    fasst_kernel *kernel = fit->kernel;
    int queue[FASST_MAX_SIZE] = {root}, through[FASST_MAX_SIZE], output_of[FASST_MAX_SIZE], count = 1;
    for (int i = 0; i < kernel->size; i++)
        output_of[kernel->order[i]] = i;
    is_reached[root] = true;
    for (int next = 0; next < count; next++)
        for (int j = 0; j < kernel->rotation_count; j++) {
            const fasst_rotation by = kernel->rotations[j];
            const int other = by.m == queue[next] ? by.n : by.n == queue[next] ? by.m : root;
            if (is_reached[other])
                continue;
            is_reached[other] = true;
            through[count] = j;
            queue[count++] = other;
        }
    while (--count > 0)
        if (fit->negated[output_of[queue[count]]])
            fasst_take_quarter_turns(kernel, through[count], 2, fit->negated);
}

/* Outputs that are not kept come first as roots, since their signs do not matter. Where a sign is left over
 * among kept outputs, a quarter turn adds one to pair it with. */
void fasst_fitting_absorb_signs(fasst_fitting *fit) {
    fasst_kernel *kernel = fit->kernel;
    for (bool is_done = false; !is_done;) {
        bool is_reached[FASST_MAX_SIZE] = {false};
        for (int i = kernel->size - 1; i >= 0; i--)
            if (!is_reached[kernel->order[i]])
                gather_signs(fit, kernel->order[i], is_reached);
        is_done = true;
        for (int i = 0; i < fit->rows && is_done; i++)
            for (int j = 0; j < kernel->rotation_count && fit->negated[i] && is_done; j++)
                if (kernel->rotations[j].m == kernel->order[i] ||
                    kernel->rotations[j].n == kernel->order[i]) {
                    fasst_take_quarter_turns(kernel, j, 1, fit->negated);
                    is_done = false;
                }
    }
    for (int j = 0; j < kernel->rotation_count; j++)
        kernel->rotations[j].theta = remainder(kernel->rotations[j].theta, 2 * M_PI);
}
