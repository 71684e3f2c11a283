#include "fields.h"

#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\f\v"
#define DIGITS "0123456789"

/* Word processors and web pages leave these behind when numbers are pasted from them. */
static void replace_typography(char *line) {
    static const struct {
        const char *typeset;
        char plain;
    } signs[] = {{"\xe2\x88\x92", '-'}, {"\xe2\x80\x93", '-'}, {"\xc2\xa0", ' '}, {"\xe2\x80\xaf", ' '}};
    char *to = line;
    for (const char *from = line; *from;) {
        size_t length = 1;
        char c = *from;
        for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
            if (*from == *signs[i].typeset &&
                strncmp(from, signs[i].typeset, strlen(signs[i].typeset)) == 0) {
                c = signs[i].plain;
                length = strlen(signs[i].typeset);
            }
        *to++ = c;
        from += length;
    }
    *to = '\0';
}

static char *trim(char *text, const char *leading, const char *trailing) {
    text += strspn(text, leading);
    size_t length = strlen(text);
    while (length > 0 && strchr(trailing, text[length - 1]))
        text[--length] = '\0';
    return text;
}

static char *find_unquoted(char *text, const char *wanted) {
    for (bool is_quoted = false; *text; text++) {
        is_quoted ^= *text == '"';
        if (!is_quoted && strchr(wanted, *text))
            return text;
    }
    return NULL;
}

/* Every language writes a failed cell as # and capitals (#N/A, #WERT!, #SAKNAS, #ЗНАЧ!), and one that is too
 * narrow as ###. It returns the length of such a word, or 0. */
static size_t error_cell_length(const char *text) {
    const size_t length = strcspn(text, BLANKS ",;\"]");
    if (*text != '#' || length < 3 ||
        (text[1] == '#' ? strspn(text, "#") != length : !!strchr(DIGITS "+-.", text[1])))
        return 0;
    return strcspn(text, "abcdefghijklmnopqrstuvwxyz") < length ? 0 : length;
}

/* The row of a failed cell must not vanish as a comment. #TODO is one, unless the line is otherwise a row. */
bool fasst_line_has_error_cell(const char *line, int columns) {
    const char *hash = strchr(line, '#');
    const size_t length = hash ? error_cell_length(hash) : 0;
    if (length == 0)
        return false;
    if ((hash[length] && strchr(";\"", hash[length])) || strcspn(hash, "!?") < length ||
        (strcspn(hash, "/") < length && hash[length] != ' ') ||
        (hash[1] == '#' && hash[length] && strchr(",\t", hash[length])))
        return true;
    int cells = 0;
    for (const char *at = line; *(at += strspn(at, BLANKS ",;\"[]")); cells++) {
        const size_t cell = strcspn(at, BLANKS ",;\"[]");
        if (error_cell_length(at) == 0 && strspn(at, DIGITS "+-.eE") < cell)
            return false;
        at += cell;
    }
    /* A decimal comma counts a cell twice. */
    return cells == columns || (cells > columns && hash == line && strchr(line, '\t')) ||
           (hash == line && hash[length] == ',' && !hash[length + strspn(hash + length, ",")]);
}

bool fasst_field_is_error(const char *field) {
    static const char *const missing[] = {"NA", "N/A", "<NA>", "null", "NULL", "None", NULL};
    for (const char *const *word = missing; *word; word++)
        if (strcmp(field, *word) == 0)
            return true;
    /* LibreOffice numbers some errors: Err:502, Fehler:502, "Err :502". */
    const char *colon = strrchr(field, ':');
    return error_cell_length(field) > 0 ||
           (colon && colon[1] == '5' && strspn(colon + 1, DIGITS) == 3 && !colon[4]);
}

fasst_fields fasst_fields_of(char *line, int columns) {
    replace_typography(line);
    char *hash = strchr(line, '#');
    if (hash && !fasst_line_has_error_cell(line, columns))
        *hash = '\0';
    char *comment = strstr(line, "//");
    if (comment)
        *comment = '\0';
    line = trim(line, BLANKS "[", BLANKS "],;");
    if (!*line || *line == '%')
        return (fasst_fields){NULL, ' '};
    if (find_unquoted(line, ";"))
        return (fasst_fields){line, ';'};
    /* Between tabs a comma belongs to its number, unless white space follows it. */
    const char *comma = find_unquoted(line, ",");
    const bool has_commas = comma && (!strchr(line, '\t') || strspn(comma + 1, BLANKS) > 0);
    return (fasst_fields){line, has_commas ? ',' : ' '};
}

char *fasst_fields_next(fasst_fields *fields) {
    char *field = fields->rest;
    if (!field)
        return NULL;
    field += strspn(field, BLANKS);
    const char delimiter[] = {fields->delimiter, '\0'};
    char *end = find_unquoted(field, fields->delimiter == ' ' ? BLANKS : delimiter);
    fields->rest = end ? end + 1 : NULL;
    if (end)
        *end = '\0';
    return trim(field, BLANKS "\"'", BLANKS "\"'");
}

/* One to three digits, the mark, and exactly three more: 1,234 is a thousand to some and one to others. */
static bool could_group_thousands(const char *field, char mark) {
    const char *digits = field + strspn(field, "+-");
    const size_t whole = strspn(digits, DIGITS);
    return whole >= 1 && whole <= 3 && *digits != '0' && digits[whole] == mark &&
           strspn(digits + whole + 1, DIGITS) == 3 && !digits[whole + 4];
}

fasst_status fasst_field_number(const char *field, char delimiter, double *number, fasst_error *error) {
    char plain[128];
    const size_t length = strlen(field);
    if (length == 0)
        return FASST_FAIL(error, "the cell is empty");
    if (fasst_field_is_error(field))
        return FASST_FAIL(error, "\"%.40s\" is not a decimal number, but a failed or missing cell", field);
    if (could_group_thousands(field, ',') || (delimiter == ';' && could_group_thousands(field, '.')))
        return FASST_FAIL(
            error, "\"%s\" could have a decimal mark or a thousands separator; save numbers without grouping",
            field);
    char *end = plain;
    if (length < sizeof plain && strspn(field, DIGITS "+-.,eE") == length) {
        memcpy(plain, field, length + 1);
        char *comma = strchr(plain, ',');
        if (comma)
            *comma = '.';
        *number = strtod(plain, &end);
    }
    if (end == plain || *end)
        return FASST_FAIL(error, "\"%.40s\" is not a decimal number", field);
    return isfinite(*number) ? FASST_OK : FASST_FAIL(error, "%.40s is too large", field);
}
