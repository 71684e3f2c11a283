/* Rows of decimal numbers, as programs and spreadsheets write them; docs/formats.md lists the forms. */
#ifndef FASST_SUPPORT_TABLES_ROWS_H
#define FASST_SUPPORT_TABLES_ROWS_H

#include <fasst/error.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct fasst_rows fasst_rows;

/* Every row must hold `columns` numbers. "-" is standard input. */
fasst_status fasst_rows_open(const char *path, int columns, fasst_rows **rows, fasst_error *error);
void fasst_rows_close(fasst_rows *rows);

/* The next row of finite numbers; `got` is false at the end. */
fasst_status fasst_rows_next(fasst_rows *rows, double *values, bool *got, fasst_error *error);

/* The same for whole numbers within `bits` signed bits, at most 32. */
fasst_status fasst_rows_next_integers(fasst_rows *rows, int bits, int32_t *values, bool *got,
                                      fasst_error *error);

#endif
