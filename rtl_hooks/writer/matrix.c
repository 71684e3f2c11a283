/* The RTL of the matrix datapath: its ROM and directory, and the ports around it. */
#include "matrix.h"

#include "buffers.h"
#include "model/timing/matrix.h"
#include "rtl_hooks/settings_package.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"

extern const fasst_embedded fasst_rotator_sources[];

static int address_bits(const fasst_matrix_datapath *own) {
    return fasst_larger(fasst_index_bits(own->words), own->offset_bits);
}

static int row_bits(const fasst_matrix_datapath *own) {
    return fasst_index_bits(fasst_divide_up(own->inputs, own->in_lanes));
}

typedef void entry_writer(FILE *stream, const fasst_schedule *schedule, int kernel,
                          fasst_direction direction);

/* The rest of a module that looks `outputs` up by kernel and direction. */
static void write_table(FILE *stream, const fasst_schedule *schedule, const char *outputs,
                        entry_writer *write_entry) {
    const fasst_config *settings = &schedule->settings;
    fputs(");\n  logic unused_inverse;\n  assign unused_inverse = inverse;\n  always @*\n    case (kernel)\n",
          stream);
    for (int i = 0; i < schedule->kernel_count; i++) {
        fprintf(stream, i + 1 < schedule->kernel_count ? "      %d'd%d" : "      default",
                fasst_index_bits(schedule->kernel_count), i);
        fprintf(stream, ": %s = %s", outputs, settings->directions == FASST_TWO_WAY ? "inverse ? " : "");
        write_entry(stream, schedule, i, fasst_direction_taken(settings, true));
        if (settings->directions == FASST_TWO_WAY) {
            fputs(" : ", stream);
            write_entry(stream, schedule, i, FASST_FORWARD);
        }
        fputs(";\n", stream);
    }
    fputs("    endcase\nendmodule\n", stream);
}

static void write_length(FILE *stream, const fasst_schedule *schedule, int kernel,
                         fasst_direction direction) {
    const fasst_matrix_datapath *own = fasst_matrix_datapath_of(schedule);
    fprintf(stream, "%d'd%d", row_bits(own),
            (schedule->kernels[kernel].inputs[direction] - 1) / own->in_lanes);
}

/* A bit for each of the things that the last group of `count` has. */
static void write_mask(FILE *stream, int count, int group) {
    fprintf(stream, ", %d'b", group);
    for (int i = group - 1; i >= 0; i--)
        fputc(i <= (count - 1) % group ? '1' : '0', stream);
}

static void write_program(FILE *stream, const fasst_schedule *schedule, int kernel,
                          fasst_direction direction) {
    const fasst_matrix_datapath *own = fasst_matrix_datapath_of(schedule);
    const fasst_matrix_program *program = &own->programs[kernel][direction];
    fprintf(stream, "{%d'd%d, %d'd%d, %d'd%d", address_bits(own), program->first_word, own->offset_bits,
            (1 << program->step_bits) - 1, own->offset_bits,
            ((program->beats - 1) << program->step_bits) + program->steps - 1);
    write_mask(stream, schedule->kernels[kernel].inputs[direction], own->terms);
    write_mask(stream, schedule->kernels[kernel].outputs[direction], own->lanes);
    fputc('}', stream);
}

static fasst_status add_directories(const fasst_design_files *files, fasst_error *error) {
    const fasst_schedule *schedule = files->schedule;
    const fasst_matrix_datapath *own = fasst_matrix_datapath_of(schedule);
    const int kernel_bits = fasst_index_bits(schedule->kernel_count);
    FILE *stream = NULL;
    FASST_TRY(fasst_design_add(files, "fasst_matrix_lengths.sv", &stream, error));
    fprintf(stream,
            "// Written by fasst. The number of a block's last beat of inputs.\n"
            "module fasst_matrix_lengths (\n"
            "    input  logic [%d:0] kernel,\n"
            "    input  logic inverse,\n"
            "    output logic [%d:0] last_row\n",
            kernel_bits - 1, row_bits(own) - 1);
    write_table(stream, schedule, "last_row", write_length);
    FASST_TRY(fasst_design_add(files, "fasst_matrix_directory.sv", &stream, error));
    fprintf(stream,
            "// Written by fasst. Where a kernel's constants are, and how many of them it uses.\n"
            "module fasst_matrix_directory (\n"
            "    input  logic [%d:0] kernel,\n"
            "    input  logic inverse,\n"
            "    output logic [%d:0] first_word,\n"
            "    output logic [%d:0] step_mask,    // the bits of an offset that are its step\n"
            "    output logic [%d:0] last_offset,\n"
            "    output logic [%d:0] last_terms,   // those of a beat's last step\n"
            "    output logic [%d:0] last_lanes    // those of the last beat\n",
            kernel_bits - 1, address_bits(own) - 1, own->offset_bits - 1, own->offset_bits - 1,
            own->terms - 1, own->lanes - 1);
    write_table(stream, schedule, "{first_word, step_mask, last_offset, last_terms, last_lanes}",
                write_program);
    return FASST_OK;
}

