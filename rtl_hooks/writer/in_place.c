/* The RTL of an in-place datapath: the engine with its ROMs, and the buffers around it. */
#include "model/timing/in_place.h"
#include "buffers.h"
#include "rtl_hooks/rotator_files.h"
#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_constant_table(FILE *stream, const fasst_schedule *schedule) {
    const fasst_rom rom = fasst_constant_rom(schedule);
    const int angle_bits = fasst_angle_field_bits(schedule);
    fprintf(stream,
            "// Written by fasst. {sine, cosine} of each size of angle that the kernels have.\n"
            "module fasst_constant_table (\n"
            "    input  logic [%d:0] angle,\n"
            "    output logic [%d:0] constants\n"
            ");\n"
            "  always @*\n"
            "    case (angle)\n",
            angle_bits - 1, 2 * rom.field_bits - 1);
    for (int i = 0; i < rom.words; i++) {
        fprintf(stream, i + 1 < rom.words ? "      %d'd%d" : "      default", angle_bits, i);
        fprintf(stream, ": constants = {%d'h%" PRIx32 ", %d'h%" PRIx32 "};  // angle code %d\n",
                rom.field_bits, rom.field(rom.contents, 0, i, 1), rom.field_bits,
                rom.field(rom.contents, 0, i, 0), fasst_in_place_of(schedule)->angles[i]);
    }
    fputs("    endcase\nendmodule\n", stream);
}

static fasst_status write_engine(const fasst_design_files *files, const fasst_serial_program *program,
                                 fasst_error *error) {
    const fasst_schedule *schedule = files->schedule;
    const fasst_rom instructions = fasst_serial_program_rom(program), load = fasst_load_rom(schedule);
    const bool is_ordered = fasst_in_place_of(schedule)->is_ordered;
    const fasst_design_constant constants[] = {
        {"LATENCY", fasst_write_latency(schedule), "cycles from the read of a coefficient to its write"},
        {"PROGRAM_BITS", fasst_index_bits(schedule->kernel_count * fasst_direction_count(schedule)),
         "width of a program's number"},
        {"STEP_BITS", fasst_step_bits(schedule), "width of an instruction's number in its program"},
        {"PROGRAM_ADDRESS_BITS", fasst_index_bits(instructions.words), "of each rotator's program ROM"},
        {"INSTRUCTION_BITS", instructions.fields * instructions.field_bits, "width of that ROM"},
        {"ANGLE_FIELD_BITS", fasst_angle_field_bits(schedule), "width of an instruction's angle"},
        {"ORDERED", is_ordered, "1 if there is an order ROM"},
        {"ORDER_ADDRESS_BITS", fasst_index_bits(load.words), "of that ROM"},
        {0}};
    FASST_TRY(fasst_design_add_package(files, constants, error));
    FASST_TRY(fasst_design_add_rom(
        files, "fasst_program_rom",
        "A ROM for each rotator, with {last, idle, angle, n, m} at {program, step}.", &instructions, error));
    if (is_ordered)
        FASST_TRY(fasst_design_add_rom(files, "fasst_order_rom",
                                       "Where each input is loaded, at {program, index}.", &load, error));
    if (schedule->settings.rotator == FASST_TABLE) {
        FILE *stream = NULL;
        FASST_TRY(fasst_design_add(files, "fasst_constant_table.sv", &stream, error));
        write_constant_table(stream, schedule);
        FASST_TRY(fasst_design_copy(files, "products", error));
    }
    return fasst_design_copy(files, "in_place", error);
}

fasst_status fasst_write_in_place_rtl(const fasst_design_files *files, fasst_error *error) {
    const fasst_config *settings = &files->schedule->settings;
    const fasst_memory_ports ports = {.count = files->schedule->rotators,
                                      .word_bits = fasst_register_bits(settings),
                                      .frac_bits = settings->frac_bits,
                                      .out_bits = settings->data_bits};
    FASST_TRY(fasst_write_rotator_files(files->folder, files->kernels, settings, files->list, error));
    FASST_TRY(fasst_design_add_memory_ports(files, &ports, error));
    fasst_serial_program program;
    FASST_TRY(fasst_serial_program_create(files->schedule, &program, error));
    const fasst_status status = write_engine(files, &program, error);
    free(program.instructions);
    FASST_TRY(status);
    return fasst_design_add_buffers(files, error);
}
