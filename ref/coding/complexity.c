#include "complexity.h"

enum { DENSE_CONSTANT_BITS = 8 };

void fasst_complexity_add(fasst_complexity *sum, const fasst_kernel_set *kernels, int entry, int angle_bits) {
    const fasst_kernel *kernel = kernels->entries[entry].kernel;
    sum->kernels++;
    if (!kernel) {
        const int64_t rows = kernels->entries[entry].matrix_rows;
        sum->multiplications += rows * kernels->size;
        sum->additions += rows * (kernels->size - 1);
        sum->rom_bits += rows * kernels->size * DENSE_CONSTANT_BITS;
        return;
    }
    int index_bits = 1;
    while (1 << index_bits < kernels->size)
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
