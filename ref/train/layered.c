/* A cascade of limited depth. It starts as layers of disjoint Jacobi rotations, and grows by those that
 * lower the coder's cost the most, with all angles refitted after each round. */
#include "layered.h"

#include "angles.h"
#include "cascades.h"
#include "placement.h"
#include "support/base/fail.h"
#include "wiring.h"

#include <string.h>

enum { USUAL_LAYERS = 12, USUAL_WIDTH = 20, CODEC_LAYERS = 24, CODEC_ROTATIONS = 128 };
enum { GROWING_ROUNDS = 4, SWAPPING_ROUNDS = 4, ROUND_ITERATIONS = 4, FINAL_ITERATIONS = 10 };
enum { ONE_SWAPPED_IN = 8, TRIALS_AT_AN_EFFORT = 10 };

int fasst_layer_limit(const fasst_train_options *options) {
    if (options->standard && !options->depth)
        return CODEC_LAYERS * (1 + (options->rotations - 1) / CODEC_ROTATIONS);
    const int width = options->inputs < 4 ? 1 : USUAL_WIDTH * options->inputs / FASST_TAPS;
    const int needed = (options->rotations + width - 1) / width;
    return options->depth ? options->depth : needed > USUAL_LAYERS ? needed : USUAL_LAYERS;
}

/* The rotations that so many layers hold, at an even width. */
static int rotations_in(const fasst_growth *run, int layers) {
    return (run->limit * layers + run->depth - 1) / run->depth;
}

/* Growth from the identity would serve every block a little. A start from a cluster serves some blocks well
 * and leaves the others to the primary transform, which gains more. */
static void lay_jacobi_layers(fasst_growth *run, const fasst_matrix *covariance, int layers) {
    fasst_kernel *kernel = run->kernel;
    fasst_matrix turned = *covariance;
    kernel->rotation_count = 0;
    for (int layer = 1; layer <= layers; layer++) {
        bool busy[FASST_TAPS];
        for (int i = 0; i < FASST_TAPS; i++)
            busy[i] = i >= kernel->size;
        fasst_rotation next;
        while (kernel->rotation_count < rotations_in(run, layer) &&
               fasst_best_jacobi(&turned, busy, run->options->angle_bits, &next) > 0) {
            busy[next.m] = busy[next.n] = true;
            fasst_turn_both(&turned, next);
            kernel->rotations[kernel->rotation_count++] = next;
        }
    }
    fasst_sort_outputs(kernel, covariance);
}

/* Every pass over the blocks also clusters them again, by the cascade as it now is. */
static fasst_status fill_layers(fasst_growth *run, int layers, int iterations, fasst_error *error) {
    fasst_kernel *kernel = run->kernel;
    fasst_objective_sort(&run->objective, kernel);
    if (run->options->in_order)
        fasst_fold_order(kernel);
    fasst_objective_survey(&run->objective, kernel, &run->survey);
    while (kernel->rotation_count < rotations_in(run, layers) &&
           fasst_insert_rotation(&run->survey, layers, run->options->angle_bits, kernel))
        fasst_sort_into_layers(kernel);
    return fasst_fit_angles(&run->objective, &run->survey, iterations, kernel, error);
}

fasst_status fasst_fill_and_fit(fasst_growth *run, int iterations, fasst_error *error) {
    return fill_layers(run, run->depth, iterations, error);
}

/* A rotation near a quarter turn is as weak as one near 0, unless it is needed to keep the order. */
fasst_status fasst_replace_weakest(fasst_growth *run, fasst_error *error) {
    fasst_reduce_angles(run->kernel, run->options->in_order);
    fasst_remove_weakest(&run->survey, run->kernel->rotation_count / ONE_SWAPPED_IN, NULL, run->kernel);
    return fasst_fill_and_fit(run, ROUND_ITERATIONS, error);
}

static double cost_of(const fasst_growth *run) {
    double gradient[FASST_MAX_TRAINED_ROTATIONS];
    return fasst_objective_cost(&run->objective, run->kernel, gradient);
}

