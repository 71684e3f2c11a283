#include "model/core/arithmetic_settings.h"
#include "support/files/json.h"
#include "tools/design_options.h"
#include "tools/print/diagnosis.h"
#include "tools/progress_bar.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_NUMBER = 999999999, NO_SIMULATOR = -1 };

typedef struct arguments {
    fasst_simulation_request request;
    cli_design design;
    const char *out;
} arguments;

static fasst_status parse(cli_context *cli, arguments *given) {
    *given = (arguments){.request = {.simulator = NO_SIMULATOR, .seed = 1}};
    fasst_simulation_request *request = &given->request;
    const cli_option options[] = {
        CLI_CHOICE("simulator", "NAME", &request->simulator, fasst_simulator_names,
                   "verilator, icarus or ghdl (default: verilator, or ghdl for VHDL files)"),
        CLI_DESIGN_OPTIONS(&given->design),
        CLI_INTEGER("seed", "S", &request->seed, 0, LARGEST_NUMBER, "Of the stalls (default: 1)"),
        CLI_FLAG("no-stalls", &request->no_stalls, "Run at full rate, with only the first reset"),
        CLI_INTEGER("timeout", "CYCLES", &request->timeout, 1, LARGEST_NUMBER,
                    "Fail after this many cycles without a beat (default: over 128 a rotation)"),
        CLI_INTEGER("time-limit", "SECONDS", &request->time_limit, 1, LARGEST_NUMBER,
                    "Fail after this long in the simulator (default: 3600)"),
        CLI_OUTPUT("out", "DIR", &given->out, "Keep output.hex, output_flags.hex, the log and the verdict"),
        CLI_FLAG("waves", &request->waves, "Also keep waves.vcd; needs --out"),
        CLI_END};
    const cli_usage usage = {
        .operands = "DIR [FILE...]",
        .min_operands = 1,
        .max_operands = INT_MAX,
        .about =
            "Run the vector set in DIR through a design in a simulator, and explain a failure. The design "
            "is your FILEs, a folder that `fasst rtl` wrote, or with neither our own. Kernels and "
            "arithmetic come from the set; --set chooses samples_per_beat and the architecture.",
        .example = "fasst simulate set\n"
                   "fasst simulate set my_pkg.sv my_cascade.sv --top my_cascade --set samples_per_beat=8",
        .shared = CLI_SETTINGS | CLI_THREADS,
        .options = options};
    return cli_parse(cli, &usage);
}

/* A VHDL file, or a folder from `fasst rtl --vhdl`. */
static bool is_vhdl(const char *path) {
    char list[FASST_PATH_ROOM];
    const char *ending = strrchr(fasst_path_name(path), '.');
    return (ending && strncasecmp(ending, ".vhd", 4) == 0) ||
           (fasst_path_format(list, NULL, "%s/vhdl.f", path) == FASST_OK && access(list, F_OK) == 0);
}

static void complete_request(const cli_context *cli, const fasst_manifest *manifest, arguments *given) {
    fasst_simulation_request *request = &given->request;
    request->vectors = cli->operands[0];
    request->kernels = manifest->kernels;
    request->settings = cli->settings;
    cli_choose_design(cli, &given->design,
                      (fasst_word_list){cli->operand_count - 1, (const char *const *)cli->operands + 1},
                      request);
    if (request->simulator == NO_SIMULATOR)
        request->simulator =
            request->files.count > 0 && is_vhdl(request->files.items[0]) ? FASST_GHDL : FASST_VERILATOR;
}

/* Whoever forgot to name their files must not take the verdict for their own design's. */
static const char *subject(const fasst_simulation_request *request) {
    if (request->files.count + request->file_lists.count == 0)
        return "fasst's own design";
    return request->top ? request->top : "fasst_cascade";
}

/* A pass needs both the bench and the checker, which reads the set and the output for itself. */
static fasst_status judge(cli_context *cli, const arguments *given, const fasst_simulation *simulation) {
    const char *simulator = fasst_simulator_names[given->request.simulator];
    json_t *result = NULL;
    cli->comparison_failed = !simulation->passed;
    if (simulation->ran_to_the_end) {
        const fasst_diagnosis_request request = {.check = {.output_path = simulation->output,
                                                           .flags_path = simulation->flags,
                                                           .progress = &cli->progress}};
        FASST_TRY(cli_diagnose(cli, given->request.vectors, &request, cli->json ? NULL : stdout, &result));
    } else {
        cli_show_simulator_log(simulation->log);
        result = json_object();
    }
    json_object_update_new(result, json_pack("{s:b, s:s, s:o}", "pass", !cli->comparison_failed, "simulator",
                                             simulator, "bench", fasst_json_text(simulation->verdict)));
    if (cli->json)
        return cli_print_json(cli, result);
    json_decref(result);
    if (simulation->ran_to_the_end)
        printf("Bench (%s in %s): %s.\n", subject(&given->request), simulator,
               simulation->verdict + strlen("PASS "));
    else
        printf("%s (%s in %s).\n", simulation->verdict, subject(&given->request), simulator);
    return FASST_OK;
}

static fasst_status simulate(cli_context *cli, arguments *given, const fasst_manifest *manifest) {
    fasst_setting_conflict conflict;
    if (fasst_arithmetic_differs(&cli->named_settings, &manifest->spec.settings, &conflict))
        return FASST_FAIL(&cli->error, "%s was made with %s=%s, not %s; `fasst vectors` makes a set for that",
                          cli->operands[0], conflict.name, conflict.found, conflict.wanted);
    FASST_TRY(fasst_arithmetic_copy(&cli->settings, &manifest->spec.settings, &cli->error));
    if (given->request.waves && !given->out)
        return FASST_FAIL(&cli->error, "--waves needs --out DIR to put them in");
    const int64_t inverse = manifest->contents.inverse_blocks, forward = manifest->contents.blocks - inverse;
    if ((forward && !fasst_has_direction(&cli->settings, FASST_FORWARD)) ||
        (inverse && !fasst_has_direction(&cli->settings, FASST_INVERSE)))
        return FASST_FAIL(&cli->error,
                          "%s has blocks of a direction that the setting `directions` leaves out; give "
                          "`fasst vectors` that setting too",
                          cli->operands[0]);
    complete_request(cli, manifest, given);
    cli_note("Compiling and simulating %s in %s ...", subject(&given->request),
             fasst_simulator_names[given->request.simulator]);
    fasst_simulation simulation;
    fasst_status status = fasst_simulate(&given->request, &simulation, &cli->error);
    if (status != FASST_OK)
        cli_show_simulator_log(simulation.log);
    if (status == FASST_OK && given->out)
        status = fasst_simulation_keep(&simulation, given->out, &cli->error);
    if (status == FASST_OK)
        status = judge(cli, given, &simulation);
    fasst_simulation_release(&simulation);
    return status;
}

static fasst_status run(cli_context *cli) {
    arguments given;
    FASST_TRY(parse(cli, &given));
    fasst_manifest manifest = {0};
    fasst_status status = fasst_manifest_load(cli->operands[0], &manifest, &cli->error);
    if (status == FASST_OK)
        status = simulate(cli, &given, &manifest);
    fasst_manifest_release(&manifest);
    return status;
}

const cli_command cli_command_simulate = {"run golden vectors through RTL in a simulator", run};
