#include "tools/print/cost.h"
#include "model/core/arithmetic_settings.h"
#include "model/timing/estimate.h"
#include "model/timing/load.h"
#include "model/timing/sizing.h"
#include "rtl_hooks/synthesis/baseline.h"
#include "support/base/names.h"
#include "support/base/warn.h"
#include "tools/design_options.h"
#include "tools/kernel_choice.h"
#include "vectors/manifest.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>

typedef struct request {
    fasst_cost_options options;
    const char *dense_bank, *liberty, *vectors, *out;
    int64_t interval;
    double clock_mhz;
    bool smallest, model_only, no_dense, fmax;
    cli_design rtl;
} request;

/* What a run holds until it has printed. */
typedef struct resources {
    fasst_cell_library library;
    fasst_manifest set;
    fasst_blocks stimulus;
    fasst_kernel_set *matrices;
    fasst_yosys designs[2];
} resources;

static int64_t interval_of(const fasst_kernel_set *kernels, const fasst_schedule *schedule) {
    return (int64_t)ceil(fasst_worst_load(kernels, schedule).interval);
}

static fasst_status choose_design(cli_context *cli, const request *asked, const fasst_kernel_set *kernels,
                                  fasst_schedule **schedule) {
    const fasst_config open = fasst_open_choices(cli->settings, &cli->named_settings);
    FASST_TRY(asked->smallest ? fasst_smallest_design(kernels, &open, asked->interval, schedule, &cli->error)
                              : fasst_schedule_create(kernels, &cli->settings, schedule, &cli->error));
    if (!*schedule)
        return FASST_FAIL(&cli->error, "no design with %d stages takes a block every %" PRId64 " cycles",
                          cli->settings.stages, asked->interval);
    if (asked->interval && interval_of(kernels, *schedule) > asked->interval)
        return FASST_FAIL(&cli->error,
                          "this design takes a block every %" PRId64
                          " cycles, and --interval asks for %" PRId64 "; --smallest finds one that keeps up",
                          interval_of(kernels, *schedule), asked->interval);
    return FASST_OK;
}

/* Trained matrices stand in for the design's own kernels. Integer ones may be any standard's. */
static fasst_status load_matrices(const char *name, const fasst_kernel_set *kernels,
                                  fasst_kernel_set **matrices, fasst_error *error) {
    FASST_TRY(cli_load_kernels(NULL, name, NULL, matrices, error));
    const fasst_kernel_set *given = *matrices;
    if (given->entries[0].kernel)
        return FASST_FAIL(
            error, "%s: --dense needs matrices, as from `fasst train --method lfnst` or `fasst import`",
            name);
    if (given->entries[0].matrix && (given->size != kernels->size || given->count != kernels->count))
        return FASST_FAIL(error, "%s: it has %d kernel%s of size %d, but the cascade has %d of size %d", name,
                          given->count, fasst_plural(given->count), given->size, kernels->count,
                          kernels->size);
    return fasst_round_matrices(*matrices, error);
}

static fasst_status choose_baseline(cli_context *cli, const request *asked, resources *held,
                                    cli_cost_report *report) {
    const fasst_kernel_set *kernels = report->kernels[CLI_DESIGN];
    const fasst_schedule *design = report->schedules[CLI_DESIGN];
    if (asked->no_dense || asked->model_only || (!asked->dense_bank && (!design || fasst_is_matrix(design))))
        return FASST_OK;
    FASST_TRY(asked->dense_bank ? load_matrices(asked->dense_bank, kernels, &held->matrices, &cli->error)
                                : fasst_seed_baseline(kernels, &held->matrices, &cli->error));
    const bool is_open = cli->named_settings.storage < 0;
    report->count = 2;
    report->kernels[CLI_BASELINE] = held->matrices;
    return fasst_size_baseline(held->matrices, &cli->settings, is_open ? FASST_ANY : cli->settings.storage,
                               asked->interval ? asked->interval : interval_of(kernels, design),
                               &report->schedules[CLI_BASELINE], &cli->error);
}

static fasst_status price_in_cells(cli_context *cli, const request *asked, const resources *held, int index,
                                   cli_cost_report *report) {
    const fasst_schedule *schedule = report->schedules[index];
    const fasst_cell_request cells = {&held->library, asked->clock_mhz, asked->interval, &held->stimulus,
                                      &cli->progress};
    fasst_cell_cost *cost = &report->cells.costs[index];
    FASST_TRY(fasst_cost_in_cells(
        &held->designs[index], report->kernels[index], schedule ? &schedule->settings : &cli->settings,
        &cells, index == CLI_DESIGN ? "pricing the design" : "pricing the dense engine", cost, &cli->error));
    report->cells.names[report->cells.count++] = report->names[index];
    cli->comparison_failed |= cost->mismatches > 0;
    if (index == CLI_BASELINE) {
        report->dense_blocks = cost->blocks;
        report->dense_mismatches = cost->mismatches;
    }
    if (!cost->mismatches && !cli_meets_clock(cost, asked->clock_mhz))
        fasst_warn("the %s netlist misses the clock of %g MHz: its critical path takes %.2f ns",
                   report->names[index], asked->clock_mhz, cost->path.nanoseconds);
    return FASST_OK;
}

