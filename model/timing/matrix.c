/* The matrix datapath: multipliers between a store of inputs and a row of accumulators. */
#include "matrix.h"

#include "architecture.h"
#include "area.h"
#include "in_place.h"
#include "load.h"
#include "model/core/engine.h"
#include "support/base/fail.h"

#include <stdlib.h>

enum { MOST_TRIES = 200 };

static int period_of(const fasst_schedule *schedule, int kernel, fasst_direction direction) {
    const fasst_matrix_program *program = &fasst_matrix_datapath_of(schedule)->programs[kernel][direction];
    return program->steps * program->beats;
}

static fasst_status place(fasst_schedule *schedule, const fasst_kernel_set *kernels, fasst_error *error) {
    if (fasst_kernel_set_engine(kernels) != &fasst_matrix_engine)
        return FASST_FAIL(
            error, "architecture=matrix needs a kernel set of integer matrices, as from `fasst import`");
    FASST_TRY(fasst_lay_out_matrices(schedule, kernels, error));
    for (int i = 0; i < kernels->count; i++) {
        fasst_kernel_schedule *kernel = &schedule->kernels[i];
        for (fasst_direction direction = 0; direction < 2; direction++)
            if (fasst_has_direction(&schedule->settings, direction))
                kernel->period = fasst_larger(kernel->period, period_of(schedule, i, direction));
        schedule->longest_period = fasst_larger(schedule->longest_period, kernel->period);
    }
    schedule->rotators =
        fasst_matrix_datapath_of(schedule)->lanes * fasst_matrix_datapath_of(schedule)->terms;
    schedule->pattern_blocks = 2;
    schedule->program_words = fasst_matrix_datapath_of(schedule)->words;
    schedule->roms[0] = "fasst_matrix_rom";
    return FASST_OK;
}

/* The first cycles in which the fetch stage is free, and the store takes another block. */
typedef struct pipeline {
    int64_t fetch_free, store_free;
} pipeline;

/* Times a block whose first inputs are stored in `cycle`, up to the beats that leave the accumulators. */
static void multiply(const fasst_schedule *schedule, pipeline *state, int64_t cycle, fasst_passage *block) {
    const fasst_matrix_datapath *own = fasst_matrix_datapath_of(schedule);
    const int rows =
        fasst_divide_up(schedule->kernels[block->kernel].inputs[block->direction], own->in_lanes);
    const int64_t fetch = fasst_later(cycle + rows + 1, state->fetch_free);
    const int64_t end = fetch + period_of(schedule, block->kernel, block->direction);
    block->first_rotation = fetch + 1;
    block->first_beat_out = fetch + own->programs[block->kernel][block->direction].steps + 1;
    block->last_beat_out = end + 1;
    *state = (pipeline){end, fasst_later(fetch, (own->pages == 1 ? end : state->fetch_free) + 1)};
}

static void time_blocks(const fasst_schedule *schedule, fasst_passage *blocks, size_t count) {
    pipeline state = {0};
    int64_t started = 0, sent = 0;
    for (fasst_passage *block = blocks; block < blocks + count; block++) {
        if (schedule->settings.storage != FASST_EXTERNAL_RAM) {
            block->first_beat_in = state.store_free;
            multiply(schedule, &state, state.store_free, block);
            continue;
        }
        const int64_t loaded =
            fasst_time_loading(schedule, block, NULL, block - blocks < 2 ? NULL : block - 2, started + 1);
        started = fasst_later(loaded, state.store_free);
        multiply(schedule, &state, started + 2, block);
        block->first_beat_out = fasst_later(block->last_beat_out, sent) + 2;
        sent = block->last_beat_out =
            block->first_beat_out +
            fasst_beats(schedule, schedule->kernels[block->kernel].outputs[block->direction]) - 1;
    }
}

static fasst_storage count_storage(const fasst_schedule *schedule) {
    const fasst_matrix_datapath *own = fasst_matrix_datapath_of(schedule);
    const fasst_rom rom = fasst_matrix_rom(schedule);
    return (fasst_storage){(int64_t)own->pages * own->inputs * schedule->settings.data_bits,
                           fasst_rom_bits(&rom)};
}

/* These counts follow the modules in rtl_hooks/rtl/matrix. */
static void count_logic(const fasst_config *settings, const fasst_matrix_datapath *own, double *counts) {
    const double bits = settings->data_bits, words = own->pages * own->inputs;
    const bool has_latches = settings->storage == FASST_LATCHES || settings->storage == FASST_EXTERNAL_RAM;
    const int digits = (own->constant_bits + 1) / 2,
              slices = own->pages * fasst_divide_up(own->inputs, own->terms);
    counts[FASST_TERM_MATRIX_PRODUCT] += own->lanes * own->terms * digits * (bits + 3);
    counts[FASST_TERM_ACCUMULATOR] += own->lanes * own->sum_bits;
    counts[has_latches ? FASST_TERM_LATCH : FASST_TERM_BUFFER_BIT] += words * bits;
    counts[FASST_TERM_BUFFER_WORD] += words / own->in_lanes * (has_latches ? 1.5 : 1) + slices;
    counts[FASST_TERM_BUFFER_REGISTER] +=
        bits * ((has_latches ? own->in_lanes : 0) + (settings->storage == FASST_RAM
                                                         ? 1.75 * fasst_matrix_ram_line(own)
                                                     : settings->stages > 2 ? 1.75 * own->terms
                                                                            : 0));
}

