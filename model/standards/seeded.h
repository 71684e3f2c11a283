/* Made-up matrices with a standard's shapes, rule and arithmetic, for work without its tables. */
#ifndef FASST_STANDARDS_SEEDED_H
#define FASST_STANDARDS_SEEDED_H

#include "standard.h"

/* Integers alone decide them, so they are the same on every machine. */
fasst_status fasst_seeded_set(const fasst_standard *standard, fasst_kernel_set **kernels, fasst_error *error);

#endif
