/* One entry's part of fasst_round_matrices. */
#ifndef FASST_CORE_MATRIX_ROUNDING_H
#define FASST_CORE_MATRIX_ROUNDING_H

#include "engine.h"

/* The entry's floating-point matrix has `columns` columns. `arithmetic` is its set's. */
fasst_status fasst_round_matrix(fasst_entry *entry, int columns, fasst_matrix_arithmetic *arithmetic,
                                fasst_error *error);

#endif