/* Moves a few weak rotations, picked at random, and goes back unless that lowers the cost. */
static fasst_status try_moves(fasst_growth *run, int trials, fasst_error *error) {
    fasst_kernel *kernel = run->kernel, best = *kernel;
    fasst_rotation rotations[FASST_MAX_TRAINED_ROTATIONS];
    fasst_random random = fasst_random_start(run->options->seed, 0);
    double least = INFINITY;
    for (int trial = 0; trial <= trials; trial++) {
        if (trial > 0) {
            fasst_reduce_angles(kernel, run->options->in_order);
            const int moved = fasst_random_between(&random, 1, 1 + kernel->rotation_count / ONE_SWAPPED_IN);
            fasst_remove_weakest(&run->survey, moved, &random, kernel);
        }
        FASST_TRY(fasst_fill_and_fit(run, ROUND_ITERATIONS, error));
        const double cost = cost_of(run);
        if (cost < least) {
            least = cost;
            best = *kernel;
            memcpy(rotations, kernel->rotations, (size_t)kernel->rotation_count * sizeof *rotations);
        } else {
            *kernel = best;
            memcpy(kernel->rotations, rotations, (size_t)kernel->rotation_count * sizeof *rotations);
        }
    }
    return FASST_OK;
}

fasst_status fasst_finish_growth(fasst_growth *run, fasst_error *error) {
    const int angle_bits = run->options->angle_bits;
    FASST_TRY(fasst_fill_and_fit(run, FINAL_ITERATIONS, error));
    if (angle_bits) {
        FASST_TRY(fasst_fit_grid(&run->objective, &run->survey, angle_bits, run->kernel, error));
        fasst_reduce_angles(run->kernel, run->options->in_order);
    }
    fasst_tidy_angles(angle_bits, run->kernel);
    fasst_sort_into_layers(run->kernel);
    return FASST_OK;
}

static fasst_status grow(fasst_growth *run, const fasst_matrix *covariance, fasst_error *error) {
    const int first_layers = (2 * run->depth + 2) / 3;
    lay_jacobi_layers(run, covariance, first_layers);
    for (int round = 0; round <= GROWING_ROUNDS; round++)
        FASST_TRY(fill_layers(run, first_layers + (run->depth - first_layers) * round / GROWING_ROUNDS,
                              ROUND_ITERATIONS, error));
    for (int round = 0; round < SWAPPING_ROUNDS; round++)
        FASST_TRY(fasst_replace_weakest(run, error));
    if (run->options->effort > 1)
        FASST_TRY(try_moves(run, TRIALS_AT_AN_EFFORT * (run->options->effort - 1), error));
    return fasst_finish_growth(run, error);
}

/* A shallower cascade has more rotations that can go between two that depend on each other, and a single
 * layer needs none. */
static fasst_status grow_spaced(fasst_growth *run, const fasst_matrix *covariance, fasst_error *error) {
    const int spacing = run->options->spacing;
    do {
        FASST_TRY(grow(run, covariance, error));
        run->depth = fasst_kernel_depth(run->kernel) - 1;
    } while (spacing > 1 && !fasst_space_rotations(run->kernel, spacing));
    return FASST_OK;
}

fasst_status fasst_fit_layered(const fasst_train_options *options, const fasst_cluster *cluster, int limit,
                               fasst_kernel *kernel, fasst_error *error) {
    if (options->tau > 0) {
        fasst_fit_klt_gr(options, cluster, limit, kernel);
        limit = kernel->rotation_count;
    }
    fasst_growth run = {
        .options = options, .kernel = kernel, .limit = limit, .depth = fasst_layer_limit(options)};
    FASST_TRY(fasst_objective_init(&run.objective, options, cluster->set, error));
    const fasst_status status = grow_spaced(&run, &cluster->audible, error);
    fasst_objective_release(&run.objective);
    return status;
}
