#include "mistake.h"

#include <stdlib.h>

static void transpose(fasst_position *scan, int count) {
    for (int i = 0; i < count; i++)
        scan[i] = (fasst_position){scan[i].y, scan[i].x};
}

static void flip_transposition(fasst_selection *selection) {
    selection->is_transposed = !selection->is_transposed;
    transpose(selection->primary, selection->shape.primary);
}

static fasst_standard_key key_of(const fasst_kernel_set *kernels, int kernel) {
    return (fasst_standard_key){fasst_entry_shape(kernels, kernel), kernels->entries[kernel].set,
                                kernels->entries[kernel].index};
}

static void take_scans(const fasst_kernel_set *kernels, int kernel, fasst_selection *selection) {
    const fasst_entry *entry = &kernels->entries[kernel];
    fasst_standard_key key = key_of(kernels, kernel);
    key.shape = selection->shape;
    fasst_standard_of(kernels)->scans(key, selection->primary, selection->secondary);
    for (int i = 0; i < key.shape.primary && entry->has_own_scan; i++)
        selection->primary[i] = (fasst_position){(uint8_t)(entry->scan[i] % FASST_CORNER_SIDE),
                                                 (uint8_t)(entry->scan[i] / FASST_CORNER_SIDE)};
    if (selection->is_transposed)
        transpose(selection->primary, key.shape.primary);
}

static bool take_kernel(const fasst_kernel_set *kernels, fasst_standard_key key, bool keeps_scan,
                        fasst_selection *selection) {
    selection->kernel = fasst_standard_find(kernels, key);
    selection->shape = key.shape;
    if (selection->kernel >= 0 && !keeps_scan)
        take_scans(kernels, selection->kernel, selection);
    return selection->kernel >= 0;
}

static int rank_in(fasst_scan_order order, fasst_position at) {
    const int diagonal = at.x + at.y;
    return order == FASST_BY_ROWS      ? 8 * at.y + at.x
           : order == FASST_BY_COLUMNS ? 8 * at.x + at.y
                                       : 8 * diagonal + (order == FASST_ZIGZAG && diagonal % 2 ? at.y : at.x);
}

/* The same positions, in another order. */
static void reorder(fasst_position *scan, int count, fasst_scan_order order) {
    for (int i = 1; i < count; i++)
        for (int k = i; k > 0 && rank_in(order, scan[k]) < rank_in(order, scan[k - 1]); k--) {
            const fasst_position kept = scan[k];
            scan[k] = scan[k - 1];
            scan[k - 1] = kept;
        }
}

static bool swap(fasst_position *scan, int count, int a, int b) {
    if (a >= count || b >= count)
        return false;
    const fasst_position kept = scan[a];
    scan[a] = scan[b];
    scan[b] = kept;
    return true;
}

/* Only the set and the transposition follow from the changed parameters; the shape stays. */
static bool choose_again(const fasst_kernel_set *kernels, fasst_mistake mistake, fasst_block_params params,
                         fasst_selection *selection) {
    fasst_standard_key key = key_of(kernels, selection->kernel), chosen = key;
    const fasst_block_params right = params;
    bool is_transposed = false;
    if (mistake.type == FASST_IGNORES_FIELD) {
        fasst_block_put(&params, (fasst_block_field)mistake.a, 0);
        params.coding_height = params.coding_width ? params.coding_height : 0;
    } else {
        params.width = right.height;
        params.height = mistake.a ? right.width : right.height;
        params.coding_width = mistake.a ? right.coding_height : 0;
        params.coding_height = mistake.a ? right.coding_width : 0;
        /* The square keeps the sets that the block may have. */
        if (!mistake.a && right.width < right.height)
            params.width = params.height = right.width;
    }
    if (fasst_standard_of(kernels)->choose(&params, &chosen, &is_transposed, NULL) != FASST_OK)
        return false;
    key.set = chosen.set;
    selection->is_transposed = is_transposed;
    return take_kernel(kernels, key, false, selection);
}

