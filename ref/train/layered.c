/* A cascade of limited depth. It starts as layers of disjoint Jacobi rotations, and grows by those that
 * lower the coder's cost the most, with all angles refitted after each round. */
#include "angles.h"
#include "cascades.h"
#include "placement.h"
#include "support/base/fail.h"

enum { USUAL_LAYERS = 12, USUAL_WIDTH = 20 };
enum { GROWING_ROUNDS = 4, SWAPPING_ROUNDS = 4, ROUND_ITERATIONS = 4, FINAL_ITERATIONS = 10 };
enum { ONE_SWAPPED_IN = 8 };

typedef struct growth {
    fasst_objective objective;
    fasst_survey survey;
    fasst_kernel *kernel;
    int limit, depth, angle_bits;
} growth;

int fasst_layer_limit(const fasst_train_options *options) {
    const int needed = (options->rotations + USUAL_WIDTH - 1) / USUAL_WIDTH;
    return options->depth ? options->depth : needed > USUAL_LAYERS ? needed : USUAL_LAYERS;
}

/* The rotations that so many layers hold, at an even width. */
static int rotations_in(const growth *run, int layers) {
    return (run->limit * layers + run->depth - 1) / run->depth;
}

/* Growth from the identity would serve every block a little. A start from a cluster serves some blocks well
 * and leaves the others to the primary transform, which gains more. */
static void lay_jacobi_layers(growth *run, const fasst_matrix *covariance, int layers) {
    fasst_kernel *kernel = run->kernel;
    fasst_matrix turned = *covariance;
    for (int layer = 1; layer <= layers; layer++) {
        bool busy[FASST_TAPS] = {false};
        fasst_rotation next;
        while (kernel->rotation_count < rotations_in(run, layer) &&
               fasst_best_jacobi(&turned, busy, run->angle_bits, &next) > 0) {
            busy[next.m] = busy[next.n] = true;
            fasst_turn_both(&turned, next);
            kernel->rotations[kernel->rotation_count++] = next;
        }
    }
    fasst_sort_outputs(kernel, covariance);
}

/* Every pass over the blocks also clusters them again, by the cascade as it now is. */
static fasst_status fill_and_fit(growth *run, int layers, int iterations, fasst_error *error) {
    fasst_kernel *kernel = run->kernel;
    fasst_objective_sort(&run->objective, kernel);
    fasst_objective_survey(&run->objective, kernel, &run->survey);
    while (kernel->rotation_count < rotations_in(run, layers) &&
           fasst_insert_rotation(&run->survey, layers, run->angle_bits, kernel))
        fasst_sort_into_layers(kernel);
    return fasst_fit_angles(&run->objective, &run->survey, iterations, kernel, error);
}

static fasst_status grow(growth *run, const fasst_matrix *covariance, fasst_error *error) {
    const int first_layers = (2 * run->depth + 2) / 3;
    lay_jacobi_layers(run, covariance, first_layers);
    for (int round = 0; round <= GROWING_ROUNDS; round++)
        FASST_TRY(fill_and_fit(run, first_layers + (run->depth - first_layers) * round / GROWING_ROUNDS,
                               ROUND_ITERATIONS, error));
    for (int round = 0; round < SWAPPING_ROUNDS; round++) {
        fasst_remove_weakest(&run->survey, run->kernel->rotation_count / ONE_SWAPPED_IN, run->kernel);
        FASST_TRY(fill_and_fit(run, run->depth, ROUND_ITERATIONS, error));
    }
    FASST_TRY(fill_and_fit(run, run->depth, FINAL_ITERATIONS, error));
    if (run->angle_bits)
        FASST_TRY(fasst_fit_grid(&run->objective, &run->survey, run->angle_bits, run->kernel, error));
    fasst_drop_idle_rotations(run->kernel);
    fasst_sort_into_layers(run->kernel);
    return FASST_OK;
}

fasst_status fasst_fit_layered(const fasst_train_options *options, const fasst_cluster *cluster, int limit,
                               fasst_kernel *kernel, fasst_error *error) {
    if (options->tau > 0) {
        fasst_fit_klt_gr(options, cluster, limit, kernel);
        limit = kernel->rotation_count;
        kernel->rotation_count = 0;
    }
    growth run = {.kernel = kernel,
                  .limit = limit,
                  .depth = fasst_layer_limit(options),
                  .angle_bits = options->angle_bits};
    FASST_TRY(fasst_objective_init(&run.objective, options, cluster->set, error));
    const fasst_status status = grow(&run, &cluster->audible, error);
    fasst_objective_release(&run.objective);
    return status;
}
