/* Matrices of any shape: an array is [set][index][R][N], or the last two or three of those. */
#include "importer.h"
#include "support/base/fail.h"
#include "support/base/warn.h"

typedef struct stack {
    int sets, indices, rows, columns;
    bool is_transposed;
} stack;

static fasst_status measure(const fasst_found_array *array, const fasst_import_request *request, stack *as,
                            fasst_error *error) {
    if (!array->values)
        return FASST_FAIL(error, "%s", array->flaw);
    if (array->rank < 2)
        return FASST_FAIL(error, "it has one dimension, and a matrix has two");
    const int columns = (int)array->shape[array->rank - 1], all_rows = (int)array->shape[array->rank - 2];
    const int rows = request->rows && array->rank == 2 ? request->rows : all_rows;
    if (all_rows % rows != 0)
        return FASST_FAIL(error, "its %d rows are no whole number of matrices of %d rows", all_rows, rows);
    as->sets = array->rank == 4 ? (int)array->shape[0] : 1;
    as->indices = (int)array->count / as->sets / rows / columns;
    as->is_transposed = rows > columns || (rows == columns && request->is_transposed);
    as->rows = as->is_transposed ? columns : rows;
    as->columns = as->is_transposed ? rows : columns;
    if (as->columns < 2 || as->columns > FASST_MAX_SIZE)
        return FASST_FAIL(error,
                          "a matrix of %dx%d; its longer side may be 2 to %d, and --rows cuts a table into "
                          "several",
                          rows, columns, FASST_MAX_SIZE);
    return FASST_OK;
}

/* A further array of the same shape continues with the next set. */
static fasst_status add_stack(const fasst_found_array *array, stack as, fasst_kernel_set *kernels,
                              int *filled, fasst_error *error) {
    int first_set = 0;
    for (int i = 0; i < *filled; i++)
        if (kernels->entries[i].integers->rows == as.rows &&
            kernels->entries[i].integers->columns == as.columns)
            first_set = kernels->entries[i].set + 1;
    const int16_t *values = array->values;
    for (int kernel = 0; kernel < as.sets * as.indices; kernel++) {
        fasst_entry *entry = &kernels->entries[(*filled)++];
        entry->set = first_set + kernel / as.indices;
        entry->index = 1 + kernel % as.indices;
        FASST_TRY(fasst_integer_matrix_create(as.rows, as.columns, &entry->integers, error));
        for (int i = 0; i < as.rows * as.columns; i++)
            entry->integers->at[as.is_transposed ? i % as.rows * as.columns + i / as.rows : i] = *values++;
    }
    return FASST_OK;
}

/* Unless it is asked for by name, an array in a source file counts only if it could be matrices. */
static bool is_meant(const fasst_found_array *array, const fasst_import_request *request) {
    return !*array->name || request->array_name_count > 0 || (array->rank >= 2 && array->values);
}

static fasst_status count_kernels(const fasst_importer *importer, int *size, int *count, fasst_error *error) {
    const fasst_import_request *request = importer->request;
    const fasst_found_array *unasked = NULL;
    for (size_t i = 0; i < importer->arrays.count; i++) {
        const fasst_found_array *array = &importer->arrays.items[i];
        stack as;
        if (!is_meant(array, request))
            continue;
        if (unasked && *array->name)
            return FASST_FAIL(error, "%s: there is also %s; name those that you want with --array",
                              array->place, unasked->name);
        unasked = *array->name && request->array_name_count == 0 ? array : unasked;
        FASST_TRY_AT(measure(array, request, &as, error), error, "%s", array->place);
        *size = as.columns > *size ? as.columns : *size;
        *count += as.sets * as.indices;
        if (*count > FASST_MAX_ENTRIES)
            return FASST_FAIL(error, "%s: that makes %d matrices, and a set has at most %d", array->place,
                              *count, FASST_MAX_ENTRIES);
    }
    if (*count == 0 && importer->arrays.count > 0 && *importer->arrays.items->flaw)
        return FASST_FAIL(error, "%s: %s", importer->arrays.items->place, importer->arrays.items->flaw);
    return *count ? FASST_OK
                  : FASST_FAIL(error, "%s: no integer array of two or more dimensions is defined there",
                               request->paths[0]);
}

fasst_status fasst_import_matrices(const fasst_importer *importer, fasst_kernel_set **kernels,
                                   fasst_error *error) {
    int size = 0, count = 0, filled = 0;
    FASST_TRY(count_kernels(importer, &size, &count, error));
    FASST_TRY(fasst_kernel_set_create(size, count, kernels, error));
    (*kernels)->rule = &fasst_indexed_rule;
    for (size_t i = 0; i < importer->arrays.count; i++) {
        const fasst_found_array *array = &importer->arrays.items[i];
        stack as;
        if (!is_meant(array, importer->request))
            continue;
        if (*array->flaw)
            fasst_warn("%s: %s; zeros fill it", array->place, array->flaw);
        FASST_TRY(measure(array, importer->request, &as, error));
        FASST_TRY(add_stack(array, as, *kernels, &filled, error));
        importer->listen(importer->user, array, as.is_transposed);
    }
    return FASST_OK;
}
