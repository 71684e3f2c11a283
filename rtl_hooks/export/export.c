#include "export.h"

#include "for_codecs.h"
#include "formats.h"
#include "model/files/documents.h"
#include "support/base/fail.h"
#include "support/files/json.h"

#include <inttypes.h>

enum { NAME_ROOM = 128 };

const char *const fasst_export_formats[] = {"c",   "sv",      "vhdl",   "hex", "coe",
                                            "mif", "drop-in", "tables", NULL};

static const struct {
    const char *ending;
    void (*write_all)(FILE *, const fasst_tables *);
    void (*write_one)(FILE *, const fasst_table *);
    fasst_status (*write_for_codec)(FILE *, const fasst_tables *, fasst_error *);
} writers[] = {
    {".h", .write_all = fasst_write_c_header},
    {"_pkg.sv", .write_all = fasst_write_sv_package},
    {"_pkg.vhd", .write_all = fasst_write_vhdl_package},
    {".hex", .write_one = fasst_write_hex_memory},
    {".coe", .write_one = fasst_write_coe_memory},
    {".mif", .write_one = fasst_write_mif_memory},
    {".c", .write_for_codec = fasst_write_drop_in},
    {".tables.h", .write_for_codec = fasst_write_standard_tables},
};

static json_t *describe_table(const fasst_table *table) {
    json_t *fields = json_array();
    int low = 0;
    for (const fasst_field *field = table->fields; field->name; low += field++->bits)
        json_array_append_new(fields, json_pack("{s:s, s:i, s:i, s:b}", "name", field->name, "lsb", low,
                                                "bits", field->bits, "signed", field->is_signed));
    return json_pack("{s:s, s:s, s:i, s:i, s:o}", "name", table->name, "about", table->about, "depth",
                     table->depth, "bits", fasst_table_bits(table), "fields", fields);
}

static json_t *describe(const fasst_tables *tables) {
    json_t *root = fasst_json_document("fasst-export", 1), *list = json_array();
    for (int i = 0; i < tables->count; i++)
        json_array_append_new(list, describe_table(&tables->items[i]));
    json_object_update_new(root,
                           json_pack("{s:o, s:i, s:i, s:o, s:o, s:[]}", "fingerprint",
                                     fasst_checksum_to_json(tables->fingerprint), "size",
                                     tables->kernels->size, "kernels", tables->kernels->count, "settings",
                                     fasst_config_to_json(&tables->settings, FASST_ARITHMETIC_SETTINGS),
                                     "tables", list, "files"));
    if (fasst_has_indexed_keys(tables->kernels))
        json_object_update_new(root, json_pack("{ss sb}", "rule", tables->kernels->rule->name, "standard",
                                               tables->kernels->is_standard));
    return root;
}

/* Without `files` the format is not wanted, and an earlier run's files of it stay only if they are right. */
static fasst_status write_format(fasst_folder *folder, const fasst_tables *tables, int format, json_t *files,
                                 fasst_error *error) {
    const bool is_one_file = writers[format].write_one == NULL;
    for (int i = 0; i < (is_one_file ? 1 : tables->count); i++) {
        char name[NAME_ROOM];
        snprintf(name, sizeof name, "%s%s%s%s", tables->prefix, is_one_file ? "" : "_",
                 is_one_file ? "" : tables->items[i].name, writers[format].ending);
        FILE *stream = NULL;
        FASST_TRY((files ? fasst_folder_add : fasst_folder_add_sample)(folder, name, &stream, error));
        if (!stream)
            continue;
        if (writers[format].write_for_codec) {
            const fasst_status status = writers[format].write_for_codec(stream, tables, error);
            FASST_TRY(files ? status : FASST_OK);
        } else if (is_one_file)
            writers[format].write_all(stream, tables);
        else
            writers[format].write_one(stream, &tables->items[i]);
        json_array_append_new(files, json_string(name));
    }
    return FASST_OK;
}

fasst_status fasst_export(fasst_folder *folder, const fasst_tables *tables, unsigned formats,
                          json_t **description, fasst_error *error) {
    *description = describe(tables);
    json_t *files = json_object_get(*description, "files");
    if (!files)
        return FASST_FAIL_MEMORY(error);
    /* A table's name has no underscore, so a longer prefix's files do not match. */
    FASST_TRY(fasst_folder_claim(folder, tables->prefix,
                                 ".@(h|c|tables.h)|_pkg.@(sv|vhd)|_+([!_/]).@(hex|coe|mif)", error));
    for (int format = 0; format < (int)(sizeof writers / sizeof *writers); format++)
        FASST_TRY(write_format(folder, tables, format, formats >> format & 1 ? files : NULL, error));
    char name[NAME_ROOM];
    snprintf(name, sizeof name, "%s.json", tables->prefix);
    return fasst_folder_write_json(folder, name, json_incref(*description), error);
}
