#include "model/codec/quantiser.h"
#include "support/files/json.h"
#include "tools/print/streams.h"
#include "tools/progress_bar.h"
#include "tools/trial/trial_options.h"
#include "vectors/conformance/suite.h"

#include <limits.h>
#include <stdlib.h>

enum { NOT_GIVEN = -1, DEFAULT_SEED = 1, DEFAULT_QP = 32 };

typedef struct arguments {
    const char *out;
    cli_list images;
    int64_t qp, seed;
    cli_trial trial;
} arguments;

static fasst_status make_suite(cli_context *cli, const arguments *given) {
    if (cli_has_device(&given->trial) || given->trial.vectors)
        return FASST_FAIL(&cli->error,
                          "--out makes a suite; then run or export it with `fasst conformance %s ...`",
                          given->out);
    const fasst_suite_recipe recipe = {.kernels = cli->kernels,
                                       .settings = cli->settings,
                                       .seed =
                                           (uint64_t)(given->seed == NOT_GIVEN ? DEFAULT_SEED : given->seed),
                                       .pictures = given->images.items,
                                       .raw = cli->raw,
                                       .picture_count = given->images.count,
                                       .picture_qp = (int)(given->qp == NOT_GIVEN ? DEFAULT_QP : given->qp),
                                       .progress = &cli->progress};
    json_t *index = NULL;
    fasst_status status = fasst_suite_write(given->out, &recipe, &index, &cli->error);
    if (status == FASST_OK && cli->json) {
        status = cli_print_json(cli, json_incref(index));
    } else if (status == FASST_OK) {
        cli_progress_clear();
        printf("%s: %zu streams, with their MD5s in " FASST_SUITE_INDEX "\n", given->out,
               json_array_size(json_object_get(index, "streams")));
        cli_print_coverage(json_object_get(index, "coverage"));
    }
    json_decref(index);
    return status;
}

static fasst_status run_suites(cli_context *cli, const arguments *given, json_t *suites) {
    const cli_trial *options = &given->trial;
    if (given->images.count > 0 || given->qp != NOT_GIVEN || given->seed != NOT_GIVEN)
        return FASST_FAIL(&cli->error, "--image, --qp and --seed are for making a suite, with --out");
    if (cli->operand_count > 1 && (options->vectors || options->from || options->difference))
        return FASST_FAIL(&cli->error,
                          "--vectors, --from and --difference each name one suite's file, so give one suite");
    for (int i = 0; i < cli->operand_count; i++) {
        fasst_trial trial = {.wants_coverage = true};
        json_t *suite = json_pack("{s:o}", "suite", fasst_json_text(cli->operands[i]));
        fasst_status status = fasst_suite_load(cli->operands[i], &trial, &cli->error);
        if (status == FASST_OK && i > 0 && !cli->json)
            putchar('\n');
        if (status == FASST_OK)
            status = cli_run_trial(cli, options, cli->operands[i], trial, suite);
        json_array_append_new(suites, suite);
        free(trial.streams);
        FASST_TRY(status);
    }
    if (!cli->json && cli->operand_count > 1)
        printf("\n%s\n",
               cli->comparison_failed ? "FAIL not every suite passes." : "PASS every suite passes.");
    return cli->json ? cli_print_json(
                           cli, json_pack("{s:b, s:O}", "pass", !cli->comparison_failed, "suites", suites))
                     : FASST_OK;
}

static fasst_status run(cli_context *cli) {
    arguments given = {.qp = NOT_GIVEN, .seed = NOT_GIVEN};
    const cli_option options[] = {
        CLI_OUTPUT("out", "DIR", &given.out,
                   "Make a suite for the kernel set and settings, and report its coverage"),
        CLI_LIST("image", "PICTURE", &given.images, "Add a stream of this picture to it; may be repeated"),
        CLI_INTEGER("qp", "Q", &given.qp, 0, FASST_MAX_QP, "For those pictures (default: 32)"),
        CLI_INTEGER("seed", "S", &given.seed, 0, INT64_MAX, "Of the stress streams (default: 1)"),
        CLI_TRIAL_OPTIONS(&given.trial),
        CLI_END};
    const cli_usage usage = {
        .operands = "[SUITE...]",
        .max_operands = INT_MAX,
        .about =
            "Make a suite of conformance streams with --out, or decode SUITEs to their MD5s, with the model "
            "or with a DUT as the inverse cascade.",
        .example = "fasst conformance --bank mine.json --set rotator=lifting --out suite\n"
                   "fasst conformance suite --rtl\n"
                   "fasst conformance suite --design my_cascade.sv --top my_cascade\n"
                   "fasst conformance suite --vectors set\n"
                   "fasst conformance suite --from output.hex --flags output_flags.hex",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_PICTURES,
        .options = options};
    FASST_TRY(cli_parse_trial(cli, &usage, &given.trial));
    if ((given.out != NULL) == (cli->operand_count > 0))
        return FASST_FAIL(&cli->error,
                          "give either --out DIR to make a suite, or a SUITE to run; --help has an example");
    if (given.out)
        return make_suite(cli, &given);
    json_t *suites = json_array();
    const fasst_status status = run_suites(cli, &given, suites);
    json_decref(suites);
    return status;
}

const cli_command cli_command_conformance = {"make or run a suite of conformance streams", run};
