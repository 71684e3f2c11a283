#include "folder.h"

#include "support/files/json.h"
#include "support/files/path.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

/* The record tells a later run which files it may replace: a JSON object from name to fingerprint. */
#define RECORD_NAME ".fasst-files.json"
#define RECORD_FORMAT "fasst-folder"

enum { FINGERPRINTED_BYTES = 4 << 20, FINGERPRINT_ROOM = 48 };

typedef struct staged_file {
    char *name;
    FILE *stream;
} staged_file;

struct fasst_folder {
    char path[FASST_PATH_ROOM], staging[FASST_PATH_ROOM];
    bool existed;
    size_t count;
    staged_file *files;
};

static fasst_status make_parent(const char *path, fasst_error *error) {
    char parent[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(parent, error, "%.*s.", (int)(fasst_path_name(path) - path), path));
    return fasst_make_folders(parent, error);
}

static fasst_status make_staging(fasst_folder *folder, const char *path, fasst_error *error) {
    int length = (int)strnlen(path, FASST_PATH_ROOM);
    while (length > 1 && path[length - 1] == '/')
        length--;
    if (length == 0)
        return FASST_FAIL(error, "the output folder's name is empty");
    FASST_TRY(fasst_path_format(folder->path, error, "%.*s", length, path));
    struct stat info;
    folder->existed = stat(folder->path, &info) == 0;
    if (folder->existed && !S_ISDIR(info.st_mode))
        return FASST_FAIL(error, "%s: this is a file; name a folder", path);
    FASST_TRY(make_parent(folder->path, error));
    /* Inside a folder that exists, since its parent may be read-only or on another file system. */
    char beside[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(beside, error, "%s%s", folder->path, folder->existed ? "/" : ""));
    for (int attempt = 0;; attempt++) {
        FASST_TRY(fasst_partial_path(folder->staging, beside, attempt, error));
        if (mkdir(folder->staging, 0777) == 0)
            return FASST_OK;
        if (errno != EEXIST)
            return FASST_FAIL_ERRNO(error, path, "write the folder");
    }
}

fasst_status fasst_folder_open(const char *path, fasst_folder **folder, fasst_error *error) {
    *folder = calloc(1, sizeof **folder);
    const fasst_status status = *folder ? make_staging(*folder, path, error) : FASST_FAIL_MEMORY(error);
    if (status != FASST_OK) {
        free(*folder);
        *folder = NULL;
    }
    return status;
}

const char *fasst_folder_staging(const fasst_folder *folder) {
    return folder->staging;
}

fasst_status fasst_folder_add(fasst_folder *folder, const char *name, FILE **stream, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/%s", folder->staging, name));
    FASST_TRY(make_parent(path, error));
    staged_file *grown = realloc(folder->files, (folder->count + 1) * sizeof *grown);
    if (!grown)
        return FASST_FAIL_MEMORY(error);
    folder->files = grown;
    staged_file *file = &grown[folder->count++];
    *file = (staged_file){.name = strdup(name)};
    if (!file->name)
        return FASST_FAIL_MEMORY(error);
    *stream = file->stream = fopen(path, "wbxe");
    FASST_TRY_AT(*stream ? FASST_OK : FASST_FAIL_ERRNO(error, name, "write"), error, "%s", folder->path);
    return FASST_OK;
}

static fasst_status close_staged(const fasst_folder *folder, staged_file *file, fasst_error *error) {
    FILE *stream = file->stream;
    file->stream = NULL;
    if (stream)
        FASST_TRY_AT(fasst_close_output(stream, file->name, error), error, "%s", folder->path);
    return FASST_OK;
}

fasst_status fasst_folder_close_file(fasst_folder *folder, FILE *stream, fasst_error *error) {
    for (size_t i = 0; i < folder->count; i++)
        if (folder->files[i].stream == stream)
            return close_staged(folder, &folder->files[i], error);
    return FASST_OK;
}

fasst_status fasst_folder_write(fasst_folder *folder, const char *name, const void *data, size_t size,
                                fasst_error *error) {
    FILE *stream = NULL;
    FASST_TRY(fasst_folder_add(folder, name, &stream, error));
    fwrite(data, 1, size, stream);
    return fasst_folder_close_file(folder, stream, error);
}

fasst_status fasst_folder_write_json(fasst_folder *folder, const char *name, json_t *root,
                                     fasst_error *error) {
    FILE *stream = NULL;
    const fasst_status status =
        root ? fasst_folder_add(folder, name, &stream, error) : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK)
        fasst_json_write(stream, root);
    json_decref(root);
    return status == FASST_OK ? fasst_folder_close_file(folder, stream, error) : status;
}

/* The size and a hash of the start: enough to notice an edit, at no cost for gigabytes of vectors.
 * It is empty where nothing has that name, and "?" for what is not a readable file. */
