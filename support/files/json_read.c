#include "input.h"
#include "json.h"
#include "support/base/fail.h"
#include "support/base/names.h"
#include "support/base/warn.h"
#include "text.h"

#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static char *skip_string(char *quote) {
    char *at = quote + 1;
    while (*at && *at != '"')
        at += *at == '\\' && at[1] ? 2 : 1;
    return *at ? at + 1 : at;
}

/* The end of a comment that starts at `at`; `at` itself if none does. */
static char *skip_comment(char *at) {
    if (*at == '#' || strncmp(at, "//", 2) == 0)
        return at + strcspn(at, "\n");
    char *end = strncmp(at, "/*", 2) == 0 ? strstr(at + 2, "*/") : NULL;
    return end ? end + 2 : at;
}

/* Turns what people add by hand, comments and trailing commas, into spaces: lines and columns stay right. */
static fasst_status blank_extensions(char *text, fasst_error *error) {
    int depth = 0, values = 0, containers = 0;
    char *comma = NULL, previous = '\0';
    for (char *at = text; *at;) {
        const char *comment_end = skip_comment(at);
        if (comment_end == at && strncmp(at, "/*", 2) == 0)
            break;
        if (comment_end > at || strchr(" \t\n", *at)) {
            do
                *at = *at == '\n' ? '\n' : ' ';
            while (++at < comment_end);
            continue;
        }
        const bool opens = *at == '[' || *at == '{', closes = *at == ']' || *at == '}';
        depth += opens - closes;
        containers += opens;
        values += opens || *at == ',';
        if (values > FASST_MAX_JSON_VALUES || containers > FASST_MAX_JSON_CONTAINERS)
            return FASST_FAIL(error,
                              "byte %td: too many values: the limit is %d, of which %d lists or objects",
                              at - text, FASST_MAX_JSON_VALUES, FASST_MAX_JSON_CONTAINERS);
        if (depth > FASST_MAX_JSON_DEPTH)
            return FASST_FAIL(error, "byte %td: nested deeper than the limit of %d levels", at - text,
                              FASST_MAX_JSON_DEPTH);
        if (closes && comma)
            *comma = ' ';
        comma = *at == ',' && previous != '[' && previous != '{' ? at : NULL;
        previous = *at;
        at = *at == '"' ? skip_string(at) : at + 1;
    }
    return FASST_OK;
}

static fasst_status parse_in_place(char *text, json_t **root, fasst_error *error) {
    FASST_TRY(blank_extensions(text, error));
    if (!text[strspn(text, " \n")])
        return FASST_FAIL(error, "the file is empty, where a JSON object is expected");
    json_error_t problem;
    *root = json_loads(text, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &problem);
    if (!*root)
        return FASST_FAIL(
            error, "line %d, column %d: not valid JSON: %s%s", problem.line, problem.column, problem.text,
            json_error_code(&problem) == json_error_invalid_utf8 ? "; save the file as UTF-8" : "");
    if (json_is_object(*root))
        return FASST_OK;
    json_decref(*root);
    *root = NULL;
    return FASST_FAIL(error, "line 1: expected a JSON object, in braces");
}

fasst_status fasst_json_parse(const char *text, size_t length, json_t **root, fasst_error *error) {
    *root = NULL;
    char *copy = strndup(text, length);
    const fasst_status status = copy ? parse_in_place(copy, root, error) : FASST_FAIL_MEMORY(error);
    free(copy);
    return status;
}

fasst_status fasst_json_load(const char *path, json_t **root, fasst_error *error) {
    char *text = NULL;
    size_t length = 0;
    *root = NULL;
    FASST_TRY(fasst_text_read(path, FASST_MAX_JSON_BYTES, &text, &length, error));
    const fasst_status status = parse_in_place(text, root, error);
    free(text);
    FASST_TRY_AT(status, error, "%s", fasst_input_name(path));
    return FASST_OK;
}

