#include "support/files/path.h"
#include "tools/cli.h"
#include "tools/print/diagnosis.h"
#include "tools/progress_bar.h"
#include "vectors/set_writer.h"
#include "vectors/verdict.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct arguments {
    const char *folder, *output, *flags, *trace, *smallest, *junit;
} arguments;

static bool is_piped(const char *path) {
    return path && strcmp(path, "-") == 0;
}

/* Writes the verdict as text to `report`, and as JSON to `result`. */
static fasst_status judge(cli_context *cli, const arguments *given, FILE *report, json_t **result) {
    if (is_piped(given->output) + is_piped(given->flags) + is_piped(given->trace) > 1)
        return FASST_FAIL(&cli->error, "two of the files cannot both be standard input");
    const fasst_diagnosis_request request = {
        .check = {.output_path = given->output, .flags_path = given->flags, .progress = &cli->progress},
        .trace_path = given->trace,
        .case_folder = given->smallest};
    return cli_diagnose(cli, given->folder, &request, report, result);
}

/* An earlier run's report and failing case must not stand in for this one's, even after a kill. */
static fasst_status retire_results(cli_context *cli, const arguments *given) {
    char steps[FASST_PATH_ROOM];
    if (fasst_is_part_of_set(given->folder, given->junit))
        return FASST_FAIL(&cli->error, "--junit: %s is part of the set, and would be overwritten",
                          given->junit);
    FASST_TRY(fasst_junit_retire(given->junit, given->folder, "the check did not finish", &cli->error));
    FASST_TRY(fasst_path_format(steps, &cli->error, "%s/steps.txt", given->smallest ? given->smallest : ""));
    return access(steps, F_OK) == 0 ? fasst_folder_clear(given->smallest, FASST_SET_FILE_PATTERN, &cli->error)
                                    : FASST_OK;
}

static fasst_status publish(cli_context *cli, const arguments *given, fasst_status status, const char *text,
                            json_t *result) {
    if (status != FASST_OK) {
        if (given->junit)
            fasst_junit_save(given->junit, given->folder, FASST_JUNIT_ERROR, cli->error.message, NULL);
        return status;
    }
    if (given->junit)
        FASST_TRY(fasst_junit_save(given->junit, given->folder,
                                   cli->comparison_failed ? FASST_JUNIT_FAILURE : FASST_JUNIT_PASS, text,
                                   &cli->error));
    if (cli->json)
        return cli_print_json(cli, json_incref(result));
    cli_progress_clear();
    fputs(text, stdout);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    arguments given = {0};
    const cli_option options[] = {
        CLI_INPUT("flags", "FILE", &given.flags, "The DUT's overflow flags, a 0 or 1 for each block"),
        CLI_INPUT("trace", "FILE", &given.trace,
                  "The DUT's two registers after each rotation, as in trace.hex"),
        CLI_OUTPUT("case", "DIR", &given.smallest,
                   "Write the smallest failing case, as a vector set with a trace"),
        CLI_OUTPUT("junit", "FILE", &given.junit, "Also write the verdict as JUnit XML"), CLI_END};
    const cli_usage usage = {
        .operands = "DIR OUTPUT.hex",
        .min_operands = 2,
        .max_operands = 2,
        .about = "Compare a DUT's output with the vector set in DIR. OUTPUT.hex is hex as simulators write "
                 "it, or - for standard input. If it differs, name the faults that would explain it.",
        .example =
            "fasst check set output.hex --flags flags.hex\nfasst check set output.hex --junit result.xml",
        .shared = CLI_THREADS,
        .options = options};
    const fasst_status parsed = cli_parse(cli, &usage);
    if (parsed != FASST_OK) {
        fasst_junit_retire(given.junit, "fasst check", cli->error.message, NULL);
        return parsed;
    }
    given.folder = cli->operands[0];
    given.output = cli->operands[1];
    FASST_TRY(retire_results(cli, &given));
    char *text = NULL;
    size_t length;
    json_t *result = NULL;
    FILE *report = open_memstream(&text, &length);
    fasst_status status = report ? judge(cli, &given, report, &result) : FASST_FAIL_MEMORY(&cli->error);
    if (report && fclose(report) != 0 && status == FASST_OK)
        status = FASST_FAIL_MEMORY(&cli->error);
    status = publish(cli, &given, status, text, result);
    json_decref(result);
    free(text);
    return status;
}

const cli_command cli_command_check = {"compare a DUT's output with golden vectors", run};
