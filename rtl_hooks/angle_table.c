#include "angle_table.h"

#include "model/core/constants.h"
#include "model/core/fixed.h"

#include <inttypes.h>

/* Simulators search a case statement item by item, so a long table is split into pages. */
enum { PAGE_BITS = 7 };

int fasst_angle_word_bits(const fasst_config *settings) {
    if (settings->rotator == FASST_CORDIC)
        return settings->cordic_iterations;
    return 2 * (settings->coef_bits + (settings->rotator == FASST_TABLE ? 2 : 1));
}

uint64_t fasst_angle_word(const fasst_config *settings, int address) {
    const int64_t rest = fasst_sign_extend((uint64_t)address, settings->angle_bits - 2);
    const int code = (int)(rest < 0 ? rest + fasst_power_of_two(settings->angle_bits) : rest);
    const fasst_constants by = fasst_constants_for(settings, code, FASST_INVERSE);
    if (settings->rotator == FASST_CORDIC)
        return by.decisions;
    const int half = fasst_angle_word_bits(settings) / 2;
    const uint64_t mask = ((uint64_t)1 << half) - 1;
    return ((uint64_t)by.s & mask) << half | ((uint64_t)by.c & mask);
}

static void write_page(FILE *stream, const fasst_config *settings, int page, int page_bits, int indent) {
    const int bits = fasst_angle_word_bits(settings);
    fprintf(stream, "%*scase (rest[%d:0])\n", indent, "", page_bits - 1);
    for (int i = 0; i < 1 << page_bits; i++)
        fprintf(stream, "%*s  %d'd%d: word = %d'h%0*" PRIx64 ";\n", indent, "", page_bits, i, bits,
                (bits + 3) / 4, fasst_angle_word(settings, page << page_bits | i));
    fprintf(stream, "%*sendcase\n", indent, "");
}

void fasst_write_angle_table(FILE *stream, const fasst_config *settings) {
    static const char *const layouts[] = {"{sine, cosine} of", "The CORDIC decisions for",
                                          "{sine, tangent of the half} of"};
    const int address_bits = settings->angle_bits - 2;
    fprintf(stream,
            "// Written by fasst. %s the signed rest of an angle code.\n"
            "module fasst_angle_table (\n"
            "    input  logic [%d:0] rest,\n"
            "    output logic [%d:0] word\n"
            ");\n"
            "  always @*\n",
            layouts[settings->rotator], address_bits - 1, fasst_angle_word_bits(settings) - 1);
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
