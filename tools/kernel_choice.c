#include "kernel_choice.h"

#include "model/core/kernel_set.h"
#include "support/base/names.h"

#include "model/files/documents.h"
#include <stdlib.h>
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

static fasst_status find_entry(const fasst_kernel_set *kernels, const char *wanted, int *index,
                               fasst_error *error) {
    char *end = NULL;
    const long number = strtol(wanted, &end, 10);
    if (end != wanted && !*end) {
        *index = (int)number;
        return number >= 0 && number < kernels->count
                   ? FASST_OK
                   : FASST_FAIL(error, "%.64s is outside the bank's entries, 0 to %d", wanted,
                                kernels->count - 1);
    }
    char labels[FASST_MAX_ENTRIES][FASST_LABEL_ROOM];
    const char *names[FASST_MAX_ENTRIES + 1] = {NULL};
    for (int i = 0; i < kernels->count; i++)
        names[i] = fasst_entry_label(kernels, i, labels[i]);
    *index = fasst_name_find(names, wanted);
    return *index >= 0 ? FASST_OK
                       : FASST_FAIL(error, "the bank has no entry \"%.64s\"; did you mean \"%s\"?", wanted,
                                    fasst_name_nearest(names, wanted));
}

static fasst_status keep_one_entry(fasst_kernel_set *kernels, const char *wanted, fasst_error *error) {
    int index = 0;
    FASST_TRY_AT(find_entry(kernels, wanted, &index, error), error, "--entry");
    fasst_kernel *kernel = kernels->entries[index].kernel;
    if (kernel && !*kernel->name && kernels->entries[index].block_size != 0)
        fasst_entry_label(kernels, index, kernel->name);
    for (int i = 0; i < kernels->count; i++)
        if (i != index) {
            fasst_kernel_free(kernels->entries[i].kernel);
            free(kernels->entries[i].matrix);
        }
    memmove(kernels->entries, &kernels->entries[index], sizeof *kernels->entries);
    kernels->count = 1;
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
    return entry ? keep_one_entry(*kernels, entry, error) : FASST_OK;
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
    return FASST_OK;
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
