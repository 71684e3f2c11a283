#include "manifest.h"

#include "fingerprint.h"
#include "model/files/documents.h"
#include "model/standards/rules.h"
#include "support/files/json.h"
#include "support/files/path.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char format_name[] = "fasst-vectors";
enum { FORMAT_VERSION = 2, CHECKSUM_DIGITS = 16 };

const char *const fasst_set_file_names[FASST_SET_FILES] = {"input.hex", "control.hex", "expected.hex",
                                                           "flags.hex", "trace.hex"};

int64_t fasst_shard_start(const fasst_set_shard *shard, int64_t index) {
    /* At most 2^40 blocks times fewer than 2^20 shards. */
    return shard->count > 0 ? shard->total * index / shard->count : 0;
}

fasst_hex_layout fasst_set_file_layout(const fasst_set_spec *spec, fasst_set_file file) {
    const fasst_ports ports = fasst_set_ports(spec);
    switch (file) {
    case FASST_CONTROL_FILE:
        return (fasst_hex_layout){.bits = spec->whole_blocks ? 32 : 16, .columns = 1, .is_unsigned = true};
    case FASST_FLAGS_FILE:
        return (fasst_hex_layout){.bits = 1, .columns = 1, .is_unsigned = true};
    case FASST_TRACE_FILE:
        return (fasst_hex_layout){.bits = fasst_register_bits(&spec->settings), .columns = 2};
    default:
        return (fasst_hex_layout){.bits = file == FASST_INPUT_FILE ? ports.input_bits : ports.output_bits,
                                  .columns = ports.size};
    }
}

void fasst_set_contents_add(fasst_set_contents *contents, const fasst_blocks *blocks) {
    contents->blocks += (int64_t)blocks->count;
    for (size_t i = 0; i < blocks->count; i++) {
        contents->inverse_blocks += fasst_control_direction(blocks->control[i]) == FASST_INVERSE;
        contents->overflow_blocks += blocks->overflow[i];
    }
}

static bool is_named(const char *folder, const char *name, const char *path) {
    char own[FASST_PATH_ROOM];
    return path && fasst_path_format(own, NULL, "%s/%s", folder, name) == FASST_OK &&
           fasst_same_file(own, path);
}

bool fasst_is_part_of_set(const char *folder, const char *path) {
    for (int file = 0; file < FASST_SET_FILES; file++)
        if (is_named(folder, fasst_set_file_names[file], path))
            return true;
    return is_named(folder, FASST_MANIFEST_NAME, path) || is_named(folder, FASST_SET_PICTURE_NAME, path);
}

static json_t *shard_to_json(const fasst_set_shard *shard) {
    return json_pack("{sI sI sI sI}", "index", (json_int_t)shard->index, "count", (json_int_t)shard->count,
                     "first_block", (json_int_t)fasst_shard_start(shard, shard->index), "total_blocks",
                     (json_int_t)shard->total);
}

/* The first release would take every line for `size` words of data_bits. */
static bool is_version_1(const fasst_set_spec *spec) {
    return fasst_kernel_set_is_version_1(spec->kernels) && !spec->whole_blocks;
}

static json_t *ports_to_json(const fasst_set_spec *spec) {
    const fasst_ports ports = fasst_set_ports(spec);
    return json_pack("{ss sb sb si si si}", "rule", spec->kernels->rule->name, "standard",
                     spec->kernels->is_standard, "whole_blocks", ports.whole_blocks, "input_bits",
                     ports.input_bits, "output_bits", ports.output_bits, "kernel_bits", ports.kernel_bits);
}

/* From version 2 on, the directions may decide the width of the outputs. */
static json_t *settings_to_json(const fasst_set_spec *spec) {
    json_t *settings = fasst_config_to_json(&spec->settings, FASST_ARITHMETIC_SETTINGS);
    if (!is_version_1(spec) && spec->settings.directions != FASST_TWO_WAY)
        json_object_set_new(
            settings, "directions",
            json_string(spec->settings.directions == FASST_DECODER_ONLY ? "inverse" : "forward"));
    return settings;
}

