#include "samples.h"

#include "model/codec/picture_blocks.h"
#include "model/codec/primary.h"
#include "model/core/fixed.h"
#include "model/core/kernel_set.h"
#include "ref/residuals/residuals.h"
#include "support/base/fail.h"
#include "support/base/random.h"
#include "support/pictures/picture_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int32_t *next_block(fasst_samples *samples, int entry) {
    return samples->words[entry] + samples->blocks[entry]++ * (size_t)samples->size;
}

static void draw_noise(fasst_samples *samples, const fasst_sample_source *source) {
    const int32_t full_scale = 1 << (FASST_SAMPLE_BITS - 1);
    for (int entry = 0; entry < samples->entry_count; entry++) {
        fasst_random random = fasst_random_start(source->seed, (uint64_t)entry);
        while (samples->blocks[entry] < source->blocks) {
            int32_t *words = next_block(samples, entry);
            for (int i = 0; i < samples->size; i++)
                words[i] = fasst_random_between(&random, -full_scale, full_scale - 1);
        }
    }
}

/* Adds `wanted` of the residuals, evenly spread, or all of them if there are fewer. */
static void add_residuals(fasst_samples *samples, int entry, const fasst_primary *primary, int type,
                          const uint16_t *scan, const fasst_residuals *residuals, size_t wanted) {
    const size_t area = (size_t)residuals->block_size * (size_t)residuals->block_size;
    const size_t count = wanted < residuals->count ? wanted : residuals->count;
    for (size_t block = 0; block < count; block++) {
        const float *real = residuals->samples + block * residuals->count / count * area;
        int16_t whole[FASST_MAX_BLOCK_AREA];
        int32_t coefficients[FASST_MAX_BLOCK_AREA];
        for (size_t i = 0; i < area; i++)
            whole[i] = (int16_t)lround(fasst_clamp_to_port(real[i], 16));
        fasst_primary_forward(primary, type, residuals->block_size, whole, coefficients);
        int32_t *words = next_block(samples, entry);
        for (int i = 0; i < samples->size; i++)
            words[i] = coefficients[scan[i]];
    }
}

/* A kernel without a place takes its share of each mode, with the DCT and the diagonal scan. */
static void share_residuals(fasst_samples *samples, const fasst_kernel_set *kernels,
                            const fasst_sample_source *source, const fasst_primary *primary,
                            const fasst_residuals *residuals, int mode, bool serves_unplaced) {
    uint16_t diagonal[FASST_MAX_BLOCK_AREA];
    fasst_scan_complete(diagonal, 0, residuals->block_size);
    for (int index = 0; index < kernels->count; index++) {
        const fasst_entry *entry = &kernels->entries[index];
        const size_t left = source->blocks - samples->blocks[index],
                     modes_left = (size_t)(FASST_MODES - mode);
        if (entry->block_size == residuals->block_size && entry->mode == mode)
            add_residuals(samples, index, primary, entry->primary, entry->scan, residuals, left);
        else if (entry->block_size == 0 && serves_unplaced)
            add_residuals(samples, index, primary, FASST_DCT, diagonal, residuals,
                          (left + modes_left - 1) / modes_left);
    }
}

static bool is_wanted(const fasst_kernel_set *kernels, int block_size, int mode, bool serves_unplaced) {
    for (int index = 0; index < kernels->count; index++) {
        const fasst_entry *entry = &kernels->entries[index];
        if (entry->block_size == 0 ? serves_unplaced : entry->block_size == block_size && entry->mode == mode)
            return true;
    }
    return false;
}

static fasst_status take_residuals(fasst_samples *samples, const fasst_kernel_set *kernels,
                                   const fasst_sample_source *source, fasst_error *error) {
    int sizes[FASST_BLOCK_SIZES], size_count;
    FASST_TRY(fasst_residuals_sizes(source->residuals, 0, sizes, &size_count, error));
    fasst_primary primary;
    fasst_primary_init(&primary, source->bit_depth ? source->bit_depth : 8, FASST_SAMPLE_BITS);
    for (int i = 0; i < size_count; i++) {
        const bool is_smallest_that_holds =
            sizes[i] * sizes[i] >= kernels->size && (i == 0 || sizes[i - 1] * sizes[i - 1] < kernels->size);
        for (int mode = 0; mode < FASST_MODES; mode++) {
            if (!is_wanted(kernels, sizes[i], mode, is_smallest_that_holds))
                continue;
            fasst_residuals residuals;
            FASST_TRY(fasst_residuals_load(source->residuals, sizes[i], mode, (fasst_hold_out){0},
                                           FASST_TRAINING_PART, &residuals, error));
            if (residuals.count > 0)
                share_residuals(samples, kernels, source, &primary, &residuals, mode, is_smallest_that_holds);
            fasst_residuals_release(&residuals);
        }
    }
    return FASST_OK;
}

