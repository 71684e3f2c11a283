#include "tools/print/tradeoff.h"
#include "model/standards/rules.h"
#include "model/standards/standard.h"
#include "model/timing/area.h"
#include "model/timing/load.h"
#include "model/timing/sizing.h"
#include "support/base/warn.h"
#include "tools/experiment_options.h"
#include "tools/kernel_choice.h"
#include "tools/print/cell_cost.h"
#include "tools/print/datapath.h"
#include "tools/video_load.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct request {
    const char *resolution, *liberty, *vectors, *cache, *out;
    cli_video_load video;
    cli_experiment experiment;
    fasst_cell_library library;
    fasst_blocks stimulus;
} request;

static fasst_status measure_gain(cli_context *cli, const request *asked, const fasst_kernel_set *kernels,
                                 cli_candidate *result) {
    const fasst_experiment experiment = cli_experiment_of(&asked->experiment);
    char standing[FASST_STANDING_ROOM];
    fasst_kernel_set_gain *gain = calloc(1, sizeof *gain);
    if (!gain)
        return FASST_FAIL_MEMORY(&cli->error);
    if (fasst_standard_of(kernels) && kernels->entries[0].integers && !kernels->is_standard)
        fasst_warn("%s has %s", result->name, fasst_kernel_set_standing(kernels, standing));
    fasst_status status =
        fasst_experiment_run(&experiment, &(fasst_contender){.kernels = kernels, .settings = cli->settings},
                             1, &cli->progress, gain, &cli->error);
    if (status == FASST_OK)
        status = fasst_gain_check(gain, &experiment, &cli->error);
    result->bd_rate = gain->bd_rate;
    free(gain);
    return status;
}

static fasst_status price_in_cells(cli_context *cli, request *asked, const fasst_kernel_set *kernels,
                                   const fasst_schedule *schedule, cli_candidate *result) {
    if (!asked->stimulus.count)
        FASST_TRY(
            fasst_load_stimulus(asked->vectors, kernels, &cli->settings, &asked->stimulus, &cli->error));
    const fasst_cell_request cells = {&asked->library, asked->video.clock_mhz, (int64_t)asked->video.budget,
                                      &asked->stimulus, &cli->progress};
    fasst_cell_cost cost;
    fasst_yosys design;
    fasst_status status = fasst_yosys_open(kernels, &schedule->settings, asked->cache, &design, &cli->error);
    if (status == FASST_OK)
        status = fasst_cost_in_cells(&design, kernels, &schedule->settings, &cells, result->name, &cost,
                                     &cli->error);
    fasst_yosys_close(&design);
    FASST_TRY(status);
    if (cost.mismatches)
        return FASST_FAIL(&cli->error, "the netlist differs from the model: %s", cost.first_mismatch);
    const double unit = 1e3 * asked->library.role[FASST_NAND]->area, area = fasst_sum_of_parts(cost.area);
    result->area = area / unit;
    result->area_without_rom = (area - cost.area[FASST_PART_ROM]) / unit;
    result->energy_pj = asked->library.has_energy ? fasst_sum_of_parts(cost.energy) : NAN;
    result->path_ns = cost.path.nanoseconds;
    return FASST_OK;
}

static fasst_status price(cli_context *cli, request *asked, const fasst_kernel_set *kernels,
                          cli_candidate *result) {
    fasst_config settings = cli->settings, named = cli->named_settings;
    fasst_schedule *given = NULL;
    settings.directions = named.directions < 0 ? FASST_DECODER_ONLY : settings.directions;
    if (kernels->entries[0].integers)
        named.architecture = settings.architecture = FASST_ARCHITECTURE_matrix;
    else if (named.architecture < 0)
        settings.architecture = FASST_ARCHITECTURE_in_place; /* which takes any storage */
    asked->video.smallest = NULL;
    FASST_TRY(fasst_schedule_create(kernels, &settings, &given, &cli->error));
    asked->video.named = &named;
    fasst_status status =
        cli_video_load_fill(&asked->video, kernels, given, &(fasst_stream_mix){0}, &cli->error);
    asked->video.named = NULL;
    const fasst_schedule *smallest = asked->video.smallest;
    if (status == FASST_OK && smallest) {
        const fasst_area area = fasst_estimate_area(smallest);
        cli_describe_design(smallest, result->design, sizeof result->design);
        result->interval = fasst_worst_load(kernels, smallest).interval;
        result->area = (double)fasst_area_total(&area) / 1e3;
        result->area_without_rom = (double)(area.logic + area.storage) / 1e3;
        if (asked->liberty)
            status = price_in_cells(cli, asked, kernels, smallest, result);
    }
    asked->video.named = NULL;
    fasst_schedule_free(asked->video.smallest);
    fasst_schedule_free(given);
    return status;
}

static fasst_status weigh(cli_context *cli, request *asked, const char *bank, cli_candidate *result) {
    const char *name = fasst_path_name(bank), *ending = strrchr(name, '.');
    *result = (cli_candidate){"", "no one datapath keeps up", NAN, NAN, NAN, NAN, NAN, NAN};
    cli_name_candidate(result, name, ending && ending > name ? (size_t)(ending - name) : strlen(name));
    fasst_kernel_set *kernels = NULL;
    fasst_status status = cli_load_kernels(NULL, bank, NULL, &kernels, &cli->error);
    if (status == FASST_OK && asked->experiment.residuals)
        status = measure_gain(cli, asked, kernels, result);
    if (status == FASST_OK)
        status = fasst_round_matrices(kernels, &cli->error);
    if (status == FASST_OK)
        status = price(cli, asked, kernels, result);
    fasst_kernel_set_free(kernels);
    return status;
}

