/* NumPy's arrays: .npy files, and .npz archives of them. */
#ifndef FASST_SUPPORT_TABLES_NPY_H
#define FASST_SUPPORT_TABLES_NPY_H

#include <fasst/error.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { FASST_NPY_MAX_RANK = 8, FASST_NPY_MAX_HEADER = 1 << 20, FASST_NPY_HEADER_BYTES = 128 };

#define FASST_NPZ_MAX_BYTES ((uint64_t)4 << 30) /* of an array, unpacked */

typedef struct fasst_array {
    int rank;
    size_t shape[FASST_NPY_MAX_RANK];
    size_t count;
    float *values; /* in C order; the caller frees it. Magnitudes beyond a float become infinite */
    double *exact; /* in place of `values`, from fasst_npy_read_exact */
    bool is_unsigned;
} fasst_array;

/* Versions 1 to 3, C or Fortran order, either byte order; booleans, integers of 1 to 8 bytes, and reals
 * of 2, 4 or 8 bytes or x86's long double. The contents tell NPY from NPZ. An archive must hold one array,
 * unless the path names it, as in "kernels.npz:set0". */
fasst_status fasst_npy_read(const char *path, fasst_array *array, fasst_error *error);

/* The same in doubles, which hold every real of 8 bytes and every integer of up to 53 bits. */
fasst_status fasst_npy_read_exact(const char *path, fasst_array *array, fasst_error *error);

/* By its first bytes; or, since a pipe can be read only once, by its name. */
bool fasst_is_numpy_file(const char *path);

/* An int16 array of shape (blocks, rows, columns) is this header and then its values. The header always has
 * FASST_NPY_HEADER_BYTES, so a writer may rewind and write it again once it knows the count. */
void fasst_npy_write_header(FILE *stream, size_t blocks, int rows, int columns);
void fasst_npy_write_values(FILE *stream, const int16_t *values, size_t count);

#endif
