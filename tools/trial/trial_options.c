#include "trial_options.h"

#include "rtl_hooks/device/simulated.h"
#include "support/files/json.h"
#include "support/pictures/picture_file.h"
#include "tools/print/streams.h"
#include "tools/progress_bar.h"
#include "vectors/manifest.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *const cli_loop_simulators[] = {[FASST_VERILATOR] = "verilator", [FASST_ICARUS] = "icarus", NULL};

static bool has_own_design(const cli_trial *options) {
    return options->design.source_count > 0;
}

bool cli_has_device(const cli_trial *options) {
    return options->rtl || options->from || has_own_design(options);
}

static fasst_status check_options(const cli_trial *options, fasst_error *error) {
    const cli_design *design = &options->design;
    const bool has_loop = options->rtl || has_own_design(options);
    if (options->rtl + has_own_design(options) + (options->from != NULL) > 1)
        return FASST_FAIL(error, "--rtl, --design and --from each name a device: give one of them");
    if (options->flags && !options->from)
        return FASST_FAIL(error, "--flags goes with --from");
    if (!has_own_design(options) && (design->top || design->includes.count + design->defines.count > 0))
        return FASST_FAIL(error, "--top, --include and --define go with --design or --file-list");
    if (!has_loop &&
        (options->simulator >= 0 || design->timeout || design->time_limit || design->simulator_options.count))
        return FASST_FAIL(
            error, "--simulator, --simulator-option, --timeout and --time-limit go with --rtl or --design");
    if (!has_loop && (design->port_map || design->port_lines.count || design->wrapper || design->build ||
                      design->without_flags))
        return FASST_FAIL(
            error, "--ports, --port, --wrapper, --build and --without-flags go with a DUT in the loop");
    if (options->difference && !cli_has_device(options))
        return FASST_FAIL(error, "--difference goes with --rtl, --design or --from");
    return options->difference ? fasst_picture_check_name(options->difference, error) : FASST_OK;
}

fasst_status cli_parse_trial(cli_context *cli, const cli_usage *usage, cli_trial *options) {
    *options = (cli_trial){.simulator = FASST_ANY_SIMULATOR};
    FASST_TRY(cli_parse_design(cli, usage, INT_MAX, &options->design));
    return check_options(options, &cli->error);
}

static fasst_status make_device(cli_context *cli, const cli_trial *options, fasst_simulation *simulation,
                                fasst_run_result *run, fasst_device **device) {
    if (options->from)
        return fasst_device_from_files(options->from, options->flags, device, &cli->error);
    if (!cli_has_device(options))
        return FASST_OK;
    const fasst_simulation_request request = cli_design_request(
        cli, &options->design, options->simulator < 0 ? FASST_VERILATOR : options->simulator);
    cli_note("Compiling %s in %s, and decoding with it ...", fasst_dut_name(&request),
             cli_loop_simulators[request.simulator]);
    return fasst_device_in_simulator(&request, simulation, run, device, &cli->error);
}

static bool is_file_of_a_set(const char *path) {
    char real[PATH_MAX], folder[FASST_PATH_ROOM], manifest[FASST_PATH_ROOM];
    return path && realpath(path, real) &&
           fasst_path_format(folder, NULL, "%.*s", (int)(fasst_path_name(real) - real), real) == FASST_OK &&
           fasst_path_format(manifest, NULL, "%s" FASST_MANIFEST_NAME, folder) == FASST_OK &&
           access(manifest, F_OK) == 0 && fasst_is_part_of_set(folder, path);
}

static void report(const cli_context *cli, const cli_trial *options, const char *name,
                   const fasst_trial *trial, const fasst_trial_result *result,
                   const fasst_simulation *simulation, json_t *json) {
    const fasst_simulation_request *request = *simulation->scratch ? &simulation->request : NULL;
    const char *own_file = is_file_of_a_set(options->from)    ? options->from
                           : is_file_of_a_set(options->flags) ? options->flags
                                                              : NULL;
    fasst_error subject, remark;
    if (request)
        fasst_error_set(&subject, "%s in %s", fasst_dut_name(request),
                        fasst_simulator_names[request->simulator]);
    else
        fasst_error_set(&subject, "%s%s", options->from ? "the output in " : "the model",
                        options->from ? options->from : "");
    if (own_file)
        fasst_error_set(&remark, "%s is the set's own file, so it shows nothing of a design", own_file);
    if (!cli->json) {
        cli_print_trial(name, subject.message, trial, result);
        cli_write_binding(stdout, simulation);
        if (own_file)
            printf("%s.\n", remark.message);
        return;
    }
    json_object_update_new(json, cli_trial_json(trial, result));
    json_object_update_new(json, json_pack("{s:o, s:[o*]}", "design", fasst_json_text(subject.message),
                                           "remarks", own_file ? fasst_json_text(remark.message) : NULL));
    if (request)
        cli_add_dut_json(json, simulation);
}

/* NAME.difference.png in the current folder, from the last part of a stream's or a suite's path. */
static fasst_status name_difference(const char *name, char path[FASST_PATH_ROOM], fasst_error *error) {
    const char *end = name + strlen(name);
    while (end > name && (end[-1] == '/' || end[-1] == '.'))
        end--;
    const char *start = end;
    while (start > name && start[-1] != '/')
        start--;
    return start < end ? fasst_path_format(path, error, "%.*s.difference.png", (int)(end - start), start)
                       : fasst_path_format(path, error, "suite.difference.png");
}

fasst_status cli_run_trial(cli_context *cli, const cli_trial *options, const char *name, fasst_trial trial,
                           json_t *json) {
    char difference[FASST_PATH_ROOM];
    FASST_TRY(name_difference(name, difference, &cli->error));
    trial.banks = (fasst_kernel_set_offer){.required = cli->kernels_given ? cli->kernels : NULL,
                                           .at_hand = cli->kernels};
    trial.settings = &cli->named_settings;
    trial.vectors_path = options->vectors;
    trial.difference_path = options->difference ? options->difference : difference;
    trial.progress = &cli->progress;
    fasst_simulation simulation = {0};
    fasst_run_result run = {0};
    fasst_trial_result result = {0};
    fasst_status status = make_device(cli, options, &simulation, &run, &trial.device);
    if (status == FASST_OK)
        status = fasst_run_trial(&trial, &result, &cli->error);
    cli_progress_clear();
    cli_keep_report_out_of(trial.picture_path);
    if (status != FASST_OK || *result.first.fault || *result.last_fault)
        cli_show_simulator_log(*run.log ? run.log : simulation.log);
    if (status == FASST_OK && result.pass)
        status = cli_refuse_other_settings(cli, &simulation);
    if (status == FASST_OK)
        report(cli, options, name, &trial, &result, &simulation, json);
    cli->comparison_failed |= status == FASST_OK && !result.pass;
    if (trial.device)
        trial.device->free(trial.device);
    fasst_simulation_release(&simulation);
    json_decref(result.coverage);
    return status;
}
