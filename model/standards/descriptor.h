/* A block's parameters by name, and packed into one word: the descriptor, which a DUT takes on in_kernel. */
#ifndef FASST_STANDARDS_DESCRIPTOR_H
#define FASST_STANDARDS_DESCRIPTOR_H

#include "model/core/rule.h"
#include <fasst/model.h>

typedef enum fasst_field_coding {
    FASST_CODED_PLAINLY,
    FASST_CODED_SIGNED,       /* two's complement */
    FASST_CODED_SIDE,         /* log2 - 2 */
    FASST_CODED_OPTIONAL_SIDE /* log2 - 1, or 0 for none */
} fasst_field_coding;

/* A standard's fields are packed from bit 0 up, and are the columns of its dumps. They end with 0 bits. */
typedef struct fasst_descriptor_field {
    fasst_block_field field;
    int bits;
    int min, max;
    fasst_field_coding coding;
} fasst_descriptor_field;

int fasst_block_get(const fasst_block_params *block, fasst_block_field field);
void fasst_block_put(fasst_block_params *block, fasst_block_field field, int value);

int fasst_descriptor_field_count(const fasst_descriptor_field *fields);
int fasst_descriptor_bits(const fasst_descriptor_field *fields);

/* Refuses a value outside its field's range, and a parameter that is set though the standard lacks it. */
fasst_status fasst_descriptor_pack(const fasst_descriptor_field *fields, const fasst_block_params *block,
                                   uint32_t *descriptor, fasst_error *error);

/* Checks nothing: selection refuses what is not a block. */
fasst_block_params fasst_descriptor_unpack(const fasst_descriptor_field *fields, uint32_t descriptor);

/* "16x8, mode 34, index 1", and then the other fields that are not 0. It returns `text`. */
enum { FASST_BLOCK_TEXT_ROOM = 192 };
const char *fasst_block_text(const fasst_block_params *block, char text[FASST_BLOCK_TEXT_ROOM]);

#endif
