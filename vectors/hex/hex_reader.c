/* Hex as $readmemh reads it, but strict wherever a lenient reading could hide a wrong word. */
#include "hex_runs.h"
#include "hex_words.h"
#include "support/base/fail.h"
#include "support/base/names.h"
#include "support/files/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TITLE_LINES = 8, MAX_SHOWN = 40, DIGITS_OF_AN_INT = 8 };

struct fasst_hex_reader {
    fasst_text *text;
    fasst_hex_layout layout;
    fasst_hex_form form;
    fasst_hex_notes notes;
    const char *at, *end; /* what is left of the line */
    int64_t line;
    int64_t comment_line; /* where an open block comment started, or 0 */
    int title_lines;
    bool at_end;
    /* How words have been spelt so far. */
    int64_t plain_negative_line, extended_line;
    size_t extended_digits;
    size_t last_digits, fewest_earlier_digits;
    int64_t last_word_line;
    bool is_padded;
};

fasst_status fasst_hex_open(const char *path, fasst_hex_layout layout, fasst_hex_reader **reader,
                            fasst_error *error) {
    *reader = NULL;
    fasst_text *text;
    FASST_TRY(fasst_text_open(path, &text, error));
    *reader = malloc(sizeof **reader);
    if (!*reader) {
        fasst_text_close(text);
        return FASST_FAIL_MEMORY(error);
    }
    **reader = (fasst_hex_reader){.text = text, .layout = layout, .form = fasst_hex_form_of(layout)};
    return FASST_OK;
}

void fasst_hex_close(fasst_hex_reader *reader) {
    if (reader)
        fasst_text_close(reader->text);
    free(reader);
}

const fasst_hex_notes *fasst_hex_reader_notes(const fasst_hex_reader *reader) {
    return &reader->notes;
}

/* Only the first note of a kind is kept. */
FASST_PRINTF(3) static void note(char text[FASST_HEX_NOTE_ROOM], int64_t line, const char *format, ...) {
    if (text[0])
        return;
    const size_t used = (size_t)snprintf(text, FASST_HEX_NOTE_ROOM, "line %" PRId64 ": ", line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, FASST_HEX_NOTE_ROOM - used, format, arguments);
    va_end(arguments);
}

static int shown(fasst_hex_token token) {
    return token.length < MAX_SHOWN ? (int)token.length : MAX_SHOWN;
}

static bool is_separator(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == ',' || c == ';' || c == '"';
}

/* The line ends in a NUL, so at[1] can always be read. */
static bool starts_comment(const char *at) {
    return at[0] == '#' || (at[0] == '/' && (at[1] == '/' || at[1] == '*'));
}

/* The next token of the current line, past separators and comments. */
static bool next_token(fasst_hex_reader *reader, fasst_hex_token *token) {
    while (reader->at != reader->end) {
        const char *at = reader->at;
        if (reader->comment_line) {
            const char *close = strstr(at, "*/");
            reader->at = close ? close + 2 : reader->end;
            reader->comment_line = close ? 0 : reader->comment_line;
        } else if (is_separator(*at)) {
            reader->at++;
        } else if (at[0] == '/' && at[1] == '*') {
            reader->at += 2;
            reader->comment_line = reader->line;
        } else if (starts_comment(at)) {
            reader->at = reader->end;
        } else {
            while (reader->at != reader->end && !is_separator(*reader->at) && !starts_comment(reader->at))
                reader->at++;
            *token = (fasst_hex_token){at, (size_t)(reader->at - at)};
            return true;
        }
    }
    return false;
}

/* Before the data, a line of names or prose. A line that could be damaged data is not one. */
static bool is_title(const fasst_hex_reader *reader) {
    fasst_hex_reader ahead = *reader;
    const size_t digits = (size_t)fasst_hex_digits(reader->layout.bits);
    size_t names = 0, words = 0;
    for (fasst_hex_token token; next_token(&ahead, &token);) {
        const fasst_hex_number number = fasst_hex_number_of(token);
        if (token.text[0] == '@' || number.has_unknown)
            return false;
        words += number.digits >= digits;
        names += !number.is_number && (isalpha((unsigned char)token.text[0]) || token.text[0] & 0x80);
    }
    return names > words && ahead.comment_line == reader->comment_line;
}

