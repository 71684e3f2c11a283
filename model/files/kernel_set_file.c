#include "documents.h"
#include "model/core/kernel_set.h"
#include "support/base/fail.h"
#include "support/base/names.h"
#include "support/files/json.h"

#include <stdlib.h>

#define BANK_FORMAT "fasst-bank"

static json_t *entry_to_json(const fasst_entry *entry, int size) {
    json_t *object = json_object();
    if (entry->block_size != 0) {
        json_t *scan = json_array();
        for (int i = 0; i < entry->block_size * entry->block_size; i++)
            json_array_append_new(scan, json_integer(entry->scan[i]));
        json_object_set_new(object, "block_size", json_integer(entry->block_size));
        json_object_set_new(object, "mode", json_string(fasst_mode_names[entry->mode]));
        json_object_set_new(object, "primary", json_string(fasst_primary_names[entry->primary]));
        json_object_set_new(object, "scan", scan);
    }
    if (entry->kernel) {
        if (entry->keep && entry->keep < entry->kernel->size)
            json_object_set_new(object, "keep", json_integer(entry->keep));
        fasst_kernel_put_members(object, entry->kernel);
        return object;
    }
    json_t *matrix = json_array();
    for (int row = 0; row < entry->matrix_rows; row++) {
        json_t *values = json_array();
        for (int column = 0; column < size; column++)
            json_array_append_new(values, json_real(entry->matrix[row * size + column]));
        json_array_append_new(matrix, values);
    }
    json_object_set_new(object, "matrix", matrix);
    return object;
}

json_t *fasst_kernel_set_to_json(const fasst_kernel_set *kernels) {
    json_t *root = fasst_json_document(BANK_FORMAT, fasst_kernel_set_is_version_1(kernels) ? 1 : 2);
    json_t *entries = json_array();
    if (*kernels->name)
        json_object_set_new(root, "name", fasst_json_text(kernels->name));
    if (*kernels->origin)
        json_object_set_new(root, "origin", fasst_json_text(kernels->origin));
    json_object_set_new(root, "size", json_integer(kernels->size));
    for (int i = 0; i < kernels->count; i++)
        json_array_append_new(entries, entry_to_json(&kernels->entries[i], kernels->size));
    json_object_set_new(root, "entries", entries);
    return root;
}

/* By name, or by its number in the list. */
static fasst_status read_choice(const json_t *object, const char *key, const char *const *names, int count,
                                int *choice, fasst_error *error) {
    const char *name = json_string_value(json_object_get(object, key));
    return name ? fasst_name_choose(names, name, key, choice, error)
                : fasst_json_get_int(object, key, 0, count - 1, choice, error);
}

static fasst_status read_place(const json_t *object, fasst_entry *entry, fasst_error *error) {
    FASST_TRY(fasst_json_get_int(object, "block_size", 8, FASST_MAX_BLOCK_SIZE, &entry->block_size, error));
    FASST_TRY(read_choice(object, "mode", fasst_mode_names, FASST_MODES, &entry->mode, error));
    FASST_TRY(read_choice(object, "primary", fasst_primary_names, FASST_PRIMARIES, &entry->primary, error));
    json_t *scan = NULL;
    if (json_object_get(object, "scan"))
        FASST_TRY(fasst_json_get_array(object, "scan", &scan, error));
    const int positions = entry->block_size * entry->block_size, given = (int)json_array_size(scan);
    if (given > positions)
        return FASST_FAIL(error, "scan: %d positions in a block of %d", given, positions);
    for (int i = 0; i < given; i++) {
        int64_t position = 0;
        FASST_TRY_AT(
            fasst_json_to_integer(json_array_get(scan, (size_t)i), 0, positions - 1, &position, error), error,
            "scan[%d]", i);
        entry->scan[i] = (uint16_t)position;
    }
    fasst_scan_complete(entry->scan, given, entry->block_size);
    return FASST_OK;
}

