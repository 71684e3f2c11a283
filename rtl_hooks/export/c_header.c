#include "formats.h"
#include "rtl_hooks/settings_package.h"

#include <ctype.h>
#include <inttypes.h>

static void write_table(FILE *stream, const fasst_tables *tables, const fasst_table *table) {
    fputc('\n', stream);
    fasst_write_table_comment(stream, "//", table);
    fprintf(stream, "#define %s_", tables->upper_prefix);
    for (const char *letter = table->name; *letter; letter++)
        fputc(toupper((unsigned char)*letter), stream);
    fprintf(stream, "_DEPTH %d\nstatic const struct %s_%s_row {\n", table->depth, tables->prefix,
            table->name);
    for (const fasst_field *field = table->fields; field->name; field++) {
        const int bits = field->bits <= 8 ? 8 : field->bits <= 16 ? 16 : 32;
        fprintf(stream, "    %sint%d_t %s;\n", field->is_signed ? "" : "u", bits, field->name);
    }
    fprintf(stream, "} %s_%s[%d] = {", tables->prefix, table->name, table->depth);
    const int rows_per_line = table->fields[1].name ? 6 : 16;
    for (int row = 0; row < table->depth; row++) {
        fputs(row % rows_per_line ? " " : "\n    ", stream);
        for (int i = 0; table->fields[i].name; i++)
            fprintf(stream, "%s%" PRId32, i ? ", " : "{", table->rows[row][i]);
        fputs("},", stream);
    }
    fputs("\n};\n", stream);
}

void fasst_write_c_header(FILE *stream, const fasst_tables *tables) {
    const char *prefix = tables->upper_prefix;
    fprintf(stream,
            "// Written by fasst: settings, kernels and constants, for C99 and C++.\n"
            "#ifndef %s_H\n#define %s_H\n\n#include <stdint.h>\n\n"
            "#define %s_FINGERPRINT UINT64_C(0x%016" PRIx64 ")\n",
            prefix, prefix, prefix, tables->fingerprint);
    fasst_parameters list;
    fasst_list_parameters(tables->kernels, &tables->settings, &list);
    for (const fasst_parameter *item = list.items; item < list.items + list.count; item++) {
        fprintf(stream, "#define %s_%s %d", prefix, item->name, item->value);
        fasst_end_parameter_line(stream, " //", item);
    }
    for (int i = 0; i < tables->count; i++)
        write_table(stream, tables, &tables->items[i]);
    fputs("\n#endif\n", stream);
}
