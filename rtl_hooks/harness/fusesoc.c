#include "fusesoc.h"

#include "support/files/path.h"
#include "support/files/text.h"
#include "vectors/manifest.h"

#include <unistd.h>

static fasst_status write_fileset(FILE *stream, const fasst_folder *folder, const char *name,
                                  const char *list, bool is_vhdl, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/%s", fasst_folder_staging(folder), list));
    fprintf(stream, "  %s:\n    file_type: %s\n    files:\n", name,
            is_vhdl ? "vhdlSource-2008" : "systemVerilogSource");
    fasst_text *text = NULL;
    fasst_line line = {0};
    fasst_status status = fasst_text_open(path, &text, error);
    while (status == FASST_OK && (status = fasst_text_next(text, &line, error)) == FASST_OK && line.text)
        fprintf(stream, "      - %s\n", line.text);
    fasst_text_close(text);
    return status;
}

static void write_vectors(FILE *stream) {
    fputs("  vectors:\n    file_type: user\n    files:\n", stream);
    for (int file = 0; file <= FASST_TRACE_FILE; file++) {
        const char *name = file == FASST_TRACE_FILE ? FASST_MANIFEST_NAME : fasst_set_file_names[file];
        fprintf(stream, "      - vectors/%s: {copyto: vectors/%s}\n", name, name);
    }
}

static const char verilog_simulators[] = "    default_tool: icarus\n"
                                         "    tools:\n"
                                         "      icarus: {iverilog_options: [-g2012]}\n"
                                         "      verilator: {mode: binary, verilator_options: [-Wno-fatal]}\n";
static const char vhdl_simulators[] = "    default_tool: ghdl\n"
                                      "    tools:\n"
                                      "      ghdl: {run_options: [--ieee-asserts=disable-at-0]}\n";

fasst_status fasst_write_fusesoc_core(fasst_folder *folder, const fasst_rtl_request *request,
                                      fasst_error *error) {
    char manifest[FASST_PATH_ROOM];
    FILE *stream = NULL;
    FASST_TRY(
        fasst_path_format(manifest, error, "%s/vectors/" FASST_MANIFEST_NAME, fasst_folder_staging(folder)));
    FASST_TRY(fasst_folder_add(folder, "fasst.core", &stream, error));
    const bool has_design = !request->is_testbench_only, has_vectors = access(manifest, F_OK) == 0;
    fprintf(stream, "CAPI=2:\n# Written by fasst.\nname: fasst:generated:%s:" FASST_VERSION "\n\nfilesets:\n",
            has_design ? "cascade" : "testbench");
    if (has_design)
        FASST_TRY(write_fileset(stream, folder, "design", "design.f", request->is_vhdl, error));
    FASST_TRY(write_fileset(stream, folder, "testbench", request->is_vhdl ? "vhdl.f" : "bench.f",
                            request->is_vhdl, error));
    if (has_vectors)
        write_vectors(stream);
    fprintf(stream, "\ntargets:\n  default:\n    filesets: [%s%s]\n    toplevel: %s\n",
            has_design ? "design" : "testbench", !has_design && has_vectors ? ", vectors" : "",
            has_design ? "fasst_cascade" : "fasst_bench");
    if (has_design && has_vectors)
        fprintf(stream, "  sim:\n    filesets: [design, testbench, vectors]\n    toplevel: fasst_bench\n%s",
                request->is_vhdl ? vhdl_simulators : verilog_simulators);
    return FASST_OK;
}
