#include "model/core/arithmetic_settings.h"
#include "rtl_hooks/harness/results.h"
#include "tools/design_options.h"
#include "tools/print/regression.h"
#include "tools/progress_bar.h"
#include "vectors/set_writer.h"
#include "vectors/verdict.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_NUMBER = 999999999, MOST_SEEDS = 10000, NO_SEED = -1 };

typedef struct arguments {
    cli_design design;
    fasst_regression_request regression;
    int simulator;
    int64_t seed;
    bool waves;
    const char *seeds, *out, *junit;
} arguments;

static fasst_status parse(cli_context *cli, arguments *given) {
    fasst_regression_request *regression = &given->regression;
    const cli_option options[] = {
        CLI_CHOICE("simulator", "NAME", &given->simulator, fasst_simulator_names,
                   "verilator, icarus or ghdl (default: verilator, or ghdl for VHDL files)"),
        CLI_DESIGN_OPTIONS(&given->design),
        CLI_INTEGER("seed", "S", &given->seed, 0, LARGEST_NUMBER, "Of the stalls (default: 1)"),
        CLI_TEXT("seeds", "A..B", &given->seeds, "Run each of these seeds, on one build"),
        CLI_FLAG("no-stalls", &regression->no_stalls, "Run at full rate, with only the first reset"),
        CLI_FLAG("no-reruns", &regression->no_reruns, "Do not run a failing DUT again to find the cause"),
        CLI_INTEGER("max-latency", "CYCLES", &regression->max_latency, 1, LARGEST_NUMBER,
                    "Fail if a block alone takes longer, from its first beat in to its last out"),
        CLI_INTEGER("max-interval", "CYCLES", &regression->max_interval, 1, LARGEST_NUMBER,
                    "Fail if the initiation interval at full rate is ever longer"),
        CLI_OUTPUT("out", "DIR", &given->out, "Keep output.hex, output_flags.hex, the log and the verdict"),
        CLI_FLAG("waves", &given->waves, "Also keep waves.vcd; needs --out"),
        CLI_OUTPUT("case", "DIR", &regression->case_folder,
                   "Write a small vector set on which the DUT fails"),
        CLI_OUTPUT("junit", "FILE", &given->junit,
                   "Also write the verdicts as JUnit XML, a test case a seed"),
        CLI_END};
    const cli_usage usage = {
        .operands = "DIR [FILE...]",
        .min_operands = 1,
        .max_operands = INT_MAX,
        .about =
            "Run the vector set in DIR through a DUT in a simulator, and explain a failure. The DUT is your "
            "FILEs, a folder that `fasst rtl` wrote, or with neither our own design. Its ports are bound by "
            "their names, ours or AXI4-Stream's, or by a port map. Kernels and arithmetic come from the set; "
            "--set chooses the architecture of our design.",
        .example = "fasst simulate set\n"
                   "fasst simulate set my_pkg.sv my_dut.sv --top my_dut\n"
                   "fasst simulate set my_dut.v --top my_dut --port in_data=din --port scan_enable=0\n"
                   "fasst simulate set --file-list dut.f --top my_dut --seeds 1..20 --junit result.xml",
        .shared = CLI_SETTINGS | CLI_THREADS,
        .options = options};
    return cli_parse_design(cli, &usage, 1, &given->design);
}

static fasst_status choose_seeds(arguments *given, fasst_error *error) {
    fasst_regression_request *regression = &given->regression;
    regression->first_seed = regression->last_seed = given->seed == NO_SEED ? 1 : given->seed;
    if (!given->seeds)
        return FASST_OK;
    if (given->seed != NO_SEED)
        return FASST_FAIL(error, "give --seed or --seeds, and not both");
    char *dots = NULL, *end = NULL;
    regression->first_seed = strtoll(given->seeds, &dots, 10);
    const char *second = strncmp(dots, "..", 2) == 0 ? dots + 2 : given->seeds;
    regression->last_seed = strtoll(second, &end, 10);
    if (dots == given->seeds || end == second || *end || regression->first_seed < 0 ||
        regression->last_seed < regression->first_seed || regression->last_seed > LARGEST_NUMBER ||
        regression->last_seed - regression->first_seed >= MOST_SEEDS)
        return FASST_FAIL(error, "--seeds: \"%.40s\" is not a range such as 1..20, of at most %d seeds",
                          given->seeds, MOST_SEEDS);
    return FASST_OK;
}

/* Nothing of an earlier run may pass for this one's, even after a kill. */
static fasst_status retire_results(const arguments *given, fasst_error *error) {
    const char *case_folder = given->regression.case_folder;
    fasst_manifest old;
    FASST_TRY(fasst_results_clear(given->out, error));
    FASST_TRY(fasst_junit_retire(given->junit, "fasst simulate", "the simulation did not finish", error));
    if (!case_folder || fasst_manifest_load(case_folder, &old, NULL) != FASST_OK)
        return FASST_OK;
    const bool is_case =
        strcmp(json_string_value(json_object_get(old.spec.source, "kind")), "failing case") == 0;
    fasst_manifest_release(&old);
    return is_case ? fasst_folder_clear(case_folder, FASST_SET_FILE_PATTERN, error)
                   : FASST_FAIL(error, "--case: %s holds a vector set that is no failing case", case_folder);
}

