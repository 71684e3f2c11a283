#include "standard.h"

#include "support/base/fail.h"
#include "table_checks.h"

#include <stdio.h>
#include <string.h>

#define KEY_FORMAT "n%dr%d/%d/%d"
#define KEY_VALUES(key) (key).shape.primary, (key).shape.secondary, (key).set, (key).index

int fasst_standard_key_count(const fasst_standard *standard, int indices) {
    int count = 0;
    for (int i = 0; i < FASST_MAX_STANDARD_SHAPES; i++)
        count += standard->shapes[i].sets * indices;
    return count;
}

fasst_standard_key fasst_standard_key_at(const fasst_standard *standard, int indices, int number) {
    int shape = 0, set = number / indices;
    for (; shape < FASST_MAX_STANDARD_SHAPES - 1 && set >= standard->shapes[shape].sets; shape++)
        set -= standard->shapes[shape].sets;
    return (fasst_standard_key){standard->shapes[shape].shape, set, 1 + number % indices};
}

fasst_status fasst_standard_set_create(const fasst_standard *standard, int indices,
                                       fasst_kernel_set **kernels, fasst_error *error) {
    const int count = fasst_standard_key_count(standard, indices);
    FASST_TRY(fasst_kernel_set_create(2, count, kernels, error));
    fasst_kernel_set *made = *kernels;
    made->rule = &standard->rule;
    made->arithmetic = standard->arithmetic;
    for (int i = 0; i < count; i++) {
        const fasst_standard_key key = fasst_standard_key_at(standard, indices, i);
        made->entries[i].set = key.set;
        made->entries[i].index = key.index;
        made->size = key.shape.primary > made->size ? key.shape.primary : made->size;
    }
    return FASST_OK;
}

static bool same_shape(fasst_kernel_shape a, fasst_kernel_shape b) {
    return a.primary == b.primary && a.secondary == b.secondary;
}

fasst_standard_key fasst_standard_key_of(const fasst_kernel_set *kernels, int index) {
    const fasst_entry *entry = &kernels->entries[index];
    return (fasst_standard_key){fasst_entry_shape(kernels, index), entry->set, entry->index};
}

int fasst_standard_find(const fasst_kernel_set *kernels, fasst_standard_key key) {
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].set == key.set && kernels->entries[i].index == key.index &&
            same_shape(fasst_entry_shape(kernels, i), key.shape))
            return i;
    return -1;
}

void fasst_diagonal_scan(int side, int count, fasst_position *positions) {
    for (int diagonal = 0, filled = 0; filled < count; diagonal++)
        for (int x = 0; x <= diagonal && filled < count; x++)
            if (x < side && diagonal - x < side)
                positions[filled++] = (fasst_position){(uint8_t)x, (uint8_t)(diagonal - x)};
}

void fasst_standard_entry_scans(const fasst_kernel_set *kernels, int index, fasst_position *primary,
                                fasst_position *secondary) {
    const fasst_entry *entry = &kernels->entries[index];
    const fasst_standard_key key = fasst_standard_key_of(kernels, index);
    fasst_standard_of(kernels)->scans(key, primary, secondary);
    for (int i = 0; i < key.shape.primary && entry->has_own_scan; i++)
        primary[i] = (fasst_position){(uint8_t)(entry->scan[i] % FASST_CORNER_SIDE),
                                      (uint8_t)(entry->scan[i] / FASST_CORNER_SIDE)};
}

void fasst_standard_label(const fasst_kernel_set *kernels, int index, char label[FASST_LABEL_ROOM]) {
    const fasst_standard_key key = fasst_standard_key_of(kernels, index);
    snprintf(label, FASST_LABEL_ROOM, KEY_FORMAT, KEY_VALUES(key));
}

static fasst_status check_indexed_key(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_standard_key key = fasst_standard_key_of(kernels, index);
    if (key.shape.primary > kernels->size)
        return FASST_FAIL(error, "its kernel has size %d in a set of size %d", key.shape.primary,
                          kernels->size);
    if (key.set < 0 || key.index < 1)
        return FASST_FAIL(error, "sets count from 0, and indices from 1");
    if (fasst_standard_find(kernels, key) != index)
        return FASST_FAIL(error, "entry %d is also " KEY_FORMAT, fasst_standard_find(kernels, key),
                          KEY_VALUES(key));
    return FASST_OK;
}

