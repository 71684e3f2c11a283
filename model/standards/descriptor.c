#include "descriptor.h"

#include "support/base/bits.h"
#include "support/base/fail.h"

#include <stdio.h>
#include <string.h>

#define MEMBER(name) #name, offsetof(fasst_block_params, name)

static const struct {
    const char *name;
    size_t offset;
} members[] = {[FASST_BLOCK_WIDTH] = {MEMBER(width)},
               [FASST_BLOCK_HEIGHT] = {MEMBER(height)},
               [FASST_BLOCK_MODE] = {MEMBER(mode)},
               [FASST_BLOCK_INDEX] = {MEMBER(index)},
               [FASST_BLOCK_PRIMARY] = {MEMBER(primary)},
               [FASST_BLOCK_CODING_WIDTH] = {MEMBER(coding_width)},
               [FASST_BLOCK_CODING_HEIGHT] = {MEMBER(coding_height)},
               [FASST_BLOCK_MIP] = {MEMBER(mip)},
               [FASST_BLOCK_SET] = {MEMBER(set)},
               [FASST_BLOCK_INTER] = {MEMBER(inter)},
               [FASST_BLOCK_ANGLE_DELTA] = {MEMBER(angle_delta)},
               [FASST_BLOCK_REFERENCE_LINE] = {MEMBER(reference_line)},
               [FASST_BLOCK_MODE_IS_MAPPED] = {MEMBER(mode_is_mapped)},
               [FASST_BLOCK_SET_IS_SYMBOL] = {MEMBER(set_is_symbol)}};

enum { MEMBERS = sizeof members / sizeof *members };

const char *fasst_block_field_name(int field) {
    return field >= 0 && field < MEMBERS ? members[field].name : NULL;
}

int fasst_block_get(const fasst_block_params *block, fasst_block_field field) {
    int value;
    memcpy(&value, (const char *)block + members[field].offset, sizeof value);
    return value;
}

void fasst_block_put(fasst_block_params *block, fasst_block_field field, int value) {
    memcpy((char *)block + members[field].offset, &value, sizeof value);
}

int fasst_descriptor_field_count(const fasst_descriptor_field *fields) {
    int count = 0;
    while (fields[count].bits)
        count++;
    return count;
}

int fasst_descriptor_bits(const fasst_descriptor_field *fields) {
    int bits = 0;
    for (; fields->bits; fields++)
        bits += fields->bits;
    return bits;
}

static fasst_status encode(const fasst_descriptor_field *field, int value, uint32_t *code,
                           fasst_error *error) {
    const char *name = members[field->field].name;
    const bool is_optional = field->coding == FASST_CODED_OPTIONAL_SIDE;
    *code = (uint32_t)value & ((1U << field->bits) - 1);
    if (field->coding != FASST_CODED_SIDE && !is_optional)
        return value >= field->min && value <= field->max
                   ? FASST_OK
                   : FASST_FAIL(error, "%s is %d, outside %d to %d", name, value, field->min, field->max);
    if (is_optional && value == 0)
        return FASST_OK;
    *code = is_optional;
    for (int side = 4; side <= field->max; side *= 2, ++*code)
        if (side == value)
            return FASST_OK;
    return FASST_FAIL(error, "%s is %d, not 4, 8, 16, 32 or 64", name, value);
}

fasst_status fasst_descriptor_pack(const fasst_descriptor_field *fields, const fasst_block_params *block,
                                   uint32_t *descriptor, fasst_error *error) {
    fasst_block_params rest = *block;
    *descriptor = 0;
    for (int first_bit = 0; fields->bits; first_bit += fields++->bits) {
        uint32_t code = 0;
        FASST_TRY(encode(fields, fasst_block_get(block, fields->field), &code, error));
        *descriptor |= code << first_bit;
        fasst_block_put(&rest, fields->field, 0);
    }
    for (int i = 0; i < MEMBERS; i++)
        if (fasst_block_get(&rest, (fasst_block_field)i) != 0)
            return FASST_FAIL(error, "%s is set, but this standard's rule has no such parameter",
                              members[i].name);
    return FASST_OK;
}

fasst_block_params fasst_descriptor_unpack(const fasst_descriptor_field *fields, uint32_t descriptor) {
    fasst_block_params block = {0};
    for (; fields->bits; descriptor >>= fields++->bits) {
        const int code = (int)(descriptor & ((1U << fields->bits) - 1));
        int value = code;
        if (fields->coding == FASST_CODED_SIGNED)
            value = (int)fasst_sign_extend((uint64_t)code, fields->bits);
        else if (fields->coding == FASST_CODED_SIDE)
            value = 4 << code;
        else if (fields->coding == FASST_CODED_OPTIONAL_SIDE && code > 0)
            value = 2 << code;
        fasst_block_put(&block, fields->field, value);
    }
    return block;
}

const char *fasst_block_text(const fasst_block_params *block, char text[FASST_BLOCK_TEXT_ROOM]) {
    snprintf(text, FASST_BLOCK_TEXT_ROOM, "%dx%d", block->width, block->height);
    for (int i = FASST_BLOCK_MODE; i < MEMBERS; i++) {
        const int value = fasst_block_get(block, (fasst_block_field)i);
        const size_t used = strlen(text);
        if (value != 0 || i <= FASST_BLOCK_INDEX)
            snprintf(text + used, FASST_BLOCK_TEXT_ROOM - used, ", %s %d", members[i].name, value);
    }
    return text;
}
