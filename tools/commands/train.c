#include "tools/cli.h"

#if FASST_HAS_TRAINING

#include "support/files/output.h"
#include "tools/print/training.h"

#include "model/files/documents.h"
#include <string.h>

/* The options that fasst_train_options has in another type, or whose default depends on others. */
typedef struct request {
    const char *out, *name;
    int method, reading;
    int64_t size, rotations, depth, angle_bits, first_qp, seed;
    bool level, no_level;
    cli_shard hold_out;
} request;

static fasst_status parse(cli_context *cli, request *asked, fasst_train_options *training) {
    const cli_option options[] = {
        CLI_INPUT("residuals", "DIR", &training->residuals, "Holds 8x8/mode00.npy (or .csv) and so on"),
        CLI_CHOICE("method", "M", &asked->method, fasst_method_names,
                   "The trainer. layered gains the most; lfnst is the trained 32x48 matrix, not VVC's LFNST"),
        CLI_OUTPUT("out", "BANK", &asked->out, "The kernel set file to write"),
        CLI_TEXT("name", "TEXT", &asked->name, "The kernel set's name (default: the method)"),
        CLI_INTEGER("size", "N", &asked->size, 8, FASST_MAX_BLOCK_SIZE, "Only this block size: 8, 16 or 32"),
        CLI_INTEGER("rotations", "J", &asked->rotations, 0, FASST_MAX_TRAINED_ROTATIONS,
                    "The most rotations in a kernel (default 128, or 512 with --tau)"),
        CLI_REAL("tau", "T", &training->tau, 0, 1,
                 "End a cascade once its factorisation error is this small"),
        CLI_FLAG("share", &training->share, "Make --rotations a mean, shared out by what each kernel gains"),
        CLI_INTEGER("depth", "D", &asked->depth, 1, FASST_MAX_TRAINED_ROTATIONS,
                    "layered: the most layers (default 12, or one for every 20 rotations)"),
        CLI_INTEGER("angle-bits", "A", &asked->angle_bits, 3, 16,
                    "Fit the angles on the grid of A-bit codes"),
        CLI_CHOICE("reading", "R", &asked->reading, fasst_reading_names,
                   "fasst-paper: what Algorithm 2 returns (default product)"),
        CLI_FLAG("level", &asked->level,
                 "Scale blocks to about equal energy (default for fasst and layered)"),
        CLI_FLAG("no-level", &asked->no_level,
                 "Leave blocks unscaled, as in the paper (default for the others)"),
        CLI_FLAG("mirror", &training->mirror,
                 "Also train on the transposed blocks of each mode's mirror mode"),
        CLI_REAL("borrow", "W", &training->borrow, 0, 1,
                 "Also train on the neighbouring sizes, with weight W"),
        CLI_FLAG("fixed-clusters", &training->fixed_clusters, "layered: keep the KLT's clusters"),
        CLI_INTEGER("first-qp", "Q", &asked->first_qp, 0, 46,
                    "Train for Q to Q + 5 (default 26; add 12 for 10-bit residuals)"),
        {"hold-out", "I/N", "Cut each file into N runs and leave run I out, for `fasst eval --hold-out`",
         CLI_KIND_SHARD, .to.shard = &asked->hold_out},
        CLI_INTEGER("max-blocks", "N", &training->max_blocks, FASST_TAPS, INT32_MAX,
                    "Use a random sample of N blocks of each file"),
        CLI_INTEGER("seed", "S", &asked->seed, 0, INT64_MAX,
                    "Of that sample; nothing else is random (default 1)"),
        CLI_FLAG("strict", &training->strict, "Refuse a mode with too few blocks, in place of a fallback"),
        CLI_END};
    const cli_usage usage = {
        .about = "Train a set of secondary transforms, one for each block size, intra mode and primary "
                 "transform.",
        .example = "fasst train --residuals RESIDUALS/train --method layered --rotations 64 --mirror --out "
                   "bank.json\n"
                   "fasst train --residuals RESIDUALS/train --method lfnst --level --size 8 --out 32x48.json",
        .shared = CLI_THREADS,
        .options = options,
        .required = (const char *const[]){"residuals", "method", "out", NULL}};
    return cli_parse(cli, &usage);
}

static fasst_status complete_options(const request *asked, fasst_train_options *training,
                                     fasst_error *error) {
    const fasst_train_options usual = fasst_train_defaults((fasst_method)asked->method, NULL);
    if (asked->level && asked->no_level)
        return FASST_FAIL(error, "--level and --no-level contradict each other");
    if (asked->name && strlen(asked->name) >= FASST_MAX_NAME)
        return FASST_FAIL(error, "--name is longer than %d bytes", FASST_MAX_NAME - 1);
    if (asked->rotations >= 0 && !fasst_method_is_cascade(usual.method))
        cli_note("warning: %s gives dense matrices, so --rotations has no effect",
                 fasst_method_names[usual.method]);
    training->method = usual.method;
    training->reading = (fasst_reading)asked->reading;
    training->level = asked->level || (usual.level && !asked->no_level);
    training->rotations = asked->rotations >= 0 ? (int)asked->rotations
                          : training->tau > 0   ? FASST_PAPER_MAX_ROTATIONS
                                                : usual.rotations;
    training->block_size = (int)asked->size;
    training->depth = (int)asked->depth;
    training->angle_bits = (int)asked->angle_bits;
    training->first_qp = (int)asked->first_qp;
    training->seed = (uint64_t)asked->seed;
    training->hold_out = (fasst_hold_out){asked->hold_out.index, asked->hold_out.count};
    return FASST_OK;
}

/* Finds out now, and not after minutes of training. */
static fasst_status check_writable(const char *path, fasst_error *error) {
    fasst_output output;
    FASST_TRY(fasst_output_open(&output, path, error));
    fasst_output_discard(&output);
    return FASST_OK;
}

static fasst_status save_and_print(cli_context *cli, const request *asked, fasst_kernel_set *kernels,
                                   const fasst_train_report *report) {
    if (asked->name)
        snprintf(kernels->name, sizeof kernels->name, "%s", asked->name);
    cli_warn_of_training(kernels, report);
    FASST_TRY(fasst_kernel_set_save(asked->out, kernels, &cli->error));
    if (cli->json)
        return cli_print_json(cli, cli_training_json(kernels, report, asked->out));
    cli_print_training(kernels, report, asked->out);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    fasst_train_options training = fasst_train_defaults(FASST_METHOD_LAYERED, NULL);
    request asked = {.rotations = -1, .first_qp = training.first_qp, .seed = (int64_t)training.seed};
    FASST_TRY(parse(cli, &asked, &training));
    FASST_TRY(complete_options(&asked, &training, &cli->error));
    FASST_TRY(check_writable(asked.out, &cli->error));
    fasst_kernel_set *kernels;
    fasst_train_report report;
    FASST_TRY(fasst_train(&training, &cli->progress, &kernels, &report, &cli->error));
    const fasst_status status = save_and_print(cli, &asked, kernels, &report);
    fasst_kernel_set_free(kernels);
    return status;
}

#else

#include "tools/no_trainers.h"

static fasst_status run(cli_context *cli) {
    return cli_no_trainers(cli);
}

#endif

const cli_command cli_command_train = {"train a kernel set on a folder of residuals", run};
