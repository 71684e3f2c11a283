#include "tables.h"

#include "model/core/plan.h"
#include "model/standards/standard.h"
#include "model/timing/schedule.h"
#include "support/base/bits.h"
#include "support/base/fail.h"
#include "vectors/fingerprint.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* NULL when memory has run out. */
static fasst_table *add_table(fasst_tables *tables, fasst_table table) {
    table.depth = table.depth > 0 ? table.depth : 1;
    table.rows = calloc((size_t)table.depth, sizeof *table.rows);
    tables->items[tables->count] = table;
    return table.rows ? &tables->items[tables->count++] : NULL;
}

static void set_row(fasst_table *table, int row, int32_t first, int32_t second, int32_t third) {
    memcpy(table->rows[row], (int32_t[FASST_MAX_FIELDS]){first, second, third}, sizeof *table->rows);
}

static bool add_kernels(fasst_tables *tables) {
    const fasst_kernel_set *kernels = tables->kernels;
    int total = 0, longest = 0;
    for (int k = 0; k < kernels->count; k++) {
        const int count = kernels->entries[k].kernel->rotation_count;
        total += count;
        longest = count > longest ? count : longest;
    }
    const int index_bits = fasst_index_bits(kernels->size), angle_bits = tables->settings.angle_bits;
    fasst_table *directory = add_table(
        tables, (fasst_table){"directory", "for each kernel, its rows of the rotations", kernels->count,
                              .fields = {{"first", fasst_index_bits(total), false},
                                         {"count", fasst_index_bits(longest + 1), false}}});
    fasst_table *rotations = add_table(
        tables,
        (fasst_table){
            "rotations", "every kernel's rotations, in the order that forward runs them", total,
            .fields = {{"m", index_bits, false}, {"n", index_bits, false}, {"angle", angle_bits, false}}});
    fasst_table *order = add_table(
        tables, (fasst_table){"order", "at kernel * size + i, the register of forward output i",
                              kernels->count * kernels->size, .fields = {{"index", index_bits, false}}});
    if (!directory || !rotations || !order)
        return false;
    for (int k = 0, row = 0; k < kernels->count; k++) {
        const fasst_kernel *kernel = kernels->entries[k].kernel;
        set_row(directory, k, kernel->rotation_count > 0 ? row : 0, kernel->rotation_count, 0);
        for (int i = 0; i < kernel->rotation_count; i++)
            set_row(rotations, row++, kernel->rotations[i].m, kernel->rotations[i].n,
                    fasst_angle_code(kernel->rotations[i].theta, angle_bits));
        for (int i = 0; i < kernel->size; i++)
            set_row(order, k * kernels->size + i, kernel->order[i], 0, 0);
    }
    return true;
}

static bool add_places(fasst_tables *tables) {
    const fasst_kernel_set *kernels = tables->kernels;
    bool has_place = false;
    for (int k = 0; k < kernels->count; k++)
        has_place |= kernels->entries[k].block_size > 0;
    if (!has_place)
        return true;
    fasst_table *places = add_table(
        tables,
        (fasst_table){"places", "for each kernel, the blocks that it serves", kernels->count,
                      .fields = {{"block_size", 6, false}, {"mode", 4, false}, {"primary", 1, false}}});
    fasst_table *scan = add_table(
        tables,
        (fasst_table){"scan", "at kernel * size + i, the primary coefficient that is forward input i",
                      kernels->count * kernels->size, .fields = {{"column", 5, false}, {"row", 5, false}}});
    if (!places || !scan)
        return false;
    for (int k = 0; k < kernels->count; k++) {
        const fasst_entry *entry = &kernels->entries[k];
        set_row(places, k, entry->block_size, entry->mode, entry->primary);
        for (int i = 0; entry->block_size > 0 && i < kernels->size; i++)
            set_row(scan, k * kernels->size + i, entry->scan[i] % entry->block_size,
                    entry->scan[i] / entry->block_size, 0);
    }
    return true;
}

