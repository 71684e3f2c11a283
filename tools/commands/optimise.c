#include "tools/print/optimise.h"
#include "model/files/documents.h"
#include "support/files/json.h"
#include "support/files/output.h"
#include "tools/sample_options.h"
#include "tools/search_options.h"

typedef struct arguments {
    cli_search search;
    cli_list axes;
    const char *out;
    bool allows_overflow;
} arguments;

typedef struct workloads {
    fasst_samples samples[FASST_SAMPLE_PARTS];
    fasst_experiment experiments[FASST_SAMPLE_PARTS];
    fasst_workload parts[FASST_SAMPLE_PARTS];
} workloads;

static fasst_status parse(cli_context *cli, arguments *given) {
    const cli_option options[] = {
        CLI_OUTPUT("out", "CONFIG", &given->out,
                   "The settings, as a file for --config; only written if they meet the limits"),
        CLI_FLAG("allow-overflow", &given->allows_overflow,
                 "Take fewer guard bits than the proof needs, if the blocks allow it"),
        CLI_LIST(
            "vary", "NAME=VALUES", &given->axes,
            "Search only the settings so named, among these values, as `fasst sweep` would; may be repeated"),
        CLI_SEARCH_OPTIONS(&given->search), CLI_END};
    const cli_usage usage = {
        .about = "Find the rotator, word lengths, rounding and architecture of least area within limits, "
                 "proved free of "
                 "overflow. --config names the present design, and a setting given by --set is not searched. "
                 "If no design "
                 "meets the limits, it shows the nearest and exits with 1.",
        .example =
            "fasst optimise --image photo.png --inverse --max rms_error=2 --max interval=64 --out chip.json\n"
            "fasst optimise --bank small --max bound_lsb=100 --range residual_bits=10 --set rotator=lifting\n"
            "fasst optimise --residuals train --every 4 --max bd_loss=0.05 --max pixel_rms=0.1 --out "
            "chip.json",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_SHAPES | CLI_THREADS | CLI_PICTURES,
        .options = options};
    return cli_parse(cli, &usage);
}

static fasst_status check_limits(cli_context *cli, const arguments *given, fasst_limits *limits) {
    bool limits_error = false;
    for (int figure = 0; figure < FASST_MAY_OVERFLOW; figure++)
        limits_error |= !fasst_figure_is_cost(figure) && fasst_is_limited(limits, figure);
    if (!limits_error)
        return FASST_FAIL(&cli->error,
                          "give a limit on the error, as in --max rms_error=2 or --max pixel_rms=0.1; "
                          "without one, the smallest design computes nothing of use");
    if (cli_shapes_the_coding(&given->search) && !fasst_is_limited(limits, FASST_BD_RATE) &&
        !fasst_is_limited(limits, FASST_BD_LOSS))
        return FASST_FAIL(&cli->error,
                          "--size, --every, --hold-out and --plain are for a limit on bd_loss or bd_rate");
    if (!given->allows_overflow)
        limits->has_max[FASST_MAY_OVERFLOW] = true;
    if (!given->allows_overflow && limits->max[FASST_MAY_OVERFLOW] != 0)
        return FASST_FAIL(&cli->error, "give --allow-overflow in place of a limit on may_overflow");
    return FASST_OK;
}

/* The search gets the blocks that a sweep would, unless that leaves too few to confirm its choice on. */
static fasst_status load_parts(cli_context *cli, fasst_sample_source source, fasst_samples *samples) {
    for (;; source.blocks /= 2) {
        for (source.part = 0; source.part < FASST_SAMPLE_PARTS; source.part++) {
            fasst_samples_release(&samples[source.part]);
            FASST_TRY(fasst_samples_load(&samples[source.part], cli->kernels, &source, &cli->error));
        }
        if (4 * samples[1].total >= samples[0].total || source.blocks == 1)
            return FASST_OK;
    }
}

static fasst_status prepare(cli_context *cli, const cli_search *given, const fasst_limits *limits,
                            const fasst_sample_source *source, workloads *work) {
    const bool needs_coding =
        fasst_is_limited(limits, FASST_BD_RATE) || fasst_is_limited(limits, FASST_BD_LOSS);
    FASST_TRY(load_parts(cli, *source, work->samples));
    for (int part = 0; part < FASST_SAMPLE_PARTS; part++) {
        fasst_experiment *experiment = &work->experiments[part];
        *experiment = cli_experiment_of(&given->coding);
        experiment->hold_out.run = FASST_SAMPLE_PARTS * experiment->hold_out.run + part;
        experiment->hold_out.runs =
            FASST_SAMPLE_PARTS * (experiment->hold_out.runs ? experiment->hold_out.runs : 1);
        work->parts[part] =
            (fasst_workload){cli->kernels, &work->samples[part], cli_studied_direction(cli, given->inverse),
                             .experiment = needs_coding ? experiment : NULL};
        FASST_TRY(fasst_workload_start(&work->parts[part], &cli->progress, &cli->error));
    }
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    arguments given = {.search.seed = CLI_NO_SEED};
    FASST_TRY(parse(cli, &given));
    fasst_grid grid;
    fasst_sample_source source;
    fasst_optimisation request = {.present = cli->settings,
                                  .space = {given.axes.count ? &grid : NULL, &cli->assigned_settings},
                                  .progress = &cli->progress};
    if (given.axes.count)
        FASST_TRY_AT(fasst_grid_parse(&grid, &cli->settings, given.axes.items, given.axes.count, &cli->error),
                     &cli->error, "--vary");
    FASST_TRY(cli_search_read(cli, &given.search,
                              given.search.coding.residuals && fasst_can_be_coded(cli->kernels),
                              &request.limits, &source));
    FASST_TRY(check_limits(cli, &given, &request.limits));
    /* Opened first, so that a path that cannot be written is refused before the search. */
    fasst_output output = {0};
    if (given.out)
        FASST_TRY(fasst_output_open(&output, given.out, &cli->error));
    workloads work = {0};
    fasst_optimum optimum = {0};
    request.parts = work.parts;
    fasst_status status = prepare(cli, &given.search, &request.limits, &source, &work);
    if (status == FASST_OK)
        status = fasst_optimise(&request, &optimum, &cli->error);
    const bool is_written = given.out && status == FASST_OK && optimum.design.within_limits;
    if (is_written) {
        json_t *document = fasst_config_document(&optimum.design.settings);
        fasst_json_write(output.stream, document);
        json_decref(document);
        status = fasst_output_commit(&output, &cli->error);
    }
    fasst_output_discard(&output);
    if (status == FASST_OK)
        status = cli_report_optimum(cli, &request, &optimum, &source, is_written ? given.out : NULL);
    for (int part = 0; part < FASST_SAMPLE_PARTS; part++)
        fasst_samples_release(&work.samples[part]);
    return status;
}

const cli_command cli_command_optimise = {
    "find the smallest settings within limits on error, bound and throughput", run};
