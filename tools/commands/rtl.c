#include "model/files/documents.h"
#include "model/timing/schedule.h"
#include "rtl_hooks/harness/testbench_files.h"
#include "support/files/json.h"
#include "tools/cli.h"
#include "tools/progress_bar.h"
#include "vectors/fingerprint.h"
#include "vectors/make/recipe.h"

#include <inttypes.h>

enum { DEFAULT_BLOCKS = 256 };

static fasst_status write_folder(cli_context *cli, const char *out, const fasst_rtl_request *request,
                                 int64_t count) {
    const fasst_recipe recipe = {
        .kernels = cli->kernels,
        .settings = cli->settings,
        .directions = (fasst_has_direction(&cli->settings, FASST_FORWARD) ? FASST_FORWARD_ONLY : 0u) |
                      (fasst_has_direction(&cli->settings, FASST_INVERSE) ? FASST_INVERSE_ONLY : 0u),
        .whole_blocks = request->whole_blocks,
        .seed = FASST_DEFAULT_SEED,
        .count = count,
        .progress = &cli->progress};
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_folder_open(out, &folder, &cli->error));
    fasst_status status = fasst_write_rtl(folder, request, &cli->error);
    if (status == FASST_OK && count > 0)
        status = fasst_vectors_add(folder, "vectors/", &recipe, NULL, &cli->error);
    return fasst_folder_finish(folder, status, &cli->error);
}

static fasst_status report(cli_context *cli, const char *out, const fasst_rtl_request *request,
                           int64_t count) {
    const fasst_config *settings = &cli->settings;
    const fasst_ports ports = fasst_ports_of(cli->kernels, settings, request->whole_blocks);
    const int beats = fasst_divide_up(ports.size, settings->samples_per_beat);
    const int beat_bits = settings->samples_per_beat * settings->data_bits;
    const int kernel_bits = ports.kernel_bits;
    const bool has_memory_port =
        settings->storage == FASST_EXTERNAL_RAM && !request->is_testbench_only && !request->is_vhdl;
    if (cli->json)
        return cli_print_json(
            cli, json_pack("{s:o, s:s, s:s, s:s, s:o, s:i, s:i, s:i, s:i, s:I, s:o}", "out",
                           fasst_json_text(out), "top", has_memory_port ? "fasst_engine" : "fasst_cascade",
                           "bench", "fasst_bench", "file_list", "files.f", "fingerprint",
                           fasst_checksum_to_json(fasst_fingerprint(cli->kernels, settings)), "kernels",
                           cli->kernels->count, "kernel_bits", kernel_bits, "beats", beats, "beat_bits",
                           beat_bits, "blocks", (json_int_t)count, "settings",
                           fasst_config_to_json(settings, FASST_ALL_SETTINGS)));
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
    printf("The folder's `simulate.sh%s%s` runs it, and its README.md says more.\n",
           count ? "" : " --vectors DIR", request->is_testbench_only ? " FILE..." : "");
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    const char *out = NULL;
    int64_t count = DEFAULT_BLOCKS;
    fasst_rtl_request request = {0};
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
    FASST_TRY(write_folder(cli, out, &request, count));
    return report(cli, out, &request, count);
}

const cli_command cli_command_rtl = {"write a synthesisable design with its testbench", run};
