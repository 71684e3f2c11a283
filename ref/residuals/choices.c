#include "choices.h"

#include "model/standards/av2.h"

/* VVC's DC, its nearest directions, and planar for the smooth modes. */
static const int vvc_modes[FASST_MODES] = {1, 50, 18, 66, 34, 41, 27, 9, 59, 0, 0, 0};

/* Modes are taken as they stand: a square coding block and `mode_is_mapped` turn the wide-angle steps off. */
static bool select_in_standard(const fasst_kernel_set *kernels, fasst_residual_kind kind, int symbol,
                               int index, fasst_selection *selection) {
    fasst_block_params block = {.width = kind.shape.width, .height = kind.shape.height, .index = index};
    if (fasst_standard_of(kernels) == &fasst_vvc) {
        block.mode = vvc_modes[kind.mode];
        block.coding_width = block.coding_height = FASST_LARGEST_SIDE;
        if (symbol > 0 || kind.primary != FASST_DCT)
            return false;
    } else {
        block.mode = kind.mode;
        block.primary = kind.primary;
        block.set = symbol;
        block.mode_is_mapped = 1;
        if (fasst_av2_resolve_symbol(&block, NULL) != FASST_OK)
            return false;
    }
    return kernels->rule->select(kernels, &block, selection, NULL) == FASST_OK;
}

/* In turn, to the sizes, modes and primary transforms that have no entry of their own. */
static bool deal_out(const fasst_kernel_set *kernels, fasst_residual_kind kind, fasst_selection *selection) {
    const int side = kind.shape.width;
    int keyless[FASST_MAX_ENTRIES], count = 0, turn = 0;
    for (int i = 0; i < kernels->count; i++)
        if (kernels->entries[i].block_size == 0)
            keyless[count++] = i;
    if (count == 0 || !fasst_is_paper_shape(kind.shape) || kernels->size > side * side)
        return false;
    for (int size = 8; size <= side; size *= 2) {
        const int places =
            size < side ? FASST_MODES * FASST_PRIMARIES : kind.mode * FASST_PRIMARIES + kind.primary;
        for (int i = 0; i < places && kernels->size <= size * size; i++)
            turn += fasst_kernel_set_find(kernels, size, i / FASST_PRIMARIES, i % FASST_PRIMARIES) < 0;
    }
    selection->kernel = keyless[turn % count];
    selection->shape = fasst_entry_shape(kernels, selection->kernel);
    selection->clears = selection->shape.secondary < selection->shape.primary;
    fasst_diagonal_scan(side, kernels->size, selection->primary);
    return true;
}

void fasst_list_choices(const fasst_kernel_set *kernels, fasst_residual_kind kind, int most,
                        fasst_choices *choices) {
    choices->count = choices->symbols[0] = 0;
    if (!fasst_has_indexed_keys(kernels)) {
        const fasst_block_params block = {.width = kind.shape.width,
                                          .height = kind.shape.height,
                                          .mode = kind.mode,
                                          .primary = kind.primary};
        choices->count = kernels->rule->select(kernels, &block, choices->at, NULL) == FASST_OK ||
                         deal_out(kernels, kind, choices->at);
    }
    int indices = 0;
    for (int i = 0; i < kernels->count && fasst_standard_of(kernels); i++)
        indices = kernels->entries[i].index > indices ? kernels->entries[i].index : indices;
    for (int i = 0; i < FASST_MAX_SYMBOLS * indices && (most == 0 || choices->count < most); i++)
        if (select_in_standard(kernels, kind, i / indices, 1 + i % indices, &choices->at[choices->count]))
            choices->symbols[choices->count++] = i / indices;
}
