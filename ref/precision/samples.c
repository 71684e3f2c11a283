#include "samples.h"

#include "model/codec/picture_blocks.h"
#include "model/core/fixed.h"
#include "ref/residuals/residuals.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct loader {
    fasst_samples *samples;
    const fasst_kernel_set *kernels;
    const fasst_sample_source *source;
    fasst_primary primary;
    size_t places[FASST_MAX_ENTRIES]; /* the blocks that part 0 has so far, after each of which the others
                                         look */
} loader;

static int32_t *next_block(fasst_samples *samples, int entry) {
    samples->total++;
    return samples->coefficients[entry] + samples->blocks[entry]++ * (size_t)samples->size;
}

static void draw_noise(fasst_samples *samples, size_t blocks) {
    const int32_t full_scale = 1 << (FASST_SAMPLE_BITS - 1);
    for (int entry = 0; entry < samples->entry_count; entry++) {
        fasst_random random =
            fasst_random_start(samples->seed, (uint64_t)samples->part * FASST_MAX_ENTRIES + (uint64_t)entry);
        while (samples->blocks[entry] < blocks) {
            int32_t *block = next_block(samples, entry);
            for (int i = 0; i < samples->size; i++)
                block[i] = fasst_random_between(&random, -full_scale, full_scale - 1);
        }
    }
}

static void gather(fasst_samples *samples, int entry, const fasst_footprint *at, int side,
                   const int32_t *coefficients) {
    int32_t *block = next_block(samples, entry);
    for (int i = 0; i < at->count; i++)
        block[i] = coefficients[at->scan[i] / at->side * side + at->scan[i] % at->side];
}

/* Adds `wanted` of the residuals, evenly spread, or all of them if there are fewer. */
static void add_residuals(loader *load, int entry, const fasst_residuals *residuals, size_t wanted) {
    const fasst_footprint at = fasst_footprint_of(load->kernels, entry);
    const size_t area = (size_t)residuals->block_size * (size_t)residuals->block_size;
    const size_t count = wanted < residuals->count ? wanted : residuals->count,
                 part = (size_t)load->source->part;
    for (size_t block = 0; block < count; block++, load->places[entry]++) {
        const size_t place = block * residuals->count / count,
                     gap = (block + 1) * residuals->count / count - place;
        if (part >= gap)
            continue;
        const float *real =
            residuals->samples +
            (place + (gap < FASST_SAMPLE_PARTS ? part : part * gap / FASST_SAMPLE_PARTS)) * area;
        int16_t whole[FASST_MAX_BLOCK_AREA];
        int32_t coefficients[FASST_MAX_BLOCK_AREA];
        for (size_t i = 0; i < area; i++)
            whole[i] = (int16_t)lround(fasst_clamp_to_port(real[i], 16));
        fasst_primary_forward(&load->primary, at.primary, residuals->block_size, whole, coefficients);
        gather(load->samples, entry, &at, residuals->block_size, coefficients);
    }
}

/* A kernel without a block size takes its share of each mode. */
static void share_residuals(loader *load, const fasst_residuals *residuals, int mode, bool serves_unplaced) {
    for (int index = 0; index < load->kernels->count; index++) {
        const fasst_entry *entry = &load->kernels->entries[index];
        const size_t left = load->source->blocks - load->places[index],
                     modes_left = (size_t)(FASST_MODES - mode);
        if (entry->block_size == residuals->block_size && entry->mode == mode)
            add_residuals(load, index, residuals, left);
        else if (entry->block_size == 0 && serves_unplaced)
            add_residuals(load, index, residuals, (left + modes_left - 1) / modes_left);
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

static fasst_status take_residuals(loader *load, fasst_error *error) {
    const fasst_kernel_set *kernels = load->kernels;
    const fasst_sample_source *source = load->source;
    int sizes[FASST_BLOCK_SIZES], size_count;
    FASST_TRY(fasst_residuals_sizes(source->residuals, 0, sizes, &size_count, error));
    fasst_primary_init(&load->primary, load->samples->bit_depth, FASST_SAMPLE_BITS);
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
                share_residuals(load, &residuals, mode, is_smallest_that_holds);
            fasst_residuals_release(&residuals);
        }
    }
    return FASST_OK;
}

/* The picture chooses each block's kernel, so rare modes get fewer blocks than were asked for. Kernels under
 * another rule take turns at whole blocks, which `chooser` gives in the diagonal scan. */
static void take_blocks(loader *load, const fasst_picture *picture, const fasst_kernel_set *chooser) {
    const fasst_picture_blocks blocks = fasst_picture_blocks_of(picture, chooser, FASST_SAMPLE_BITS);
    const int64_t most = (int64_t)load->source->blocks * load->kernels->count,
                  first = most * load->source->part;
    for (int64_t index = first; index < blocks.count && index < first + most; index++) {
        int32_t scanned[FASST_MAX_SIZE], raster[FASST_MAX_SIZE];
        const int chosen = fasst_picture_block(&blocks, index, scanned).kernel;
        if (chooser == load->kernels) {
            if (load->samples->blocks[chosen] < load->source->blocks)
                memcpy(next_block(load->samples, chosen), scanned, (size_t)chooser->size * sizeof *scanned);
            continue;
        }
        const int entry = (int)(index % load->kernels->count);
        const fasst_footprint whole = fasst_footprint_of(chooser, 0),
                              own = fasst_footprint_of(load->kernels, entry);
        for (int i = 0; i < whole.count; i++)
            raster[whole.scan[i]] = scanned[i];
        gather(load->samples, entry, &own, own.side, raster);
    }
}

