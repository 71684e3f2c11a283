#include "path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

fasst_status fasst_path_format(char path[FASST_PATH_ROOM], fasst_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(path, FASST_PATH_ROOM, format, arguments);
    va_end(arguments);
    if (length < 0 || length >= FASST_PATH_ROOM)
        return FASST_FAIL(error, "%.80s...: a path has at most %d bytes", path, FASST_PATH_ROOM - 1);
    return FASST_OK;
}

const char *fasst_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool fasst_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

fasst_status fasst_make_folders(const char *path, fasst_error *error) {
    char partial[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(partial, error, "%s/", path));
    for (char *slash = strchr(partial + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && errno != EEXIST)
            return FASST_FAIL_ERRNO(error, partial, "make the folder");
        *slash = '/';
    }
    return FASST_OK;
}

fasst_status fasst_partial_path(char partial[FASST_PATH_ROOM], const char *path, int attempt,
                                fasst_error *error) {
    const int folder_length = (int)(fasst_path_name(path) - path);
    return fasst_path_format(partial, error, "%.*s.fasst-partial-%ld-%d", folder_length, path, (long)getpid(),
                             attempt);
}

fasst_status fasst_close_output(FILE *stream, const char *path, fasst_error *error) {
    const bool has_failed = ferror(stream) != 0;
    return fclose(stream) != 0 || has_failed ? FASST_FAIL_ERRNO(error, path, "write") : FASST_OK;
}

fasst_status fasst_scratch_prefix(char prefix[FASST_PATH_ROOM], fasst_error *error) {
    const char *parent = getenv("TMPDIR");
    /* A cluster's machines may share the folder. */
    char host[256] = "";
    gethostname(host, sizeof host - 1);
    return fasst_path_format(prefix, error, "%s/fasst-%s-%ld-", parent && *parent ? parent : "/tmp", host,
                             (long)getpid());
}

fasst_status fasst_scratch_create(char path[FASST_PATH_ROOM], fasst_error *error) {
    char prefix[FASST_PATH_ROOM];
    FASST_TRY(fasst_scratch_prefix(prefix, error));
    FASST_TRY(fasst_path_format(path, error, "%sXXXXXX", prefix));
    return mkdtemp(path) ? FASST_OK : FASST_FAIL_ERRNO(error, path, "make a temporary folder");
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk) {
    (void)info, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void fasst_remove_tree(const char *path) {
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void fasst_remove_prefixed(const char *prefix) {
    const char *start = fasst_path_name(prefix);
    const int length = (int)(start - prefix);
    char path[FASST_PATH_ROOM];
    DIR *folder = fasst_path_format(path, NULL, "%.*s.", length, prefix) == FASST_OK ? opendir(path) : NULL;
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        if (strncmp(entry->d_name, start, strlen(start)) == 0 &&
            fasst_path_format(path, NULL, "%.*s%s", length, prefix, entry->d_name) == FASST_OK)
            fasst_remove_tree(path);
    if (folder)
        closedir(folder);
}

void fasst_error_from_errno(fasst_error *error, const char *path, const char *verb) {
    /* A stream's error flag can outlive the errno that caused it. */
    const int cause = errno ? errno : EIO;
    fasst_error_set(error, "%.700s: cannot %s: %s", path, verb, strerror(cause));
}

fasst_status fasst_open_input(const char *path, FILE **stream, fasst_error *error) {
    struct stat info;
    *stream = NULL;
    if (stat(path, &info) == 0 && S_ISDIR(info.st_mode))
        return FASST_FAIL(error, "%s: this is a folder, not a file", path);
    *stream =
        strcmp(path, "-") == 0 ? fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0), "rb") : fopen(path, "rbe");
    return *stream ? FASST_OK : FASST_FAIL_ERRNO(error, path, "open");
}

fasst_status fasst_read_stream(FILE *stream, const char *path, size_t limit, uint8_t **data, size_t *size,
                               fasst_error *error) {
    struct stat info;
    bool too_large = fstat(fileno(stream), &info) == 0 && (uint64_t)info.st_size > limit;
    for (size_t room = 1 << 16; !too_large; room *= 2) {
        uint8_t *grown = realloc(*data, room);
        if (!grown)
            return FASST_FAIL_MEMORY(error);
        *data = grown;
        *size += fread(grown + *size, 1, room - *size, stream);
        too_large = *size > limit;
        if (*size < room && !too_large)
            return ferror(stream) ? FASST_FAIL_ERRNO(error, path, "read") : FASST_OK;
    }
    return FASST_FAIL(error, "%s: larger than the limit of %zu bytes", path, limit);
}

fasst_status fasst_read_file(const char *path, size_t limit, uint8_t **data, size_t *size,
                             fasst_error *error) {
    FILE *stream = NULL;
    *data = NULL;
    *size = 0;
    FASST_TRY(fasst_open_input(path, &stream, error));
    const fasst_status status = fasst_read_stream(stream, path, limit, data, size, error);
    fclose(stream);
    if (status != FASST_OK) {
        free(*data);
        *data = NULL;
    }
    return status;
}
