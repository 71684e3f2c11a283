/* Runs of plain hex words, which is nearly all that is ever read or written: each has exactly its layout's
 * digits, with unused bits zero, and one space or newline after it. */
#ifndef FASST_VECTORS_HEX_HEX_RUNS_H
#define FASST_VECTORS_HEX_HEX_RUNS_H

#include "hex.h"

enum { FASST_HEX_VECTOR_BYTES = 16 };

/* Where a layout's digits lie in a vector of text and in one of words. */
typedef struct fasst_hex_form {
    fasst_hex_layout layout;
    size_t vector_words; /* 0 to go word by word, as on a machine without AVX2 */
    /* For each byte of text: its byte of the words, whether it is that byte's high digit, or a separator. */
    uint8_t word_byte[FASST_HEX_VECTOR_BYTES], is_high[FASST_HEX_VECTOR_BYTES];
    uint8_t is_separator[FASST_HEX_VECTOR_BYTES];
    /* For each byte of the words: its two bytes of text. */
    uint8_t low_digit[FASST_HEX_VECTOR_BYTES], high_digit[FASST_HEX_VECTOR_BYTES];
} fasst_hex_form;

fasst_hex_form fasst_hex_form_of(fasst_hex_layout layout);

/* Writes `count` words, each with a space after it. */
void fasst_hex_format_run(const fasst_hex_form *form, size_t count, const int32_t *words, char *text);

/* Reads plain words, in either case, up to the first that is not one, and at most `count`, for which
 * `text` must be long enough. Returns how many; the rest of `words` is unspecified. */
size_t fasst_hex_parse_run(const fasst_hex_form *form, size_t count, const char *text, int32_t *words,
                           int64_t *newlines);

#endif
