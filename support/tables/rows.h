/* Rows of decimal numbers, as programs and spreadsheets write them; docs/formats.md lists the forms. */
#ifndef FASST_SUPPORT_TABLES_ROWS_H
#define FASST_SUPPORT_TABLES_ROWS_H

#include <fasst/error.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct fasst_rows fasst_rows;

/* Every row must hold `columns` numbers. "-" is standard input. */
fasst_status fasst_rows_open(const char *path, int columns, fasst_rows **rows, fasst_error *error);

/* Every row must hold as many numbers as the first, which has at most `most`. */
fasst_status fasst_rows_open_any(const char *path, int most, fasst_rows **rows, fasst_error *error);
void fasst_rows_close(fasst_rows *rows);

/* Of the row that was read last. */
int fasst_rows_columns(const fasst_rows *rows);
int64_t fasst_rows_line(const fasst_rows *rows);

/* The next row of finite numbers; `got` is false at the end. */
fasst_status fasst_rows_next(fasst_rows *rows, double *values, bool *got, fasst_error *error);

/* The same for whole numbers within `bits` signed bits, at most 32. */
fasst_status fasst_rows_next_integers(fasst_rows *rows, int bits, int32_t *values, bool *got,
                                      fasst_error *error);

#endif
