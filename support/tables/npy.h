/* NumPy's .npy arrays. */
#ifndef FASST_SUPPORT_TABLES_NPY_H
#define FASST_SUPPORT_TABLES_NPY_H

#include <fasst/error.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { FASST_NPY_MAX_RANK = 8, FASST_NPY_MAX_HEADER = 1 << 20, FASST_NPY_HEADER_BYTES = 128 };

typedef struct fasst_array {
    int rank;
    size_t shape[FASST_NPY_MAX_RANK];
    size_t count;
    float *values; /* in C order; the caller frees it. Magnitudes beyond a float become infinite */
} fasst_array;

/* Versions 1 to 3, C or Fortran order, either byte order; booleans, integers of 1 to 8 bytes, and reals
 * of 2, 4 or 8 bytes or x86's long double. */
fasst_status fasst_npy_read(const char *path, fasst_array *array, fasst_error *error);

/* An int16 array of shape (blocks, side, side) is this header and then its values. The header always has
 * FASST_NPY_HEADER_BYTES, so a writer may rewind and write it again once it knows the count. */
void fasst_npy_write_header(FILE *stream, size_t blocks, int side);
void fasst_npy_write_values(FILE *stream, const int16_t *values, size_t count);

#endif
