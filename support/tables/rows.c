#include "rows.h"

#include "fields.h"
#include "support/base/bits.h"
#include "support/base/fail.h"
#include "support/files/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_HEADINGS = 8 };

struct fasst_rows {
    fasst_text *text;
    int columns;
    int headings;
    bool has_data, takes_any; /* until it has data, `columns` is then a limit */
    int64_t line_number;
    fasst_error first_heading; /* why it was not data, in case no data follows */
    /* A title that is half numbers was a bad row after all, if the data has as many columns. */
    int title_columns;
    fasst_error title;
    double values[];
};

fasst_status fasst_rows_open(const char *path, int columns, fasst_rows **rows, fasst_error *error) {
    fasst_text *text = NULL;
    *rows = NULL;
    FASST_TRY(fasst_text_open(path, &text, error));
    *rows = calloc(1, sizeof **rows + (size_t)columns * sizeof(double));
    if (!*rows) {
        fasst_text_close(text);
        return FASST_FAIL_MEMORY(error);
    }
    (*rows)->text = text;
    (*rows)->columns = columns;
    return FASST_OK;
}

fasst_status fasst_rows_open_any(const char *path, int most, fasst_rows **rows, fasst_error *error) {
    FASST_TRY(fasst_rows_open(path, most, rows, error));
    (*rows)->takes_any = true;
    return FASST_OK;
}

int fasst_rows_columns(const fasst_rows *rows) {
    return rows->columns;
}

int64_t fasst_rows_line(const fasst_rows *rows) {
    return rows->line_number;
}

void fasst_rows_close(fasst_rows *rows) {
    if (rows)
        fasst_text_close(rows->text);
    free(rows);
}

/* Nearly every line is short integers with one kind of separator; this reads those several times faster. */
static bool read_plain_row(const char *at, int columns, double *values) {
    char separator = '\0';
    for (int i = 0; i < columns; i++) {
        const bool is_negative = *at == '-';
        const char *digits = at + is_negative;
        int32_t value = 0;
        for (at = digits; *at >= '0' && *at <= '9' && at - digits < 9; at++)
            value = 10 * value + (*at - '0');
        if (at == digits)
            return false;
        values[i] = is_negative ? -value : value;
        if (i == columns - 1)
            break;
        if (i == 0)
            separator = *at;
        if (*at++ != separator || (separator != ' ' && separator != ','))
            return false;
    }
    return !*at;
}

static bool starts_like_a_number(const char *field) {
    const char *digits = field + strspn(field, "+-.");
    return (*digits >= '0' && *digits <= '9') || *digits == '#' || strcasecmp(digits, "nan") == 0 ||
           strcasecmp(digits, "inf") == 0;
}

/* A heading starts with a word and is mostly words, so a row with one mistyped value is never taken for one.
 */
static fasst_status read_fields(fasst_rows *rows, fasst_fields fields, double *values, bool *is_heading,
                                fasst_error *error) {
    fasst_status status = FASST_OK;
    int count = 0, numbers = 0, columns = rows->columns;
    bool starts_with_word = false, has_failed_cell = false;
    for (const char *field; (field = fasst_fields_next(&fields)); count++) {
        double number = 0;
        has_failed_cell |= fasst_field_is_error(field);
        if (count == 0)
            starts_with_word = !starts_like_a_number(field);
        if (fasst_field_number(field, fields.delimiter, &number, status == FASST_OK ? error : NULL) ==
            FASST_OK) {
            numbers++;
        } else if (status == FASST_OK) {
            fasst_error_prefix(error, "value %d", count + 1);
            status = FASST_INVALID;
        }
        if (count < columns)
            values[count] = number;
    }
    if (rows->takes_any && !rows->has_data && count <= columns) {
        /* Few numbers after a word are a title, as in "Kernel 3". */
        columns = status == FASST_OK || count > 4 ? count : 8;
        rows->columns = status == FASST_OK ? count : rows->columns;
        if (status != FASST_OK && 2 * numbers >= count) {
            rows->title_columns = count;
            rows->title = *error;
            fasst_error_prefix(&rows->title, "%s: line %" PRId64, fasst_text_name(rows->text),
                               rows->line_number);
        }
    }
    *is_heading = starts_with_word && !has_failed_cell && 2 * numbers < columns;
    if (status == FASST_OK && count != columns)
        return FASST_FAIL(error, "%d values where %d are expected%s", count, columns,
                          count == columns + 1 ? " (is the first column a row number?)" : "");
    return status;
}

fasst_status fasst_rows_next(fasst_rows *rows, double *values, bool *got, fasst_error *error) {
    *got = false;
    while (!*got) {
        fasst_line line;
        FASST_TRY(fasst_text_next(rows->text, &line, error));
        if (!line.text)
            return rows->headings > 0 && !rows->has_data
                       ? FASST_FAIL(error, "%s", rows->first_heading.message)
                       : FASST_OK;
        rows->line_number = line.number;
        *got = read_plain_row(line.text, rows->columns, values);
        const fasst_fields fields = *got ? (fasst_fields){0} : fasst_fields_of(line.text, rows->columns);
        if (!fields.rest)
            continue;
        bool is_heading = false;
        fasst_error cause;
        *got = read_fields(rows, fields, values, &is_heading, &cause) == FASST_OK;
        if (*got)
            break;
        fasst_error_prefix(&cause, "%s: line %" PRId64, fasst_text_name(rows->text), line.number);
        if (!is_heading || rows->has_data)
            return FASST_FAIL(error, "%s", cause.message);
        if (rows->headings == 0)
            rows->first_heading = cause;
        if (++rows->headings > MAX_HEADINGS)
            return FASST_FAIL(error, "%s", rows->first_heading.message);
    }
    rows->has_data = true;
    return rows->title_columns == rows->columns ? FASST_FAIL(error, "%s", rows->title.message) : FASST_OK;
}

static fasst_status to_integer(double value, int bits, int32_t *result, fasst_error *error) {
    const int64_t limit = fasst_power_of_two(bits - 1);
    if (value < (double)-limit || value > (double)(limit - 1))
        return FASST_FAIL(error, "%.15g is outside %d signed bits (%" PRId64 " to %" PRId64 ")", value, bits,
                          -limit, limit - 1);
    *result = (int32_t)value;
    return *result == value ? FASST_OK : FASST_FAIL(error, "%.15g is not a whole number", value);
}

fasst_status fasst_rows_next_integers(fasst_rows *rows, int bits, int32_t *values, bool *got,
                                      fasst_error *error) {
    FASST_TRY(fasst_rows_next(rows, rows->values, got, error));
    for (int i = 0; *got && i < rows->columns; i++)
        FASST_TRY_AT(to_integer(rows->values[i], bits, &values[i], error), error,
                     "%s: line %" PRId64 ": value %d", fasst_text_name(rows->text), rows->line_number, i + 1);
    return FASST_OK;
}
