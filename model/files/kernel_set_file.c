#include "documents.h"
#include "model/standards/rules.h"
#include "support/base/names.h"
#include "support/base/warn.h"
#include "support/files/json.h"

#include <stdlib.h>

#define BANK_FORMAT "fasst-bank"

static json_t *scan_to_json(const fasst_entry *entry, int count) {
    json_t *scan = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(scan, json_integer(entry->scan[i]));
    return scan;
}

static json_t *key_to_json(const fasst_kernel_set *kernels, int index) {
    const fasst_entry *entry = &kernels->entries[index];
    const int size = fasst_entry_shape(kernels, index).primary;
    if (fasst_has_indexed_keys(kernels))
        return json_pack("{si si si so*}", "set", entry->set, "index", entry->index, "size", size, "scan",
                         entry->has_own_scan ? scan_to_json(entry, size) : NULL);
    if (entry->block_size == 0)
        return json_object();
    return json_pack("{si ss ss so}", "block_size", entry->block_size, "mode", fasst_mode_names[entry->mode],
                     "primary", fasst_primary_names[entry->primary], "scan",
                     scan_to_json(entry, entry->block_size * entry->block_size));
}

static json_t *entry_to_json(const fasst_kernel_set *kernels, int index) {
    const fasst_entry *entry = &kernels->entries[index];
    const int size = kernels->size;
    json_t *object = key_to_json(kernels, index);
    if (entry->integers) {
        json_object_set_new(object, "integers", fasst_integer_matrix_to_json(entry->integers));
        return object;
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

static bool has_integers(const fasst_kernel_set *kernels) {
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].integers)
            return true;
    return false;
}

