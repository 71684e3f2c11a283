#include "objective.h"

#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

/* The doubt, in bits per root of a block's bits, about whether the coder will find the cascade cheaper. */
static const float SECONDARY_DOUBT = 0.25F;
/* The parabolas of a survey are too steep by about this factor, and may be flat or upside down. */
static const double CURVATURE_SHARE = 0.7, LEAST_CURVATURE = 0.02;

/* Lanes beyond the last sample are zero, and weigh nothing. */
typedef struct fasst_packed_tile {
    fasst_tile x;
    float weight[FASST_TILE], level[FASST_TILE], primary_bits[FASST_TILE];
    fasst_tile_tail tail;
    int keep;
} packed_tile;

enum { SUMS = 16 };

/* A kernel's rotations, on rows that are in the order of its outputs from the start. */
typedef struct program {
    int count;
    int rows;              /* the kernel's size */
    int order[FASST_TAPS]; /* the kernel's, and then the coefficients that pass it by */
    struct turn {
        int m, n;
        float c, s;
    } turns[FASST_MAX_TRAINED_ROTATIONS];
} program;

/* The samples from `first` on that can share a tile. */
static fasst_sample_set next_tile(fasst_sample_set set, size_t first) {
    fasst_sample_set tile = fasst_tile_of(set, first);
    for (size_t lane = 1; lane < tile.count; lane++)
        if (tile.at[lane].keep != tile.at[0].keep)
            tile.count = lane;
    return tile;
}

static void pack(fasst_objective *objective, fasst_sample_set samples, int first_qp, packed_tile *tile) {
    memset(tile, 0, sizeof *tile);
    tile->keep = (int)samples.at[0].keep;
    fasst_tails_of(samples, first_qp, objective->qp, &tile->tail);
    for (size_t lane = 0; lane < samples.count; lane++) {
        const fasst_sample *sample = &samples.at[lane];
        for (int i = 0; i < FASST_TAPS; i++)
            tile->x.at[i][lane] = sample->x[i];
        tile->weight[lane] = sample->weight;
        tile->level[lane] = sample->level;
        tile->primary_bits[lane] = sample->primary_bits;
        objective->weight += sample->weight;
    }
}

fasst_status fasst_objective_init(fasst_objective *objective, const fasst_train_options *options,
                                  fasst_sample_set set, fasst_error *error) {
    *objective =
        (fasst_objective){.qp = fasst_middle_qp(options), .is_optional = fasst_clusters_are_soft(options)};
    for (size_t first = 0; first < set.count; first += next_tile(set, first).count)
        objective->tile_count++;
    packed_tile *tile = aligned_alloc(_Alignof(packed_tile), objective->tile_count * sizeof *tile);
    objective->tiles = tile;
    if (!tile)
        return FASST_FAIL_MEMORY(error);
    for (size_t first = 0; first < set.count; first += next_tile(set, first).count)
        pack(objective, next_tile(set, first), options->first_qp, tile++);
    return FASST_OK;
}

void fasst_objective_release(fasst_objective *objective) {
    free(objective->tiles);
    objective->tiles = NULL;
}

static void compile(const fasst_kernel *kernel, program *cascade) {
    int output_of[FASST_TAPS];
    for (int i = 0; i < FASST_TAPS; i++) {
        cascade->order[i] = i < kernel->size ? kernel->order[i] : i;
        output_of[cascade->order[i]] = i;
    }
    cascade->count = kernel->rotation_count;
    cascade->rows = kernel->size;
    for (int j = 0; j < kernel->rotation_count; j++) {
        const fasst_rotation *by = &kernel->rotations[j];
        cascade->turns[j] =
            (struct turn){output_of[by->m], output_of[by->n], (float)cos(by->theta), (float)sin(by->theta)};
    }
}

static inline void turn_lanes(float *restrict x, float *restrict y, float c, float s) {
    for (int lane = 0; lane < FASST_TILE; lane++) {
        const float turned = c * x[lane] - s * y[lane];
        y[lane] = s * x[lane] + c * y[lane];
        x[lane] = turned;
    }
}

FASST_VECTOR_CLONES static void run_forward(const program *cascade, const fasst_tile *x, fasst_tile *y) {
    for (int i = 0; i < FASST_TAPS; i++)
        memcpy(y->at[i], x->at[cascade->order[i]], sizeof y->at[i]);
    for (const struct turn *by = cascade->turns; by < cascade->turns + cascade->count; by++)
        turn_lanes(y->at[by->m], y->at[by->n], by->c, by->s);
}

/* Rotations can be undone, so the way back needs nothing stored from the way forward. */
FASST_VECTOR_CLONES static void run_backward(const program *cascade, const float *restrict factors,
                                             fasst_tile *restrict y, fasst_tile *restrict slope,
                                             float (*restrict gradient)[SUMS]) {
    for (int i = 0; i < cascade->rows; i++)
        for (int lane = 0; lane < FASST_TILE; lane++)
            slope->at[i][lane] *= factors[lane];
    for (int j = cascade->count - 1; j >= 0; j--) {
        const struct turn by = cascade->turns[j];
        for (int first = 0; first < FASST_TILE; first += SUMS)
#pragma omp simd
            for (int i = 0; i < SUMS; i++)
                gradient[j][i] += slope->at[by.n][first + i] * y->at[by.m][first + i] -
                                  slope->at[by.m][first + i] * y->at[by.n][first + i];
        turn_lanes(y->at[by.m], y->at[by.n], by.c, -by.s);
        turn_lanes(slope->at[by.m], slope->at[by.n], by.c, -by.s);
    }
}

