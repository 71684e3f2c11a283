/* Lays a set's matrices out in the ROM. A table takes a power of two of words, and the largest come first, so
 * that an address needs no adder. */
#include "matrix.h"

#include "model/core/engine.h"
#include "support/base/bits.h"
#include "support/base/fail.h"

#include <stdlib.h>

enum { MOST_CONSTANTS = 1 << 25 };

static int smaller(int a, int b) {
    return a < b ? a : b;
}

/* 0 for a single thing. */
static int exact_bits(int count) {
    return count > 1 ? fasst_index_bits(count) : 0;
}

void fasst_shape_matrix_datapath(const fasst_kernel_set *kernels, const fasst_config *settings,
                                 fasst_matrix_datapath *shape) {
    int outputs = shape->inputs = 1;
    for (int i = 0; i < kernels->count; i++)
        for (fasst_direction direction = 0; direction < 2; direction++)
            if (fasst_has_direction(settings, direction)) {
                shape->inputs =
                    fasst_larger(shape->inputs, fasst_input_count(fasst_entry_shape(kernels, i), direction));
                outputs = fasst_larger(outputs, fasst_output_count(fasst_entry_shape(kernels, i), direction));
            }
    /* A memory port moves one coefficient each way in a cycle. */
    shape->in_lanes = settings->storage == FASST_EXTERNAL_RAM ? 1 : settings->samples_per_beat;
    shape->lanes = smaller(shape->in_lanes, outputs);
    shape->terms = smaller(settings->terms, shape->inputs);
    shape->pages = settings->blocks_in_flight == 1 ? 1 : 2;
}

/* Constants and sums are no wider than these very matrices need. */
static void choose_widths(const fasst_kernel_set *kernels, const fasst_config *settings,
                          fasst_matrix_datapath *own) {
    int gain = 1;
    own->constant_bits = 2;
    for (int i = 0; i < kernels->count; i++) {
        const fasst_integer_matrix *matrix = kernels->entries[i].integers;
        for (int n = 0; n < matrix->rows * matrix->columns; n++)
            while (!fasst_fits(matrix->at[n], own->constant_bits))
                own->constant_bits++;
        for (fasst_direction direction = 0; direction < 2; direction++)
            if (fasst_has_direction(settings, direction))
                gain = fasst_larger(gain, fasst_matrix_gain(matrix, direction));
    }
    own->sum_bits = settings->data_bits + fasst_index_bits(gain + 1);
    own->shift = kernels->arithmetic.shift;
    own->rounding = kernels->arithmetic.rounding;
    for (int direction = 0; direction < 2; direction++)
        own->result_bits[direction] =
            fasst_output_bits(kernels, settings, fasst_direction_taken(settings, direction == FASST_INVERSE));
    own->out_bits = fasst_larger(own->result_bits[0], own->result_bits[1]);
}

static int table_bits(const fasst_matrix_program *program) {
    return program->step_bits + exact_bits(program->beats);
}

static void place_tables(const fasst_schedule *schedule, const int *owners, fasst_matrix_datapath *own) {
    own->offset_bits = 1;
    for (int i = 0; i < 2 * schedule->kernel_count; i++) {
        fasst_matrix_program *program = &own->programs[i / 2][i % 2];
        program->steps = fasst_divide_up(schedule->kernels[i / 2].inputs[i % 2], own->terms);
        program->beats = fasst_divide_up(schedule->kernels[i / 2].outputs[i % 2], own->lanes);
        program->step_bits = exact_bits(program->steps);
        if (fasst_has_direction(&schedule->settings, (fasst_direction)(i % 2)))
            own->offset_bits = fasst_larger(own->offset_bits, table_bits(program));
    }
    for (int bits = own->offset_bits; bits >= 0; bits--)
        for (fasst_direction direction = 0; direction < 2; direction++)
            for (int i = 0; fasst_has_direction(&schedule->settings, direction) && i < schedule->kernel_count;
                 i++)
                if (owners[i] == i && table_bits(&own->programs[i][direction]) == bits) {
                    own->programs[i][direction].first_word = own->words;
                    own->words += 1 << bits;
                }
    for (int i = 0; i < 2 * schedule->kernel_count; i++) {
        own->programs[i / 2][i % 2].first_word = own->programs[owners[i / 2]][i % 2].first_word;
        own->programs[i / 2][i % 2].step_bits = own->programs[owners[i / 2]][i % 2].step_bits;
    }
}

static void fill_table(const fasst_schedule *schedule, const fasst_integer_matrix *matrix, int kernel,
                       fasst_direction direction, fasst_matrix_datapath *own) {
    const fasst_matrix_program *program = &own->programs[kernel][direction];
    for (int output = 0; output < schedule->kernels[kernel].outputs[direction]; output++)
        for (int input = 0; input < schedule->kernels[kernel].inputs[direction]; input++) {
            const int word =
                program->first_word + (output / own->lanes << program->step_bits) + input / own->terms;
            own->constants[(word * own->lanes + output % own->lanes) * own->terms + input % own->terms] =
                (int16_t)fasst_matrix_weight(matrix, direction, output, input);
        }
}

fasst_status fasst_lay_out_matrices(fasst_schedule *schedule, const fasst_kernel_set *kernels,
                                    fasst_error *error) {
    fasst_matrix_datapath shape = {0};
    int owners[FASST_MAX_ENTRIES] = {0};
    for (int i = 0; i < kernels->count; i++)
        owners[i] = fasst_table_owner(kernels, i);
    fasst_shape_matrix_datapath(kernels, &schedule->settings, &shape);
    choose_widths(kernels, &schedule->settings, &shape);
    place_tables(schedule, owners, &shape);
    const int64_t constants = (int64_t)shape.words * shape.lanes * shape.terms;
    if (constants > MOST_CONSTANTS)
        return FASST_FAIL(error, "the matrix datapath's ROM would have more than %d constants",
                          MOST_CONSTANTS);
    fasst_matrix_datapath *own = schedule->own =
        calloc(1, sizeof shape + (size_t)constants * sizeof(int16_t));
    if (!own)
        return FASST_FAIL_MEMORY(error);
    *own = shape;
    for (int i = 0; i < kernels->count; i++)
        for (fasst_direction direction = 0; direction < 2; direction++)
            if (owners[i] == i && fasst_has_direction(&schedule->settings, direction))
                fill_table(schedule, kernels->entries[i].integers, i, direction, own);
    return FASST_OK;
}

static uint32_t constant_at(const void *contents, int part, int word, int field) {
    const fasst_matrix_datapath *own = contents;
    (void)part;
    return (uint32_t)own->constants[word * own->lanes * own->terms + field] &
           ((1U << own->constant_bits) - 1);
}

fasst_rom fasst_matrix_rom(const fasst_schedule *schedule) {
    const fasst_matrix_datapath *own = fasst_matrix_datapath_of(schedule);
    return (fasst_rom){.parts = 1,
                       .words = own->words,
                       .fields = own->lanes * own->terms,
                       .field_bits = own->constant_bits,
                       .field = constant_at,
                       .contents = own,
                       .has_enable = true};
}

int fasst_matrix_ram_line(const fasst_matrix_datapath *own) {
    int line = own->terms;
    while (line % own->in_lanes && line < own->inputs)
        line += own->terms;
    return smaller(line, own->inputs);
}