json_t *fasst_manifest_to_json(const fasst_set_spec *spec, const fasst_set_contents *contents) {
    json_t *checksums = json_object();
    int failed = 0;
    for (int file = 0; file < FASST_SET_FILES; file++)
        if (file != FASST_TRACE_FILE || spec->has_trace)
            failed |= json_object_set_new(checksums, fasst_set_file_names[file],
                                          fasst_checksum_to_json(contents->checksums[file]));
    json_t *root = fasst_json_document(format_name, is_version_1(spec) ? 1 : FORMAT_VERSION);
    if (!is_version_1(spec))
        failed |= json_object_update_new(root, ports_to_json(spec));
    if (spec->generator != FASST_FIRST_GENERATOR)
        failed |= json_object_set_new(root, "generator",
                                      json_integer(spec->generator ? spec->generator : FASST_GENERATOR));
    failed |= json_object_update_new(
        root,
        json_pack("{sI sI sI si so sO so* so so sO* so}", "blocks", (json_int_t)contents->blocks,
                  "inverse_blocks", (json_int_t)contents->inverse_blocks, "overflow_blocks",
                  (json_int_t)contents->overflow_blocks, "size", fasst_set_ports(spec).size, "fingerprint",
                  fasst_checksum_to_json(fasst_fingerprint(spec->kernels, &spec->settings)), "source",
                  spec->source, "shard", spec->shard.count > 0 ? shard_to_json(&spec->shard) : NULL,
                  "settings", settings_to_json(spec), "xxh64", checksums, "score", spec->score, "bank",
                  fasst_kernel_set_to_json(spec->kernels)));
    if (failed) {
        json_decref(root);
        return NULL;
    }
    return root;
}

static fasst_status get_object(const json_t *root, const char *key, json_t **object, fasst_error *error) {
    *object = json_object_get(root, key);
    return json_is_object(*object) ? FASST_OK : FASST_FAIL(error, "\"%s\" must be an object", key);
}

static fasst_status get_checksum(const json_t *object, const char *key, uint64_t *checksum,
                                 fasst_error *error) {
    const char *text;
    FASST_TRY(fasst_json_get_string(object, key, &text, error));
    if (strlen(text) != CHECKSUM_DIGITS || strspn(text, "0123456789abcdef") != CHECKSUM_DIGITS)
        return FASST_FAIL(error, "\"%s\" must be %d hex digits", key, CHECKSUM_DIGITS);
    *checksum = strtoull(text, NULL, 16);
    return FASST_OK;
}

static fasst_status read_checksums(const json_t *object, fasst_manifest *manifest, fasst_error *error) {
    manifest->spec.has_trace = json_object_get(object, fasst_set_file_names[FASST_TRACE_FILE]) != NULL;
    for (int file = 0; file < FASST_SET_FILES; file++)
        if (file != FASST_TRACE_FILE || manifest->spec.has_trace)
            FASST_TRY(
                get_checksum(object, fasst_set_file_names[file], &manifest->contents.checksums[file], error));
    return FASST_OK;
}

static fasst_status read_shard(const json_t *object, int64_t blocks, fasst_set_shard *shard,
                               fasst_error *error) {
    FASST_TRY(fasst_json_get_int64(object, "count", 1, FASST_MAX_SHARDS, &shard->count, error));
    FASST_TRY(fasst_json_get_int64(object, "index", 0, shard->count - 1, &shard->index, error));
    FASST_TRY(fasst_json_get_int64(object, "total_blocks", 1, FASST_MAX_SET_BLOCKS, &shard->total, error));
    const int64_t start = fasst_shard_start(shard, shard->index);
    int64_t first;
    FASST_TRY(fasst_json_get_int64(object, "first_block", start, start, &first, error));
    const int64_t share = fasst_shard_start(shard, shard->index + 1) - start;
    if (blocks != share)
        return FASST_FAIL(error, "this shard has %" PRId64 " blocks, but \"blocks\" is %" PRId64, share,
                          blocks);
    return FASST_OK;
}

/* A default that stood in for a lost setting would describe other arithmetic. */
static fasst_status read_settings(const json_t *object, fasst_config *settings, fasst_error *error) {
    *settings = fasst_config_default();
    FASST_TRY(fasst_config_from_json(object, settings, error));
    for (int i = 0; i < fasst_setting_count; i++) {
        const fasst_setting *setting = &fasst_setting_table[i];
        if (setting->group == FASST_ARITHMETIC_SETTINGS && !json_object_get(object, setting->name))
            return FASST_FAIL(error, "\"%s\" is missing", setting->name);
    }
    return fasst_config_check(settings, error);
}

static fasst_status read_ports(const json_t *root, fasst_set_spec *spec, fasst_error *error) {
    spec->whole_blocks = json_is_true(json_object_get(root, "whole_blocks"));
    if (spec->whole_blocks && !fasst_standard_of(spec->kernels))
        return FASST_FAIL(error, "whole_blocks: the kernel set is not under VVC's or AV2's rule");
    const fasst_ports ports = fasst_set_ports(spec);
    int stated = 0;
    FASST_TRY(fasst_json_get_int(root, "size", ports.size, ports.size, &stated, error));
    if (is_version_1(spec))
        return FASST_OK;
    if (json_is_true(json_object_get(root, "standard")) != spec->kernels->is_standard)
        return FASST_FAIL(error, "standard: it was edited, and is not what the kernel set says");
    return fasst_json_get_int(root, "output_bits", ports.output_bits, ports.output_bits, &stated, error);
}

