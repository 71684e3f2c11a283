/* Hex words: written in one fixed form, and read as simulators write them. See docs/vectors.md. */
#ifndef FASST_VECTORS_HEX_HEX_H
#define FASST_VECTORS_HEX_HEX_H

#include <fasst/error.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct fasst_hex_layout {
    int bits;    /* of a word: 1 to 32 */
    int columns; /* words on a written line; a reader takes any number */
    bool is_unsigned;
} fasst_hex_layout;

static inline int fasst_hex_digits(int bits) {
    return (bits + 3) / 4;
}

/* With its newline. */
static inline size_t fasst_hex_line_bytes(fasst_hex_layout layout) {
    return (size_t)layout.columns * (size_t)(fasst_hex_digits(layout.bits) + 1);
}

/* Writes exactly `lines` * fasst_hex_line_bytes(layout) bytes, with no NUL, and returns that number. */
size_t fasst_hex_format(fasst_hex_layout layout, size_t lines, const int32_t *words, char *text);

typedef enum fasst_hex_damage {
    FASST_HEX_SOUND,
    FASST_HEX_UNKNOWN, /* it holds an x or a z */
    FASST_HEX_TOO_WIDE /* the bits above the word are neither zeros nor copies of its sign */
} fasst_hex_damage;

enum { FASST_HEX_NOTE_ROOM = 256 };

/* What a reader has met so far. Each text starts with "line N: ", and is empty if there is nothing to say. */
typedef struct fasst_hex_notes {
    int64_t words, damaged_words;
    char first_damage[FASST_HEX_NOTE_ROOM];
    char doubt[FASST_HEX_NOTE_ROOM]; /* why words that look sound may not be what the design gave */
    char title[FASST_HEX_NOTE_ROOM]; /* a heading that was skipped */
    const char *notation;            /* as in "decimal"; NULL for plain hex */
    const char *rival_notation;      /* what a file that is read as hex could be just as well, or NULL */
} fasst_hex_notes;

typedef struct fasst_hex_reader fasst_hex_reader;

/* "-" is standard input. Memory use does not grow with the file. */
fasst_status fasst_hex_open(const char *path, fasst_hex_layout layout, fasst_hex_reader **reader,
                            fasst_error *error);
void fasst_hex_close(fasst_hex_reader *reader);

/* The next `count` words, sign-extended; `got` is smaller only at the end. `damage` takes a
 * fasst_hex_damage for each word, and a damaged word reads as 0. With `damage` the file is a DUT's
 * dump, which may also be binary, decimal or hex after 0x; without it, damage and doubt are errors. Other
 * text, a simulator's error message, and an @ address other than the next word's are always errors. */
fasst_status fasst_hex_read(fasst_hex_reader *reader, size_t count, int32_t *words, uint8_t *damage,
                            size_t *got, fasst_error *error);

const fasst_hex_notes *fasst_hex_reader_notes(const fasst_hex_reader *reader);

#endif