static void take_fingerprint(const char *folder, const char *name, char fingerprint[FINGERPRINT_ROOM]) {
    char path[FASST_PATH_ROOM], chunk[1 << 14];
    struct stat info;
    const bool exists =
        fasst_path_format(path, NULL, "%s/%s", folder, name) == FASST_OK && lstat(path, &info) == 0;
    snprintf(fingerprint, FINGERPRINT_ROOM, "%s", exists ? "?" : "");
    FILE *stream = exists && S_ISREG(info.st_mode) ? fopen(path, "rbe") : NULL;
    if (!stream)
        return;
    uint64_t hash = 0;
    for (size_t total = 0, got; total < FINGERPRINTED_BYTES && (got = fread(chunk, 1, sizeof chunk, stream));
         total += got)
        hash = XXH64(chunk, got, hash);
    fclose(stream);
    snprintf(fingerprint, FINGERPRINT_ROOM, "%" PRId64 ":%016" PRIx64, (int64_t)info.st_size, hash);
}

static bool is_recorded(const json_t *record, const char *name, const char *fingerprint) {
    const char *recorded = json_string_value(json_object_get(record, name));
    return recorded && strcmp(recorded, fingerprint) == 0;
}

static fasst_status check_replaceable(const fasst_folder *folder, const json_t *old, const json_t *fresh,
                                      fasst_error *error) {
    for (size_t i = 0; i < folder->count; i++) {
        const char *name = folder->files[i].name;
        char found[FINGERPRINT_ROOM];
        take_fingerprint(folder->path, name, found);
        if (*found && !is_recorded(old, name, found) && !is_recorded(fresh, name, found))
            return FASST_FAIL(
                error, "%s/%s: this file %s, and would be lost; move it away or name another folder",
                folder->path, name,
                json_object_get(old, name) ? "has changed since fasst wrote it" : "was not written by fasst");
    }
    return FASST_OK;
}

static fasst_status move_into_place(const fasst_folder *folder, const char *name, fasst_error *error) {
    char from[FASST_PATH_ROOM], to[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(from, error, "%s/%s", folder->staging, name));
    FASST_TRY(fasst_path_format(to, error, "%s/%s", folder->path, name));
    FASST_TRY(make_parent(to, error));
    return rename(from, to) == 0 ? FASST_OK : FASST_FAIL_ERRNO(error, to, "write");
}

/* The old files go last to first and the new ones come first to last, so a kill in between leaves no
 * manifest over a mix of both, and only files that the record in place knows. */
static fasst_status replace_files(const fasst_folder *folder, const json_t *old, const json_t *fresh,
                                  fasst_error *error) {
    FASST_TRY(check_replaceable(folder, old, fresh, error));
    for (size_t i = folder->count; i-- > 0;) {
        char path[FASST_PATH_ROOM];
        FASST_TRY(fasst_path_format(path, error, "%s/%s", folder->path, folder->files[i].name));
        unlink(path);
    }
    FASST_TRY(move_into_place(folder, RECORD_NAME, error));
    for (size_t i = 0; i < folder->count; i++)
        FASST_TRY(move_into_place(folder, folder->files[i].name, error));
    return FASST_OK;
}

static fasst_status publish(fasst_folder *folder, json_t *old, json_t *record, fasst_error *error) {
    json_t *fresh = json_object();
    if (json_object_set_new(record, "files", fresh) != 0)
        return FASST_FAIL_MEMORY(error);
    for (size_t i = 0; i < folder->count; i++) {
        char fingerprint[FINGERPRINT_ROOM];
        FASST_TRY(close_staged(folder, &folder->files[i], error));
        take_fingerprint(folder->staging, folder->files[i].name, fingerprint);
        json_object_set_new(fresh, folder->files[i].name, json_string(fingerprint));
    }
    /* Another command's files may share the folder, as a design does with its vectors. */
    json_object_update_missing(fresh, old);
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/" RECORD_NAME, folder->staging));
    FASST_TRY(fasst_json_save(path, json_incref(record), error));
    if (!folder->existed && rename(folder->staging, folder->path) == 0)
        return FASST_OK;
    return replace_files(folder, old, fresh, error);
}

static fasst_status commit(fasst_folder *folder, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/" RECORD_NAME, folder->path));
    json_t *old = NULL, *record = fasst_json_document(RECORD_FORMAT, 1);
    /* Without a readable record, no file counts as ours. */
    fasst_json_load(path, &old, NULL);
    const fasst_status status = publish(folder, json_object_get(old, "files"), record, error);
    json_decref(old);
    json_decref(record);
    return status;
}

fasst_status fasst_folder_finish(fasst_folder *folder, fasst_status status, fasst_error *error) {
    if (!folder)
        return status;
    if (status == FASST_OK)
        status = commit(folder, error);
    for (size_t i = 0; i < folder->count; i++) {
        close_staged(folder, &folder->files[i], NULL);
        free(folder->files[i].name);
    }
    fasst_remove_tree(folder->staging);
    free(folder->files);
    free(folder);
    return status;
}