static fasst_status read_members(fasst_manifest *manifest, fasst_error *error) {
    const json_t *root = manifest->root;
    fasst_set_spec *spec = &manifest->spec;
    fasst_set_contents *contents = &manifest->contents;
    json_t *object;
    const char *kind;
    uint64_t fingerprint;
    FASST_TRY(fasst_json_check_format(root, format_name, FORMAT_VERSION, error));
    spec->generator = FASST_FIRST_GENERATOR;
    if (json_object_get(root, "generator"))
        FASST_TRY(fasst_json_get_int(root, "generator", 1, INT32_MAX, &spec->generator, error));
    FASST_TRY(fasst_json_get_int64(root, "blocks", 0, FASST_MAX_SET_BLOCKS, &contents->blocks, error));
    FASST_TRY(fasst_json_get_int64(root, "inverse_blocks", 0, FASST_MAX_SET_BLOCKS, &contents->inverse_blocks,
                                   error));
    FASST_TRY(fasst_json_get_int64(root, "overflow_blocks", 0, FASST_MAX_SET_BLOCKS,
                                   &contents->overflow_blocks, error));
    FASST_TRY(get_object(root, "source", &spec->source, error));
    FASST_TRY_AT(fasst_json_get_string(spec->source, "kind", &kind, error), error, "source");
    if (json_object_get(root, "shard")) {
        FASST_TRY(get_object(root, "shard", &object, error));
        FASST_TRY_AT(read_shard(object, contents->blocks, &spec->shard, error), error, "shard");
    }
    if (json_object_get(root, "score"))
        FASST_TRY(get_object(root, "score", &spec->score, error));
    FASST_TRY(get_object(root, "settings", &object, error));
    FASST_TRY_AT(read_settings(object, &spec->settings, error), error, "settings");
    FASST_TRY(get_object(root, "xxh64", &object, error));
    FASST_TRY_AT(read_checksums(object, manifest, error), error, "xxh64");
    FASST_TRY(get_object(root, "bank", &object, error));
    FASST_TRY_AT(fasst_kernel_set_from_json(object, &manifest->kernels, error), error, "bank");
    spec->kernels = manifest->kernels;
    FASST_TRY(read_ports(root, spec, error));
    FASST_TRY(get_checksum(root, "fingerprint", &fingerprint, error));
    if (fingerprint != fasst_fingerprint(spec->kernels, &spec->settings))
        return FASST_FAIL(error,
                          "the kernels or the settings were edited: they do not give the \"fingerprint\"");
    return FASST_OK;
}

fasst_status fasst_manifest_from_json(json_t *root, fasst_manifest *manifest, fasst_error *error) {
    *manifest = (fasst_manifest){.root = json_incref(root)};
    const fasst_status status = read_members(manifest, error);
    if (status != FASST_OK)
        fasst_manifest_release(manifest);
    return status;
}

fasst_status fasst_manifest_load_file(const char *path, fasst_manifest *manifest, fasst_error *error) {
    *manifest = (fasst_manifest){0};
    json_t *root;
    FASST_TRY(fasst_json_load(path, &root, error));
    const fasst_status status = fasst_manifest_from_json(root, manifest, error);
    json_decref(root);
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}

fasst_status fasst_manifest_load(const char *folder, fasst_manifest *manifest, fasst_error *error) {
    *manifest = (fasst_manifest){0};
    char path[FASST_PATH_ROOM];
    struct stat about;
    FASST_TRY(fasst_path_format(path, error, "%s/" FASST_MANIFEST_NAME, folder));
    if (stat(folder, &about) != 0)
        return FASST_FAIL_ERRNO(error, folder, "open the vector set");
    if (!S_ISDIR(about.st_mode))
        return FASST_FAIL(error, "%s: this is a file, and a vector set is a folder", folder);
    if (stat(path, &about) != 0)
        return FASST_FAIL(error, "%s: there is no " FASST_MANIFEST_NAME ", so this is not a whole vector set",
                          folder);
    return fasst_manifest_load_file(path, manifest, error);
}

void fasst_manifest_release(fasst_manifest *manifest) {
    fasst_kernel_set_free(manifest->kernels);
    json_decref(manifest->root);
    *manifest = (fasst_manifest){0};
}
