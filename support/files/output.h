/* Files that appear whole or not at all. */
#ifndef FASST_SUPPORT_FILES_OUTPUT_H
#define FASST_SUPPORT_FILES_OUTPUT_H

#include <fasst/error.h>
#include <stdio.h>

/* Zeroed, it is safe to discard. */
typedef struct fasst_output {
    FILE *stream; /* write here; errors are found on commit */
    char *path;
    char *temporary; /* NULL for a device or pipe, which is written directly */
} fasst_output;

fasst_status fasst_output_open(fasst_output *output, const char *path, fasst_error *error);

/* Closes the stream and gives the file its name. The output is released either way. */
fasst_status fasst_output_commit(fasst_output *output, fasst_error *error);

/* Leaves the path as it was. Does nothing after a commit. */
void fasst_output_discard(fasst_output *output);

/* Commits if `status` is FASST_OK, and otherwise discards and returns it. */
fasst_status fasst_output_finish(fasst_output *output, fasst_status status, fasst_error *error);

/* Finds out that a path cannot be written now, and not after minutes of work. */
fasst_status fasst_output_check(const char *path, fasst_error *error);

fasst_status fasst_write_file(const char *path, const void *data, size_t size, fasst_error *error);

#endif
