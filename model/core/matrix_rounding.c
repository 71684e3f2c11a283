#include "matrix_rounding.h"

#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

enum { SHIFT = 7, LARGEST = 127 };

fasst_status fasst_round_matrix(fasst_entry *entry, int columns, fasst_matrix_arithmetic *arithmetic,
                                fasst_error *error) {
    *arithmetic = (fasst_matrix_arithmetic){
        SHIFT, FASST_HALF_UP, {FASST_CLAMP_TO_DATA_BITS, FASST_CLAMP_TO_DATA_BITS}, 0};
    FASST_TRY(fasst_integer_matrix_create(entry->matrix_rows, columns, &entry->integers, error));
    for (int i = 0; i < entry->matrix_rows * columns; i++)
        entry->integers->at[i] =
            (int16_t)fmax(-LARGEST, fmin(LARGEST, round(ldexp(entry->matrix[i], SHIFT))));
    free(entry->matrix);
    entry->matrix = NULL;
    entry->matrix_rows = 0;
    return FASST_OK;
}

fasst_status fasst_round_matrices(fasst_kernel_set *kernels, fasst_error *error) {
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].matrix)
            FASST_TRY(fasst_round_matrix(&kernels->entries[i], kernels->size, &kernels->arithmetic, error));
    return FASST_OK;
}
