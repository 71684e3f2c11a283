#include "engine.h"

#include <math.h>
#include <stdlib.h>

enum { SHIFT = 7, LARGEST = 127 };

fasst_status fasst_round_matrices(fasst_kernel_set *kernels, fasst_error *error) {
    kernels->arithmetic = (fasst_matrix_arithmetic){
        SHIFT, FASST_HALF_UP, {FASST_CLAMP_TO_DATA_BITS, FASST_CLAMP_TO_DATA_BITS}, 0};
    for (fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++) {
        const fasst_status status =
            fasst_integer_matrix_create(entry->matrix_rows, kernels->size, &entry->integers, error);
        if (status != FASST_OK)
            return status;
        for (int i = 0; i < entry->matrix_rows * kernels->size; i++)
            entry->integers->at[i] =
                (int16_t)fmax(-LARGEST, fmin(LARGEST, round(ldexp(entry->matrix[i], SHIFT))));
        free(entry->matrix);
        entry->matrix = NULL;
        entry->matrix_rows = 0;
    }
    return FASST_OK;
}
