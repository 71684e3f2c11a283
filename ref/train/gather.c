#include "gather.h"

#include "model/core/kernel_set.h"
#include "ref/residuals/real_primary.h"
#include "support/base/fail.h"
#include "support/base/random.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_AREA = FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE, MAX_SOURCES = 12 };

/* Levelling treats a block quieter than this many quantiser steps, as a root mean square, as this loud. */
static const double LEVEL_FLOOR = 0.12;

/* One file's blocks, as coefficients. */
typedef struct source {
    bool is_second_folder;
    int side, mode;
    bool is_transposed;
    float weight;
    size_t file_blocks, count;
    float *coefficients[FASST_PRIMARIES];
} source;

static void release_source(source *from) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        free(from->coefficients[primary]);
        from->coefficients[primary] = NULL;
    }
}

static bool has_level(const float *coefficients, size_t area, float threshold) {
    for (size_t i = 0; i < area; i++)
        if (fabsf(coefficients[i]) >= threshold)
            return true;
    return false;
}

/* Each block is drawn with the chance that leaves exactly `max_blocks`. The DCTs overwrite the residuals. */
static void transform_blocks(const fasst_train_options *options, source *from) {
    const size_t area = (size_t)from->side * (size_t)from->side;
    const float threshold = (float)fasst_training_step(options->first_qp) / 2;
    fasst_real_primary dct, adst;
    fasst_real_primary_init(&dct, from->side, FASST_DCT);
    fasst_real_primary_init(&adst, from->side, FASST_ADST);
    fasst_random random =
        fasst_random_start(options->seed, (uint64_t)from->side * FASST_MODES + (uint64_t)from->mode);
    size_t wanted = options->max_blocks ? (size_t)options->max_blocks : from->file_blocks;
    for (size_t block = 0; block < from->file_blocks; block++) {
        if (fasst_random_unit(&random) * (double)(from->file_blocks - block) >= (double)wanted)
            continue;
        wanted--;
        const float *residual = from->coefficients[FASST_DCT] + block * area;
        float *by_dct = from->coefficients[FASST_DCT] + from->count * area;
        float *by_adst = from->coefficients[FASST_ADST] + from->count * area;
        fasst_real_primary_apply(&adst, FASST_FORWARD, residual, by_adst);
        fasst_real_primary_apply(&dct, FASST_FORWARD, residual, by_dct);
        from->count += has_level(by_dct, area, threshold) || has_level(by_adst, area, threshold);
    }
}

static fasst_status load_source(const fasst_train_options *options, source *from, fasst_error *error) {
    fasst_residuals residuals;
    FASST_TRY(fasst_residuals_load(from->is_second_folder ? options->also : options->residuals, from->side,
                                   from->mode,
                                   from->is_second_folder ? (fasst_hold_out){0} : options->hold_out,
                                   FASST_TRAINING_PART, &residuals, error));
    from->file_blocks = residuals.count;
    from->coefficients[FASST_DCT] = residuals.samples;
    from->coefficients[FASST_ADST] =
        calloc(residuals.count + 1, (size_t)(from->side * from->side) * sizeof(float));
    if (!from->coefficients[FASST_ADST])
        return FASST_FAIL_MEMORY(error);
    transform_blocks(options, from);
    return FASST_OK;
}

static float level_of(const fasst_train_options *options, const float *coefficients, int count) {
    if (!options->level)
        return 1;
    double energy = 0;
    for (int i = 0; i < count; i++)
        energy += coefficients[i] * coefficients[i];
    const double floor = LEVEL_FLOOR * fasst_training_step(fasst_middle_qp(options));
    return (float)(1 / (energy / FASST_TAPS + floor * floor));
}

/* Where a source keeps the frequency that a block of `side` has at `position`; -1 if it has none. */
static int place_in(const source *from, int side, int position) {
    const int row = position / side, column = position % side;
    if (row >= from->side || column >= from->side)
        return -1;
    return from->is_transposed ? column * from->side + row : row * from->side + column;
}

