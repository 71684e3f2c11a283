#include "simulation.h"

#include "dut_ports.h"
#include "model/core/arithmetic_settings.h"
#include "model/files/documents.h"
#include "support/base/warn.h"
#include "support/files/text.h"
#include "testbench_files.h"
#include "vectors/fingerprint.h"

#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *fasst_dut_name(const fasst_simulation_request *request) {
    if (request->source_count == 0)
        return "fasst's own design";
    return request->top ? request->top : "fasst_cascade";
}

static fasst_status write_files(const fasst_simulation *simulation, fasst_error *error) {
    const fasst_simulation_request *request = &simulation->request;
    const fasst_rtl_request files = {.kernels = request->kernels,
                                     .settings = request->settings,
                                     .whole_blocks = request->whole_blocks,
                                     .is_testbench_only = request->source_count > 0,
                                     .is_vhdl = request->simulator == FASST_GHDL};
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_folder_open(simulation->scratch, &folder, error));
    fasst_status status = fasst_write_rtl(folder, &files, error);
    if (status == FASST_OK && request->testbench)
        status = fasst_folder_write(folder, "fasst_device_bench.sv", request->testbench,
                                    strlen(request->testbench), error);
    return fasst_folder_finish(folder, status, error);
}

/* `path` may be the package that holds the settings of a design from `fasst rtl`, two levels below them. */
static void heed_design_folder(fasst_simulation *simulation, const char *path) {
    fasst_simulation_request *request = &simulation->request;
    const char *name = fasst_path_name(path);
    char file[FASST_PATH_ROOM];
    fasst_config written = fasst_config_default();
    if (fnmatch("fasst_@(*settings_pkg.sv|rom_pkg.vhd)", name, FNM_EXTMATCH) != 0 ||
        fasst_path_format(file, NULL, "%.*s../settings.json", (int)(name - path), path) != FASST_OK ||
        fasst_config_load(file, &written, NULL) != FASST_OK)
        return;
    if (!request->is_beat_chosen)
        request->settings.samples_per_beat = written.samples_per_beat;
    request->settings.directions = written.directions;
    fasst_setting_conflict conflict;
    if (fasst_arithmetic_differs(&request->settings, &written, &conflict)) {
        fasst_error_set(&simulation->other_settings, "the design of %s was made for %s=%s, and not %s", path,
                        conflict.name, conflict.found, conflict.wanted);
        fasst_warn("%s", simulation->other_settings.message);
        return;
    }
    fasst_kernel_set *kernels = NULL;
    if (fasst_path_format(file, NULL, "%.*s../bank.json", (int)(name - path), path) == FASST_OK &&
        fasst_kernel_set_load(file, &kernels, NULL) == FASST_OK &&
        fasst_fingerprint(kernels, &written) != fasst_fingerprint(request->kernels, &written))
        fasst_warn("the design of %s was made for other kernels", path);
    fasst_kernel_set_free(kernels);
}

static fasst_status list_sources_in(const char *scratch, const fasst_simulation_request *request,
                                    fasst_command_line *words, fasst_error *error) {
    char log[FASST_PATH_ROOM];
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_path_format(log, error, "%s/sources.txt", scratch));
    FASST_TRY(fasst_folder_open(scratch, &folder, error));
    FASST_TRY(fasst_folder_finish(folder, fasst_write_scripts(folder, error), error));
    fasst_command_line command;
    fasst_script_command(&command, request, scratch, "sources");
    FASST_TRY(fasst_run_script(&command, log, NULL, error));
    fasst_text *text = NULL;
    fasst_line line = {0};
    fasst_status status = fasst_text_open(log, &text, error);
    while (status == FASST_OK && (status = fasst_text_next(text, &line, error)) == FASST_OK && line.text)
        fasst_command_add(words, "%s", line.text);
    fasst_text_close(text);
    return words->lacks_memory ? FASST_FAIL_MEMORY(error) : status;
}

fasst_status fasst_list_sources(const fasst_simulation_request *request, fasst_command_line *words,
                                fasst_error *error) {
    *words = (fasst_command_line){0};
    for (int i = 0; i < request->source_count; i++)
        if (access(request->sources[i].path, R_OK) != 0)
            return FASST_FAIL_ERRNO(error, request->sources[i].path, "read");
    char scratch[FASST_PATH_ROOM];
    FASST_TRY(fasst_scratch_create(scratch, error));
    const fasst_status status = list_sources_in(scratch, request, words, error);
    fasst_remove_tree(scratch);
    return status;
}

/* The files tell the language, and the design folders that they came from. */
static fasst_status study_sources(fasst_simulation *simulation, fasst_error *error) {
    fasst_simulation_request *request = &simulation->request;
    fasst_command_line words;
    const fasst_status status = fasst_list_sources(request, &words, error);
    for (int i = 0; i < words.count; i++) {
        if (request->simulator == FASST_ANY_SIMULATOR &&
            fnmatch("[!-]*.vhd?(l)", words.words[i], FNM_EXTMATCH | FNM_CASEFOLD) == 0)
            request->simulator = FASST_GHDL;
        heed_design_folder(simulation, words.words[i]);
    }
    fasst_command_release(&words);
    return status;
}

/* A folder from `fasst rtl` has the testbench's ports, and is large enough that looking would take a while.
 */
