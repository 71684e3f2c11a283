#include "cost.h"

#include "datapath.h"
#include "model/standards/rules.h"
#include "model/standards/standard.h"
#include "model/timing/estimate.h"
#include "support/files/json.h"

#include <inttypes.h>

static fasst_cycles cycles_of(const cli_cost_report *report, int index) {
    return index < report->count ? fasst_estimate_cycles(report->schedules[index], FASST_WORST_KERNEL)
                                 : (fasst_cycles){0};
}

static double ratio(const cli_cost_report *report, bool with_rom) {
    const fasst_area *ours = &report->costs[CLI_DESIGN].area, *theirs = &report->costs[CLI_BASELINE].area;
    return (double)(fasst_area_total(ours) - (with_rom ? 0 : ours->rom)) /
           (double)(fasst_area_total(theirs) - (with_rom ? 0 : theirs->rom));
}

static json_t *engine_json(const cli_cost_report *report, int index) {
    const fasst_cost *cost = &report->costs[index];
    const fasst_cycles cycles = cycles_of(report, index);
    json_t *engine = json_pack("{s:I, s:I, s:I, s:o}", "latency", (json_int_t)cycles.latency, "interval",
                               (json_int_t)cycles.interval, "rom_bits",
                               (json_int_t)fasst_estimate_storage(report->schedules[index]).rom_bits,
                               "worst_load", cli_load_json(report->kernels[index], report->schedules[index]));
    if (report->is_synthesised)
        json_object_update_new(engine, json_pack("{s:o, s:b, s:i}", "transistors", cli_area_json(&cost->area),
                                                 "rom_is_modelled", cost->is_rom_modelled, "longest_path",
                                                 cost->gates.longest_path));
    if (report->has_fpga)
        json_object_set_new(engine, "fpga",
                            json_pack("{s:I, s:I, s:I, s:I}", "luts", (json_int_t)cost->fpga.luts,
                                      "flip_flops", (json_int_t)cost->fpga.flip_flops, "dsps",
                                      (json_int_t)cost->fpga.dsps, "block_rams",
                                      (json_int_t)cost->fpga.block_rams));
    return engine;
}

static json_t *dense_json(const cli_cost_report *report) {
    const fasst_schedule *schedule = report->schedules[CLI_BASELINE];
    json_t *dense = engine_json(report, CLI_BASELINE);
    json_object_update_new(dense,
                           json_pack("{s:i, s:b, s:i, s:i, s:o}", "multipliers", schedule->rotators, "seeded",
                                     report->is_dense_seeded, "blocks", report->dense_blocks, "mismatches",
                                     report->dense_mismatches, "design", cli_design_json(schedule)));
    return dense;
}

json_t *cli_cost_json(const cli_cost_report *report) {
    json_t *result = fasst_json_document("fasst-cost", 1);
    const fasst_schedule *schedule = report->schedules[CLI_DESIGN];
    if (schedule) {
        const fasst_area model = fasst_estimate_area(schedule);
        json_object_set_new(result, "design", cli_design_json(schedule));
        json_object_set_new(result, "model", cli_area_json(&model));
    }
    if (schedule && (report->is_synthesised || report->cells.library))
        json_object_set_new(result, "cascade", engine_json(report, CLI_DESIGN));
    if (report->count == 2)
        json_object_set_new(result, "dense", dense_json(report));
    if (report->count == 2 && report->is_synthesised)
        json_object_update_new(result, json_pack("{s:f, s:f}", "ratio_with_rom", ratio(report, true),
                                                 "ratio_without_rom", ratio(report, false)));
    if (report->cells.library)
        json_object_set_new(result, "cells", cli_cells_json(&report->cells));
    if (report->is_placed)
        json_object_set_new(
            result, "fmax",
            json_pack("{s:o, s:o*}", "cascade", cli_placement_json(&report->placements[CLI_DESIGN]), "dense",
                      report->count == 2 ? cli_placement_json(&report->placements[CLI_BASELINE]) : NULL));
    return result;
}

