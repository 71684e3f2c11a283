#include "arrays.h"

#include "c_source.h"
#include "support/base/names.h"
#include "support/files/input.h"
#include "support/files/output.h"
#include "support/files/path.h"
#include "support/files/text.h"
#include "support/tables/npy.h"
#include "support/tables/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_ARRAYS = 1024, MAX_COLUMNS = 1 << 16 };

static fasst_status add_array(fasst_found_arrays *arrays, const char *path, fasst_found_array **array,
                              fasst_error *error) {
    if (arrays->count == MAX_ARRAYS)
        return FASST_FAIL(error, "%s: more than %d arrays", path, MAX_ARRAYS);
    fasst_found_array *items = realloc(arrays->items, (arrays->count + 1) * sizeof *items);
    if (!items)
        return FASST_FAIL_MEMORY(error);
    arrays->items = items;
    *array = memset(&items[arrays->count++], 0, sizeof *items);
    snprintf((*array)->place, sizeof(*array)->place, "%s", path);
    return FASST_OK;
}

void fasst_arrays_release(fasst_found_arrays *arrays) {
    for (size_t i = 0; i < arrays->count; i++)
        free(arrays->items[i].values);
    free(arrays->items);
    *arrays = (fasst_found_arrays){0};
}

const char *fasst_array_shape_text(const fasst_found_array *array, char text[96]) {
    *text = '\0';
    for (int i = 0; i < array->rank; i++)
        snprintf(text + strlen(text), 96 - strlen(text), "%s%zu", i ? "x" : "", array->shape[i]);
    return text;
}

static fasst_status take_npy(const fasst_array *from, fasst_found_array *array, fasst_error *error) {
    if (from->rank < 1 || from->rank > FASST_MAX_ARRAY_RANK || from->count < 1 ||
        from->count > FASST_MAX_ARRAY_VALUES)
        return FASST_FAIL(error, "it has %d dimensions and %zu values; a table has 1 to %d, and 1 to %d",
                          from->rank, from->count, FASST_MAX_ARRAY_RANK, FASST_MAX_ARRAY_VALUES);
    array->rank = from->rank;
    array->count = from->count;
    memcpy(array->shape, from->shape, (size_t)from->rank * sizeof *from->shape);
    array->values = malloc(from->count * sizeof *array->values);
    if (!array->values)
        return FASST_FAIL_MEMORY(error);
    for (size_t i = 0; i < from->count; i++) {
        const double value = from->exact[i];
        if (!(value >= INT16_MIN && value <= INT16_MAX) || value != floor(value))
            return FASST_FAIL(
                error, "value %zu (in C order, from 0) is %.15g, not an integer of 16 signed bits", i, value);
        array->values[i] = (int16_t)value;
    }
    return FASST_OK;
}

static fasst_status read_npy(const char *path, fasst_found_array *array, fasst_error *error) {
    fasst_array from = {0};
    FASST_TRY(fasst_npy_read_exact(path, &from, error));
    const fasst_status status = take_npy(&from, array, error);
    free(from.exact);
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}

static fasst_status take_rows(fasst_rows *rows, int32_t *row, fasst_found_array *array, fasst_error *error) {
    array->rank = 2;
    for (size_t room = 0;; array->shape[0]++) {
        bool got = false;
        FASST_TRY(fasst_rows_next_integers(rows, 16, row, &got, error));
        if (!got)
            return array->count ? FASST_OK
                                : FASST_FAIL(error, "%s: there are no numbers in it", array->place);
        const size_t columns = array->shape[1] = (size_t)fasst_rows_columns(rows);
        if (array->count + columns > FASST_MAX_ARRAY_VALUES)
            return FASST_FAIL(error, "%s: more than %d values", array->place, FASST_MAX_ARRAY_VALUES);
        if (array->count + columns > room) {
            room = 2 * room + columns;
            int16_t *values = realloc(array->values, room * sizeof *values);
            if (!values)
                return FASST_FAIL_MEMORY(error);
            array->values = values;
        }
        for (size_t i = 0; i < columns; i++)
            array->values[array->count++] = (int16_t)row[i];
    }
}

