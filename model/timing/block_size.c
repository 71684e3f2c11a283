#include "block_size.h"

#include "model/standards/standard.h"

fasst_block_size fasst_smallest_block(const fasst_kernel_set *kernels, int index) {
    static const fasst_block_size by_area[] = {{4, 4}, {8, 4}, {8, 8}, {16, 8}, {16, 16}};
    const fasst_standard *standard = fasst_standard_of(kernels);
    const fasst_kernel_shape shape = fasst_entry_shape(kernels, index);
    for (size_t i = 0; standard && i < sizeof by_area / sizeof *by_area; i++) {
        const fasst_block_params block = {.width = by_area[i].width, .height = by_area[i].height, .index = 1};
        fasst_standard_key key;
        bool is_transposed;
        if (standard->choose(&block, &key, &is_transposed, NULL) == FASST_OK &&
            key.shape.primary == shape.primary && key.shape.secondary == shape.secondary)
            return by_area[i];
    }
    int side = kernels->entries[index].block_size ? kernels->entries[index].block_size : 4;
    while (side * side < shape.primary)
        side *= 2;
    return (fasst_block_size){side, side};
}
