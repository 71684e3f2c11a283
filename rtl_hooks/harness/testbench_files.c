#include "testbench_files.h"

#include "model/files/documents.h"
#include "model/standards/standard.h"
#include "ports_package.h"
#include "rtl_hooks/export/formats.h"
#include "rtl_hooks/writer/design.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <sys/stat.h>

extern const fasst_embedded fasst_testbench_sources[];

typedef struct source_group {
    const char *from, *to;      /* folders: in the project, and in what is written */
    const char *names, *ending; /* in the order to compile them */
} source_group;

static const source_group testbench = {
    "testbench/", "bench/",
    "fasst_checksum_pkg fasst_bench_pkg fasst_stream_checker fasst_source fasst_back_pressure fasst_sink "
    "fasst_adapter fasst_beat_counter fasst_activity fasst_passes fasst_driver fasst_bench",
    ".sv"};
static const source_group stream_rules = {"testbench/", "bench/", "fasst_stream_rules", ".sv"};
static const source_group vhdl_testbench = {
    "vhdl/", "vhdl/",
    "fasst_checksum_pkg fasst_vectors_pkg fasst_bench_pkg fasst_stream_checker fasst_source fasst_sink "
    "fasst_adapter fasst_activity fasst_passes fasst_bench",
    ".vhd"};
static const source_group vhdl_design = {"vhdl/", "vhdl/", "fasst_pkg fasst_cascade", ".vhd"};
static const source_group dpi = {"dpi/", "dpi/", "fasst_dpi_pkg fasst_scoreboard fasst_dpi_bench", ".sv"};
static const source_group scripts = {"testbench/", "",
                                     "README.md scripts/paths.sh scripts/sources.sh scripts/build.sh "
                                     "scripts/verilator.sh scripts/verilator.mk "
                                     "scripts/icarus.sh scripts/ghdl.sh scripts/verdict.sh",
                                     ""};

typedef fasst_status part_writer(fasst_folder *, const fasst_rtl_request *, FILE *list, fasst_error *);

/* `list` may be NULL. */
static fasst_status copy_sources(fasst_folder *folder, const source_group *group, FILE *list,
                                 fasst_error *error) {
    for (const char *name = group->names; *name; name += strspn(name, " ")) {
        char from[64], to[64];
        const int length = (int)strcspn(name, " ");
        snprintf(from, sizeof from, "%s%.*s%s", group->from, length, name, group->ending);
        snprintf(to, sizeof to, "%s%.*s%s", group->to, length, name, group->ending);
        const fasst_embedded *source = fasst_embedded_find(fasst_testbench_sources, from);
        if (list)
            fprintf(list, "%s\n", to);
        FASST_TRY(fasst_folder_write(folder, to, source->text, source->size, error));
        name += length;
    }
    return FASST_OK;
}

static fasst_status write_testbench(fasst_folder *folder, const fasst_rtl_request *request, FILE *list,
                                    fasst_error *error) {
    const char *name = request->is_vhdl ? "vhdl/fasst_ports_pkg.vhd" : "bench/fasst_ports_pkg.sv";
    FILE *stream = NULL;
    FASST_TRY(fasst_folder_add(folder, name, &stream, error));
    fprintf(list, "%s\n", name);
    const fasst_ports ports = fasst_ports_of(request->kernels, &request->settings, request->whole_blocks);
    fasst_write_ports_package(stream, &ports, &request->settings, request->is_vhdl);
    if (!request->is_vhdl)
        FASST_TRY(copy_sources(folder, &stream_rules, NULL, error));
    return copy_sources(folder, request->is_vhdl ? &vhdl_testbench : &testbench, list, error);
}

