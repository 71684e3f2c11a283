/* Integer matrices and their arithmetic, as members of a bank file. */
#include "documents.h"
#include "support/base/fail.h"
#include "support/base/names.h"
#include "support/files/json.h"

#include <string.h>

static const char *const clamp_keys[] = {"forward_clamp", "inverse_clamp"};

json_t *fasst_integer_matrix_to_json(const fasst_integer_matrix *matrix) {
    json_t *rows = json_array();
    for (int row = 0; row < matrix->rows; row++) {
        json_t *values = json_array();
        for (int column = 0; column < matrix->columns; column++)
            json_array_append_new(values, json_integer(matrix->at[row * matrix->columns + column]));
        json_array_append_new(rows, values);
    }
    return rows;
}

fasst_status fasst_integer_matrix_from_json(const json_t *rows, fasst_integer_matrix **matrix,
                                            fasst_error *error) {
    const size_t columns = json_array_size(json_array_get(rows, 0));
    FASST_TRY(fasst_integer_matrix_create((int)json_array_size(rows), (int)columns, matrix, error));
    for (size_t i = 0; i < json_array_size(rows) * columns; i++) {
        const json_t *row = json_array_get(rows, i / columns);
        int64_t value = 0;
        if (json_array_size(row) != columns)
            return FASST_FAIL(error, "row %zu: expected a list of %zu integers", i / columns, columns);
        FASST_TRY_AT(
            fasst_json_to_integer(json_array_get(row, i % columns), INT16_MIN, INT16_MAX, &value, error),
            error, "row %zu, column %zu", i / columns, i % columns);
        (*matrix)->at[i] = (int16_t)value;
    }
    return FASST_OK;
}

json_t *fasst_matrix_arithmetic_to_json(const fasst_matrix_arithmetic *arithmetic) {
    json_t *object = json_pack("{si ss}", "shift", arithmetic->shift, "rounding",
                               fasst_rounding_names[arithmetic->rounding]);
    for (int i = 0; i < 2; i++) {
        const int clamp = arithmetic->clamp[i];
        json_object_set_new(object, clamp_keys[i],
                            clamp > 0 ? json_integer(clamp)
                                      : json_string(clamp == FASST_NO_CLAMP ? "none" : "data_bits"));
    }
    json_object_set_new(object, "growth", json_integer(arithmetic->growth));
    return object;
}

static fasst_status read_clamp(const json_t *object, const char *key, int *clamp, fasst_error *error) {
    const char *name = json_string_value(json_object_get(object, key));
    if (!name)
        return fasst_json_get_int(object, key, 2, 32, clamp, error);
    int choice = 0;
    FASST_TRY(fasst_name_choose((const char *const[]){"none", "data_bits", NULL}, name, key, &choice, error));
    *clamp = choice ? FASST_CLAMP_TO_DATA_BITS : FASST_NO_CLAMP;
    return FASST_OK;
}

fasst_status fasst_matrix_arithmetic_from_json(const json_t *object, fasst_matrix_arithmetic *arithmetic,
                                               fasst_error *error) {
    static const char *const members[] = {"shift",         "rounding", "forward_clamp",
                                          "inverse_clamp", "growth",   NULL};
    const char *rounding = NULL;
    if (!json_is_object(object))
        return FASST_FAIL(error, "a set of integer matrices needs this object");
    FASST_TRY(fasst_json_check_members(object, members, error));
    FASST_TRY(fasst_json_get_int(object, "shift", 0, FASST_MAX_MATRIX_SHIFT, &arithmetic->shift, error));
    FASST_TRY(fasst_json_get_string(object, "rounding", &rounding, error));
    FASST_TRY(fasst_name_choose(fasst_rounding_names, rounding, "rounding", &arithmetic->rounding, error));
    for (int i = 0; i < 2; i++)
        FASST_TRY(read_clamp(object, clamp_keys[i], &arithmetic->clamp[i], error));
    if (json_object_get(object, "growth"))
        FASST_TRY(fasst_json_get_int(object, "growth", 0, FASST_MAX_GROWTH, &arithmetic->growth, error));
    return FASST_OK;
}
