#include "importer.h"
#include "support/files/path.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_DEPTH = 8, MAX_FOLDERS = 20000 };

static bool matches_any(const char *name, const char *const *patterns) {
    for (; *patterns; patterns++)
        if (fnmatch(*patterns, name, 0) == 0)
            return true;
    return false;
}

static bool is_wanted(const void *user, const char *name) {
    const fasst_import_request *request = user;
    for (int i = 0; i < request->array_name_count; i++)
        if (strcmp(request->array_names[i], name) == 0)
            return true;
    return request->array_name_count == 0 &&
           (!request->standard || matches_any(name, request->standard->array_names));
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

/* In name order, and not through links to folders. */
// NOLINTNEXTLINE(misc-no-recursion)
static fasst_status search(fasst_importer *importer, const char *folder, int depth, int *folders,
                           fasst_error *error) {
    struct dirent **entries = NULL;
    if (++*folders > MAX_FOLDERS)
        return FASST_FAIL(error, "%s: searched %d folders; name the checkout, or its file", folder,
                          MAX_FOLDERS);
    const int count = scandir(folder, &entries, is_visible, alphasort);
    fasst_status status = count < 0 && depth == 0 ? FASST_FAIL_ERRNO(error, folder, "list") : FASST_OK;
    for (int i = 0; i < count; i++) {
        char path[FASST_PATH_ROOM];
        struct stat about;
        if (status == FASST_OK)
            status = fasst_path_format(path, error, "%s%s%s", folder,
                                       folder[strlen(folder) - 1] == '/' ? "" : "/", entries[i]->d_name);
        if (status == FASST_OK && lstat(path, &about) == 0 && S_ISDIR(about.st_mode))
            status = depth < MAX_DEPTH ? search(importer, path, depth + 1, folders, error) : FASST_OK;
        else if (status == FASST_OK &&
                 matches_any(entries[i]->d_name, importer->request->standard->file_names) &&
                 stat(path, &about) == 0 && S_ISREG(about.st_mode))
            status = fasst_arrays_read(path, is_wanted, importer->request, &importer->arrays, error);
        free(entries[i]);
    }
    free((void *)entries);
    return status;
}

static fasst_status find_arrays(fasst_importer *importer, fasst_error *error) {
    const fasst_import_request *request = importer->request;
    for (int i = 0; i < request->path_count; i++) {
        struct stat about;
        int folders = 0;
        if (request->standard && stat(request->paths[i], &about) == 0 && S_ISDIR(about.st_mode))
            FASST_TRY(search(importer, request->paths[i], 0, &folders, error));
        else
            FASST_TRY(fasst_arrays_read(request->paths[i], is_wanted, request, &importer->arrays, error));
    }
    for (int i = 0; i < request->array_name_count; i++) {
        bool is_found = false;
        for (size_t j = 0; j < importer->arrays.count; j++)
            is_found |= strcmp(importer->arrays.items[j].name, request->array_names[i]) == 0;
        if (!is_found)
            return FASST_FAIL(error, "%s: no array named %.64s is defined there", request->paths[0],
                              request->array_names[i]);
    }
    return FASST_OK;
}

/* No narrower than the standard's, so that a draft has the same ports. */
static void set_arithmetic(const fasst_import_request *request, fasst_kernel_set *kernels) {
    fasst_matrix_arithmetic *arithmetic = &kernels->arithmetic;
    *arithmetic = request->arithmetic;
    for (int i = 0; i < 2 * kernels->count; i++) {
        const int growth = fasst_matrix_growth(kernels->entries[i / 2].integers, arithmetic->shift,
                                               (fasst_direction)(i % 2));
        if (arithmetic->clamp[i % 2] == FASST_NO_CLAMP && growth > arithmetic->growth)
            arithmetic->growth = growth;
    }
}

fasst_status fasst_import(const fasst_import_request *request, fasst_import_listener *listen, void *user,
                          fasst_kernel_set **kernels, fasst_error *error) {
    fasst_importer importer = {request, {0}, listen, user};
    *kernels = NULL;
    fasst_status status = find_arrays(&importer, error);
    if (status == FASST_OK)
        status =
            (request->standard ? fasst_import_standard : fasst_import_matrices)(&importer, kernels, error);
    fasst_arrays_release(&importer.arrays);
    if (status == FASST_OK) {
        set_arithmetic(request, *kernels);
        status = fasst_kernel_set_check(*kernels, error);
    }
    if (status != FASST_OK) {
        fasst_kernel_set_free(*kernels);
        *kernels = NULL;
    }
    return status;
}
