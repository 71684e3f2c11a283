/* Finding the initialisers of integer arrays in C or C++, without a preprocessor. */
#ifndef FASST_IMPORT_C_SOURCE_H
#define FASST_IMPORT_C_SOURCE_H

#include "arrays.h"

typedef struct fasst_c_scanner {
    const char *path, *at;
    int line;
} fasst_c_scanner;

/* Goes to the brace of the next "name[...] = {". False at the end of the text. */
bool fasst_c_next_initialiser(fasst_c_scanner *scanner, char name[64]);

/* Reads it into an array whose name is set. The braces give the shape, since sizes are often macros. Contents
 * that are not integers are the array's flaw, and no error. */
fasst_status fasst_c_read_initialiser(fasst_c_scanner *scanner, fasst_found_array *array, fasst_error *error);

#endif
