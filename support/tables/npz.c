#include "npz.h"

#include "support/base/fail.h"

#if FASST_HAS_ZIP
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

typedef struct member {
    zip_t *archive;
    zip_file_t *file;
} member;

static ssize_t read_member(void *cookie, char *bytes, size_t size) {
    return (ssize_t)zip_fread(((member *)cookie)->file, bytes, size);
}

static int close_member(void *cookie) {
    member *open = cookie;
    if (open->file)
        zip_fclose(open->file);
    if (open->archive)
        zip_discard(open->archive);
    free(open);
    return 0;
}

static fasst_status choose(zip_t *archive, const char *wanted, zip_uint64_t *chosen, fasst_error *error) {
    char names[256] = "";
    int matches = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); i++) {
        const char *name = zip_get_name(archive, (zip_uint64_t)i, 0),
                   *ending = name ? strrchr(name, '.') : NULL;
        if (!ending || strcmp(ending, ".npy") != 0)
            continue;
        const size_t length = (size_t)(ending - name), used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%.*s", used ? ", " : "", (int)length, name);
        if (!wanted || (strlen(wanted) == length && strncmp(name, wanted, length) == 0)) {
            *chosen = (zip_uint64_t)i;
            matches++;
        }
    }
    if (matches == 1)
        return FASST_OK;
    if (!*names)
        return FASST_FAIL(error, "the archive holds no array: write it with numpy.savez");
    return wanted
               ? FASST_FAIL(error, "the archive has no array \"%.64s\"; it has %s", wanted, names)
               : FASST_FAIL(error, "the archive holds %d arrays (%s), where one is expected", matches, names);
}

static fasst_status open_member(FILE *archive, const char *name, member *open, uint64_t *size,
                                fasst_error *error) {
    const int descriptor = dup(fileno(archive));
    open->archive = zip_fdopen(descriptor, 0, NULL);
    if (!open->archive) {
        close(descriptor);
        return FASST_FAIL(error, "the NPZ archive is damaged or cut short");
    }
    zip_uint64_t index = 0;
    zip_stat_t about;
    FASST_TRY(choose(open->archive, name, &index, error));
    if (zip_stat_index(open->archive, index, 0, &about) != 0 ||
        !(open->file = zip_fopen_index(open->archive, index, 0)))
        return FASST_FAIL(error, "the NPZ archive cannot be read: %s", zip_strerror(open->archive));
    *size = about.size;
    return FASST_OK;
}

fasst_status fasst_npz_open(FILE *archive, const char *name, FILE **array, uint64_t *size,
                            fasst_error *error) {
    *array = NULL;
    member *open = calloc(1, sizeof *open);
    if (!open)
        return FASST_FAIL_MEMORY(error);
    const fasst_status status = open_member(archive, name, open, size, error);
    if (status == FASST_OK)
        *array = fopencookie(open, "r", (cookie_io_functions_t){.read = read_member, .close = close_member});
    if (*array)
        return FASST_OK;
    close_member(open);
    return status == FASST_OK ? FASST_FAIL_MEMORY(error) : status;
}
#else
fasst_status fasst_npz_open(FILE *archive, const char *name, FILE **array, uint64_t *size,
                            fasst_error *error) {
    (void)archive, (void)name;
    *array = NULL;
    *size = 0;
    return FASST_FAIL(error, "this fasst was built without libzip, and reads no NPZ: unzip the file");
}
#endif
