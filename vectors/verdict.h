/* A check's verdict as text, JSON and JUnit XML. */
#ifndef FASST_VECTORS_VERDICT_H
#define FASST_VECTORS_VERDICT_H

#include "check.h"

#include <stdio.h>

/* Whole lines, the first of which starts with PASS or FAIL. */
void fasst_verdict_write(FILE *stream, const fasst_verdict *verdict);

/* `candidates` is empty and `suspect` null, for a diagnosis to fill. */
json_t *fasst_verdict_to_json(const fasst_verdict *verdict);

typedef enum fasst_junit_outcome {
    FASST_JUNIT_PASS,
    FASST_JUNIT_FAILURE,
    FASST_JUNIT_ERROR
} fasst_junit_outcome;

/* A report of one test case. The first line of `text` is its message; both texts may hold any bytes. */
fasst_status fasst_junit_save(const char *path, const char *case_name, fasst_junit_outcome outcome,
                              const char *text, fasst_error *error);

typedef struct fasst_junit_case {
    const char *name;
    fasst_junit_outcome outcome;
    const char *text;
} fasst_junit_case;

/* The same with any number of cases, for the subcommand `command`. */
fasst_status fasst_junit_save_cases(const char *path, const char *command, const fasst_junit_case *cases,
                                    size_t count, fasst_error *error);

/* Turns an earlier report of ours at `path`, which may be NULL, into an error; any other file stays. */
fasst_status fasst_junit_retire(const char *path, const char *case_name, const char *reason,
                                fasst_error *error);

#endif
