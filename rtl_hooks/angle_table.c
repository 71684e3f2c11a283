#include "angle_table.h"

#include "model/core/rotators.h"

#include <inttypes.h>

/* Simulators search a case statement item by item, so a long table is split into pages. */
enum { PAGE_BITS = 7 };

int fasst_angle_word_bits(const fasst_config *settings) {
    fasst_rom_field fields[FASST_MAX_ROM_FIELDS];
    int bits = 0;
    for (int i = fasst_angle_rom_fields(settings, 0, fields); i-- > 0;)
        bits += fields[i].bits;
    return bits;
}

static uint64_t angle_word(const fasst_config *settings, int address) {
    fasst_rom_field fields[FASST_MAX_ROM_FIELDS];
    uint64_t word = 0;
    for (int i = fasst_angle_rom_fields(settings, address, fields); i-- > 0;)
        word = word << fields[i].bits | ((uint64_t)fields[i].value & ((UINT64_C(1) << fields[i].bits) - 1));
    return word;
}

static void write_page(FILE *stream, const fasst_config *settings, int page, int page_bits, int indent) {
    const int bits = fasst_angle_word_bits(settings);
    fprintf(stream, "%*scase (rest[%d:0])\n", indent, "", page_bits - 1);
    for (int i = 0; i < 1 << page_bits; i++)
        fprintf(stream, "%*s  %d'd%d: word = %d'h%0*" PRIx64 ";\n", indent, "", page_bits, i, bits,
                (bits + 3) / 4, angle_word(settings, page << page_bits | i));
    fprintf(stream, "%*sendcase\n", indent, "");
}

void fasst_write_angle_table(FILE *stream, const fasst_config *settings) {
    fasst_rom_field fields[FASST_MAX_ROM_FIELDS];
    fputs("// Written by fasst. {", stream);
    for (int i = fasst_angle_rom_fields(settings, 0, fields); i-- > 0;)
        fprintf(stream, "%s%s", fields[i].name, i > 0 ? ", " : "}");
    const int address_bits = settings->angle_bits - 2;
    fprintf(stream,
            " for the signed residual angle, an angle code's low bits.\n"
            "module fasst_angle_table (\n"
            "    input  logic [%d:0] rest,\n"
            "    output logic [%d:0] word\n"
            ");\n"
            "  always @*\n",
            address_bits - 1, fasst_angle_word_bits(settings) - 1);
    if (address_bits <= PAGE_BITS) {
        write_page(stream, settings, 0, address_bits, 4);
    } else {
        fprintf(stream, "    case (rest[%d:%d])\n", address_bits - 1, PAGE_BITS);
        for (int page = 0; page < 1 << (address_bits - PAGE_BITS); page++) {
            fprintf(stream, "      %d'd%d:\n", address_bits - PAGE_BITS, page);
            write_page(stream, settings, page, PAGE_BITS, 8);
        }
        fputs("    endcase\n", stream);
    }
    fputs("endmodule\n", stream);
}