/* A kernel of 16 serves blocks with a side of 4. */
static fasst_status check_own_scan(const fasst_entry *entry, int count, fasst_error *error) {
    const int side = count <= 16 ? 4 : FASST_CORNER_SIDE;
    bool seen[FASST_CORNER_SIZE] = {false};
    for (int i = 0; i < count; i++) {
        const int at = entry->scan[i];
        if (at / FASST_CORNER_SIDE >= side || at % FASST_CORNER_SIDE >= side || seen[at])
            return FASST_FAIL(error, "scan[%d]: position %d is outside the top-left %dx%d or appears twice",
                              i, at, side, side);
        seen[at] = true;
    }
    return FASST_OK;
}

static fasst_status check_is_standard(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_standard *standard = fasst_standard_of(kernels);
    const fasst_entry *entry = &kernels->entries[index];
    if (!entry->integers || entry->has_own_scan || entry->index > standard->indices ||
        memcmp(&kernels->arithmetic, &standard->arithmetic, sizeof kernels->arithmetic) != 0)
        return FASST_FAIL(error,
                          "the set is marked as %s's own, but has another engine, scan, index or arithmetic",
                          standard->title);
    return fasst_table_verify(standard, entry->set, entry->index, entry->integers, error);
}

fasst_status fasst_standard_check_key(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_standard *standard = fasst_standard_of(kernels);
    const fasst_standard_key key = fasst_standard_key_of(kernels, index);
    FASST_TRY(check_indexed_key(kernels, index, error));
    bool is_known = false;
    for (int i = 0; i < FASST_MAX_STANDARD_SHAPES; i++)
        is_known |= same_shape(standard->shapes[i].shape, key.shape) && key.set < standard->shapes[i].sets;
    if (!is_known || key.index > FASST_MAX_INDEX)
        return FASST_FAIL(error, "%s's rule never selects " KEY_FORMAT, standard->title, KEY_VALUES(key));
    if (kernels->size > FASST_CORNER_SIZE)
        return FASST_FAIL(error, "the set's size is %d, more than any of %s's kernels", kernels->size,
                          standard->title);
    if (kernels->entries[index].has_own_scan)
        FASST_TRY(check_own_scan(&kernels->entries[index], key.shape.primary, error));
    return kernels->is_standard ? check_is_standard(kernels, index, error) : FASST_OK;
}

fasst_status fasst_standard_check_settings(const fasst_kernel_set *kernels, const fasst_config *settings,
                                           fasst_error *error) {
    const fasst_standard *standard = fasst_standard_of(kernels);
    const int bits = settings->data_bits;
    if (!kernels->is_standard || (bits >= 16 && bits <= standard->most_data_bits && bits % 2 == 0))
        return FASST_OK;
    return FASST_FAIL(error, "data_bits is %d, but %s's coefficients have %s", bits, standard->title,
                      standard->most_data_bits == 16
                          ? "16 bits at every bit depth; extended precision is not modelled"
                          : "16, 18 or 20 bits, at bit depths 8, 10 and 12");
}

fasst_status fasst_standard_select(const fasst_kernel_set *kernels, const fasst_block_params *block,
                                   fasst_selection *selection, fasst_error *error) {
    const fasst_standard *standard = fasst_standard_of(kernels);
    fasst_standard_key key = {.index = block->index};
    uint32_t descriptor = 0;
    FASST_TRY(fasst_descriptor_pack(standard->fields, block, &descriptor, error));
    selection->kernel = FASST_TRANSFORM_OFF;
    if (block->index == 0)
        return FASST_OK;
    FASST_TRY(standard->choose(block, &key, &selection->is_transposed, error));
    selection->kernel = fasst_standard_find(kernels, key);
    if (selection->kernel < 0)
        return key.index > standard->indices
                   ? FASST_FAIL(error, "there is no index %d: %s has 1 to %d, and 0 for off", key.index,
                                standard->title, standard->indices)
                   : FASST_FAIL(error, "the block selects " KEY_FORMAT ", which the set lacks",
                                KEY_VALUES(key));
    selection->shape = key.shape;
    selection->clears = true;
    fasst_standard_entry_scans(kernels, selection->kernel, selection->primary, selection->secondary);
    for (int i = 0; i < key.shape.primary && selection->is_transposed; i++)
        selection->primary[i] = (fasst_position){selection->primary[i].y, selection->primary[i].x};
    return FASST_OK;
}

static fasst_status select_nothing(const fasst_kernel_set *kernels, const fasst_block_params *block,
                                   fasst_selection *selection, fasst_error *error) {
    (void)kernels, (void)block, (void)selection;
    return FASST_FAIL(error, "the set has no selection rule, so it transforms vectors and not whole blocks");
}

const fasst_rule fasst_indexed_rule = {
    "indexed", check_indexed_key, fasst_standard_label, select_nothing, NULL, NULL};
