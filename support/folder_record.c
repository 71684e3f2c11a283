#include "folder_record.h"

#include "support/base/warn.h"
#include "support/files/json.h"
#include "support/files/path.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

enum { FINGERPRINTED_BYTES = 4 << 20 };

static bool find(const char *folder, const char *name, char path[FASST_PATH_ROOM], struct stat *info) {
    return fasst_path_format(path, NULL, "%s/%s", folder, name) == FASST_OK && lstat(path, info) == 0;
}

void fasst_file_fingerprint(const char *folder, const char *name, char fingerprint[FASST_FINGERPRINT_ROOM]) {
    char path[FASST_PATH_ROOM], chunk[1 << 14];
    struct stat info;
    const bool exists = find(folder, name, path, &info);
    snprintf(fingerprint, FASST_FINGERPRINT_ROOM, "%s", exists ? "?" : "");
    FILE *stream = exists && S_ISREG(info.st_mode) ? fopen(path, "rbe") : NULL;
    if (!stream)
        return;
    uint64_t hash = 0;
    for (size_t total = 0, got; total < FINGERPRINTED_BYTES && (got = fread(chunk, 1, sizeof chunk, stream));
         total += got)
        hash = XXH64(chunk, got, hash);
    fclose(stream);
    snprintf(fingerprint, FASST_FINGERPRINT_ROOM, "%" PRId64 ":%016" PRIx64, (int64_t)info.st_size, hash);
}

json_t *fasst_folder_record_load(const char *folder) {
    char path[FASST_PATH_ROOM];
    json_t *root = NULL;
    if (fasst_path_format(path, NULL, "%s/" FASST_RECORD_NAME, folder) == FASST_OK)
        fasst_json_load(path, &root, NULL);
    json_t *files = json_object_get(root, "files");
    files = json_is_object(files) ? json_incref(files) : json_object();
    json_decref(root);
    return files;
}

fasst_status fasst_folder_record_save(const char *folder, json_t *files, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/" FASST_RECORD_NAME, folder));
    return fasst_json_save(
        path, json_pack("{ss si sO}", "format", "fasst-folder", "version", 1, "files", files), error);
}

bool fasst_folder_record_has(const json_t *files, const char *name, const char *fingerprint) {
    const char *recorded = json_string_value(json_object_get(files, name));
    return recorded && strcmp(recorded, fingerprint) == 0;
}

/* An edit past the fingerprinted start shows only in the file's time. */
static bool has_late_edit(const char *folder, const char *name) {
    char path[FASST_PATH_ROOM];
    struct stat file, record;
    if (!find(folder, name, path, &file) || file.st_size <= FINGERPRINTED_BYTES ||
        !find(folder, FASST_RECORD_NAME, path, &record))
        return false;
    return file.st_mtime != record.st_mtime ? file.st_mtime > record.st_mtime
                                            : file.st_mtim.tv_nsec > record.st_mtim.tv_nsec;
}

static fasst_status remove_with_empty_parents(const char *folder, const char *name, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/%s", folder, name));
    if (unlink(path) != 0)
        return FASST_FAIL_ERRNO(error, path, "remove this file of an earlier run");
    for (char *slash; (slash = strrchr(path + strlen(folder) + 1, '/'));) {
        *slash = '\0';
        rmdir(path);
    }
    return FASST_OK;
}

fasst_status fasst_folder_record_prune(const char *folder, json_t *files, const char *pattern,
                                       const json_t *kept, fasst_error *error) {
    const char *name;
    json_t *recorded;
    void *next;
    json_object_foreach_safe(files, next, name, recorded) {
        char found[FASST_FINGERPRINT_ROOM];
        if (fnmatch(pattern, name, FNM_EXTMATCH) != 0 || strstr(name, ".."))
            continue;
        fasst_file_fingerprint(folder, name, found);
        if (fasst_folder_record_has(kept, name, found))
            continue;
        if (*found &&
            (*found == '?' || !fasst_folder_record_has(files, name, found) || has_late_edit(folder, name))) {
            fasst_warn("%s/%s is left from an earlier run, and stays because it was edited", folder, name);
            continue;
        }
        if (*found)
            FASST_TRY(remove_with_empty_parents(folder, name, error));
        json_object_del(files, name);
    }
    return FASST_OK;
}