static fasst_status save(const cli_tradeoff *study, const char *path, fasst_error *error) {
    fasst_folder *folder = NULL;
    fasst_chart chart = {0};
    char *svg = NULL;
    if (cli_tradeoff_has_points(study)) {
        FASST_TRY(fasst_chart_open(&chart, CLI_TRADEOFF_WIDTH, CLI_TRADEOFF_HEIGHT, error));
        cli_chart_tradeoff(&chart, study);
        FASST_TRY(fasst_chart_svg(&chart, &svg, error));
    }
    fasst_status status = fasst_folder_open(path, &folder, error);
    if (status == FASST_OK)
        status = svg ? fasst_folder_write(folder, "tradeoff.svg", svg, strlen(svg), error)
                     : fasst_folder_claim(folder, "", "tradeoff.svg", error);
    if (status == FASST_OK)
        status = fasst_folder_write_json(folder, CLI_TRADEOFF_FILE, cli_tradeoff_json(study), error);
    free(svg);
    return fasst_folder_finish(folder, status, error);
}

static fasst_status compare(cli_context *cli, request *asked) {
    static const char *const shipped[] = {"small", "default"};
    const int given = cli->operand_count, count = given ? given : 2;
    const char *const *banks = given ? (const char *const *)cli->operands : shipped;
    FASST_TRY(cli_parse_resolution(asked->resolution, &asked->video, &cli->error));
    cli_tradeoff study = {.width = asked->video.width,
                          .height = asked->video.height,
                          .fps = asked->video.fps,
                          .clock_mhz = asked->video.clock_mhz,
                          .count = count};
    if (asked->liberty) {
        FASST_TRY(fasst_cell_library_load(asked->liberty, &asked->library, &cli->error));
        snprintf(study.library, sizeof study.library, "%s",
                 *asked->library.name ? asked->library.name : "the library");
    }
    for (int i = 0; i < count; i++)
        FASST_TRY_AT(weigh(cli, asked, banks[i], &study.candidates[i]), &cli->error, "candidate %d", i + 1);
    if (asked->out)
        FASST_TRY(save(&study, asked->out, &cli->error));
    if (cli->json)
        return cli_print_json(cli, cli_tradeoff_json(&study));
    cli_print_tradeoff(&study);
    if (asked->liberty)
        cli_print_cell_caveats(&asked->library, asked->vectors);
    if (!asked->experiment.residuals)
        puts("\nWith --residuals there are coding gains, and a chart.");
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    request asked = {0};
    const cli_option options[] = {
        CLI_TEXT("resolution", "WxH", &asked.resolution, "A picture size, or 720p, 1080p, 4k or 8k"),
        CLI_REAL("fps", "RATE", &asked.video.fps, 0.001, 1e5, "Frames a second"),
        CLI_REAL("clock", "MHZ", &asked.video.clock_mhz, 0.001, 1e5, "The clock, in MHz"),
        CLI_INPUT("residuals", "DIR", &asked.experiment.residuals,
                  "Measure the coding gain on these, as `fasst eval` does"),
        CLI_EXPERIMENT_OPTIONS(&asked.experiment),
        CLI_INPUT("liberty", "FILE", &asked.liberty,
                  "Give area, timing and energy in this library (default: the area model)"),
        CLI_INPUT("vectors", "DIR", &asked.vectors,
                  "The vector set whose toggles give the energy; by default a seeded one"),
        CLI_OUTPUT("cache", "DIR", &asked.cache, "Keep the tools' results here, and use them again"),
        CLI_OUTPUT("out", "DIR", &asked.out,
                   "Write the chart and the figures, which `fasst report --tradeoff` takes"),
        CLI_END};
    const cli_usage usage = {
        .operands = "[BANK...]",
        .max_operands = CLI_MOST_CANDIDATES,
        .about = "Sizes a decoder for each kernel set so that it keeps up with a video format, and sets its "
                 "coding gain "
                 "against its area and energy. A BANK holds cascades, trained matrices, or VVC's or AV2's "
                 "tables; by "
                 "default they are small and default. With --liberty each takes a minute or a few.",
        .example = "fasst tradeoff --resolution 4k --fps 60 --clock 500 small default vvc-seeded av2-seeded\n"
                   "fasst tradeoff --resolution 1080p --fps 48 --clock 100 --residuals test --liberty "
                   "cells.lib --out t "
                   "small trained.json vvc.json av2.json",
        .shared = CLI_SETTINGS | CLI_THREADS,
        .options = options,
        .required = (const char *const[]){"resolution", "fps", "clock", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    if (!asked.liberty && (asked.vectors || asked.cache))
        return FASST_FAIL(&cli->error, "--vectors and --cache need --liberty");
    const fasst_status status = compare(cli, &asked);
    fasst_blocks_release(&asked.stimulus);
    fasst_cell_library_release(&asked.library);
    return status;
}

const cli_command cli_command_tradeoff = {"set coding gain against area and energy, for a video format", run};
