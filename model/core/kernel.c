#include "support/base/fail.h"

#include <fasst/kernel.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

static fasst_status check_shape(int size, int rotation_count, fasst_error *error) {
    if (size < 2 || size > FASST_MAX_SIZE)
        return FASST_FAIL(error, "size %d is outside 2 to %d", size, FASST_MAX_SIZE);
    if (rotation_count < 0 || rotation_count > FASST_MAX_ROTATIONS)
        return FASST_FAIL(error, "%d rotations, but a kernel has 0 to %d", rotation_count,
                          FASST_MAX_ROTATIONS);
    return FASST_OK;
}

fasst_status fasst_kernel_create(int size, int rotation_count, fasst_kernel **kernel, fasst_error *error) {
    FASST_REQUIRE(kernel, error);
    *kernel = NULL;
    FASST_TRY(check_shape(size, rotation_count, error));
    fasst_kernel *made = calloc(1, sizeof *made + (size_t)rotation_count * sizeof(fasst_rotation));
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->size = size;
    made->rotation_count = rotation_count;
    made->rotations = (fasst_rotation *)(made + 1);
    for (int i = 0; i < size; i++)
        made->order[i] = i;
    *kernel = made;
    return FASST_OK;
}

fasst_status fasst_kernel_copy(const fasst_kernel *kernel, fasst_kernel **copy, fasst_error *error) {
    FASST_REQUIRE(kernel && copy && (kernel->rotations || kernel->rotation_count == 0), error);
    FASST_TRY(fasst_kernel_create(kernel->size, kernel->rotation_count, copy, error));
    fasst_rotation *rotations = (*copy)->rotations;
    **copy = *kernel;
    (*copy)->rotations = rotations;
    for (int i = 0; i < kernel->rotation_count; i++)
        rotations[i] = kernel->rotations[i];
    return FASST_OK;
}

void fasst_kernel_free(fasst_kernel *kernel) {
    free(kernel);
}

static fasst_status check_index(int index, int size, fasst_error *error) {
    if (index >= 0 && index < size)
        return FASST_OK;
    return FASST_FAIL(error, "index %d is outside a kernel of size %d (indices count from 0)", index, size);
}

static fasst_status check_rotation(const fasst_rotation *rotation, int size, fasst_error *error) {
    FASST_TRY(check_index(rotation->m, size, error));
    FASST_TRY(check_index(rotation->n, size, error));
    if (rotation->m == rotation->n)
        return FASST_FAIL(error, "m and n are both %d, but a rotation needs two different indices",
                          rotation->m);
    if (!isfinite(rotation->theta))
        return FASST_FAIL(error, "the angle is not a finite number");
    return FASST_OK;
}

fasst_status fasst_kernel_check(const fasst_kernel *kernel, fasst_error *error) {
    FASST_REQUIRE(kernel && (kernel->rotations || kernel->rotation_count == 0), error);
    FASST_TRY(check_shape(kernel->size, kernel->rotation_count, error));
    for (int i = 0; i < kernel->rotation_count; i++)
        FASST_TRY_AT(check_rotation(&kernel->rotations[i], kernel->size, error), error, "rotation %d", i);
    bool seen[FASST_MAX_SIZE] = {false};
    for (int i = 0; i < kernel->size; i++) {
        FASST_TRY_AT(check_index(kernel->order[i], kernel->size, error), error, "order[%d]", i);
        if (seen[kernel->order[i]])
            return FASST_FAIL(error, "order[%d]: index %d appears twice, but the order is a permutation", i,
                              kernel->order[i]);
        seen[kernel->order[i]] = true;
    }
    return FASST_OK;
}

int fasst_kernel_depth(const fasst_kernel *kernel) {
    int layers[FASST_MAX_SIZE] = {0};
    int depth = 0;
    for (int i = 0; kernel && i < kernel->rotation_count; i++) {
        int *m = &layers[kernel->rotations[i].m], *n = &layers[kernel->rotations[i].n];
        *m = *n = 1 + (*m > *n ? *m : *n);
        depth = *m > depth ? *m : depth;
    }
    return depth;
}
