#include "partition.h"

#include "real_predict.h"
#include "real_primary.h"
#include "rough_cost.h"
#include "support/base/fail.h"

#include <stdlib.h>

enum { TREE = FASST_LARGEST_SIDE, UNIT = FASST_LEAST_SIDE, UNITS = TREE / UNIT };

/* What a block's mode, its split flags and its end cost. */
static const float BLOCK_BITS = 9;

typedef enum split { UNDECIDED, WHOLE, SIDE_BY_SIDE, STACKED } split;

typedef struct place {
    int x, y;
    fasst_rectangle shape;
} place;

typedef struct coder {
    const fasst_picture *picture;
    float step;
    fasst_residual_taker *take;
    void *user;
    float *samples; /* the source, until a block's reconstruction replaces it */
    bool *is_decoded;
    fasst_real_primary transforms[FASST_SHAPES];
    struct tree {
        struct decision {
            split split;
            float bits;
        } at[FASST_SHAPES][UNITS][UNITS];
    } tree;
} coder;

static bool is_inside(const coder *self, place at) {
    return at.x + at.shape.width <= self->picture->width && at.y + at.shape.height <= self->picture->height;
}

/* Past a block's own sides, a sample that is not decoded yet repeats the one before it. */
static void gather_edge(const coder *self, place at, float *corner) {
    const int width = self->picture->width, height = self->picture->height;
    const ptrdiff_t origin = (ptrdiff_t)at.y * width + at.x;
    *corner = at.x || at.y ? self->samples[origin - (at.y ? width : 0) - (at.x ? 1 : 0)] : 128;
    for (int i = 0; i < FASST_REAL_EDGE; i++) {
        const ptrdiff_t above = origin - width + i, left = origin + (ptrdiff_t)i * width - 1;
        const bool has_above =
            at.y > 0 && at.x + i < width && (i < at.shape.width || self->is_decoded[above]);
        const bool has_left =
            at.x > 0 && at.y + i < height && (i < at.shape.height || self->is_decoded[left]);
        corner[i + 1] = has_above ? self->samples[above] : corner[i];
        corner[-i - 1] = has_left ? self->samples[left] : corner[-i];
    }
}

static float *sample_at(const coder *self, place at, int i) {
    return self->samples + (ptrdiff_t)(at.y + i / at.shape.width) * self->picture->width + at.x +
           i % at.shape.width;
}

/* Returns the mode that leaves the least absolute error. */
static int predict(const coder *self, place at, float *residual) {
    const int area = fasst_area_of(at.shape);
    float line[2 * FASST_REAL_EDGE + 1], source[FASST_LARGEST_AREA], prediction[FASST_LARGEST_AREA];
    float least = INFINITY;
    int best = 0;
    gather_edge(self, at, line + FASST_REAL_EDGE);
    for (int i = 0; i < area; i++)
        source[i] = *sample_at(self, at, i);
    for (int mode = 0; mode < FASST_MODES; mode++) {
        float sum = 0;
        fasst_real_predict(line + FASST_REAL_EDGE, at.shape, mode, prediction);
        for (int i = 0; i < area; i++)
            sum += fabsf(source[i] - prediction[i]);
        for (int i = 0; i < area && sum < least; i++)
            residual[i] = source[i] - prediction[i];
        best = sum < least ? mode : best;
        least = fminf(least, sum);
    }
    return best;
}

static bool is_coded(place at, int i) {
    return i % at.shape.width < FASST_LARGEST_CODED_SIDE && i / at.shape.width < FASST_LARGEST_CODED_SIDE;
}

static float whole_bits(const coder *self, place at) {
    float block[FASST_LARGEST_AREA], bits = BLOCK_BITS;
    predict(self, at, block);
    fasst_real_primary_apply(&self->transforms[fasst_shape_number(at.shape)], FASST_FORWARD, block, block);
    for (int i = 0; i < fasst_area_of(at.shape); i++)
        bits += (is_coded(at, i) ? fasst_rough_bits : fasst_dropped_bits)(block[i] / self->step);
    return bits;
}

static place half_of(place at, split way, int second) {
    if (way == SIDE_BY_SIDE)
        return (place){at.x + second * at.shape.width / 2, at.y, {at.shape.width / 2, at.shape.height}};
    return (place){at.x, at.y + second * at.shape.height / 2, {at.shape.width, at.shape.height / 2}};
}

