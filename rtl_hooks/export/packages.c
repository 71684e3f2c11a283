/* The tables as SystemVerilog and VHDL packages. */
#include "formats.h"
#include "model/timing/schedule.h"
#include "rtl_hooks/settings_package.h"

#include <ctype.h>
#include <inttypes.h>

/* Simulators search a case statement item by item, so a long table is split into pages. */
enum { PAGE_BITS = 7, NAME_ROOM = 64 };

/* "TABLE_FIELD_SUFFIX", or without a field "TABLE_SUFFIX". It returns `name`. */
static const char *constant_name(char name[NAME_ROOM], const fasst_table *table, const fasst_field *field,
                                 const char *suffix) {
    snprintf(name, NAME_ROOM, "%s%s%s_%s", table->name, field ? "_" : "", field ? field->name : "", suffix);
    for (char *letter = name; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return name;
}

static void write_sv_layout(FILE *stream, const fasst_table *table) {
    char name[NAME_ROOM];
    fprintf(stream, "  localparam int %s = %d;\n", constant_name(name, table, NULL, "depth"), table->depth);
    fprintf(stream, "  localparam int %s = %d;\n", constant_name(name, table, NULL, "address_bits"),
            fasst_index_bits(table->depth));
    fprintf(stream, "  localparam int %s = %d;\n", constant_name(name, table, NULL, "bits"),
            fasst_table_bits(table));
    int low = 0;
    for (const fasst_field *field = table->fields; field->name; low += field++->bits) {
        fprintf(stream, "  localparam int %s = %d, ", constant_name(name, table, field, "lsb"), low);
        fprintf(stream, "%s = %d;\n", constant_name(name, table, field, "bits"), field->bits);
    }
}

static void write_sv_page(FILE *stream, const fasst_table *table, int first, int page_bits, int indent) {
    const int bits = fasst_table_bits(table);
    fprintf(stream, "%*scase (address[%d:0])\n", indent, "", page_bits - 1);
    for (int i = 0; i < 1 << page_bits && first + i < table->depth; i++)
        fprintf(stream, "%*s  %d'd%d: %s_at = %d'h%0*" PRIx64 ";\n", indent, "", page_bits, i, table->name,
                bits, (bits + 3) / 4, fasst_table_word(table, first + i));
    fprintf(stream, "%*s  default: %s_at = '0;\n%*sendcase\n", indent, "", table->name, indent, "");
}

/* A function, since Icarus and Yosys take no parameter arrays. */
static void write_sv_table(FILE *stream, const fasst_table *table) {
    const int address_bits = fasst_index_bits(table->depth);
    fputc('\n', stream);
    fasst_write_table_comment(stream, "  //", table);
    write_sv_layout(stream, table);
    fprintf(stream, "  function automatic logic [%d:0] %s_at(input logic [%d:0] address);\n",
            fasst_table_bits(table) - 1, table->name, address_bits - 1);
    if (address_bits <= PAGE_BITS) {
        write_sv_page(stream, table, 0, address_bits, 4);
    } else {
        fprintf(stream, "    case (address[%d:%d])\n", address_bits - 1, PAGE_BITS);
        for (int first = 0; first < table->depth; first += 1 << PAGE_BITS) {
            fprintf(stream, "      %d'd%d:\n", address_bits - PAGE_BITS, first >> PAGE_BITS);
            write_sv_page(stream, table, first, PAGE_BITS, 8);
        }
        fprintf(stream, "      default: %s_at = '0;\n    endcase\n", table->name);
    }
    fputs("  endfunction\n", stream);
}

void fasst_write_sv_package(FILE *stream, const fasst_tables *tables) {
    fprintf(stream,
            "// Written by fasst: settings, kernels and constants. Past its depth a table reads as 0.\n"
            "package %s_pkg;\n"
            "  /* verilator lint_off UNUSEDPARAM */\n"
            "  localparam logic [63:0] FINGERPRINT = 64'h%016" PRIx64 ";\n",
            tables->prefix, tables->fingerprint);
    fasst_write_localparams(stream, tables->kernels, &tables->settings);
    for (int i = 0; i < tables->count; i++)
        write_sv_table(stream, &tables->items[i]);
    fputs("  /* verilator lint_on UNUSEDPARAM */\nendpackage\n", stream);
}

static void write_vhdl_table(FILE *stream, const fasst_table *table) {
    char name[NAME_ROOM];
    fputc('\n', stream);
    fasst_write_table_comment(stream, "  --", table);
    fprintf(stream, "  type %s_row is record\n", table->name);
    for (const fasst_field *field = table->fields; field->name; field++) {
        const int32_t span = (int32_t)1 << (field->bits - field->is_signed);
        fprintf(stream, "    %s : integer range %" PRId32 " to %" PRId32 ";\n", field->name,
                field->is_signed ? -span : 0, span - 1);
    }
    fprintf(stream,
            "  end record;\n  type %s_rows is array (0 to %d) of %s_row;\n  constant %s : %s_rows := (",
            table->name, table->depth - 1, table->name, constant_name(name, table, NULL, "rom"), table->name);
    /* An aggregate of one element has to name it. */
    const bool has_one_field = !table->fields[1].name;
    for (int row = 0; row < table->depth; row++) {
        fprintf(stream, "%s%s%s(%s", row ? "," : "", row % 6 ? " " : "\n    ",
                table->depth == 1 ? "0 => " : "", has_one_field ? "others => " : "");
        for (int i = 0; table->fields[i].name; i++)
            fprintf(stream, "%s%" PRId32, i ? ", " : "", table->rows[row][i]);
        fputc(')', stream);
    }
    fputs(");\n", stream);
}

void fasst_write_vhdl_package(FILE *stream, const fasst_tables *tables) {
    fprintf(stream,
            "-- Written by fasst: settings, kernels and constants.\n"
            "package %s_pkg is\n"
            "  constant FINGERPRINT : string := \"%016" PRIx64 "\";\n",
            tables->prefix, tables->fingerprint);
    fasst_write_vhdl_constants(stream, tables->kernels, &tables->settings);
    for (int i = 0; i < tables->count; i++)
        write_vhdl_table(stream, &tables->items[i]);
    fputs("end package;\n", stream);
}
