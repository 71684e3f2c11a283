#include "engine.h"
#include "rule.h"
#include "support/base/fail.h"

#include <stdio.h>

enum { MAX_POSITIONS = FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE };

const char *const fasst_mode_names[] = {"DC",   "V",   "H",      "D45",      "D135",     "D113", "D157",
                                        "D203", "D67", "SMOOTH", "SMOOTH_V", "SMOOTH_H", NULL};
const char *const fasst_primary_names[] = {"dct", "adst", NULL};

int fasst_kernel_set_find(const fasst_kernel_set *kernels, int block_size, int mode, int primary) {
    for (int i = 0; i < kernels->count; i++) {
        const fasst_entry *entry = &kernels->entries[i];
        if (entry->block_size == block_size && entry->mode == mode && entry->primary == primary)
            return i;
    }
    return -1;
}

void fasst_scan_complete(uint16_t *scan, int given, int block_size) {
    const int positions = block_size * block_size;
    bool taken[MAX_POSITIONS] = {false};
    for (int i = 0; i < given; i++)
        if (scan[i] < positions)
            taken[scan[i]] = true;
    for (int diagonal = 0; diagonal <= 2 * (block_size - 1); diagonal++)
        for (int column = 0; column < block_size; column++) {
            const int row = diagonal - column;
            if (row >= 0 && row < block_size && given < positions && !taken[row * block_size + column])
                scan[given++] = (uint16_t)(row * block_size + column);
        }
}

static fasst_status check_key(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_entry *entry = &kernels->entries[index];
    const int side = entry->block_size;
    if (fasst_entry_shape(kernels, index).primary != kernels->size)
        return FASST_FAIL(error, "its kernel has size %d in a kernel set of size %d",
                          fasst_entry_shape(kernels, index).primary, kernels->size);
    if (side == 0)
        return FASST_OK;
    if (side != 8 && side != 16 && side != 32)
        return FASST_FAIL(error, "block_size %d is not 8, 16 or 32", side);
    if (entry->mode < 0 || entry->mode >= FASST_MODES || entry->primary < 0 ||
        entry->primary >= FASST_PRIMARIES)
        return FASST_FAIL(error, "there is no mode %d with primary transform %d", entry->mode,
                          entry->primary);
    if (kernels->size > side * side)
        return FASST_FAIL(error, "a kernel of size %d does not fit a %dx%d block", kernels->size, side, side);
    const int first = fasst_kernel_set_find(kernels, side, entry->mode, entry->primary);
    if (first != index)
        return FASST_FAIL(error, "entry %d has the same block size, mode and primary transform", first);
    bool seen[MAX_POSITIONS] = {false};
    for (int i = 0; i < side * side; i++) {
        if (entry->scan[i] >= side * side || seen[entry->scan[i]])
            return FASST_FAIL(error, "scan[%d]: position %d is outside the block or appears twice", i,
                              entry->scan[i]);
        seen[entry->scan[i]] = true;
    }
    return FASST_OK;
}

static void write_label(const fasst_kernel_set *kernels, int index, char label[FASST_LABEL_ROOM]) {
    const fasst_entry *entry = &kernels->entries[index];
    if (entry->block_size == 0)
        snprintf(label, FASST_LABEL_ROOM, "kernel %d", index);
    else
        snprintf(label, FASST_LABEL_ROOM, "%dx%d/%s/%s", entry->block_size, entry->block_size,
                 fasst_mode_names[entry->mode], fasst_primary_names[entry->primary]);
}

static fasst_status select_entry(const fasst_kernel_set *kernels, const fasst_block_params *block,
                                 fasst_selection *selection, fasst_error *error) {
    const int side = block->width;
    const int index = side > 0 ? fasst_kernel_set_find(kernels, side, block->mode, block->primary) : -1;
    if (index < 0 || block->height != side)
        return FASST_FAIL(error, "the set has no kernel for a %dx%d block with mode %d and primary %d", side,
                          block->height, block->mode, block->primary);
    selection->kernel = index;
    selection->is_transposed = false;
    selection->shape = fasst_entry_shape(kernels, index);
    selection->clears = selection->shape.secondary < selection->shape.primary;
    for (int i = 0; i < kernels->size; i++) {
        const int at = kernels->entries[index].scan[i];
        selection->primary[i] = (fasst_position){(uint8_t)(at % side), (uint8_t)(at / side)};
        selection->secondary[i] = selection->primary[i];
    }
    return FASST_OK;
}

const fasst_rule fasst_size_and_mode_rule = {"size-and-mode", check_key, write_label,
                                             select_entry,    NULL,      NULL};
