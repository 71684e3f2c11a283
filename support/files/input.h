/* Input files. "-" is standard input, and any input may be a pipe. */
#ifndef FASST_SUPPORT_FILES_INPUT_H
#define FASST_SUPPORT_FILES_INPUT_H

#include "path.h"

/* The path, or "standard input", for messages. */
const char *fasst_input_name(const char *path);

/* Whether the input can be read only once. */
bool fasst_input_is_pipe(const char *path);

/* The first bytes of a stream, which can then be read again. It returns how many there are. */
size_t fasst_input_peek(FILE *stream, uint8_t *bytes, size_t count);

/* Makes a stream that has only been peeked at seekable, through a nameless temporary file if it is a pipe.
 * `path`, which may be NULL, takes a name by which it can be opened again while it is open. */
fasst_status fasst_input_make_seekable(FILE **stream, char path[FASST_PATH_ROOM], fasst_error *error);

#endif
