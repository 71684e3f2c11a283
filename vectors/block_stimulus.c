#include "block_stimulus.h"

#include "support/base/random.h"

#include <string.h>

static int draw_field(const fasst_descriptor_field *field, fasst_standard_key key,
                      const fasst_block_params *so_far, fasst_random *random) {
    switch (field->field) {
    case FASST_BLOCK_WIDTH:
    case FASST_BLOCK_HEIGHT:
        return 4 << fasst_random_between(random, 0, 4);
    case FASST_BLOCK_INDEX:
        return key.index;
    case FASST_BLOCK_SET:
        return key.set;
    case FASST_BLOCK_CODING_WIDTH:
        return fasst_random_between(random, 0, 1) ? 0 : so_far->width << fasst_random_between(random, 0, 2);
    case FASST_BLOCK_CODING_HEIGHT:
        return so_far->coding_width ? so_far->height << fasst_random_between(random, 0, 2) : 0;
    case FASST_BLOCK_MIP:
        return fasst_random_between(random, 0, 31) == 0;
    case FASST_BLOCK_ANGLE_DELTA:
    case FASST_BLOCK_REFERENCE_LINE:
        return fasst_random_between(random, 0, 3) ? 0 : fasst_random_between(random, field->min, field->max);
    default:
        return fasst_random_between(random, field->min, field->max);
    }
}

/* A checked set has only keys that its rule can select, so this ends. */
static fasst_block_params draw_params(const fasst_standard *standard, fasst_standard_key key,
                                      fasst_random *random) {
    for (;;) {
        fasst_block_params block = {0};
        fasst_standard_key chosen = {0};
        bool is_transposed = false;
        for (const fasst_descriptor_field *field = standard->fields; field->bits; field++)
            fasst_block_put(&block, field->field, draw_field(field, key, &block, random));
        if (block.coding_width <= 64 && block.coding_height <= 64 && standard->is_codable(&block) &&
            standard->choose(&block, &chosen, &is_transposed, NULL) == FASST_OK && chosen.set == key.set &&
            chosen.shape.primary == key.shape.primary && chosen.shape.secondary == key.shape.secondary)
            return block;
    }
}

void fasst_place_in_block(const fasst_plan_set *plans, uint16_t control, uint64_t seed, uint64_t number,
                          fasst_block_params *params, int32_t *words) {
    const fasst_kernel_set *kernels = plans->kernels;
    const int kernel = fasst_control_kernel(control);
    const fasst_direction direction = fasst_control_direction(control);
    const int32_t high = (1 << (plans->plans[kernel]->settings.data_bits - 1)) - 1;
    fasst_random random = fasst_random_start(seed, number);
    fasst_selection selection;
    int32_t corner[FASST_CORNER_SIZE] = {0};
    *params = draw_params(fasst_standard_of(kernels), fasst_standard_key_of(kernels, kernel), &random);
    if (kernels->rule->select(kernels, params, &selection, NULL) != FASST_OK)
        return;
    for (int i = 0; i < FASST_CORNER_SIZE && direction == FASST_FORWARD; i++)
        if (i % FASST_CORNER_SIDE < params->width && i / FASST_CORNER_SIDE < params->height)
            corner[i] = fasst_random_between(&random, -high - 1, high);
    for (int i = 0; i < fasst_input_count(selection.shape, direction); i++) {
        const fasst_position at = direction == FASST_FORWARD ? selection.primary[i] : selection.secondary[i];
        corner[at.y * FASST_CORNER_SIDE + at.x] = words[i];
    }
    memcpy(words, corner, sizeof corner);
}

void fasst_rescan_for_standard(const fasst_kernel_set *kernels, int kernel, int32_t *words) {
    const fasst_standard_key key = fasst_standard_key_of(kernels, kernel);
    fasst_position diagonal[FASST_CORNER_SIZE], primary[FASST_CORNER_SIZE], secondary[FASST_CORNER_SIZE];
    int32_t corner[FASST_CORNER_SIZE] = {0};
    fasst_diagonal_scan(FASST_CORNER_SIDE, kernels->size, diagonal);
    for (int i = 0; i < kernels->size; i++)
        corner[diagonal[i].y * FASST_CORNER_SIDE + diagonal[i].x] = words[i];
    fasst_standard_entry_scans(kernels, kernel, primary, secondary);
    for (int i = 0; i < key.shape.primary; i++)
        words[i] = corner[primary[i].y * FASST_CORNER_SIDE + primary[i].x];
}
