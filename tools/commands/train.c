#include "tools/cli.h"

#if FASST_HAS_TRAINING

#include "ref/residuals/labelled.h"
#include "support/files/output.h"
#include "tools/print/codec_training.h"
#include "tools/print/training.h"

#include "model/files/documents.h"
#include <string.h>

/* The options that fasst_train_options has in another type, or whose default depends on others. */
typedef struct request {
    const char *out, *name;
    int method, reading, rule;
    int64_t size, rotations, depth, angle_bits, first_qp, seed, keep, inputs, spacing, effort;
    int64_t small_rotations, indices, choices;
    bool level, no_level;
    cli_shard hold_out;
} request;

static const char *const rule_names[] = {"size-and-mode", "vvc", "av2", NULL};
static const fasst_standard *const standards[] = {NULL, &fasst_vvc, &fasst_av2};

static fasst_status parse(cli_context *cli, request *asked, fasst_train_options *training) {
    const cli_option options[] = {
        CLI_INPUT(
            "residuals", "DIR", &training->residuals,
            "A folder of 8x8/mode00.npy (or .csv) and so on, or a codec's dump: blocks.npy and labels.npy"),
        CLI_INPUT("also", "DIR", &training->also, "A second such folder, of which nothing is held out"),
        CLI_CHOICE("method", "M", &asked->method, fasst_method_names,
                   "The trainer. The default, layered, gains the most; lfnst is the trained 32x48 matrix, "
                   "not VVC's LFNST"),
        CLI_OUTPUT("out", "BANK", &asked->out, "The kernel set file to write"),
        CLI_TEXT("name", "TEXT", &asked->name, "The kernel set's name (default: the method)"),
        CLI_INTEGER("size", "N", &asked->size, 8, FASST_MAX_BLOCK_SIZE, "Only this block size: 8, 16 or 32"),
        CLI_INTEGER("rotations", "J", &asked->rotations, 0, FASST_MAX_TRAINED_ROTATIONS,
                    "The most rotations in a kernel (default 128, or 512 with --tau)"),
        CLI_CHOICE("rule", "RULE", &asked->rule, rule_names,
                   "Train for a codec's shapes, zeroing and choice of kernels (default: av2 for a dump, else "
                   "size-and-mode)"),
        CLI_INPUT("from", "BANK", &training->from,
                  "--rule: start from these matrices or cascades, and not from nothing"),
        CLI_INTEGER("rotations-16", "J", &asked->small_rotations, 0, FASST_MAX_TRAINED_ROTATIONS,
                    "--rule: the most rotations in a kernel of 16 (default: a quarter of --rotations)"),
        CLI_INTEGER("indices", "K", &asked->indices, 1, FASST_MAX_INDEX,
                    "--rule: the kernels in each set (default 3 for av2, 2 for vvc)"),
        CLI_INTEGER("choices", "K", &asked->choices, 1, FASST_MAX_CHOICES,
                    "--rule: a block tries only its first K kernels (default: all; AVM's encoder tries 12)"),
        CLI_REAL("tau", "T", &training->tau, 0, 1,
                 "End a cascade once its factorisation error is this small"),
        CLI_FLAG("share", &training->share, "Make --rotations a mean, shared out by what each kernel gains"),
        CLI_INTEGER("depth", "D", &asked->depth, 1, FASST_MAX_TRAINED_ROTATIONS,
                    "layered: the most layers (default 12, or one for every 20 rotations; with --rule, 24 "
                    "for every 128)"),
        CLI_INTEGER("keep", "R", &asked->keep, 1, FASST_TAPS,
                    "Code only the first R outputs, and zero the rest of the block"),
        CLI_INTEGER("inputs", "N", &asked->inputs, 2, FASST_TAPS,
                    "layered: kernels of the scan's first N coefficients (default 48)"),
        CLI_FLAG("in-order", &training->in_order,
                 "layered: no output permutation, so hardware needs no order ROM or second scan"),
        CLI_INTEGER(
            "spacing", "S", &asked->spacing, 1, 8,
            "layered: any S consecutive rotations share no coefficient, so a pipeline has no bubbles"),
        CLI_INTEGER("effort", "E", &asked->effort, 1, 64,
                    "layered: search for better pairs, in about E times the time (default 1)"),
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
                    "Of that sample, --effort and --rule (default 1)"),
        CLI_FLAG("strict", &training->strict, "Refuse a mode with too few blocks, in place of a fallback"),
        CLI_END};
    const cli_usage usage = {
        .about = "Train a set of secondary transforms: one for each block size, intra mode and primary "
                 "transform, or those that VVC's or AV2's rule selects.",
        .example =
            "fasst train --residuals RESIDUALS/train --method layered --rotations 64 --mirror --out "
            "bank.json\n"
            "fasst train --residuals RESIDUALS/train --method lfnst --level --size 8 --out 32x48.json\n"
            "fasst train --residuals DUMP --rule av2 --rotations 128 --mirror --hold-out 0/8 --out av2.json",
        .shared = CLI_THREADS,
        .options = options,
        .required = (const char *const[]){"residuals", "out", NULL}};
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
    const bool is_dump = fasst_is_labelled_folder(training->residuals);
    training->standard = asked->rule >= 0 ? standards[asked->rule] : is_dump ? &fasst_av2 : NULL;
    if (!training->standard && (is_dump || (training->also && fasst_is_labelled_folder(training->also))))
        return FASST_FAIL(error,
                          "a dump holds only the corners of blocks, so it needs --rule av2 or --rule vvc");
    training->small_rotations = asked->small_rotations >= 0 ? (int)asked->small_rotations
                                : training->standard        ? training->rotations / 4
                                                            : 0;
    training->indices = (int)asked->indices;
    training->choices = (int)asked->choices;
    training->block_size = (int)asked->size;
    training->keep = (int)asked->keep;
    training->inputs = (int)asked->inputs;
    training->spacing = (int)asked->spacing;
    training->effort = (int)asked->effort;
    training->depth = (int)asked->depth;
    training->angle_bits = (int)asked->angle_bits;
    training->first_qp = (int)asked->first_qp;
    training->seed = (uint64_t)asked->seed;
    training->hold_out = (fasst_hold_out){asked->hold_out.index, asked->hold_out.count};
    return FASST_OK;
}

