#include "rom_module.h"

#include <inttypes.h>

/* Verilator compiles a statement for each word unless it is filled by a loop that is too long to unroll,
 * and Yosys takes quadratic time over one long loop. So an array is filled a page at a time. */
enum { PAGE_WORDS = 128, MOST_PAGE_BITS = 1 << 15 };

static void write_word(FILE *stream, const fasst_rom *rom, int part, int word) {
    fputs(rom->fields > 1 ? "{" : "", stream);
    for (int field = rom->fields - 1; field >= 0; field--)
        fprintf(stream, "%d'h%0*" PRIx32 "%s", rom->field_bits, (rom->field_bits + 3) / 4,
                word < rom->words ? rom->field(rom->contents, part, word, field) : 0, field ? ", " : "");
    fputs(rom->fields > 1 ? "}" : "", stream);
}

static const char *condition(const fasst_rom *rom) {
    return rom->has_enable ? " if (enable)" : "";
}

static void write_as_case(FILE *stream, const fasst_rom *rom, int part) {
    const int address_bits = fasst_index_bits(rom->words);
    fprintf(stream, "  always_ff @(posedge clk)%s\n    case (address[%d+:%d])\n", condition(rom),
            part * address_bits, address_bits);
    for (int word = 0; word < rom->words; word++) {
        fprintf(stream, "      %d'd%d: word%d <= ", address_bits, word, part);
        write_word(stream, rom, part, word);
        fputs(";\n", stream);
    }
    fprintf(stream, "      default: word%d <= '0;\n    endcase\n", part);
}

static void write_page(FILE *stream, const fasst_rom *rom, int part, int first, int count) {
    const int bits = rom->fields * rom->field_bits, words_a_line = fasst_larger(1, 8 / rom->fields);
    fprintf(stream, "  localparam logic [%d:0] PAGE%d_%d = {", count * bits - 1, part, first);
    for (int i = 0; i < count; i++) {
        fprintf(stream, "%s%s", i ? "," : "", i % words_a_line ? " " : "\n      ");
        write_word(stream, rom, part, first + i);
    }
    fprintf(stream, "};\n  initial for (int i = 0; i < %d; i++) words%d[%d+i] = PAGE%d_%d[(%d-i)*%d+:%d];\n",
            count, part, first, part, first, count - 1, bits, bits);
}

static void write_as_array(FILE *stream, const fasst_rom *rom, int part) {
    const int address_bits = fasst_index_bits(rom->words), bits = rom->fields * rom->field_bits;
    const int words = fasst_larger(2, rom->words);
    const int page =
        PAGE_WORDS * bits <= MOST_PAGE_BITS ? PAGE_WORDS : fasst_larger(1, MOST_PAGE_BITS / bits);
    fprintf(stream, "  logic [%d:0] words%d[0:%d];\n", bits - 1, part, words - 1);
    fprintf(stream, "  always_ff @(posedge clk)%s word%d <= words%d[address[%d+:%d]];\n", condition(rom),
            part, part, part * address_bits, address_bits);
    for (int first = 0; first < words; first += page)
        write_page(stream, rom, part, first, words - first < page ? words - first : page);
}

void fasst_write_rom_module(FILE *stream, const char *name, const char *about, const fasst_rom *rom) {
    const int word_bits = rom->fields * rom->field_bits;
    fprintf(
        stream,
        "// Written by fasst. %s\n"
        "//\n"
        "// Define FASST_CASE_ROMS for a synthesis tool that ignores initial values. The case statement is\n"
        "// slower to simulate.\n"
        "module %s (\n"
        "    input  logic clk,\n%s"
        "    input  logic [%d:0] address,\n"
        "    output logic [%d:0] data\n"
        ");\n",
        about, name, rom->has_enable ? "    input  logic enable,\n" : "",
        rom->parts * fasst_index_bits(rom->words) - 1, rom->parts * word_bits - 1);
    for (int part = 0; part < rom->parts; part++)
        fprintf(stream, "  logic [%d:0] word%d;\n  assign data[%d+:%d] = word%d;\n", word_bits - 1, part,
                part * word_bits, word_bits, part);
    fputs("`ifdef FASST_CASE_ROMS\n", stream);
    for (int part = 0; part < rom->parts; part++)
        write_as_case(stream, rom, part);
    fputs("`else\n", stream);
    for (int part = 0; part < rom->parts; part++)
        write_as_array(stream, rom, part);
    fputs("`endif\nendmodule\n", stream);
}
