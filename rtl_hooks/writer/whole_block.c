/* The RTL that takes a standard's whole blocks: its selection rule and scans around the matrix datapath. */
#include "design.h"

#include "matrix.h"
#include "model/core/engine.h"
#include "model/standards/standard.h"
#include "support/base/fail.h"

/* From the last place down, as {y, x} in two octal digits. */
static void write_scan(FILE *stream, const char *name, const fasst_position *places, int count) {
    fprintf(stream, "        %s_scan = %d'o", name, 6 * FASST_CORNER_SIZE);
    for (int i = count - 1; i >= 0; i--)
        fprintf(stream, "%d%d%s", places[i].y, places[i].x, i ? "_" : ";\n");
}

static void write_key(FILE *stream, const fasst_kernel_set *kernels, int index) {
    const fasst_entry *entry = &kernels->entries[index];
    const fasst_standard_key key = {fasst_entry_shape(kernels, index), entry->set, entry->index};
    fasst_position primary[FASST_MAX_SIZE], secondary[FASST_MAX_SIZE];
    fasst_standard_of(kernels)->scans(key, primary, secondary);
    for (int i = 0; entry->has_own_scan && i < key.shape.primary; i++)
        primary[i] = (fasst_position){(uint8_t)(entry->scan[i] % FASST_CORNER_SIDE),
                                      (uint8_t)(entry->scan[i] / FASST_CORNER_SIDE)};
    fprintf(stream, "      {6'd%d, 6'd%d, 4'd%d, 4'd%d}: begin\n        kernel = %d'd%d;\n",
            key.shape.primary, key.shape.secondary, key.set, key.index, fasst_index_bits(kernels->count),
            index);
    write_scan(stream, "primary", primary, key.shape.primary);
    write_scan(stream, "secondary", secondary, key.shape.secondary);
    fputs("      end\n", stream);
}

static void write_key_table(FILE *stream, const fasst_kernel_set *kernels) {
    fprintf(stream,
            "// Written by fasst. The kernel under each key, and where its coefficients are in a block that "
            "is not\n"
            "// transposed: {y, x} for each, the first in the low bits.\n"
            "module fasst_key_table (\n"
            "    input  logic [5:0] primary_count,\n"
            "    input  logic [5:0] secondary_count,\n"
            "    input  logic [3:0] set,\n"
            "    input  logic [3:0] index,\n"
            "    output logic known,\n"
            "    output logic [%d:0] kernel,\n"
            "    output logic [%d:0] primary_scan,\n"
            "    output logic [%d:0] secondary_scan\n"
            ");\n"
            "  always @* begin\n"
            "    known = 1'b1;\n"
            "    case ({primary_count, secondary_count, set, index})\n",
            fasst_index_bits(kernels->count) - 1, 6 * FASST_CORNER_SIZE - 1, 6 * FASST_CORNER_SIZE - 1);
    for (int i = 0; i < kernels->count; i++)
        write_key(stream, kernels, i);
    fputs(
        "      default: {known, kernel, primary_scan, secondary_scan} = '0;\n    endcase\n  end\nendmodule\n",
        stream);
}

static fasst_status write_files(const fasst_design_files *files, fasst_error *error) {
    const fasst_standard *standard = fasst_standard_of(files->kernels);
    const fasst_design_constant constants[] = {
        {"DESCRIPTOR_BITS", fasst_descriptor_bits(standard->fields), "width of in_kernel"}, {0}};
    FILE *stream = NULL;
    FASST_TRY(fasst_design_add_matrix(files, error));
    FASST_TRY(fasst_design_add_named_package(files, "fasst_block_pkg", constants, error));
    FASST_TRY(fasst_design_add(files, "fasst_key_table.sv", &stream, error));
    write_key_table(stream, files->kernels);
    FASST_TRY(fasst_design_copy(files, standard->rule.name, error));
    return fasst_design_copy(files, "matrix_block", error);
}

fasst_status fasst_write_whole_block_design(fasst_folder *folder, const fasst_kernel_set *kernels,
                                            const fasst_config *settings, FILE *file_list,
                                            fasst_error *error) {
    if (!fasst_standard_of(kernels) || fasst_kernel_set_engine(kernels) != &fasst_matrix_engine)
        return FASST_FAIL(
            error, "fasst has a whole-block design only for integer matrices under VVC's or AV2's rule");
    if (settings->storage == FASST_EXTERNAL_RAM)
        return FASST_FAIL(error, "the whole-block design has no memory port: choose another storage");
    fasst_schedule *schedule = NULL;
    FASST_TRY(fasst_schedule_create(kernels, settings, &schedule, error));
    const fasst_status status =
        write_files(&(fasst_design_files){folder, file_list, kernels, schedule, "rtl"}, error);
    fasst_schedule_free(schedule);
    return status;
}
