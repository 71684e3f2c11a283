/* Between import.c, which finds the arrays, and the two ways of making a set of them. */
#ifndef FASST_IMPORT_IMPORTER_H
#define FASST_IMPORT_IMPORTER_H

#include "import.h"

typedef struct fasst_importer {
    const fasst_import_request *request;
    fasst_found_arrays arrays;
    fasst_import_listener *listen;
    void *user;
} fasst_importer;

/* The caller frees the set, even after a failure. */
fasst_status fasst_import_standard(const fasst_importer *importer, fasst_kernel_set **kernels,
                                   fasst_error *error);
fasst_status fasst_import_matrices(const fasst_importer *importer, fasst_kernel_set **kernels,
                                   fasst_error *error);

#endif
