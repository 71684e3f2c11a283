/* Cutting a line of a table into fields, and reading one as a number. */
#ifndef FASST_SUPPORT_TABLES_FIELDS_H
#define FASST_SUPPORT_TABLES_FIELDS_H

#include <fasst/error.h>
#include <stdbool.h>

typedef struct fasst_fields {
    char *rest;     /* NULL after the last field */
    char delimiter; /* ';', ',', or ' ' for any white space */
} fasst_fields;

/* Drops the line's comment, brackets and trailing separators, and finds its delimiter. It works in place.
 * `columns` tells a row that starts with a failed cell from a comment. */
fasst_fields fasst_fields_of(char *line, int columns);

/* Whether the line's first # starts a failed cell, and not a comment. */
bool fasst_line_has_error_cell(const char *line, int columns);

/* The next field, trimmed and without quotes; NULL at the end. */
char *fasst_fields_next(fasst_fields *fields);

/* Whether it is what a spreadsheet, R or pandas writes for a failed or missing cell. */
bool fasst_field_is_error(const char *field);

/* Refuses what is not a finite decimal number, and what could be read as two different ones. */
fasst_status fasst_field_number(const char *field, char delimiter, double *number, fasst_error *error);

#endif
