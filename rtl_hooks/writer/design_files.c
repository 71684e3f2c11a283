#include "design_files.h"

#include "model/timing/folded_program.h"
#include "rom_module.h"
#include "rtl_hooks/rotator_files.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"

extern const fasst_embedded fasst_cascade_sources[];

fasst_status fasst_design_add(const fasst_design_files *files, const char *name, FILE **stream,
                              fasst_error *error) {
    char path[96];
    snprintf(path, sizeof path, "%s/%s", files->place, name);
    fprintf(files->list, "%s\n", path);
    return fasst_folder_add(files->folder, path, stream, error);
}

fasst_status fasst_design_copy(const fasst_design_files *files, const char *folder, fasst_error *error) {
    char prefix[64];
    const size_t length = (size_t)snprintf(prefix, sizeof prefix, "rtl/%s/", folder);
    FILE *stream = NULL;
    for (const fasst_embedded *source = fasst_cascade_sources; source->name; source++)
        if (strncmp(source->name, prefix, length) == 0) {
            FASST_TRY(fasst_design_add(files, source->name + length, &stream, error));
            fwrite(source->text, 1, source->size, stream);
        }
    return stream ? FASST_OK : FASST_FAIL(error, "this build has no files in rtl_hooks/%s", prefix);
}

fasst_status fasst_design_add_rom(const fasst_design_files *files, const char *module, const char *about,
                                  const fasst_rom *rom, fasst_error *error) {
    char name[64];
    FILE *stream = NULL;
    snprintf(name, sizeof name, "%s.sv", module);
    FASST_TRY(fasst_design_add(files, name, &stream, error));
    fasst_write_rom_module(stream, module, about, rom);
    return FASST_OK;
}

fasst_status fasst_design_add_named_package(const fasst_design_files *files, const char *name,
                                            const fasst_design_constant *constants, fasst_error *error) {
    char file[64];
    FILE *stream = NULL;
    snprintf(file, sizeof file, "%s.sv", name);
    FASST_TRY(fasst_design_add(files, file, &stream, error));
    fprintf(stream,
            "// Written by fasst. The shape of the datapath, which its ROMs were scheduled for.\n"
            "package %s;\n  /* verilator lint_off UNUSEDPARAM */\n",
            name);
    for (; constants->name; constants++)
        fprintf(stream, "  localparam int %s = %d;  // %s\n", constants->name, constants->value,
                constants->help);
    fputs("  /* verilator lint_on UNUSEDPARAM */\nendpackage\n", stream);
    return FASST_OK;
}

fasst_status fasst_design_add_package(const fasst_design_files *files, const fasst_design_constant *constants,
                                      fasst_error *error) {
    return fasst_design_add_named_package(files, "fasst_datapath_pkg", constants, error);
}

fasst_status fasst_design_add_shape_table(const fasst_design_files *files, fasst_error *error) {
    const fasst_schedule *schedule = files->schedule;
    FILE *stream = NULL;
    FASST_TRY(fasst_design_add(files, "fasst_shape_table.sv", &stream, error));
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
    return FASST_OK;
}

fasst_status fasst_design_add_block_ports(const fasst_design_files *files, fasst_error *error) {
    const fasst_schedule *schedule = files->schedule;
    const bool forward = fasst_has_direction(&schedule->settings, FASST_FORWARD);
    const bool inverse = fasst_has_direction(&schedule->settings, FASST_INVERSE);
    const fasst_design_constant constants[] = {
        {"FORWARD", forward, "1 if that direction is built"},
        {"INVERSE", inverse, "1 if that direction is built"},
        {"ORDER_IN", inverse && !fasst_is_unrolled(schedule), "1 if the input port has an order ROM"},
        {"ORDER_OUT", forward && !fasst_is_unrolled(schedule), "1 if the output port has one"},
        {"KEEPS_ALL", fasst_keeps_all(schedule), "1 if every kernel has as many outputs as inputs"},
        {"BLOCK_STAGES", schedule->shape.block_stages, "pipeline stages, each with a block"},
        {"GROUPS", schedule->shape.groups,
         "groups of pipeline stages, each with its own rotators and program"},
        {"LANES", schedule->shape.lanes, "rotators of a group"},
        {"TURNS", schedule->shape.turns, "pipeline stages of a group"},
        {"LONGEST_PERIOD", schedule->longest_period, "most cycles that a block needs in a pipeline stage"},
        {"INDEX_BITS", fasst_index_bits(schedule->size), "width of a register's index"},
        {"BEAT_INDEX_BITS", fasst_index_bits(schedule->beats), "width of a beat's index"},
        {"TURN_BITS", fasst_index_bits(schedule->shape.turns),
         "width of a pipeline stage's index in its group"},
        {"PHASE_BITS", fasst_phase_bits(schedule), "width of a cycle's index in its period"},
        {"PROGRAM_ADDRESS_BITS", fasst_index_bits(schedule->program_words), "of each group's program ROM"},
        {"ORDER_ADDRESS_BITS", fasst_index_bits(schedule->kernel_count * schedule->beats),
         "of the order ROM"},
        {0}};
    FASST_TRY(
        fasst_write_rotator_files(files->folder, files->kernels, &schedule->settings, files->list, error));
    FASST_TRY(fasst_design_add_package(files, constants, error));
    FASST_TRY(fasst_design_add_shape_table(files, error));
    return fasst_design_copy(files, "cascade", error);
}
