/* The RTL of a folded datapath: its core, and the three ROMs that hold its kernels. */
#include "design_files.h"
#include "model/timing/folded_program.h"
#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_directory(FILE *stream, const fasst_schedule *schedule) {
    const fasst_rom rom = fasst_directory_rom(schedule);
    const int key_bits = fasst_index_bits(schedule->kernel_count) + 1;
    const int address_bits = fasst_index_bits(schedule->program_words);
    const int phase_bits = fasst_phase_bits(schedule);
    fprintf(
        stream,
        "// Written by fasst. {first word of the program, last phase of the period} at {kernel, inverse}.\n"
        "module fasst_directory_rom (\n"
        "    input  logic [%d:0] address,\n"
        "    output logic [%d:0] data\n"
        ");\n"
        "  always @*\n"
        "    case (address)\n",
        key_bits - 1, address_bits + phase_bits - 1);
    for (int key = 0; key < rom.words; key++)
        fprintf(stream, "      %d'd%d: data = {%d'd%" PRIu32 ", %d'd%" PRIu32 "};\n", key_bits, key,
                address_bits, rom.field(rom.contents, 0, key, FASST_FIRST_WORD), phase_bits,
                rom.field(rom.contents, 0, key, FASST_LAST_PHASE));
    fputs("      default: data = '0;\n    endcase\nendmodule\n", stream);
}

fasst_status fasst_write_folded_rtl(const fasst_design_files *files, fasst_error *error) {
    const fasst_rom order = fasst_order_rom(files->schedule);
    FILE *stream = NULL;
    FASST_TRY(fasst_design_add_block_ports(files, error));
    FASST_TRY(fasst_design_copy(files, "folded", error));
    FASST_TRY(fasst_design_add_rom(files, "fasst_order_rom",
                                   "The register of each coefficient of a beat, at kernel * BEATS + beat.",
                                   &order, error));
    FASST_TRY(fasst_design_add(files, "fasst_directory_rom.sv", &stream, error));
    write_directory(stream, files->schedule);
    fasst_program program = {files->schedule, NULL};
    FASST_TRY(fasst_program_create(files->schedule, &program.instructions, error));
    const fasst_rom rom = fasst_program_rom(&program);
    const fasst_status status =
        fasst_design_add_rom(files, "fasst_program_rom",
                             "A ROM for each group, with {angle code, n, m} for each rotator.", &rom, error);
    free(program.instructions);
    return status;
}
