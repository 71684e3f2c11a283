/* These counts follow the modules in rtl_hooks/rtl/in_place and rtl_hooks/rtl/buffers. */
#include "area_terms.h"
#include "in_place.h"

#include <stdlib.h>

static void add_lane(const fasst_schedule *schedule, double *counts) {
    fasst_config settings = schedule->settings;
    const int width = fasst_register_bits(&settings), constant = settings.coef_bits + 2;
    const int ranks = settings.stages = fasst_write_latency(schedule) - 2;
    counts[FASST_TERM_SERIAL_OPERAND] += width;
    if (settings.rotator != FASST_TABLE) {
        fasst_add_rotator_terms(&settings, NULL, counts);
        fasst_add_angle_table_terms(&settings, 1, counts);
        counts[FASST_TERM_PIPELINE] += settings.angle_bits;
        return;
    }
    const fasst_rom table = fasst_constant_rom(schedule);
    const fasst_rom_gates gates = fasst_count_rom_gates(&table);
    const int digits = constant / 2, sum_ranks = ranks - ranks / 2;
    counts[FASST_TERM_ANGLE_TABLE] += gates.leaves + gates.branches;
    counts[FASST_TERM_RECODED_PRODUCT] += 2 * digits * (width + 4);
    counts[FASST_TERM_PIPELINE] +=
        2 * constant + sum_ranks * (width + constant - 1) + (ranks - sum_ranks) * width;
    if (settings.rounding != FASST_FLOOR && settings.rounding != FASST_HALF_UP)
        counts[FASST_TERM_INCREMENTER] += width + constant / 4.0;
    if (settings.overflow == FASST_SATURATE)
        counts[FASST_TERM_SATURATION] += width;
}

static void add_buffers(const fasst_schedule *schedule, double *counts) {
    const fasst_config *settings = &schedule->settings;
    const double pages = schedule->pattern_blocks, width = fasst_register_bits(settings),
                 lanes = fasst_row_lanes(schedule);
    const int index_bits = fasst_index_bits(schedule->size);
    const bool has_latches = settings->storage == FASST_LATCHES;
    counts[has_latches ? FASST_TERM_LATCH : FASST_TERM_BUFFER_BIT] += pages * schedule->size * width;
    counts[FASST_TERM_BUFFER_WORD] += pages * schedule->size * (has_latches ? 1.5 : 1);
    counts[FASST_TERM_CROSSBAR] += pages * pages * (width * (lanes + 1) + 2 * index_bits);
    if (has_latches && schedule->size > 16) /* the gates before each group of eight */
        counts[FASST_TERM_CROSSBAR] += pages * fasst_divide_up(schedule->size, 8) * (width + 6);
    counts[FASST_TERM_BUFFER_REGISTER] +=
        width * (settings->storage == FASST_RAM ? pages * lanes
                                                : (has_latches ? pages : 0) + schedule->rotators / 2.0);
    counts[FASST_TERM_STREAM_LANE] +=
        lanes *
        (settings->data_bits + (settings->frac_bits && settings->rounding != FASST_FLOOR ? 2 * width : 0) +
         (width > settings->data_bits ? width / 2 : 0));
    counts[FASST_TERM_STREAM_CONTROL] += 2 * index_bits + fasst_index_bits(schedule->kernel_count) + 4;
    counts[FASST_TERM_PAGE_STATE] +=
        pages * (pages + (schedule->rotators > 1
                              ? fasst_index_bits(schedule->kernel_count) + fasst_direction_count(schedule)
                              : 0));
}

void fasst_add_in_place_terms(const fasst_schedule *schedule, fasst_area_terms *terms) {
    const int address_bits = fasst_index_bits(schedule->size) + fasst_index_bits(schedule->pattern_blocks);
    for (int i = 0; i < schedule->rotators; i++) {
        add_lane(schedule, terms->counts);
        terms->counts[FASST_TERM_STEPPER] += fasst_write_latency(schedule) * (address_bits + 2) +
                                             3 * fasst_index_bits(schedule->program_words) + address_bits + 6;
    }
    if (schedule->settings.storage != FASST_EXTERNAL_RAM)
        add_buffers(schedule, terms->counts);
    const fasst_rom load = fasst_load_rom(schedule);
    fasst_add_rom_terms(terms, &load, fasst_in_place_of(schedule)->is_ordered);
    fasst_serial_program program;
    fasst_serial_program_create(schedule, &program, NULL);
    const fasst_rom rom = fasst_serial_program_rom(&program);
    fasst_add_program_terms(terms, &rom, program.instructions != NULL);
    free(program.instructions);
}
