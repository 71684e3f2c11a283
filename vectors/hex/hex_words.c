#include "hex_words.h"

#include "model/core/fixed.h"

enum { DIGIT = FASST_HEX_DIGIT, UNKNOWN = 2 * FASST_HEX_DIGIT };

// clang-format off
const uint8_t fasst_hex_character_kinds[256] = {
    ['0'] = DIGIT | 0, ['1'] = DIGIT | 1, ['2'] = DIGIT | 2, ['3'] = DIGIT | 3, ['4'] = DIGIT | 4,
    ['5'] = DIGIT | 5, ['6'] = DIGIT | 6, ['7'] = DIGIT | 7, ['8'] = DIGIT | 8, ['9'] = DIGIT | 9,
    ['a'] = DIGIT | 10, ['b'] = DIGIT | 11, ['c'] = DIGIT | 12, ['d'] = DIGIT | 13, ['e'] = DIGIT | 14,
    ['A'] = DIGIT | 10, ['B'] = DIGIT | 11, ['C'] = DIGIT | 12, ['D'] = DIGIT | 13, ['E'] = DIGIT | 14,
    ['f'] = DIGIT | 15, ['F'] = DIGIT | 15,
    ['x'] = UNKNOWN, ['X'] = UNKNOWN, ['z'] = UNKNOWN, ['Z'] = UNKNOWN, ['u'] = UNKNOWN, ['U'] = UNKNOWN,
    ['?'] = UNKNOWN,
};
// clang-format on

fasst_hex_number fasst_hex_number_of(fasst_hex_token token) {
    fasst_hex_number number = {.is_number = token.length > 0};
    for (size_t i = 0; i < token.length; i++) {
        const uint8_t kind = fasst_hex_character_kinds[(uint8_t)token.text[i]];
        if (token.text[i] == '_' && i > 0)
            continue;
        if (kind == 0)
            return (fasst_hex_number){0};
        if (number.digits >= 16) {
            number.high_has_zeros |= number.low >> 60 != 15;
            number.high_has_ones |= number.low >> 60 != 0;
        }
        number.has_unknown |= kind == UNKNOWN;
        number.low = number.low << 4 | (kind & 15U);
        number.digits++;
    }
    number.is_padded = number.digits > 1 && token.text[0] == '0';
    return number;
}

bool fasst_hex_word_of(const fasst_hex_number *number, fasst_hex_layout layout, int32_t *word,
                       bool *is_extended) {
    const uint64_t all_ones = number->digits >= 16 ? UINT64_MAX : ((uint64_t)1 << 4 * number->digits) - 1;
    const int sign_bit = layout.bits - 1;
    const bool is_plain = number->low >> layout.bits == 0 && !number->high_has_ones;
    *is_extended = !is_plain && !layout.is_unsigned && !number->high_has_zeros &&
                   number->low >> sign_bit == all_ones >> sign_bit;
    if (!is_plain && !*is_extended)
        return false;
    *word = layout.is_unsigned ? (int32_t)number->low : (int32_t)fasst_sign_extend(number->low, layout.bits);
    return true;
}
