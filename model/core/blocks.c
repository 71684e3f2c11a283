#include "blocks.h"

#include "batch_paths.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

enum { WINDOW_BLOCKS = 2048 };

fasst_status fasst_blocks_reserve(fasst_blocks *blocks, size_t room, fasst_error *error) {
    if (room <= blocks->room)
        return FASST_OK;
    const size_t block_bytes = (size_t)blocks->size * sizeof(int32_t);
    if (room > SIZE_MAX / block_bytes)
        return FASST_FAIL_MEMORY(error);
    uint16_t *control = realloc(blocks->control, room * sizeof *control);
    blocks->control = control ? control : blocks->control;
    int32_t *input = realloc(blocks->input, room * block_bytes);
    blocks->input = input ? input : blocks->input;
    int32_t *output = realloc(blocks->output, room * block_bytes);
    blocks->output = output ? output : blocks->output;
    uint8_t *overflow = realloc(blocks->overflow, room);
    blocks->overflow = overflow ? overflow : blocks->overflow;
    fasst_block_params *params = blocks->are_whole ? realloc(blocks->params, room * sizeof *params) : NULL;
    blocks->params = params ? params : blocks->params;
    if ((blocks->are_whole && !params) || !control || !input || !output || !overflow)
        return FASST_FAIL_MEMORY(error);
    blocks->room = room;
    return FASST_OK;
}

fasst_status fasst_blocks_append(fasst_blocks *blocks, uint16_t control, const int32_t *input,
                                 fasst_error *error) {
    if (blocks->count == blocks->room)
        FASST_TRY(fasst_blocks_reserve(blocks, 2 * blocks->room + 64, error));
    const size_t size = (size_t)blocks->size;
    memcpy(blocks->input + blocks->count * size, input, size * sizeof *input);
    blocks->control[blocks->count++] = control;
    return FASST_OK;
}

fasst_status fasst_control_of_block(const fasst_kernel_set *kernels, const fasst_block_params *params,
                                    fasst_direction direction, uint16_t *control, fasst_error *error) {
    fasst_selection selection;
    FASST_TRY(kernels->rule->select(kernels, params, &selection, error));
    if (selection.kernel == FASST_TRANSFORM_OFF)
        return FASST_FAIL(error, "index 0 selects no kernel");
    *control = fasst_control(selection.kernel, direction);
    return FASST_OK;
}

fasst_status fasst_blocks_append_block(fasst_blocks *blocks, const fasst_kernel_set *kernels,
                                       const fasst_block_params *params, fasst_direction direction,
                                       const int32_t *input, fasst_error *error) {
    uint16_t control = 0;
    FASST_TRY(fasst_control_of_block(kernels, params, direction, &control, error));
    FASST_TRY(fasst_blocks_append(blocks, control, input, error));
    blocks->params[blocks->count - 1] = *params;
    return FASST_OK;
}

void fasst_blocks_copy_inputs(const fasst_blocks *to, const fasst_blocks *from) {
    if (from->count == 0)
        return;
    memcpy(to->control, from->control, from->count * sizeof *to->control);
    memcpy(to->input, from->input, from->count * (size_t)from->size * sizeof *to->input);
    if (from->are_whole)
        memcpy(to->params, from->params, from->count * sizeof *to->params);
}

void fasst_blocks_release(fasst_blocks *blocks) {
    free(blocks->params);
    free(blocks->control);
    free(blocks->input);
    free(blocks->output);
    free(blocks->overflow);
    *blocks = (fasst_blocks){.size = blocks->size, .are_whole = blocks->are_whole};
}

fasst_blocks fasst_blocks_view(const fasst_blocks *blocks, size_t first, size_t count) {
    const size_t word = first * (size_t)blocks->size;
    return (fasst_blocks){.size = blocks->size,
                          .are_whole = blocks->are_whole,
                          .params = blocks->are_whole ? blocks->params + first : NULL,
                          .count = count,
                          .room = count,
                          .control = blocks->control + first,
                          .input = blocks->input + word,
                          .output = blocks->output + word,
                          .overflow = blocks->overflow + first};
}

/* Sorts the blocks by control word, so that those of one kernel and direction share lanes. */
static fasst_status apply_window(const fasst_plan_set *plans, const fasst_blocks *window) {
    const int controls = 2 * plans->count;
    uint16_t ends[2 * FASST_MAX_ENTRIES + 1] = {0}, sorted[WINDOW_BLOCKS];
    for (size_t i = 0; i < window->count; i++) {
        if (window->control[i] >= controls)
            return FASST_INVALID;
        ends[window->control[i] + 1]++;
    }
    for (int control = 1; control < controls; control++)
        ends[control] = (uint16_t)(ends[control] + ends[control - 1]);
    for (size_t i = 0; i < window->count; i++)
        sorted[ends[window->control[i]]++] = (uint16_t)i;
    const fasst_batch_path path = fasst_batch_fastest_path();
    for (int control = 0, next = 0; control < controls; control++) {
        while (next < ends[control]) {
            const int left = ends[control] - next;
            const fasst_group group = {.plan = plans->plans[fasst_control_kernel((uint16_t)control)],
                                       .direction = fasst_control_direction((uint16_t)control),
                                       .in = window->input,
                                       .out = window->output,
                                       .overflow = window->overflow,
                                       .stride = window->size,
                                       .members = sorted + next,
                                       .count = left < FASST_GROUP_BLOCKS ? left : FASST_GROUP_BLOCKS};
            if (!fasst_run_group(path, &group))
                return FASST_INVALID;
            next += group.count;
        }
    }
    return FASST_OK;
}

static fasst_status apply_whole(const fasst_plan_set *plans, const fasst_blocks *blocks) {
    for (size_t i = 0; i < blocks->count; i++) {
        bool overflow = false;
        FASST_TRY(fasst_apply_8x8(plans, fasst_control_direction(blocks->control[i]), &blocks->params[i],
                                  blocks->input + i * FASST_CORNER_SIZE,
                                  blocks->output + i * FASST_CORNER_SIZE, &overflow, NULL));
        blocks->overflow[i] = overflow;
    }
    return FASST_OK;
}

fasst_status fasst_blocks_apply(const fasst_plan_set *plans, const fasst_blocks *blocks) {
    if (blocks->are_whole)
        return apply_whole(plans, blocks);
    for (size_t first = 0; first < blocks->count; first += WINDOW_BLOCKS) {
        const size_t left = blocks->count - first;
        const fasst_blocks window =
            fasst_blocks_view(blocks, first, left < WINDOW_BLOCKS ? left : WINDOW_BLOCKS);
        FASST_TRY(apply_window(plans, &window));
    }
    return FASST_OK;
}
