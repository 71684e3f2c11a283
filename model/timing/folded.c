/* The folded datapath: a row of pipeline stages, each a register file, whose blocks all move on together. */
#include "block_ports.h"
#include "folded_program.h"
#include "placement.h"
#include "support/base/fail.h"

#include <stdlib.h>

enum { MOST_BLOCK_STAGES = 64 };

/* False unless the pipeline stages can share the rotators evenly. */
static bool shape_for(int block_stages, int rotators, fasst_shape *shape) {
    const int groups = block_stages < rotators ? block_stages : rotators;
    *shape = (fasst_shape){block_stages, groups, rotators / groups, block_stages / groups};
    return rotators % groups == 0 && block_stages % groups == 0;
}

/* In a row of pipeline stages a period lasts until the next block is in, so that no bubble enters; until
 * every pipeline stage has had a turn; and so long that a block moves only once while a result is on its way.
 */
static int least_period(const fasst_schedule *schedule, const fasst_shape *shape) {
    return fasst_larger(schedule->beats, fasst_larger(shape->turns, schedule->settings.stages));
}

static fasst_status fold(fasst_schedule *schedule, const fasst_shape *shape, fasst_error *error) {
    schedule->shape = *shape;
    schedule->longest_period = schedule->program_words = 0;
    for (int i = 0; i < schedule->kernel_count; i++) {
        fasst_kernel_schedule *kernel = &schedule->kernels[i];
        FASST_TRY(fasst_place_kernel(kernel, shape, schedule->settings.stages, least_period(schedule, shape),
                                     error));
        if (kernel->words > INT32_MAX / 2 - schedule->program_words / 2)
            return FASST_FAIL(error, "the program would have more than 2^31 words: use fewer stages");
        const int first = schedule->program_words;
        kernel->first_word[FASST_FORWARD] = first;
        const int programs = shape->block_stages == 1 ? 1 : fasst_direction_count(schedule);
        kernel->first_word[FASST_INVERSE] =
            first +
            (shape->block_stages == 1 ? fasst_larger(0, kernel->words - 1) : (programs - 1) * kernel->words);
        schedule->program_words += programs * kernel->words;
        schedule->longest_period = fasst_larger(schedule->longest_period, kernel->period);
    }
    return FASST_OK;
}

/* An interval that counts as full throughput: within a tenth of what rotators and ports allow. */
static int wanted_interval(const fasst_schedule *schedule) {
    int rotations = 0;
    for (int i = 0; i < schedule->kernel_count; i++)
        rotations = fasst_larger(rotations, schedule->kernels[i].rotation_count);
    const int by_rotators = fasst_larger(rotations * 11 / (10 * schedule->rotators),
                                         fasst_divide_up(rotations, schedule->rotators));
    return fasst_larger(by_rotators, schedule->beats * 11 / 10);
}

static int interval_bound(const fasst_schedule *schedule, const fasst_shape *shape) {
    int bound = shape->block_stages == 1 ? schedule->beats : least_period(schedule, shape);
    for (int i = 0; i < schedule->kernel_count; i++)
        bound =
            fasst_larger(bound, fasst_period_bound(&schedule->kernels[i], shape, schedule->settings.stages));
    return bound;
}

/* Takes the fewest pipeline stages that give full throughput. If none do, more pipeline stages are taken only
 * where they gain over a tenth. */
static fasst_status place(fasst_schedule *schedule, const fasst_kernel_set *kernels, fasst_error *error) {
    (void)kernels;
    FASST_TRY(fasst_check_block_ports(schedule, error));
    schedule->dependency_gap = schedule->settings.stages + 1;
    schedule->roms[0] = "fasst_program_rom";
    schedule->roms[1] = "fasst_directory_rom";
    for (int i = 0; i < fasst_direction_count(schedule); i++)
        schedule->roms[2 + i] = "fasst_order_rom";
    const int limit = schedule->settings.blocks_in_flight;
    const int wanted = wanted_interval(schedule);
    fasst_shape shape, best = {0};
    int64_t best_interval = INT32_MAX;
    for (int block_stages = 1; block_stages <= (limit ? limit : MOST_BLOCK_STAGES); block_stages++) {
        if (!shape_for(block_stages, schedule->rotators, &shape))
            continue;
        const int64_t bound = interval_bound(schedule, &shape);
        if (bound > wanted && 11 * bound >= 10 * best_interval)
            continue;
        FASST_TRY(fold(schedule, &shape, error));
        const int64_t interval = fasst_larger(schedule->longest_period, schedule->beats);
        if (interval <= wanted)
            return FASST_OK;
        if (11 * interval < 10 * best_interval) {
            best = shape;
            best_interval = interval;
        }
    }
    return fold(schedule, &best, error);
}

/* A block enters once the one before has left and it is loaded itself, which starts when the one before
 * entered. It leaves once its period is over and the output has passed on the one before. */
static void time_lone_stage(const fasst_schedule *schedule, fasst_passage *blocks, size_t count) {
    int64_t entered = 0, left = 0;
    for (size_t i = 0; i < count; i++) {
        entered = fasst_later(left, entered + fasst_beats_in(schedule, &blocks[i]));
        left = fasst_later(entered + schedule->kernels[blocks[i].kernel].period,
                           i ? left + fasst_beats_out(schedule, &blocks[i - 1]) : 0);
        fasst_time_ports(schedule, blocks, i, count, entered, left);
    }
}

/* No period is shorter than a block's beats, so the ports never hold the row up, and each period lasts as
 * long as the slowest block in the row needs. */
