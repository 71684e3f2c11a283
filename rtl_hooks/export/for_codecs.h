/* Exports for a software codec; docs/in-a-codec.md describes them. */
#ifndef FASST_RTL_HOOKS_EXPORT_FOR_CODECS_H
#define FASST_RTL_HOOKS_EXPORT_FOR_CODECS_H

#include "tables.h"

#include <stdio.h>

/* One C file that needs no library, and transforms vectors and blocks as the model does. */
fasst_status fasst_write_drop_in(FILE *stream, const fasst_tables *tables, fasst_error *error);

/* The kernels as rounded matrices, in the table shapes of the standard whose rule they are under. */
fasst_status fasst_write_standard_tables(FILE *stream, const fasst_tables *tables, fasst_error *error);

#endif
