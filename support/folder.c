#include "folder.h"

#include "folder_record.h"
#include "support/files/json.h"
#include "support/files/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct staged_file {
    char *name;
    FILE *stream;
    bool is_sample;
} staged_file;

struct fasst_folder {
    char path[FASST_PATH_ROOM], staging[FASST_PATH_ROOM];
    bool existed;
    size_t count;
    staged_file *files;
    json_t *claims; /* a list of patterns */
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

fasst_status fasst_folder_claim(fasst_folder *folder, const char *prefix, const char *pattern,
                                fasst_error *error) {
    folder->claims = folder->claims ? folder->claims : json_array();
    return json_array_append_new(folder->claims, json_sprintf("%s@(%s)", prefix, pattern)) == 0
               ? FASST_OK
               : FASST_FAIL_MEMORY(error);
}

fasst_status fasst_folder_add_sample(fasst_folder *folder, const char *name, FILE **stream,
                                     fasst_error *error) {
    char path[FASST_PATH_ROOM];
    *stream = NULL;
    FASST_TRY(fasst_path_format(path, error, "%s/%s", folder->path, name));
    if (access(path, F_OK) != 0)
        return FASST_OK;
    FASST_TRY(fasst_folder_add(folder, name, stream, error));
    folder->files[folder->count - 1].is_sample = true;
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

static fasst_status check_replaceable(const fasst_folder *folder, const json_t *old, const json_t *fresh,
                                      fasst_error *error) {
    for (size_t i = 0; i < folder->count; i++) {
        const char *name = folder->files[i].name;
        char found[FASST_FINGERPRINT_ROOM];
        fasst_file_fingerprint(folder->path, name, found);
        if (*found && !folder->files[i].is_sample && !fasst_folder_record_has(old, name, found) &&
            !fasst_folder_record_has(fresh, name, found))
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
static fasst_status remove_earlier_files(const fasst_folder *folder, json_t *old, const json_t *agreeing,
                                         fasst_error *error) {
    for (size_t i = folder->count; i-- > 0;) {
        char path[FASST_PATH_ROOM];
        FASST_TRY(fasst_path_format(path, error, "%s/%s", folder->path, folder->files[i].name));
        if (!folder->files[i].is_sample) {
            unlink(path);
            json_object_del(old, folder->files[i].name);
        }
    }
    for (size_t i = 0; i < json_array_size(folder->claims); i++)
        FASST_TRY(fasst_folder_record_prune(
            folder->path, old, json_string_value(json_array_get(folder->claims, i)), agreeing, error));
    return FASST_OK;
}

static bool agree(json_t *samples, const json_t *old) {
    const char *name;
    const json_t *fingerprint;
    json_object_foreach(samples, name, fingerprint) {
        if (json_object_get(old, name) && !fasst_folder_record_has(old, name, json_string_value(fingerprint)))
            return false;
    }
    return true;
}

static fasst_status publish(fasst_folder *folder, json_t *old, json_t *fresh, json_t *samples,
                            fasst_error *error) {
    for (size_t i = 0; i < folder->count; i++) {
        staged_file *file = &folder->files[i];
        char fingerprint[FASST_FINGERPRINT_ROOM];
        FASST_TRY(close_staged(folder, file, error));
        fasst_file_fingerprint(folder->staging, file->name, fingerprint);
        if (json_object_set_new(file->is_sample ? samples : fresh, file->name, json_string(fingerprint)) != 0)
            return FASST_FAIL_MEMORY(error);
    }
    FASST_TRY(check_replaceable(folder, old, fresh, error));
    /* Another command's files may share the folder, as a design does with its vectors. The record is written
     * before anything is removed, in case the disk is full, and again without what has gone. */
    json_t *both = json_copy(fresh);
    json_object_update_missing(both, old);
    const fasst_status status = fasst_folder_record_save(folder->staging, both, error);
    json_decref(both);
    FASST_TRY(status);
    if (!folder->existed && json_object_size(samples) == 0 && rename(folder->staging, folder->path) == 0)
        return FASST_OK;
    FASST_TRY(remove_earlier_files(folder, old, agree(samples, old) ? samples : NULL, error));
    json_object_update_missing(fresh, old);
    fasst_folder_record_save(folder->staging, fresh, NULL);
    FASST_TRY(move_into_place(folder, FASST_RECORD_NAME, error));
    for (size_t i = 0; i < folder->count; i++)
        if (!folder->files[i].is_sample)
            FASST_TRY(move_into_place(folder, folder->files[i].name, error));
    return FASST_OK;
}

static fasst_status commit(fasst_folder *folder, fasst_error *error) {
    json_t *old = fasst_folder_record_load(folder->path), *fresh = json_object(), *samples = json_object();
    const fasst_status status = publish(folder, old, fresh, samples, error);
    json_decref(old);
    json_decref(fresh);
    json_decref(samples);
    return status;
}

fasst_status fasst_folder_clear(const char *path, const char *pattern, fasst_error *error) {
    if (!path || !*path)
        return FASST_OK;
    char any[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(any, error, "@(%s)", pattern));
    json_t *files = fasst_folder_record_load(path);
    const size_t before = json_object_size(files);
    fasst_status status = fasst_folder_record_prune(path, files, any, NULL, error);
    if (status == FASST_OK && json_object_size(files) < before)
        status = fasst_folder_record_save(path, files, error);
    json_decref(files);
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
    json_decref(folder->claims);
    free(folder->files);
    free(folder);
    return status;
}
