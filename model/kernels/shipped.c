#include "model/files/documents.h"
#include "model/standards/seeded.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"
#include "support/base/names.h"
#include "support/base/warn.h"
#include "support/files/json.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* A stream names the first kind by checksum. It carries the second like a user's, so any release can decode
 * it. */
extern const fasst_embedded fasst_shipped_sets[], fasst_carried_sets[];

/* After the seeded sets, each is NAME.json in this folder or in carried/. */
static const char *const names[] = {"vvc-seeded", "av2-seeded",  "default", "small",
                                    "compact",    "av2-cascade", NULL};
static const fasst_standard *const seeded[] = {&fasst_vvc, &fasst_av2};

fasst_status fasst_kernel_set_shipped(const char *name, fasst_kernel_set **kernels, fasst_error *error) {
    FASST_REQUIRE(name && kernels, error);
    int index = 0;
    *kernels = NULL;
    FASST_TRY(fasst_name_choose(names, name, "shipped bank", &index, error));
    if ((size_t)index < sizeof seeded / sizeof seeded[0])
        return fasst_seeded_set(seeded[index], kernels, error);
    char path[FASST_MAX_NAME];
    snprintf(path, sizeof path, "kernels/%s.json", names[index]);
    const fasst_embedded *file = fasst_embedded_find(fasst_shipped_sets, path);
    if (!file) {
        snprintf(path, sizeof path, "kernels/carried/%s.json", names[index]);
        file = fasst_embedded_find(fasst_carried_sets, path);
    }
    if (!file)
        return FASST_FAIL(error, "this build lacks model/%s", path);
    json_t *root = NULL;
    FASST_TRY(fasst_json_parse(file->text, file->size, &root, error));
    const fasst_status status = fasst_kernel_set_from_json(root, kernels, error);
    json_decref(root);
    return status;
}

static fasst_status from_either_document(const json_t *root, fasst_kernel_set **kernels, fasst_error *error) {
    const char *format = json_string_value(json_object_get(root, "format"));
    if (!format || strcmp(format, "fasst-kernel") != 0)
        return fasst_kernel_set_from_json(root, kernels, error);
    fasst_kernel *kernel = NULL;
    FASST_TRY(fasst_kernel_from_json(root, &kernel, error));
    const fasst_status status = fasst_kernel_set_of_kernel(kernel, kernels, error);
    fasst_kernel_free(kernel);
    return status;
}

fasst_status fasst_kernel_set_open(const char *name, fasst_kernel_set **kernels, fasst_error *error) {
    FASST_REQUIRE(name && kernels, error);
    *kernels = NULL;
    if (!strpbrk(name, "/.") && strcmp(name, "-") != 0) {
        if (fasst_kernel_set_shipped(name, kernels, error) == FASST_OK)
            return FASST_OK;
        if (access(name, F_OK) != 0) {
            fasst_error_prefix(error, "%s: no such file", name);
            return FASST_INVALID;
        }
    }
    json_t *root = NULL;
    FASST_TRY(fasst_json_load(name, &root, error));
    fasst_warn_about(name);
    const fasst_status status = from_either_document(root, kernels, error);
    fasst_warn_about(NULL);
    json_decref(root);
    FASST_TRY_AT(status, error, "%s", name);
    return FASST_OK;
}