static fasst_status price(cli_context *cli, const request *asked, resources *held, int index,
                          cli_cost_report *report) {
    const fasst_kernel_set *kernels = report->kernels[index];
    const fasst_schedule *schedule = report->schedules[index];
    fasst_yosys *design = &held->designs[index];
    if (report->is_synthesised && index == CLI_BASELINE) {
        FASST_TRY(fasst_simulate_baseline(kernels, &schedule->settings, &report->dense_blocks,
                                          &report->dense_mismatches, &cli->error));
        cli->comparison_failed = report->dense_mismatches > 0;
    }
    if (report->is_synthesised)
        FASST_TRY(
            fasst_cost_of_cascade(kernels, schedule, &asked->options, &report->costs[index], &cli->error));
    if (!asked->liberty && !asked->fmax)
        return FASST_OK;
    const fasst_simulation_request rtl = cli_design_request(cli, &asked->rtl, FASST_ANY_SIMULATOR);
    FASST_TRY(schedule
                  ? fasst_yosys_open(kernels, &schedule->settings, asked->options.cache, design, &cli->error)
                  : fasst_yosys_open_user(&rtl, design, &cli->error));
    if (asked->liberty)
        FASST_TRY(price_in_cells(cli, asked, held, index, report));
    return asked->fmax
               ? fasst_place_on_ice40(design, schedule ? fasst_estimate_storage(schedule).rom_bits : 0,
                                      &report->placements[index], &cli->error)
               : FASST_OK;
}

static fasst_status keep_netlists(cli_context *cli, const char *out, const resources *held, int count) {
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_folder_open(out, &folder, &cli->error));
    fasst_status status =
        fasst_folder_claim(folder, "dense/", "netlist.v|constraints.sdc|critical_path.txt", &cli->error);
    for (int i = 0; i < count && status == FASST_OK; i++)
        status =
            fasst_keep_netlist(&held->designs[i], folder, i == CLI_DESIGN ? "cascade" : "dense", &cli->error);
    return fasst_folder_finish(folder, status, &cli->error);
}

/* Without kernels of their own, a user's RTL is taken to be for the vector set's kernels and arithmetic. */
static fasst_status load_inputs(cli_context *cli, const request *asked, resources *held,
                                cli_cost_report *report) {
    FASST_TRY(fasst_cell_library_load(asked->liberty, &held->library, &cli->error));
    report->cells = (cli_cell_report){
        .library = &held->library, .clock_mhz = asked->clock_mhz, .vectors = asked->vectors};
    if (asked->vectors && asked->rtl.source_count && !cli->kernels_given) {
        FASST_TRY(fasst_manifest_load(asked->vectors, &held->set, &cli->error));
        report->kernels[CLI_DESIGN] = held->set.kernels;
        FASST_TRY(fasst_arithmetic_copy(&cli->settings, &held->set.spec.settings, &cli->error));
    }
    return fasst_load_stimulus(asked->vectors, report->kernels[CLI_DESIGN], &cli->settings, &held->stimulus,
                               &cli->error);
}

static fasst_status fill_report(cli_context *cli, const request *asked, resources *held,
                                cli_cost_report *report) {
    if (asked->liberty)
        FASST_TRY(load_inputs(cli, asked, held, report));
    if (!asked->rtl.source_count) {
        FASST_TRY(choose_design(cli, asked, cli->kernels, &report->schedules[CLI_DESIGN]));
        report->names[CLI_DESIGN] = fasst_is_matrix(report->schedules[CLI_DESIGN]) ? "matrix" : "cascade";
    }
    FASST_TRY(choose_baseline(cli, asked, held, report));
    for (int i = 0; i < report->count; i++)
        FASST_TRY(price(cli, asked, held, i, report));
    return asked->out ? keep_netlists(cli, asked->out, held, report->count) : FASST_OK;
}

static fasst_status check_request(const request *asked, fasst_error *error) {
    const bool counts_transistors = asked->options.fpga || asked->options.all_roms || asked->model_only;
    if (asked->smallest && !asked->interval)
        return FASST_FAIL(error, "--smallest needs --interval");
    if (asked->model_only &&
        (asked->dense_bank || asked->options.fpga || asked->options.all_roms || asked->fmax))
        return FASST_FAIL(error, "--model runs no Yosys, which --dense, --fpga, --fmax and --all-roms need");
    if (asked->no_dense && asked->dense_bank)
        return FASST_FAIL(error, "--dense does not go with --no-dense");
    if (!asked->liberty != !(asked->clock_mhz > 0))
        return FASST_FAIL(error, "--liberty and --clock go together");
    if (!asked->liberty && (asked->vectors || asked->out))
        return FASST_FAIL(error, "--vectors and --out need --liberty");
    if (asked->liberty && counts_transistors)
        return FASST_FAIL(error,
                          "--liberty builds every ROM, and does not go with --model, --fpga or --all-roms");
    if (!asked->rtl.source_count)
        return asked->rtl.top ? FASST_FAIL(error, "a top module is named, but no file that holds it")
                              : FASST_OK;
    if ((!asked->liberty && !asked->fmax) || counts_transistors || asked->smallest)
        return FASST_FAIL(error,
                          "your own RTL is priced by --liberty or --fmax, and without --smallest or --fpga");
    return asked->dense_bank && !asked->interval
               ? FASST_FAIL(error, "with your own RTL, --dense needs --interval")
               : FASST_OK;
}