/* The first rows of a larger kernel are stored once. */
static bool add_weights(fasst_tables *tables) {
    const fasst_kernel_set *kernels = tables->kernels;
    int total = 0, bits = 2, firsts[FASST_MAX_ENTRIES];
    for (int k = 0; k < kernels->count; k++) {
        const fasst_integer_matrix *matrix = kernels->entries[k].integers;
        firsts[k] = total;
        total += fasst_table_owner(kernels, k) == k ? matrix->rows * matrix->columns : 0;
        for (int i = 0; i < matrix->rows * matrix->columns; i++)
            while (!fasst_fits(matrix->at[i], bits))
                bits++;
    }
    fasst_table *directory = add_table(
        tables, (fasst_table){"directory", "for each kernel, its first row of the weights", kernels->count,
                              .fields = {{"first", fasst_index_bits(total), false}}});
    fasst_table *weights = add_table(
        tables,
        (fasst_table){"weights", "at first + r * size + n, the weight between secondary r and primary n",
                      total, .fields = {{"weight", bits, true}}});
    for (int k = 0; directory && weights && k < kernels->count; k++) {
        const fasst_integer_matrix *matrix = kernels->entries[k].integers;
        const int first = firsts[fasst_table_owner(kernels, k)];
        set_row(directory, k, first, 0, 0);
        for (int i = 0; i < matrix->rows * matrix->columns; i++)
            set_row(weights, first + i, matrix->at[i], 0, 0);
    }
    return directory && weights;
}

static bool add_arithmetic(fasst_tables *tables) {
    const fasst_matrix_arithmetic *arithmetic = &tables->kernels->arithmetic;
    fasst_table *table = add_table(
        tables, (fasst_table){
                    "arithmetic", "forward and inverse: what becomes of a sum, which is rounded by ROUNDING",
                    2, .fields = {{"shift", 5, false}, {"output_bits", 6, false}, {"clamps", 1, false}}});
    for (int i = 0; table && i < 2; i++)
        set_row(table, i, arithmetic->shift,
                fasst_matrix_output_bits(arithmetic, tables->settings.data_bits, (fasst_direction)i),
                arithmetic->clamp[i] != FASST_NO_CLAMP);
    tables->settings.rounding = arithmetic->rounding;
    tables->settings.overflow = FASST_SATURATE;
    return table != NULL;
}

static bool add_shapes(fasst_tables *tables) {
    const fasst_kernel_set *kernels = tables->kernels;
    if (fasst_kernel_set_is_version_1(kernels))
        return true;
    const int bits = fasst_index_bits(kernels->size + 1);
    fasst_table *shapes = add_table(
        tables, (fasst_table){"shapes", "for each kernel, N and R, and any set and index", kernels->count,
                              .fields = {{"size", bits, false},
                                         {"keep", bits, false},
                                         {"set", 8, false},
                                         {"index", 9, false}}});
    for (int k = 0; shapes && k < kernels->count; k++) {
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, k);
        set_row(shapes, k, shape.primary, shape.secondary, kernels->entries[k].set);
        shapes->rows[k][3] = kernels->entries[k].index;
    }
    return shapes != NULL;
}

static bool add_standard_scans(fasst_tables *tables) {
    const fasst_kernel_set *kernels = tables->kernels;
    if (!fasst_standard_of(kernels))
        return true;
    fasst_table *scan = add_table(
        tables,
        (fasst_table){"scan", "at kernel * SIZE + i, primary coefficient i of a block that is not transposed",
                      kernels->count * kernels->size, .fields = {{"column", 3, false}, {"row", 3, false}}});
    fasst_table *coded =
        add_table(tables, (fasst_table){"coded", "at i, secondary coefficient i of any block", kernels->size,
                                        .fields = {{"column", 3, false}, {"row", 3, false}}});
    for (int k = 0; scan && coded && k < kernels->count; k++) {
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, k);
        fasst_position primary[FASST_CORNER_SIZE], secondary[FASST_CORNER_SIZE];
        fasst_standard_entry_scans(kernels, k, primary, secondary);
        for (int i = 0; i < shape.primary; i++)
            set_row(scan, k * kernels->size + i, primary[i].x, primary[i].y, 0);
        for (int i = 0; i < shape.secondary; i++)
            set_row(coded, i, secondary[i].x, secondary[i].y, 0);
    }
    return scan && coded;
}

