#include "simulation.h"

#include "bench_files.h"
#include "support/files/output.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *const fasst_simulator_names[] = {"verilator", "icarus", "ghdl", NULL};

/* A NULL-ended list of arguments, with room for `room` of them. */
typedef struct command_line {
    int count, room;
    char **words;
    bool lacks_memory;
} command_line;

static void add(command_line *command, const char *format, ...) FASST_PRINTF(2);

static void add(command_line *command, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (command->count < command->room && vasprintf(&command->words[command->count], format, arguments) >= 0)
        command->count++;
    else
        command->lacks_memory = true;
    va_end(arguments);
}

static void add_option(command_line *command, const char *name, const char *value) {
    add(command, "%s", name);
    add(command, "%s", value);
}

static void add_number(command_line *command, const char *name, int64_t value) {
    add(command, "%s", name);
    add(command, "%" PRId64, value);
}

static void add_each(command_line *command, const char *name, fasst_word_list values) {
    for (int i = 0; i < values.count; i++)
        add_option(command, name, values.items[i]);
}

static void compose(command_line *command, const fasst_simulation_request *request, const char *scratch,
                    const char *own_bench) {
    add(command, "bash");
    add(command, "%s/simulate.sh", scratch);
    add_option(command, "--simulator", fasst_simulator_names[request->simulator]);
    if (own_bench) {
        add_option(command, "--build-for", own_bench);
        add(command, "--work");
        add(command, "%s/work", scratch);
    } else {
        add_option(command, "--vectors", request->vectors);
    }
    add_option(command, "--results", scratch);
    add_number(command, "--seed", request->seed);
    if (request->top)
        add_option(command, "--top", request->top);
    if (request->timeout)
        add_number(command, "--timeout", request->timeout);
    if (request->time_limit)
        add_number(command, "--time-limit", request->time_limit);
    if (request->no_stalls)
        add(command, "--no-stalls");
    if (request->waves)
        add(command, "--waves");
    add_each(command, "-I", request->includes);
    add_each(command, "-D", request->defines);
    add_each(command, "-f", request->file_lists);
    /* A name that starts like an option must still be a file. */
    for (int i = 0; i < request->files.count; i++)
        add(command, "%s%s", strchr("+-", *request->files.items[i]) ? "./" : "", request->files.items[i]);
}

static fasst_status run_script(const fasst_simulation_request *request, const fasst_simulation *simulation,
                               const char *own_bench, int *exit_status, fasst_error *error) {
    enum { FIXED_WORDS = 24 };
    command_line command = {
        .room = FIXED_WORDS + request->files.count +
                2 * (request->file_lists.count + request->includes.count + request->defines.count)};
    command.words = calloc((size_t)command.room + 1, sizeof *command.words);
    if (!command.words)
        return FASST_FAIL_MEMORY(error);
    compose(&command, request, simulation->scratch, own_bench);
    const fasst_status status = command.lacks_memory
                                    ? FASST_FAIL_MEMORY(error)
                                    : fasst_run_program((const char *const *)command.words, NULL,
                                                        simulation->log, exit_status, error);
    while (command.count > 0)
        free(command.words[--command.count]);
    free(command.words);
    return status;
}

/* Without its newline; the last line of the file that starts with `start`, or empty. */
static void find_line(const char *path, const char *start, char *found, size_t room) {
    *found = '\0';
    FILE *stream = fopen(path, "r");
    if (!stream)
        return;
    char line[1024];
    while (fgets(line, sizeof line, stream))
        if (strncmp(line, start, strlen(start)) == 0)
            snprintf(found, room, "%.*s", (int)strcspn(line, "\n"), line);
    fclose(stream);
}

static fasst_status fail_as_logged(const fasst_simulation *simulation, fasst_error *error) {
    char cause[sizeof simulation->verdict];
    find_line(simulation->log, "ERROR ", cause, sizeof cause);
    return FASST_FAIL(error, "%s", *cause ? cause + strlen("ERROR ") : "the simulation gave no verdict");
}

static fasst_status read_verdict(fasst_simulation *simulation, int exit_status, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/verdict.txt", simulation->scratch));
    simulation->passed = exit_status == 0;
    find_line(path, simulation->passed ? "PASS " : "FAIL ", simulation->verdict, sizeof simulation->verdict);
    if (exit_status <= 1 && *simulation->verdict) {
        simulation->ran_to_the_end = simulation->passed || strstr(simulation->verdict, " blocks differ");
        return FASST_OK;
    }
    return fail_as_logged(simulation, error);
}

