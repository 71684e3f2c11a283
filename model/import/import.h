/* Kernel sets of integer matrices, from a codec's source or from array files. See docs/standards.md. */
#ifndef FASST_IMPORT_IMPORT_H
#define FASST_IMPORT_IMPORT_H

#include "arrays.h"
#include "model/standards/standard.h"

typedef struct fasst_import_request {
    char *const *paths; /* files, and for a standard also checkouts */
    int path_count;
    const char *const *array_names; /* in source files; none for those that look like the tables */
    int array_name_count;
    const fasst_standard *standard;     /* NULL for matrices of any shape */
    bool is_draft;                      /* the standard's rule and shapes, but any values and arithmetic */
    bool is_transposed;                 /* of square matrices that no checksum confirms */
    int rows;                           /* of each matrix, where a table stacks them; or 0 */
    fasst_matrix_arithmetic arithmetic; /* its growth is worked out */
} fasst_import_request;

/* Is told of each array that the set rests on. */
typedef void fasst_import_listener(void *user, const fasst_found_array *array, bool is_transposed);

fasst_status fasst_import(const fasst_import_request *request, fasst_import_listener *listen, void *user,
                          fasst_kernel_set **kernels, fasst_error *error);

#endif
