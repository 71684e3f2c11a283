/* The floating-point matrices that are the baselines for coding gain. */
#include "engine.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool holds(const fasst_entry *entry) {
    return entry->matrix != NULL;
}

static fasst_kernel_shape shape(const fasst_kernel_set *kernels, int index) {
    return (fasst_kernel_shape){kernels->size, kernels->entries[index].matrix_rows};
}

static fasst_status check(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_entry *entry = &kernels->entries[index];
    const int size = kernels->size;
    if (entry->matrix_rows < 1 || entry->matrix_rows > size)
        return FASST_FAIL(error, "the matrix has %d rows, not 1 to %d", entry->matrix_rows, size);
    for (int i = 0; i < entry->matrix_rows * size; i++)
        if (!(fabs(entry->matrix[i]) <= 1.001))
            return FASST_FAIL(error, "matrix[%d][%d] is %g, but the rows must be orthonormal", i / size,
                              i % size, entry->matrix[i]);
    return FASST_OK;
}

static void hash(const fasst_kernel_set *kernels, int index, fasst_hasher *to) {
    for (int i = 0; i < kernels->entries[index].matrix_rows * kernels->size; i++)
        to->real(to, kernels->entries[index].matrix[i]);
}

static fasst_status copy(const fasst_kernel_set *kernels, int index, fasst_entry *to, fasst_error *error) {
    const size_t bytes = (size_t)kernels->entries[index].matrix_rows * (size_t)kernels->size * sizeof(double);
    to->matrix = malloc(bytes);
    if (!to->matrix)
        return FASST_FAIL_MEMORY(error);
    memcpy(to->matrix, kernels->entries[index].matrix, bytes);
    return FASST_OK;
}

static int multiplications(const fasst_kernel_set *kernels, int index, fasst_direction direction) {
    (void)direction;
    return kernels->entries[index].matrix_rows * kernels->size;
}

const fasst_engine fasst_real_matrix_engine = {"a dense matrix", holds, shape, check, hash, copy, NULL, NULL,
                                               multiplications};