static fasst_status read_matrix(const json_t *object, size_t size, fasst_entry *entry, fasst_error *error) {
    json_t *matrix = NULL;
    FASST_TRY(fasst_json_get_array(object, "matrix", &matrix, error));
    const size_t rows = json_array_size(matrix);
    if (rows < 1 || rows > size)
        return FASST_FAIL(error, "matrix: %zu rows, not 1 to %zu", rows, size);
    entry->matrix_rows = (int)rows;
    entry->matrix = calloc(rows * size, sizeof *entry->matrix);
    if (!entry->matrix)
        return FASST_FAIL_MEMORY(error);
    for (size_t i = 0; i < rows * size; i++) {
        const json_t *row = json_array_get(matrix, i / size), *value = json_array_get(row, i % size);
        if (json_array_size(row) != size || !json_is_number(value))
            return FASST_FAIL(error, "matrix[%zu]: expected a list of %zu numbers", i / size, size);
        entry->matrix[i] = json_number_value(value);
    }
    return FASST_OK;
}

static fasst_status read_entry(const json_t *object, int size, fasst_entry *entry, fasst_error *error) {
    static const char *const members[] = {"block_size", "mode",  "primary", "scan",
                                          "rotations",  "order", "matrix",  NULL};
    if (!json_is_object(object))
        return FASST_FAIL(error, "expected an object");
    FASST_TRY(fasst_json_check_members(object, members, error));
    if (json_object_get(object, "block_size") || json_object_get(object, "mode") ||
        json_object_get(object, "scan"))
        FASST_TRY(read_place(object, entry, error));
    if (json_object_get(object, "matrix"))
        FASST_TRY(read_matrix(object, (size_t)size, entry, error));
    if (json_object_get(object, "keep"))
        FASST_TRY(fasst_json_get_int(object, "keep", 1, size, &entry->keep, error));
    if (json_object_get(object, "rotations"))
        FASST_TRY(fasst_kernel_from_members(object, size, &entry->kernel, error));
    return FASST_OK;
}

static fasst_status fill_bank(const json_t *root, const json_t *entries, fasst_kernel_set *kernels,
                              fasst_error *error) {
    FASST_TRY(fasst_copy_text_member(root, "name", kernels->name, sizeof kernels->name, error));
    FASST_TRY(fasst_copy_text_member(root, "origin", kernels->origin, sizeof kernels->origin, error));
    for (int i = 0; i < kernels->count; i++)
        FASST_TRY_AT(
            read_entry(json_array_get(entries, (size_t)i), kernels->size, &kernels->entries[i], error), error,
            "entry %d", i);
    return fasst_kernel_set_check(kernels, error);
}

fasst_status fasst_kernel_set_from_json(const json_t *root, fasst_kernel_set **kernels, fasst_error *error) {
    json_t *entries = NULL;
    int size = 0;
    *kernels = NULL;
    FASST_TRY(fasst_json_check_format(root, BANK_FORMAT, 2, error));
    FASST_TRY(fasst_json_get_int(root, "size", 2, FASST_MAX_SIZE, &size, error));
    FASST_TRY(fasst_json_get_array(root, "entries", &entries, error));
    FASST_TRY(fasst_kernel_set_create(size, (int)json_array_size(entries), kernels, error));
    const fasst_status status = fill_bank(root, entries, *kernels, error);
    if (status != FASST_OK) {
        fasst_kernel_set_free(*kernels);
        *kernels = NULL;
    }
    return status;
}

fasst_status fasst_kernel_set_load(const char *path, fasst_kernel_set **kernels, fasst_error *error) {
    FASST_REQUIRE(path && kernels, error);
    json_t *root = NULL;
    *kernels = NULL;
    FASST_TRY(fasst_json_load(path, &root, error));
    const fasst_status status = fasst_kernel_set_from_json(root, kernels, error);
    json_decref(root);
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}

fasst_status fasst_kernel_set_save(const char *path, const fasst_kernel_set *kernels, fasst_error *error) {
    FASST_REQUIRE(path && kernels, error);
    FASST_TRY_AT(fasst_kernel_set_check(kernels, error), error, "%s", path);
    return fasst_json_save(path, fasst_kernel_set_to_json(kernels), error);
}
