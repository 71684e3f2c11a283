#include "json.h"
#include "output.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { INDENT = 2, NUMBERS_A_LINE = 32, TUPLES_A_LINE = 4, LONGEST_TUPLE = 3 };

json_t *fasst_json_document(const char *format, int version) {
    return json_pack("{s:s, s:i}", "format", format, "version", version);
}

json_t *fasst_json_text(const char *text) {
    json_t *value = json_string(text);
    char *ascii = value ? NULL : strdup(text);
    if (!ascii)
        return value;
    for (char *at = ascii; *at; at++)
        if (*at & 0x80)
            *at = '?';
    value = json_string(ascii);
    free(ascii);
    return value;
}

json_t *fasst_json_number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static void write_real(FILE *stream, double value) {
    char digits[40];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value)
            break;
    }
    /* The host program's locale may have a decimal comma. */
    char *comma = strchr(digits, ',');
    if (comma)
        *comma = '.';
    fprintf(stream, "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

static bool holds_only_numbers(const json_t *array) {
    for (size_t i = 0; i < json_array_size(array); i++)
        if (!json_is_number(json_array_get(array, i)))
            return false;
    return json_is_array(array);
}

static void write_value(FILE *stream, const json_t *value, int indent);

static void write_array(FILE *stream, const json_t *array, int indent) {
    const json_t *first = json_array_get(array, 0);
    const bool is_flat = holds_only_numbers(array);
    const bool holds_tuples = holds_only_numbers(first) && json_array_size(first) <= LONGEST_TUPLE;
    const size_t count = json_array_size(array);
    const size_t per_line = is_flat ? NUMBERS_A_LINE : holds_tuples ? TUPLES_A_LINE : 1;
    const bool is_one_line = is_flat && count <= 2 * (size_t)NUMBERS_A_LINE;
    fputc('[', stream);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? "," : "", stream);
        if (!is_one_line && i % per_line == 0)
            fprintf(stream, "\n%*s", indent + INDENT, "");
        else if (i)
            fputc(' ', stream);
        write_value(stream, json_array_get(array, i), indent + INDENT);
    }
    if (!is_one_line)
        fprintf(stream, "\n%*s", indent, "");
    fputc(']', stream);
}

static void write_object(FILE *stream, const json_t *object, int indent) {
    const char *key, *separator = "";
    const json_t *value;
    fputc('{', stream);
    json_object_foreach((json_t *)object, key, value) {
        json_t *quoted = json_string(key);
        fprintf(stream, "%s\n%*s", separator, indent + INDENT, "");
        json_dumpf(quoted, stream, JSON_ENCODE_ANY);
        json_decref(quoted);
        fputs(": ", stream);
        write_value(stream, value, indent + INDENT);
        separator = ",";
    }
    if (*separator)
        fprintf(stream, "\n%*s", indent, "");
    fputc('}', stream);
}

static void write_value(FILE *stream, const json_t *value, int indent) {
    if (json_is_object(value))
        write_object(stream, value, indent);
    else if (json_is_array(value))
        write_array(stream, value, indent);
    else if (json_is_real(value))
        write_real(stream, json_real_value(value));
    else
        json_dumpf(value, stream, JSON_ENCODE_ANY);
}

void fasst_json_write(FILE *stream, const json_t *value) {
    write_value(stream, value, 0);
    fputc('\n', stream);
}

fasst_status fasst_json_save(const char *path, json_t *root, fasst_error *error) {
    if (!root)
        return FASST_FAIL_MEMORY(error);
    fasst_output output;
    const fasst_status status = fasst_output_open(&output, path, error);
    if (status == FASST_OK)
        fasst_json_write(output.stream, root);
    json_decref(root);
    return fasst_output_finish(&output, status, error);
}
