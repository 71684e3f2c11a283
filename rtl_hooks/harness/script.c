#include "script.h"

#include "support/process.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

const char *const fasst_simulator_names[] = {"verilator", "icarus", "ghdl", NULL};

void fasst_command_add(fasst_command_line *command, const char *format, ...) {
    char **grown = realloc(command->words, ((size_t)command->count + 2) * sizeof *grown);
    command->words = grown ? grown : command->words;
    va_list arguments;
    va_start(arguments, format);
    if (grown && vasprintf(&grown[command->count], format, arguments) >= 0)
        grown[++command->count] = NULL;
    else
        command->lacks_memory = true;
    va_end(arguments);
}

void fasst_command_release(fasst_command_line *command) {
    while (command->count > 0)
        free(command->words[--command->count]);
    free(command->words);
    *command = (fasst_command_line){0};
}

static void add_each(fasst_command_line *command, const char *name, fasst_word_list values) {
    for (int i = 0; i < values.count; i++) {
        fasst_command_add(command, "%s", name);
        fasst_command_add(command, "%s", values.items[i]);
    }
}

static void add_dut(fasst_command_line *command, const fasst_simulation_request *request) {
    if (request->top)
        fasst_command_add(command, "--top=%s", request->top);
    add_each(command, "-I", request->includes);
    add_each(command, "-D", request->defines);
    add_each(command, "--simulator-option", request->simulator_options);
    for (int i = 0; i < request->source_count; i++) {
        const char *path = request->sources[i].path;
        if (request->sources[i].is_list)
            fasst_command_add(command, "-f");
        /* A name that starts like an option must still be a file. */
        fasst_command_add(command, "%s%s", *path == '+' || *path == '-' ? "./" : "", path);
    }
}

void fasst_script_command(fasst_command_line *command, const fasst_simulation_request *request,
                          const char *scratch, const char *step) {
    *command = (fasst_command_line){0};
    fasst_command_add(command, "env");
    fasst_command_add(command, "TMPDIR=%s", scratch);
    fasst_command_add(command, "bash");
    fasst_command_add(command, "%s/simulate.sh", scratch);
    fasst_command_add(command, "--only=%s", step);
    fasst_command_add(command, "--work=%s/work", scratch);
    if (request->simulator != FASST_ANY_SIMULATOR)
        fasst_command_add(command, "--simulator=%s", fasst_simulator_names[request->simulator]);
    if (request->kept_build && strcmp(step, "sources") != 0)
        fasst_command_add(command, "--keep=%s/fasst-build", request->kept_build);
    if (request->without_flags)
        fasst_command_add(command, "--without-flags");
    if (request->testbench)
        fasst_command_add(command, "--testbench=%s/fasst_device_bench.sv", scratch);
    if (request->timeout)
        fasst_command_add(command, "--timeout=%" PRId64, request->timeout);
    if (request->time_limit)
        fasst_command_add(command, "--time-limit=%" PRId64, request->time_limit);
    add_dut(command, request);
}

void fasst_find_line(const char *path, const char *start, char *found, size_t room) {
    *found = '\0';
    FILE *stream = fopen(path, "re");
    if (!stream)
        return;
    char line[2048];
    const size_t skipped = strlen(start);
    while (fgets(line, sizeof line, stream))
        if (strncmp(line, start, skipped) == 0)
            snprintf(found, room, "%.*s", (int)strcspn(line + skipped, "\n"), line + skipped);
    fclose(stream);
}

fasst_status fasst_script_failure(const char *log, fasst_error *error) {
    char cause[1024];
    fasst_find_line(log, "ERROR ", cause, sizeof cause);
    return FASST_FAIL(error, "%s", *cause ? cause : "the simulation gave no verdict");
}

fasst_status fasst_run_script(fasst_command_line *command, const char *log, int *exit_status,
                              fasst_error *error) {
    int own_status = 0;
    int *result = exit_status ? exit_status : &own_status;
    const fasst_status status = command->lacks_memory ? FASST_FAIL_MEMORY(error)
                                                      : fasst_run_program((const char *const *)command->words,
                                                                          NULL, log, result, error);
    fasst_command_release(command);
    FASST_TRY(status);
    return *result > (exit_status != NULL) ? fasst_script_failure(log, error) : FASST_OK;
}