static fasst_status parse(cli_context *cli, request *asked) {
    const cli_option options[] = {
        CLI_INTEGER("interval", "CYCLES", &asked->interval, 1, INT32_MAX,
                    "The throughput that both engines must reach; by default the design's own"),
        CLI_FLAG("smallest", &asked->smallest, "Price the smallest design that reaches --interval"),
        CLI_INPUT("dense", "BANK", &asked->dense_bank, "The dense engine's matrices; by default seeded ones"),
        CLI_FLAG("no-dense", &asked->no_dense, "Price the design alone"),
        CLI_INPUT("liberty", "FILE", &asked->liberty,
                  "Give area, timing and energy in this library (.lib or .lib.gz)"),
        CLI_REAL("clock", "MHZ", &asked->clock_mhz, 0.001, 100000, "The clock for --liberty"),
        CLI_INPUT("vectors", "DIR", &asked->vectors,
                  "The vector set whose toggles give the energy; by default a seeded one"),
        CLI_OUTPUT("out", "DIR", &asked->out, "Keep the mapped netlists, their SDC and their critical paths"),
        CLI_FLAG("fmax", &asked->fmax, "Also place and route on an iCE40 HX8K, and give the clock rate"),
        CLI_FLAG("all-roms", &asked->options.all_roms, "Synthesise large ROMs too, which takes minutes"),
        CLI_FLAG("fpga", &asked->options.fpga, "Also count Xilinx 7-series cells"),
        CLI_FLAG("model", &asked->model_only, "Give the area model's answer at once, without Yosys"),
        CLI_OUTPUT("cache", "DIR", &asked->options.cache, "Keep the tools' results here, and use them again"),
        CLI_TEXT("top", "MODULE", &asked->rtl.top, "Your top module (default: fasst_cascade)"),
        CLI_LIST("file-list", "FILE", &asked->rtl.file_lists,
                 "A list of your files, as a simulator's -f takes it"),
        CLI_LIST("include", "DIR", &asked->rtl.includes, "An include folder; may be repeated"),
        CLI_LIST("define", "NAME[=VALUE]", &asked->rtl.defines, "A macro; may be repeated"),
        CLI_END};
    const cli_usage usage = {
        .operands = "[FILE...]",
        .max_operands = INT_MAX,
        .about =
            "Synthesises a design with Yosys, beside a dense engine at the same throughput: the matrix "
            "datapath "
            "with 8-bit constants. It counts transistors, or with --liberty maps, times and simulates "
            "netlists "
            "in a cell library. FILEs are your own RTL. A cascade takes about a minute, and the dense engine "
            "with --liberty a few.",
        .example = "fasst cost --bank small --interval 64 --smallest\n"
                   "fasst cost --bank small --interval 64 --smallest --set directions=inverse --liberty "
                   "cells.lib --clock 100\n"
                   "fasst cost my_cascade.sv --top my_cascade --vectors set --liberty cells.lib --clock 100 "
                   "--out netlist",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_SHAPES | CLI_MATRICES,
        .options = options};
    FASST_TRY(cli_parse_design(cli, &usage, 0, &asked->rtl));
    return check_request(asked, &cli->error);
}

static fasst_status run(cli_context *cli) {
    request asked = {.options.progress = &cli->progress};
    resources held = {0};
    FASST_TRY(parse(cli, &asked));
    /* An FPGA has no latches for --smallest to choose. */
    if (asked.fmax || asked.options.fpga)
        cli->named_settings.storage = cli->settings.storage;
    cli_cost_report report = {.count = 1,
                              .names = {"given", "dense"},
                              .kernels = {cli->kernels},
                              .is_dense_seeded = !asked.dense_bank,
                              .is_synthesised =
                                  !asked.model_only && !asked.liberty && !asked.rtl.source_count,
                              .has_fpga = asked.options.fpga,
                              .is_placed = asked.fmax};
    fasst_status status = fill_report(cli, &asked, &held, &report);
    if (status == FASST_OK && cli->json)
        status = cli_print_json(cli, cli_cost_json(&report));
    else if (status == FASST_OK)
        cli_print_cost(&report);
    for (int i = 0; i < 2; i++) {
        fasst_schedule_free(report.schedules[i]);
        fasst_yosys_close(&held.designs[i]);
    }
    fasst_kernel_set_free(held.matrices);
    fasst_blocks_release(&held.stimulus);
    fasst_manifest_release(&held.set);
    fasst_cell_library_release(&held.library);
    return status;
}

const cli_command cli_command_cost = {"give a design's area, timing and energy, beside a dense engine", run};
