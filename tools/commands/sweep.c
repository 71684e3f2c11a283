#include "tools/print/sweep.h"
#include "ref/sweep/sweep_folder.h"
#include "tools/sample_options.h"
#include "tools/search_options.h"

#include <limits.h>

typedef struct request {
    cli_search search;
    cli_list axes;
    cli_shard shard;
    const char *out;
    bool no_bd_rate, merge;
} request;

static fasst_status parse(cli_context *cli, request *given) {
    const cli_option options[] = {
        CLI_LIST("vary", "NAME=VALUES", &given->axes,
                 "A setting's values, as in 6..12, 4..16:2, table,lifting or all; may be repeated"),
        CLI_OUTPUT(
            "out", "DIR", &given->out,
            "For sweep.csv, sweep.json and, with limits, cheapest.json. The same command resumes from it"),
        CLI_SHARD(&given->shard, "Only part I of N, from 0, for --merge"),
        CLI_FLAG("merge", &given->merge, "Join the folders of all shards into the whole sweep"),
        CLI_FLAG("no-bd-rate", &given->no_bd_rate, "Leave out the BD-rate, which takes most of the time"),
        CLI_SEARCH_OPTIONS(&given->search),
        CLI_END};
    const cli_usage usage = {.operands = "[--merge SHARD...]",
                             .max_operands = INT_MAX,
                             .about = "Gives the error, the proved bound, the BD-rate loss, the cycles and "
                                      "the area for every combination of some settings, "
                                      "and marks the Pareto front. With limits it finds the smallest design "
                                      "within them, and exits with 1 if there is none. "
                                      "`fasst optimise` finds that design without a grid.",
                             .example =
                                 "fasst sweep --vary rotator=all --vary coef_bits=6..12 --min sqnr_db=30\n"
                                 "fasst sweep --vary angle_bits=5..8 --vary coef_bits=5..8 --residuals train "
                                 "--max bd_loss=0.05 --out s\n"
                                 "fasst sweep --vary coef_bits=all --shard 0/2 --out part0\n"
                                 "fasst sweep --merge part0 part1 --out s",
                             .shared = CLI_SETTINGS | CLI_KERNELS | CLI_SHAPES | CLI_THREADS | CLI_PICTURES,
                             .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    const cli_search *search = &given->search;
    const bool shapes_the_sweep =
        cli_shapes_the_coding(search) || search->coding.bit_depth || search->blocks ||
        search->seed != CLI_NO_SEED || given->no_bd_rate || given->axes.count || search->maxima.count ||
        search->minima.count || given->shard.count || search->coding.residuals || search->picture ||
        search->inverse || search->range.texts.count || cli->settings_given || cli->kernels_given;
    if (given->merge && (shapes_the_sweep || cli->operand_count == 0))
        return FASST_FAIL(&cli->error,
                          "--merge takes everything from the shards: give only their folders and --out");
    if (!given->merge && cli->operand_count > 0)
        return FASST_FAIL(&cli->error, "unexpected argument \"%s\"; a setting's values follow --vary",
                          cli->operands[0]);
    if (given->shard.count > 0 && !given->out)
        return FASST_FAIL(&cli->error, "--shard needs --out DIR, a folder for this shard alone");
    if (cli_shapes_the_coding(search) && (!search->coding.residuals || given->no_bd_rate))
        return FASST_FAIL(&cli->error,
                          "--size, --every, --hold-out and --plain are for the BD-rate, which needs "
                          "--residuals without --no-bd-rate");
    return FASST_OK;
}

static fasst_status sweep_into(cli_context *cli, const request *given, fasst_sweep *sweep,
                               const fasst_limits *limits, fasst_sweep_record *record) {
    FASST_TRY(fasst_workload_start(&sweep->workload, &cli->progress, &cli->error));
    FASST_TRY(fasst_record_start(record, sweep, limits, (int)given->shard.index, (int)given->shard.count,
                                 &cli->error));
    record->present = fasst_point_at(&cli->settings);
    FASST_TRY(fasst_point_proofs(&sweep->workload, &record->present, &cli->error));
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
    request given = {.search.seed = CLI_NO_SEED};
    FASST_TRY(parse(cli, &given));
    if (given.merge)
        return merge(cli, given.out);
    fasst_grid grid;
    FASST_TRY_AT(fasst_grid_parse(&grid, &cli->settings, given.axes.items, given.axes.count, &cli->error),
                 &cli->error, "--vary");
    const fasst_experiment experiment = cli_experiment_of(&given.search.coding);
    const bool has_bd_rate = experiment.residuals && !given.no_bd_rate && fasst_can_be_coded(cli->kernels);
    fasst_limits limits;
    fasst_sample_source source;
    FASST_TRY(cli_search_read(cli, &given.search, has_bd_rate, &limits, &source));
    fasst_samples samples;
    FASST_TRY(fasst_samples_load(&samples, cli->kernels, &source, &cli->error));
    fasst_sweep sweep = {&grid, .workload = {cli->kernels, &samples,
                                             cli_studied_direction(cli, given.search.inverse),
                                             .experiment = has_bd_rate ? &experiment : NULL}};
    fasst_sweep_record record = {0};
    const fasst_status status = sweep_into(cli, &given, &sweep, &limits, &record);
    fasst_record_release(&record);
    fasst_samples_release(&samples);
    return status;
}

const cli_command cli_command_sweep = {
    "compare settings by error, coding loss, cycles and area, and find the cheapest", run};
