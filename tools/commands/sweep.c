#include "tools/print/sweep.h"
#include "ref/sweep/sweep_folder.h"
#include "tools/experiment_options.h"

#include <limits.h>

/* Shared among the bank's entries, unless --blocks is given. */
enum { DEFAULT_BLOCKS = 2304 };
enum { NO_SEED = -1 };

typedef struct request {
    cli_list axes, maxima, minima;
    cli_experiment coding;
    cli_shard shard;
    const char *out, *picture;
    int64_t blocks, seed;
    bool inverse, no_bd_rate, merge;
} request;

static fasst_status parse(cli_context *cli, request *given) {
    const cli_option options[] = {
        CLI_LIST("vary", "NAME=VALUES", &given->axes,
                 "A setting's values, as in 6..12, 4..16:2, table,lifting or all; may be repeated"),
        CLI_LIST(
            "max", "FIGURE=LIMIT", &given->maxima,
            "An upper limit on rms_error, largest_error, sqnr_db, flagged_blocks, bd_rate, bd_loss, latency, "
            "interval, area or area_without_rom; may be repeated"),
        CLI_LIST("min", "FIGURE=LIMIT", &given->minima, "A lower limit; may be repeated"),
        CLI_OUTPUT(
            "out", "DIR", &given->out,
            "For sweep.csv, sweep.json and, with limits, cheapest.json. The same command resumes from it"),
        CLI_SHARD(&given->shard, "Only part I of N, from 0, for --merge"),
        CLI_FLAG("merge", &given->merge, "Join the folders of all shards into the whole sweep"),
        CLI_INPUT("residuals", "DIR", &given->coding.residuals, "Measure the error and the BD-rate on these"),
        CLI_INPUT("image", "PICTURE", &given->picture,
                  "Measure the error on a picture (default: on full-scale noise)"),
        CLI_FLAG("inverse", &given->inverse, "Measure the error of the inverse cascade"),
        CLI_INTEGER("blocks", "N", &given->blocks, 1, 1000000,
                    "Blocks for each kernel's error (default: 2304 in all)"),
        CLI_INTEGER("seed", "S", &given->seed, 0, INT64_MAX, "Of the noise (default 1)"),
        CLI_FLAG("no-bd-rate", &given->no_bd_rate, "Leave out the BD-rate, which takes most of the time"),
        CLI_EXPERIMENT_OPTIONS(&given->coding),
        CLI_END};
    const cli_usage usage = {.operands = "[--merge SHARD...]",
                             .max_operands = INT_MAX,
                             .about = "Gives the error, the BD-rate loss, the cycles and the area for every "
                                      "combination of some settings, "
                                      "and marks the Pareto front. With limits it finds the smallest design "
                                      "within them, and exits with "
                                      "1 if there is none.",
                             .example =
                                 "fasst sweep --vary rotator=all --vary coef_bits=6..12 --min sqnr_db=30\n"
                                 "fasst sweep --vary angle_bits=5..8 --vary coef_bits=5..8 --residuals train "
                                 "--max bd_loss=0.05 --out s\n"
                                 "fasst sweep --vary coef_bits=all --shard 0/2 --out part0\n"
                                 "fasst sweep --merge part0 part1 --out s",
                             .shared = CLI_SETTINGS | CLI_KERNELS | CLI_THREADS,
                             .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    const cli_experiment *coding = &given->coding;
    const bool shapes_the_coding = coding->size || coding->every || coding->hold_out.count || coding->plain;
    const bool shapes_the_sweep = shapes_the_coding || coding->bit_depth || given->blocks ||
                                  given->seed != NO_SEED || given->no_bd_rate || given->axes.count ||
                                  given->maxima.count || given->minima.count || given->shard.count ||
                                  given->coding.residuals || given->picture || given->inverse ||
                                  cli->settings_given || cli->kernels_given;
    if (given->merge && (shapes_the_sweep || cli->operand_count == 0))
        return FASST_FAIL(&cli->error,
                          "--merge takes everything from the shards: give only their folders and --out");
    if (!given->merge && cli->operand_count > 0)
        return FASST_FAIL(&cli->error, "unexpected argument \"%s\"; a setting's values follow --vary",
                          cli->operands[0]);
    if (given->shard.count > 0 && !given->out)
        return FASST_FAIL(&cli->error, "--shard needs --out DIR, a folder for this shard alone");
    if (shapes_the_coding && (!coding->residuals || given->no_bd_rate))
        return FASST_FAIL(&cli->error,
                          "--size, --every, --hold-out and --plain are for the BD-rate, which needs "
                          "--residuals without --no-bd-rate");
    if (given->picture && given->coding.residuals)
        return FASST_FAIL(&cli->error, "give --image or --residuals, not both");
    return FASST_OK;
}

static fasst_status read_limits(const request *given, bool has_bd_rate, fasst_limits *limits,
                                fasst_error *error) {
    for (int is_max = 0; is_max < 2; is_max++) {
        const cli_list *list = is_max ? &given->maxima : &given->minima;
        for (int i = 0; i < list->count; i++)
            FASST_TRY_AT(fasst_limits_add(limits, is_max, list->items[i], error), error, "--%s %.64s",
                         is_max ? "max" : "min", list->items[i]);
    }
    for (int figure = FASST_BD_RATE; figure <= FASST_BD_LOSS && !has_bd_rate; figure++)
        if (limits->has_min[figure] || limits->has_max[figure])
            return FASST_FAIL(error,
                              "a limit on %s needs --residuals and a bank with kernels for their blocks, "
                              "without --no-bd-rate",
                              fasst_figure_names[figure]);
    return FASST_OK;
}

static fasst_status sweep_into(cli_context *cli, const request *given, fasst_sweep *sweep,
                               const fasst_limits *limits, fasst_sweep_record *record) {
    FASST_TRY(fasst_sweep_start(sweep, &cli->progress, &cli->error));
    FASST_TRY(fasst_record_start(record, sweep, limits, (int)given->shard.index, (int)given->shard.count,
                                 &cli->error));
    if (given->out)
        FASST_TRY(fasst_sweep_resume(record, given->out, &cli->error));
    if (record->done > 0)
        cli_note("resuming: %s holds %d of %d points", given->out, record->done, record->count);
    FASST_TRY(fasst_sweep_complete(record, sweep, given->out, &cli->progress, &cli->error));
    return cli_report_sweep(cli, record, given->out);
}

static fasst_status merge(cli_context *cli, const char *out) {
    fasst_sweep_record record;
    fasst_status status =
        fasst_sweep_merge((const char *const *)cli->operands, cli->operand_count, &record, &cli->error);
    if (status == FASST_OK)
        status = fasst_sweep_publish(&record, out, &cli->error);
    if (status == FASST_OK)
        status = cli_report_sweep(cli, &record, out);
    fasst_record_release(&record);
    return status;
}

static fasst_status run(cli_context *cli) {
    request given = {.seed = NO_SEED};
    FASST_TRY(parse(cli, &given));
    if (given.merge)
        return merge(cli, given.out);
    fasst_grid grid;
    FASST_TRY_AT(fasst_grid_parse(&grid, &cli->settings, given.axes.items, given.axes.count, &cli->error),
                 &cli->error, "--vary");
    const fasst_experiment experiment = cli_experiment_of(&given.coding);
    const bool has_bd_rate =
        experiment.residuals && !given.no_bd_rate && cli->kernels->entries[0].block_size != 0;
    fasst_limits limits = {0};
    FASST_TRY(read_limits(&given, has_bd_rate, &limits, &cli->error));

    const fasst_sample_source source = {
        .residuals = experiment.residuals,
        .picture = given.picture,
        .bit_depth = experiment.bit_depth,
        .seed = given.seed == NO_SEED ? 1 : (uint64_t)given.seed,
        .blocks = (size_t)(given.blocks ? given.blocks : DEFAULT_BLOCKS / cli->kernels->count)};
    fasst_samples samples;
    FASST_TRY(fasst_samples_load(&samples, cli->kernels, &source, &cli->error));
    fasst_sweep sweep = {.grid = &grid,
                         .kernels = cli->kernels,
                         .samples = &samples,
                         .direction = given.inverse ? FASST_INVERSE : FASST_FORWARD,
                         .experiment = has_bd_rate ? &experiment : NULL};
    fasst_sweep_record record = {0};
    const fasst_status status = sweep_into(cli, &given, &sweep, &limits, &record);
    fasst_record_release(&record);
    fasst_samples_release(&samples);
    return status;
}

const cli_command cli_command_sweep = {
    "compare settings by error, coding loss, cycles and area, and find the cheapest", run};
