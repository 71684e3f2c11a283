#include "documents.h"
#include "support/base/warn.h"
#include "support/files/json.h"

#include <string.h>

#define KERNEL_FORMAT "fasst-kernel"

void fasst_kernel_put_members(json_t *object, const fasst_kernel *kernel) {
    json_t *rotations = json_array(), *order = json_array();
    for (int i = 0; i < kernel->rotation_count; i++) {
        const fasst_rotation *rotation = &kernel->rotations[i];
        json_array_append_new(rotations, json_pack("[i, i, f]", rotation->m, rotation->n, rotation->theta));
    }
    for (int i = 0; i < kernel->size; i++)
        json_array_append_new(order, json_integer(kernel->order[i]));
    if (*kernel->name)
        json_object_set_new(object, "name", fasst_json_text(kernel->name));
    json_object_set_new(object, "rotations", rotations);
    json_object_set_new(object, "order", order);
}

json_t *fasst_kernel_to_json(const fasst_kernel *kernel) {
    json_t *root = fasst_json_document(KERNEL_FORMAT, 1);
    json_object_set_new(root, "size", json_integer(kernel->size));
    fasst_kernel_put_members(root, kernel);
    return root;
}

fasst_status fasst_copy_text_member(const json_t *object, const char *key, char *text, size_t room,
                                    fasst_error *error) {
    const char *found = "";
    if (json_object_get(object, key))
        FASST_TRY(fasst_json_get_string(object, key, &found, error));
    if (strlen(found) >= room)
        return FASST_FAIL(error, "%s: longer than the limit of %zu bytes", key, room - 1);
    memcpy(text, found, strlen(found) + 1);
    return FASST_OK;
}

/* Its range is left to fasst_kernel_check, which has the better message. */
static fasst_status read_index(const json_t *value, int *index, fasst_error *error) {
    int64_t wide = 0;
    FASST_TRY(fasst_json_to_integer(value, INT32_MIN, INT32_MAX, &wide, error));
    *index = (int)wide;
    return FASST_OK;
}

static fasst_status read_rotation(const json_t *triple, fasst_rotation *rotation, fasst_error *error) {
    if (json_array_size(triple) != 3)
        return FASST_FAIL(error, "expected a list of three numbers, [m, n, theta]");
    FASST_TRY_AT(read_index(json_array_get(triple, 0), &rotation->m, error), error, "m");
    FASST_TRY_AT(read_index(json_array_get(triple, 1), &rotation->n, error), error, "n");
    if (!json_is_number(json_array_get(triple, 2)))
        return FASST_FAIL(error, "theta: expected a number of radians");
    rotation->theta = json_number_value(json_array_get(triple, 2));
    return FASST_OK;
}

static fasst_status fill_kernel(const json_t *object, const json_t *rotations, fasst_kernel *kernel,
                                fasst_error *error) {
    FASST_TRY(fasst_copy_text_member(object, "name", kernel->name, sizeof kernel->name, error));
    for (int i = 0; i < kernel->rotation_count; i++)
        FASST_TRY_AT(read_rotation(json_array_get(rotations, (size_t)i), &kernel->rotations[i], error), error,
                     "rotation %d", i);
    if (json_object_get(object, "order")) {
        json_t *order = NULL;
        FASST_TRY(fasst_json_get_array(object, "order", &order, error));
        if (json_array_size(order) != (size_t)kernel->size)
            return FASST_FAIL(error, "order: %zu indices in a kernel of size %d", json_array_size(order),
                              kernel->size);
        for (int i = 0; i < kernel->size; i++)
            FASST_TRY_AT(read_index(json_array_get(order, (size_t)i), &kernel->order[i], error), error,
                         "order[%d]", i);
    }
    return fasst_kernel_check(kernel, error);
}

fasst_status fasst_kernel_from_members(const json_t *object, int size, fasst_kernel **kernel,
                                       fasst_error *error) {
    json_t *rotations = NULL;
    *kernel = NULL;
    FASST_TRY(fasst_json_get_array(object, "rotations", &rotations, error));
    FASST_TRY(fasst_kernel_create(size, (int)json_array_size(rotations), kernel, error));
    const fasst_status status = fill_kernel(object, rotations, *kernel, error);
    if (status != FASST_OK) {
        fasst_kernel_free(*kernel);
        *kernel = NULL;
    }
    return status;
}

fasst_status fasst_kernel_from_json(const json_t *root, fasst_kernel **kernel, fasst_error *error) {
    static const char *const members[] = {"format", "version", "size", "rotations", "order", NULL};
    int size = 0;
    *kernel = NULL;
    FASST_TRY(fasst_json_check_members(root, members, error));
    FASST_TRY(fasst_json_check_format(root, KERNEL_FORMAT, 1, error));
    fasst_json_warn_of_unknown(root, members, (const char *const[]){"name", NULL}, "a kernel");
    FASST_TRY(fasst_json_get_int(root, "size", 2, FASST_MAX_SIZE, &size, error));
    return fasst_kernel_from_members(root, size, kernel, error);
}

fasst_status fasst_kernel_load(const char *path, fasst_kernel **kernel, fasst_error *error) {
    FASST_REQUIRE(path && kernel, error);
    json_t *root = NULL;
    *kernel = NULL;
    FASST_TRY(fasst_json_load(path, &root, error));
    fasst_warn_about(path);
    const fasst_status status = fasst_kernel_from_json(root, kernel, error);
    fasst_warn_about(NULL);
    json_decref(root);
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}

fasst_status fasst_kernel_save(const char *path, const fasst_kernel *kernel, fasst_error *error) {
    FASST_REQUIRE(path && kernel, error);
    FASST_TRY_AT(fasst_kernel_check(kernel, error), error, "%s", path);
    return fasst_json_save(path, fasst_kernel_to_json(kernel), error);
}
