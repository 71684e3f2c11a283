#include "tools/print/cost.h"
#include "model/timing/sizing.h"
#include "support/base/names.h"
#include "tools/design_options.h"
#include "tools/kernel_choice.h"
#include "tools/print/cell_cost.h"
#include "tools/print/datapath.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct request {
    fasst_cost_options options;
    const char *dense_bank;
    int64_t interval;
    bool smallest, model_only, no_dense, fmax;
    const char *liberty, *vectors, *out;
    double clock_mhz;
} request;

static fasst_status choose_design(cli_context *cli, const request *asked, fasst_schedule **schedule) {
    if (!asked->smallest) {
        FASST_TRY(fasst_schedule_create(cli->kernels, &cli->settings, schedule, &cli->error));
    } else {
        const fasst_config open = fasst_open_choices(cli->settings, &cli->named_settings);
        FASST_TRY(fasst_smallest_design(cli->kernels, &open, asked->interval, schedule, &cli->error));
        if (!*schedule)
            return FASST_FAIL(&cli->error, "no design with %d stages takes a block every %" PRId64 " cycles",
                              cli->settings.stages, asked->interval);
    }
    const int64_t interval = fasst_estimate_cycles(*schedule, FASST_WORST_KERNEL).interval;
    if (asked->interval && interval > asked->interval)
        return FASST_FAIL(&cli->error,
                          "this design takes a block every %" PRId64
                          " cycles, and --interval asks for %" PRId64 "; --smallest finds one that keeps up",
                          interval, asked->interval);
    return FASST_OK;
}

static fasst_status make_dense(cli_context *cli, const request *asked, int64_t interval,
                               fasst_dense **dense) {
    fasst_kernel_set *kernels = NULL;
    if (asked->dense_bank)
        FASST_TRY(cli_load_kernels(NULL, asked->dense_bank, NULL, &kernels, &cli->error));
    fasst_status status = FASST_OK;
    if (kernels && !kernels->entries[0].matrix)
        status = FASST_FAIL(&cli->error, "%s: --dense needs matrices, as from `fasst train --method lfnst`",
                            asked->dense_bank);
    else if (kernels && (kernels->size != cli->kernels->size || kernels->count != cli->kernels->count))
        status =
            FASST_FAIL(&cli->error, "%s: it has %d kernel%s of size %d, but the cascade has %d of size %d",
                       asked->dense_bank, kernels->count, fasst_plural(kernels->count), kernels->size,
                       cli->kernels->count, cli->kernels->size);
    else
        status = fasst_dense_create(kernels ? kernels : cli->kernels, cli->settings.data_bits, interval,
                                    dense, &cli->error);
    fasst_kernel_set_free(kernels);
    return status;
}

static fasst_status price_in_cells(cli_context *cli, const request *asked, const fasst_schedule *schedule) {
    fasst_cell_library library;
    fasst_blocks stimulus = {0};
    fasst_yosys design = {0};
    fasst_folder *folder = NULL;
    cli_cell_report report = {&library, asked->clock_mhz, asked->vectors, 1, {"cascade"}, {{0}}};
    const fasst_cell_request cells = {&library, asked->clock_mhz, asked->interval, &stimulus, &cli->progress};
    fasst_status status = fasst_cell_library_load(asked->liberty, &library, &cli->error);
    if (status == FASST_OK)
        status =
            fasst_load_stimulus(asked->vectors, cli->kernels, &schedule->settings, &stimulus, &cli->error);
    if (status == FASST_OK)
        status =
            fasst_yosys_open(cli->kernels, &schedule->settings, asked->options.cache, &design, &cli->error);
    if (status == FASST_OK)
        status = fasst_cost_in_cells(&design, cli->kernels, &schedule->settings, &cells,
                                     "pricing the cascade", &report.costs[0], &cli->error);
    if (status == FASST_OK && asked->out) {
        status = fasst_folder_open(asked->out, &folder, &cli->error);
        if (status == FASST_OK)
            status = fasst_keep_netlist(&design, folder, "cascade", &cli->error);
        status = fasst_folder_finish(folder, status, &cli->error);
    }
    cli->comparison_failed = report.costs[0].mismatches > 0;
    if (status == FASST_OK && cli->json) {
        status = cli_print_json(cli, json_pack("{s:s, s:i, s:o, s:o}", "format", "fasst-cost", "version", 1,
                                               "design", cli_design_json(schedule), "cells",
                                               cli_cells_json(&report)));
    } else if (status == FASST_OK) {
        cli_print_design("Cascade: ", schedule);
        cli_print_cells(&report);
    }
    fasst_yosys_close(&design);
    fasst_blocks_release(&stimulus);
    fasst_cell_library_release(&library);
    return status;
}

