#include "secondary.h"

#include "model/core/fixed.h"
#include "model/core/kernel_set.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

/* Entries without a place take turns at the places that have no entry of their own. */
static void fill_slots(fasst_secondary *secondary, const fasst_kernel_set *kernels) {
    int placeless[FASST_MAX_ENTRIES], placeless_count = 0, turn = 0;
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].block_size == 0)
            placeless[placeless_count++] = i;
    for (int size = FASST_MIN_BLOCK_SIZE; size <= FASST_MAX_BLOCK_SIZE; size *= 2) {
        fasst_block_kind *plain = &secondary->chroma[fasst_size_class(size)];
        plain->kernel = FASST_NO_KERNEL;
        fasst_scan_complete(plain->scan, 0, size);
        for (int mode = 0; mode < FASST_MODES; mode++)
            for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
                fasst_block_kind *slot = &secondary->luma[fasst_size_class(size)][mode][primary];
                const int entry = fasst_kernel_set_find(kernels, size, mode, primary);
                *slot = *plain;
                if (entry >= 0) {
                    slot->kernel = entry;
                    memcpy(slot->scan, kernels->entries[entry].scan, sizeof slot->scan);
                } else if (placeless_count > 0 && kernels->size <= size * size) {
                    slot->kernel = placeless[turn++ % placeless_count];
                }
            }
    }
}

fasst_status fasst_secondary_open(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  fasst_secondary **secondary, fasst_error *error) {
    *secondary = NULL;
    FASST_TRY(fasst_kernel_set_check(kernels, error));
    if (!fasst_kernel_set_is_version_1(kernels))
        return FASST_FAIL(error, "the picture codec takes only cascades of one size that keep every output");
    fasst_secondary *made = calloc(1, sizeof *made);
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->settings = *settings;
    made->size = kernels->size;
    fill_slots(made, kernels);
    const fasst_status status = fasst_plan_set_init(&made->plans, kernels, settings, error);
    if (status == FASST_OK)
        *secondary = made;
    else
        free(made);
    return status;
}

void fasst_secondary_free(fasst_secondary *secondary) {
    if (secondary)
        fasst_plan_set_release(&secondary->plans);
    free(secondary);
}

static const fasst_block_kind *slot_with_kernel(const fasst_secondary *secondary, int size, int mode,
                                                int primary) {
    if (!secondary || (size != 8 && size != 16 && size != 32) || mode < 0 || mode >= FASST_MODES ||
        primary < 0 || primary >= FASST_PRIMARIES)
        return NULL;
    const fasst_block_kind *slot = &secondary->luma[fasst_size_class(size)][mode][primary];
    return slot->kernel == FASST_NO_KERNEL ? NULL : slot;
}

const uint16_t *fasst_secondary_scan(const fasst_secondary *secondary, int block_size, int mode,
                                     int primary) {
    const fasst_block_kind *slot = slot_with_kernel(secondary, block_size, mode, primary);
    return slot ? slot->scan : NULL;
}

fasst_status fasst_secondary_apply(const fasst_secondary *secondary, fasst_direction direction,
                                   int block_size, int mode, int primary, int32_t *coefficients,
                                   ptrdiff_t stride, bool *overflow) {
    const fasst_block_kind *slot = slot_with_kernel(secondary, block_size, mode, primary);
    if (!slot || !coefficients || (stride < block_size && stride > -block_size))
        return FASST_INVALID;
    const int log2_size = fasst_log2_size(block_size), size = secondary->size;
    int32_t words[FASST_MAX_SIZE] = {0}, *homes[FASST_MAX_SIZE];
    bool saturated = false, flag = false;
    for (int i = 0; i < size; i++) {
        homes[i] = coefficients + (slot->scan[i] >> log2_size) * stride + (slot->scan[i] & (block_size - 1));
        words[i] = fasst_fit(*homes[i], secondary->settings.data_bits, FASST_SATURATE, &saturated);
    }
    FASST_TRY(fasst_apply(secondary->plans.plans[slot->kernel], direction, words, words, &flag));
    for (int i = 0; i < size; i++)
        *homes[i] = words[i];
    if (overflow)
        *overflow = saturated || flag;
    return FASST_OK;
}