static bool change_selection(const fasst_kernel_set *kernels, fasst_mistake mistake,
                             const fasst_block_params *params, fasst_selection *selection) {
    fasst_standard_key key = key_of(kernels, selection->kernel);
    switch (mistake.type) {
    case FASST_OTHER_SET:
    case FASST_OTHER_INDEX:
    case FASST_OTHER_ROWS:
        *(mistake.type == FASST_OTHER_SET     ? &key.set
          : mistake.type == FASST_OTHER_INDEX ? &key.index
                                              : &key.shape.secondary) = mistake.a;
        if (mistake.b)
            flip_transposition(selection);
        return take_kernel(kernels, key, mistake.keeps_scan && mistake.type != FASST_OTHER_ROWS, selection);
    case FASST_WRONG_TRANSPOSITION:
    case FASST_NEVER_TRANSPOSES:
        if (mistake.type == FASST_WRONG_TRANSPOSITION || selection->is_transposed)
            flip_transposition(selection);
        return true;
    case FASST_TRANSPOSES_SECONDARY:
        transpose(selection->secondary, mistake.a || selection->is_transposed ? key.shape.secondary : 0);
        return true;
    case FASST_SWAPS_PRIMARY:
        return swap(selection->primary, key.shape.primary, mistake.a, mistake.b);
    case FASST_SWAPS_SECONDARY:
        return swap(selection->secondary, key.shape.secondary, mistake.a, mistake.b);
    case FASST_OTHER_PRIMARY_SCAN:
        if (mistake.a >= FASST_SCAN_ORDERS &&
            fasst_entry_shape(kernels, mistake.a - FASST_SCAN_ORDERS).primary != key.shape.primary)
            return false;
        transpose(selection->primary, selection->is_transposed ? key.shape.primary : 0);
        reorder(selection->primary, key.shape.primary, (fasst_scan_order)(mistake.a % FASST_SCAN_ORDERS));
        transpose(selection->primary, selection->is_transposed ? key.shape.primary : 0);
        if (mistake.a >= FASST_SCAN_ORDERS)
            take_scans(kernels, mistake.a - FASST_SCAN_ORDERS, selection);
        return true;
    case FASST_OTHER_SECONDARY_SCAN:
        reorder(selection->secondary, key.shape.secondary, (fasst_scan_order)mistake.a);
        return true;
    case FASST_NO_WIDE_ANGLES:
    case FASST_IGNORES_FIELD:
        return choose_again(kernels, mistake, *params, selection);
    default:
        return true;
    }
}

static uint64_t mask_of(fasst_scan scan) {
    uint64_t mask = 0;
    for (int i = 0; i < scan.count; i++)
        mask |= (uint64_t)1 << fasst_corner_index(scan.at[i]);
    return mask;
}

uint64_t fasst_cleared_positions(const fasst_block_params *params, const fasst_selection *selection,
                                 fasst_direction direction) {
    const uint64_t block = (params->width > 4 ? UINT64_MAX : 0x0f0f0f0f0f0f0f0f) &
                           (params->height > 4 ? UINT64_MAX : 0xffffffff);
    return (direction == FASST_FORWARD ? block : mask_of(fasst_scan_of(selection, direction, false))) &
           ~mask_of(fasst_scan_of(selection, direction, true));
}

bool fasst_run_mistake(const fasst_plan_set *plans, fasst_mistake mistake, const fasst_block_params *params,
                       const fasst_selection *selection, fasst_direction direction, const int32_t *input,
                       fasst_response *response) {
    fasst_selection taken = *selection;
    if (!change_selection(plans->kernels, mistake, params, &taken))
        return false;
    const fasst_scan inputs = fasst_scan_of(&taken, direction, false),
                     outputs = fasst_scan_of(&taken, direction, true);
    const uint64_t regions[FASST_REGIONS] = {UINT64_MAX, mask_of(inputs), ~mask_of(inputs), 0x0f0f0f0f,
                                             ~(uint64_t)0x0f0f0f0f};
    const uint64_t kept = mistake.type == FASST_KEEPS_POSITION ? (uint64_t)1 << mistake.a
                          : mistake.type == FASST_KEEPS_REGION ? regions[mistake.a]
                                                               : 0;
    memcpy(response->words, input, FASST_CORNER_SIZE * sizeof *input);
    fasst_gather(inputs, response->words);
    fasst_apply(plans->plans[taken.kernel], direction, response->words, response->words, &response->flag);
    fasst_scatter(outputs, response->words);
    for (uint64_t left = kept & ~mask_of(outputs); left; left &= left - 1)
        response->words[__builtin_ctzll(left)] = input[__builtin_ctzll(left)];
    return true;
}
