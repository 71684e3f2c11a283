/* Which of the arrays are a standard's tables, and which way round. */
#include "importer.h"
#include "model/standards/table_checks.h"
#include "support/base/fail.h"
#include "support/base/warn.h"

#include <stdio.h>
#include <stdlib.h>

/* An array read as the table of the kernels with N primary coefficients. */
typedef struct table {
    const fasst_standard *standard;
    const fasst_found_array *array;
    int primary, sets, rows;                              /* `rows` may include some that no kernel uses */
    enum { PLAIN, TRANSPOSED, REVERSED, LAYOUTS } layout; /* REVERSED has all four axes the other way */
} table;

static void fill(const table *from, int set, int index, fasst_integer_matrix *matrix) {
    const int indices = from->standard->indices, size = from->primary, kernel = set * indices + index - 1;
    for (int r = 0; r < matrix->rows; r++)
        for (int n = 0; n < size; n++) {
            const int place = from->layout == PLAIN ? (kernel * from->rows + r) * size + n
                              : from->layout == TRANSPOSED
                                  ? (kernel * size + n) * from->rows + r
                                  : ((n * from->rows + r) * indices + index - 1) * from->sets + set;
            matrix->at[r * size + n] = from->array->values[place];
        }
}

/* Counts the kernels that are the standard's. `error` takes the first that is not. */
static fasst_status verify(const table *from, int *sound, fasst_error *error) {
    const fasst_standard *standard = from->standard;
    fasst_status status = FASST_OK;
    *sound = 0;
    for (int i = 0; i < FASST_MAX_STANDARD_SHAPES; i++) {
        fasst_integer_matrix *matrix = NULL;
        if (standard->shapes[i].shape.primary != from->primary)
            continue;
        FASST_TRY(
            fasst_integer_matrix_create(standard->shapes[i].shape.secondary, from->primary, &matrix, error));
        for (int kernel = 0; kernel < from->sets * standard->indices; kernel++) {
            const int set = kernel / standard->indices, index = 1 + kernel % standard->indices;
            fill(from, set, index, matrix);
            if (fasst_table_verify(standard, set, index, matrix, status == FASST_OK ? error : NULL) ==
                FASST_OK)
                ++*sound;
            else
                status = FASST_INVALID;
        }
        free(matrix);
    }
    return status;
}

/* The number of values tells the tables apart. A square table may keep rows that are never used. */
static bool fit(const fasst_standard *standard, const fasst_found_array *array, table *as) {
    for (int i = 0; i < 2 * FASST_MAX_STANDARD_SHAPES && array->values; i++) {
        const int primary = standard->shapes[i / 2].shape.primary, sets = fasst_table_sets(standard, primary);
        *as = (table){standard,
                      array,
                      primary,
                      sets,
                      i % 2 && primary == 16 ? primary : fasst_table_rows(standard, primary),
                      PLAIN};
        if (sets > 0 &&
            array->count == (size_t)sets * (size_t)standard->indices * (size_t)as->rows * (size_t)primary)
            return true;
    }
    return false;
}

/* By the checksums if any agree, and otherwise by the array's shape. Returns how many agree. */
static int orient(table *as, bool is_transposed) {
    const size_t last = as->array->shape[as->array->rank - 1];
    table best = *as;
    int most = 0;
    if (as->rows == as->primary ? is_transposed : last == (size_t)as->rows)
        best.layout = TRANSPOSED;
    for (as->layout = PLAIN; as->layout < LAYOUTS; as->layout++) {
        int sound = 0;
        verify(as, &sound, NULL);
        best = sound > most ? *as : best;
        most = sound > most ? sound : most;
    }
    *as = best;
    return most;
}

static const char *wanted_shapes(const fasst_standard *standard, char text[96]) {
    snprintf(text, 96, "%dx%dx%dx16 and %dx%dx%dx48", fasst_table_sets(standard, 16), standard->indices,
             fasst_table_rows(standard, 16), fasst_table_sets(standard, 48), standard->indices,
             fasst_table_rows(standard, 48));
    return text;
}

static fasst_status refuse_array(const fasst_standard *standard, const fasst_found_array *array,
                                 fasst_error *error) {
    char shape[96], wanted[96];
    if (!array->values)
        return FASST_FAIL(error, "%s: %s", array->place, array->flaw);
    return FASST_FAIL(error, "%s: its shape is %s, but %s's tables are %s, as set x index x row x column%s%s",
                      array->place, fasst_array_shape_text(array, shape), standard->title,
                      wanted_shapes(standard, wanted), *array->flaw ? "; " : "", array->flaw);
}

static fasst_status confirm(table *as, const fasst_import_request *request, fasst_error *error) {
    const fasst_found_array *array = as->array;
    fasst_error cause;
    int sound = orient(as, request->is_transposed);
    if (request->is_draft && *array->flaw && sound == 0)
        fasst_warn("%s: %s; zeros fill it", array->place, array->flaw);
    if (request->is_draft || verify(as, &sound, &cause) == FASST_OK)
        return FASST_OK;
    return FASST_FAIL(error, "%s: %s%s%s%s. To use other values on purpose, give --draft", array->place,
                      cause.message, sound == 0 ? ", and no kernel in it is right" : "",
                      *array->flaw ? "; " : "", array->flaw);
}

/* A source may hold a table twice, one for each direction: every copy must be right. */
static fasst_status choose_tables(const fasst_importer *importer, table tables[2], fasst_error *error) {
    const fasst_import_request *request = importer->request;
    const fasst_standard *standard = request->standard;
    for (size_t i = 0; i < importer->arrays.count; i++) {
        const fasst_found_array *array = &importer->arrays.items[i];
        table as;
        if (!fit(standard, array, &as))
            return refuse_array(standard, array, error);
        table *chosen = &tables[as.primary == 48];
        if (request->is_draft && chosen->array)
            return FASST_FAIL(error, "%s: a second table of %d-input kernels, after %s; choose with --array",
                              array->place, as.primary, chosen->array->place);
        FASST_TRY(confirm(&as, request, error));
        importer->listen(importer->user, array, as.layout != PLAIN);
        *chosen = as;
    }
    if (tables[0].array && tables[1].array)
        return FASST_OK;
    if (tables[0].array || tables[1].array)
        return FASST_FAIL(
            error,
            "%s: this is the table of %d-input kernels, but that of %d-input kernels is missing; "
            "name both files",
            tables[!tables[0].array].array->place, tables[0].array ? 16 : 48, tables[0].array ? 48 : 16);
    return FASST_FAIL(error, "%s: found none of %s's tables, which are in %s; --array names others",
                      request->paths[0], standard->title, standard->homes);
}

fasst_status fasst_import_standard(const fasst_importer *importer, fasst_kernel_set **kernels,
                                   fasst_error *error) {
    const fasst_standard *standard = importer->request->standard;
    table tables[2] = {{0}};
    FASST_TRY(choose_tables(importer, tables, error));
    FASST_TRY(fasst_standard_set_create(standard, standard->indices, kernels, error));
    (*kernels)->is_standard = !importer->request->is_draft;
    for (int i = 0; i < (*kernels)->count; i++) {
        const fasst_standard_key key = fasst_standard_key_at(standard, standard->indices, i);
        fasst_integer_matrix **matrix = &(*kernels)->entries[i].integers;
        FASST_TRY(fasst_integer_matrix_create(key.shape.secondary, key.shape.primary, matrix, error));
        fill(&tables[key.shape.primary == 48], key.set, key.index, *matrix);
    }
    return FASST_OK;
}