/* By falling variance, with ties in diagonal order. The sources are of the scan's own size. */
static void sort_scan(const fasst_train_options *options, const source *sources, int source_count,
                      int primary, uint16_t *scan) {
    const int side = sources->side, area = side * side;
    double variances[MAX_AREA] = {0};
    for (const source *from = sources; from < sources + source_count; from++) {
        double sums[MAX_AREA] = {0};
        for (size_t block = 0; block < from->count; block++) {
            const float *coefficients = from->coefficients[primary] + block * (size_t)area;
            const float level = level_of(options, coefficients, area);
            for (int i = 0; i < area; i++)
                sums[i] += level * coefficients[i] * coefficients[i];
        }
        for (int i = 0; i < area; i++)
            variances[i] += sums[place_in(from, side, scan[i])];
    }
    int order[MAX_AREA];
    fasst_sort_falling(variances, area, order);
    for (int i = 0; i < area; i++)
        order[i] = scan[order[i]];
    for (int i = 0; i < area; i++)
        scan[i] = (uint16_t)order[i];
}

/* A tile of a source's blocks, and where the scan finds its coefficients in them. */
typedef struct scanned_tile {
    const float *blocks;
    size_t area, count;
    const int *places;
    int length;
} scanned_tile;

static void fetch_rows(const scanned_tile *tile, int first, int end, fasst_tile *rows) {
    memset(rows, 0, sizeof *rows);
    for (size_t lane = 0; lane < tile->count; lane++)
        for (int i = first; i < end; i++)
            if (tile->places[i] >= 0)
                rows->at[i - first][lane] = tile->blocks[lane * tile->area + (size_t)tile->places[i]];
}

/* The head sets the activity with which the coder enters the tail. */
static void measure_tails(const scanned_tile *tile, const fasst_tile *head, int first_qp,
                          fasst_sample *samples) {
    fasst_coder_state states[FASST_TRAINED_QPS] = {0};
    float energies[FASST_TILE] = {0};
    for (int qp = 0; qp < FASST_TRAINED_QPS; qp++) {
        fasst_code_rows(head, FASST_TAPS, first_qp + qp, &states[qp]);
        memset(states[qp].unbroken, 0, sizeof states[qp].unbroken);
        memset(states[qp].best, 0, sizeof states[qp].best);
    }
    for (int first = FASST_TAPS; first < tile->length; first += FASST_TAPS) {
        const int count = tile->length - first < FASST_TAPS ? tile->length - first : FASST_TAPS;
        fasst_tile rows;
        fetch_rows(tile, first, first + count, &rows);
        for (int qp = 0; qp < FASST_TRAINED_QPS; qp++)
            fasst_code_rows(&rows, count, first_qp + qp, &states[qp]);
        for (int i = 0; i < count; i++)
            for (int lane = 0; lane < FASST_TILE; lane++)
                energies[lane] += rows.at[i][lane] * rows.at[i][lane];
    }
    for (size_t lane = 0; lane < tile->count; lane++) {
        samples[lane].tail_energy = energies[lane];
        for (int qp = 0; qp < FASST_TRAINED_QPS; qp++)
            samples[lane].tail_bits[qp] = states[qp].best[lane];
    }
}

static void make_samples(const fasst_train_options *options, const scanned_tile *tile, float weight,
                         fasst_sample *samples) {
    fasst_tile head;
    fasst_tile_tail tail;
    float bits[FASST_TILE];
    fetch_rows(tile, 0, FASST_TAPS, &head);
    measure_tails(tile, &head, options->first_qp, samples);
    fasst_tails_of((fasst_sample_set){tile->count, samples}, options->first_qp, fasst_middle_qp(options),
                   &tail);
    fasst_tile_bits(&head, FASST_TAPS, fasst_middle_qp(options), &tail, bits, NULL);
    for (size_t lane = 0; lane < tile->count; lane++) {
        fasst_sample *sample = &samples[lane];
        for (int i = 0; i < FASST_TAPS; i++)
            sample->x[i] = head.at[i][lane];
        sample->weight = weight;
        sample->keep = (float)fasst_kept_outputs(options);
        sample->level = level_of(options, sample->x, FASST_TAPS);
        sample->primary_bits = bits[lane];
    }
}