static void count_spelling(fasst_hex_reader *reader, size_t digits, size_t count) {
    size_t fewest = reader->notes.words > 1 ? reader->fewest_earlier_digits : SIZE_MAX;
    if (reader->notes.words > 0 && reader->last_digits < fewest)
        fewest = reader->last_digits;
    reader->fewest_earlier_digits = count > 1 && digits < fewest ? digits : fewest;
    reader->last_digits = digits;
    reader->last_word_line = reader->line;
    reader->notes.words += (int64_t)count;
}

/* 8000 among words like ffff8000 is +32768, not the -32768 that its low bits spell. */
static void count_negative(fasst_hex_reader *reader, bool is_extended, size_t digits) {
    if (!is_extended && !reader->plain_negative_line)
        reader->plain_negative_line = reader->line;
    if (is_extended && !reader->extended_line) {
        reader->extended_line = reader->line;
        reader->extended_digits = digits;
    }
    if (reader->extended_line && (reader->plain_negative_line || digits != reader->extended_digits))
        note(reader->notes.doubt, reader->extended_line,
             "a word is sign-extended to %zu digits, but on line %" PRId64
             " one with bit %d set is not, so one of them does not fit in %d bits",
             reader->extended_digits,
             reader->plain_negative_line ? reader->plain_negative_line : reader->line,
             reader->layout.bits - 1, reader->layout.bits);
}

/* The fast way: whole lines of plain words, as many as have arrived. */
static fasst_status take_plain_lines(fasst_hex_reader *reader, size_t most, int32_t *words, size_t *taken,
                                     fasst_error *error) {
    const size_t digits = (size_t)fasst_hex_digits(reader->layout.bits), bytes = digits + 1;
    const char *text;
    size_t size;
    int64_t lines;
    FASST_TRY(fasst_text_peek(reader->text, &text, &size, error));
    size_t count =
        fasst_hex_parse_run(&reader->form, size / bytes < most ? size / bytes : most, text, words, &lines);
    /* A bench that writes "%h " leaves a space before each newline. */
    const bool ends_in_newline = count * bytes < size && text[count * bytes] == '\n';
    while (!ends_in_newline && count > 0 && text[count * bytes - 1] != '\n')
        count--;
    *taken = count;
    if (count == 0)
        return FASST_OK;
    const int64_t last_line = reader->line + lines + ends_in_newline;
    reader->line++;
    for (size_t i = 0; i < count && !reader->plain_negative_line && !reader->layout.is_unsigned; i++) {
        if (words[i] < 0)
            count_negative(reader, false, digits);
        reader->line += text[i * bytes + digits] == '\n';
    }
    for (size_t i = 0; i < count && !reader->is_padded && digits > 1; i++)
        reader->is_padded = text[i * bytes] == '0';
    reader->line = last_line;
    count_spelling(reader, digits, count);
    fasst_text_skip(reader->text, count * bytes + ends_in_newline, lines + ends_in_newline);
    return FASST_OK;
}

static fasst_status check_address(const fasst_hex_reader *reader, fasst_hex_token token, fasst_error *error) {
    const fasst_hex_number number = fasst_hex_number_of((fasst_hex_token){token.text + 1, token.length - 1});
    const uint64_t next = (uint64_t)reader->notes.words;
    if (!number.is_number || number.has_unknown)
        return FASST_FAIL(error, "\"%.*s\" is not a hex address", shown(token), token.text);
    if (number.low == next && !number.high_has_ones)
        return FASST_OK;
    return FASST_FAIL(
        error, "address %.*s %s: the next word is @%" PRIx64 " (addresses count words from 0)", shown(token),
        token.text,
        number.low > next || number.high_has_ones ? "leaves a gap" : "goes back over earlier words", next);
}

