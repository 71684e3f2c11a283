/* Hex as $readmemh reads it, but strict wherever a lenient reading could hide a wrong word. */
#include "hex_runs.h"
#include "hex_tokens.h"
#include "notation.h"
#include "support/base/fail.h"
#include "support/base/names.h"
#include "support/files/text.h"
#include "support/tables/fields.h"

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
    fasst_hex_scanner scanner;
    fasst_notation notation;
    fasst_notation_evidence evidence;
    bool has_started, is_undecided; /* whether a dump that is read as hex could still be something else */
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

static void count_spelling(fasst_hex_reader *reader, size_t digits, size_t count) {
    size_t fewest = reader->notes.words > 1 ? reader->fewest_earlier_digits : SIZE_MAX;
    if (reader->notes.words > 0 && reader->last_digits < fewest)
        fewest = reader->last_digits;
    reader->fewest_earlier_digits = count > 1 && digits < fewest ? digits : fewest;
    reader->last_digits = digits;
    reader->last_word_line = reader->scanner.line;
    reader->notes.words += (int64_t)count;
}

/* 8000 among words like ffff8000 is +32768, not the -32768 that its low bits spell. */
static void count_negative(fasst_hex_reader *reader, bool is_extended, size_t digits) {
    if (!is_extended && !reader->plain_negative_line)
        reader->plain_negative_line = reader->scanner.line;
    if (is_extended && !reader->extended_line) {
        reader->extended_line = reader->scanner.line;
        reader->extended_digits = digits;
    }
    if (reader->extended_line && reader->plain_negative_line && reader->notation == FASST_DECIMAL)
        note(reader->notes.doubt, reader->plain_negative_line,
             "a value does not fit in %d signed bits, and line %" PRId64 " shows that the values are signed",
             reader->layout.bits, reader->extended_line);
    if (reader->extended_line && (reader->plain_negative_line || digits != reader->extended_digits))
        note(reader->notes.doubt, reader->extended_line,
             "a value is sign-extended to %zu digits, but on line %" PRId64
             " one with bit %d set is not, so one of them does not fit in %d bits",
             reader->extended_digits,
             reader->plain_negative_line ? reader->plain_negative_line : reader->scanner.line,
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
    /* A testbench that writes "%h " leaves a space before each newline. */
    const bool ends_in_newline = count * bytes < size && text[count * bytes] == '\n';
    while (!ends_in_newline && count > 0 && text[count * bytes - 1] != '\n')
        count--;
    *taken = count;
    if (count == 0)
        return FASST_OK;
    const int64_t last_line = reader->scanner.line + lines + ends_in_newline;
    reader->scanner.line++;
    for (size_t i = 0; i < count && !reader->plain_negative_line && !reader->layout.is_unsigned; i++) {
        if (words[i] < 0)
            count_negative(reader, false, digits);
        reader->scanner.line += text[i * bytes + digits] == '\n';
    }
    for (size_t i = 0; i < count && !reader->is_padded && digits > 1; i++)
        reader->is_padded = text[i * bytes] == '0';
    reader->scanner.line = last_line;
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
        error, "address %.*s %s: the next value is @%" PRIx64 " (addresses count values from 0)",
        shown(token), token.text,
        number.low > next || number.high_has_ones ? "leaves a gap" : "goes back over earlier values", next);
}

static void weigh(fasst_hex_reader *reader, fasst_hex_token token) {
    fasst_notation_observe(&reader->evidence, token, reader->layout);
    const fasst_notation rival = fasst_notation_rival(&reader->evidence, reader->notation);
    reader->notes.rival_notation = rival == FASST_NOTATIONS ? NULL : fasst_notation_names[rival];
    reader->is_undecided = !fasst_notation_is_surely_hex(&reader->evidence);
}

static fasst_status take_word(fasst_hex_reader *reader, fasst_hex_token token, int32_t *word, uint8_t *damage,
                              fasst_error *error) {
    const fasst_dump_value read = fasst_notation_read(reader->notation, token, reader->layout);
    const bool is_hex = reader->notation == FASST_PLAIN_HEX;
    const int64_t line = reader->scanner.line;
    if (!read.is_number && !is_hex)
        return FASST_FAIL(error, "\"%.*s\" is not %s, as the file's first values are", shown(token),
                          token.text, fasst_notation_names[reader->notation]);
    if (!read.is_number)
        return FASST_FAIL(error, "\"%.*s\" is not a hex value%s", shown(token), token.text,
                          token.text[0] == '-' ? "; write two's complement, as %h does" : "");
    if (is_hex && token.length > (size_t)fasst_hex_digits(reader->layout.bits) + 1 &&
        read.damage == FASST_HEX_UNKNOWN &&
        fasst_notation_read(FASST_PREFIXED_HEX, token, reader->layout).damage == FASST_HEX_SOUND &&
        strncasecmp(token.text, "0x", 2) == 0)
        return FASST_FAIL(error, "\"%.*s\" starts with 0x, but other values do not", shown(token),
                          token.text);
    *word = read.value;
    *damage = (uint8_t)read.damage;
    if (read.damage == FASST_HEX_UNKNOWN)
        note(reader->notes.first_damage, line, "\"%.*s\" holds an unknown digit (x or z)", shown(token),
             token.text);
    else if (read.damage == FASST_HEX_TOO_WIDE)
        note(reader->notes.first_damage, line, "\"%.*s\" does not fit in %d bit%s%s", shown(token),
             token.text, reader->layout.bits, fasst_plural(reader->layout.bits),
             is_hex && read.digits > DIGITS_OF_AN_INT
                 ? "; if it is a whole beat, write its samples one by one"
                 : "");
    else if (*word < 0)
        count_negative(reader, read.is_extended, read.digits);
    reader->notes.damaged_words += *damage != FASST_HEX_SOUND;
    reader->is_padded |= read.is_padded;
    count_spelling(reader, read.digits, 1);
    if (reader->is_undecided)
        weigh(reader, token);
    return FASST_OK;
}

