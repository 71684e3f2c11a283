#include "matrix_file.h"

#include "rows.h"
#include "support/base/fail.h"
#include "support/files/input.h"
#include "support/files/text.h"
#include "support/tables/fields.h"
#include "support/tables/rows.h"

#include <stdlib.h>
#include <string.h>

/* Of the first line that ends in a number, which a heading does not. */
static fasst_status count_columns(fasst_text *text, int *columns, fasst_error *error) {
    for (bool is_number = false; !is_number;) {
        fasst_line line;
        double number;
        FASST_TRY(fasst_text_next(text, &line, error));
        if (!line.text)
            return FASST_FAIL(error, "%s: there is no row of numbers", fasst_text_name(text));
        fasst_fields fields = fasst_fields_of(line.text, 2);
        *columns = 0;
        for (const char *field; (field = fasst_fields_next(&fields)); ++*columns)
            is_number = fasst_field_number(field, fields.delimiter, &number, NULL) == FASST_OK;
    }
    return *columns <= FASST_MAX_SIZE ? FASST_OK
                                      : FASST_FAIL(error, "%s: a row has %d numbers; the limit is %d",
                                                   fasst_text_name(text), *columns, FASST_MAX_SIZE);
}

static fasst_status append_rows(fasst_rows *rows, fasst_array *table, fasst_error *error) {
    for (size_t room = 0;; table->shape[0]++, table->count += table->shape[1]) {
        bool got;
        if (table->count == room) {
            room = 2 * room + 64 * table->shape[1];
            double *grown = realloc(table->exact, room * sizeof *grown);
            if (!grown)
                return FASST_FAIL_MEMORY(error);
            table->exact = grown;
        }
        FASST_TRY(fasst_rows_next(rows, table->exact + table->count, &got, error));
        if (!got)
            return FASST_OK;
    }
}

static fasst_status read_text(const char *path, fasst_array *table, fasst_error *error) {
    fasst_text *text;
    fasst_rows *rows;
    int columns = 0;
    FASST_TRY(fasst_text_open(path, &text, error));
    fasst_status status = count_columns(text, &columns, error);
    fasst_text_close(text);
    FASST_TRY(status);
    *table = (fasst_array){.rank = 2, .shape = {0, (size_t)columns}};
    FASST_TRY(fasst_rows_open(path, columns, &rows, error));
    status = append_rows(rows, table, error);
    fasst_rows_close(rows);
    return status;
}

/* The file is read twice, first for its kind or its width, so a pipe is copied. */
fasst_status fasst_table_read(const char *path, fasst_array *table, fasst_error *error) {
    char copy[FASST_PATH_ROOM], magic[2] = "";
    FILE *file = NULL;
    *table = (fasst_array){0};
    if (strstr(path, ".npz:"))
        return fasst_npy_read_exact(path, table, error);
    FASST_TRY(fasst_path_format(copy, error, "%s", path));
    FASST_TRY(fasst_open_input(path, &file, error));
    fasst_status status =
        fasst_input_is_pipe(path) ? fasst_input_make_seekable(&file, copy, error) : FASST_OK;
    const bool is_array = status == FASST_OK && fread(magic, 1, 2, file) == 2 &&
                          (!memcmp(magic, "\x93N", 2) || !memcmp(magic, "PK", 2));
    if (status == FASST_OK)
        status = is_array ? fasst_npy_read_exact(copy, table, error) : read_text(copy, table, error);
    if (file)
        fclose(file);
    return status;
}

static fasst_status make_set(const fasst_array *table, fasst_kernel_set **kernels, double *scale,
                             fasst_error *error) {
    if (table->rank < 2 || table->count == 0)
        return FASST_FAIL(
            error, "a matrix has the shape (outputs, inputs), and a stack of them more axes before those");
    const size_t rows = table->shape[table->rank - 2], columns = table->shape[table->rank - 1],
                 count = table->count / rows / columns;
    if (rows > columns)
        return FASST_FAIL(error,
                          "%zu rows of %zu cannot be orthonormal. A row is an output, so a table of inputs "
                          "by outputs must be transposed",
                          rows, columns);
    if (columns < 2 || columns > FASST_MAX_SIZE || count > FASST_MAX_ENTRIES)
        return FASST_FAIL(error,
                          "%zu matrices of %zu columns; the limits are %d matrices, and 2 to %d columns",
                          count, columns, FASST_MAX_ENTRIES, FASST_MAX_SIZE);
    FASST_TRY(fasst_kernel_set_create((int)columns, (int)count, kernels, error));
    for (size_t i = 0; i < count; i++) {
        fasst_entry *entry = &(*kernels)->entries[i];
        double own_scale = 1;
        entry->matrix_rows = (int)rows;
        entry->matrix = malloc(rows * columns * sizeof *entry->matrix);
        if (!entry->matrix)
            return FASST_FAIL_MEMORY(error);
        memcpy(entry->matrix, table->exact + i * rows * columns, rows * columns * sizeof *entry->matrix);
        const fasst_status status = fasst_normalise_rows(
            entry->matrix, (fasst_kernel_shape){(int)columns, (int)rows}, i ? &own_scale : scale, error);
        if (count > 1)
            FASST_TRY_AT(status, error, "matrix %zu (from 0)", i);
        FASST_TRY(status);
    }
    return FASST_OK;
}

fasst_status fasst_matrix_file_load(const char *path, fasst_kernel_set **kernels, double *scale,
                                    fasst_error *error) {
    fasst_array table;
    *kernels = NULL;
    fasst_status status = fasst_table_read(path, &table, error);
    if (status == FASST_OK && (status = make_set(&table, kernels, scale, error)) != FASST_OK)
        fasst_error_prefix(error, "%s", path);
    free(table.exact);
    return status;
}
