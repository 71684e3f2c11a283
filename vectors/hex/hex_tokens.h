/* The lines of a dump: their tokens, comments, headings and error messages. */
#ifndef FASST_VECTORS_HEX_HEX_TOKENS_H
#define FASST_VECTORS_HEX_HEX_TOKENS_H

#include "hex_words.h"

typedef struct fasst_hex_scanner {
    const char *at, *end; /* what is left of the line, which ends in a NUL */
    int64_t line;
    int64_t comment_line; /* where an open block comment started, or 0 */
} fasst_hex_scanner;

/* The next token of the line, past separators and comments. */
bool fasst_hex_next_token(fasst_hex_scanner *scanner, fasst_hex_token *token);

/* Whether the line is names or prose. A line that could be damaged data is not. */
bool fasst_hex_is_heading(fasst_hex_scanner line, fasst_hex_layout layout);

/* Whether the line is an error message as simulators and UVM print them. Questa's start with #. */
bool fasst_hex_is_simulator_error(const char *line);

/* Whether prose tells of an error, a failure or a time-out, in any wording. */
bool fasst_hex_mentions_failure(const char *line);

#endif
