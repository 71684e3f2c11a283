/* The accessors of fasst/kernel_set.h. */
#include "model/core/kernel_set.h"
#include "support/base/fail.h"

#include <string.h>

static bool has_kernel(const fasst_kernel_set *kernels, int kernel) {
    return kernels && kernel >= 0 && kernel < kernels->count;
}

int fasst_kernel_set_count(const fasst_kernel_set *kernels) {
    return kernels ? kernels->count : 0;
}

int fasst_kernel_set_size(const fasst_kernel_set *kernels) {
    return kernels ? kernels->size : 0;
}

const char *fasst_kernel_set_rule(const fasst_kernel_set *kernels) {
    return kernels ? kernels->rule->name : NULL;
}

bool fasst_kernel_set_is_standard(const fasst_kernel_set *kernels) {
    return kernels && kernels->is_standard;
}

int fasst_kernel_set_inputs(const fasst_kernel_set *kernels, int kernel, fasst_direction direction) {
    return has_kernel(kernels, kernel) ? fasst_input_count(fasst_entry_shape(kernels, kernel), direction) : 0;
}

int fasst_kernel_set_outputs(const fasst_kernel_set *kernels, int kernel, fasst_direction direction) {
    return has_kernel(kernels, kernel) ? fasst_output_count(fasst_entry_shape(kernels, kernel), direction)
                                       : 0;
}

int fasst_kernel_set_rotations(const fasst_kernel_set *kernels, int kernel) {
    return has_kernel(kernels, kernel) && kernels->entries[kernel].kernel
               ? kernels->entries[kernel].kernel->rotation_count
               : -1;
}

fasst_status fasst_kernel_set_name(const fasst_kernel_set *kernels, int kernel, char *name, size_t room,
                                   fasst_error *error) {
    FASST_REQUIRE(kernels && name, error);
    if (!has_kernel(kernels, kernel))
        return FASST_FAIL(error, "kernel %d is outside a set of %d", kernel, kernels->count);
    char label[FASST_LABEL_ROOM];
    const size_t bytes = strlen(fasst_entry_label(kernels, kernel, label)) + 1;
    if (bytes > room)
        return FASST_FAIL(error, "the name %s does not fit %zu bytes", label, room);
    memcpy(name, label, bytes);
    return FASST_OK;
}

fasst_status fasst_kernel_set_lookup(const fasst_kernel_set *kernels, const char *name, int *kernel,
                                     fasst_error *error) {
    FASST_REQUIRE(kernels && name && kernel, error);
    return fasst_entry_find(kernels, name, kernel, error);
}
