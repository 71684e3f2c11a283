#include "kernel_set.h"
#include "support/base/fail.h"
#include "support/base/names.h"

#include <stdlib.h>
#include <string.h>

fasst_status fasst_kernel_set_check_shape(int size, int count, fasst_error *error) {
    if (size < 2 || size > FASST_MAX_SIZE)
        return FASST_FAIL(error, "size %d is outside 2 to %d", size, FASST_MAX_SIZE);
    if (count < 1 || count > FASST_MAX_ENTRIES)
        return FASST_FAIL(error, "%d entries, but a kernel set has 1 to %d", count, FASST_MAX_ENTRIES);
    return FASST_OK;
}

fasst_status fasst_kernel_set_create(int size, int count, fasst_kernel_set **kernels, fasst_error *error) {
    *kernels = NULL;
    FASST_TRY(fasst_kernel_set_check_shape(size, count, error));
    fasst_kernel_set *made = calloc(1, sizeof *made + (size_t)count * sizeof(fasst_entry));
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->size = size;
    made->count = count;
    made->entries = (fasst_entry *)(made + 1);
    made->rule = &fasst_size_and_mode_rule;
    *kernels = made;
    return FASST_OK;
}

void fasst_kernel_set_free(fasst_kernel_set *kernels) {
    for (int i = 0; kernels && i < kernels->count; i++) {
        fasst_kernel_free(kernels->entries[i].kernel);
        free(kernels->entries[i].integers);
        free(kernels->entries[i].matrix);
    }
    free(kernels);
}

fasst_status fasst_kernel_set_copy(const fasst_kernel_set *kernels, int first, int count,
                                   fasst_kernel_set **copy, fasst_error *error) {
    FASST_TRY(fasst_kernel_set_create(kernels->size, count, copy, error));
    fasst_kernel_set *made = *copy;
    fasst_entry *entries = made->entries;
    *made = *kernels;
    made->entries = entries;
    made->size = made->count = 0;
    for (int i = first; i < first + count; i++, made->count++) {
        const int size = fasst_entry_shape(kernels, i).primary;
        made->size = size > made->size ? size : made->size;
        entries[made->count] = kernels->entries[i];
        const fasst_status status =
            fasst_engine_of(&kernels->entries[i])->copy(kernels, i, &entries[made->count], error);
        if (status != FASST_OK) {
            fasst_kernel_set_free(made);
            *copy = NULL;
            return status;
        }
    }
    return FASST_OK;
}

fasst_status fasst_kernel_set_of_kernel(const fasst_kernel *kernel, fasst_kernel_set **kernels,
                                        fasst_error *error) {
    FASST_TRY(fasst_kernel_set_create(kernel->size, 1, kernels, error));
    memcpy((*kernels)->name, kernel->name, sizeof kernel->name);
    const fasst_status status = fasst_kernel_copy(kernel, &(*kernels)->entries[0].kernel, error);
    if (status != FASST_OK) {
        fasst_kernel_set_free(*kernels);
        *kernels = NULL;
    }
    return status;
}

static fasst_status check_entry(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_engine *engine = fasst_engine_of(&kernels->entries[index]);
    if (!engine)
        return FASST_FAIL(error, "an entry has either rotations or a matrix");
    FASST_TRY(engine->check(kernels, index, error));
    return kernels->rule->check_key(kernels, index, error);
}

fasst_status fasst_kernel_set_check(const fasst_kernel_set *kernels, fasst_error *error) {
    FASST_TRY(fasst_kernel_set_check_shape(kernels->size, kernels->count, error));
    for (int i = 0; i < kernels->count; i++)
        FASST_TRY_AT(check_entry(kernels, i, error), error, "entry %d", i);
    return FASST_OK;
}

bool fasst_kernel_set_is_version_1(const fasst_kernel_set *kernels) {
    for (int i = 0; i < kernels->count; i++) {
        const fasst_entry *entry = &kernels->entries[i];
        if (!entry->matrix && (!entry->kernel || fasst_entry_shape(kernels, i).secondary != kernels->size))
            return false;
    }
    return kernels->rule == &fasst_size_and_mode_rule;
}

void fasst_hash_keys(const fasst_kernel_set *kernels, fasst_hasher *hasher) {
    if (!fasst_has_indexed_keys(kernels))
        return;
    for (const char *letter = kernels->rule->name; *letter; letter++)
        hasher->integer(hasher, *letter);
    for (int index = 0; index < kernels->count; index++) {
        const fasst_entry *entry = &kernels->entries[index];
        const int size = fasst_entry_shape(kernels, index).primary;
        hasher->integer(hasher, size);
        hasher->integer(hasher, entry->set);
        hasher->integer(hasher, entry->index);
        for (int i = 0; i < size && entry->has_own_scan; i++)
            hasher->integer(hasher, entry->scan[i]);
    }
}

const char *fasst_entry_label(const fasst_kernel_set *kernels, int index, char label[FASST_LABEL_ROOM]) {
    kernels->rule->label(kernels, index, label);
    return label;
}

fasst_status fasst_entry_find(const fasst_kernel_set *kernels, const char *wanted, int *index,
                              fasst_error *error) {
    char *end = NULL;
    const long number = strtol(wanted, &end, 10);
    if (end != wanted && !*end) {
        *index = (int)number;
        return number >= 0 && number < kernels->count
                   ? FASST_OK
                   : FASST_FAIL(error, "%.64s is outside the kernel set's entries, 0 to %d", wanted,
                                kernels->count - 1);
    }
    char labels[FASST_MAX_ENTRIES][FASST_LABEL_ROOM];
    const char *names[FASST_MAX_ENTRIES + 1] = {NULL};
    for (int i = 0; i < kernels->count; i++)
        names[i] = fasst_entry_label(kernels, i, labels[i]);
    *index = fasst_name_find(names, wanted);
    return *index >= 0 ? FASST_OK
                       : FASST_FAIL(error, "the kernel set has no entry \"%.64s\"; did you mean \"%s\"?",
                                    wanted, fasst_name_nearest(names, wanted));
}
