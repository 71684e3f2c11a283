#include "placement.h"

#include <string.h>

enum { USUAL_ANGLE_BITS = 8 };

/* Bits a block; a rotation that promises less is rounding error. */
static const double LEAST_GAIN = 1e-7;

/* A place between two rotations, reached by walking back from the outputs. */
typedef struct cut {
    fasst_matrix reach;    /* row r: how register r spreads over the outputs */
    fasst_matrix slopes;   /* by pairs of registers */
    fasst_matrix shares;   /* the squares of `reach` */
    fasst_matrix pressure; /* shares x curvatures */
    int layers_after[FASST_TAPS];
    int size; /* of the kernel */
    double least_angle;
} cut;

typedef struct insertion {
    int place;
    fasst_rotation rotation;
    double gain;
} insertion;

static int larger(int a, int b) {
    return a > b ? a : b;
}

static void reach_at_end(const fasst_kernel *kernel, fasst_matrix *reach) {
    memset(reach, 0, sizeof *reach);
    for (int i = 0; i < kernel->size; i++)
        reach->at[kernel->order[i]][i] = 1;
}

/* Turning registers that reach `a` and `b` turns outputs p and q by a[p] b[q] - b[p] a[q]. */
FASST_VECTOR_CLONES static double pair_curvature(const fasst_survey *survey, const double *a,
                                                 const double *b) {
    double sums[FASST_TAPS] = {0}, sum = 0;
    for (int p = 0; p < FASST_TAPS; p++)
        for (int q = 0; q < FASST_TAPS; q++)
            sums[q] +=
                survey->curvatures.at[p][q] * (a[p] * b[q] - b[p] * a[q]) * (a[p] * b[q] - b[p] * a[q]);
    for (int q = 0; q < FASST_TAPS; q++)
        sum += sums[q];
    return sum / 2;
}

void fasst_angle_curvatures(const fasst_survey *survey, const fasst_kernel *kernel, double *curvatures) {
    fasst_matrix reach;
    reach_at_end(kernel, &reach);
    for (int j = kernel->rotation_count - 1; j >= 0; j--) {
        curvatures[j] =
            pair_curvature(survey, reach.at[kernel->rotations[j].m], reach.at[kernel->rotations[j].n]);
        fasst_turn_rows(&reach, fasst_reversed(kernel->rotations[j]));
    }
}

/* `shares` is kept transposed, so that one register is weighed against all others at once. */
FASST_VECTOR_CLONES static void weigh_register(const fasst_survey *survey, cut *at, int r) {
    double sums[FASST_TAPS] = {0};
    for (int p = 0; p < at->size; p++) {
        const double share = at->shares.at[p][r] = at->reach.at[r][p] * at->reach.at[r][p];
        for (int q = 0; q < FASST_TAPS; q++)
            sums[q] += share * survey->curvatures.at[p][q];
    }
    memcpy(at->pressure.at[r], sums, sizeof sums);
}

/* The cost is taken for a sinusoid of twice the angle, as it is between two Gaussian registers. */
static double turning_gain(double slope, double curvature) {
    return (sqrt(curvature * curvature + 4 * slope * slope) - curvature) / 4;
}

/* Tries register m with every other. A rough curvature, without the cross terms, screens the pairs. */
FASST_VECTOR_CLONES static void try_register(const fasst_survey *survey, const cut *at,
                                             const int *layers_before, int depth, int place, int m,
                                             insertion *best) {
    double rough[FASST_TAPS] = {0};
    for (int p = 0; p < at->size; p++)
        for (int n = 0; n < FASST_TAPS; n++)
            rough[n] += at->pressure.at[m][p] * at->shares.at[p][n];
    for (int n = 0; n < at->size; n++) {
        const double slope = at->slopes.at[m][n];
        const int through =
            larger(layers_before[m], layers_before[n]) + 1 + larger(at->layers_after[m], at->layers_after[n]);
        if (n == m || through > depth || slope * slope <= 2 * rough[n] * best->gain)
            continue;
        const double curvature = pair_curvature(survey, at->reach.at[m], at->reach.at[n]);
        const double theta = -atan2(2 * slope, curvature) / 2;
        if (turning_gain(slope, curvature) <= best->gain || fabs(theta) < at->least_angle)
            continue;
        *best = (insertion){place, m < n ? (fasst_rotation){m, n, theta} : (fasst_rotation){n, m, -theta},
                            turning_gain(slope, curvature)};
    }
}

