#include "roms.h"

#include "rom_module.h"
#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>

void fasst_write_order_rom(FILE *stream, const fasst_schedule *schedule) {
    const fasst_rom rom = fasst_order_rom(schedule);
    fasst_write_rom_module(stream, "fasst_order_rom",
                           "The register of each word of a beat, at kernel * BEATS + beat.", &rom);
}

void fasst_write_directory_rom(FILE *stream, const fasst_schedule *schedule) {
    const fasst_rom rom = fasst_directory_rom(schedule);
    const int key_bits = fasst_index_bits(schedule->kernel_count) + 1;
    const int address_bits = fasst_index_bits(schedule->program_words);
    const int phase_bits = fasst_phase_bits(schedule);
    fprintf(
        stream,
        "// Written by fasst. {first word of the program, last phase of the frame} at {kernel, inverse}.\n"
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

fasst_status fasst_write_program_rom(FILE *stream, const fasst_schedule *schedule, fasst_error *error) {
    fasst_program program = {schedule, NULL};
    FASST_TRY(fasst_program_create(schedule, &program.instructions, error));
    const fasst_rom rom = fasst_program_rom(&program);
    fasst_write_rom_module(stream, "fasst_program_rom",
                           "A ROM for each group, with {angle code, n, m} for each rotator.", &rom);
    free(program.instructions);
    return FASST_OK;
}
