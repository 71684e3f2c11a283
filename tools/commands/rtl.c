#include "model/files/documents.h"
#include "model/timing/area.h"
#include "ref/precision/narrow.h"
#include "rtl_hooks/harness/fusesoc.h"
#include "support/files/json.h"
#include "tools/progress_bar.h"
#include "tools/range_option.h"
#include "vectors/fingerprint.h"
#include "vectors/make/recipe.h"

#include <inttypes.h>

enum { DEFAULT_BLOCKS = 256 };

/* The modelled areas are 0 unless the design is narrowed. */
typedef struct narrowing {
    bool is_wanted;
    cli_range range;
    int64_t uniform_area, area;
} narrowing;

static int64_t area_of(const fasst_schedule *schedule) {
    const fasst_area area = fasst_estimate_area(schedule);
    return fasst_area_total(&area);
}

static fasst_status narrow(cli_context *cli, const fasst_rtl_request *request, narrowing *widths,
                           fasst_schedule **schedule) {
    FASST_TRY(cli_range_read(cli, &widths->range));
    const bool is_unrolled = cli->settings.architecture == FASST_UNROLLED,
               has_design = !request->is_testbench_only && !request->is_vhdl;
    if (widths->is_wanted && !has_design)
        return FASST_FAIL(&cli->error,
                          "--narrow is for the SystemVerilog design: leave out --bench-only and --vhdl");
    if (!widths->is_wanted && !(is_unrolled && has_design && widths->range.texts.count))
        return FASST_OK;
    FASST_TRY(fasst_schedule_create(cli->kernels, &cli->settings, schedule, &cli->error));
    widths->uniform_area = area_of(*schedule);
    FASST_TRY_AT(fasst_narrow_design(*schedule, cli->kernels, &widths->range.value, &cli->error), &cli->error,
                 "--narrow");
    widths->area = area_of(*schedule);
    return FASST_OK;
}

static fasst_status write_folder(cli_context *cli, const char *out, const fasst_rtl_request *request,
                                 int64_t count, const narrowing *widths) {
    const fasst_recipe recipe = {
        .kernels = cli->kernels,
        .settings = cli->settings,
        .directions = (fasst_has_direction(&cli->settings, FASST_FORWARD) ? FASST_FORWARD_ONLY : 0u) |
                      (fasst_has_direction(&cli->settings, FASST_INVERSE) ? FASST_INVERSE_ONLY : 0u),
        .whole_blocks = request->whole_blocks,
        .seed = FASST_DEFAULT_SEED,
        .count = count,
        .range = &widths->range.value,
        .progress = &cli->progress};
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_folder_open(out, &folder, &cli->error));
    fasst_status status = fasst_write_rtl(folder, request, &cli->error);
    if (status == FASST_OK && count > 0)
        status = fasst_vectors_add(folder, "vectors/", &recipe, NULL, &cli->error);
    if (status == FASST_OK)
        status = fasst_write_fusesoc_core(folder, request, &cli->error);
    return fasst_folder_finish(folder, status, &cli->error);
}

