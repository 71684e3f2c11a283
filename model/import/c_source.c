#include "c_source.h"

#include "support/base/fail.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void advance(fasst_c_scanner *scanner, size_t count) {
    for (; count > 0 && *scanner->at; count--)
        scanner->line += *scanner->at++ == '\n';
}

/* White space, comments and preprocessor lines. */
static void skip_blanks(fasst_c_scanner *scanner) {
    for (const char *at = scanner->at; *at; at = scanner->at) {
        if (isspace((unsigned char)*at) || (at[0] == '\\' && at[1] == '\n')) {
            advance(scanner, 1);
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            advance(scanner, end ? (size_t)(end + 2 - at) : strlen(at));
        } else if (*at == '#' || (at[0] == '/' && at[1] == '/')) {
            while (*scanner->at && *scanner->at != '\n')
                advance(scanner, *scanner->at == '\\' ? 2 : 1);
        } else {
            return;
        }
    }
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (isalnum((unsigned char)at[length]) || at[length] == '_')
        length++;
    return length;
}

static void skip_quoted(fasst_c_scanner *scanner) {
    const char quote = *scanner->at;
    do
        advance(scanner, *scanner->at == '\\' ? 2 : 1);
    while (*scanner->at && *scanner->at != quote && *scanner->at != '\n');
    advance(scanner, 1);
}

/* The name is the word before the first bracket, which also holds inside a macro that aligns the array. */
bool fasst_c_next_initialiser(fasst_c_scanner *scanner, char name[64]) {
    bool has_bracket = false;
    char previous = ';';
    *name = '\0';
    for (skip_blanks(scanner); *scanner->at; skip_blanks(scanner)) {
        const char c = *scanner->at;
        const size_t length = word_length(scanner->at);
        if (c == '{' && has_bracket && (previous == '=' || previous == ']'))
            return true;
        if (length > 0 && !has_bracket)
            snprintf(name, 64, "%.*s", (int)(length < 63 ? length : 63), scanner->at);
        has_bracket = !strchr(";{}", c) && (has_bracket || c == '[');
        previous = c;
        if (c == '"' || c == '\'')
            skip_quoted(scanner);
        else
            advance(scanner, length ? length : 1);
    }
    return false;
}

/* The text is read twice: for the shape, and then, with `values` set, for the values. */
typedef struct reading {
    fasst_c_scanner scanner;
    fasst_found_array *array;
    size_t index[FASST_MAX_ARRAY_RANK];
    int depth;
} reading;

#define FLAW(at, ...) (snprintf((at)->array->flaw, sizeof(at)->array->flaw, __VA_ARGS__), false)

static bool read_value(reading *at) {
    fasst_found_array *array = at->array;
    fasst_c_scanner *scanner = &at->scanner;
    const bool is_negative = *scanner->at == '-';
    if (is_negative || *scanner->at == '+') {
        advance(scanner, 1);
        skip_blanks(scanner);
    }
    char *end = NULL;
    const long magnitude = isdigit((unsigned char)*scanner->at) ? strtol(scanner->at, &end, 0) : 0;
    if (!end || *end == '.' || strspn(end, "uUlL") != word_length(end))
        return FLAW(at, "line %d: \"%.*s\" is not an integer", scanner->line,
                    (int)strcspn(scanner->at, ",}\n") % 32, scanner->at);
    if (magnitude > INT16_MAX + is_negative)
        return FLAW(at, "line %d: a value is outside 16 signed bits", scanner->line);
    if (array->rank != 0 && array->rank != at->depth)
        return FLAW(at, "line %d: a value stands outside the innermost braces", scanner->line);
    array->rank = at->depth;
    advance(scanner, (size_t)(end - scanner->at) + word_length(end));
    size_t place = 0;
    for (int i = 0; i < at->depth; i++)
        place = place * array->shape[i] + at->index[i];
    if (array->values)
        array->values[place] = (int16_t)(is_negative ? -magnitude : magnitude);
    return true;
}

static void close_list(reading *at) {
    fasst_found_array *array = at->array;
    const size_t count = at->index[--at->depth];
    if (count > array->shape[at->depth])
        array->shape[at->depth] = count;
    if (array->values && count < array->shape[at->depth] && !*array->flaw)
        (void)FLAW(at, "the list that ends on line %d has %zu items, where others have %zu", at->scanner.line,
                   count, array->shape[at->depth]);
}

static bool read_lists(reading *at) {
    fasst_c_scanner *scanner = &at->scanner;
    bool needs_comma = false;
    do {
        skip_blanks(scanner);
        const char c = *scanner->at;
        if (!c)
            return FLAW(at, "the file ends on line %d, inside the array, so it was cut", scanner->line);
        if (c != '}' && (c == ',') != needs_comma)
            return FLAW(at, "line %d: a %s is missing", scanner->line,
                        needs_comma ? "comma or a brace" : "value");
        if (c == '{' && at->depth == FASST_MAX_ARRAY_RANK)
            return FLAW(at, "line %d: more than %d levels of braces", scanner->line, FASST_MAX_ARRAY_RANK);
        if (c == '{')
            at->index[at->depth++] = 0;
        else if (c == '}')
            close_list(at);
        else if (c != ',' && !read_value(at))
            return false;
        if (strchr("{},", c))
            advance(scanner, 1);
        needs_comma = c != '{' && c != ',';
        if (needs_comma && at->depth > 0)
            at->index[at->depth - 1]++;
    } while (at->depth > 0);
    return true;
}

fasst_status fasst_c_read_initialiser(fasst_c_scanner *scanner, fasst_found_array *array,
                                      fasst_error *error) {
    snprintf(array->place, sizeof array->place, "%.600s: line %d: %s", scanner->path, scanner->line,
             array->name);
    reading measuring = {*scanner, array, {0}, 0}, filling = measuring;
    const bool is_sound = read_lists(&measuring);
    *scanner = measuring.scanner;
    if (!is_sound)
        return FASST_OK;
    array->count = array->rank > 0;
    for (int i = 0; i < array->rank && array->count <= FASST_MAX_ARRAY_VALUES; i++)
        array->count *= array->shape[i];
    if (array->count == 0 || array->count > FASST_MAX_ARRAY_VALUES) {
        (void)FLAW(&measuring, "it has no values, or more than %d", FASST_MAX_ARRAY_VALUES);
        return FASST_OK;
    }
    array->values = calloc(array->count, sizeof *array->values);
    if (!array->values)
        return FASST_FAIL_MEMORY(error);
    read_lists(&filling);
    return FASST_OK;
}