static bool add_angles(fasst_tables *tables) {
    const fasst_config *settings = &tables->settings;
    const fasst_rotator *rotator = fasst_rotator_of(settings);
    fasst_table *angles =
        add_table(tables, (fasst_table){"angles", "for each angle code, the constants of rotate()",
                                        .depth = 1 << settings->angle_bits});
    for (int code = 0; angles && code < angles->depth; code++) {
        const fasst_constants by = fasst_constants_for(settings, code, FASST_INVERSE);
        fasst_rom_field fields[FASST_MAX_ROM_FIELDS + 1];
        const int count = rotator->rom_fields(settings, &by, fields);
        fields[count] = (fasst_rom_field){"turns", 2, false, by.turns};
        for (int i = 0; i < count + rotator->turns_the_pair; i++) {
            angles->fields[i] = (fasst_field){fields[i].name, fields[i].bits, fields[i].is_signed};
            angles->rows[code][i] = fields[i].value;
        }
    }
    return angles != NULL;
}

static bool add_arctangents(fasst_tables *tables) {
    if (!fasst_rotator_of(&tables->settings)->iterates)
        return true;
    fasst_table *table = add_table(
        tables, (fasst_table){"arctangents", "at i - 1, the angle of CORDIC step i, in 2^-32 of a turn",
                              tables->settings.cordic_iterations, .fields = {{"angle", 29, false}}});
    for (int i = 0; table && i < table->depth; i++)
        set_row(table, i, fasst_cordic_arctangent(i + 1), 0, 0);
    return table != NULL;
}

/* A prefix must be a name in C, SystemVerilog and VHDL, which has no doubled or final underscore. */
static fasst_status set_prefix(fasst_tables *tables, const char *prefix, fasst_error *error) {
    const size_t length = strspn(prefix, "abcdefghijklmnopqrstuvwxyz0123456789_");
    if (prefix[length] || !islower((unsigned char)prefix[0]) || prefix[length - 1] == '_' ||
        strstr(prefix, "__") || length >= sizeof tables->upper_prefix)
        return FASST_FAIL(error,
                          "\"%.80s\" cannot start a name: use up to %zu lower-case letters, digits and inner "
                          "underscores, with a letter first",
                          prefix, sizeof tables->upper_prefix - 1);
    tables->prefix = prefix;
    for (size_t i = 0; i < length; i++)
        tables->upper_prefix[i] = (char)toupper((unsigned char)prefix[i]);
    return FASST_OK;
}

fasst_status fasst_tables_init(fasst_tables *tables, const fasst_kernel_set *kernels,
                               const fasst_config *settings, const char *prefix, fasst_error *error) {
    *tables = (fasst_tables){.kernels = kernels, .settings = *settings};
    FASST_TRY(set_prefix(tables, prefix, error));
    /* What the model cannot run is not exported. */
    fasst_plan_set plans;
    FASST_TRY(fasst_plan_set_init(&plans, kernels, settings, error));
    fasst_plan_set_release(&plans);
    tables->fingerprint = fasst_fingerprint(kernels, settings);
    const fasst_engine *engine = fasst_kernel_set_engine(kernels);
    if (!engine)
        return FASST_FAIL(error,
                          "the set mixes cascades and matrices, whose ROMs differ: export each kind alone");
    const bool is_matrix = engine == &fasst_matrix_engine;
    return (is_matrix ? add_weights(tables) : add_kernels(tables)) && add_shapes(tables) &&
                   add_places(tables) && add_standard_scans(tables) &&
                   (is_matrix ? add_arithmetic(tables) : add_angles(tables) && add_arctangents(tables))
               ? FASST_OK
               : FASST_FAIL_MEMORY(error);
}

void fasst_tables_release(fasst_tables *tables) {
    while (tables->count > 0)
        free(tables->items[--tables->count].rows);
}

int fasst_table_bits(const fasst_table *table) {
    int bits = 0;
    for (const fasst_field *field = table->fields; field->name; field++)
        bits += field->bits;
    return bits;
}

uint64_t fasst_table_word(const fasst_table *table, int row) {
    uint64_t word = 0;
    for (int i = 0, shift = 0; table->fields[i].name; shift += table->fields[i++].bits)
        word |= ((uint64_t)table->rows[row][i] & (((uint64_t)1 << table->fields[i].bits) - 1)) << shift;
    return word;
}