static fasst_status next_line(fasst_hex_reader *reader, fasst_error *error) {
    fasst_line line;
    FASST_TRY(fasst_text_next(reader->text, &line, error));
    reader->at_end = !line.text;
    if (reader->at_end) {
        if (reader->scanner.comment_line)
            return FASST_FAIL(error, "%s: line %" PRId64 ": this /* comment never ends",
                              fasst_text_name(reader->text), reader->scanner.comment_line);
        if (reader->is_padded && reader->notes.words > 1 &&
            reader->last_digits < reader->fewest_earlier_digits)
            note(reader->notes.doubt, reader->last_word_line,
                 "the last value has %zu of the %zu digits that the others have, so the file was cut short",
                 reader->last_digits, reader->fewest_earlier_digits);
        return FASST_OK;
    }
    reader->scanner =
        (fasst_hex_scanner){line.text, line.text + line.length, line.number, reader->scanner.comment_line};
    const bool is_heading = reader->notes.words == 0 && reader->title_lines < MAX_TITLE_LINES &&
                            fasst_hex_is_heading(reader->scanner, reader->layout);
    if (is_heading ? fasst_hex_mentions_failure(line.text) || fasst_hex_is_simulator_error(line.text)
                   : strpbrk(line.text, "#/:*") && fasst_hex_is_simulator_error(line.text))
        return FASST_FAIL(
            error, "%s: line %" PRId64 ": \"%.200s\" reports an error, so the values cannot be trusted%s",
            fasst_text_name(reader->text), line.number, line.text,
            is_heading ? "; if it is only a heading, put // before it" : "");
    if (reader->layout.columns > 1 && fasst_line_has_error_cell(line.text, reader->layout.columns))
        return FASST_FAIL(error, "%s: line %" PRId64 ": \"%.40s\" starts with a spreadsheet's failed cell",
                          fasst_text_name(reader->text), line.number, strchr(line.text, '#'));
    if (is_heading) {
        note(reader->notes.title, reader->scanner.line, "skipped \"%.*s\" as a heading",
             shown((fasst_hex_token){line.text, line.length}), line.text);
        reader->title_lines++;
        reader->scanner.at = reader->scanner.end;
    }
    return FASST_OK;
}

/* The start of the file decides: enough of it that hex without a letter is next to impossible. */
static fasst_status choose_notation(fasst_hex_reader *reader, fasst_error *error) {
    char *start;
    FASST_TRY(fasst_text_sample(reader->text, &start, error));
    fasst_notation_evidence evidence = {0};
    fasst_hex_scanner scanner = {.line = 1};
    bool has_value = false;
    for (char *rest = start; rest && !fasst_notation_is_surely_hex(&evidence);) {
        scanner.at = strsep(&rest, "\n");
        scanner.end = scanner.at + strlen(scanner.at);
        if (!has_value && fasst_hex_is_heading(scanner, reader->layout))
            continue;
        for (fasst_hex_token token; fasst_hex_next_token(&scanner, &token); has_value = true)
            if (token.text[0] != '@')
                fasst_notation_observe(&evidence, token, reader->layout);
    }
    free(start);
    reader->notation = fasst_notation_choose(&evidence);
    reader->is_undecided = reader->notation == FASST_PLAIN_HEX && reader->layout.bits > 1 &&
                           !fasst_notation_is_surely_hex(&evidence);
    reader->notes.notation =
        reader->notation == FASST_PLAIN_HEX ? NULL : fasst_notation_names[reader->notation];
    return FASST_OK;
}

fasst_status fasst_hex_read(fasst_hex_reader *reader, size_t count, int32_t *words, uint8_t *damage,
                            size_t *got, fasst_error *error) {
    const char *name = fasst_text_name(reader->text);
    if (damage && !reader->has_started)
        FASST_TRY(choose_notation(reader, error));
    reader->has_started = true;
    if (damage)
        memset(damage, FASST_HEX_SOUND, count);
    for (*got = 0; *got < count && !reader->at_end;) {
        fasst_hex_token token;
        uint8_t unwanted;
        if (!fasst_hex_next_token(&reader->scanner, &token)) {
            size_t taken = 0;
            if (!reader->scanner.comment_line && reader->notation == FASST_PLAIN_HEX && !reader->is_undecided)
                FASST_TRY(take_plain_lines(reader, count - *got, words + *got, &taken, error));
            if (taken == 0)
                FASST_TRY(next_line(reader, error));
            *got += taken;
        } else if (token.text[0] == '@') {
            FASST_TRY_AT(check_address(reader, token, error), error, "%s: line %" PRId64, name,
                         reader->scanner.line);
        } else {
            FASST_TRY_AT(take_word(reader, token, words + *got, damage ? damage + *got : &unwanted, error),
                         error, "%s: line %" PRId64, name, reader->scanner.line);
            ++*got;
        }
    }
    const fasst_hex_notes *notes = &reader->notes;
    if (!damage && (notes->first_damage[0] || notes->doubt[0]))
        return FASST_FAIL(error, "%s: %s", name, notes->first_damage[0] ? notes->first_damage : notes->doubt);
    return FASST_OK;
}