static fasst_status save(cli_context *cli, const request *asked, fasst_kernel_set *kernels) {
    if (asked->name)
        snprintf(kernels->name, sizeof kernels->name, "%s", asked->name);
    return fasst_kernel_set_save(asked->out, kernels, &cli->error);
}

static fasst_status train_by_mode(cli_context *cli, const request *asked, const fasst_train_options *training,
                                  fasst_kernel_set **kernels) {
    fasst_train_report report;
    FASST_TRY(fasst_train(training, &cli->progress, kernels, &report, &cli->error));
    cli_warn_of_training(*kernels, &report);
    FASST_TRY(save(cli, asked, *kernels));
    if (cli->json)
        return cli_print_json(cli, cli_training_json(*kernels, &report, asked->out));
    cli_print_training(*kernels, &report, asked->out);
    return FASST_OK;
}

static fasst_status train_for_codec(cli_context *cli, const request *asked,
                                    const fasst_train_options *training, fasst_kernel_set **kernels) {
    fasst_codec_report report;
    FASST_TRY(fasst_train_for_codec(training, &cli->progress, kernels, &report, &cli->error));
    cli_warn_of_codec_training(*kernels, &report);
    FASST_TRY(save(cli, asked, *kernels));
    if (cli->json)
        return cli_print_json(cli, cli_codec_training_json(*kernels, &report, training->from, asked->out));
    cli_print_codec_training(*kernels, &report, training->from, asked->out);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    fasst_train_options training = fasst_train_defaults(FASST_METHOD_LAYERED, NULL);
    request asked = {.method = (int)training.method,
                     .rule = -1,
                     .small_rotations = -1,
                     .rotations = -1,
                     .inputs = training.inputs,
                     .spacing = 1,
                     .effort = 1,
                     .first_qp = training.first_qp,
                     .seed = (int64_t)training.seed};
    FASST_TRY(parse(cli, &asked, &training));
    FASST_TRY(complete_options(&asked, &training, &cli->error));
    FASST_TRY(fasst_output_check(asked.out, &cli->error));
    fasst_kernel_set *kernels = NULL;
    const fasst_status status =
        (training.standard ? train_for_codec : train_by_mode)(cli, &asked, &training, &kernels);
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