static bool needs_binding(const fasst_simulation_request *request) {
    struct stat about;
    const bool is_folder = request->source_count == 1 && !request->top &&
                           stat(request->sources->path, &about) == 0 && S_ISDIR(about.st_mode);
    return request->source_count > 0 && (!is_folder || fasst_has_port_options(request));
}

static void start_command(fasst_command_line *command, const fasst_simulation *simulation, const char *step) {
    fasst_script_command(command, &simulation->request, simulation->scratch, step);
    if (*simulation->wrapper)
        fasst_command_add(command, "--wrapper=%s", simulation->wrapper);
}

static fasst_status build(fasst_simulation *simulation, fasst_error *error) {
    fasst_command_line command;
    start_command(&command, simulation, "build");
    if (simulation->request.waves)
        fasst_command_add(&command, "--waves");
    FASST_TRY(fasst_run_script(&command, simulation->log, NULL, error));
    char rest[8];
    fasst_find_line(simulation->log, "The build is up to date", rest, sizeof rest);
    simulation->is_build_reused = *rest != '\0';
    return FASST_OK;
}

fasst_status fasst_simulation_open(const fasst_simulation_request *request, fasst_simulation *simulation,
                                   fasst_error *error) {
    *simulation = (fasst_simulation){.request = *request, .has_flags = !request->without_flags};
    if (request->top && request->source_count == 0)
        return FASST_FAIL(error, "a top module is named, but no file that holds it");
    if (fasst_has_port_options(request) && request->source_count == 0)
        return FASST_FAIL(error, "ports are bound for your own DUT, and no file of one is named");
    char scratch[FASST_PATH_ROOM];
    FASST_TRY(fasst_scratch_create(scratch, error));
    memcpy(simulation->scratch, scratch, sizeof scratch);
    FASST_TRY(fasst_path_format(simulation->log, error, "%s/build.log", scratch));
    if (request->source_count > 0)
        FASST_TRY(study_sources(simulation, error));
    if (simulation->request.simulator == FASST_ANY_SIMULATOR)
        simulation->request.simulator = FASST_VERILATOR;
    FASST_TRY(write_files(simulation, error));
    if (needs_binding(request)) {
        FASST_TRY(fasst_bind_dut(simulation, error));
        FASST_TRY(write_files(simulation, error));
    }
    return build(simulation, error);
}

void fasst_simulation_release(fasst_simulation *simulation) {
    if (*simulation->scratch)
        fasst_remove_tree(simulation->scratch);
    *simulation->scratch = '\0';
    free(simulation->binding);
    simulation->binding = NULL;
}

fasst_status fasst_run_command(const fasst_simulation *simulation, const fasst_run *run,
                               fasst_run_result *result, fasst_command_line *command, fasst_error *error) {
    *result = (fasst_run_result){0};
    FASST_TRY(fasst_path_format(result->folder, error, "%s/runs/%s", simulation->scratch, run->name));
    FASST_TRY(fasst_path_format(result->output, error, "%s/output.hex", result->folder));
    FASST_TRY(fasst_path_format(result->flags, error, "%s/output_flags.hex", result->folder));
    FASST_TRY(fasst_path_format(result->log, error, "%s/simulation.log", result->folder));
    FASST_TRY(fasst_make_folders(result->folder, error));
    start_command(command, simulation, "run");
    fasst_command_add(command, "--results=%s", result->folder);
    fasst_command_add(command, "--seed=%" PRId64, run->seed);
    fasst_command_add(command, "+no_checksums");
    if (run->vectors)
        fasst_command_add(command, "--vectors=%s", run->vectors);
    if (run->is_extra)
        fasst_command_add(command, "+no_dump");
    if (run->waves)
        fasst_command_add(command, "--waves");
    for (const char *word = run->plusargs; word && (word = strchr(word, '+')); word++)
        fasst_command_add(command, "%.*s", (int)strcspn(word, " "), word);
    return FASST_OK;
}

static fasst_outcome outcome_of(const char *verdict) {
    if (*verdict == 'P')
        return FASST_PASSED;
    if (strstr(verdict, " blocks differ"))
        return FASST_WRONG_OUTPUT;
    if (strstr(verdict, "the simulation was stopped"))
        return FASST_OUT_OF_TIME;
    return strstr(verdict, "the simulation ") ? FASST_ERROR_IN_LOG : FASST_BROKEN_RULE;
}

fasst_status fasst_run_verdict(fasst_run_result *result, int exit_status, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, error, "%s/verdict.txt", result->folder));
    fasst_find_line(path, "", result->verdict, sizeof result->verdict);
    char *subject = strrchr(result->verdict, '(');
    if (exit_status > 1 || !subject || strncmp(result->verdict, exit_status ? "FAIL " : "PASS ", 5) != 0)
        return fasst_script_failure(result->log, error);
    subject[-1] = '\0';
    result->outcome = outcome_of(result->verdict);
    return FASST_OK;
}

fasst_status fasst_simulation_run(const fasst_simulation *simulation, const fasst_run *run,
                                  fasst_run_result *result, fasst_error *error) {
    fasst_command_line command;
    int exit_status = 0;
    FASST_TRY(fasst_run_command(simulation, run, result, &command, error));
    FASST_TRY(fasst_run_script(&command, result->log, &exit_status, error));
    return fasst_run_verdict(result, exit_status, error);
}
