#include "buffers.h"

#include "model/timing/in_place.h"
#include "support/base/fail.h"

fasst_status fasst_design_add_memory_ports(const fasst_design_files *files, const fasst_memory_ports *ports,
                                           fasst_error *error) {
    const fasst_schedule *schedule = files->schedule;
    bool keeps_all = true;
    for (const fasst_kernel_schedule *kernel = schedule->kernels;
         kernel < schedule->kernels + schedule->kernel_count; kernel++)
        keeps_all &= kernel->inputs[FASST_INVERSE] == kernel->inputs[FASST_FORWARD];
    const fasst_design_constant constants[] = {
        {"FORWARD", fasst_has_direction(&schedule->settings, FASST_FORWARD), "1 if that direction is built"},
        {"INVERSE", fasst_has_direction(&schedule->settings, FASST_INVERSE), "1 if that direction is built"},
        {"PORTS", ports->count, "the engine's memory ports"},
        {"PAGES", ports->count + 1, "buffers, of a block each"},
        {"PAGE_BITS", fasst_index_bits(ports->count + 1), "width of the upper part of an address"},
        {"INDEX_BITS", fasst_index_bits(schedule->size), "width of the lower part"},
        {"LANES", fasst_row_lanes(schedule), "coefficients in a row of a buffer"},
        {"WORD_BITS", ports->word_bits, "width of a coefficient in a buffer"},
        {"FRAC_BITS", ports->frac_bits, "of those, below an input's lowest"},
        {"OUT_BITS", ports->out_bits, "width of a coefficient of out_data"},
        {"KEEPS_ALL", keeps_all, "1 if every kernel has as many outputs as inputs"},
        {0}};
    FASST_TRY(fasst_design_add_named_package(files, "fasst_buffers_pkg", constants, error));
    return fasst_design_copy(files, "memory_port", error);
}

static void write_shape_table(FILE *stream, const fasst_schedule *schedule) {
    const int bits = fasst_index_bits(schedule->size), kernel_bits = fasst_index_bits(schedule->kernel_count);
    const int *usual = schedule->kernels[0].inputs;
    fprintf(stream,
            "// Written by fasst. The last index on each side of a kernel.\n"
            "module fasst_shape_table (\n"
            "    input  logic [%d:0] kernel,\n"
            "    output logic [%d:0] last_primary,\n"
            "    output logic [%d:0] last_secondary\n"
            ");\n"
            "  logic unused_kernel;\n"
            "  assign unused_kernel = ^kernel;\n"
            "  assign {last_primary, last_secondary} =\n",
            kernel_bits - 1, bits - 1, bits - 1);
    for (int i = 1; i < schedule->kernel_count; i++) {
        const int *counts = schedule->kernels[i].inputs;
        if (counts[FASST_FORWARD] != usual[FASST_FORWARD] || counts[FASST_INVERSE] != usual[FASST_INVERSE])
            fprintf(stream, "      kernel == %d'd%d ? {%d'd%d, %d'd%d} :\n", kernel_bits, i, bits,
                    counts[FASST_FORWARD] - 1, bits, counts[FASST_INVERSE] - 1);
    }
    fprintf(stream, "      {%d'd%d, %d'd%d};\nendmodule\n", bits, usual[FASST_FORWARD] - 1, bits,
            usual[FASST_INVERSE] - 1);
}

fasst_status fasst_design_add_buffers(const fasst_design_files *files, fasst_error *error) {
    fasst_design_files around = *files;
    if (files->schedule->settings.storage == FASST_EXTERNAL_RAM)
        around.place = "adaptor";
    FILE *stream = NULL;
    FASST_TRY(fasst_design_add(&around, "fasst_shape_table.sv", &stream, error));
    write_shape_table(stream, files->schedule);
    FASST_TRY(fasst_design_copy(&around, "storage", error));
    return fasst_design_copy(&around, "buffers", error);
}
