#include "tools/print/cycles.h"
#include "model/core/arithmetic_settings.h"
#include "tools/print/schedule_chart.h"
#include "tools/print/traffic.h"

#include <stdlib.h>
#include <time.h>

typedef struct request {
    bool inverse, simulate, ignores_outputs;
    const char *stream, *traffic, *resolution, *vcd, *chart;
    int64_t blocks, input_stalls, output_stalls, seed;
} request;

#if FASST_HAS_SYSTEMC
static fasst_status simulate_kernels(const fasst_clocked_trial *trial, cli_cycles_report *report,
                                     fasst_error *error) {
    fasst_observation seen;
    FASST_TRY(fasst_measure_kernels(trial, report->direction, report->cycles, &seen, error));
    report->blocks_checked = seen.blocks;
    report->mismatches = seen.mismatches;
    report->is_estimate_exact = true;
    report->worst = report->cycles[0];
    for (int i = 0; i < report->kernels->count; i++) {
        const fasst_cycles estimate = fasst_estimate_block(report->schedule, i, report->direction),
                           *got = &report->cycles[i];
        report->is_estimate_exact &= estimate.latency == got->latency && estimate.interval == got->interval &&
                                     estimate.loaded_latency == got->loaded_latency;
        report->worst = fasst_worse_cycles(report->worst, *got);
    }
    return FASST_OK;
}

/* A stream's blocks; or else the kernels in turn for some thousand cycles, or fewer with waveforms. */
static fasst_status simulate_run(const fasst_clocked_trial *trial, const request *asked,
                                 cli_cycles_report *report, fasst_error *error) {
    const size_t usual = 2 + (size_t)((asked->vcd ? 500 : 10000) / report->worst.interval);
    size_t count = asked->blocks ? (size_t)asked->blocks : report->mix.count ? report->mix.count : usual;
    count = report->mix.count && count > report->mix.count ? report->mix.count : count;
    fasst_passage *blocks = calloc(count, sizeof *blocks);
    if (!blocks)
        return FASST_FAIL_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        blocks[i] = report->mix.count ? report->mix.blocks[i]
                                      : (fasst_passage){.kernel = (int)(i % (size_t)report->kernels->count),
                                                        .direction = report->direction};
    const fasst_clocked_run run = {blocks, count, (int)asked->input_stalls, (int)asked->output_stalls,
                                   asked->vcd};
    const clock_t start = clock();
    const fasst_status status = fasst_measure_run(trial, &run, &report->run, error);
    report->cycles_per_second =
        (double)report->run.activity.cycles * CLOCKS_PER_SEC / (double)(clock() - start + 1);
    report->blocks_checked += report->run.blocks;
    report->mismatches += report->run.mismatches;
    if (!asked->input_stalls && !asked->output_stalls)
        report->is_estimate_exact &=
            report->run.run_cycles == fasst_estimate_run(report->schedule, blocks, count);
    free(blocks);
    return status;
}

static fasst_status simulate(cli_context *cli, const request *asked, cli_cycles_report *report) {
    const fasst_clocked_trial trial = {report->kernels, report->schedule, (uint64_t)asked->seed,
                                       &cli->progress};
    FASST_TRY(simulate_kernels(&trial, report, &cli->error));
    FASST_TRY(simulate_run(&trial, asked, report, &cli->error));
    report->is_simulated = true;
    cli->comparison_failed = report->mismatches > 0 || !report->is_estimate_exact;
    return FASST_OK;
}
#else
static fasst_status simulate(cli_context *cli, const request *asked, cli_cycles_report *report) {
    (void)asked;
    (void)report;
    return FASST_FAIL(&cli->error, "this build lacks SystemC, which --simulate needs: install libsystemc-dev "
                                   "and build again");
}
#endif

/* A stream fixes the kernel set and the arithmetic, and leaves the architecture to the user. */
static fasst_status take_stream(cli_context *cli, const char *path, cli_cycles_report *report) {
    FASST_TRY(
        fasst_stream_mix_load(path, cli->kernels_given ? cli->kernels : NULL, &report->mix, &cli->error));
    fasst_setting_conflict conflict;
    if (fasst_arithmetic_differs(&cli->named_settings, report->mix.settings, &conflict))
        return FASST_FAIL(&cli->error, "%s: the stream was coded with %s=%s, which cannot be changed", path,
                          conflict.name, conflict.found);
    report->kernels = report->mix.kernels;
    return fasst_arithmetic_copy(&cli->settings, report->mix.settings, &cli->error);
}

static fasst_status take_traffic(cli_context *cli, const request *asked, cli_cycles_report *report) {
    fasst_config settings = cli->settings;
    if (asked->inverse)
        settings.directions = FASST_DECODER_ONLY;
    const fasst_traffic_request dump = {asked->traffic, cli->kernels, &settings, asked->ignores_outputs, 0};
    return fasst_stream_mix_of_traffic(&dump, &report->mix, &cli->error);
}

static fasst_status check_request(const request *asked, const cli_video_load *video, fasst_error *error) {
    if ((asked->resolution || video->fps > 0 || video->clock_mhz > 0 || video->with_chroma) &&
        !((asked->resolution || asked->stream) && video->fps > 0 && video->clock_mhz > 0))
        return FASST_FAIL(error, "the headroom needs all of --resolution (or --stream), --fps and --clock");
    if (asked->traffic ? asked->stream != NULL : asked->ignores_outputs)
        return FASST_FAIL(error, "--ignore-outputs goes with --traffic, and --stream with neither");
    if (!asked->simulate && (asked->vcd || asked->blocks || asked->input_stalls || asked->output_stalls))
        return FASST_FAIL(error, "--vcd, --blocks, --input-stalls and --output-stalls need --simulate");
    return FASST_OK;
}