/* A negative `model` leaves that column out. */
static void print_row(const cli_cost_report *report, const char *label, int64_t model, int64_t cascade,
                      int64_t dense) {
    if (model < 0)
        printf("%-26s", label);
    else
        printf("%-16s%10" PRId64, label, model);
    if (report->is_synthesised)
        printf("%10" PRId64, cascade);
    if (report->count == 2)
        printf("%10" PRId64, dense);
    if (report->count == 2 && dense)
        printf("%8.2f", (double)cascade / (double)dense);
    putchar('\n');
}

static void print_dense(const cli_cost_report *report) {
    cli_print_design("Dense:   ", report->schedules[CLI_BASELINE]);
    printf("         %s", report->is_dense_seeded ? "seeded matrices, whose ROM is larger than trained ones'"
                                                  : "the given matrices");
    if (!report->is_synthesised)
        putchar('\n');
    else if (report->dense_mismatches)
        printf("; FAIL: %d of %d simulated blocks are wrong\n", report->dense_mismatches,
               report->dense_blocks);
    else
        printf("; all %d simulated blocks are right\n", report->dense_blocks);
}

static void print_transistors(const cli_cost_report *report) {
    const fasst_cost *ours = &report->costs[CLI_DESIGN], *theirs = &report->costs[CLI_BASELINE];
    const fasst_area model = fasst_estimate_area(report->schedules[CLI_DESIGN]), *a = &ours->area,
                     *b = &theirs->area;
    printf("\n%-16s%10s%10s%s\n", "transistors", "model",
           report->is_synthesised ? report->names[CLI_DESIGN] : "",
           report->count == 2 ? "     dense   ratio" : "");
    print_row(report, "logic", model.logic, a->logic, b->logic);
    print_row(report, "storage", model.storage, a->storage, b->storage);
    print_row(report, "without ROM", model.logic + model.storage, a->logic + a->storage,
              b->logic + b->storage);
    print_row(report, "ROM", model.rom, a->rom, b->rom);
    print_row(report, "with ROM", fasst_area_total(&model), fasst_area_total(a), fasst_area_total(b));
    if (!report->is_synthesised)
        return;
    const fasst_cycles first = cycles_of(report, CLI_DESIGN), second = cycles_of(report, CLI_BASELINE);
    putchar('\n');
    print_row(report, "ROM bits", -1, ours->rom_bits, theirs->rom_bits);
    print_row(report, "interval, cycles", -1, first.interval, second.interval);
    print_row(report, "latency, cycles", -1, first.latency, second.latency);
    print_row(report, "longest stage, gates", -1, ours->gates.longest_path, theirs->gates.longest_path);
    if (report->has_fpga) {
        print_row(report, "LUTs", -1, ours->fpga.luts, theirs->fpga.luts);
        print_row(report, "flip-flops", -1, ours->fpga.flip_flops, theirs->fpga.flip_flops);
        print_row(report, "DSP48E1 slices", -1, ours->fpga.dsps, theirs->fpga.dsps);
        print_row(report, "18-kbit block RAMs", -1, ours->fpga.block_rams, theirs->fpga.block_rams);
    }
    if (ours->is_rom_modelled || theirs->is_rom_modelled)
        printf("\nThe ROM of %s is from the area model; --all-roms synthesises it.\n",
               !theirs->is_rom_modelled ? "the design"
               : ours->is_rom_modelled  ? "each engine"
                                        : "the dense engine");
}

void cli_print_cost(const cli_cost_report *report) {
    const fasst_schedule *schedule = report->schedules[CLI_DESIGN];
    if (schedule)
        cli_print_design(fasst_is_matrix(schedule) ? "Design:  " : "Cascade: ", schedule);
    if (report->count == 2)
        print_dense(report);
    for (int i = 0; i < report->count; i++) {
        char standing[FASST_STANDING_ROOM];
        if (fasst_standard_of(report->kernels[i]))
            printf("Kernels: %s (%s)\n", fasst_kernel_set_standing(report->kernels[i], standing),
                   report->names[i]);
    }
    if (report->cells.library)
        cli_print_cells(&report->cells);
    else if (schedule)
        print_transistors(report);
    for (int i = 0; report->is_placed && i < report->count; i++)
        cli_print_placement(report->names[i], &report->placements[i]);
}