static fasst_status take_word(fasst_hex_reader *reader, fasst_hex_token token, int32_t *word, uint8_t *damage,
                              fasst_error *error) {
    const fasst_hex_number number = fasst_hex_number_of(token);
    if (!number.is_number)
        return FASST_FAIL(error, "\"%.*s\" is not a hex word%s", shown(token), token.text,
                          token.text[0] == '-' ? "; write two's complement, as %h does" : "");
    bool is_extended = false;
    *word = 0;
    *damage = FASST_HEX_SOUND;
    if (number.has_unknown) {
        const bool is_like_c = token.length > 2 && token.text[0] == '0' && tolower(token.text[1]) == 'x';
        *damage = FASST_HEX_UNKNOWN;
        note(reader->notes.first_damage, reader->line, "\"%.*s\" holds an unknown digit (x or z)%s",
             shown(token), token.text, is_like_c ? "; if 0x is meant as a prefix, leave it out" : "");
    } else if (!fasst_hex_word_of(&number, reader->layout, word, &is_extended)) {
        *damage = FASST_HEX_TOO_WIDE;
        note(reader->notes.first_damage, reader->line, "\"%.*s\" does not fit in %d bit%s%s", shown(token),
             token.text, reader->layout.bits, fasst_plural(reader->layout.bits),
             number.digits > DIGITS_OF_AN_INT ? "; if it is a whole beat, write its words one by one" : "");
    } else if (*word < 0) {
        count_negative(reader, is_extended, number.digits);
    }
    reader->notes.damaged_words += *damage != FASST_HEX_SOUND;
    reader->is_padded |= number.is_padded;
    count_spelling(reader, number.digits, 1);
    return FASST_OK;
}

static fasst_status next_line(fasst_hex_reader *reader, fasst_error *error) {
    fasst_line line;
    FASST_TRY(fasst_text_next(reader->text, &line, error));
    reader->at_end = !line.text;
    if (reader->at_end) {
        if (reader->comment_line)
            return FASST_FAIL(error, "%s: line %" PRId64 ": this /* comment never ends",
                              fasst_text_name(reader->text), reader->comment_line);
        if (reader->is_padded && reader->notes.words > 1 &&
            reader->last_digits < reader->fewest_earlier_digits)
            note(reader->notes.doubt, reader->last_word_line,
                 "the last word has %zu of the %zu digits that the others have, so the file was cut short",
                 reader->last_digits, reader->fewest_earlier_digits);
        return FASST_OK;
    }
    reader->at = line.text;
    reader->end = line.text + line.length;
    reader->line = line.number;
    if (reader->notes.words == 0 && reader->title_lines < MAX_TITLE_LINES && is_title(reader)) {
        note(reader->notes.title, reader->line, "skipped \"%.*s\" as a heading",
             shown((fasst_hex_token){line.text, line.length}), line.text);
        reader->title_lines++;
        reader->at = reader->end;
    }
    return FASST_OK;
}

fasst_status fasst_hex_read(fasst_hex_reader *reader, size_t count, int32_t *words, uint8_t *damage,
                            size_t *got, fasst_error *error) {
    const char *name = fasst_text_name(reader->text);
    if (damage)
        memset(damage, FASST_HEX_SOUND, count);
    for (*got = 0; *got < count && !reader->at_end;) {
        fasst_hex_token token;
        uint8_t unwanted;
        if (!next_token(reader, &token)) {
            size_t taken = 0;
            if (!reader->comment_line)
                FASST_TRY(take_plain_lines(reader, count - *got, words + *got, &taken, error));
            if (taken == 0)
                FASST_TRY(next_line(reader, error));
            *got += taken;
        } else if (token.text[0] == '@') {
            FASST_TRY_AT(check_address(reader, token, error), error, "%s: line %" PRId64, name, reader->line);
        } else {
            FASST_TRY_AT(take_word(reader, token, words + *got, damage ? damage + *got : &unwanted, error),
                         error, "%s: line %" PRId64, name, reader->line);
            ++*got;
        }
    }
    const fasst_hex_notes *notes = &reader->notes;
    if (!damage && (notes->first_damage[0] || notes->doubt[0]))
        return FASST_FAIL(error, "%s: %s", name, notes->first_damage[0] ? notes->first_damage : notes->doubt);
    return FASST_OK;
}