static fasst_status save_chart(const cli_cycles_report *report, const char *path, fasst_error *error) {
    fasst_chart chart;
    FASST_TRY(fasst_chart_open(&chart, 900, 300, error));
    const fasst_status status = cli_chart_schedule(
        &chart, report->schedule, fasst_slowest_kernel(report->schedule), report->direction, error);
    if (status == FASST_OK)
        return fasst_chart_save(&chart, path, error);
    fasst_chart_discard(&chart);
    return status;
}

static fasst_status analyse(cli_context *cli, const request *asked, cli_cycles_report *report) {
    FASST_TRY(check_request(asked, &report->video, &cli->error));
    if (asked->stream)
        FASST_TRY(take_stream(cli, asked->stream, report));
    if (asked->traffic)
        FASST_TRY(take_traffic(cli, asked, report));
    report->video.width = report->mix.width;
    report->video.height = report->mix.height;
    if (asked->resolution)
        FASST_TRY(cli_parse_resolution(asked->resolution, &report->video, &cli->error));
    FASST_TRY(fasst_schedule_create(report->kernels, &cli->settings, &report->schedule, &cli->error));
    if (fasst_is_matrix(report->schedule) && (report->draws || asked->chart))
        return FASST_FAIL(&cli->error, "--draw and --chart show rotations, and a matrix datapath has none");
    for (int i = 0; i < report->kernels->count; i++) {
        report->cycles[i] = fasst_estimate_block(report->schedule, i, report->direction);
        report->worst = fasst_worse_cycles(report->worst, report->cycles[i]);
    }
    report->mix_cycles = fasst_estimate_run(report->schedule, report->mix.blocks, report->mix.count);
    report->has_video = report->video.fps > 0;
    if (report->has_video)
        FASST_TRY(cli_video_load_fill(&report->video, report->kernels, report->schedule, &report->mix,
                                      &cli->error));
    if (asked->simulate)
        FASST_TRY(simulate(cli, asked, report));
    return asked->chart ? save_chart(report, asked->chart, &cli->error) : FASST_OK;
}

static fasst_status run(cli_context *cli) {
    request asked = {.seed = 1};
    cli_cycles_report report = {.video.named = &cli->named_settings};
    const cli_option options[] = {
        CLI_FLAG("inverse", &asked.inverse, "Count the decoder's direction, not the encoder's"),
        CLI_FLAG("draw", &report.draws, "Print the slowest kernel's schedule, rotation by rotation"),
        CLI_OUTPUT("chart", "FILE", &asked.chart,
                   "Draw a burst of its blocks, as SVG or, for FILE.png, as PNG"),
        CLI_INPUT("stream", "FILE", &asked.stream,
                  "Take the kernel set, the arithmetic and the blocks of a stream"),
        CLI_TRAFFIC_OPTIONS(&asked.traffic, &asked.ignores_outputs),
        CLI_TEXT("resolution", "WxH", &asked.resolution, "A picture size, or 720p, 1080p, 4k or 8k"),
        CLI_REAL("fps", "RATE", &report.video.fps, 0.001, 1e5, "Frames a second"),
        CLI_REAL("clock", "MHZ", &report.video.clock_mhz, 0.001, 1e5, "The clock, in MHz"),
        CLI_FLAG("chroma", &report.video.with_chroma, "Count the blocks of 4:2:0 chroma too"),
        CLI_FLAG("simulate", &asked.simulate, "Count cycles in the SystemC model, and check its outputs"),
        CLI_INTEGER("blocks", "N", &asked.blocks, 1, 10000000, "Blocks in the simulated run"),
        CLI_INTEGER("input-stalls", "PERCENT", &asked.input_stalls, 0, 100, "How often the source pauses"),
        CLI_INTEGER("output-stalls", "PERCENT", &asked.output_stalls, 0, 100, "How often the sink pauses"),
        CLI_INTEGER("seed", "S", &asked.seed, 0, INT64_MAX,
                    "Seed of the simulated data and stalls (default: 1)"),
        CLI_OUTPUT("vcd", "FILE", &asked.vcd, "Write the simulated run's waveforms"),
        CLI_END};
    const cli_usage usage = {
        .about = "Gives the datapath's latency, initiation interval, utilisation and storage, from the "
                 "schedule or from "
                 "the SystemC model. For a video format and a clock it gives the headroom, and the smallest "
                 "design that keeps up.",
        .example = "fasst cycles --entry 8x8/D135/dct --set rotators=4 --draw --chart schedule.svg\n"
                   "fasst cycles --bank small --resolution 4k --fps 60 --clock 500\n"
                   "fasst cycles --simulate --output-stalls 30 --blocks 20 --vcd run.vcd",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_SHAPES | CLI_MATRICES,
        .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    report.kernels = cli->kernels;
    report.direction = fasst_direction_taken(&cli->settings, asked.inverse || asked.stream);
    if ((asked.inverse || asked.stream) && report.direction != FASST_INVERSE)
        return FASST_FAIL(&cli->error,
                          "--inverse and --stream need the inverse, which directions=forward leaves out");
    fasst_status status = analyse(cli, &asked, &report);
    if (status == FASST_OK)
        status = cli->json ? cli_print_json(cli, cli_cycles_json(&report))
                           : cli_print_cycles(&report, &cli->error);
    else
        status = cli_report_traffic_failure(cli, &report.mix.traffic, status);
    fasst_schedule_free(report.video.smallest);
    fasst_schedule_free(report.schedule);
    fasst_stream_mix_release(&report.mix);
    return status;
}

const cli_command cli_command_cycles = {
    "give a datapath's latency and interval, and size it for a video format", run};
