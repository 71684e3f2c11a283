#include "spectra.h"

#include "model/core/kernel_set.h"
#include "ref/residuals/pictures.h"
#include "ref/residuals/real_primary.h"
#include "ref/residuals/rough_cost.h"
#include "support/base/warn.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Residuals may exceed their bit depth by this factor before a level could be too large to code. */
enum { TOLERATED_EXCESS = 16 };

double fasst_real_step(int qp) {
    enum { SIZE = 8, BITS = 16 };
    const fasst_quantiser quantiser = fasst_quantiser_for(qp, SIZE, BITS);
    return ldexp((double)quantiser.step, -quantiser.step_shift - fasst_primary_scale(8, BITS, SIZE));
}

typedef struct ranked {
    double weight;
    int position;
} ranked;

static int by_falling_weight(const void *left, const void *right) {
    const ranked *a = left, *b = right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return a->position - b->position;
}

/* Sorts by energy, with each block's say limited. A plain variance would let a few loud blocks decide, and
 * leave a gain that any secondary transform could claim. */
static void sort_scan(const float *blocks, size_t count, int area, uint16_t *scan) {
    const float knee = 64; /* about four quantiser steps */
    double weights[FASST_MAX_BLOCK_AREA] = {0};
    for (size_t block = 0; block < count; block++, blocks += area)
        for (int i = 0; i < area; i++)
            weights[i] += blocks[i] * blocks[i] / (blocks[i] * blocks[i] + knee * knee);
    ranked ranks[FASST_MAX_BLOCK_AREA];
    for (int i = 0; i < area; i++)
        ranks[i] = (ranked){weights[i], i};
    qsort(ranks, (size_t)area, sizeof *ranks, by_falling_weight);
    for (int i = 0; i < area; i++)
        scan[i] = (uint16_t)ranks[i].position;
}

static void scan_block(fasst_spectrum *spectrum, int area, const uint16_t *scan, const float *half_steps) {
    float natural[FASST_MAX_BLOCK_AREA], *block = spectrum->coefficients;
    memcpy(natural, block, (size_t)area * sizeof *block);
    for (int i = 0; i < area; i++) {
        block[i] = natural[scan[i]];
        spectrum->energy += (double)block[i] * block[i];
    }
    int reach = area;
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        while (reach > 0 && fabsf(block[reach - 1]) < half_steps[qp])
            reach--;
        spectrum->reach[qp] = (uint16_t)reach;
    }
}

static void scan_all(fasst_spectra *spectra, int primary, const fasst_kernel_set *scans) {
    uint16_t *scan = spectra->scans[primary];
    const bool is_whole_square = fasst_is_paper_shape(spectra->shape);
    const int entry = scans && is_whole_square
                          ? fasst_kernel_set_find(scans, spectra->shape.width, spectra->mode, primary)
                          : -1;
    if (entry >= 0)
        memcpy(scan, scans->entries[entry].scan, (size_t)spectra->area * sizeof *scan);
    else
        sort_scan(spectra->storage[primary], spectra->count, spectra->area, scan);

    float half_steps[FASST_STUDY_QPS]; /* a little less, for the rounding to ticks */
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++)
        half_steps[qp] = (float)(0.49 * fasst_real_step(FASST_FIRST_STUDY_QP + qp));
    for (size_t block = 0; block < spectra->count; block++)
        scan_block(&spectra->blocks[primary][block], spectra->area, scan, half_steps);
}

/* For `count` blocks of zeros. */
static fasst_status make_room(fasst_spectra *spectra, fasst_error *error) {
    spectra->picture_of = calloc(spectra->count + 1, sizeof *spectra->picture_of);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        spectra->storage[primary] = calloc(spectra->count + 1, (size_t)spectra->area * sizeof(float));
        spectra->blocks[primary] = calloc(spectra->count + 1, sizeof(fasst_spectrum));
        if (!spectra->storage[primary] || !spectra->blocks[primary] || !spectra->picture_of)
            return FASST_FAIL_MEMORY(error);
        for (size_t i = 0; i < spectra->count; i++)
            spectra->blocks[primary][i].coefficients = spectra->storage[primary] + i * (size_t)spectra->area;
    }
    return FASST_OK;
}

/* What lies outside the coded part is lost, and counts as error. */
static void take_block(const fasst_spectra *spectra, const float *block, fasst_rectangle shape, float scale,
                       fasst_spectrum *to) {
    for (int y = 0; y < shape.height; y++)
        for (int x = 0; x < shape.width; x++) {
            const float coefficient = block[y * shape.width + x] * scale;
            if (x < spectra->coded.width && y < spectra->coded.height)
                to->coefficients[y * spectra->coded.width + x] = coefficient;
            else
                to->energy += (double)coefficient * coefficient;
        }
}

static fasst_status name_pictures(fasst_spectra *spectra, const fasst_experiment *experiment,
                                  const fasst_residuals *residuals, size_t every, fasst_error *error) {
    fasst_picture_list list;
    FASST_TRY(fasst_picture_list_load(experiment->residuals, spectra->shape, spectra->mode, &list, error));
    if (list.count == 0)
        return FASST_OK;
    const size_t listed = list.ends[list.count - 1], end = residuals->first + residuals->count;
    if (listed < end || (listed > end && experiment->hold_out.runs == 0)) {
        fasst_warn("%s: %dx%d/pictures.csv does not list the blocks that are there, so there is no interval",
                   experiment->residuals, spectra->shape.width, spectra->shape.height);
        return FASST_OK;
    }
    spectra->pictures = list.count;
    for (size_t block = 0, picture = 0; block < spectra->count; block++) {
        while (list.ends[picture] <= residuals->first + block * every)
            picture++;
        spectra->picture_of[block] = (int)picture;
    }
    return FASST_OK;
}

