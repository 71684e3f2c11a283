#include "bench_files.h"

#include "model/files/documents.h"
#include "rtl_hooks/export/formats.h"
#include "rtl_hooks/settings_package.h"
#include "rtl_hooks/writer/design.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"
#include "support/files/path.h"
#include "vectors/fingerprint.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>

extern const fasst_embedded fasst_bench_sources[];

/* In the order to compile them. */
static const char *const bench_names[] = {"bench/fasst_bench_pkg.sv",
                                          "bench/fasst_stream_checker.sv",
                                          "bench/fasst_source.sv",
                                          "bench/fasst_back_pressure.sv",
                                          "bench/fasst_sink.sv",
                                          "bench/fasst_bench.sv",
                                          NULL};
static const char *const dpi_names[] = {"dpi/fasst_dpi_pkg.sv", "dpi/fasst_scoreboard.sv",
                                        "dpi/fasst_dpi_bench.sv", NULL};
static const char *const vhdl_bench_names[] = {"vhdl/fasst_vectors_pkg.vhd", "vhdl/fasst_stream_checker.vhd",
                                               "vhdl/fasst_bench.vhd", NULL};
static const char *const vhdl_design_names[] = {"vhdl/fasst_pkg.vhd", "vhdl/fasst_cascade.vhd", NULL};

typedef fasst_status part_writer(fasst_folder *, const fasst_rtl_request *, FILE *list, fasst_error *);

static fasst_status copy_sources(fasst_folder *folder, const char *const *names, FILE *list,
                                 fasst_error *error) {
    for (; *names; names++) {
        const fasst_embedded *source = fasst_embedded_find(fasst_bench_sources, *names);
        fprintf(list, "%s\n", *names);
        FASST_TRY(fasst_folder_write(folder, *names, source->text, source->size, error));
    }
    return FASST_OK;
}

/* Generous for a design that takes many cycles over each rotation, and still quick to reach. */
static int timeout_cycles(const fasst_kernel_set *kernels, const fasst_config *settings) {
    int longest = 0;
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].kernel && kernels->entries[i].kernel->rotation_count > longest)
            longest = kernels->entries[i].kernel->rotation_count;
    return 1000 + 64 * (kernels->size + settings->stages) + 128 * longest;
}

static bool is_of_ports(const fasst_parameter *item) {
    static const char *const names[] = {"DATA_BITS", "SAMPLES_PER_BEAT", "SIZE", "KERNELS", "KERNEL_BITS",
                                        "BEATS",     "BEAT_BITS"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(item->name, names[i]) == 0)
            return true;
    return false;
}

/* The bench has a package of its own, so that it shares no file with the design under test. */
static fasst_status write_ports_package(fasst_folder *folder, const fasst_rtl_request *request, FILE *list,
                                        fasst_error *error) {
    const bool is_vhdl = request->is_vhdl;
    const char *name = is_vhdl ? "vhdl/fasst_ports_pkg.vhd" : "bench/fasst_ports_pkg.sv";
    const char *mark = is_vhdl ? "  --" : "  //";
    FILE *stream = NULL;
    FASST_TRY(fasst_folder_add(folder, name, &stream, error));
    fprintf(list, "%s\n", name);
    fprintf(stream, "%s Written by fasst. All that the bench knows of the design.\n", mark + 2);
    fprintf(stream,
            is_vhdl ? "package fasst_ports_pkg is\n  constant FINGERPRINT : string := \"%016" PRIx64 "\";"
                    : "package fasst_ports_pkg;\n  /* verilator lint_off UNUSEDPARAM */\n"
                      "  localparam bit [63:0] FINGERPRINT = 64'h%016" PRIx64 ";",
            fasst_fingerprint(request->kernels, &request->settings));
    fprintf(stream, "%s of the kernels and the arithmetic\n", mark);
    fasst_parameters parameters;
    fasst_list_parameters(request->kernels, &request->settings, &parameters);
    const fasst_parameter *timeout = &parameters.items[parameters.count];
    parameters.items[parameters.count] =
        (fasst_parameter){"TIMEOUT", timeout_cycles(request->kernels, &request->settings),
                          .help = "cycles without a beat, in a hang"};
    for (const fasst_parameter *item = parameters.items; item <= timeout; item++) {
        if (item != timeout && !is_of_ports(item))
            continue;
        fprintf(stream, is_vhdl ? "  constant %s : natural := %d;" : "  localparam int %s = %d;", item->name,
                item->value);
        fasst_end_parameter_line(stream, mark, item);
    }
    fputs(is_vhdl ? "end package;\n" : "  /* verilator lint_on UNUSEDPARAM */\nendpackage\n", stream);
    return FASST_OK;
}

static fasst_status write_bench(fasst_folder *folder, const fasst_rtl_request *request, FILE *list,
                                fasst_error *error) {
    FASST_TRY(write_ports_package(folder, request, list, error));
    return copy_sources(folder, request->is_vhdl ? vhdl_bench_names : bench_names, list, error);
}

static fasst_status write_design(fasst_folder *folder, const fasst_rtl_request *request, FILE *list,
                                 fasst_error *error) {
    if (!request->is_vhdl)
        return fasst_write_design(folder, request->kernels, &request->settings, list, error);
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
    return copy_sources(folder, vhdl_design_names, list, error);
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

static fasst_status copy_to_top(fasst_folder *folder, const char *name, fasst_error *error) {
    const fasst_embedded *source = fasst_embedded_find(fasst_bench_sources, name);
    return fasst_folder_write(folder, fasst_path_name(name), source->text, source->size, error);
}

static fasst_status write_script(fasst_folder *folder, fasst_error *error) {
    FILE *stream = NULL;
    FASST_TRY(fasst_folder_add(folder, "simulate.sh", &stream, error));
    fputs(fasst_embedded_find(fasst_bench_sources, "bench/simulate.sh")->text, stream);
    /* Whoever may read it may run it. Where a file system has no modes, `bash simulate.sh` still works. */
    struct stat facts;
    if (fstat(fileno(stream), &facts) == 0)
        (void)fchmod(fileno(stream), facts.st_mode | (facts.st_mode & 0444) >> 2);
    FASST_TRY(copy_to_top(folder, "bench/verilator.mk", error));
    return copy_to_top(folder, "bench/README.md", error);
}

fasst_status fasst_write_rtl(fasst_folder *folder, const fasst_rtl_request *request, fasst_error *error) {
    if (request->has_dpi && request->is_vhdl)
        return FASST_FAIL(error, "DPI is for SystemVerilog, and does not go with VHDL");
    FASST_TRY(fasst_folder_claim(folder, "", "*.@(f|mk|sh)|@(rtl|bench|dpi|vhdl|formal|vectors)/?*", error));
    FILE *all = NULL, *dpi_list = NULL;
    FASST_TRY(fasst_folder_add(folder, "files.f", &all, error));
    if (!request->is_bench_only)
        FASST_TRY(write_part(folder, request, write_design, "design.f", all, error));
    FASST_TRY(write_part(folder, request, write_bench, request->is_vhdl ? "vhdl.f" : "bench.f", all, error));
    if (request->has_dpi) {
        FASST_TRY(fasst_folder_add(folder, "dpi.f", &dpi_list, error));
        FASST_TRY(copy_sources(folder, dpi_names, dpi_list, error));
    }
    FASST_TRY(write_script(folder, error));
    FASST_TRY(
        fasst_folder_write_json(folder, "bank.json", fasst_kernel_set_to_json(request->kernels), error));
    return fasst_folder_write_json(folder, "settings.json", fasst_config_document(&request->settings), error);
}
