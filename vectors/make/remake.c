#include "recipe.h"

#include "support/base/names.h"
#include "support/files/json.h"
#include "support/files/path.h"
#include "vectors/faults/score/score.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct remaker {
    char path[FASST_PATH_ROOM], home[FASST_PATH_ROOM]; /* the manifest's, and its folder's */
    fasst_manifest manifest;
    fasst_raw_format raw;
    fasst_folder *folder;
    fasst_manifest *written;
} remaker;

static const char *kind_of(const fasst_manifest *manifest) {
    return json_string_value(json_object_get(manifest->spec.source, "kind"));
}

static bool is_kind(const fasst_manifest *manifest, const char *kind) {
    return strcmp(kind_of(manifest), kind) == 0;
}

static fasst_status read_source(const fasst_manifest *manifest, fasst_recipe *recipe, fasst_error *error) {
    const fasst_set_spec *spec = &manifest->spec;
    const char *directions;
    int index;
    if (!is_kind(manifest, "directed") && !is_kind(manifest, "picture") && !is_kind(manifest, "random") &&
        !is_kind(manifest, "range"))
        return FASST_FAIL(
            error,
            "kind: \"%.40s\" is not random, picture or directed, so without a sound input.hex and "
            "control.hex only the command that wrote the set can make it again",
            kind_of(manifest));
    FASST_TRY(fasst_json_get_string(spec->source, "directions", &directions, error));
    FASST_TRY(fasst_name_choose(fasst_directions_names, directions, "direction", &index, error));
    recipe->directions = (unsigned)index + 1;
    FASST_TRY(fasst_json_get_int64(spec->source, "seed", 0, INT64_MAX, &recipe->seed, error));
    if (json_object_get(spec->source, "effort"))
        FASST_TRY(fasst_json_get_int64(spec->source, "effort", 1, FASST_MAX_EFFORT, &recipe->effort, error));
    if (!is_kind(manifest, "directed"))
        recipe->count = spec->shard.count > 0 ? spec->shard.total : manifest->contents.blocks;
    if (is_kind(manifest, "picture"))
        FASST_TRY_AT(fasst_json_get_string(json_object_get(spec->source, "picture"), "name",
                                           &recipe->picture_name, error),
                     error, "picture");
    return FASST_OK;
}

static fasst_status generate(const remaker *make, const char *picture, const fasst_progress *progress,
                             fasst_error *error) {
    const fasst_set_spec *spec = &make->manifest.spec;
    fasst_recipe recipe = {.kernels = spec->kernels,
                           .settings = spec->settings,
                           .shard_index = spec->shard.index,
                           .shard_count = spec->shard.count,
                           .has_trace = spec->has_trace,
                           .whole_blocks = spec->whole_blocks,
                           .generator = spec->generator,
                           .raw = make->raw,
                           .score = spec->score,
                           .progress = progress};
    if (spec->generator > FASST_GENERATOR)
        return FASST_FAIL(error, "%s: generator: %d is newer than this release has (up to %d); upgrade fasst",
                          make->path, spec->generator, FASST_GENERATOR);
    FASST_TRY_AT(read_source(&make->manifest, &recipe, error), error, "%s: source", make->path);
    fasst_input_range range;
    const char *promises = json_string_value(json_object_get(spec->source, "range"));
    FASST_TRY_AT(fasst_range_parse(&range, &promises, promises != NULL, error), error, "%s: source: range",
                 make->path);
    recipe.range = &range;
    char own_copy[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(own_copy, error, "%s/" FASST_SET_PICTURE_NAME, make->home));
    if (recipe.picture_name && !picture && access(own_copy, F_OK) != 0)
        return FASST_FAIL(error, "%s is missing: name the picture, \"%.200s\", with --image", own_copy,
                          recipe.picture_name);
    if (recipe.picture_name)
        recipe.picture = picture ? picture : own_copy;
    return fasst_vectors_add(make->folder, "", &recipe, make->written, error);
}

/* Blocks that took a search, or another command, are better taken from the set while they are sound. */
static bool can_reuse_inputs(const remaker *make) {
    fasst_set_reader *set = NULL;
    const bool can = !is_kind(&make->manifest, "random") && !is_kind(&make->manifest, "picture") &&
                     fasst_set_open_inputs(make->home, &set, NULL) == FASST_OK &&
                     json_equal(fasst_set_manifest(set)->root, make->manifest.root) &&
                     fasst_set_visit(set, NULL, NULL, NULL) == FASST_OK;
    fasst_set_close(set);
    return can;
}

static fasst_status reuse_inputs(const remaker *make, fasst_error *error) {
    fasst_set_reader *set;
    fasst_set_writer *writer;
    FASST_TRY(fasst_set_open_inputs(make->home, &set, error));
    fasst_status status = fasst_set_writer_open(make->folder, "", &make->manifest.spec, &writer, error);
    if (status == FASST_OK)
        status = fasst_set_write_copy(writer, set, error);
    fasst_set_close(set);
    return fasst_set_writer_finish(writer, status, make->written, error);
}

static const json_t *picture_checksum(const fasst_manifest *manifest) {
    return json_object_get(json_object_get(manifest->spec.source, "picture"), "xxh64");
}

static fasst_status remake(const remaker *make, const char *picture, const fasst_progress *progress,
                           fasst_error *error) {
    const fasst_manifest *old = &make->manifest, *written = make->written;
    if (picture && !is_kind(old, "picture"))
        return FASST_FAIL(error, "%s: this set was not made from a picture", make->path);
    FASST_TRY(can_reuse_inputs(make) ? reuse_inputs(make, error) : generate(make, picture, progress, error));
    if (is_kind(old, "picture") && !json_equal(picture_checksum(old), picture_checksum(written)))
        return FASST_FAIL(error, "%s: this is not the picture that the set was made from",
                          picture ? picture : FASST_SET_PICTURE_NAME);
    for (int file = 0; file < FASST_SET_FILES; file++)
        if (written->contents.checksums[file] != old->contents.checksums[file])
            return FASST_FAIL(error,
                              "%s: %s comes out with another checksum, so the manifest was edited, or is of "
                              "a later release",
                              make->path, fasst_set_file_names[file]);
    return FASST_OK;
}

fasst_status fasst_vectors_remake(fasst_folder *folder, const char *from, const char *picture,
                                  fasst_raw_format raw, const fasst_progress *progress,
                                  fasst_manifest *written, fasst_error *error) {
    struct stat about;
    const bool is_folder = stat(from, &about) == 0 && S_ISDIR(about.st_mode);
    remaker make = {.raw = raw, .folder = folder, .written = written};
    FASST_TRY(fasst_path_format(make.path, error, "%s%s", from, is_folder ? "/" FASST_MANIFEST_NAME : ""));
    const int length = (int)(fasst_path_name(make.path) - make.path);
    FASST_TRY(fasst_path_format(make.home, error, "%.*s", length > 1 ? length - 1 : 1,
                                length > 0 ? make.path : "."));
    FASST_TRY(fasst_manifest_load_file(make.path, &make.manifest, error));
    const fasst_status status = remake(&make, picture, progress, error);
    fasst_manifest_release(&make.manifest);
    return status;
}
