#include "plan.h"
#include "support/base/fail.h"

static bool holds(const fasst_entry *entry) {
    return entry->kernel != NULL;
}

static fasst_kernel_shape shape(const fasst_kernel_set *kernels, int index) {
    const fasst_entry *entry = &kernels->entries[index];
    return (fasst_kernel_shape){entry->kernel->size, entry->keep ? entry->keep : entry->kernel->size};
}

static fasst_status check(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_entry *entry = &kernels->entries[index];
    if (entry->keep < 0 || entry->keep > entry->kernel->size)
        return FASST_FAIL(error, "it keeps %d outputs of %d", entry->keep, entry->kernel->size);
    return fasst_kernel_check(entry->kernel, error);
}

static void hash(const fasst_kernel_set *kernels, int index, fasst_hasher *to) {
    const fasst_kernel *kernel = kernels->entries[index].kernel;
    to->integer(to, kernel->rotation_count);
    for (int i = 0; i < kernel->rotation_count; i++) {
        to->integer(to, kernel->rotations[i].m);
        to->integer(to, kernel->rotations[i].n);
        to->real(to, kernel->rotations[i].theta);
    }
    for (int i = 0; i < kernel->size; i++)
        to->integer(to, kernel->order[i]);
    if (shape(kernels, index).secondary < kernel->size)
        to->integer(to, kernels->entries[index].keep);
}

static fasst_status copy(const fasst_kernel_set *kernels, int index, fasst_entry *to, fasst_error *error) {
    return fasst_kernel_copy(kernels->entries[index].kernel, &to->kernel, error);
}

static fasst_status plan(const fasst_kernel_set *kernels, int index, const fasst_config *settings,
                         fasst_plan **made, fasst_error *error) {
    FASST_TRY(fasst_plan_of_kernel(kernels->entries[index].kernel, settings, made, error));
    (*made)->keep = shape(kernels, index).secondary;
    return FASST_OK;
}

/* Returns the number of live inputs of all rotations. `live` may be NULL. */
static int find_live_inputs(const fasst_kernel *kernel, int keep, uint8_t *live) {
    bool is_live[FASST_MAX_SIZE] = {false};
    int count = 0;
    for (int i = 0; i < keep; i++)
        is_live[kernel->order[i]] = true;
    for (int i = kernel->rotation_count - 1; i >= 0; i--) {
        bool *m = &is_live[kernel->rotations[i].m], *n = &is_live[kernel->rotations[i].n];
        if (live)
            live[i] = (uint8_t)(*m + 2 * *n);
        count += *m + *n;
        *m = *n = *m || *n;
    }
    return count;
}

void fasst_live_inputs(const fasst_kernel *kernel, int keep, uint8_t *live) {
    find_live_inputs(kernel, keep ? keep : kernel->size, live);
}

static int multiplications(const fasst_kernel_set *kernels, int index, fasst_direction direction) {
    const fasst_kernel *kernel = kernels->entries[index].kernel;
    return 2 * find_live_inputs(kernel, fasst_input_count(shape(kernels, index), direction), NULL);
}

const fasst_engine fasst_cascade_engine = {"a cascade", holds, shape, check,          hash,
                                           copy,        plan,  NULL,  multiplications};
