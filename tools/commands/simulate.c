#include "model/core/arithmetic_settings.h"
#include "rtl_hooks/harness/results.h"
#include "support/files/json.h"
#include "tools/design_options.h"
#include "tools/print/diagnosis.h"
#include "tools/progress_bar.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_NUMBER = 999999999 };

typedef struct arguments {
    cli_design design;
    int simulator;
    int64_t seed;
    bool no_stalls, waves;
    const char *out;
} arguments;

static fasst_status parse(cli_context *cli, arguments *given) {
    const cli_option options[] = {
        CLI_CHOICE("simulator", "NAME", &given->simulator, fasst_simulator_names,
                   "verilator, icarus or ghdl (default: verilator, or ghdl for VHDL files)"),
        CLI_DESIGN_OPTIONS(&given->design),
        CLI_INTEGER("seed", "S", &given->seed, 0, LARGEST_NUMBER, "Of the stalls (default: 1)"),
        CLI_FLAG("no-stalls", &given->no_stalls, "Run at full rate, with only the first reset"),
        CLI_OUTPUT("out", "DIR", &given->out, "Keep output.hex, output_flags.hex, the log and the verdict"),
        CLI_FLAG("waves", &given->waves, "Also keep waves.vcd; needs --out"),
        CLI_END};
    const cli_usage usage = {
        .operands = "DIR [FILE...]",
        .min_operands = 1,
        .max_operands = INT_MAX,
        .about =
            "Run the vector set in DIR through a DUT in a simulator, and explain a failure. The DUT "
            "is your FILEs, a folder that `fasst rtl` wrote, or with neither our own design. Kernels and "
            "arithmetic come from the set; --set chooses samples_per_beat and the architecture.",
        .example = "fasst simulate set\n"
                   "fasst simulate set my_pkg.sv my_cascade.sv --top my_cascade --set samples_per_beat=8",
        .shared = CLI_SETTINGS | CLI_THREADS,
        .options = options};
    return cli_parse_design(cli, &usage, 1, &given->design);
}

/* A pass needs both the testbench and the checker, which reads the set and the output for itself. */
static fasst_status judge(cli_context *cli, const arguments *given, const fasst_simulation *simulation,
                          const fasst_run_result *run, FILE *report, json_t **result) {
    const char *dut = fasst_dut_name(&simulation->request);
    const char *simulator = fasst_simulator_names[simulation->request.simulator];
    const bool is_whole = run->outcome == FASST_PASSED || run->outcome == FASST_WRONG_OUTPUT;
    cli->comparison_failed = run->outcome != FASST_PASSED;
    if (is_whole) {
        const fasst_diagnosis_request request = {
            .check = {.output_path = run->output, .flags_path = run->flags, .progress = &cli->progress}};
        FASST_TRY(cli_diagnose(cli, cli->operands[0], &request, report, result));
        fprintf(report, "Testbench (%s in %s): %s.\n", dut, simulator, run->verdict + strlen("PASS "));
    } else {
        cli_show_simulator_log(run->log);
        *result = json_object();
        fprintf(report, "%s (%s in %s).\n", run->verdict, dut, simulator);
    }
    if (!cli->comparison_failed)
        FASST_TRY(cli_refuse_other_settings(cli, simulation));
    json_object_update_new(*result, json_pack("{s:b, s:o}", "pass", !cli->comparison_failed, "bench",
                                              fasst_json_text(run->verdict)));
    cli_add_dut_json(*result, &simulation->request);
    char verdict[sizeof run->verdict + 256];
    snprintf(verdict, sizeof verdict, "%s%s (%.200s in %s)", cli->comparison_failed ? "FAIL" : "PASS",
             run->verdict + strlen("PASS"), dut, simulator);
    return given->out ? fasst_results_keep(simulation, run, verdict, given->out, &cli->error) : FASST_OK;
}

static fasst_status run_and_report(cli_context *cli, const arguments *given,
                                   const fasst_simulation *simulation) {
    const fasst_run run = {"main", cli->operands[0], given->no_stalls ? "+no_stalls" : NULL, given->seed,
                           given->waves};
    fasst_run_result outcome;
    fasst_status status = fasst_simulation_run(simulation, &run, &outcome, &cli->error);
    if (status != FASST_OK) {
        cli_show_simulator_log(outcome.log);
        return status;
    }
    char *text = NULL;
    size_t length = 0;
    json_t *result = NULL;
    FILE *report = open_memstream(&text, &length);
    status =
        report ? judge(cli, given, simulation, &outcome, report, &result) : FASST_FAIL_MEMORY(&cli->error);
    if (report && fclose(report) != 0 && status == FASST_OK)
        status = FASST_FAIL_MEMORY(&cli->error);
    if (status == FASST_OK && cli->json)
        status = cli_print_json(cli, json_incref(result));
    else if (status == FASST_OK)
        fputs(text, stdout);
    json_decref(result);
    free(text);
    return status;
}

static fasst_status simulate(cli_context *cli, const arguments *given, fasst_set_reader *set) {
    const fasst_manifest *manifest = fasst_set_manifest(set);
    fasst_setting_conflict conflict;
    if (fasst_arithmetic_differs(&cli->named_settings, &manifest->spec.settings, &conflict))
        return FASST_FAIL(&cli->error, "%s was made with %s=%s, not %s; `fasst vectors` makes a set for that",
                          cli->operands[0], conflict.name, conflict.found, conflict.wanted);
    FASST_TRY(fasst_arithmetic_copy(&cli->settings, &manifest->spec.settings, &cli->error));
    if (given->waves && !given->out)
        return FASST_FAIL(&cli->error, "--waves needs --out DIR to put them in");
    FASST_TRY(fasst_set_visit(set, NULL, NULL, &cli->error));
    fasst_simulation_request request = cli_design_request(cli, &given->design, given->simulator);
    request.kernels = manifest->kernels;
    request.whole_blocks = manifest->spec.whole_blocks;
    if (cli->named_settings.directions == FASST_ANY_VALUE)
        request.settings.directions = manifest->spec.settings.directions;
    request.waves = given->waves;
    cli_note("Compiling and simulating %s ...", fasst_dut_name(&request));
    fasst_simulation simulation;
    fasst_status status = fasst_simulation_open(&request, &simulation, &cli->error);
    if (status == FASST_OK)
        status = run_and_report(cli, given, &simulation);
    else
        cli_show_simulator_log(simulation.log);
    fasst_simulation_release(&simulation);
    return status;
}

static fasst_status run(cli_context *cli) {
    arguments given = {.simulator = FASST_ANY_SIMULATOR, .seed = 1};
    fasst_status status = parse(cli, &given);
    const fasst_status cleared = fasst_results_clear(given.out, status == FASST_OK ? &cli->error : NULL);
    FASST_TRY(status == FASST_OK ? cleared : status);
    fasst_set_reader *set = NULL;
    FASST_TRY(fasst_set_open(cli->operands[0], &set, &cli->error));
    status = simulate(cli, &given, set);
    fasst_set_close(set);
    return status;
}

const cli_command cli_command_simulate = {"run golden vectors through RTL in a simulator", run};