/* The picture chooses each block's kernel, so rare modes get fewer blocks than were asked for. */
static fasst_status take_picture(fasst_samples *samples, const fasst_kernel_set *kernels,
                                 const fasst_sample_source *source, fasst_error *error) {
    fasst_picture picture;
    FASST_TRY(fasst_picture_load(source->picture, &picture, error));
    const fasst_picture_blocks blocks = fasst_picture_blocks_of(&picture, kernels, FASST_SAMPLE_BITS);
    for (int64_t index = 0; index < blocks.count && index < (int64_t)source->blocks * kernels->count;
         index++) {
        int32_t words[FASST_MAX_SIZE];
        const int entry = fasst_picture_block(&blocks, index, words).kernel;
        if (samples->blocks[entry] < source->blocks)
            memcpy(next_block(samples, entry), words, (size_t)kernels->size * sizeof *words);
    }
    fasst_picture_release(&picture);
    return FASST_OK;
}

static fasst_status fill(fasst_samples *samples, const fasst_kernel_set *kernels,
                         const fasst_sample_source *source, fasst_error *error) {
    for (int entry = 0; entry < kernels->count; entry++) {
        samples->words[entry] = malloc(source->blocks * (size_t)kernels->size * sizeof(int32_t));
        if (!samples->words[entry])
            return FASST_FAIL_MEMORY(error);
    }
    if (samples->is_noise) {
        draw_noise(samples, source);
        return FASST_OK;
    }
    FASST_TRY((source->picture ? take_picture : take_residuals)(samples, kernels, source, error));
    for (int entry = 0; entry < kernels->count; entry++)
        if (samples->blocks[entry] > 0)
            return FASST_OK;
    return FASST_FAIL(error, "%s: no block has the size and mode of a kernel that was asked for",
                      source->picture ? source->picture : source->residuals);
}

fasst_status fasst_samples_load(fasst_samples *samples, const fasst_kernel_set *kernels,
                                const fasst_sample_source *source, fasst_error *error) {
    *samples = (fasst_samples){.is_noise = !source->residuals && !source->picture,
                               .size = kernels->size,
                               .entry_count = kernels->count};
    if (source->residuals && source->picture)
        return FASST_FAIL(error, "blocks come from residuals or from a picture, not from both");
    if (source->blocks < 1 ||
        source->blocks > FASST_MAX_SAMPLE_WORDS / (size_t)(kernels->size * kernels->count))
        return FASST_FAIL(error, "%zu blocks for each of %d kernels of size %d: give 1 to %d", source->blocks,
                          kernels->count, kernels->size,
                          FASST_MAX_SAMPLE_WORDS / (kernels->size * kernels->count));
    const fasst_status status = fill(samples, kernels, source, error);
    if (status != FASST_OK)
        fasst_samples_release(samples);
    return status;
}

void fasst_samples_release(fasst_samples *samples) {
    for (int entry = 0; entry < samples->entry_count; entry++)
        free(samples->words[entry]);
    *samples = (fasst_samples){0};
}

void fasst_sample_input(const fasst_samples *samples, int entry, size_t block,
                        const fasst_reference *reference, fasst_direction direction, int data_bits,
                        int32_t *in) {
    const int32_t *words = samples->words[entry] + block * (size_t)samples->size;
    /* A floor keeps noise uniform; a coefficient is rounded as the primary transform rounds it. */
    const int rounding = samples->is_noise ? FASST_FLOOR : FASST_HALF_UP;
    bool saturated = false;
    for (int i = 0; i < samples->size; i++)
        in[i] = fasst_fit(fasst_round_shift(words[i], FASST_SAMPLE_BITS - data_bits, rounding), data_bits,
                          FASST_SATURATE, &saturated);
    if (samples->is_noise || direction == FASST_FORWARD)
        return;
    double values[FASST_MAX_SIZE];
    for (int i = 0; i < samples->size; i++)
        values[i] = in[i];
    fasst_reference_apply(reference, FASST_FORWARD, values, values);
    for (int i = 0; i < samples->size; i++)
        in[i] = (int32_t)lround(fasst_clamp_to_port(values[i], data_bits));
}