static void count_area(const fasst_schedule *schedule, fasst_area_terms *terms) {
    const fasst_matrix_datapath *own = fasst_matrix_datapath_of(schedule);
    const fasst_rom rom = fasst_matrix_rom(schedule);
    const int ticket = fasst_index_bits(schedule->kernel_count) + fasst_direction_count(schedule);
    count_logic(&schedule->settings, own, terms->counts);
    terms->counts[FASST_TERM_MATRIX_CONTROL] +=
        2 * ticket + own->offset_bits + own->lanes + fasst_index_bits(own->inputs / own->in_lanes) + 6 +
        (schedule->settings.storage == FASST_EXTERNAL_RAM ? ticket + 3 * fasst_index_bits(schedule->size)
                                                          : 0);
    fasst_add_rom_terms(terms, &rom, 1);
}

typedef struct candidate {
    fasst_config settings;
    double area;
} candidate;

static int by_area(const void *a, const void *b) {
    const double first = ((const candidate *)a)->area, second = ((const candidate *)b)->area;
    return (first > second) - (first < second);
}

/* Whether each kernel alone would keep up. */
static bool may_keep_up(const fasst_search *search, const int *areas, const fasst_config *settings,
                        const fasst_matrix_datapath *shape) {
    const fasst_block_size reference = fasst_reference_block(search->kernels);
    for (int i = 0; i < 2 * search->kernels->count; i++) {
        const fasst_direction direction = fasst_direction_taken(settings, i % 2);
        const fasst_kernel_shape kernel = fasst_entry_shape(search->kernels, i / 2);
        const int inputs = fasst_input_count(kernel, direction),
                  loading = fasst_divide_up(inputs, shape->in_lanes) + 2;
        const int period = fasst_divide_up(inputs, shape->terms) *
                           fasst_divide_up(fasst_output_count(kernel, direction), shape->lanes);
        if ((int64_t)(shape->pages == 1 ? period + loading : fasst_larger(period, loading)) *
                reference.width * reference.height >
            (int64_t)search->interval * areas[i / 2])
            return false;
    }
    return true;
}

static double logic_area(const fasst_config *settings, fasst_matrix_datapath shape) {
    fasst_area_terms terms = {{0}};
    double area = 0;
    shape.constant_bits = 8;
    shape.sum_bits = settings->data_bits + 10;
    count_logic(settings, &shape, terms.counts);
    for (int term = 0; term < FASST_AREA_TERMS; term++)
        area += terms.counts[term] * fasst_area_weights[term].transistors;
    return area;
}

/* For each count of pages and lanes, the fewest terms that may do and the next few. */
static size_t list_candidates(const fasst_search *search, fasst_config settings, candidate *list) {
    enum { MORE_TERMS = 8, WIDEST_ADAPTOR = 2 };
    int areas[FASST_MAX_ENTRIES] = {0};
    size_t count = 0;
    for (int i = 0; i < search->kernels->count; i++) {
        const fasst_block_size block = fasst_smallest_block(search->kernels, i);
        areas[i] = block.width * block.height;
    }
    const int size = search->kernels->size,
              most_terms = settings.storage == FASST_EXTERNAL_RAM ? size : MORE_TERMS;
    for (settings.blocks_in_flight = 0; settings.blocks_in_flight < 2; settings.blocks_in_flight++)
        for (settings.samples_per_beat = 1; settings.samples_per_beat <= size; settings.samples_per_beat++) {
            int listed = 0;
            for (settings.terms = 1; settings.terms <= size && listed < most_terms; settings.terms++) {
                fasst_matrix_datapath shape;
                fasst_shape_matrix_datapath(search->kernels, &settings, &shape);
                if (shape.terms < settings.terms || (shape.in_lanes < settings.samples_per_beat &&
                                                     settings.samples_per_beat > WIDEST_ADAPTOR))
                    break;
                if ((listed || may_keep_up(search, areas, &settings, &shape)) && ++listed)
                    list[count++] =
                        (candidate){settings, logic_area(&settings, shape) + settings.samples_per_beat};
            }
        }
    return count;
}

/* The ROM has the same contents in every shape, so the logic decides: the first that keeps up is the
 * smallest. */
static fasst_status propose(fasst_search *search, fasst_config settings, fasst_error *error) {
    if (search->best || fasst_kernel_set_engine(search->kernels) != &fasst_matrix_engine)
        return FASST_OK;
    if (!search->keeps_storage)
        settings.storage = FASST_LATCHES;
    candidate *list = calloc(2 * (size_t)search->kernels->size * (size_t)search->kernels->size, sizeof *list);
    if (!list)
        return FASST_FAIL_MEMORY(error);
    const size_t count = list_candidates(search, settings, list);
    qsort(list, count, sizeof *list, by_area);
    fasst_status status = FASST_OK;
    for (size_t i = 0; i < count && i < MOST_TRIES && status == FASST_OK && !search->best; i++)
        status = search->try_design(search, &list[i].settings, error);
    free(list);
    return status;
}

FASST_DEFINE_ARCHITECTURE(matrix, false);
