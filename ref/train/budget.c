#include "budget.h"

#include "cascades.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

/* The estimate is rough, so no kernel strays further than these factors from the mean. */
static const double LEAST_SHARE = 0.25;
static const double MOST_SHARE = 3;

static int most_rotations(const fasst_train_options *options) {
    double most = fmin(MOST_SHARE * (double)options->rotations, FASST_MAX_TRAINED_ROTATIONS);
    if (options->method == FASST_METHOD_LAYERED)
        most = fmin(most, fasst_layer_limit(options) * (FASST_TAPS / 2.0));
    return (int)most;
}

static int compare_falling(const void *a, const void *b) {
    return (*(const double *)a < *(const double *)b) - (*(const double *)a > *(const double *)b);
}

/* Clearing a correlation rho saves -log(1 - rho^2) / 2 on Gaussian blocks. Sorting smooths over a poor
 * rotation that opens the way for a good one. */
static void estimate_gains(const fasst_train_options *options, const fasst_claim *claim, int count,
                           double *gains) {
    fasst_matrix covariance = *claim->covariance;
    for (int j = 0; j < count; j++) {
        fasst_rotation next;
        const double square = fasst_best_jacobi(&covariance, NULL, options->angle_bits, &next);
        if (square == 0)
            break;
        fasst_turn_both(&covariance, next);
        gains[j] = -claim->worth * log1p(-square) / 2;
    }
    qsort(gains, (size_t)count, sizeof *gains, compare_falling);
}

fasst_status fasst_share_rotations(const fasst_train_options *options, fasst_claim *claims, int count,
                                   fasst_error *error) {
    const int most = most_rotations(options), least = (int)ceil(LEAST_SHARE * (double)options->rotations);
    /* A row for each claim, with a last gain of 0 that stops it. */
    double *gains = calloc((size_t)count * (size_t)(most + 1), sizeof *gains);
    if (!gains)
        return FASST_FAIL_MEMORY(error);
    int left = 0;
    for (int i = 0; i < count; i++) {
        claims[i].rotations = 0;
        if (!claims[i].covariance)
            continue;
        estimate_gains(options, &claims[i], most, gains + i * (most + 1));
        claims[i].rotations = least;
        left += options->rotations - least;
    }
    for (; left > 0; left--) {
        fasst_claim *best = NULL;
        double best_gain = 0;
        for (int i = 0; i < count; i++)
            if (gains[i * (most + 1) + claims[i].rotations] > best_gain) {
                best = &claims[i];
                best_gain = gains[i * (most + 1) + best->rotations];
            }
        if (!best)
            break;
        best->rotations++;
    }
    free(gains);
    return FASST_OK;
}
