/* NumPy's .npz archives, stored or compressed, through libzip. */
#ifndef FASST_SUPPORT_TABLES_NPZ_H
#define FASST_SUPPORT_TABLES_NPZ_H

#include <fasst/error.h>
#include <stdint.h>
#include <stdio.h>

/* A stream of the NPY file of the array `name`, or with NULL of the archive's only one, and its size in
 * bytes. `archive` must be seekable, and stay open until the caller has closed `*array`. */
fasst_status fasst_npz_open(FILE *archive, const char *name, FILE **array, uint64_t *size,
                            fasst_error *error);

#endif