json_t *fasst_kernel_set_to_json(const fasst_kernel_set *kernels) {
    json_t *root = fasst_json_document(BANK_FORMAT, fasst_kernel_set_is_version_1(kernels) ? 1 : 2);
    json_t *entries = json_array();
    if (*kernels->name)
        json_object_set_new(root, "name", fasst_json_text(kernels->name));
    if (*kernels->origin)
        json_object_set_new(root, "origin", fasst_json_text(kernels->origin));
    if (fasst_has_indexed_keys(kernels))
        json_object_update_new(
            root, json_pack("{ss sb}", "rule", kernels->rule->name, "standard", kernels->is_standard));
    if (has_integers(kernels))
        json_object_set_new(root, "arithmetic", fasst_matrix_arithmetic_to_json(&kernels->arithmetic));
    json_object_set_new(root, "size", json_integer(kernels->size));
    for (int i = 0; i < kernels->count; i++)
        json_array_append_new(entries, entry_to_json(kernels, i));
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

/* Returns how many positions there are, each below `positions`. */
static fasst_status read_scan(const json_t *object, int positions, fasst_entry *entry, int *given,
                              fasst_error *error) {
    json_t *scan = NULL;
    if (json_object_get(object, "scan"))
        FASST_TRY(fasst_json_get_array(object, "scan", &scan, error));
    *given = (int)json_array_size(scan);
    if (*given > positions)
        return FASST_FAIL(error, "scan: %d positions in a block of %d", *given, positions);
    for (int i = 0; i < *given; i++) {
        int64_t position = 0;
        FASST_TRY_AT(
            fasst_json_to_integer(json_array_get(scan, (size_t)i), 0, positions - 1, &position, error), error,
            "scan[%d]", i);
        entry->scan[i] = (uint16_t)position;
    }
    return FASST_OK;
}

static fasst_status read_place(const json_t *object, fasst_entry *entry, fasst_error *error) {
    int given = 0;
    FASST_TRY(fasst_json_get_int(object, "block_size", 8, FASST_MAX_BLOCK_SIZE, &entry->block_size, error));
    FASST_TRY(read_choice(object, "mode", fasst_mode_names, FASST_MODES, &entry->mode, error));
    FASST_TRY(read_choice(object, "primary", fasst_primary_names, FASST_PRIMARIES, &entry->primary, error));
    FASST_TRY(read_scan(object, entry->block_size * entry->block_size, entry, &given, error));
    fasst_scan_complete(entry->scan, given, entry->block_size);
    return FASST_OK;
}

/* `size` is the set's, and becomes the entry's own. */
static fasst_status read_indexed_key(const json_t *object, fasst_entry *entry, int *size,
                                     fasst_error *error) {
    int given = 0;
    FASST_TRY(fasst_json_get_int(object, "set", 0, FASST_MAX_ENTRIES - 1, &entry->set, error));
    FASST_TRY(fasst_json_get_int(object, "index", 1, FASST_MAX_ENTRIES, &entry->index, error));
    if (json_object_get(object, "size"))
        FASST_TRY(fasst_json_get_int(object, "size", 2, *size, size, error));
    FASST_TRY(read_scan(object, FASST_CORNER_SIZE, entry, &given, error));
    entry->has_own_scan = given > 0;
    return given == 0 || given == *size
               ? FASST_OK
               : FASST_FAIL(error, "scan: %d positions for a kernel of size %d", given, *size);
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

static fasst_status read_entry(const json_t *object, const fasst_kernel_set *kernels, bool is_later,
                               fasst_entry *entry, fasst_error *error) {
    static const char *const placed[] = {"block_size", "mode",  "primary", "scan",
                                         "rotations",  "order", "matrix",  NULL};
    static const char *const indexed[] = {"set",   "index", "size",   "scan",     "rotations",
                                          "order", "keep",  "matrix", "integers", NULL};
    int size = kernels->size;
    if (!json_is_object(object))
        return FASST_FAIL(error, "expected an object");
    FASST_TRY(fasst_json_check_members(object, fasst_has_indexed_keys(kernels) ? indexed : placed, error));
    fasst_json_warn_of_unknown(object, fasst_has_indexed_keys(kernels) ? indexed : placed,
                               is_later ? (const char *const[]){"name", "keep", "integers", NULL}
                                        : (const char *const[]){"name", NULL},
                               "an entry");
    if (fasst_has_indexed_keys(kernels))
        FASST_TRY(read_indexed_key(object, entry, &size, error));
    else if (json_object_get(object, "block_size") || json_object_get(object, "mode") ||
             json_object_get(object, "scan"))
        FASST_TRY(read_place(object, entry, error));
    if (json_object_get(object, "matrix"))
        FASST_TRY(read_matrix(object, (size_t)kernels->size, entry, error));
    if (is_later && json_object_get(object, "integers"))
        FASST_TRY_AT(
            fasst_integer_matrix_from_json(json_object_get(object, "integers"), &entry->integers, error),
            error, "integers");
    if (is_later && json_object_get(object, "keep") && !json_object_get(object, "rotations"))
        return FASST_FAIL(error, "keep: a matrix keeps its rows, so this goes only with rotations");
    if (is_later && json_object_get(object, "keep"))
        FASST_TRY(fasst_json_get_int(object, "keep", 1, size, &entry->keep, error));
    if (json_object_get(object, "rotations"))
        FASST_TRY(fasst_kernel_from_members(object, size, &entry->kernel, error));
    return FASST_OK;
}

static fasst_status fill_bank(const json_t *root, const json_t *entries, fasst_kernel_set *kernels,
                              fasst_error *error) {
    FASST_TRY(fasst_copy_text_member(root, "name", kernels->name, sizeof kernels->name, error));
    FASST_TRY(fasst_copy_text_member(root, "origin", kernels->origin, sizeof kernels->origin, error));
    const char *rule = NULL;
    static const char *const members[] = {"format", "version", "size", "entries", "name", "origin", NULL};
    static const char *const later[] = {"rule", "standard", "arithmetic", NULL};
    const bool is_later = json_number_value(json_object_get(root, "version")) > 1;
    fasst_json_warn_of_unknown(root, members, is_later ? later : NULL, "a kernel set");
    /* In version 1 these were anybody's to use. */
    if (is_later && json_object_get(root, "rule")) {
        FASST_TRY(fasst_json_get_string(root, "rule", &rule, error));
        FASST_TRY(fasst_rule_find(rule, &kernels->rule, error));
        kernels->is_standard = fasst_standard_of(kernels) && json_is_true(json_object_get(root, "standard"));
    }
    for (int i = 0; i < kernels->count; i++)
        FASST_TRY_AT(
            read_entry(json_array_get(entries, (size_t)i), kernels, is_later, &kernels->entries[i], error),
            error, "entry %d", i);
    if (has_integers(kernels))
        FASST_TRY_AT(fasst_matrix_arithmetic_from_json(json_object_get(root, "arithmetic"),
                                                       &kernels->arithmetic, error),
                     error, "arithmetic");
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
    fasst_warn_about(path);
    const fasst_status status = fasst_kernel_set_from_json(root, kernels, error);
    fasst_warn_about(NULL);
    json_decref(root);
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}

fasst_status fasst_kernel_set_save(const char *path, const fasst_kernel_set *kernels, fasst_error *error) {
    FASST_REQUIRE(path && kernels, error);
    FASST_TRY_AT(fasst_kernel_set_check(kernels, error), error, "%s", path);
    return fasst_json_save(path, fasst_kernel_set_to_json(kernels), error);
}
