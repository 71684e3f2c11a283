#include "samples.h"

#include <stdlib.h>
#include <string.h>

enum { STRIDE = sizeof(fasst_sample) / sizeof(float) };

void fasst_sample_set_release(fasst_sample_set *set) {
    free(set->at);
    *set = (fasst_sample_set){0};
}

void fasst_projector_init(fasst_projector *projector, const fasst_matrix *transform) {
    for (int i = 0; i < FASST_TAPS; i++)
        for (int j = 0; j < FASST_TAPS; j++)
            projector->at[i][j] = fabs(transform->at[i][j]) < 1e-12 ? 0 : (float)transform->at[i][j];
}

void fasst_project(const fasst_projector *projector, fasst_sample_set tile, fasst_tile *y) {
    fasst_tile x;
    if (tile.count < FASST_TILE)
        memset(&x, 0, sizeof x);
    for (size_t lane = 0; lane < tile.count; lane++)
        for (int i = 0; i < FASST_TAPS; i++)
            x.at[i][lane] = tile.at[lane].x[i];
    fasst_tile_product((fasst_strided){(const float *)projector, FASST_TAPS},
                       (fasst_strided){(const float *)&x, FASST_TILE}, FASST_TAPS, FASST_TILE, (float *)y);
}

/* Adds y x' over a tile's samples: in floats within a tile and doubles across tiles, so that the error does
 * not grow with the set. */
static void correlate(const fasst_tile *y, fasst_sample_set tile, fasst_matrix *sum) {
    float part[FASST_TAPS][FASST_TAPS];
    fasst_tile_product((fasst_strided){(const float *)y, FASST_TILE},
                       (fasst_strided){(const float *)tile.at, STRIDE}, tile.count, FASST_TAPS,
                       (float *)part);
    for (int i = 0; i < FASST_TAPS; i++)
        for (int j = 0; j < FASST_TAPS; j++)
            sum->at[i][j] += part[i][j];
}

void fasst_tails_of(fasst_sample_set tile, int first_qp, double qp, fasst_tile_tail *tail) {
    const int below = (int)floor(qp) - first_qp, above = (int)ceil(qp) - first_qp;
    const float per_lambda = (float)(1 / fasst_training_lambda(qp));
    memset(tail, 0, sizeof *tail);
    for (size_t lane = 0; lane < tile.count; lane++) {
        /* The geometric mean is exact for a tail that is dropped. */
        tail->coded[lane] =
            sqrtf(fmaxf(0, tile.at[lane].tail_bits[below]) * fmaxf(0, tile.at[lane].tail_bits[above]));
        tail->dropped[lane] = tile.at[lane].tail_energy * per_lambda;
    }
}

double fasst_covariance(fasst_sample_set set, fasst_matrix *covariance) {
    double weight = 0, level = 0;
    memset(covariance, 0, sizeof *covariance);
    for (size_t first = 0; first < set.count; first += FASST_TILE) {
        const fasst_sample_set tile = fasst_tile_of(set, first);
        fasst_tile weighted;
        for (size_t lane = 0; lane < tile.count; lane++) {
            const fasst_sample *sample = &tile.at[lane];
            const float factor = sample->weight * sample->level;
            weight += sample->weight;
            level += factor;
            for (int i = 0; i < FASST_TAPS; i++)
                weighted.at[i][lane] = factor * sample->x[i];
        }
        correlate(&weighted, tile, covariance);
    }
    for (int i = 0; i < FASST_TAPS; i++)
        for (int j = 0; j <= i; j++)
            covariance->at[i][j] = covariance->at[j][i] = covariance->at[i][j] / weight;
    return level / weight;
}

double fasst_sparse_correlation(fasst_sample_set set, const fasst_matrix *transform, int qp,
                                fasst_matrix *gamma) {
    const float mu = (float)pow(fasst_training_step(qp) / 2, 2);
    fasst_projector projector;
    fasst_projector_init(&projector, transform);
    memset(gamma, 0, sizeof *gamma);
    double cost = 0;
    for (size_t first = 0; first < set.count; first += FASST_TILE) {
        const fasst_sample_set tile = fasst_tile_of(set, first);
        float factors[FASST_TILE] = {0}, costs[FASST_TILE] = {0};
        fasst_tile y;
        fasst_project(&projector, tile, &y);
        for (size_t lane = 0; lane < tile.count; lane++)
            factors[lane] = tile.at[lane].weight * tile.at[lane].level;
        for (int i = 0; i < FASST_TAPS; i++)
#pragma omp simd
            for (int lane = 0; lane < FASST_TILE; lane++) {
                const float energy = y.at[i][lane] * y.at[i][lane], factor = factors[lane];
                costs[lane] += energy < mu ? energy : mu;
                y.at[i][lane] *= energy < mu ? 0 : factor;
            }
        for (size_t lane = 0; lane < tile.count; lane++)
            cost += factors[lane] * costs[lane];
        correlate(&y, tile, gamma);
    }
    return cost;
}