static void time_row(const fasst_schedule *schedule, fasst_passage *blocks, size_t count) {
    const size_t stages = (size_t)schedule->shape.block_stages;
    int64_t now = count ? fasst_beats_in(schedule, blocks) : 0, entered[MOST_BLOCK_STAGES];
    for (size_t newest = 0; newest < count + stages - 1; newest++) {
        const size_t oldest = newest < stages ? 0 : newest - stages + 1;
        int period = 0;
        for (size_t i = oldest; i <= newest && i < count; i++)
            period = fasst_larger(period, schedule->kernels[blocks[i].kernel].period);
        entered[newest % stages] = now;
        now += period;
        if (newest + 1 >= stages)
            fasst_time_ports(schedule, blocks, oldest, count, entered[oldest % stages], now);
    }
}

static void time_blocks(const fasst_schedule *schedule, fasst_passage *blocks, size_t count) {
    (fasst_is_lone_stage(schedule) ? time_lone_stage : time_row)(schedule, blocks, count);
}

static fasst_storage count_storage(const fasst_schedule *schedule) {
    const int64_t program =
        (int64_t)schedule->program_words * schedule->rotators * fasst_instruction_bits(schedule);
    const int64_t directory =
        2 * (int64_t)(fasst_index_bits(schedule->program_words) + fasst_phase_bits(schedule));
    /* The input reads the orders for the inverse, and the output for the forward direction. */
    const int64_t orders =
        fasst_direction_count(schedule) * (int64_t)schedule->size * fasst_index_bits(schedule->size);
    return (fasst_storage){fasst_block_register_bits(schedule, schedule->shape.block_stages),
                           program + schedule->kernel_count * (directory + orders)};
}

static void add_roms(const fasst_schedule *schedule, fasst_area_terms *terms) {
    const fasst_rom order = fasst_order_rom(schedule), directory = fasst_directory_rom(schedule);
    fasst_add_rom_terms(terms, &order, fasst_direction_count(schedule));
    const fasst_rom_gates listing = fasst_count_rom_gates(&directory);
    terms->counts[FASST_TERM_ROM_LEAF] += listing.leaves;
    terms->counts[FASST_TERM_ROM_BRANCH] += listing.branches;
    fasst_program program = {schedule, NULL};
    const fasst_rom rom = fasst_program_rom(&program);
    fasst_add_program_terms(terms, &rom,
                            fasst_program_create(schedule, &program.instructions, NULL) == FASST_OK);
    free(program.instructions);
}

static void count_area(const fasst_schedule *schedule, fasst_area_terms *terms) {
    double *counts = terms->counts;
    const fasst_shape *shape = &schedule->shape;
    const double size = schedule->size, width = fasst_register_bits(&schedule->settings);
    const int lanes = schedule->settings.samples_per_beat, index_bits = fasst_index_bits(schedule->size);
    const int ports = 2 * shape->lanes * shape->block_stages,
              kernel_bits = fasst_index_bits(schedule->kernel_count);
    const int listing_bits = fasst_index_bits(schedule->program_words) + fasst_phase_bits(schedule);
    counts[FASST_TERM_REGISTER_FILE] += size * width * shape->block_stages;
    /* One port of the input is the multiplexer that every register file has. A port that follows no order
     * reaches each coefficient from one lane only. */
    const int in_lanes = fasst_has_direction(&schedule->settings, FASST_INVERSE) ? lanes : 1;
    const int out_lanes = fasst_has_direction(&schedule->settings, FASST_FORWARD) ? lanes : 1;
    counts[FASST_TERM_WRITE_PORT] += size * (width * ports + schedule->settings.data_bits * (in_lanes - 1));
    counts[FASST_TERM_READ_PORT] += (size - 1) * width * (ports + out_lanes);
    counts[FASST_TERM_DECODER] += size * (ports + in_lanes);
    counts[FASST_TERM_BEAT_INDEX] += fasst_direction_count(schedule) * lanes * index_bits;
    counts[FASST_TERM_TICKET] += shape->block_stages * (listing_bits + kernel_bits + 2);
    counts[FASST_TERM_STEERING] += 2 * shape->lanes * width * (shape->block_stages - 1);
    counts[FASST_TERM_COUNTER] +=
        fasst_direction_count(schedule) * fasst_index_bits(schedule->kernel_count * schedule->beats) +
        listing_bits;
    counts[FASST_TERM_PIPELINE] += schedule->rotators * schedule->settings.stages * (2 * index_bits + 1);
    for (int i = 0; i < schedule->rotators; i++)
        fasst_add_rotator_terms(&schedule->settings, NULL, counts);
    fasst_add_angle_table_terms(&schedule->settings, schedule->rotators, counts);
    fasst_add_port_terms(schedule, counts);
    add_roms(schedule, terms);
}

/* With twice the rotators that the rotations need, and more, it is depth that holds a design back. */
static fasst_status propose(fasst_search *search, fasst_config settings, fasst_error *error) {
    const int fewest = fasst_larger(1, fasst_divide_up(search->rotations, search->interval));
    const int chain = search->depth * (settings.stages + 1);
    for (settings.rotators = fewest; settings.rotators <= 2 * fewest + 2; settings.rotators++) {
        search->is_settled = false;
        for (int stages = 1; stages <= MOST_BLOCK_STAGES && !search->is_settled; stages++) {
            fasst_shape shape;
            settings.blocks_in_flight = stages;
            if (shape_for(stages, settings.rotators, &shape) &&
                fasst_divide_up(chain, stages) <= search->interval)
                FASST_TRY(search->try_design(search, &settings, error));
        }
    }
    return FASST_OK;
}

FASST_DEFINE_ARCHITECTURE(folded, true);
