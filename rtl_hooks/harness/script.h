/* Calling simulate.sh, which holds all that is known of the simulators. */
#ifndef FASST_RTL_HOOKS_HARNESS_SCRIPT_H
#define FASST_RTL_HOOKS_HARNESS_SCRIPT_H

#include "request.h"
#include "support/base/fail.h"

/* A NULL-ended list of arguments. Zeroed, it is empty. */
typedef struct fasst_command_line {
    int count;
    char **words;
    bool lacks_memory;
} fasst_command_line;

void fasst_command_add(fasst_command_line *command, const char *format, ...) FASST_PRINTF(2);
void fasst_command_release(fasst_command_line *command);

/* The script in `scratch` with the request's DUT and limits, for one of its --only steps. */
void fasst_script_command(fasst_command_line *command, const fasst_simulation_request *request,
                          const char *scratch, const char *step);

/* Releases the command. The script's exit status 2 is an error, with the cause that it gave in `log`. */
fasst_status fasst_run_script(fasst_command_line *command, const char *log, int *exit_status,
                              fasst_error *error);
fasst_status fasst_script_failure(const char *log, fasst_error *error);

/* The last line of a file that starts with `start`, without that start and its newline; or empty. */
void fasst_find_line(const char *path, const char *start, char *found, size_t room);

#endif
