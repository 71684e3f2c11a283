#include "text.h"

#include "input.h"

#include <errno.h>
#include <iconv.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK = 1 << 16, DOS_END_OF_FILE = 0x1a };

struct fasst_text {
    FILE *stream;
    char name[FASST_PATH_ROOM];
    bool has_started, has_ended, after_return, is_wide, is_binary;
    iconv_t decoder;
    int64_t lines_read;
    size_t raw_size;
    char raw[CHUNK];
    /* Decoded text, with every line ending as one LF, from `start` to `end`. Decoding a chunk at most
     * doubles it. */
    size_t start, end;
    char decoded[FASST_MAX_LINE + 2 * CHUNK + 1];
};

fasst_status fasst_text_open(const char *path, fasst_text **text, fasst_error *error) {
    FILE *stream = NULL;
    *text = NULL;
    FASST_TRY(fasst_open_input(path, &stream, error));
    *text = calloc(1, sizeof **text);
    if (!*text) {
        fclose(stream);
        return FASST_FAIL_MEMORY(error);
    }
    (*text)->stream = stream;
    snprintf((*text)->name, FASST_PATH_ROOM, "%s", fasst_input_name(path));
    return FASST_OK;
}

void fasst_text_close(fasst_text *text) {
    if (!text)
        return;
    if (text->is_wide)
        iconv_close(text->decoder);
    fclose(text->stream);
    free(text);
}

const char *fasst_text_name(const fasst_text *text) {
    return text->name;
}

static void drop_raw(fasst_text *text, size_t count) {
    text->raw_size -= count;
    memmove(text->raw, text->raw + count, text->raw_size);
}

/* read(), not fread(): a line from a pipe is handed on as soon as it arrives. */
static fasst_status read_raw(fasst_text *text, fasst_error *error) {
    ssize_t got;
    do
        got = read(fileno(text->stream), text->raw + text->raw_size, CHUNK - text->raw_size);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        return FASST_FAIL_ERRNO(error, text->name, "read");
    text->raw_size += (size_t)got;
    text->has_ended = got == 0;
    return FASST_OK;
}

static fasst_status detect_encoding(fasst_text *text, fasst_error *error) {
    static const struct {
        const char *mark, *encoding;
        size_t size;
    } marks[] = {{"\xff\xfe\0\0", "UTF-32LE", 4},
                 {"\0\0\xfe\xff", "UTF-32BE", 4},
                 {"\xff\xfe", "UTF-16LE", 2},
                 {"\xfe\xff", "UTF-16BE", 2}};
    const char *raw = text->raw, *encoding = NULL;
    for (size_t i = 0; i < sizeof marks / sizeof *marks && !encoding; i++)
        if (text->raw_size >= marks[i].size && memcmp(raw, marks[i].mark, marks[i].size) == 0)
            encoding = marks[i].encoding;
    /* Without a mark, ASCII in UTF-16 still shows by its zero bytes. */
    if (!encoding && text->raw_size >= 4 && !raw[0] != !raw[1] && !raw[0] == !raw[2] && !raw[1] == !raw[3])
        encoding = raw[0] ? "UTF-16LE" : "UTF-16BE";
    if (!encoding)
        return FASST_OK;
    text->decoder = iconv_open("UTF-8", encoding);
    text->is_wide = (intptr_t)text->decoder != -1;
    return text->is_wide ? FASST_OK
                         : FASST_FAIL(error, "%s: this system cannot read %s; save the file as UTF-8",
                                      text->name, encoding);
}

static fasst_status decode_raw(fasst_text *text, size_t *size, fasst_error *error) {
    char *from = text->raw, *to = text->decoded + text->end;
    size_t left = text->raw_size, room = 2 * (size_t)CHUNK;
    if (!text->is_wide) {
        memcpy(to, from, left);
        *size = left;
        text->raw_size = 0;
        return FASST_OK;
    }
    if (iconv(text->decoder, &from, &left, &to, &room) == (size_t)-1 && (errno != EINVAL || text->has_ended))
        return FASST_FAIL(error, "%s: after line %" PRId64 ": damaged or cut UTF-16 or UTF-32 text",
                          text->name, text->lines_read);
    *size = 2 * (size_t)CHUNK - room;
    drop_raw(text, text->raw_size - left);
    return FASST_OK;
}

static size_t unify_line_endings(char *chunk, size_t size, bool *after_return) {
    if (!*after_return && !memchr(chunk, '\r', size))
        return size;
    size_t kept = 0;
    for (size_t i = 0; i < size; i++) {
        const char c = chunk[i];
        if (c != '\n' || !*after_return)
            chunk[kept++] = (char)(c == '\r' ? '\n' : c);
        *after_return = c == '\r';
    }
    return kept;
}

