/* The in-place datapath: each block stays in one buffer with one read and one write port, and the rotators
 * take turns at it. A pipeline stage is a rotator, with its part of every kernel. */
#include "in_place.h"

#include "architecture.h"
#include "support/base/fail.h"

#include <stdlib.h>

enum { MOST_ROTATORS = 128 };

/* An inverse starts with zeros where its kernel keeps no output, and a rotation of two zeros changes nothing.
 */
static fasst_status skip_zeros(fasst_kernel_schedule *kernel, const fasst_kernel *cascade,
                               fasst_error *error) {
    uint8_t *live = malloc((size_t)kernel->rotation_count + 1);
    if (!live)
        return FASST_FAIL_MEMORY(error);
    fasst_live_inputs(cascade, kernel->inputs[FASST_INVERSE], live);
    for (int i = 0; i < kernel->rotation_count; i++) {
        kernel->slots[FASST_INVERSE][i].cycle = live[i] ? 0 : -1;
        kernel->skipped += !live[i];
    }
    free(live);
    return FASST_OK;
}

/* Puts each register at the place where its output belongs. */
static void rename_registers(fasst_kernel_schedule *kernel, fasst_direction direction, uint8_t *load,
                             bool *is_ordered) {
    const bool is_forward = direction == FASST_FORWARD;
    uint8_t place_of[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < kernel->inputs[FASST_FORWARD]; i++)
        place_of[is_forward ? kernel->order[i] : i] = (uint8_t)i;
    for (int i = 0; i < kernel->inputs[FASST_FORWARD]; i++) {
        load[i] = is_forward ? place_of[i] : kernel->order[i];
        *is_ordered |= load[i] != i;
    }
    for (fasst_slot *slot = kernel->slots[direction];
         slot < kernel->slots[direction] + kernel->rotation_count; slot++) {
        slot->m = place_of[slot->m];
        slot->n = place_of[slot->n];
    }
}

/* To the table rotator, the opposite angle is the same as the operands the other way round. So its program
 * needs neither a direction nor a sign. `is_used` gets a mark at each angle. */
static void drop_signs(fasst_kernel_schedule *kernel, fasst_direction direction, int turn,
                       uint16_t *is_used) {
    for (fasst_slot *slot = kernel->slots[direction];
         slot < kernel->slots[direction] + kernel->rotation_count; slot++) {
        const int code = direction == FASST_INVERSE ? slot->code : (turn - slot->code) % turn;
        *slot = code <= turn / 2 ? (fasst_slot){slot->cycle, 0, (uint16_t)code, slot->m, slot->n}
                                 : (fasst_slot){slot->cycle, 0, (uint16_t)(turn - code), slot->n, slot->m};
        is_used[slot->code] |= slot->cycle >= 0;
    }
}

/* All rotators take equally long over a block, so none but the first ever holds up the input. */
static fasst_status place_kernel(fasst_schedule *schedule, int index, fasst_in_place *own,
                                 fasst_error *error) {
    fasst_kernel_schedule *kernel = &schedule->kernels[index];
    kernel->period = 2;
    for (fasst_direction direction = 0; direction < 2; direction++) {
        if (!fasst_has_direction(&schedule->settings, direction))
            continue;
        rename_registers(kernel, direction, own->load[index][direction], &own->is_ordered);
        if (schedule->settings.rotator == FASST_TABLE)
            drop_signs(kernel, direction, 1 << schedule->settings.angle_bits, own->angles);
        int cycles = 0;
        FASST_TRY(fasst_place_serially(kernel->slots[direction], kernel->rotation_count, direction,
                                       fasst_write_latency(schedule), &cycles, error));
        kernel->period = fasst_larger(kernel->period, 2 * fasst_divide_up(cycles / 2, schedule->rotators));
    }
    for (int direction = 0; direction < 2; direction++)
        for (int i = 0; i < kernel->rotation_count; i++)
            kernel->slots[direction][i].rotator =
                (int16_t)(kernel->slots[direction][i].cycle / kernel->period);
    schedule->longest_period = fasst_larger(schedule->longest_period, kernel->period);
    return FASST_OK;
}

