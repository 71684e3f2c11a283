#include "model/files/documents.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"
#include "support/base/names.h"
#include "support/files/json.h"

extern const fasst_embedded fasst_shipped_sets[];

fasst_status fasst_kernel_set_shipped(const char *name, fasst_kernel_set **kernels, fasst_error *error) {
    static const char *const names[] = {"default", "small", NULL};
    static const char *const files[] = {"kernels/default.json", "kernels/small.json"};
    FASST_REQUIRE(name && kernels, error);
    int index = 0;
    *kernels = NULL;
    FASST_TRY(fasst_name_choose(names, name, "shipped bank", &index, error));
    const fasst_embedded *file = fasst_embedded_find(fasst_shipped_sets, files[index]);
    if (!file)
        return FASST_FAIL(error, "this build lacks model/%s", files[index]);
    json_t *root = NULL;
    FASST_TRY(fasst_json_parse(file->text, file->size, &root, error));
    const fasst_status status = fasst_kernel_set_from_json(root, kernels, error);
    json_decref(root);
    return status;
}
