#include "design.h"

#include "chain.h"
#include "model/timing/program.h"
#include "roms.h"
#include "rtl_hooks/rotator_files.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"

#include <stdlib.h>

extern const fasst_embedded fasst_cascade_sources[];

typedef struct design_files {
    fasst_folder *folder;
    FILE *list;
} design_files;

static fasst_status add_file(const design_files *files, const char *name, FILE **stream, fasst_error *error) {
    char path[64];
    snprintf(path, sizeof path, "rtl/%s", name);
    fprintf(files->list, "%s\n", path);
    return fasst_folder_add(files->folder, path, stream, error);
}

static fasst_status copy_sources(const design_files *files, const char *prefix, fasst_error *error) {
    for (const fasst_embedded *source = fasst_cascade_sources; source->name; source++) {
        if (strncmp(source->name, prefix, strlen(prefix)) != 0)
            continue;
        FILE *stream = NULL;
        FASST_TRY(add_file(files, source->name + strlen(prefix), &stream, error));
        fwrite(source->text, 1, source->size, stream);
    }
    return FASST_OK;
}

static void write_package(FILE *stream, const fasst_schedule *schedule) {
    const struct {
        const char *name;
        int value;
        const char *help;
    } constants[] = {
        {"STATIONS", schedule->shape.stations, "blocks in the core at once"},
        {"GROUPS", schedule->shape.groups, "groups of stations, each with its own rotators and program"},
        {"LANES", schedule->shape.lanes, "rotators of a group"},
        {"TURNS", schedule->shape.turns, "stations of a group"},
        {"LONGEST_FRAME", schedule->longest_frame, "most cycles that a block needs in a station"},
        {"INDEX_BITS", fasst_index_bits(schedule->size), "width of a register's index"},
        {"BEAT_INDEX_BITS", fasst_index_bits(schedule->beats), "width of a beat's index"},
        {"TURN_BITS", fasst_index_bits(schedule->shape.turns), "width of a station's index in its group"},
        {"PHASE_BITS", fasst_phase_bits(schedule), "width of a cycle's index in its frame"},
        {"PROGRAM_ADDRESS_BITS", fasst_index_bits(schedule->program_words), "of each group's program ROM"},
        {"ORDER_ADDRESS_BITS", fasst_index_bits(schedule->kernel_count * schedule->beats),
         "of the order ROM"},
    };
    fprintf(stream,
            "// Written by fasst. The shape of the datapath, which its ROMs were scheduled for.\n"
            "package fasst_datapath_pkg;\n"
            "  /* verilator lint_off UNUSEDPARAM */\n"
            "  localparam bit FOLDED = 1'b%d;\n",
            !fasst_is_unrolled(schedule));
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++)
        fprintf(stream, "  localparam int %s = %d;  // %s\n", constants[i].name, constants[i].value,
                constants[i].help);
    fputs("  /* verilator lint_on UNUSEDPARAM */\nendpackage\n", stream);
}

static fasst_status write_folded_core(const design_files *files, const fasst_schedule *schedule,
                                      fasst_error *error) {
    FILE *stream = NULL;
    FASST_TRY(add_file(files, "fasst_order_rom.sv", &stream, error));
    fasst_write_order_rom(stream, schedule);
    FASST_TRY(add_file(files, "fasst_directory_rom.sv", &stream, error));
    fasst_write_directory_rom(stream, schedule);
    FASST_TRY(add_file(files, "fasst_program_rom.sv", &stream, error));
    FASST_TRY(fasst_write_program_rom(stream, schedule, error));
    return copy_sources(files, "rtl/folded/", error);
}

static fasst_status write_unrolled_core(const design_files *files, const fasst_schedule *schedule,
                                        fasst_error *error) {
    FILE *stream = NULL;
    FASST_TRY(add_file(files, "fasst_forward_chain.sv", &stream, error));
    fasst_write_chain(stream, schedule, FASST_FORWARD);
    FASST_TRY(add_file(files, "fasst_inverse_chain.sv", &stream, error));
    fasst_write_chain(stream, schedule, FASST_INVERSE);
    return copy_sources(files, "rtl/unrolled/", error);
}

static fasst_status write_files(const design_files *files, const fasst_kernel_set *kernels,
                                const fasst_schedule *schedule, fasst_error *error) {
    FASST_TRY(fasst_write_rotator_files(files->folder, kernels, &schedule->settings, files->list, error));
    FILE *stream = NULL;
    FASST_TRY(add_file(files, "fasst_datapath_pkg.sv", &stream, error));
    write_package(stream, schedule);
    FASST_TRY(
        (fasst_is_unrolled(schedule) ? write_unrolled_core : write_folded_core)(files, schedule, error));
    return copy_sources(files, "rtl/cascade/", error);
}

fasst_status fasst_write_design(fasst_folder *folder, const fasst_kernel_set *kernels,
                                const fasst_config *settings, FILE *file_list, fasst_error *error) {
    fasst_schedule *schedule = NULL;
    FASST_TRY(fasst_schedule_create(kernels, settings, &schedule, error));
    const fasst_status status = write_files(&(design_files){folder, file_list}, kernels, schedule, error);
    fasst_schedule_free(schedule);
    return status;
}
