#include "kernel_set.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_POSITIONS = FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE };

const char *const fasst_mode_names[] = {"DC",   "V",   "H",      "D45",      "D135",     "D113", "D157",
                                        "D203", "D67", "SMOOTH", "SMOOTH_V", "SMOOTH_H", NULL};
const char *const fasst_primary_names[] = {"dct", "adst", NULL};

fasst_status fasst_kernel_set_check_shape(int size, int count, fasst_error *error) {
    if (size < 2 || size > FASST_MAX_SIZE)
        return FASST_FAIL(error, "size %d is outside 2 to %d", size, FASST_MAX_SIZE);
    if (count < 1 || count > FASST_MAX_ENTRIES)
        return FASST_FAIL(error, "%d entries, but a bank has 1 to %d", count, FASST_MAX_ENTRIES);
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
    *kernels = made;
    return FASST_OK;
}

void fasst_kernel_set_free(fasst_kernel_set *kernels) {
    for (int i = 0; kernels && i < kernels->count; i++) {
        fasst_kernel_free(kernels->entries[i].kernel);
        free(kernels->entries[i].matrix);
    }
    free(kernels);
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

int fasst_kernel_set_find(const fasst_kernel_set *kernels, int block_size, int mode, int primary) {
    for (int i = 0; i < kernels->count; i++) {
        const fasst_entry *entry = &kernels->entries[i];
        if (entry->block_size == block_size && entry->mode == mode && entry->primary == primary)
            return i;
    }
    return -1;
}

static fasst_status check_place(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_entry *entry = &kernels->entries[index];
    const int side = entry->block_size;
    if (side != 8 && side != 16 && side != 32)
        return FASST_FAIL(error, "block_size %d is not 8, 16 or 32", side);
    if (entry->mode < 0 || entry->mode >= FASST_MODES || entry->primary < 0 ||
        entry->primary >= FASST_PRIMARIES)
        return FASST_FAIL(error, "there is no mode %d with primary transform %d", entry->mode,
                          entry->primary);
    if (kernels->size > side * side)
        return FASST_FAIL(error, "a kernel of size %d does not fit a %dx%d block", kernels->size, side, side);
    const int first = fasst_kernel_set_find(kernels, side, entry->mode, entry->primary);
    if (first != index)
        return FASST_FAIL(error, "entry %d has the same block size, mode and primary transform", first);
    bool seen[MAX_POSITIONS] = {false};
    for (int i = 0; i < side * side; i++) {
        if (entry->scan[i] >= side * side || seen[entry->scan[i]])
            return FASST_FAIL(error, "scan[%d]: position %d is outside the block or appears twice", i,
                              entry->scan[i]);
        seen[entry->scan[i]] = true;
    }
    return FASST_OK;
}

static fasst_status check_transform(const fasst_entry *entry, int size, fasst_error *error) {
    if (!entry->kernel == !entry->matrix)
        return FASST_FAIL(error, "an entry has either rotations or a matrix");
    if (entry->kernel && entry->kernel->size != size)
        return FASST_FAIL(error, "its kernel has size %d in a bank of size %d", entry->kernel->size, size);
    if (entry->kernel)
        return fasst_kernel_check(entry->kernel, error);
    if (entry->matrix_rows < 1 || entry->matrix_rows > size)
        return FASST_FAIL(error, "the matrix has %d rows, not 1 to %d", entry->matrix_rows, size);
    for (int i = 0; i < entry->matrix_rows * size; i++)
        if (!(fabs(entry->matrix[i]) <= 1.001))
            return FASST_FAIL(error, "matrix[%d][%d] is %g, but the rows must be orthonormal", i / size,
                              i % size, entry->matrix[i]);
    return FASST_OK;
}

fasst_status fasst_kernel_set_check(const fasst_kernel_set *kernels, fasst_error *error) {
    FASST_TRY(fasst_kernel_set_check_shape(kernels->size, kernels->count, error));
    for (int i = 0; i < kernels->count; i++) {
        if (kernels->entries[i].block_size != 0)
            FASST_TRY_AT(check_place(kernels, i, error), error, "entry %d", i);
        FASST_TRY_AT(check_transform(&kernels->entries[i], kernels->size, error), error, "entry %d", i);
    }
    return FASST_OK;
}

const char *fasst_entry_label(const fasst_kernel_set *kernels, int index, char label[FASST_LABEL_ROOM]) {
    const fasst_entry *entry = &kernels->entries[index];
    if (entry->block_size == 0)
        snprintf(label, FASST_LABEL_ROOM, "kernel %d", index);
    else
        snprintf(label, FASST_LABEL_ROOM, "%dx%d/%s/%s", entry->block_size, entry->block_size,
                 fasst_mode_names[entry->mode], fasst_primary_names[entry->primary]);
    return label;
}

void fasst_scan_complete(uint16_t *scan, int given, int block_size) {
    const int positions = block_size * block_size;
    bool taken[MAX_POSITIONS] = {false};
    for (int i = 0; i < given; i++)
        if (scan[i] < positions)
            taken[scan[i]] = true;
    for (int diagonal = 0; diagonal <= 2 * (block_size - 1); diagonal++)
        for (int column = 0; column < block_size; column++) {
            const int row = diagonal - column;
            if (row >= 0 && row < block_size && given < positions && !taken[row * block_size + column])
                scan[given++] = (uint16_t)(row * block_size + column);
        }
}