fasst_status fasst_json_check_format(const json_t *root, const char *format, int newest, fasst_error *error) {
    const char *found = json_string_value(json_object_get(root, "format"));
    if (!found)
        return FASST_FAIL(error, "format: missing; expected \"format\": \"%s\"", format);
    if (strcmp(found, format) != 0)
        return FASST_FAIL(error, "format: this is a \"%.64s\" file, where a \"%s\" file is expected", found,
                          format);
    int version = 0;
    FASST_TRY(fasst_json_get_int(root, "version", 1, INT32_MAX, &version, error));
    if (version > newest)
        return FASST_FAIL(error, "version: %d is newer than this release reads (up to %d); upgrade fasst",
                          version, newest);
    return FASST_OK;
}

fasst_status fasst_json_check_members(const json_t *object, const char *const *known, fasst_error *error) {
    const char *key;
    const json_t *value;
    json_object_foreach((json_t *)object, key, value) {
        const char *meant = fasst_name_nearest(known, key);
        if (strcmp(key, meant) != 0 && !json_object_get(object, meant) && fasst_name_is_slip(key, meant))
            return FASST_FAIL(error, "unknown member \"%.64s\"; did you mean \"%s\"?", key, meant);
    }
    return FASST_OK;
}

static bool is_listed(const char *const *names, const char *name) {
    while (names && *names && strcmp(*names, name) != 0)
        names++;
    return names && *names;
}

void fasst_json_warn_of_unknown(const json_t *object, const char *const *known, const char *const *more,
                                const char *what) {
    enum { MOST_WARNINGS = 64 };
    int warnings = 0;
    const char *key;
    const json_t *value;
    json_object_foreach((json_t *)object, key, value) {
        if (!is_listed(known, key) && !is_listed(more, key) && warnings++ < MOST_WARNINGS)
            fasst_warn("the member \"%.64s\" of %s is unknown, and has no effect", key, what);
    }
}

static const char *kind_of(const json_t *value) {
    static const char *const kinds[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "a list",  [JSON_STRING] = "text in quotes",
        [JSON_INTEGER] = "a number", [JSON_REAL] = "a number", [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null"};
    return value ? kinds[json_typeof(value)] : "nothing";
}

fasst_status fasst_json_to_integer(const json_t *value, int64_t min, int64_t max, int64_t *result,
                                   fasst_error *error) {
    if (!json_is_number(value))
        return FASST_FAIL(error, "expected a whole number, found %s", kind_of(value));
    const double real = json_number_value(value);
    if (json_is_real(value) && (real != floor(real) || fabs(real) > 0x1p53))
        return FASST_FAIL(error, "%.15g is not a whole number within range", real);
    const int64_t whole = json_is_real(value) ? (int64_t)real : json_integer_value(value);
    if (whole < min || whole > max)
        return FASST_FAIL(error, "%" PRId64 " is outside %" PRId64 " to %" PRId64, whole, min, max);
    *result = whole;
    return FASST_OK;
}

fasst_status fasst_json_get_int64(const json_t *object, const char *key, int64_t min, int64_t max,
                                  int64_t *result, fasst_error *error) {
    FASST_TRY_AT(fasst_json_to_integer(json_object_get(object, key), min, max, result, error), error, "%s",
                 key);
    return FASST_OK;
}

fasst_status fasst_json_get_int(const json_t *object, const char *key, int min, int max, int *result,
                                fasst_error *error) {
    int64_t wide = 0;
    FASST_TRY(fasst_json_get_int64(object, key, min, max, &wide, error));
    *result = (int)wide;
    return FASST_OK;
}

fasst_status fasst_json_get_string(const json_t *object, const char *key, const char **result,
                                   fasst_error *error) {
    const json_t *value = json_object_get(object, key);
    *result = json_string_value(value);
    return *result ? FASST_OK
                   : FASST_FAIL(error, "%s: expected text in quotes, found %s", key, kind_of(value));
}

fasst_status fasst_json_get_array(const json_t *object, const char *key, json_t **result,
                                  fasst_error *error) {
    *result = json_object_get(object, key);
    return json_is_array(*result) ? FASST_OK
                                  : FASST_FAIL(error, "%s: expected a list, found %s", key, kind_of(*result));
}
