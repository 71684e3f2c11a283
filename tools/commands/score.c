#include "tools/print/score.h"
#include "tools/cli.h"
#include "tools/progress_bar.h"
#include "vectors/faults/score_files.h"

#include <sys/stat.h>

typedef struct arguments {
    const char *control;
    bool forward, inverse, decimal, whole_blocks, all, without_flags, without_random;
    double least;
    int64_t effort;
} arguments;

static fasst_status score_file(cli_context *cli, const arguments *given, const fasst_score_options *options,
                               fasst_score *score) {
    if (given->control && (given->forward || given->inverse))
        return FASST_FAIL(&cli->error,
                          "--control gives each block's direction: leave out --forward and --inverse");
    if (!given->control && cli->kernels->count > 1)
        return FASST_FAIL(&cli->error, "name the blocks' kernel with --kernel or --entry, or each one's with "
                                       "--control; or give the folder of a vector set");
    const fasst_block_files files = {.input = cli->operands[0],
                                     .is_decimal = given->decimal,
                                     .are_whole = given->whole_blocks,
                                     .control = given->control,
                                     .direction = given->inverse ? FASST_INVERSE : FASST_FORWARD};
    return fasst_score_files(cli->kernels, &cli->settings, &files, options, score, &cli->error);
}

static fasst_status find_score(cli_context *cli, const arguments *given, fasst_score *score) {
    const fasst_score_options options = {.without_flags = given->without_flags,
                                         .lists_untestable = given->all,
                                         .effort = (int)given->effort,
                                         .with_random = !given->without_random};
    struct stat about;
    if (given->forward && given->inverse)
        return FASST_FAIL(&cli->error,
                          "give --forward or --inverse, or --control for blocks of both directions");
    if (cli->operands[0][0] == '-' || (stat(cli->operands[0], &about) == 0 && !S_ISDIR(about.st_mode)))
        return score_file(cli, given, &options, score);
    if (stat(cli->operands[0], &about) == 0 &&
        (cli->settings_given || cli->kernels_given || given->control || given->forward || given->inverse ||
         given->whole_blocks || given->decimal))
        return FASST_FAIL(&cli->error,
                          "%s is a vector set, which brings its own kernels, settings and directions",
                          cli->operands[0]);
    return fasst_score_set(cli->operands[0], &options, &cli->progress, score, &cli->error);
}

static fasst_status run(cli_context *cli) {
    arguments given = {0};
    const cli_option options[] = {
        CLI_FLAG("all", &given.all,
                 "List every fault that is not detected, with its proof, and every missed point"),
        CLI_FLAG("without-flags", &given.without_flags,
                 "For a testbench that does not compare the overflow flag"),
        CLI_FLAG("without-random", &given.without_random, "Save the time of scoring as many random blocks"),
        CLI_REAL("least", "PERCENT", &given.least, 0, 100, "Exit with 1 if the score is lower"),
        CLI_INTEGER("effort", "N", &given.effort, 1, FASST_MAX_EFFORT,
                    "Give the proofs N times their budget of steps (default 1)"),
        CLI_FLAG("decimal", &given.decimal, "FILE is decimal text, a block a line, as for apply"),
        CLI_FLAG("forward", &given.forward, "FILE's blocks run in the encoder's direction (default)"),
        CLI_FLAG("inverse", &given.inverse, "FILE's blocks run in the decoder's direction"),
        CLI_FLAG("whole-blocks", &given.whole_blocks,
                 "FILE has each block's top-left 8x8, and --control its descriptor"),
        CLI_INPUT("control", "FILE", &given.control, "Each block's kernel and direction, as in control.hex"),
        CLI_END};
    const cli_usage usage = {
        .operands = "DIR | FILE",
        .min_operands = 1,
        .max_operands = 1,
        .about =
            "Say which hardware faults some vectors would detect: those of the set in DIR, or your own input "
            "words in FILE, which is hex, or - for standard input.",
        .example = "fasst score set\nfasst score --kernel kernel.json --inverse my_inputs.hex --least 99",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_MATRICES | CLI_SHAPES | CLI_THREADS,
        .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    fasst_score score = {0};
    fasst_status status = find_score(cli, &given, &score);
    cli->comparison_failed = status == FASST_OK && fasst_percent_detected(&score.all) < given.least;
    if (cli->comparison_failed)
        cli_note("The score is below %g%%.", given.least);
    cli_progress_clear();
    if (status == FASST_OK && cli->json)
        status = cli_print_json(cli, fasst_score_to_json(&score));
    else if (status == FASST_OK)
        cli_print_score(&score);
    fasst_score_release(&score);
    return status;
}

const cli_command cli_command_score = {"say which hardware faults some vectors detect", run};
