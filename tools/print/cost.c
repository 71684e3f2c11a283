#include "cost.h"

#include "datapath.h"
#include "support/files/json.h"

#include <inttypes.h>

static double ratio(const cli_cost_report *report, bool with_rom) {
    const fasst_area *ours = &report->cascade.area, *theirs = &report->dense_cost.area;
    return (double)(fasst_area_total(ours) - (with_rom ? 0 : ours->rom)) /
           (double)(fasst_area_total(theirs) - (with_rom ? 0 : theirs->rom));
}

static json_t *engine_json(const fasst_cost *cost, int64_t latency, int64_t interval, bool has_fpga) {
    json_t *engine = json_pack("{s:I, s:I, s:o, s:I, s:b, s:i}", "latency", (json_int_t)latency, "interval",
                               (json_int_t)interval, "transistors", cli_area_json(&cost->area), "rom_bits",
                               (json_int_t)cost->rom_bits, "rom_is_modelled", cost->is_rom_modelled,
                               "longest_path", cost->gates.longest_path);
    if (has_fpga)
        json_object_set_new(engine, "fpga",
                            json_pack("{s:I, s:I, s:I, s:I}", "luts", (json_int_t)cost->fpga.luts,
                                      "flip_flops", (json_int_t)cost->fpga.flip_flops, "dsps",
                                      (json_int_t)cost->fpga.dsps, "block_rams",
                                      (json_int_t)cost->fpga.block_rams));
    return engine;
}

json_t *cli_cost_json(const cli_cost_report *report) {
    json_t *result = fasst_json_document("fasst-cost", 1);
    json_object_set_new(result, "design", cli_design_json(report->schedule));
    json_object_set_new(result, "model", cli_area_json(&report->model));
    if (report->is_synthesised)
        json_object_set_new(
            result, "cascade",
            engine_json(&report->cascade, report->cycles.latency, report->cycles.interval, report->has_fpga));
    if (!report->dense)
        return result;
    const fasst_dense_run *run = &report->dense_run;
    json_t *dense = engine_json(&report->dense_cost, run->latency, run->interval, report->has_fpga);
    json_object_update_new(dense, json_pack("{s:i, s:b, s:i, s:i}", "multipliers",
                                            report->dense->terms * report->dense->lanes, "seeded",
                                            report->is_dense_seeded, "blocks", run->blocks, "mismatches",
                                            run->mismatches));
    json_object_update_new(result, json_pack("{s:o, s:f, s:f}", "dense", dense, "ratio_with_rom",
                                             ratio(report, true), "ratio_without_rom", ratio(report, false)));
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
    if (report->dense)
        printf("%10" PRId64, dense);
    if (report->dense && dense)
        printf("%8.2f", (double)cascade / (double)dense);
    putchar('\n');
}

static void print_dense(const cli_cost_report *report) {
    const fasst_dense *dense = report->dense;
    printf("Dense:   %d x %d %s matrices, inverse only, %d multipliers; ", dense->inputs, dense->outputs,
           report->is_dense_seeded ? "seeded" : "given", dense->terms * dense->lanes);
    if (report->dense_run.mismatches)
        printf("FAIL: %d of %d simulated blocks are wrong\n", report->dense_run.mismatches,
               report->dense_run.blocks);
    else
        printf("all %d simulated blocks are right\n", report->dense_run.blocks);
}

void cli_print_cost(const cli_cost_report *report) {
    const fasst_cost *ours = &report->cascade, *theirs = &report->dense_cost;
    const fasst_area *model = &report->model, *a = &ours->area, *b = &theirs->area;
    cli_print_design("Cascade: ", report->schedule);
    if (report->dense)
        print_dense(report);
    printf("\n%-16s%10s%s%s\n", "transistors", "model", report->is_synthesised ? "   cascade" : "",
           report->dense ? "     dense   ratio" : "");
    print_row(report, "logic", model->logic, a->logic, b->logic);
    print_row(report, "storage", model->storage, a->storage, b->storage);
    print_row(report, "without ROM", model->logic + model->storage, a->logic + a->storage,
              b->logic + b->storage);
    print_row(report, "ROM", model->rom, a->rom, b->rom);
    print_row(report, "with ROM", fasst_area_total(model), fasst_area_total(a), fasst_area_total(b));
    if (!report->is_synthesised)
        return;
    putchar('\n');
    print_row(report, "ROM bits", -1, ours->rom_bits, theirs->rom_bits);
    print_row(report, "interval, cycles", -1, report->cycles.interval, report->dense_run.interval);
    print_row(report, "latency, cycles", -1, report->cycles.latency, report->dense_run.latency);
    print_row(report, "longest stage, gates", -1, ours->gates.longest_path, theirs->gates.longest_path);
    if (report->has_fpga) {
        print_row(report, "LUTs", -1, ours->fpga.luts, theirs->fpga.luts);
        print_row(report, "flip-flops", -1, ours->fpga.flip_flops, theirs->fpga.flip_flops);
        print_row(report, "DSP48E1 slices", -1, ours->fpga.dsps, theirs->fpga.dsps);
        print_row(report, "18-kbit block RAMs", -1, ours->fpga.block_rams, theirs->fpga.block_rams);
    }
    if (ours->is_rom_modelled || theirs->is_rom_modelled)
        printf("\nThe ROM of %s is from the area model; --all-roms synthesises it.\n",
               !theirs->is_rom_modelled ? "the cascade"
               : ours->is_rom_modelled  ? "each engine"
                                        : "the dense engine");
}