/* A tile's weighted cost against no secondary transform. `served` takes its derivative by each block's bits,
 * which is the block's weight times the chance that it takes the cascade. */
static double tile_cost(const fasst_objective *objective, const packed_tile *tile, const fasst_tile *y,
                        float served[FASST_TILE], fasst_tile *slope) {
    float bits[FASST_TILE];
    if (tile->keep)
        fasst_kept_bits(y, tile->keep, FASST_TAPS, objective->qp, &tile->tail, bits, slope);
    else
        fasst_tile_bits(y, FASST_TAPS, objective->qp, &tile->tail, bits, slope);
    double cost = 0;
    for (int lane = 0; lane < FASST_TILE; lane++) {
        float saving = tile->primary_bits[lane] - bits[lane], chance = 1;
        if (objective->is_optional) {
            saving -= FASST_LEAST_SAVING;
            const float doubt = SECONDARY_DOUBT * SECONDARY_DOUBT * (1 + fabsf(tile->primary_bits[lane]));
            const float magnitude = sqrtf(saving * saving + doubt);
            chance = (1 + saving / magnitude) / 2;
            saving = (saving + magnitude) / 2;
        }
        served[lane] = tile->weight[lane] * chance;
        cost -= tile->weight[lane] * saving;
    }
    return cost;
}

double fasst_objective_cost(const fasst_objective *objective, const fasst_kernel *kernel, double *gradient) {
    program cascade;
    float sums[FASST_MAX_TRAINED_ROTATIONS][SUMS];
    compile(kernel, &cascade);
    memset(sums, 0, (size_t)kernel->rotation_count * sizeof *sums);
    double cost = 0;
    for (const packed_tile *tile = objective->tiles; tile < objective->tiles + objective->tile_count;
         tile++) {
        fasst_tile y, slope;
        float served[FASST_TILE];
        run_forward(&cascade, &tile->x, &y);
        cost += tile_cost(objective, tile, &y, served, &slope);
        run_backward(&cascade, served, &y, &slope, sums);
    }
    for (int j = 0; j < kernel->rotation_count; j++) {
        gradient[j] = 0;
        for (int i = 0; i < SUMS; i++)
            gradient[j] += sums[j][i] / objective->weight;
    }
    return cost / objective->weight;
}

/* Adds the sum over the lanes of left[p] right[q]. */
static void add_products(const fasst_tile *left, const float right[FASST_TILE][FASST_TAPS],
                         fasst_matrix *sum) {
    float part[FASST_TAPS][FASST_TAPS];
    fasst_tile_product((fasst_strided){(const float *)left, FASST_TILE},
                       (fasst_strided){(const float *)right, FASST_TAPS}, FASST_TILE, FASST_TAPS,
                       (float *)part);
    for (int p = 0; p < FASST_TAPS; p++)
        for (int q = 0; q < FASST_TAPS; q++)
            sum->at[p][q] += part[p][q];
}

/* As in reweighted least squares, each output's cost is taken for the parabola through its slope. */
void fasst_objective_survey(const fasst_objective *objective, const fasst_kernel *kernel,
                            fasst_survey *survey) {
    program cascade;
    fasst_matrix first = {0}, second = {0};
    compile(kernel, &cascade);
    for (const packed_tile *tile = objective->tiles; tile < objective->tiles + objective->tile_count;
         tile++) {
        fasst_tile y, slope;
        float served[FASST_TILE], by_lane[FASST_TILE][FASST_TAPS];
        run_forward(&cascade, &tile->x, &y);
        tile_cost(objective, tile, &y, served, &slope);
        for (int i = 0; i < FASST_TAPS; i++)
            for (int lane = 0; lane < FASST_TILE; lane++) {
                slope.at[i][lane] *= served[lane];
                by_lane[lane][i] = y.at[i][lane];
            }
        add_products(&slope, by_lane, &first);
        for (int i = 0; i < FASST_TAPS; i++)
            for (int lane = 0; lane < FASST_TILE; lane++)
                slope.at[i][lane] *= y.at[i][lane] / (y.at[i][lane] * y.at[i][lane] + 0.01F);
        for (int lane = 0; lane < FASST_TILE; lane++)
            for (int i = 0; i < FASST_TAPS; i++)
                by_lane[lane][i] *= by_lane[lane][i];
        add_products(&slope, by_lane, &second);
    }
    for (int p = 0; p < FASST_TAPS; p++)
        for (int q = 0; q < FASST_TAPS; q++) {
            const double bend = second.at[p][q] + second.at[q][p] - second.at[p][p] - second.at[q][q];
            survey->slopes.at[p][q] = (first.at[q][p] - first.at[p][q]) / objective->weight;
            survey->curvatures.at[p][q] =
                p == q ? 0 : CURVATURE_SHARE * fmax(bend / objective->weight, LEAST_CURVATURE);
        }
}

void fasst_objective_sort(const fasst_objective *objective, fasst_kernel *kernel) {
    program cascade;
    double variances[FASST_TAPS] = {0};
    compile(kernel, &cascade);
    for (const packed_tile *tile = objective->tiles; tile < objective->tiles + objective->tile_count;
         tile++) {
        fasst_tile y;
        float served[FASST_TILE];
        run_forward(&cascade, &tile->x, &y);
        tile_cost(objective, tile, &y, served, NULL);
        for (int lane = 0; lane < FASST_TILE; lane++)
            for (int i = 0; i < kernel->size; i++) {
                const float e = y.at[i][lane] * y.at[i][lane];
                variances[kernel->order[i]] += served[lane] * e * tile->level[lane];
            }
    }
    fasst_sort_falling(variances, kernel->size, kernel->order);
}