static fasst_status write_design(fasst_folder *folder, const fasst_rtl_request *request, FILE *list,
                                 fasst_error *error) {
    if (request->schedule && !request->whole_blocks)
        return fasst_write_schedule(folder, request->kernels, request->schedule, list, error);
    if (!request->is_vhdl)
        return (request->whole_blocks ? fasst_write_whole_block_design : fasst_write_design)(
            folder, request->kernels, &request->settings, list, error);
    if (!fasst_kernel_set_is_version_1(request->kernels))
        return FASST_FAIL(error,
                          "the behavioural VHDL design has only cascades that keep every output; for these "
                          "kernels, test your own VHDL (`fasst rtl --vhdl --bench-only`)");
    const char *name = "vhdl/fasst_rom_pkg.vhd";
    FILE *stream = NULL;
    FASST_TRY(fasst_folder_add(folder, name, &stream, error));
    fprintf(list, "%s\n", name);
    fasst_tables tables;
    const fasst_status status =
        fasst_tables_init(&tables, request->kernels, &request->settings, "fasst_rom", error);
    if (status == FASST_OK)
        fasst_write_vhdl_package(stream, &tables);
    fasst_tables_release(&tables);
    FASST_TRY(status);
    return copy_sources(folder, &vhdl_design, list, error);
}

/* Writes a part, with its own file list; `all` gets the names too. */
static fasst_status write_part(fasst_folder *folder, const fasst_rtl_request *request, part_writer *write,
                               const char *list_name, FILE *all, fasst_error *error) {
    char *names = NULL;
    size_t length = 0;
    FILE *list = open_memstream(&names, &length);
    if (!list)
        return FASST_FAIL_MEMORY(error);
    fasst_status status = write(folder, request, list, error);
    if (fclose(list) != 0 && status == FASST_OK)
        status = FASST_FAIL_MEMORY(error);
    if (status == FASST_OK) {
        fputs(names, all);
        status = fasst_folder_write(folder, list_name, names, length, error);
    }
    free(names);
    return status;
}

fasst_status fasst_write_scripts(fasst_folder *folder, fasst_error *error) {
    FILE *stream = NULL;
    FASST_TRY(fasst_folder_add(folder, "simulate.sh", &stream, error));
    fputs(fasst_embedded_find(fasst_testbench_sources, "testbench/simulate.sh")->text, stream);
    /* Whoever may read it may run it. Where a file system has no modes, `bash simulate.sh` still works. */
    struct stat facts;
    if (fstat(fileno(stream), &facts) == 0)
        (void)fchmod(fileno(stream), facts.st_mode | (facts.st_mode & 0444) >> 2);
    return copy_sources(folder, &scripts, NULL, error);
}

fasst_status fasst_write_rtl(fasst_folder *folder, const fasst_rtl_request *request, fasst_error *error) {
    if (request->has_dpi && request->is_vhdl)
        return FASST_FAIL(error, "DPI is for SystemVerilog, and does not go with VHDL");
    if (request->whole_blocks && !fasst_standard_of(request->kernels))
        return FASST_FAIL(error, "whole blocks need kernels under VVC's or AV2's rule");
    FASST_TRY(fasst_folder_claim(folder, "", "*.@(f|mk|sh)|@(rtl|bench|dpi|vhdl|scripts|formal|vectors)/?*",
                                 error));
    FILE *all = NULL, *dpi_list = NULL;
    FASST_TRY(fasst_folder_add(folder, "files.f", &all, error));
    if (!request->is_testbench_only)
        FASST_TRY(write_part(folder, request, write_design, "design.f", all, error));
    FASST_TRY(
        write_part(folder, request, write_testbench, request->is_vhdl ? "vhdl.f" : "bench.f", all, error));
    if (request->has_dpi) {
        FASST_TRY(fasst_folder_add(folder, "dpi.f", &dpi_list, error));
        FASST_TRY(copy_sources(folder, &dpi, dpi_list, error));
    }
    FASST_TRY(fasst_write_scripts(folder, error));
    FASST_TRY(
        fasst_folder_write_json(folder, "bank.json", fasst_kernel_set_to_json(request->kernels), error));
    return fasst_folder_write_json(folder, "settings.json", fasst_config_document(&request->settings), error);
}
