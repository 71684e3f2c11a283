/* Paths and whole binary files. */
#ifndef FASST_SUPPORT_FILES_PATH_H
#define FASST_SUPPORT_FILES_PATH_H

#include "support/base/fail.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { FASST_PATH_ROOM = 4096 };

/* snprintf that refuses a path that is too long. */
fasst_status fasst_path_format(char path[FASST_PATH_ROOM], fasst_error *error, const char *format, ...)
    FASST_PRINTF(3);

/* The part after the last slash. */
const char *fasst_path_name(const char *path);

bool fasst_same_file(const char *a, const char *b);

/* mkdir -p. */
fasst_status fasst_make_folders(const char *path, fasst_error *error);

/* A hidden name beside `path` for an unfinished file or folder, which `attempt` varies. */
fasst_status fasst_partial_path(char partial[FASST_PATH_ROOM], const char *path, int attempt,
                                fasst_error *error);

/* fclose that reports any write that failed on the stream. */
fasst_status fasst_close_output(FILE *stream, const char *path, fasst_error *error);

/* A new private folder under $TMPDIR; and rm -r, for such a folder. */
fasst_status fasst_scratch_create(char path[FASST_PATH_ROOM], fasst_error *error);
void fasst_remove_tree(const char *path);

/* rm -r of all whose path starts with `prefix`, and differs from it only in its last part. */
void fasst_remove_prefixed(const char *prefix);

/* Each such folder of this process is named by this prefix and six more characters. */
fasst_status fasst_scratch_prefix(char prefix[FASST_PATH_ROOM], fasst_error *error);

/* FASST_IO with "path: cannot <verb>: <errno's text>". */
#define FASST_FAIL_ERRNO(error, path, verb)                                                                  \
    (fasst_error_from_errno(error, path, verb), (fasst_status)FASST_IO)
void fasst_error_from_errno(fasst_error *error, const char *path, const char *verb);

/* fopen for reading, which also refuses a folder. "-" is standard input. */
fasst_status fasst_open_input(const char *path, FILE **stream, fasst_error *error);

/* A file of at most `limit` bytes. The caller frees it. */
fasst_status fasst_read_file(const char *path, size_t limit, uint8_t **data, size_t *size,
                             fasst_error *error);

/* The same from a stream, into zeroed `data` and `size`. The caller frees `data` even after a failure. */
fasst_status fasst_read_stream(FILE *stream, const char *path, size_t limit, uint8_t **data, size_t *size,
                               fasst_error *error);

#endif
