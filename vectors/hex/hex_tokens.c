#include "hex_tokens.h"

#include <ctype.h>
#include <string.h>

static bool is_separator(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == ',' || c == ';' || c == '"';
}

static bool starts_comment(const char *at) {
    return at[0] == '#' || (at[0] == '/' && (at[1] == '/' || at[1] == '*'));
}

/* The x of VHDL's x"7FFF" is no unknown value. */
static bool starts_vhdl_literal(const char *at) {
    return (at[0] == 'x' || at[0] == 'X') && at[1] == '"' && isalnum((unsigned char)at[2]);
}

bool fasst_hex_next_token(fasst_hex_scanner *scanner, fasst_hex_token *token) {
    while (scanner->at != scanner->end) {
        const char *at = scanner->at;
        if (scanner->comment_line) {
            const char *close = strstr(at, "*/");
            scanner->at = close ? close + 2 : scanner->end;
            scanner->comment_line = close ? 0 : scanner->comment_line;
        } else if (is_separator(*at) || starts_vhdl_literal(at)) {
            scanner->at++;
        } else if (at[0] == '/' && at[1] == '*') {
            scanner->at += 2;
            scanner->comment_line = scanner->line;
        } else if (starts_comment(at)) {
            scanner->at = scanner->end;
        } else {
            while (scanner->at != scanner->end && !is_separator(*scanner->at) && !starts_comment(scanner->at))
                scanner->at++;
            *token = (fasst_hex_token){at, (size_t)(scanner->at - at)};
            return true;
        }
    }
    return false;
}

bool fasst_hex_is_heading(fasst_hex_scanner line, fasst_hex_layout layout) {
    const int64_t comment_before = line.comment_line;
    const size_t digits = (size_t)fasst_hex_digits(layout.bits);
    size_t names = 0, words = 0;
    for (fasst_hex_token token; fasst_hex_next_token(&line, &token);) {
        const fasst_hex_number number = fasst_hex_number_of(token);
        if (token.text[0] == '@' || number.has_unknown)
            return false;
        words += number.digits >= digits;
        names += !number.is_number && (isalpha((unsigned char)token.text[0]) || token.text[0] & 0x80);
    }
    return names > words && line.comment_line == comment_before;
}

bool fasst_hex_is_simulator_error(const char *line) {
    static const char *const marks[] = {
        "ERROR:",    "Error:",    "FATAL:",    "Fatal:",           "Failure:",   "%Error",
        "%Fatal",    "Error-[",   "** Error",  "** Fatal",         "*E,",        "*F,",
        "n error):", "t error):", "failure):", "Assertion failed", "UVM_ERROR ", "UVM_FATAL "};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        const char *found = strstr(line, marks[i]);
        /* UVM's summary has a line "UVM_ERROR :    0". */
        const char *after = found ? found + strlen(marks[i]) : NULL;
        if (found && strcmp(after + strspn(after, " :"), "0") != 0)
            return true;
    }
    return false;
}

bool fasst_hex_mentions_failure(const char *line) {
    static const char *const stems[] = {"error",    "fatal",     "fail",  "assert", "mismatch",  "timeout",
                                        "time out", "timed out", "abort", "violat", "exception", "traceback"};
    for (size_t i = 0; i < sizeof stems / sizeof *stems; i++)
        if (strcasestr(line, stems[i]))
            return true;
    return false;
}