/* Stepping back over a rotation changes only the pairs that have one of its registers. */
static insertion find_insertion(const fasst_survey *survey, int depth, double least_angle,
                                const fasst_kernel *kernel) {
    int layers_before[FASST_TAPS] = {0}, earlier[FASST_MAX_TRAINED_ROTATIONS][2] = {{0}};
    const int count = kernel->rotation_count;
    for (int j = 0; j < count; j++) {
        int *m = &layers_before[kernel->rotations[j].m], *n = &layers_before[kernel->rotations[j].n];
        earlier[j][0] = *m;
        earlier[j][1] = *n;
        *m = *n = larger(*m, *n) + 1;
    }
    cut at = {.size = kernel->size, .least_angle = least_angle};
    reach_at_end(kernel, &at.reach);
    for (int p = 0; p < kernel->size; p++) {
        weigh_register(survey, &at, p);
        for (int q = 0; q < kernel->size; q++)
            at.slopes.at[kernel->order[p]][kernel->order[q]] = survey->slopes.at[p][q];
    }
    insertion best = {.place = -1, .gain = LEAST_GAIN};
    for (int m = 0; m < kernel->size; m++)
        try_register(survey, &at, layers_before, depth, count, m, &best);
    for (int j = count - 1; j >= 0; j--) {
        const fasst_rotation back = fasst_reversed(kernel->rotations[j]);
        fasst_turn_rows(&at.reach, back);
        fasst_turn_both(&at.slopes, back);
        weigh_register(survey, &at, back.m);
        weigh_register(survey, &at, back.n);
        layers_before[back.m] = earlier[j][0];
        layers_before[back.n] = earlier[j][1];
        at.layers_after[back.m] = at.layers_after[back.n] =
            larger(at.layers_after[back.m], at.layers_after[back.n]) + 1;
        try_register(survey, &at, layers_before, depth, j, back.m, &best);
        try_register(survey, &at, layers_before, depth, j, back.n, &best);
    }
    return best;
}

bool fasst_insert_rotation(fasst_survey *survey, int depth, int angle_bits, fasst_kernel *kernel) {
    /* A smaller angle would have the code 0. But a survey understates the angles of very loud blocks, so a
     * small one is better than none. */
    const double least_angle = ldexp(M_PI, -(angle_bits ? angle_bits : USUAL_ANGLE_BITS));
    insertion best = find_insertion(survey, depth, least_angle, kernel);
    if (best.place < 0)
        best = find_insertion(survey, depth, 0, kernel);
    if (best.place < 0)
        return false;
    fasst_matrix reach;
    reach_at_end(kernel, &reach);
    for (int j = kernel->rotation_count++; j > best.place; j--) {
        kernel->rotations[j] = kernel->rotations[j - 1];
        fasst_turn_rows(&reach, fasst_reversed(kernel->rotations[j]));
    }
    kernel->rotations[best.place] = best.rotation;
    const double *a = reach.at[best.rotation.m], *b = reach.at[best.rotation.n];
    const double step = tan(2 * best.rotation.theta) / 2; /* takes this pair's slope to 0 */
    for (int p = 0; p < FASST_TAPS; p++)
        for (int q = 0; q < FASST_TAPS; q++)
            survey->slopes.at[p][q] += step * survey->curvatures.at[p][q] * (a[p] * b[q] - b[p] * a[q]);
    return true;
}

void fasst_remove_weakest(const fasst_survey *survey, int count, fasst_random *random, fasst_kernel *kernel) {
    double losses[FASST_MAX_TRAINED_ROTATIONS];
    int by_loss[FASST_MAX_TRAINED_ROTATIONS];
    fasst_angle_curvatures(survey, kernel, losses);
    for (int j = 0; j < kernel->rotation_count; j++) {
        const double theta = kernel->rotations[j].theta * (random ? fasst_random_unit(random) : 1);
        losses[j] *= theta * theta;
    }
    fasst_sort_falling(losses, kernel->rotation_count, by_loss);
    for (int j = larger(0, kernel->rotation_count - count); j < kernel->rotation_count; j++)
        kernel->rotations[by_loss[j]].theta = 0;
    fasst_drop_idle_rotations(kernel);
}

void fasst_sort_into_layers(fasst_kernel *kernel) {
    fasst_rotation before[FASST_MAX_TRAINED_ROTATIONS];
    double earliness[FASST_MAX_TRAINED_ROTATIONS];
    int layers[FASST_TAPS] = {0}, order[FASST_MAX_TRAINED_ROTATIONS];
    for (int j = 0; j < kernel->rotation_count; j++) {
        const fasst_rotation by = before[j] = kernel->rotations[j];
        layers[by.m] = layers[by.n] = larger(layers[by.m], layers[by.n]) + 1;
        earliness[j] = -layers[by.m];
    }
    fasst_sort_falling(earliness, kernel->rotation_count, order);
    for (int j = 0; j < kernel->rotation_count; j++)
        kernel->rotations[j] = before[order[j]];
}
