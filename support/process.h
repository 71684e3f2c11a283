/* Running another program. No shell is involved, so arguments stay text. */
#ifndef FASST_SUPPORT_PROCESS_H
#define FASST_SUPPORT_PROCESS_H

#include <fasst/error.h>
#include <stdio.h>
#include <sys/types.h>

/* Runs the NULL-ended `arguments` in `folder` (NULL for the current one), with no input and with both
 * outputs in the file `log` (NULL to send them to standard error). A program that is missing or dies of
 * a signal is an error; any exit status is not. */
fasst_status fasst_run_program(const char *const *arguments, const char *folder, const char *log,
                               int *exit_status, fasst_error *error);

/* A running program that reads `requests` as /dev/fd/3 and writes `answers` as /dev/fd/4. */
typedef struct fasst_coprocess {
    pid_t id; /* 0 when none runs */
    FILE *requests, *answers;
    int held_end; /* of the requests, so that a write after the program's end raises no signal */
} fasst_coprocess;

/* Both of its outputs go to the file `log`. */
fasst_status fasst_start_coprocess(const char *const *arguments, const char *log, fasst_coprocess *coprocess,
                                   fasst_error *error);

/* Closes both pipes and waits. The exit status, or as in a shell 128 plus the signal that ended it. */
int fasst_end_coprocess(fasst_coprocess *coprocess);

#endif