static fasst_status check_readable(fasst_word_list paths, fasst_error *error) {
    for (int i = 0; i < paths.count; i++)
        if (access(paths.items[i], R_OK) != 0)
            return FASST_FAIL_ERRNO(error, paths.items[i], "read");
    return FASST_OK;
}

static fasst_status prepare(const fasst_simulation_request *request, fasst_simulation *simulation,
                            fasst_error *error) {
    *simulation = (fasst_simulation){0};
    FASST_TRY(check_readable(request->files, error));
    FASST_TRY(check_readable(request->file_lists, error));
    const fasst_rtl_request files = {.kernels = request->kernels,
                                     .settings = request->settings,
                                     .is_bench_only = request->files.count + request->file_lists.count > 0,
                                     .is_vhdl = request->simulator == FASST_GHDL};
    if (request->top && !files.is_bench_only)
        return FASST_FAIL(error, "a top module is named, but no file that holds it");
    char scratch[FASST_PATH_ROOM];
    FASST_TRY(fasst_scratch_create(scratch, error));
    memcpy(simulation->scratch, scratch, sizeof scratch);
    FASST_TRY(fasst_path_format(simulation->output, error, "%s/output.hex", scratch));
    FASST_TRY(fasst_path_format(simulation->flags, error, "%s/output_flags.hex", scratch));
    FASST_TRY(fasst_path_format(simulation->log, error, "%s/simulation.log", scratch));
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_folder_open(scratch, &folder, error));
    return fasst_folder_finish(folder, fasst_write_rtl(folder, &files, error), error);
}

fasst_status fasst_simulate(const fasst_simulation_request *request, fasst_simulation *simulation,
                            fasst_error *error) {
    FASST_TRY(prepare(request, simulation, error));
    int exit_status = 0;
    FASST_TRY(run_script(request, simulation, NULL, &exit_status, error));
    return read_verdict(simulation, exit_status, error);
}

fasst_status fasst_simulation_build(const fasst_simulation_request *request, const char *name,
                                    const char *text, fasst_simulation *simulation,
                                    char program[FASST_PATH_ROOM], fasst_error *error) {
    FASST_TRY(prepare(request, simulation, error));
    char bench[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(bench, error, "%s/%s.sv", simulation->scratch, name));
    FASST_TRY(fasst_path_format(program, error, "%s/work/run", simulation->scratch));
    FASST_TRY(fasst_write_file(bench, text, strlen(text), error));
    int exit_status = 0;
    FASST_TRY(run_script(request, simulation, bench, &exit_status, error));
    return exit_status == 0 ? FASST_OK : fail_as_logged(simulation, error);
}

static fasst_status copy_result(const char *scratch, const char *name, fasst_folder *folder,
                                fasst_error *error) {
    char path[FASST_PATH_ROOM], buffer[1 << 14];
    FASST_TRY(fasst_path_format(path, error, "%s/%s", scratch, name));
    if (access(path, F_OK) != 0)
        return FASST_OK;
    FILE *from = NULL, *to = NULL;
    FASST_TRY(fasst_folder_add(folder, name, &to, error));
    FASST_TRY(fasst_open_input(path, &from, error));
    for (size_t size; (size = fread(buffer, 1, sizeof buffer, from)) > 0;)
        fwrite(buffer, 1, size, to);
    const fasst_status status = ferror(from) ? FASST_FAIL_ERRNO(error, path, "read") : FASST_OK;
    fclose(from);
    return status;
}

fasst_status fasst_simulation_keep(const fasst_simulation *simulation, const char *path, fasst_error *error) {
    static const char *const names[] = {"output.hex", "output_flags.hex", "waves.vcd", "simulation.log",
                                        "verdict.txt"};
    fasst_folder *folder = NULL;
    fasst_status status = fasst_folder_open(path, &folder, error);
    for (size_t i = 0; i < sizeof names / sizeof *names && status == FASST_OK; i++)
        status = copy_result(simulation->scratch, names[i], folder, error);
    return fasst_folder_finish(folder, status, error);
}

void fasst_simulation_release(fasst_simulation *simulation) {
    if (*simulation->scratch)
        fasst_remove_tree(simulation->scratch);
    *simulation->scratch = '\0';
}