static fasst_status add_packages(const fasst_design_files *files, fasst_error *error) {
    const fasst_config *settings = &files->schedule->settings;
    const fasst_matrix_datapath *own = fasst_matrix_datapath_of(files->schedule);
    const fasst_design_constant constants[] = {
        {"FORWARD", fasst_has_direction(settings, FASST_FORWARD), "1 if that direction is built"},
        {"INVERSE", fasst_has_direction(settings, FASST_INVERSE), "1 if that direction is built"},
        {"IN_LANES", own->in_lanes, "inputs that are stored in a cycle"},
        {"LANES", own->lanes, "outputs that are summed side by side"},
        {"TERMS", own->terms, "products that each of them gains in a cycle"},
        {"PAGES", own->pages, "blocks in the store"},
        {"INPUTS", own->inputs, "coefficients in a page"},
        {"ROW_BITS", row_bits(own), "width of a beat's number in a page"},
        {"RAM_LINE", fasst_matrix_ram_line(own), "coefficients that a RAM reads at once"},
        {"CONSTANT_BITS", own->constant_bits, "width of a matrix element"},
        {"SUM_BITS", own->sum_bits, "width that holds every sum of these matrices"},
        {"SHIFT", own->shift, "of a sum"},
        {"ROUNDING", own->rounding, "of that shift, numbered as the setting is"},
        {"FORWARD_BITS", own->result_bits[FASST_FORWARD], "width to which a forward output is clamped"},
        {"INVERSE_BITS", own->result_bits[FASST_INVERSE], "width to which an inverse output is clamped"},
        {"OUT_BITS", own->out_bits, "width of a coefficient of out_data"},
        {"ADDRESS_BITS", address_bits(own), "of the ROM"},
        {"OFFSET_BITS", own->offset_bits, "width of a word's place in its table"},
        {0}};
    FILE *stream = NULL;
    FASST_TRY(fasst_design_add(files, "fasst_settings_pkg.sv", &stream, error));
    fasst_write_settings_package(stream, files->kernels, settings);
    return fasst_design_add_package(files, constants, error);
}

fasst_status fasst_design_add_matrix(const fasst_design_files *files, fasst_error *error) {
    static const char *const shared[] = {"rtl/fasst_add_rounded.sv", "rtl/fasst_round.sv", "rtl/fasst_fit.sv",
                                         "rtl/fasst_delay.sv"};
    const fasst_rom rom = fasst_matrix_rom(files->schedule);
    FASST_TRY(add_packages(files, error));
    for (size_t i = 0; i < sizeof shared / sizeof *shared; i++) {
        FILE *stream = NULL;
        FASST_TRY(fasst_design_add(files, shared[i] + strlen("rtl/"), &stream, error));
        fputs(fasst_embedded_find(fasst_rotator_sources, shared[i])->text, stream);
    }
    FASST_TRY(fasst_design_add_rom(files, "fasst_matrix_rom",
                                   "A constant for each term of each lane, at {table, beat, step}.", &rom,
                                   error));
    FASST_TRY(add_directories(files, error));
    FASST_TRY(fasst_design_copy(files, "products", error));
    FASST_TRY(fasst_design_copy(files, "storage", error));
    return fasst_design_copy(files, "matrix", error);
}

fasst_status fasst_write_matrix_rtl(const fasst_design_files *files, fasst_error *error) {
    const fasst_config *settings = &files->schedule->settings;
    const int out_bits = fasst_matrix_datapath_of(files->schedule)->out_bits;
    FASST_TRY(fasst_design_add_matrix(files, error));
    if (settings->storage != FASST_EXTERNAL_RAM)
        return fasst_design_copy(files, "matrix_stream", error);
    const fasst_memory_ports ports = {
        .count = 1, .word_bits = fasst_larger(settings->data_bits, out_bits), .out_bits = out_bits};
    FASST_TRY(fasst_design_add_memory_ports(files, &ports, error));
    FASST_TRY(fasst_design_copy(files, "matrix_engine", error));
    return fasst_design_add_buffers(files, error);
}
