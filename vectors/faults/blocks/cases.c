#include "cases.h"

static bool is_chosen_by_encoder(fasst_block_field field) {
    return field == FASST_BLOCK_INDEX || field == FASST_BLOCK_SET;
}

static bool is_basic(fasst_block_field field) {
    return field == FASST_BLOCK_WIDTH || field == FASST_BLOCK_HEIGHT || field == FASST_BLOCK_MODE ||
           field == FASST_BLOCK_PRIMARY;
}

static int last_set(const fasst_standard *standard) {
    for (const fasst_descriptor_field *field = standard->fields; field->bits; field++)
        if (field->field == FASST_BLOCK_SET)
            return field->max;
    return 0;
}

/* The set and the transposition, with the first set that the block may name; or -1 for no block. */
static int outcome_of(const fasst_standard *standard, fasst_block_params block) {
    for (block.set = 0; block.set <= last_set(standard); block.set++) {
        fasst_standard_key key = {.index = 1};
        bool is_transposed = false;
        if (standard->choose(&block, &key, &is_transposed, NULL) == FASST_OK)
            return 2 * key.set + is_transposed;
    }
    return -1;
}

static bool is_case(const fasst_standard *standard, const fasst_block_params *block) {
    const int outcome = standard->is_codable(block) ? outcome_of(standard, *block) : -1;
    fasst_block_params plain = *block;
    bool is_at_change = false;
    for (const fasst_descriptor_field *field = standard->fields; field->bits && outcome >= 0; field++) {
        const int value = fasst_block_get(block, field->field);
        const bool counts = field->max - field->min > 1 && field->coding <= FASST_CODED_SIGNED &&
                            !is_chosen_by_encoder(field->field);
        if (!is_basic(field->field))
            fasst_block_put(&plain, field->field, 0);
        /* An angle offset is no reason to try every mode again. */
        if (!counts || (field->field == FASST_BLOCK_MODE && (block->angle_delta || block->reference_line)))
            continue;
        for (int next = value - 1; next <= value + 1; next += 2) {
            fasst_block_params beside = *block;
            fasst_block_put(&beside, field->field, next);
            is_at_change |=
                next >= field->min && next <= field->max && outcome_of(standard, beside) != outcome;
        }
    }
    return outcome >= 0 &&
           (is_at_change || fasst_case_key(standard, plain) == fasst_case_key(standard, *block) ||
            (outcome_of(standard, plain) != outcome && !block->angle_delta && !block->reference_line));
}

/* Counts through all values of the fields, the first fastest. False after the last. */
static bool advance(const fasst_descriptor_field *field, fasst_block_params *block) {
    for (; field->bits; field++) {
        const int value = fasst_block_get(block, field->field);
        if (is_chosen_by_encoder(field->field))
            continue;
        fasst_block_put(block, field->field,
                        value == field->max                ? field->min
                        : field->coding < FASST_CODED_SIDE ? value + 1
                        : value                            ? 2 * value
                                                           : 4);
        if (value < field->max)
            return true;
    }
    return false;
}

bool fasst_visit_cases(const fasst_standard *standard,
                       bool (*visit)(void *user, const fasst_block_params *block), void *user) {
    fasst_block_params block = {0};
    for (const fasst_descriptor_field *field = standard->fields; field->bits; field++)
        fasst_block_put(&block, field->field, field->min);
    do {
        if (is_case(standard, &block) && !visit(user, &block))
            return false;
    } while (advance(standard->fields, &block));
    return true;
}

bool fasst_choose_kernel(const fasst_kernel_set *kernels, int choice, fasst_block_params *block,
                         fasst_selection *selection) {
    const fasst_standard *standard = fasst_standard_of(kernels);
    for (block->set = 0; block->set <= last_set(standard); block->set++) {
        fasst_standard_key key = {0};
        bool is_transposed = false;
        if (standard->choose(block, &key, &is_transposed, NULL) != FASST_OK)
            continue;
        for (int i = 0; i < kernels->count; i++) {
            const fasst_entry *entry = &kernels->entries[i];
            if (entry->set != key.set || fasst_entry_shape(kernels, i).primary != key.shape.primary ||
                fasst_entry_shape(kernels, i).secondary != key.shape.secondary || choice-- > 0)
                continue;
            block->index = entry->index;
            return kernels->rule->select(kernels, block, selection, NULL) == FASST_OK;
        }
    }
    return false;
}

uint32_t fasst_case_key(const fasst_standard *standard, fasst_block_params block) {
    uint32_t key = 0;
    block.index = block.set = 0;
    fasst_descriptor_pack(standard->fields, &block, &key, NULL);
    return key;
}
