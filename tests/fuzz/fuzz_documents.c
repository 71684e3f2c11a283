/* Kernel, bank and settings files: whatever is accepted must also be usable. */
#include "input_file.h"
#include "model/files/documents.h"
#include "support/files/json.h"

#include <fasst/cascade.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    json_t *root = NULL;
    fasst_error error;
    if (fasst_json_load(fuzz_input_file(data, size), &root, &error) != FASST_OK)
        return 0;
    fasst_config settings = fasst_config_default();
    fasst_kernel *kernel = NULL;
    fasst_kernel_set *kernels = NULL;
    fasst_plan *plan = NULL;
    if (fasst_kernel_from_json(root, &kernel, &error) == FASST_OK) {
        int32_t words[FASST_MAX_SIZE] = {32767, -32768};
        if (fasst_plan_of_kernel(kernel, &settings, &plan, &error) != FASST_OK ||
            fasst_apply(plan, FASST_INVERSE, words, words, NULL) != FASST_OK)
            abort();
    }
    if (fasst_kernel_set_from_json(root, &kernels, &error) == FASST_OK)
        json_decref(fasst_kernel_set_to_json(kernels));
    if (fasst_config_from_json(root, &settings, &error) == FASST_OK)
        json_decref(fasst_config_to_json(&settings, FASST_ALL_SETTINGS));
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
    fasst_kernel_set_free(kernels);
    json_decref(root);
    return 0;
}
