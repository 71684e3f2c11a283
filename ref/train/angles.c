#include "angles.h"

#include "placement.h"
#include "support/base/fail.h"

#include <lbfgs.h>
#include <string.h>

enum { GRID_ROUNDS = 6, GRID_ITERATIONS = 4 };

/* libLBFGS makes its first step of length 1. */
static const double FIRST_STEP = 0.3;

/* The solver's variables are steps from `start` in units of `scales`; a scale of 0 holds an angle still. */
typedef struct search {
    const fasst_objective *objective;
    fasst_kernel *kernel;
    double start[FASST_MAX_TRAINED_ROTATIONS], scales[FASST_MAX_TRAINED_ROTATIONS];
} search;

static void move_to(search *state, const double *steps) {
    for (int j = 0; j < state->kernel->rotation_count; j++)
        state->kernel->rotations[j].theta = state->start[j] + state->scales[j] * steps[j];
}

static double evaluate(void *user, const double *steps, double *gradient, int count, double length) {
    (void)length;
    search *state = user;
    move_to(state, steps);
    const double cost = fasst_objective_cost(state->objective, state->kernel, gradient);
    for (int j = 0; j < count; j++)
        gradient[j] *= state->scales[j];
    return cost;
}

static fasst_status descend(const fasst_objective *objective, const fasst_survey *survey, const bool *is_held,
                            int iterations, fasst_kernel *kernel, fasst_error *error) {
    const int count = kernel->rotation_count;
    if (count == 0)
        return FASST_OK;
    search state = {.objective = objective, .kernel = kernel};
    fasst_angle_curvatures(survey, kernel, state.scales);
    for (int j = 0; j < count; j++) {
        state.start[j] = kernel->rotations[j].theta;
        state.scales[j] = is_held && is_held[j] ? 0 : FIRST_STEP / sqrt(state.scales[j]);
    }
    double *steps = lbfgs_malloc(count);
    if (!steps)
        return FASST_FAIL_MEMORY(error);
    memset(steps, 0, (size_t)count * sizeof *steps);
    lbfgs_parameter_t parameters;
    lbfgs_parameter_init(&parameters);
    parameters.m = 16;
    parameters.max_iterations = iterations;
    parameters.max_linesearch = 8;
    /* Any other ending, a failed line search too, leaves the last accepted point. */
    const int ending = lbfgs(count, steps, NULL, evaluate, NULL, &state, &parameters);
    move_to(&state, steps);
    lbfgs_free(steps);
    return ending == LBFGSERR_OUTOFMEMORY ? FASST_FAIL_MEMORY(error) : FASST_OK;
}

fasst_status fasst_fit_angles(const fasst_objective *objective, const fasst_survey *survey, int iterations,
                              fasst_kernel *kernel, fasst_error *error) {
    return descend(objective, survey, NULL, iterations, kernel, error);
}

fasst_status fasst_fit_grid(const fasst_objective *objective, const fasst_survey *survey, int angle_bits,
                            fasst_kernel *kernel, fasst_error *error) {
    const int count = kernel->rotation_count;
    double curvatures[FASST_MAX_TRAINED_ROTATIONS];
    int by_curvature[FASST_MAX_TRAINED_ROTATIONS];
    bool is_held[FASST_MAX_TRAINED_ROTATIONS] = {false};
    fasst_angle_curvatures(survey, kernel, curvatures);
    fasst_sort_falling(curvatures, count, by_curvature);
    /* The early rounds are the smallest, since their angles matter most. */
    for (int round = 1, held = 0; held < count; round++) {
        for (; held * GRID_ROUNDS * GRID_ROUNDS < count * round * round; held++) {
            fasst_rotation *rotation = &kernel->rotations[by_curvature[held]];
            rotation->theta = fasst_snap_angle(rotation->theta, angle_bits);
            is_held[by_curvature[held]] = true;
        }
        if (held < count)
            FASST_TRY(descend(objective, survey, is_held, GRID_ITERATIONS, kernel, error));
    }
    return FASST_OK;
}