static fasst_status place(fasst_schedule *schedule, const fasst_kernel_set *kernels, fasst_error *error) {
    const fasst_config *settings = &schedule->settings;
    const int most = settings->storage == FASST_EXTERNAL_RAM ? 1 : settings->blocks_in_flight;
    const int rotators = most && most < settings->rotators ? most : settings->rotators;
    fasst_in_place *own = schedule->own = calloc(1, sizeof *own + (size_t)kernels->count * sizeof *own->load);
    if (!own)
        return FASST_FAIL_MEMORY(error);
    schedule->rotators = rotators;
    schedule->shape = (fasst_shape){.block_stages = rotators, .groups = rotators, .lanes = 1, .turns = 1};
    schedule->pattern_blocks = rotators + 1;
    schedule->rotation_cycles = 2;
    schedule->dependency_gap = fasst_write_latency(schedule);
    schedule->handover = fasst_write_latency(schedule) + 1;
    for (int i = 0; i < kernels->count; i++) {
        FASST_TRY(skip_zeros(&schedule->kernels[i], kernels->entries[i].kernel, error));
        FASST_TRY(place_kernel(schedule, i, own, error));
    }
    /* From marks to a list. Without any, it is the angle 0. */
    for (int code = 0; code <= 1 << (settings->angle_bits - 1); code++)
        if (own->angles[code])
            own->angles[own->angle_count++] = (uint16_t)code;
    own->angle_count += !own->angle_count;
    const int64_t words = (int64_t)kernels->count * fasst_direction_count(schedule)
                          << fasst_step_bits(schedule);
    if (words > INT32_MAX)
        return FASST_FAIL(error, "the program would have more than 2^31 words: use fewer stages");
    schedule->program_words = (int)words;
    schedule->roms[0] = "fasst_program_rom";
    schedule->roms[1] = own->is_ordered ? "fasst_order_rom" : NULL;
    return FASST_OK;
}

int64_t fasst_time_loading(const fasst_schedule *schedule, fasst_passage *block, const uint8_t *load,
                           const fasst_passage *evicted, int64_t cycle) {
    const fasst_kernel_schedule *kernel = &schedule->kernels[block->kernel];
    const int lanes = fasst_row_lanes(schedule);
    for (int i = 0; i < kernel->inputs[FASST_FORWARD]; i++, cycle++) {
        if (evicted) {
            const int64_t sent = evicted->first_beat_out + (load ? load[i] : i) / lanes;
            cycle = fasst_later(cycle, 1 + (sent < evicted->last_beat_out ? sent : evicted->last_beat_out));
        }
        if (i < lanes && i < kernel->inputs[block->direction])
            block->first_beat_in = cycle;
        if (i < kernel->inputs[block->direction])
            block->loading = cycle - block->first_beat_in;
    }
    return evicted ? fasst_later(cycle, evicted->last_beat_out + 1) : cycle;
}

static void time_blocks(const fasst_schedule *schedule, fasst_passage *blocks, size_t count) {
    const size_t pages = (size_t)schedule->pattern_blocks;
    int64_t ready[MOST_ROTATORS] = {0}, started = 0, sent = 0;
    for (size_t i = 0; i < count; i++) {
        fasst_passage *block = &blocks[i];
        const fasst_kernel_schedule *kernel = &schedule->kernels[block->kernel];
        const uint8_t *load = fasst_in_place_of(schedule)->load[block->kernel][block->direction];
        int64_t cycle =
            fasst_time_loading(schedule, block, load, i < pages ? NULL : &blocks[i - pages], started + 1);
        started = fasst_later(cycle, ready[0]);
        for (int rotator = 0; rotator < schedule->rotators; rotator++) {
            ready[rotator] = fasst_later(cycle, ready[rotator]) + kernel->period;
            cycle = ready[rotator] + schedule->handover;
        }
        block->first_rotation = started + 1;
        block->first_beat_out = fasst_later(cycle, sent + 1) + 1;
        sent = block->last_beat_out =
            block->first_beat_out + fasst_beats(schedule, kernel->outputs[block->direction]) - 1;
    }
}

static fasst_storage count_storage(const fasst_schedule *schedule) {
    const fasst_rom program = fasst_serial_program_rom(&(fasst_serial_program){.schedule = schedule}),
                    load = fasst_load_rom(schedule);
    const int pages = schedule->settings.storage == FASST_EXTERNAL_RAM ? 0 : schedule->pattern_blocks;
    return (fasst_storage){(int64_t)pages * schedule->size * fasst_register_bits(&schedule->settings),
                           fasst_rom_bits(&program) +
                               (fasst_in_place_of(schedule)->is_ordered ? fasst_rom_bits(&load) : 0)};
}

static void count_area(const fasst_schedule *schedule, fasst_area_terms *terms) {
    fasst_add_in_place_terms(schedule, terms);
}

/* A wider beat empties a buffer sooner, and so lets the next block in. */
static fasst_status propose(fasst_search *search, fasst_config settings, fasst_error *error) {
    if (search->interval <= search->size)
        return FASST_OK;
    if (!search->keeps_storage)
        settings.storage = FASST_LATCHES;
    /* Where zeros are skipped, fewer rotators may do. */
    const int enough = fasst_divide_up(2 * search->rotations, search->interval);
    for (settings.rotators = fasst_larger(1, enough / 2);
         settings.rotators <= 2 * enough + 1 && settings.rotators <= MOST_ROTATORS; settings.rotators++) {
        search->is_settled = false;
        for (settings.samples_per_beat = 1; settings.samples_per_beat <= 8; settings.samples_per_beat *= 2) {
            FASST_TRY(search->try_design(search, &settings, error));
            if (search->is_settled)
                break;
        }
        if (search->is_settled && settings.samples_per_beat == 1)
            break;
    }
    return FASST_OK;
}

FASST_DEFINE_ARCHITECTURE(in_place, true);