static fasst_status report(cli_context *cli, const char *out, const fasst_rtl_request *request, int64_t count,
                           const narrowing *widths) {
    const fasst_config *settings = &cli->settings;
    const fasst_ports ports = fasst_ports_of(cli->kernels, settings, request->whole_blocks);
    const int beats = fasst_divide_up(ports.size, settings->samples_per_beat);
    const int beat_bits = settings->samples_per_beat * settings->data_bits;
    const int kernel_bits = ports.kernel_bits;
    const bool has_memory_port =
        settings->storage == FASST_EXTERNAL_RAM && !request->is_testbench_only && !request->is_vhdl;
    if (cli->json)
        return cli_print_json(
            cli, json_pack("{s:o, s:s, s:s, s:s, s:o, s:i, s:i, s:i, s:i, s:I, s:o, s:o*}", "out",
                           fasst_json_text(out), "top", has_memory_port ? "fasst_engine" : "fasst_cascade",
                           "bench", "fasst_bench", "file_list", "files.f", "fingerprint",
                           fasst_checksum_to_json(fasst_fingerprint(cli->kernels, settings)), "kernels",
                           cli->kernels->count, "kernel_bits", kernel_bits, "beats", beats, "beat_bits",
                           beat_bits, "blocks", (json_int_t)count, "settings",
                           fasst_config_to_json(settings, FASST_ALL_SETTINGS), "narrow",
                           widths->area ? json_pack("{s:I, s:I}", "area", (json_int_t)widths->area,
                                                    "uniform_area", (json_int_t)widths->uniform_area)
                                        : NULL));
    cli_progress_clear();
    printf("Wrote %s for %d %s to %s, with %" PRId64 " blocks of vectors.\n",
           request->is_testbench_only ? "a testbench" : "a design and its testbench", cli->kernels->count,
           cli->kernels->count == 1 ? "kernel" : "kernels", out, count);
    if (has_memory_port)
        puts("The design is rtl/fasst_engine.sv, with a memory port; adaptor/ gives it the testbench's "
             "ports.");
    printf("Ports: in_data[%d:0], in_kernel[%d:0], out_data[%d:0], %s%d %s a block.\n", beat_bits - 1,
           kernel_bits - 1, settings->samples_per_beat * ports.output_bits - 1,
           ports.counts_vary ? "up to " : "", beats, beats == 1 ? "beat" : "beats");
    if (widths->area)
        printf("Each rotator has the width that it is proved to need, which saves %.1f%% of the modelled "
               "area.%s\n",
               100 * (1 - (double)widths->area / (double)widths->uniform_area),
               widths->range.texts.count
                   ? "\nAn input outside the range can give wrong outputs without a flag."
                   : "");
    printf("The folder's `simulate.sh%s%s` runs it, and its README.md says more.\n",
           count ? "" : " --vectors DIR", request->is_testbench_only ? " FILE..." : "");
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    const char *out = NULL;
    int64_t count = DEFAULT_BLOCKS;
    fasst_rtl_request request = {0};
    narrowing widths = {0};
    const cli_option options[] = {
        CLI_OUTPUT("out", "DIR", &out, "The folder to write"),
        CLI_INTEGER("count", "N", &count, 0, FASST_MAX_SET_BLOCKS,
                    "Corner and random blocks to put in DIR/vectors (default: 256)"),
        CLI_FLAG("whole-blocks", &request.whole_blocks,
                 "For VVC or AV2: take a block's top-left 8x8 and its descriptor"),
        CLI_FLAG("bench-only", &request.is_testbench_only, "Leave the design out: you have your own"),
        CLI_FLAG("dpi", &request.has_dpi, "Add the DPI package, a scoreboard and an example"),
        CLI_FLAG("vhdl", &request.is_vhdl,
                 "Write the VHDL-2008 packages and testbench, with a behavioural design"),
        CLI_FLAG("narrow", &widths.is_wanted,
                 "For architecture=unrolled: give each rotator only the bits that it is proved to need. "
                 "--range implies it"),
        CLI_RANGE_OPTION(&widths.range),
        CLI_END};
    const cli_usage usage = {
        .about = "Write a synthesisable SystemVerilog design, its self-checking testbench, file lists, "
                 "vectors and a script that runs them. The folder does not need fasst afterwards.",
        .example =
            "fasst rtl --out design\n"
            "fasst rtl --entry 8x8/D135/dct --set rotator=lifting --set rotators=4 --out lifting-design",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_MATRICES | CLI_SHAPES,
        .options = options,
        .required = (const char *const[]){"out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    request.kernels = cli->kernels;
    request.settings = cli->settings;
    fasst_schedule *schedule = NULL;
    fasst_status status = narrow(cli, &request, &widths, &schedule);
    request.schedule = schedule;
    if (status == FASST_OK)
        status = write_folder(cli, out, &request, count, &widths);
    fasst_schedule_free(schedule);
    FASST_TRY(status);
    return report(cli, out, &request, count, &widths);
}

const cli_command cli_command_rtl = {"write a synthesisable design with its testbench", run};
