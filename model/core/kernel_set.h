/* Making, checking and naming kernel sets, of any engine and under any rule. */
#ifndef FASST_CORE_KERNEL_SET_H
#define FASST_CORE_KERNEL_SET_H

#include "engine.h"
#include "rule.h"

/* A set of zeroed entries under the size-and-mode rule. It owns the kernels that are put in them. */
fasst_status fasst_kernel_set_create(int size, int count, fasst_kernel_set **kernels, fasst_error *error);
fasst_status fasst_kernel_set_check_shape(int size, int count, fasst_error *error);
fasst_status fasst_kernel_set_check(const fasst_kernel_set *kernels, fasst_error *error);

/* A set of copies of `count` entries from `first` on, which is as large as their largest. */
fasst_status fasst_kernel_set_copy(const fasst_kernel_set *kernels, int first, int count,
                                   fasst_kernel_set **copy, fasst_error *error);

/* A set of one entry without a place, holding a copy of the kernel. */
fasst_status fasst_kernel_set_of_kernel(const fasst_kernel *kernel, fasst_kernel_set **kernels,
                                        fasst_error *error);

/* Whether the first release's structs, files and streams can hold the set: it is under the size-and-mode
 * rule, and has only floating-point matrices and cascades that keep every output. */
bool fasst_kernel_set_is_version_1(const fasst_kernel_set *kernels);

/* Adds what a set's keys decide beyond its kernels. It adds nothing under the size-and-mode rule. */
void fasst_hash_keys(const fasst_kernel_set *kernels, fasst_hasher *hasher);

/* The entry's name under the set's rule. It returns `label`. */
const char *fasst_entry_label(const fasst_kernel_set *kernels, int index, char label[FASST_LABEL_ROOM]);

/* By its name or its number. */
fasst_status fasst_entry_find(const fasst_kernel_set *kernels, const char *wanted, int *index,
                              fasst_error *error);

static inline const char *fasst_direction_name(fasst_direction direction) {
    return direction == FASST_FORWARD ? "forward" : "inverse";
}

#endif
