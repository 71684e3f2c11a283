/* What encode, decode and conformance say of streams. */
#ifndef FASST_TOOLS_PRINT_STREAMS_H
#define FASST_TOOLS_PRINT_STREAMS_H

#include "vectors/conformance/trial.h"

enum { CLI_FORMAT_ROOM = 64 };

/* "2 frames of 99x61, 8-bit 4:2:0". It returns `text`. */
const char *cli_format_text(const fasst_picture *format, int frames, char text[CLI_FORMAT_ROOM]);
json_t *cli_format_json(const fasst_picture *format, int frames);

/* A trial that wants coverage is a suite's. Any other has one stream, whose facts stand at the top.
 * `subject` says what did the inverse transform. */
void cli_print_trial(const char *name, const char *subject, const fasst_trial *trial,
                     const fasst_trial_result *result);
json_t *cli_trial_json(const fasst_trial *trial, const fasst_trial_result *result);

void cli_print_coverage(const json_t *coverage);

/* Call it once `path` is written. If that is the pipe behind standard output, the report goes to standard
 * error, so that it does not end up in the data. */
void cli_keep_report_out_of(const char *path);

#endif