static fasst_status take_picture(loader *load, fasst_error *error) {
    fasst_picture picture;
    FASST_TRY(fasst_picture_read(load->source->picture,
                                 &(fasst_picture_request){load->source->raw, .keeps_depth = true}, &picture,
                                 error));
    if (!load->source->bit_depth)
        load->samples->bit_depth = picture.bit_depth;
    const int side = fasst_footprint_of(load->kernels, 0).side;
    fasst_kernel_set *whole_blocks = NULL;
    fasst_status status = FASST_OK;
    if (fasst_has_indexed_keys(load->kernels)) {
        status = fasst_kernel_set_create(side * side, 1, &whole_blocks, error);
        if (status == FASST_OK)
            status = fasst_kernel_create(side * side, 0, &whole_blocks->entries[0].kernel, error);
    }
    if (status == FASST_OK)
        take_blocks(load, &picture, whole_blocks ? whole_blocks : load->kernels);
    fasst_kernel_set_free(whole_blocks);
    fasst_picture_release(&picture);
    return status;
}

static fasst_status fill(loader *load, fasst_error *error) {
    fasst_samples *samples = load->samples;
    const fasst_sample_source *source = load->source;
    for (int entry = 0; entry < samples->entry_count; entry++) {
        samples->coefficients[entry] = calloc(source->blocks * (size_t)samples->size, sizeof(int32_t));
        if (!samples->coefficients[entry])
            return FASST_FAIL_MEMORY(error);
    }
    if (samples->is_noise)
        draw_noise(samples, source->blocks);
    else
        FASST_TRY((source->picture ? take_picture : take_residuals)(load, error));
    if (samples->total > 0 || source->part > 0)
        return FASST_OK;
    return FASST_FAIL(error, "%s: no block has the size and mode of a kernel that was asked for",
                      source->picture ? source->picture : source->residuals);
}

fasst_status fasst_samples_load(fasst_samples *samples, const fasst_kernel_set *kernels,
                                const fasst_sample_source *source, fasst_error *error) {
    *samples = (fasst_samples){!source->residuals && !source->picture,
                               source->seed,
                               source->part,
                               source->bit_depth,
                               source->qp,
                               .size = kernels->size,
                               .entry_count = kernels->count};
    if (source->range)
        samples->range = *source->range;
    if (!samples->bit_depth)
        samples->bit_depth =
            samples->is_noise && samples->range.residual_bits ? samples->range.residual_bits : 8;
    if (source->residuals && source->picture)
        return FASST_FAIL(error, "blocks come from residuals or from a picture, not from both");
    const int most = FASST_MAX_SAMPLE_VALUES / (kernels->size * kernels->count);
    if (source->blocks < 1 || source->blocks > (size_t)most)
        return FASST_FAIL(error, "%zu blocks for each of %d kernels of size %d: give 1 to %d", source->blocks,
                          kernels->count, kernels->size, most);
    const fasst_status status = fill(&(loader){samples, kernels, .source = source}, error);
    if (status != FASST_OK)
        fasst_samples_release(samples);
    return status;
}

void fasst_samples_release(fasst_samples *samples) {
    for (int entry = 0; entry < samples->entry_count; entry++)
        free(samples->coefficients[entry]);
    *samples = (fasst_samples){0};
}

void fasst_sample_input(const fasst_samples *samples, const fasst_subject *subject, size_t block,
                        fasst_direction direction, int32_t *in) {
    const fasst_inputs *inputs = &subject->inputs[direction];
    const int32_t *kept = samples->coefficients[subject->entry] + block * (size_t)samples->size;
    if (samples->is_noise && subject->has_range) {
        /* The stored noise only picks the stream. */
        fasst_random random =
            fasst_random_start(samples->seed, (uint64_t)(uint32_t)kept[0] << 32 | (uint32_t)kept[1]);
        fasst_inputs_draw(inputs, &random, in);
        return;
    }
    /* A floor keeps noise uniform; a coefficient is rounded as the primary transform rounds it. */
    const int rounding = samples->is_noise ? FASST_FLOOR : FASST_HALF_UP;
    const int shift = FASST_SAMPLE_BITS - inputs->data_bits +
                      (!samples->is_noise && subject->footprint.scale_side > subject->footprint.side);
    bool saturated = false;
    for (int i = 0; i < inputs->size; i++)
        in[i] = fasst_fit(fasst_round_shift(kept[i], shift, rounding), inputs->data_bits, FASST_SATURATE,
                          &saturated);
    if (!samples->is_noise && direction == FASST_INVERSE) {
        double values[FASST_MAX_SIZE];
        fasst_exact_transform(subject, FASST_FORWARD, FASST_AT_REAL_ANGLES, in, values);
        for (int i = 0; i < inputs->size; i++)
            in[i] = (int32_t)lround(fasst_clamp_to_port(values[i], inputs->data_bits));
    }
    if (subject->has_range || inputs->count < inputs->size)
        fasst_inputs_cut(inputs, in);
}
