/* A set of kernels of any kind behind a handle. A kernel's index is its place in the set. */
#ifndef FASST_KERNEL_SET_H
#define FASST_KERNEL_SET_H

#include <fasst/kernel.h>
#include <stdbool.h>
#include <stddef.h>

FASST_BEGIN_DECLS

typedef struct fasst_kernel_set fasst_kernel_set;

/* A set built into the library, such as "default" or "small". "vvc-seeded" and "av2-seeded" have the
 * shapes and rules of those standards, with made-up matrices. */
FASST_API fasst_status fasst_kernel_set_shipped(const char *name, fasst_kernel_set **kernels,
                                                fasst_error *error);
FASST_API fasst_status fasst_kernel_set_load(const char *path, fasst_kernel_set **kernels,
                                             fasst_error *error);
FASST_API fasst_status fasst_kernel_set_save(const char *path, const fasst_kernel_set *kernels,
                                             fasst_error *error);
FASST_API void fasst_kernel_set_free(fasst_kernel_set *kernels);

/* A shipped set's name, or the path of a bank file or a kernel file. A file named "small" is "./small". */
FASST_API fasst_status fasst_kernel_set_open(const char *name, fasst_kernel_set **kernels,
                                             fasst_error *error);

/* The number of kernels, and the most coefficients that one takes or gives. */
FASST_API int fasst_kernel_set_count(const fasst_kernel_set *kernels);
FASST_API int fasst_kernel_set_size(const fasst_kernel_set *kernels);

/* "size-and-mode", "vvc", "av2" or "indexed"; and whether the kernels are that standard's own tables. */
FASST_API const char *fasst_kernel_set_rule(const fasst_kernel_set *kernels);
FASST_API bool fasst_kernel_set_is_standard(const fasst_kernel_set *kernels);

/* The forward direction takes N coefficients and gives R, and the inverse R and N. 0 for no such kernel. */
FASST_API int fasst_kernel_set_inputs(const fasst_kernel_set *kernels, int kernel, fasst_direction direction);
FASST_API int fasst_kernel_set_outputs(const fasst_kernel_set *kernels, int kernel,
                                       fasst_direction direction);

/* -1 for a matrix, or for no such kernel. */
FASST_API int fasst_kernel_set_rotations(const fasst_kernel_set *kernels, int kernel);

/* Between a kernel's index and its name, such as "8x8/D135/dct" or "n48r20/3/1". 32 bytes hold any name. */
FASST_API fasst_status fasst_kernel_set_name(const fasst_kernel_set *kernels, int kernel, char *name,
                                             size_t room, fasst_error *error);
FASST_API fasst_status fasst_kernel_set_lookup(const fasst_kernel_set *kernels, const char *name, int *kernel,
                                               fasst_error *error);

FASST_END_DECLS

#endif