static fasst_status publish(cli_context *cli, const arguments *given, const cli_regression_report *report) {
    const fasst_regression *regression = report->regression;
    cli->comparison_failed = !regression->pass;
    if (regression->pass)
        FASST_TRY(cli_refuse_other_settings(cli, report->simulation));
    if (regression->run.outcome != FASST_PASSED && !regression->is_checked)
        cli_show_simulator_log(regression->run.log);
    fasst_error verdict;
    cli_regression_verdict(report, &verdict);
    if (given->junit)
        FASST_TRY(cli_save_regression_junit(given->junit, report, &cli->error));
    if (given->out)
        FASST_TRY(fasst_results_keep(report->simulation, &regression->run, verdict.message, given->out,
                                     &cli->error));
    if (cli->json)
        return cli_print_json(cli, cli_regression_json(report));
    cli_write_regression(stdout, report);
    return FASST_OK;
}

static fasst_status run_regression(cli_context *cli, const arguments *given,
                                   const fasst_simulation *simulation) {
    fasst_regression regression;
    fasst_status status = fasst_run_regression(simulation, &given->regression, &regression, &cli->error);
    cli_progress_clear();
    if (status == FASST_OK)
        status = publish(cli, given, &(cli_regression_report){simulation, &given->regression, &regression});
    else
        cli_show_simulator_log(regression.run.log);
    fasst_regression_release(&regression);
    return status;
}

static fasst_status simulate(cli_context *cli, arguments *given, fasst_set_reader *set) {
    const fasst_manifest *manifest = fasst_set_manifest(set);
    fasst_setting_conflict conflict;
    if (fasst_arithmetic_differs(&cli->named_settings, &manifest->spec.settings, &conflict))
        return FASST_FAIL(&cli->error, "%s was made with %s=%s, not %s; `fasst vectors` makes a set for that",
                          cli->operands[0], conflict.name, conflict.found, conflict.wanted);
    FASST_TRY(fasst_arithmetic_copy(&cli->settings, &manifest->spec.settings, &cli->error));
    FASST_TRY(fasst_set_visit(set, NULL, NULL, &cli->error));
    given->regression.vectors = cli->operands[0];
    given->regression.manifest = manifest;
    given->regression.progress = &cli->progress;
    fasst_simulation_request request = cli_design_request(cli, &given->design, given->simulator);
    request.kernels = manifest->kernels;
    request.whole_blocks = manifest->spec.whole_blocks;
    request.set_directions = manifest->contents.inverse_blocks == 0 ? FASST_ENCODER_ONLY
                             : manifest->contents.inverse_blocks == manifest->contents.blocks
                                 ? FASST_DECODER_ONLY
                                 : FASST_TWO_WAY;
    request.waves = given->waves;
    cli_note("Compiling and simulating %s ...", fasst_dut_name(&request));
    fasst_simulation simulation;
    fasst_status status = fasst_simulation_open(&request, &simulation, &cli->error);
    if (status == FASST_OK)
        status = run_regression(cli, given, &simulation);
    else
        cli_show_simulator_log(simulation.log);
    fasst_simulation_release(&simulation);
    return status;
}

static fasst_status open_and_simulate(cli_context *cli, arguments *given) {
    if (fasst_is_part_of_set(cli->operands[0], given->junit) ||
        fasst_is_part_of_set(cli->operands[0], given->design.wrapper))
        return FASST_FAIL(&cli->error,
                          "--junit or --wrapper names a file of the set, which would be overwritten");
    FASST_TRY(choose_seeds(given, &cli->error));
    if (given->waves && !given->out)
        return FASST_FAIL(&cli->error, "--waves needs --out DIR to put them in");
    fasst_set_reader *set = NULL;
    FASST_TRY(fasst_set_open(cli->operands[0], &set, &cli->error));
    const fasst_status status = simulate(cli, given, set);
    fasst_set_close(set);
    return status;
}

static fasst_status run(cli_context *cli) {
    arguments given = {.simulator = FASST_ANY_SIMULATOR, .seed = NO_SEED};
    const fasst_status parsed = parse(cli, &given);
    if (parsed != FASST_OK) {
        fasst_results_clear(given.out, NULL);
        fasst_junit_retire(given.junit, "fasst simulate", cli->error.message, NULL);
        return parsed;
    }
    fasst_status status = retire_results(&given, &cli->error);
    if (status == FASST_OK)
        status = open_and_simulate(cli, &given);
    if (status != FASST_OK && given.junit && !fasst_is_part_of_set(cli->operands[0], given.junit))
        fasst_junit_save_cases(given.junit, "simulate",
                               &(fasst_junit_case){cli->operands[0], FASST_JUNIT_ERROR, cli->error.message},
                               1, NULL);
    return status;
}

const cli_command cli_command_simulate = {"run golden vectors through RTL in a simulator", run};
