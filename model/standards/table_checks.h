/* Recognising a standard's tables, which the project does not hold. */
#ifndef FASST_STANDARDS_TABLE_CHECKS_H
#define FASST_STANDARDS_TABLE_CHECKS_H

#include "standard.h"

extern const fasst_table_check fasst_vvc_checks[], fasst_av2_checks[];

/* The table of the kernels with N primary coefficients has so many sets, and each kernel so many rows. */
int fasst_table_sets(const fasst_standard *standard, int primary);
int fasst_table_rows(const fasst_standard *standard, int primary);

/* Refuses a matrix of one of the standard's shapes that is not its kernel of that set and index. If one value
 * is wrong, the error gives its row, its column and what it should be. */
fasst_status fasst_table_verify(const fasst_standard *standard, int set, int index,
                                const fasst_integer_matrix *matrix, fasst_error *error);

#endif
