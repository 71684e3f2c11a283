#include "spectra.h"

#include "model/core/kernel_set.h"
#include "ref/residuals/real_primary.h"
#include "support/base/fail.h"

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

static fasst_spectrum scan_block(float *block, int area, const uint16_t *scan, const float *half_steps) {
    float natural[FASST_MAX_BLOCK_AREA];
    memcpy(natural, block, (size_t)area * sizeof *block);
    fasst_spectrum spectrum = {.coefficients = block};
    for (int i = 0; i < area; i++) {
        block[i] = natural[scan[i]];
        spectrum.energy += (double)block[i] * block[i];
    }
    int reach = area;
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        while (reach > 0 && fabsf(block[reach - 1]) < half_steps[qp])
            reach--;
        spectrum.reach[qp] = (uint16_t)reach;
    }
    return spectrum;
}

static fasst_status transform_all(fasst_spectra *spectra, int primary, const float *samples,
                                  const fasst_kernel_set *scans, fasst_error *error) {
    const size_t area = (size_t)spectra->area;
    float *storage = spectra->storage[primary] = malloc(spectra->count * area * sizeof *storage);
    spectra->blocks[primary] = malloc(spectra->count * sizeof(fasst_spectrum));
    if (!storage || !spectra->blocks[primary])
        return FASST_FAIL_MEMORY(error);
    fasst_real_primary transform;
    fasst_real_primary_init(&transform, spectra->block_size, primary);
    for (size_t block = 0; block < spectra->count; block++)
        fasst_real_primary_apply(&transform, FASST_FORWARD, samples + block * area, storage + block * area);

    uint16_t *scan = spectra->scans[primary];
    const int entry = scans ? fasst_kernel_set_find(scans, spectra->block_size, spectra->mode, primary) : -1;
    if (entry >= 0)
        memcpy(scan, scans->entries[entry].scan, area * sizeof *scan);
    else
        sort_scan(storage, spectra->count, spectra->area, scan);

    float half_steps[FASST_STUDY_QPS]; /* a little less, for the rounding to ticks */
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++)
        half_steps[qp] = (float)(0.49 * fasst_real_step(FASST_FIRST_STUDY_QP + qp));
    for (size_t block = 0; block < spectra->count; block++)
        spectra->blocks[primary][block] = scan_block(storage + block * area, spectra->area, scan, half_steps);
    return FASST_OK;
}

/* Moves the chosen blocks to the front, scaled to 8 bits a sample. */
static void select_blocks(fasst_spectra *spectra, fasst_residuals *residuals, size_t every, int bit_depth) {
    const size_t area = (size_t)spectra->area;
    const float scale = ldexpf(1, 8 - bit_depth);
    float loudest = 0;
    for (size_t block = 0; block < residuals->count; block += every, spectra->count++)
        for (size_t i = 0; i < area; i++) {
            const float sample = residuals->samples[block * area + i];
            loudest = fabsf(sample) > loudest ? fabsf(sample) : loudest;
            residuals->samples[spectra->count * area + i] = sample * scale;
        }
    spectra->loudest = loudest;
}

fasst_status fasst_spectra_load(fasst_spectra *spectra, const fasst_experiment *experiment, int block_size,
                                int mode, fasst_error *error) {
    *spectra = (fasst_spectra){.block_size = block_size, .area = block_size * block_size, .mode = mode};
    fasst_residuals residuals;
    FASST_TRY(fasst_residuals_load(experiment->residuals, block_size, mode, experiment->hold_out,
                                   FASST_HELD_OUT_PART, &residuals, error));
    const int bit_depth = experiment->bit_depth ? experiment->bit_depth : 8;
    select_blocks(spectra, &residuals, experiment->every > 1 ? (size_t)experiment->every : 1, bit_depth);
    fasst_status status = FASST_OK;
    if (spectra->loudest > ldexp(TOLERATED_EXCESS, bit_depth))
        status = FASST_FAIL(
            error, "%s: %dx%d/%s: a residual of %g cannot come from %d-bit pictures; give their bit depth",
            experiment->residuals, block_size, block_size, fasst_mode_names[mode], spectra->loudest,
            bit_depth);
    for (int primary = 0; primary < FASST_PRIMARIES && spectra->count > 0 && status == FASST_OK; primary++)
        status = transform_all(spectra, primary, residuals.samples, experiment->scans, error);
    fasst_residuals_release(&residuals);
    return status;
}

void fasst_spectra_release(fasst_spectra *spectra) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        free(spectra->blocks[primary]);
        free(spectra->storage[primary]);
    }
    *spectra = (fasst_spectra){0};
}
