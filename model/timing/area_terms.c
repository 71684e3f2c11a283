/* These counts follow the modules in rtl_hooks/rtl. */
#include "area_terms.h"

#include "model/core/config.h"

#include <stdlib.h>

/* Of a program that is too large to lay out. */
static const double BITS_FOR_EACH_MULTIPLEXER = 20;

static void add_shared_rotators(const fasst_schedule *schedule, double *counts) {
    const fasst_config *settings = &schedule->settings;
    fasst_add_angle_table_terms(settings, schedule->rotators, counts);
    for (int i = 0; i < schedule->rotators; i++) {
        fasst_add_rotator_terms(settings, NULL, counts);
        counts[FASST_TERM_PIPELINE] += settings->stages * (2 * fasst_index_bits(schedule->size) + 1);
    }
}

void fasst_add_rom_terms(fasst_area_terms *terms, const fasst_rom *rom, int copies) {
    const fasst_rom_gates gates = fasst_count_rom_gates(rom);
    terms->counts[FASST_TERM_ROM_LEAF] += copies * gates.leaves;
    terms->counts[FASST_TERM_ROM_BRANCH] += copies * gates.branches;
    if (rom->words > 1)
        terms->counts[FASST_TERM_ROM_OUTPUT] += copies * rom->parts * rom->fields * rom->field_bits;
}

static void add_roms(const fasst_schedule *schedule, fasst_area_terms *terms) {
    const fasst_rom order = fasst_order_rom(schedule), directory = fasst_directory_rom(schedule);
    fasst_add_rom_terms(terms, &order, 2);
    const fasst_rom_gates listing = fasst_count_rom_gates(&directory);
    terms->counts[FASST_TERM_ROM_LEAF] += listing.leaves;
    terms->counts[FASST_TERM_ROM_BRANCH] += listing.branches;
    fasst_program program = {schedule, NULL};
    const fasst_rom rom = fasst_program_rom(&program);
    if (fasst_program_create(schedule, &program.instructions, NULL) == FASST_OK)
        fasst_add_rom_terms(terms, &rom, 1);
    else
        terms->counts[FASST_TERM_ROM_BRANCH] += (double)fasst_rom_bits(&rom) / BITS_FOR_EACH_MULTIPLEXER;
    free(program.instructions);
}

static void add_folded_core(const fasst_schedule *schedule, double *counts) {
    const fasst_shape *shape = &schedule->shape;
    const double size = schedule->size, width = fasst_register_bits(&schedule->settings);
    const int lanes = schedule->settings.samples_per_beat, index_bits = fasst_index_bits(schedule->size);
    const int ports = 2 * shape->lanes * shape->stations,
              kernel_bits = fasst_index_bits(schedule->kernel_count);
    const int listing_bits = fasst_index_bits(schedule->program_words) + fasst_phase_bits(schedule);
    counts[FASST_TERM_BANK] += size * width * shape->stations;
    /* One port of the input bank is the multiplexer that every bank has. */
    counts[FASST_TERM_WRITE_PORT] += size * (width * ports + schedule->settings.data_bits * (lanes - 1));
    counts[FASST_TERM_READ_PORT] += (size - 1) * width * (ports + lanes);
    counts[FASST_TERM_DECODER] += size * (ports + lanes);
    counts[FASST_TERM_BEAT_INDEX] += 2 * lanes * index_bits;
    counts[FASST_TERM_TICKET] += shape->stations * (listing_bits + kernel_bits + 2);
    counts[FASST_TERM_STEERING] += 2 * shape->lanes * width * (shape->stations - 1);
    counts[FASST_TERM_COUNTER] +=
        2 * fasst_index_bits(schedule->kernel_count * schedule->beats) + listing_bits;
}

static void add_chains(const fasst_schedule *schedule, double *counts) {
    const fasst_config *settings = &schedule->settings;
    const fasst_kernel_schedule *kernel = &schedule->kernels[0];
    const double size = schedule->size, width = fasst_register_bits(settings);
    for (int direction = 0; direction < 2; direction++)
        for (int i = 0; i < kernel->rotation_count; i++) {
            const fasst_constants by =
                fasst_constants_for(settings, kernel->slots[direction][i].code, (fasst_direction)direction);
            fasst_add_rotator_terms(settings, &by, counts);
        }
    counts[FASST_TERM_DELAY] +=
        2 * width * (size * schedule->shape.stations - 2 * kernel->rotation_count * settings->stages);
    counts[FASST_TERM_READ_PORT] += width * fasst_larger(0, schedule->size - settings->samples_per_beat);
    counts[FASST_TERM_DECODER] += size;
    counts[FASST_TERM_TICKET] += 2 * schedule->shape.stations;
    counts[FASST_TERM_STEERING] += size * width;
}

fasst_area_terms fasst_count_area_terms(const fasst_schedule *schedule) {
    const fasst_config *settings = &schedule->settings;
    const int width = fasst_register_bits(settings);
    const int lanes =
        settings->samples_per_beat < schedule->size ? settings->samples_per_beat : schedule->size;
    fasst_area_terms terms = {{[FASST_TERM_BEAT] = lanes * settings->data_bits,
                               [FASST_TERM_COUNTER] = 2 * fasst_index_bits(schedule->beats) + 8,
                               [FASST_TERM_BANK] = schedule->size * (settings->data_bits + width)}};
    if (fasst_is_unrolled(schedule)) {
        add_chains(schedule, terms.counts);
    } else {
        add_shared_rotators(schedule, terms.counts);
        add_folded_core(schedule, terms.counts);
        add_roms(schedule, &terms);
    }
    return terms;
}
