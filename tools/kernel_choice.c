#include "kernel_choice.h"

#include "model/core/arithmetic_settings.h"
#include "model/files/documents.h"
#include "support/base/warn.h"

static fasst_status load_kernel(const char *path, fasst_kernel_set **kernels, fasst_error *error) {
    fasst_kernel *kernel = NULL;
    FASST_TRY(fasst_kernel_load(path, &kernel, error));
    const fasst_status status = fasst_kernel_set_of_kernel(kernel, kernels, error);
    fasst_kernel_free(kernel);
    return status;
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
    FASST_TRY(fasst_kernel_set_open(bank_name ? bank_name : "default", kernels, error));
    return entry ? keep_one_entry(kernels, entry, error) : FASST_OK;
}

fasst_status cli_require_kinds(fasst_kernel_set *kernels, unsigned taken, const char *bank_name,
                               fasst_error *error) {
    char label[FASST_LABEL_ROOM];
    if ((taken & CLI_MATRICES) && !(taken & CLI_DENSE) &&
        fasst_kernel_set_engine(kernels) == &fasst_real_matrix_engine) {
        fasst_warn(
            "%s has floating-point matrices: they are rounded to 8 bits, with a shift by 7 and ties up",
            bank_name);
        FASST_TRY(fasst_round_matrices(kernels, error));
    }
    for (int i = 0; i < kernels->count; i++) {
        const fasst_entry *entry = &kernels->entries[i];
        const char *name = fasst_entry_label(kernels, i, label);
        if (entry->matrix && !(taken & CLI_DENSE))
            return FASST_FAIL(error,
                              "%s: entry %s is a dense matrix, and this command needs rotations; dense "
                              "banks are baselines for `fasst eval`",
                              bank_name, name);
        if (entry->integers && !(taken & CLI_MATRICES))
            return FASST_FAIL(error,
                              "%s: entry %s is an integer matrix, and this command needs rotations; `fasst "
                              "factor` fits a cascade to a matrix",
                              bank_name, name);
        if (!entry->integers && !(taken & CLI_SHAPES) && fasst_has_indexed_keys(kernels))
            return FASST_FAIL(error, "%s: this command does not take cascades under the %s rule", bank_name,
                              kernels->rule->name);
        if (entry->kernel && !(taken & CLI_SHAPES) && fasst_entry_shape(kernels, i).secondary < kernels->size)
            return FASST_FAIL(error, "%s: entry %s keeps %d outputs, and this command needs all %d",
                              bank_name, name, entry->keep, kernels->size);
    }
    return FASST_OK;
}

void cli_warn_of_unused_settings(const fasst_kernel_set *kernels, const fasst_config *named) {
    if (fasst_kernel_set_engine(kernels) != &fasst_matrix_engine)
        return;
    if ((named->rounding != FASST_ANY_VALUE && named->rounding != kernels->arithmetic.rounding) ||
        named->overflow == FASST_WRAP)
        fasst_warn("the settings rounding and overflow are for cascades: these matrices round %s, and clamp "
                   "as they were imported",
                   fasst_rounding_names[kernels->arithmetic.rounding]);
}

fasst_status cli_one_kernel(cli_context *cli, const fasst_kernel **kernel) {
    char label[FASST_LABEL_ROOM];
    if (cli->kernels->count != 1)
        return FASST_FAIL(
            &cli->error,
            "this needs one kernel and the set has %d; give --kernel FILE, or pick one, as in --entry %s",
            cli->kernels->count,
            cli->kernels->entries[0].block_size || fasst_has_indexed_keys(cli->kernels)
                ? fasst_entry_label(cli->kernels, 0, label)
                : "0");
    *kernel = cli->kernels->entries[0].kernel;
    return FASST_OK;
}
