/* Arrays of integers in users' files: C initialisers, NPY, NPZ and tables of numbers. */
#ifndef FASST_IMPORT_ARRAYS_H
#define FASST_IMPORT_ARRAYS_H

#include <fasst/error.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FASST_MAX_ARRAY_RANK = 4, FASST_MAX_ARRAY_VALUES = 1 << 24, FASST_MAX_SOURCE_BYTES = 64 << 20 };

typedef struct fasst_found_array {
    char name[64];   /* in a source file; empty elsewhere */
    char place[768]; /* its file, and in a source file its line and name */
    int rank;
    size_t shape[FASST_MAX_ARRAY_RANK], count;
    int16_t *values; /* in C order; NULL if it cannot be read, and `flaw` says why */
    /* Otherwise the first list that is shorter than others at its depth. C fills such a list with zeros. */
    char flaw[256];
} fasst_found_array;

/* Zeroed, it is an empty list. */
typedef struct fasst_found_arrays {
    fasst_found_array *items;
    size_t count;
} fasst_found_arrays;

/* Adds a file's one array, or those of a source file's arrays that `is_wanted` names. */
typedef bool fasst_name_filter(const void *user, const char *name);
fasst_status fasst_arrays_read(const char *path, fasst_name_filter *is_wanted, const void *user,
                               fasst_found_arrays *arrays, fasst_error *error);
void fasst_arrays_release(fasst_found_arrays *arrays);

/* "4x2x16x48". It returns `text`. */
const char *fasst_array_shape_text(const fasst_found_array *array, char text[96]);

#endif
