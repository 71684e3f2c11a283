#include "input.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *fasst_input_name(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool fasst_input_is_pipe(const char *path) {
    struct stat file;
    return strcmp(path, "-") == 0 || (stat(path, &file) == 0 && S_ISFIFO(file.st_mode));
}

/* glibc takes back any number of bytes. */
size_t fasst_input_peek(FILE *stream, uint8_t *bytes, size_t count) {
    const size_t got = fread(bytes, 1, count, stream);
    for (size_t i = got; i-- > 0;)
        ungetc(bytes[i], stream);
    return got;
}

static fasst_status open_nameless(FILE **file, fasst_error *error) {
    char folder[FASST_PATH_ROOM], path[FASST_PATH_ROOM];
    FASST_TRY(fasst_scratch_create(folder, error));
    *file = fasst_path_format(path, NULL, "%s/input", folder) == FASST_OK ? fopen(path, "w+be") : NULL;
    const fasst_status status = *file ? FASST_OK : FASST_FAIL_ERRNO(error, folder, "write");
    fasst_remove_tree(folder);
    return status;
}

fasst_status fasst_input_make_seekable(FILE **stream, char path[FASST_PATH_ROOM], fasst_error *error) {
    struct stat file;
    if (fstat(fileno(*stream), &file) != 0 || !S_ISREG(file.st_mode) || ftello(*stream) != 0) {
        FILE *copy = NULL;
        char chunk[1 << 14];
        FASST_TRY(open_nameless(&copy, error));
        for (size_t got; !ferror(copy) && (got = fread(chunk, 1, sizeof chunk, *stream));)
            fwrite(chunk, 1, got, copy);
        const bool is_whole = !ferror(*stream) && !ferror(copy) && fseeko(copy, 0, SEEK_SET) == 0;
        fclose(*stream);
        *stream = copy;
        if (!is_whole)
            return FASST_FAIL_ERRNO(error, "$TMPDIR", "keep a copy of the piped input");
    }
    return path ? fasst_path_format(path, error, "/proc/self/fd/%d", fileno(*stream)) : FASST_OK;
}
