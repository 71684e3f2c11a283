#include "ports_package.h"

#include "model/timing/schedule.h"
#include "rtl_hooks/settings_package.h"
#include "vectors/fingerprint.h"

#include <inttypes.h>

/* Generous for a DUT that takes many cycles over each rotation or product, and still quick to reach. */
static int timeout_cycles(const fasst_ports *ports, const fasst_config *settings) {
    int longest = 0;
    for (int i = 0; i < ports->kernels->count; i++) {
        const fasst_kernel *cascade = ports->kernels->entries[i].kernel;
        const fasst_kernel_shape shape = fasst_entry_shape(ports->kernels, i);
        const int cycles = cascade ? 128 * cascade->rotation_count : 8 * shape.primary * shape.secondary;
        longest = cycles > longest ? cycles : longest;
    }
    return 1000 + 64 * (ports->size + settings->stages) + longest;
}

typedef int sample_counter(const fasst_ports *ports, uint16_t control);

static void write_count_function(FILE *stream, const char *name, const fasst_ports *ports,
                                 sample_counter *count, bool is_vhdl) {
    fprintf(stream,
            is_vhdl ? "  function %s(control : natural) return positive is\n  begin\n    case control is\n"
                    : "  function automatic int %s(input logic [31:0] control);\n    case (control)\n",
            name);
    for (int control = 0; ports->counts_vary && control < 2 * ports->kernels->count; control++)
        if (count(ports, (uint16_t)control) != ports->size)
            fprintf(stream, is_vhdl ? "      when %d => return %d;\n" : "      %d: return %d;\n", control,
                    count(ports, (uint16_t)control));
    fputs(is_vhdl ? "      when others => return SIZE;\n    end case;\n  end function;\n"
                  : "      default: return SIZE;\n    endcase\n  endfunction\n",
          stream);
}

void fasst_write_ports_package(FILE *stream, const fasst_ports *ports, const fasst_config *settings,
                               bool is_vhdl) {
    const char *mark = is_vhdl ? "  --" : "  //";
    const int lanes = settings->samples_per_beat;
    const fasst_parameter parameters[] = {
        {"SAMPLES_PER_BEAT", lanes, .help = "in either port"},
        {"DATA_BITS", ports->input_bits, .help = "width of an input sample"},
        {"OUT_BITS", ports->output_bits, .help = "width of an output sample"},
        {"BEAT_BITS", lanes * ports->input_bits, .help = "width of in_data"},
        {"OUT_BEAT_BITS", lanes * ports->output_bits, .help = "width of out_data"},
        {"SIZE", ports->size, .help = "the most samples in a block"},
        {"BEATS", fasst_divide_up(ports->size, lanes), .help = "the most beats in a block"},
        {"WHOLE_BLOCKS", ports->whole_blocks,
         .help = "1 if a block is its top-left 8x8, and in_kernel its descriptor"},
        {"KERNELS", ports->whole_blocks ? 1 << ports->kernel_bits : ports->kernels->count,
         .help = "values of in_kernel"},
        {"KERNEL_BITS", ports->kernel_bits, .help = "width of in_kernel"},
        {"CONTROL_BITS", ports->whole_blocks ? 32 : 16,
         .help = "width of a word of control.hex, which is {in_kernel, in_inverse}"},
        {"TIMEOUT", timeout_cycles(ports, settings), .help = "cycles without a beat, in a hang"}};
    fprintf(stream, "%s Written by fasst. All that the testbench knows of the DUT.\n", mark + 2);
    fprintf(stream,
            is_vhdl ? "package fasst_ports_pkg is\n  constant FINGERPRINT : string := \"%016" PRIx64 "\";"
                    : "package fasst_ports_pkg;\n  /* verilator lint_off UNUSED */\n"
                      "  localparam bit [63:0] FINGERPRINT = 64'h%016" PRIx64 ";",
            fasst_fingerprint(ports->kernels, settings));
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
    write_count_function(stream, "samples_in", ports, fasst_ports_inputs, is_vhdl);
    write_count_function(stream, "samples_out", ports, fasst_ports_outputs, is_vhdl);
    fputs(is_vhdl ? "end package body;\n" : "  /* verilator lint_on UNUSED */\nendpackage\n", stream);
}
