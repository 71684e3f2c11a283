#include "recipe.h"

#include "model/files/documents.h"
#include "support/base/picture.h"
#include "support/files/path.h"

#include <inttypes.h>
#include <stdlib.h>
#include <xxhash.h>

/* What tells this shard's set from the first's, or NULL. */
static const char *difference(const fasst_manifest *first, const fasst_manifest *other) {
    static const char *const shared_members[] = {"bank", "settings", "source", "score"};
    for (size_t i = 0; i < sizeof shared_members / sizeof *shared_members; i++) {
        const json_t *ours = json_object_get(first->root, shared_members[i]);
        const json_t *theirs = json_object_get(other->root, shared_members[i]);
        if ((ours || theirs) && !json_equal(ours, theirs))
            return shared_members[i];
    }
    return first->spec.shard.count != other->spec.shard.count     ? "number of shards"
           : first->spec.shard.total != other->spec.shard.total   ? "number of blocks"
           : first->spec.has_trace != other->spec.has_trace       ? "trace"
           : first->spec.whole_blocks != other->spec.whole_blocks ? "level"
           : first->spec.generator != other->spec.generator       ? "generator's version"
                                                                  : NULL;
}

static fasst_status place_shard(const fasst_manifest *first, const char *first_path, const char *path,
                                const char **in_order, fasst_error *error) {
    fasst_manifest manifest;
    FASST_TRY(fasst_manifest_load(path, &manifest, error));
    const fasst_set_shard shard = manifest.spec.shard;
    const char *differs = difference(first, &manifest);
    fasst_manifest_release(&manifest);
    if (shard.count == 0)
        return FASST_FAIL(error, "%s: this is a whole set, not a shard", path);
    if (differs)
        return FASST_FAIL(error, "%s: this shard is of another set than %s: they differ in their %s", path,
                          first_path, differs);
    if (in_order[shard.index])
        return FASST_FAIL(error, "shard %" PRId64 "/%" PRId64 " is given twice: as %s and as %s", shard.index,
                          shard.count, in_order[shard.index], path);
    in_order[shard.index] = path;
    return FASST_OK;
}

static fasst_status copy_picture(fasst_folder *folder, const char *shard, const json_t *about,
                                 fasst_error *error) {
    char path[FASST_PATH_ROOM];
    uint8_t *bytes;
    size_t size;
    FASST_TRY(fasst_path_format(path, error, "%s/" FASST_SET_PICTURE_NAME, shard));
    FASST_TRY(fasst_read_file(path, 3 * (size_t)FASST_MAX_PICTURE_AREA, &bytes, &size, error));
    json_t *checksum = fasst_checksum_to_json(XXH64(bytes, size, 0));
    const fasst_status status = json_equal(checksum, json_object_get(about, "xxh64"))
                                    ? fasst_folder_write(folder, FASST_SET_PICTURE_NAME, bytes, size, error)
                                    : FASST_FAIL(error, "%s: its checksum is not the manifest's", path);
    json_decref(checksum);
    free(bytes);
    return status;
}

static fasst_status append_shard(fasst_set_writer *writer, const char *path, fasst_error *error) {
    fasst_set_reader *reader;
    FASST_TRY(fasst_set_open(path, &reader, error));
    const fasst_status status = fasst_set_write_copy(writer, reader, error);
    fasst_set_close(reader);
    return status;
}

static fasst_status join(fasst_folder *folder, const fasst_manifest *first, const char *const *in_order,
                         const fasst_progress *progress, fasst_manifest *written, fasst_error *error) {
    const int64_t count = first->spec.shard.count;
    int64_t missing = 0, first_missing = 0;
    for (int64_t i = count - 1; i >= 0; i--)
        if (!in_order[i]) {
            missing++;
            first_missing = i;
        }
    if (missing > 0)
        return FASST_FAIL(error, "shard %" PRId64 "/%" PRId64 " is missing (%" PRId64 " missing in all)",
                          first_missing, count, missing);
    fasst_set_spec whole = first->spec;
    whole.shard = (fasst_set_shard){0};
    const json_t *picture = json_object_get(whole.source, "picture");
    if (picture)
        FASST_TRY(copy_picture(folder, in_order[0], picture, error));
    fasst_set_writer *writer;
    fasst_status status = fasst_set_writer_open(folder, "", &whole, &writer, error);
    for (int64_t i = 0; i < count && status == FASST_OK; i++) {
        status = append_shard(writer, in_order[i], error);
        fasst_progress_update(progress, "merging shards", i + 1, count);
    }
    return fasst_set_writer_finish(writer, status, written, error);
}

fasst_status fasst_vectors_merge(fasst_folder *folder, int count, char *const *shards,
                                 const fasst_progress *progress, fasst_manifest *written,
                                 fasst_error *error) {
    if (count < 1)
        return FASST_FAIL(error, "name the folders of the shards to merge");
    fasst_manifest first;
    FASST_TRY(fasst_manifest_load(shards[0], &first, error));
    const char **in_order = calloc((size_t)first.spec.shard.count + 1, sizeof *in_order);
    fasst_status status = in_order ? FASST_OK : FASST_FAIL_MEMORY(error);
    for (int i = 0; i < count && status == FASST_OK; i++)
        status = place_shard(&first, shards[0], shards[i], in_order, error);
    if (status == FASST_OK)
        status = join(folder, &first, in_order, progress, written, error);
    free(in_order);
    fasst_manifest_release(&first);
    return status;
}
