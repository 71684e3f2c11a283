/* fasst/bank.h, as a layer over fasst_kernel_set. */
#include "frozen.h"
#include "support/base/fail.h"

#include <fasst/files.h>
#include <stdlib.h>
#include <string.h>

fasst_status fasst_bank_create(int size, int count, fasst_bank **bank, fasst_error *error) {
    FASST_REQUIRE(bank, error);
    *bank = NULL;
    FASST_TRY(fasst_kernel_set_check_shape(size, count, error));
    fasst_bank *made = calloc(1, sizeof *made + (size_t)count * sizeof(fasst_bank_entry));
    if (!made)
        return FASST_FAIL_MEMORY(error);
    *made = (fasst_bank){.size = size, .count = count, .entries = (fasst_bank_entry *)(made + 1)};
    *bank = made;
    return FASST_OK;
}

void fasst_bank_free(fasst_bank *bank) {
    for (int i = 0; bank && i < bank->count; i++) {
        fasst_kernel_free(bank->entries[i].kernel);
        free(bank->entries[i].matrix);
    }
    free(bank);
}

fasst_status fasst_bank_as_kernel_set(const fasst_bank *bank, fasst_kernel_set **view, fasst_error *error) {
    FASST_REQUIRE(bank && bank->entries, error);
    FASST_TRY(fasst_kernel_set_create(bank->size, bank->count, view, error));
    memcpy((*view)->name, bank->name, sizeof bank->name);
    memcpy((*view)->origin, bank->origin, sizeof bank->origin);
    for (int i = 0; i < bank->count; i++) {
        const fasst_bank_entry *from = &bank->entries[i];
        fasst_entry *to = &(*view)->entries[i];
        *to = (fasst_entry){.block_size = from->block_size,
                            .mode = from->mode,
                            .primary = from->primary,
                            .kernel = from->kernel,
                            .matrix = from->matrix,
                            .matrix_rows = from->matrix_rows};
        memcpy(to->scan, from->scan, sizeof from->scan);
    }
    return FASST_OK;
}

fasst_status fasst_kernel_set_as_bank(const fasst_kernel_set *kernels, fasst_bank **view,
                                      fasst_error *error) {
    if (!fasst_kernel_set_is_version_1(kernels))
        return FASST_FAIL(error, "fasst_bank cannot hold integer matrices, cascades that keep fewer outputs, "
                                 "or a standard's keys; use fasst_kernel_set, from fasst/kernel_set.h");
    FASST_TRY(fasst_bank_create(kernels->size, kernels->count, view, error));
    memcpy((*view)->name, kernels->name, sizeof(*view)->name);
    memcpy((*view)->origin, kernels->origin, sizeof(*view)->origin);
    for (int i = 0; i < kernels->count; i++) {
        const fasst_entry *from = &kernels->entries[i];
        fasst_bank_entry *to = &(*view)->entries[i];
        *to = (fasst_bank_entry){.block_size = from->block_size,
                                 .mode = from->mode,
                                 .primary = from->primary,
                                 .kernel = from->kernel,
                                 .matrix = from->matrix,
                                 .matrix_rows = from->matrix_rows};
        memcpy(to->scan, from->scan, sizeof to->scan);
    }
    return FASST_OK;
}

typedef fasst_status (*set_source)(const char *name, fasst_kernel_set **kernels, fasst_error *error);

static fasst_status take_bank(set_source source, const char *name, fasst_bank **bank, fasst_error *error) {
    fasst_kernel_set *kernels = NULL;
    *bank = NULL;
    FASST_TRY(source(name, &kernels, error));
    const fasst_status status = fasst_kernel_set_as_bank(kernels, bank, error);
    /* The bank now owns what it borrowed. */
    if (status == FASST_OK)
        kernels->count = 0;
    fasst_kernel_set_free(kernels);
    FASST_TRY_AT(status, error, "%s", name);
    return FASST_OK;
}

fasst_status fasst_bank_shipped(const char *name, fasst_bank **bank, fasst_error *error) {
    FASST_REQUIRE(name && bank, error);
    return take_bank(fasst_kernel_set_shipped, name, bank, error);
}

fasst_status fasst_bank_load(const char *path, fasst_bank **bank, fasst_error *error) {
    FASST_REQUIRE(path && bank, error);
    return take_bank(fasst_kernel_set_load, path, bank, error);
}

fasst_status fasst_bank_save(const char *path, const fasst_bank *bank, fasst_error *error) {
    FASST_REQUIRE(path, error);
    fasst_kernel_set *view = NULL;
    FASST_TRY_AT(fasst_bank_as_kernel_set(bank, &view, error), error, "%s", path);
    const fasst_status status = fasst_kernel_set_save(path, view, error);
    free(view);
    return status;
}

fasst_status fasst_bank_check(const fasst_bank *bank, fasst_error *error) {
    fasst_kernel_set *view = NULL;
    FASST_TRY(fasst_bank_as_kernel_set(bank, &view, error));
    const fasst_status status = fasst_kernel_set_check(view, error);
    free(view);
    return status;
}

int fasst_bank_find(const fasst_bank *bank, int block_size, int mode, int primary) {
    for (int i = 0; bank && i < bank->count; i++) {
        const fasst_bank_entry *entry = &bank->entries[i];
        if (entry->block_size == block_size && entry->mode == mode && entry->primary == primary)
            return i;
    }
    return -1;
}
