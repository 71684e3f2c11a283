#include "complexity.h"

#include "ref/residuals/choices.h"

enum { DENSE_CONSTANT_BITS = 8 };

void fasst_complexity_add(fasst_complexity *sum, const fasst_kernel_set *kernels, int entry, int angle_bits) {
    const fasst_kernel *kernel = kernels->entries[entry].kernel;
    const fasst_kernel_shape shape = fasst_entry_shape(kernels, entry);
    sum->kernels++;
    if (!kernel) {
        const int64_t rows = shape.secondary;
        sum->multiplications += rows * shape.primary;
        sum->additions += rows * (shape.primary - 1);
        sum->rom_bits += rows * shape.primary * DENSE_CONSTANT_BITS;
        return;
    }
    int index_bits = 1;
    while (1 << index_bits < shape.primary)
        index_bits++;
    const int64_t rotations = kernel->rotation_count;
    const int depth = fasst_kernel_depth(kernel);
    sum->rotations += rotations;
    sum->multiplications += 4 * rotations;
    sum->additions += 2 * rotations;
    sum->rom_bits += rotations * (2 * index_bits + angle_bits);
    if (depth > sum->depth)
        sum->depth = depth;
}

fasst_worst_shape fasst_worst_shape_of(const fasst_kernel_set *kernels) {
    fasst_worst_shape worst = {.per_sample = -1};
    fasst_choices choices;
    for (int number = 0; number < FASST_SHAPES; number++)
        for (int i = 0; i < FASST_MODES * FASST_PRIMARIES; i++) {
            const fasst_rectangle shape = fasst_shape_at(number);
            fasst_list_choices(
                kernels, (fasst_residual_kind){shape, i / FASST_PRIMARIES, i % FASST_PRIMARIES}, 0, &choices);
            for (int k = 0; k < choices.count; k++) {
                fasst_complexity one = {0};
                fasst_complexity_add(&one, kernels, choices.at[k].kernel, 0);
                const double per_sample = (double)one.multiplications / fasst_area_of(shape);
                if (per_sample > worst.per_sample)
                    worst = (fasst_worst_shape){shape, per_sample};
            }
        }
    return worst;
}