static fasst_status read_table(const char *path, fasst_found_array *array, fasst_error *error) {
    fasst_rows *rows = NULL;
    FASST_TRY(fasst_rows_open_any(path, MAX_COLUMNS, &rows, error));
    int32_t *row = malloc(MAX_COLUMNS * sizeof *row);
    const fasst_status status = row ? take_rows(rows, row, array, error) : FASST_FAIL_MEMORY(error);
    free(row);
    fasst_rows_close(rows);
    return status;
}

static fasst_status take_source(fasst_c_scanner scanner, fasst_name_filter *is_wanted, const void *user,
                                fasst_found_arrays *arrays, bool *has_arrays, fasst_error *error) {
    for (char name[64]; fasst_c_next_initialiser(&scanner, name); *has_arrays = true) {
        fasst_found_array *array = NULL;
        if (!is_wanted(user, name))
            continue;
        FASST_TRY(add_array(arrays, scanner.path, &array, error));
        memcpy(array->name, name, sizeof name);
        FASST_TRY(fasst_c_read_initialiser(&scanner, array, error));
    }
    return FASST_OK;
}

static bool is_named_as_source(const char *path) {
    static const char *const endings[] = {".c", ".h", ".cc", ".cpp", ".hpp", ".cxx", NULL};
    const char *dot = strrchr(fasst_path_name(path), '.');
    return dot && fasst_name_find(endings, dot) >= 0;
}

static fasst_status read_file(const char *path, fasst_name_filter *is_wanted, const void *user,
                              fasst_found_arrays *arrays, fasst_error *error) {
    const bool is_numpy = fasst_is_numpy_file(path);
    if (!is_numpy) {
        bool is_source = is_named_as_source(path);
        char *text = NULL;
        size_t length = 0;
        FASST_TRY(fasst_text_read(path, FASST_MAX_SOURCE_BYTES, &text, &length, error));
        const fasst_status status =
            take_source((fasst_c_scanner){path, text, 1}, is_wanted, user, arrays, &is_source, error);
        free(text);
        if (is_source || status != FASST_OK)
            return status;
    }
    fasst_found_array *array = NULL;
    FASST_TRY(add_array(arrays, path, &array, error));
    return (is_numpy ? read_npy : read_table)(path, array, error);
}

static void rename_start(char *text, size_t room, const char *from, const char *to) {
    char rest[sizeof(fasst_error)];
    if (strncmp(text, from, strlen(from)) != 0)
        return;
    snprintf(rest, sizeof rest, "%s", text + strlen(from));
    snprintf(text, room, "%.200s%.500s", to, rest);
}

/* The contents decide the format, and a pipe can be read only once, so it is copied to a file. */
static fasst_status read_pipe(const char *path, fasst_name_filter *is_wanted, const void *user,
                              fasst_found_arrays *arrays, fasst_error *error) {
    char folder[FASST_PATH_ROOM], copy[FASST_PATH_ROOM] = "";
    uint8_t *bytes = NULL;
    size_t size = 0, first = arrays->count;
    FASST_TRY(fasst_scratch_create(folder, error));
    fasst_status status = fasst_read_file(path, FASST_MAX_SOURCE_BYTES, &bytes, &size, error);
    if (status == FASST_OK)
        status = fasst_path_format(copy, error, "%s/input", folder);
    if (status == FASST_OK)
        status = fasst_write_file(copy, bytes, size, error);
    if (status == FASST_OK)
        status = read_file(copy, is_wanted, user, arrays, error);
    if (status != FASST_OK && *copy && error)
        rename_start(error->message, sizeof error->message, copy, fasst_input_name(path));
    for (; first < arrays->count; first++)
        rename_start(arrays->items[first].place, sizeof arrays->items->place, copy, fasst_input_name(path));
    free(bytes);
    fasst_remove_tree(folder);
    return status;
}

fasst_status fasst_arrays_read(const char *path, fasst_name_filter *is_wanted, const void *user,
                               fasst_found_arrays *arrays, fasst_error *error) {
    struct stat about;
    const bool is_pipe = strcmp(path, "-") == 0 || (stat(path, &about) == 0 && !S_ISREG(about.st_mode));
    return (is_pipe ? read_pipe : read_file)(path, is_wanted, user, arrays, error);
}
