#include "kernel_choice.h"

#include "model/core/kernel_set.h"

#include "model/files/documents.h"
#include <string.h>
#include <unistd.h>

static fasst_status load_kernel(const char *path, fasst_kernel_set **kernels, fasst_error *error) {
    fasst_kernel *kernel = NULL;
    FASST_TRY(fasst_kernel_load(path, &kernel, error));
    const fasst_status status = fasst_kernel_set_of_kernel(kernel, kernels, error);
    fasst_kernel_free(kernel);
    return status;
}

/* A bare word names a shipped bank; a file of that name is ./small. */
static fasst_status load_bank(const char *name, fasst_kernel_set **kernels, fasst_error *error) {
    if (strpbrk(name, "/.") || strcmp(name, "-") == 0)
        return fasst_kernel_set_load(name, kernels, error);
    if (fasst_kernel_set_shipped(name, kernels, error) == FASST_OK)
        return FASST_OK;
    if (access(name, F_OK) == 0)
        return fasst_kernel_set_load(name, kernels, error);
    fasst_error_prefix(error, "%s: no such file", name);
    return FASST_INVALID;
}

static fasst_status keep_one_entry(fasst_kernel_set **kernels, const char *wanted, fasst_error *error) {
    int index = 0;
    fasst_kernel_set *one = NULL;
    FASST_TRY_AT(fasst_entry_find(*kernels, wanted, &index, error), error, "--entry");
    FASST_TRY(fasst_kernel_set_copy(*kernels, index, 1, &one, error));
    fasst_kernel_set_free(*kernels);
    *kernels = one;
    fasst_kernel *kernel = one->entries[0].kernel;
    if (kernel && !*kernel->name && one->entries[0].block_size != 0)
        fasst_entry_label(one, 0, kernel->name);
    return FASST_OK;
}

fasst_status cli_load_kernels(const char *kernel_path, const char *bank_name, const char *entry,
                              fasst_kernel_set **kernels, fasst_error *error) {
    if (kernel_path && (bank_name || entry))
        return FASST_FAIL(error, "--kernel names one kernel, so it does not go with --%s",
                          bank_name ? "bank" : "entry");
    if (kernel_path)
        return load_kernel(kernel_path, kernels, error);
    FASST_TRY(load_bank(bank_name ? bank_name : "default", kernels, error));
    return entry ? keep_one_entry(kernels, entry, error) : FASST_OK;
}

fasst_status cli_require_cascades(const fasst_kernel_set *kernels, const char *bank_name, const char *entry,
                                  fasst_error *error) {
    char label[FASST_LABEL_ROOM];
    for (int i = 0; i < kernels->count; i++)
        if (!kernels->entries[i].kernel)
            return FASST_FAIL(error,
                              "%s: entry %.64s is a dense matrix, and this command needs rotations; dense "
                              "banks are baselines for `fasst eval`",
                              bank_name, entry ? entry : fasst_entry_label(kernels, i, label));
    return fasst_kernel_set_is_version_1(kernels)
               ? FASST_OK
               : FASST_FAIL(error, "%s: this command needs cascades that keep every output", bank_name);
}

fasst_status cli_one_kernel(cli_context *cli, const fasst_kernel **kernel) {
    char label[FASST_LABEL_ROOM];
    if (cli->kernels->count != 1)
        return FASST_FAIL(
            &cli->error,
            "this needs one kernel and the bank has %d; give --kernel FILE, or pick one, as in --entry %s",
            cli->kernels->count,
            cli->kernels->entries[0].block_size ? fasst_entry_label(cli->kernels, 0, label) : "0");
    *kernel = cli->kernels->entries[0].kernel;
    return FASST_OK;
}