static fasst_status price(cli_context *cli, const request *asked, cli_cost_report *report) {
    FASST_TRY(choose_design(cli, asked, &report->schedule));
    report->cycles = fasst_estimate_cycles(report->schedule, FASST_WORST_KERNEL);
    report->model = fasst_estimate_area(report->schedule);
    if (asked->model_only)
        return FASST_OK;
    if (!asked->no_dense)
        FASST_TRY(make_dense(cli, asked, asked->interval ? asked->interval : report->cycles.interval,
                             &report->dense));
    FASST_TRY(fasst_cost_of_cascade(cli->kernels, report->schedule, &asked->options, &report->cascade,
                                    &cli->error));
    if (report->dense)
        FASST_TRY(fasst_cost_of_dense(report->dense, &asked->options, &report->dense_cost, &report->dense_run,
                                      &cli->error));
    cli->comparison_failed = report->dense_run.mismatches > 0;
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    request asked = {.options.progress = &cli->progress};
    const cli_option options[] = {
        CLI_INTEGER("interval", "CYCLES", &asked.interval, 1, INT32_MAX,
                    "The throughput that both engines must reach; by default the cascade's own"),
        CLI_FLAG("smallest", &asked.smallest, "Price the smallest cascade that reaches --interval"),
        CLI_INPUT("dense", "BANK", &asked.dense_bank, "The dense engine's matrices; by default seeded ones"),
        CLI_FLAG("no-dense", &asked.no_dense, "Price the cascade alone"),
        CLI_FLAG("all-roms", &asked.options.all_roms, "Synthesise large ROMs too, which takes minutes"),
        CLI_FLAG("fpga", &asked.options.fpga, "Also count Xilinx 7-series cells"),
        CLI_FLAG("model", &asked.model_only, "Give the area model's answer at once, without Yosys"),
        CLI_OUTPUT("cache", "DIR", &asked.options.cache, "Keep Yosys's results here, and use them again"),
        CLI_INPUT("liberty", "FILE", &asked.liberty,
                  "Price the cascade in this cell library (.lib or .lib.gz)"),
        CLI_REAL("clock", "MHZ", &asked.clock_mhz, 0.001, 100000, "The clock for --liberty"),
        CLI_INPUT("vectors", "DIR", &asked.vectors, "The vector set whose toggles give the energy"),
        CLI_OUTPUT("out", "DIR", &asked.out, "Write the mapped netlist, its SDC and its critical path here"),
        CLI_END};
    const cli_usage usage = {
        .about = "Synthesises the cascade with Yosys, beside a dense engine with 8-bit constants at the same "
                 "throughput, which is first simulated in Icarus Verilog. It takes about a minute.",
        .example = "fasst cost --bank small --interval 64 --smallest\n"
                   "fasst cost --entry 8x8/D135/dct --set rotator=lifting --set rotators=1 --fpga",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_SHAPES,
        .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    if (asked.smallest && !asked.interval)
        return FASST_FAIL(&cli->error, "--smallest needs --interval");
    if (asked.model_only && (asked.dense_bank || asked.options.fpga || asked.options.all_roms))
        return FASST_FAIL(&cli->error, "--model runs no Yosys, which --dense, --fpga and --all-roms need");
    if (asked.no_dense && asked.dense_bank)
        return FASST_FAIL(&cli->error, "--dense does not go with --no-dense");

    if (!asked.liberty != !(asked.clock_mhz > 0))
        return FASST_FAIL(&cli->error, "--liberty and --clock go together");
    if (asked.liberty) {
        fasst_schedule *schedule = NULL;
        fasst_status priced = choose_design(cli, &asked, &schedule);
        if (priced == FASST_OK)
            priced = price_in_cells(cli, &asked, schedule);
        fasst_schedule_free(schedule);
        return priced;
    }
    cli_cost_report report = {.is_synthesised = !asked.model_only,
                              .has_fpga = asked.options.fpga,
                              .is_dense_seeded = !asked.dense_bank};
    fasst_status status = price(cli, &asked, &report);
    if (status == FASST_OK && cli->json)
        status = cli_print_json(cli, cli_cost_json(&report));
    else if (status == FASST_OK)
        cli_print_cost(&report);
    fasst_schedule_free(report.schedule);
    free(report.dense);
    return status;
}

const cli_command cli_command_cost = {"count a design's transistors and FPGA cells, beside a dense engine",
                                      run};
