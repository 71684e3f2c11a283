/* A set of kernels of any kind behind a handle. A kernel's index is its place in the set. */
#ifndef FASST_KERNEL_SET_H
#define FASST_KERNEL_SET_H

#include <fasst/error.h>

FASST_BEGIN_DECLS

typedef struct fasst_kernel_set fasst_kernel_set;

/* A set built into the library, such as "default" or "small". */
FASST_API fasst_status fasst_kernel_set_shipped(const char *name, fasst_kernel_set **kernels,
                                                fasst_error *error);
FASST_API fasst_status fasst_kernel_set_load(const char *path, fasst_kernel_set **kernels,
                                             fasst_error *error);
FASST_API fasst_status fasst_kernel_set_save(const char *path, const fasst_kernel_set *kernels,
                                             fasst_error *error);
FASST_API void fasst_kernel_set_free(fasst_kernel_set *kernels);

FASST_END_DECLS

#endif