/* A block that crosses the picture's border must split, and at 4x4 it is left out. The depth is at most 8. */
// NOLINTNEXTLINE(misc-no-recursion)
static struct decision decide(coder *self, place at) {
    struct decision *best =
        &self->tree.at[fasst_shape_number(at.shape)][at.y % TREE / UNIT][at.x % TREE / UNIT];
    if (best->split != UNDECIDED)
        return *best;
    const bool is_least = at.shape.width == UNIT && at.shape.height == UNIT;
    *best = (struct decision){WHOLE, is_inside(self, at) ? whole_bits(self, at) : is_least ? 0 : INFINITY};
    for (split way = SIDE_BY_SIDE; way <= STACKED; way++) {
        if ((way == SIDE_BY_SIDE ? at.shape.width : at.shape.height) == UNIT)
            continue;
        const float bits = decide(self, half_of(at, way, 0)).bits + decide(self, half_of(at, way, 1)).bits;
        if (bits < best->bits)
            *best = (struct decision){way, bits};
    }
    return *best;
}

static fasst_status code_block(coder *self, place at, fasst_error *error) {
    const fasst_real_primary *transform = &self->transforms[fasst_shape_number(at.shape)];
    const int area = fasst_area_of(at.shape);
    float residual[FASST_LARGEST_AREA], restored[FASST_LARGEST_AREA];
    int16_t rounded[FASST_LARGEST_AREA];
    const int mode = predict(self, at, residual);
    bool has_level = false;
    fasst_real_primary_apply(transform, FASST_FORWARD, residual, restored);
    for (int i = 0; i < area; i++) {
        const float level = is_coded(at, i) ? floorf(fabsf(restored[i]) / self->step + 1.0F / 3) : 0;
        restored[i] = copysignf(level * self->step, restored[i]);
        has_level |= level > 0;
    }
    fasst_real_primary_apply(transform, FASST_INVERSE, restored, restored);
    for (int i = 0; i < area; i++) {
        float *sample = sample_at(self, at, i);
        *sample = fminf(255, fmaxf(0, *sample - residual[i] + restored[i]));
        self->is_decoded[sample - self->samples] = true;
        rounded[i] = (int16_t)lrintf(residual[i]);
    }
    return has_level ? self->take(self->user, at.shape, mode, rounded, error) : FASST_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static fasst_status code_tree(coder *self, place at, fasst_error *error) {
    const split way = decide(self, at).split;
    if (way == WHOLE)
        return is_inside(self, at) ? code_block(self, at, error) : FASST_OK;
    FASST_TRY(code_tree(self, half_of(at, way, 0), error));
    return code_tree(self, half_of(at, way, 1), error);
}

static fasst_status code_trees(coder *self, fasst_error *error) {
    const fasst_picture *picture = self->picture;
    for (size_t i = 0; i < fasst_plane_area(picture, 0); i++)
        self->samples[i] = ldexpf(picture->planes[0][i], 8 - picture->bit_depth);
    for (int number = 0; number < FASST_SHAPES; number++)
        fasst_real_primary_init_shape(&self->transforms[number], fasst_shape_at(number), FASST_DCT);
    for (int y = 0; y < picture->height; y += TREE)
        for (int x = 0; x < picture->width; x += TREE) {
            self->tree = (struct tree){0};
            FASST_TRY(code_tree(self, (place){x, y, {TREE, TREE}}, error));
        }
    return FASST_OK;
}

fasst_status fasst_partition_picture(const fasst_picture *picture, int qp, fasst_residual_taker *take,
                                     void *user, fasst_error *error) {
    coder *self = calloc(1, sizeof *self);
    if (!self)
        return FASST_FAIL_MEMORY(error);
    self->picture = picture;
    self->step = (float)fasst_step_at_qp(qp);
    self->take = take;
    self->user = user;
    self->samples = calloc(fasst_plane_area(picture, 0), sizeof *self->samples);
    self->is_decoded = calloc(fasst_plane_area(picture, 0), sizeof *self->is_decoded);
    const fasst_status status =
        self->samples && self->is_decoded ? code_trees(self, error) : FASST_FAIL_MEMORY(error);
    free(self->samples);
    free(self->is_decoded);
    free(self);
    return status;
}
