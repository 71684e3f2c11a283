/* The notation of a DUT's dump: hex, hex after 0x, binary or decimal. One file has one notation. */
#ifndef FASST_VECTORS_HEX_NOTATION_H
#define FASST_VECTORS_HEX_NOTATION_H

#include "hex_words.h"

/* In order of preference. */
typedef enum fasst_notation {
    FASST_PLAIN_HEX,
    FASST_PREFIXED_HEX,
    FASST_BINARY,
    FASST_PREFIXED_BINARY,
    FASST_DECIMAL,
    FASST_NOTATIONS
} fasst_notation;

/* For messages: "hex", "decimal" and so on. */
extern const char *const fasst_notation_names[FASST_NOTATIONS];

typedef struct fasst_dump_value {
    bool is_number; /* in this notation; the rest is set only if so */
    fasst_hex_damage damage;
    int32_t value;
    bool is_extended; /* with copies of its sign, past the layout's bits */
    bool is_padded;   /* it starts with a zero that it does not need */
    size_t digits;
} fasst_dump_value;

fasst_dump_value fasst_notation_read(fasst_notation notation, fasst_hex_token token, fasst_hex_layout layout);

/* What the tokens so far say of a file's notation. Start it zeroed. Each set has a bit for each notation. */
typedef struct fasst_notation_evidence {
    unsigned misspelt;     /* a token is no number in it */
    unsigned overflown;    /* a value is too wide in it */
    unsigned distinct;     /* a token has another value in it than in plain hex */
    bool has_other_length; /* a token does not have the layout's number of hex digits */
} fasst_notation_evidence;

void fasst_notation_observe(fasst_notation_evidence *evidence, fasst_hex_token token,
                            fasst_hex_layout layout);

/* Whether further tokens cannot make the file anything but plain hex. */
bool fasst_notation_is_surely_hex(const fasst_notation_evidence *evidence);

/* The first notation in which every value fits; failing that, the first in which every token is a number. */
fasst_notation fasst_notation_choose(const fasst_notation_evidence *evidence);

/* Another notation that gives the same tokens other values, which all fit; or FASST_NOTATIONS. */
fasst_notation fasst_notation_rival(const fasst_notation_evidence *evidence, fasst_notation chosen);

#endif
