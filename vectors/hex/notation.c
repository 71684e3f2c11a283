#include "notation.h"

#include <ctype.h>
#include <string.h>

const char *const fasst_notation_names[FASST_NOTATIONS] = {"hex", "hex after 0x", "binary", "binary after 0b",
                                                           "decimal"};

static fasst_dump_value read_hex(fasst_hex_token token, fasst_hex_layout layout) {
    const fasst_hex_number number = fasst_hex_number_of(token);
    fasst_dump_value read = {
        .is_number = number.is_number, .is_padded = number.is_padded, .digits = number.digits};
    if (number.has_unknown)
        read.damage = FASST_HEX_UNKNOWN;
    else if (!fasst_hex_word_of(&number, layout, &read.value, &read.is_extended))
        read.damage = FASST_HEX_TOO_WIDE;
    return read;
}

/* Of a value that is signed, or is the layout's bits taken as unsigned. */
static void fit(fasst_dump_value *read, int64_t value, fasst_hex_layout layout) {
    const int64_t range = (int64_t)1 << layout.bits;
    if (value >= range || value < (layout.is_unsigned ? 0 : -range / 2))
        read->damage = FASST_HEX_TOO_WIDE;
    else
        read->value = (int32_t)(layout.is_unsigned || value < range / 2 ? value : value - range);
    read->is_extended = value < 0;
}

/* Without a prefix it takes every bit, since 101 could be any notation. */
static fasst_dump_value read_binary(fasst_hex_token token, fasst_hex_layout layout, size_t fewest_digits) {
    fasst_dump_value read = {.is_padded = token.length > 1 && token.text[0] == '0'};
    uint64_t bits = 0;
    for (size_t i = 0; i < token.length; i++) {
        const char c = token.text[i];
        if (c == '_' && i > 0)
            continue;
        if (!strchr("01xXzZuU?", c) || ++read.digits > 64)
            return (fasst_dump_value){0};
        read.damage = c == '0' || c == '1' ? read.damage : FASST_HEX_UNKNOWN;
        bits = bits << 1 | (c == '1');
    }
    read.is_number = read.digits >= fewest_digits || (read.digits > 0 && read.damage == FASST_HEX_UNKNOWN);
    const bool has_sign = read.digits > (size_t)layout.bits && token.text[0] == '1';
    if (read.is_number && read.damage == FASST_HEX_SOUND)
        fit(&read, (int64_t)(has_sign && read.digits < 64 ? bits | UINT64_MAX << read.digits : bits), layout);
    return read;
}

/* Verilog's %d prints a lone x or z for an unknown value. */
static fasst_dump_value read_decimal(fasst_hex_token token, fasst_hex_layout layout) {
    if (token.length == 1 && strchr("xXzZ", token.text[0]))
        return (fasst_dump_value){.is_number = true, .damage = FASST_HEX_UNKNOWN};
    const size_t start = token.text[0] == '-' || token.text[0] == '+';
    int64_t size = 0;
    for (size_t i = start; i < token.length; i++) {
        if (!isdigit((unsigned char)token.text[i]))
            return (fasst_dump_value){0};
        size = size > UINT32_MAX ? size : 10 * size + (token.text[i] - '0');
    }
    fasst_dump_value read = {.is_number = token.length > start};
    fit(&read, token.text[0] == '-' ? -size : size, layout);
    return read;
}

static bool has_prefix(fasst_hex_token token, char letter) {
    return token.length > 2 && token.text[0] == '0' && tolower((unsigned char)token.text[1]) == letter;
}

fasst_dump_value fasst_notation_read(fasst_notation notation, fasst_hex_token token,
                                     fasst_hex_layout layout) {
    if (notation == FASST_PLAIN_HEX)
        return read_hex(token, layout);
    if (notation == FASST_BINARY)
        return read_binary(token, layout, (size_t)layout.bits);
    if (notation == FASST_DECIMAL)
        return read_decimal(token, layout);
    if (has_prefix(token, notation == FASST_PREFIXED_HEX ? 'x' : 'b')) {
        const fasst_hex_token digits = {token.text + 2, token.length - 2};
        return notation == FASST_PREFIXED_HEX ? read_hex(digits, layout) : read_binary(digits, layout, 1);
    }
    /* C's %#x gives zero no prefix, and a value that is wholly unknown may have none. */
    const bool is_bare =
        strspn(token.text, "0") >= token.length || strspn(token.text, "xXzZ") >= token.length;
    return is_bare ? read_hex(token, layout) : (fasst_dump_value){0};
}

void fasst_notation_observe(fasst_notation_evidence *evidence, fasst_hex_token token,
                            fasst_hex_layout layout) {
    const fasst_dump_value hex = read_hex(token, layout);
    const bool has_other_length = token.length != (size_t)fasst_hex_digits(layout.bits);
    evidence->has_other_length |= has_other_length;
    for (unsigned i = 0; i < FASST_NOTATIONS; i++) {
        const fasst_dump_value read = fasst_notation_read((fasst_notation)i, token, layout);
        evidence->misspelt |= (unsigned)!read.is_number << i;
        evidence->overflown |= (unsigned)(read.damage == FASST_HEX_TOO_WIDE) << i;
        evidence->distinct |= (unsigned)(read.damage != hex.damage || read.value != hex.value) << i;
    }
    /* 0x12 is also how Verilog prints 16 bits with four unknown, but 0x1234 is not. */
    if (has_other_length && has_prefix(token, 'x') && !(evidence->misspelt & 1U << FASST_PREFIXED_HEX))
        evidence->misspelt |= 1U << FASST_PLAIN_HEX;
}

bool fasst_notation_is_surely_hex(const fasst_notation_evidence *evidence) {
    return (evidence->misspelt | 1U << FASST_PLAIN_HEX) == (1U << FASST_NOTATIONS) - 1;
}

static fasst_notation first_outside(unsigned set) {
    unsigned first = 0;
    while (first < FASST_NOTATIONS && set >> first & 1)
        first++;
    return (fasst_notation)first;
}

fasst_notation fasst_notation_choose(const fasst_notation_evidence *evidence) {
    const fasst_notation fitting = first_outside(evidence->misspelt | evidence->overflown);
    if (!evidence->has_other_length && !(evidence->misspelt & 1U << FASST_PLAIN_HEX))
        return FASST_PLAIN_HEX;
    if (fitting != FASST_NOTATIONS)
        return fitting;
    /* With a value that is too wide in any notation, the one that is hardest to spell by chance. */
    static const fasst_notation likeliest[] = {FASST_PREFIXED_HEX, FASST_PREFIXED_BINARY, FASST_BINARY,
                                               FASST_PLAIN_HEX, FASST_DECIMAL};
    for (size_t i = 0; i < FASST_NOTATIONS; i++)
        if (!(evidence->misspelt & 1U << likeliest[i]))
            return likeliest[i];
    return FASST_PLAIN_HEX;
}

fasst_notation fasst_notation_rival(const fasst_notation_evidence *evidence, fasst_notation chosen) {
    /* Values that all have the width of %h are hex, even if they have no letter. */
    const unsigned unlikely = evidence->has_other_length ? 0 : ~(1U << FASST_PREFIXED_HEX);
    return chosen == FASST_PLAIN_HEX
               ? first_outside(evidence->misspelt | evidence->overflown | ~evidence->distinct | unlikely)
               : FASST_NOTATIONS;
}
