#include "picture_blocks.h"

#include "model/core/kernel_set.h"

#include <stdlib.h>

static int size_served(const fasst_kernel_set *kernels, int index) {
    if (kernels->entries[index].block_size)
        return kernels->entries[index].block_size;
    return kernels->size <= 64 ? 8 : 16;
}

static int tiles_along(int length, int size) {
    return (length + size - 1) / size;
}

static bool are_coprime(int64_t a, int64_t b) {
    while (b) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a == 1;
}

fasst_picture_blocks fasst_picture_blocks_of(const fasst_picture *picture, const fasst_kernel_set *kernels,
                                             int data_bits) {
    fasst_picture_blocks blocks = {
        .luma = {picture->planes[0], picture->width, picture->height, picture->bit_depth},
        .kernels = kernels};
    fasst_primary_init(&blocks.transforms, picture->bit_depth, data_bits);
    for (int i = 0; i < kernels->count; i++) {
        const int size = size_served(kernels, i);
        blocks.tiles[fasst_size_class(size)] =
            tiles_along(picture->width, size) * tiles_along(picture->height, size);
    }
    for (int i = 0; i < FASST_SIZE_CLASSES; i++)
        blocks.count += blocks.tiles[i];
    /* Steps of the golden section spread most evenly; one without a common factor visits every tile. */
    blocks.stride = blocks.count * 618034 / 1000000 + 1;
    while (!are_coprime(blocks.stride, blocks.count))
        blocks.stride++;
    return blocks;
}

static int64_t absolute_sum(const int32_t *values, int count) {
    int64_t sum = 0;
    for (int i = 0; i < count; i++)
        sum += abs(values[i]);
    return sum;
}

/* Of the modes that have a kernel, the one with the least absolute residual. */
static int choose_mode(const fasst_picture_blocks *blocks, const fasst_block_place *place,
                       const fasst_edge *edge) {
    bool is_served[FASST_MODES] = {false};
    for (int i = 0; i < blocks->kernels->count; i++)
        for (int mode = 0; mode < FASST_MODES && size_served(blocks->kernels, i) == place->size; mode++)
            is_served[mode] |=
                !blocks->kernels->entries[i].block_size || blocks->kernels->entries[i].mode == mode;
    int best = -1, least = 0;
    for (int mode = 0; mode < FASST_MODES; mode++) {
        if (!is_served[mode])
            continue;
        uint16_t prediction[FASST_MAX_BLOCK_AREA];
        int16_t residual[FASST_MAX_BLOCK_AREA];
        fasst_predict(edge, mode, prediction);
        fasst_residual(&blocks->luma, place->x, place->y, place->size, prediction, residual);
        int sum = 0;
        for (int i = 0; i < place->size * place->size; i++)
            sum += abs(residual[i]);
        if (best < 0 || sum < least) {
            best = mode;
            least = sum;
        }
    }
    return best;
}

static fasst_block_place locate(const fasst_picture_blocks *blocks, int64_t index) {
    int64_t tile = index * blocks->stride % blocks->count;
    int size_class = 0;
    while (size_class < FASST_SIZE_CLASSES - 1 && tile >= blocks->tiles[size_class])
        tile -= blocks->tiles[size_class++];
    const int size = FASST_MIN_BLOCK_SIZE << size_class, across = tiles_along(blocks->luma.width, size);
    return (fasst_block_place){
        .x = (int)(tile % across) * size, .y = (int)(tile / across) * size, .size = size};
}

fasst_block_place fasst_picture_block(const fasst_picture_blocks *blocks, int64_t index, int32_t *words) {
    const fasst_kernel_set *kernels = blocks->kernels;
    fasst_block_place place = locate(blocks, index);
    fasst_edge edge;
    uint16_t prediction[FASST_MAX_BLOCK_AREA], diagonal_scan[FASST_MAX_BLOCK_AREA];
    int16_t residual[FASST_MAX_BLOCK_AREA];
    fasst_edge_gather(&blocks->luma, place.x, place.y, place.size, &edge);
    place.mode = choose_mode(blocks, &place, &edge);
    fasst_predict(&edge, place.mode, prediction);
    fasst_residual(&blocks->luma, place.x, place.y, place.size, prediction, residual);
    /* The primary transform with the sparsest coefficients wins. Entries that tie take turns. */
    int64_t least = INT64_MAX;
    for (int turn = 0; turn < kernels->count; turn++) {
        const int kernel = (int)((index + turn) % kernels->count);
        const fasst_entry *entry = &kernels->entries[kernel];
        if (size_served(kernels, kernel) != place.size || (entry->block_size && entry->mode != place.mode))
            continue;
        const int primary = entry->block_size ? entry->primary : FASST_DCT;
        int32_t coefficients[FASST_MAX_BLOCK_AREA];
        fasst_primary_forward(&blocks->transforms, primary, place.size, residual, coefficients);
        const int64_t sum = absolute_sum(coefficients, place.size * place.size);
        if (sum >= least)
            continue;
        least = sum;
        place.kernel = kernel;
        place.primary = primary;
        if (!entry->block_size)
            fasst_scan_complete(diagonal_scan, 0, place.size);
        for (int i = 0; i < kernels->size; i++)
            words[i] = coefficients[entry->block_size ? entry->scan[i] : diagonal_scan[i]];
    }
    return place;
}
