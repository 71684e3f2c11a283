#include "rtl_hooks/export/export.h"
#include "model/standards/rules.h"
#include "support/base/names.h"
#include "tools/cli.h"

#include <stdio.h>

static fasst_status choose_formats(const cli_list *names, unsigned *formats, fasst_error *error) {
    *formats = names->count ? 0 : FASST_ROM_FORMATS;
    for (int i = 0; i < names->count; i++) {
        int format = 0;
        FASST_TRY_AT(fasst_name_choose(fasst_export_formats, names->items[i], "format", &format, error),
                     error, "--format");
        *formats |= 1U << format;
    }
    return FASST_OK;
}

static void print_summary(const fasst_tables *tables, const char *out, size_t files) {
    printf("%-12s %8s %5s  fields, from the low bits\n", "table", "words", "bits");
    for (const fasst_table *table = tables->items; table < tables->items + tables->count; table++) {
        printf("%-12s %8d %5d ", table->name, table->depth, fasst_table_bits(table));
        for (const fasst_field *field = table->fields; field->name; field++)
            printf(" %s:%d", field->name, field->bits);
        putchar('\n');
    }
    char standing[FASST_STANDING_ROOM];
    if (*fasst_kernel_set_standing(tables->kernels, standing))
        printf("Kernels: %s.\n", standing);
    printf("Wrote %zu %s to %s; %s.json there describes the tables.\n", files, files == 1 ? "file" : "files",
           out, tables->prefix);
}

static fasst_status write_folder(cli_context *cli, const fasst_tables *tables, const char *out,
                                 unsigned formats) {
    fasst_folder *folder = NULL;
    json_t *description = NULL;
    FASST_TRY(fasst_folder_open(out, &folder, &cli->error));
    fasst_status status = fasst_export(folder, tables, formats, &description, &cli->error);
    status = fasst_folder_finish(folder, status, &cli->error);
    if (status == FASST_OK && cli->json)
        return cli_print_json(cli, description);
    if (status == FASST_OK)
        print_summary(tables, out, json_array_size(json_object_get(description, "files")));
    json_decref(description);
    return status;
}

static fasst_status run(cli_context *cli) {
    const char *out = NULL, *prefix = "fasst_rom";
    cli_list format_names = {0};
    const cli_option options[] = {
        CLI_OUTPUT("out", "DIR", &out, "The folder to write"),
        CLI_LIST("format", "FORMAT", &format_names,
                 "c, sv, vhdl, hex, coe or mif (default: all six); drop-in, the whole transform as one C "
                 "file; tables, rounded matrices in a standard's shapes. May be repeated"),
        CLI_TEXT("prefix", "NAME", &prefix,
                 "What names of files and symbols start with (default: fasst_rom)"),
        CLI_END};
    const cli_usage usage = {
        .about = "Write the kernels and the rotator's constants as ROMs: a C header, SystemVerilog and VHDL "
                 "packages, and hex, COE and MIF memory files.",
        .example =
            "fasst export --out roms\n"
            "fasst export --bank vvc-seeded --format hex --out lfnst-roms\n"
            "fasst export --bank av2-cascade --format drop-in --prefix stx --out codec\n"
            "fasst export --bank small --set rotator=lifting --format coe --format c --out lifting-roms",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_MATRICES | CLI_SHAPES,
        .options = options,
        .required = (const char *const[]){"out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    unsigned formats = 0;
    FASST_TRY(choose_formats(&format_names, &formats, &cli->error));
    fasst_tables tables;
    fasst_status status = fasst_tables_init(&tables, cli->kernels, &cli->settings, prefix, &cli->error);
    if (status == FASST_OK)
        status = write_folder(cli, &tables, out, formats);
    fasst_tables_release(&tables);
    return status;
}

const cli_command cli_command_export = {"write kernels and constants as C, HDL and memory files", run};