static fasst_status transform_residuals(fasst_spectra *spectra, const fasst_experiment *experiment,
                                        const fasst_residuals *residuals, size_t every, fasst_error *error) {
    const size_t area = (size_t)fasst_area_of(spectra->shape);
    const int bit_depth = experiment->bit_depth ? experiment->bit_depth : 8;
    float loudest = 0;
    for (size_t block = 0; block < residuals->count; block += every, spectra->count++)
        for (const float *at = residuals->samples + block * area;
             at < residuals->samples + (block + 1) * area; at++)
            loudest = fabsf(*at) > loudest ? fabsf(*at) : loudest;
    spectra->loudest = loudest;
    if (spectra->loudest >
        ldexp(area > FASST_MAX_BLOCK_AREA ? TOLERATED_EXCESS / 2 : TOLERATED_EXCESS, bit_depth))
        return FASST_FAIL(
            error, "%s: %dx%d/%s: a residual of %g cannot come from %d-bit pictures; give their bit depth",
            experiment->residuals, spectra->shape.width, spectra->shape.height,
            fasst_mode_names[spectra->mode], spectra->loudest, bit_depth);
    FASST_TRY(make_room(spectra, error));
    for (int primary = 0; primary < FASST_PRIMARIES && spectra->count > 0; primary++) {
        fasst_real_primary transform;
        fasst_real_primary_init_shape(&transform, spectra->shape, primary);
        for (size_t i = 0; i < spectra->count; i++) {
            float block[FASST_LARGEST_AREA];
            fasst_real_primary_apply(&transform, FASST_FORWARD, residuals->samples + i * every * area, block);
            take_block(spectra, block, spectra->shape, ldexpf(1, 8 - bit_depth),
                       &spectra->blocks[primary][i]);
        }
    }
    return experiment->bootstrap ? name_pictures(spectra, experiment, residuals, every, error) : FASST_OK;
}

static fasst_status load_residuals(fasst_spectra *spectra, const fasst_experiment *experiment, size_t every,
                                   fasst_error *error) {
    fasst_residuals residuals;
    FASST_TRY(fasst_residuals_load_shape(experiment->residuals, spectra->shape, spectra->mode,
                                         experiment->hold_out, FASST_HELD_OUT_PART, &residuals, error));
    const fasst_status status = transform_residuals(spectra, experiment, &residuals, every, error);
    fasst_residuals_release(&residuals);
    return status;
}

static bool is_wanted(const fasst_spectra *spectra, const fasst_experiment *experiment,
                      const fasst_coded_corner *corner) {
    return corner->kind.mode == spectra->mode && corner->kind.shape.width == spectra->shape.width &&
           corner->kind.shape.height == spectra->shape.height &&
           (corner->is_held_out || experiment->hold_out.runs == 0);
}

/* Each block is scaled so that its own quantiser step lies in the middle of the experiment's. */
static fasst_status load_labelled(fasst_spectra *spectra, const fasst_experiment *experiment,
                                  const fasst_corners *labelled, size_t every, fasst_error *error) {
    const float step = (float)fasst_step_at_qp(FASST_FIRST_STUDY_QP + (FASST_STUDY_QPS - 1) / 2.0);
    for (size_t i = 0, seen = 0; i < labelled->count; i++)
        spectra->count += is_wanted(spectra, experiment, &labelled->at[i]) && seen++ % every == 0;
    FASST_TRY(make_room(spectra, error));
    spectra->pictures = labelled->pictures;
    for (size_t i = 0, seen = 0, next = 0; i < labelled->count; i++) {
        const fasst_coded_corner *corner = &labelled->at[i];
        if (!is_wanted(spectra, experiment, corner) || seen++ % every != 0)
            continue;
        take_block(spectra, corner->at, (fasst_rectangle){FASST_CORNER_SIDE, FASST_CORNER_SIDE}, step,
                   &spectra->blocks[corner->kind.primary][next]);
        spectra->blocks[!corner->kind.primary][next].energy = INFINITY;
        spectra->picture_of[next++] = corner->picture;
    }
    return FASST_OK;
}

fasst_status fasst_spectra_load(fasst_spectra *spectra, const fasst_experiment *experiment,
                                const fasst_corners *labelled, fasst_rectangle shape, int mode,
                                fasst_error *error) {
    const fasst_rectangle coded = fasst_shape_within(shape, FASST_LARGEST_CODED_SIDE);
    const size_t every = experiment->every > 1 ? (size_t)experiment->every : 1;
    *spectra = (fasst_spectra){.shape = shape, .coded = coded, .area = fasst_area_of(coded), .mode = mode};
    FASST_TRY(labelled ? load_labelled(spectra, experiment, labelled, every, error)
                       : load_residuals(spectra, experiment, every, error));
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        scan_all(spectra, primary, experiment->scans);
    return FASST_OK;
}

void fasst_spectra_release(fasst_spectra *spectra) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        free(spectra->blocks[primary]);
        free(spectra->storage[primary]);
    }
    free(spectra->picture_of);
    *spectra = (fasst_spectra){0};
}