static fasst_status refill(fasst_text *text, fasst_error *error) {
    text->end -= text->start;
    memmove(text->decoded, text->decoded + text->start, text->end);
    text->start = 0;
    do
        FASST_TRY(read_raw(text, error));
    while (!text->has_started && !text->has_ended && text->raw_size < 4);
    if (!text->has_started)
        FASST_TRY(detect_encoding(text, error));
    text->has_started = true;
    size_t size = 0;
    FASST_TRY(decode_raw(text, &size, error));
    char *chunk = text->decoded + text->end;
    size = unify_line_endings(chunk, size, &text->after_return);
    /* The lines before a zero byte are still handed out, so that the error names the right one. */
    const char *zero = memchr(chunk, '\0', size);
    text->is_binary = zero != NULL;
    text->end += zero ? (size_t)(zero - chunk) : size;
    return FASST_OK;
}

/* A mark can start any line of files that were joined. */
static void drop_byte_order_marks(fasst_line *line) {
    while (line->length >= 3 && memcmp(line->text, "\xef\xbb\xbf", 3) == 0) {
        line->text += 3;
        line->length -= 3;
    }
}

fasst_status fasst_text_next(fasst_text *text, fasst_line *line, fasst_error *error) {
    *line = (fasst_line){.number = text->lines_read + 1};
    for (size_t searched = 0;;) {
        char *start = text->decoded + text->start;
        const size_t held = text->end - text->start;
        const char *newline = memchr(start + searched, '\n', held - searched);
        size_t length = newline ? (size_t)(newline - start) : held;
        if (length > FASST_MAX_LINE)
            return FASST_FAIL(error, "%s: line %" PRId64 ": longer than the limit of %d bytes", text->name,
                              line->number, FASST_MAX_LINE);
        if (!newline && text->is_binary)
            return FASST_FAIL(error, "%s: line %" PRId64 ": a zero byte, so this is not a text file",
                              text->name, line->number);
        if (newline || text->has_ended) {
            text->start += length + (newline != NULL);
            if (!newline && length > 0 && start[length - 1] == DOS_END_OF_FILE)
                length--;
            if (newline || length > 0) {
                start[length] = '\0';
                *line = (fasst_line){start, length, ++text->lines_read};
                drop_byte_order_marks(line);
            }
            return FASST_OK;
        }
        searched = held;
        FASST_TRY(refill(text, error));
    }
}

fasst_status fasst_text_peek(fasst_text *text, const char **ahead, size_t *size, fasst_error *error) {
    const size_t held = text->end - text->start;
    if (!text->has_ended && !text->is_binary && held < CHUNK &&
        !memchr(text->decoded + text->start, '\n', held))
        FASST_TRY(refill(text, error));
    *ahead = text->decoded + text->start;
    *size = text->end - text->start;
    return FASST_OK;
}

void fasst_text_skip(fasst_text *text, size_t size, int64_t lines) {
    text->start += size;
    text->lines_read += lines;
}

fasst_status fasst_text_sample(fasst_text *text, char **sample, fasst_error *error) {
    while (!text->has_ended && !text->is_binary && text->end - text->start < CHUNK)
        FASST_TRY(refill(text, error));
    fasst_line held = {text->decoded + text->start, text->end - text->start, 0};
    drop_byte_order_marks(&held);
    /* A pipe's reads end anywhere, and must not change the sample. */
    const bool is_cut = held.length >= CHUNK - 3;
    held.length = is_cut ? CHUNK - 3 : held.length;
    while (held.length > 0 && (is_cut ? !strchr("\n\t ,;", held.text[held.length - 1])
                                      : held.text[held.length - 1] == DOS_END_OF_FILE))
        held.length--;
    *sample = strndup(held.text, held.length);
    return *sample ? FASST_OK : FASST_FAIL_MEMORY(error);
}

/* By chunks, not lines: a whole JSON file may be one long line. */
static fasst_status copy_all(fasst_text *text, size_t limit, FILE *copy, fasst_error *error) {
    for (size_t total = 0; !text->has_ended;) {
        FASST_TRY(refill(text, error));
        if (text->is_binary)
            return FASST_FAIL(error, "%s: byte %zu is zero, so this is not a text file", text->name,
                              total + text->end);
        fasst_line chunk = {text->decoded, text->end, 0};
        if (total == 0)
            drop_byte_order_marks(&chunk);
        total += chunk.length;
        if (total > limit)
            return FASST_FAIL(error, "%s: larger than the limit of %zu bytes", text->name, limit);
        if (fwrite(chunk.text, 1, chunk.length, copy) != chunk.length)
            return FASST_FAIL_MEMORY(error);
        text->start = text->end;
    }
    return FASST_OK;
}

fasst_status fasst_text_read(const char *path, size_t limit, char **contents, size_t *length,
                             fasst_error *error) {
    fasst_text *text = NULL;
    *contents = NULL;
    FASST_TRY(fasst_text_open(path, &text, error));
    FILE *copy = open_memstream(contents, length);
    fasst_status status = copy ? copy_all(text, limit, copy, error) : FASST_FAIL_MEMORY(error);
    if (copy && fclose(copy) != 0 && status == FASST_OK)
        status = FASST_FAIL_MEMORY(error);
    fasst_text_close(text);
    if (status != FASST_OK) {
        free(*contents);
        *contents = NULL;
    } else if (*length > 0 && (*contents)[*length - 1] == DOS_END_OF_FILE) {
        (*contents)[--*length] = '\0';
    }
    return status;
}
