#include "ports_package.h"

#include "model/timing/schedule.h"
#include "rtl_hooks/settings_package.h"
#include "vectors/fingerprint.h"

#include <inttypes.h>

/* Generous for a DUT that takes many cycles over each rotation, and still quick to reach. */
static int timeout_cycles(const fasst_kernel_set *kernels, const fasst_config *settings) {
    int longest = 0;
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].kernel && kernels->entries[i].kernel->rotation_count > longest)
            longest = kernels->entries[i].kernel->rotation_count;
    return 1000 + 64 * (kernels->size + settings->stages) + 128 * longest;
}

static void write_count_function(FILE *stream, const char *name, bool is_vhdl) {
    fprintf(stream,
            is_vhdl ? "  function %s(control : natural) return positive is\n  begin\n    return SIZE;\n"
                      "  end function;\n"
                    : "  function automatic int %s(input logic [31:0] control);\n    return SIZE;\n"
                      "  endfunction\n",
            name);
}

void fasst_write_ports_package(FILE *stream, const fasst_kernel_set *kernels, const fasst_config *settings,
                               bool is_vhdl) {
    const char *mark = is_vhdl ? "  --" : "  //";
    const int lanes = settings->samples_per_beat, out_bits = settings->data_bits;
    const fasst_parameter parameters[] = {
        {"SAMPLES_PER_BEAT", lanes, .help = "in either port"},
        {"DATA_BITS", settings->data_bits, .help = "width of an input sample"},
        {"OUT_BITS", out_bits, .help = "width of an output sample"},
        {"BEAT_BITS", lanes * settings->data_bits, .help = "width of in_data"},
        {"OUT_BEAT_BITS", lanes * out_bits, .help = "width of out_data"},
        {"SIZE", kernels->size, .help = "the most samples in a block"},
        {"BEATS", fasst_divide_up(kernels->size, lanes), .help = "the most beats in a block"},
        {"KERNELS", kernels->count, .help = "values of in_kernel"},
        {"KERNEL_BITS", fasst_index_bits(kernels->count), .help = "width of in_kernel"},
        {"CONTROL_BITS", 16, .help = "width of a word of control.hex, which is {in_kernel, in_inverse}"},
        {"TIMEOUT", timeout_cycles(kernels, settings), .help = "cycles without a beat, in a hang"}};
    fprintf(stream, "%s Written by fasst. All that the testbench knows of the DUT.\n", mark + 2);
    fprintf(stream,
            is_vhdl ? "package fasst_ports_pkg is\n  constant FINGERPRINT : string := \"%016" PRIx64 "\";"
                    : "package fasst_ports_pkg;\n  /* verilator lint_off UNUSED */\n"
                      "  localparam bit [63:0] FINGERPRINT = 64'h%016" PRIx64 ";",
            fasst_fingerprint(kernels, settings));
    fprintf(stream, "%s of the kernels and the arithmetic\n", mark);
    for (size_t i = 0; i < sizeof parameters / sizeof *parameters; i++) {
        fprintf(stream, is_vhdl ? "  constant %s : natural := %d;" : "  localparam int %s = %d;",
                parameters[i].name, parameters[i].value);
        fasst_end_parameter_line(stream, mark, &parameters[i]);
    }
    fprintf(stream, "\n%s The samples of a block, going in and coming out.\n", mark);
    if (is_vhdl)
        fputs("  function samples_in(control : natural) return positive;\n"
              "  function samples_out(control : natural) return positive;\n"
              "end package;\n\npackage body fasst_ports_pkg is\n",
              stream);
    write_count_function(stream, "samples_in", is_vhdl);
    write_count_function(stream, "samples_out", is_vhdl);
    fputs(is_vhdl ? "end package body;\n" : "  /* verilator lint_on UNUSED */\nendpackage\n", stream);
}
