/* The spelling of hex words, for the hex reader. */
#ifndef FASST_VECTORS_HEX_HEX_WORDS_H
#define FASST_VECTORS_HEX_HEX_WORDS_H

#include "hex.h"

/* For a digit, this bit and its value. */
enum { FASST_HEX_DIGIT = 0x10 };
extern const uint8_t fasst_hex_character_kinds[256];

typedef struct fasst_hex_token {
    const char *text;
    size_t length;
} fasst_hex_token;

/* A token read as a Verilog hex number. */
typedef struct fasst_hex_number {
    bool is_number;   /* only digits, unknown digits and, after the first, underscores */
    bool has_unknown; /* x, z, ? or VHDL's U */
    bool is_padded;   /* it starts with a zero that it does not need */
    size_t digits;
    uint64_t low;                       /* the last 16 digits */
    bool high_has_zeros, high_has_ones; /* the bits before those */
} fasst_hex_number;

fasst_hex_number fasst_hex_number_of(fasst_hex_token token);

/* Whether the number is a word of the layout, either padded with zeros or sign-extended through all its
 * digits. `is_extended` tells which. */
bool fasst_hex_word_of(const fasst_hex_number *number, fasst_hex_layout layout, int32_t *word,
                       bool *is_extended);

#endif
