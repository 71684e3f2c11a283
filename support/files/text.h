/* The one place where text is read: byte-order marks, UTF-16 and every line ending stop here. */
#ifndef FASST_SUPPORT_FILES_TEXT_H
#define FASST_SUPPORT_FILES_TEXT_H

#include <fasst/error.h>
#include <stddef.h>
#include <stdint.h>

enum { FASST_MAX_LINE = 1 << 20 };

typedef struct fasst_text fasst_text;

typedef struct fasst_line {
    char *text; /* ends in NUL, without its line ending; valid until the next read; NULL at the end */
    size_t length;
    int64_t number; /* from 1 */
} fasst_line;

/* "-" is standard input. Memory use does not grow with the file. */
fasst_status fasst_text_open(const char *path, fasst_text **text, fasst_error *error);
void fasst_text_close(fasst_text *text);

/* The path, or "standard input", for messages. */
const char *fasst_text_name(const fasst_text *text);

/* Refuses binary data, and a line longer than FASST_MAX_LINE. */
fasst_status fasst_text_next(fasst_text *text, fasst_line *line, fasst_error *error);

/* For a reader that takes many lines at once: some of what follows, with LF endings, valid until the next
 * read. It may stop anywhere. The reader then skips the whole lines that it has taken. */
fasst_status fasst_text_peek(fasst_text *text, const char **ahead, size_t *size, fasst_error *error);
void fasst_text_skip(fasst_text *text, size_t size, int64_t lines);

/* Before the first line is read: a copy of the first 64 KiB, cut at a gap, for the caller to free. */
fasst_status fasst_text_sample(fasst_text *text, char **sample, fasst_error *error);

/* A whole text of at most `limit` bytes, decoded, with a NUL after it. The caller frees it. */
fasst_status fasst_text_read(const char *path, size_t limit, char **contents, size_t *length,
                             fasst_error *error);

#endif
