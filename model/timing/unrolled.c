/* The unrolled datapath: a pipeline with a rotator for each rotation of one kernel. */
#include "unrolled.h"

#include "block_ports.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROTATIONS = 4096 };

static fasst_status check_fit(const fasst_kernel_set *kernels, const fasst_config *settings,
                              fasst_error *error) {
    if (kernels->count > 1)
        return FASST_FAIL(error,
                          "an unrolled datapath is wired for one kernel, but the set has %d: pick one "
                          "with --entry, or set architecture=folded",
                          kernels->count);
    const fasst_kernel *kernel = kernels->entries[0].kernel;
    if (kernel->rotation_count > MOST_ROTATIONS)
        return FASST_FAIL(error,
                          "an unrolled datapath has at most %d rotations, but the kernel has %d: set "
                          "architecture=folded",
                          MOST_ROTATIONS, kernel->rotation_count);
    const int layers = fasst_larger(1, fasst_kernel_depth(kernel));
    if (settings->blocks_in_flight != 0 && settings->blocks_in_flight < layers * settings->stages)
        return FASST_FAIL(error,
                          "blocks_in_flight is %d, but %d unrolled layers of %d stages hold %d blocks: set "
                          "blocks_in_flight=0, or architecture=folded",
                          settings->blocks_in_flight, layers, settings->stages, layers * settings->stages);
    return FASST_OK;
}

static fasst_status place(fasst_schedule *schedule, const fasst_kernel_set *kernels, fasst_error *error) {
    FASST_TRY(fasst_check_block_ports(schedule, error));
    FASST_TRY(check_fit(kernels, &schedule->settings, error));
    fasst_kernel_schedule *kernel = &schedule->kernels[0];
    const int stages = schedule->settings.stages;
    const size_t rotators = 2 * (size_t)kernel->rotation_count;
    schedule->own = malloc(rotators + 1);
    if (!schedule->own)
        return FASST_FAIL_MEMORY(error);
    memset(schedule->own, fasst_register_bits(&schedule->settings), rotators);
    int layers[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < kernel->rotation_count; i++) {
        fasst_slot *forward = &kernel->slots[FASST_FORWARD][i], *inverse = &kernel->slots[FASST_INVERSE][i];
        const int layer = fasst_larger(layers[forward->m], layers[forward->n]);
        layers[forward->m] = layers[forward->n] = layer + 1;
        forward->cycle = layer * stages;
        inverse->cycle = (kernel->depth - 1 - layer) * stages;
        forward->rotator = inverse->rotator = (int16_t)i;
    }
    schedule->longest_period = 1;
    schedule->dependency_gap = stages;
    schedule->rotators = kernel->rotation_count;
    schedule->shape =
        (fasst_shape){.block_stages = fasst_larger(1, kernel->depth) * stages, .lanes = 1, .turns = 1};
    return FASST_OK;
}

/* The whole pipeline steps in each cycle, unless its oldest block is at the end and the output is still busy.
 * While a block is inside, first_beat_out is the number of the step that brings it out. */
static void time_blocks(const fasst_schedule *schedule, fasst_passage *blocks, size_t count) {
    int64_t entered = 0, stalls = 0, output_free = 0;
    for (size_t newest = 0, oldest = 0; oldest < count;) {
        const int64_t loaded =
            newest < count ? entered + fasst_beats_in(schedule, &blocks[newest]) : INT64_MAX;
        int64_t left = 0;
        for (; oldest < newest && left < loaded && blocks[oldest].first_beat_out + stalls <= loaded;
             oldest++) {
            fasst_passage *block = &blocks[oldest];
            left = fasst_later(block->first_beat_out + stalls, output_free);
            stalls = left - block->first_beat_out;
            output_free = left + fasst_beats_out(schedule, block);
            fasst_time_ports(schedule, blocks, oldest, count, block->first_rotation, left);
        }
        if (newest < count) {
            entered = blocks[newest].first_rotation = fasst_later(loaded, left);
            blocks[newest++].first_beat_out = entered - stalls + schedule->shape.block_stages;
        }
    }
}

static fasst_storage count_storage(const fasst_schedule *schedule) {
    return (fasst_storage){
        .register_bits = fasst_block_register_bits(schedule, fasst_direction_count(schedule) *
                                                                 (int64_t)schedule->shape.block_stages)};
}

/* A value waits for its next rotation, or for the end, at the width of the rotator that made it. */
static void count_chain(const fasst_schedule *schedule, fasst_direction direction, double *counts) {
    const fasst_kernel_schedule *kernel = &schedule->kernels[0];
    const int width = fasst_register_bits(&schedule->settings);
    int bits[FASST_MAX_SIZE], ready[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < schedule->size; i++)
        bits[i] = width;
    for (int step = 0; step < kernel->rotation_count; step++) {
        const int i = direction == FASST_FORWARD ? step : kernel->rotation_count - 1 - step;
        const fasst_slot *slot = &kernel->slots[direction][i];
        const fasst_constants by = fasst_constants_for(&schedule->settings, slot->code, direction);
        fasst_config own = schedule->settings;
        own.guard_bits -= width - fasst_unrolled_bits(schedule, direction)[i];
        fasst_add_rotator_terms(&own, &by, counts);
        counts[FASST_TERM_DELAY] +=
            bits[slot->m] * (slot->cycle - ready[slot->m]) + bits[slot->n] * (slot->cycle - ready[slot->n]);
        bits[slot->m] = bits[slot->n] = fasst_register_bits(&own);
        ready[slot->m] = ready[slot->n] = slot->cycle + own.stages;
    }
    for (int i = 0; i < schedule->size; i++)
        counts[FASST_TERM_DELAY] += bits[i] * (schedule->shape.block_stages - ready[i]);
}

static void count_area(const fasst_schedule *schedule, fasst_area_terms *terms) {
    double *counts = terms->counts;
    const fasst_config *settings = &schedule->settings;
    const double chains = fasst_direction_count(schedule), size = schedule->size,
                 width = fasst_register_bits(settings);
    for (fasst_direction direction = 0; direction < 2; direction++)
        if (fasst_has_direction(settings, direction))
            count_chain(schedule, direction, counts);
    counts[FASST_TERM_READ_PORT] += width * fasst_larger(0, schedule->size - settings->samples_per_beat);
    counts[FASST_TERM_DECODER] += size;
    counts[FASST_TERM_TICKET] += chains * schedule->shape.block_stages;
    counts[FASST_TERM_STEERING] += (chains - 1) * size * width;
    fasst_add_port_terms(schedule, counts);
}

static fasst_status propose(fasst_search *search, fasst_config settings, fasst_error *error) {
    return search->try_design(search, &settings, error);
}

FASST_DEFINE_ARCHITECTURE(unrolled, true);