static fasst_status append_source(const fasst_train_options *options, const source *from, int side,
                                  fasst_mode_samples *samples, fasst_error *error) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        fasst_sample_set *set = &samples->sets[primary];
        fasst_sample *grown = realloc(set->at, (set->count + from->count + 1) * sizeof *grown);
        if (!grown)
            return FASST_FAIL_MEMORY(error);
        set->at = grown;
        int places[MAX_AREA] = {0};
        scanned_tile tile = {.area = (size_t)(from->side * from->side), .places = places};
        for (int i = 0; i < side * side; i++) {
            places[tile.length] = place_in(from, side, samples->scans[primary][i]);
            tile.length += i < FASST_TAPS || places[tile.length] >= 0;
        }
        for (size_t first = 0; first < from->count; first += FASST_TILE) {
            tile.blocks = from->coefficients[primary] + first * tile.area;
            tile.count = from->count - first < FASST_TILE ? from->count - first : FASST_TILE;
            make_samples(options, &tile, from->weight, set->at + set->count);
            set->count += tile.count;
        }
    }
    return FASST_OK;
}

/* In each folder, a size's own file, and its mirror mode's if that is wanted. Returns how many. */
static int list_sources(const fasst_train_options *options, int side, int mode, float weight,
                        source *sources) {
    int count = 0;
    for (int folder = 0; folder < (options->also ? 2 : 1); folder++) {
        sources[count++] = (source){.is_second_folder = folder, .side = side, .mode = mode, .weight = weight};
        if (options->mirror && fasst_mirror_modes[mode] >= 0)
            sources[count++] = (source){.is_second_folder = folder,
                                        .side = side,
                                        .mode = fasst_mirror_modes[mode],
                                        .is_transposed = true,
                                        .weight = weight};
    }
    return count;
}

static fasst_fallback fallback_for(const source *sources, int count) {
    size_t in_files = 0, usable = 0;
    for (int i = 0; i < count; i++) {
        in_files += sources[i].file_blocks;
        /* A mode that is its own mirror has no more blocks for it. */
        usable += !sources[i].is_transposed || sources[i].mode != sources[0].mode ? sources[i].count : 0;
    }
    if (usable >= FASST_TAPS)
        return FASST_NO_FALLBACK;
    return usable ? FASST_FALLBACK_FEW : in_files ? FASST_FALLBACK_SILENT : FASST_FALLBACK_EMPTY;
}

static fasst_status gather(const fasst_train_options *options, int side, int mode, source *sources,
                           fasst_mode_samples *samples, fasst_error *error) {
    const int own_size_count = list_sources(options, side, mode, 1, sources);
    int count = own_size_count;
    if (options->borrow > 0 && side > 8)
        count += list_sources(options, side / 2, mode, (float)options->borrow, sources + count);
    if (options->borrow > 0 && side < FASST_MAX_BLOCK_SIZE)
        count += list_sources(options, side * 2, mode, (float)options->borrow, sources + count);
    for (int i = 0; i < own_size_count; i++)
        FASST_TRY(load_source(options, &sources[i], error));
    for (int i = 0; i < own_size_count; i++)
        samples->file_blocks += sources[i].is_transposed ? 0 : sources[i].file_blocks;
    samples->fallback = fallback_for(sources, own_size_count);
    if (samples->fallback != FASST_NO_FALLBACK)
        return FASST_OK;
    samples->own_count = sources->count;
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        sort_scan(options, sources, own_size_count, primary, samples->scans[primary]);
    for (int i = 0; i < count; i++) {
        if (i >= own_size_count)
            FASST_TRY(load_source(options, &sources[i], error));
        FASST_TRY(append_source(options, &sources[i], side, samples, error));
        release_source(&sources[i]);
    }
    return FASST_OK;
}

fasst_status fasst_gather(const fasst_train_options *options, int block_size, int mode,
                          fasst_mode_samples *samples, fasst_error *error) {
    memset(samples, 0, sizeof *samples);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        fasst_scan_complete(samples->scans[primary], 0, block_size);
    source sources[MAX_SOURCES] = {{0}};
    const fasst_status status = gather(options, block_size, mode, sources, samples, error);
    for (int i = 0; i < MAX_SOURCES; i++)
        release_source(&sources[i]);
    if (status != FASST_OK)
        fasst_mode_samples_release(samples);
    return status;
}

void fasst_mode_samples_release(fasst_mode_samples *samples) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        fasst_sample_set_release(&samples->sets[primary]);
}
