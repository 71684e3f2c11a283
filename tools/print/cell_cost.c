#include "cell_cost.h"

#include "support/files/json.h"

#include <math.h>

static double slack_of(const fasst_cell_cost *cost, double clock_mhz) {
    return 1e3 / clock_mhz - cost->path.nanoseconds;
}

bool cli_meets_clock(const fasst_cell_cost *cost, double clock_mhz) {
    return !cost->mismatches && slack_of(cost, clock_mhz) >= 0;
}

static json_t *rounded(double value) {
    return fasst_json_number(round(value * 1e3) / 1e3);
}

static json_t *parts_json(const double parts[FASST_PARTS], double unit) {
    json_t *object = json_object();
    for (int part = 0; part < FASST_PARTS; part++)
        json_object_set_new(object, fasst_part_names[part], rounded(parts[part] / unit));
    return object;
}

json_t *cli_cell_cost_json(const fasst_cell_cost *cost, const fasst_cell_library *library, double clock_mhz) {
    json_t *result = json_pack("{s:i, s:i, s:b}", "blocks", cost->blocks, "mismatches", cost->mismatches,
                               "meets_clock", cli_meets_clock(cost, clock_mhz));
    if (cost->mismatches) {
        json_object_set_new(result, "first_mismatch", json_string(cost->first_mismatch));
        return result;
    }
    const double area = fasst_sum_of_parts(cost->area), logic = area - cost->area[FASST_PART_ROM];
    const double gate = library->role[FASST_NAND]->area, energy_unit = library->has_energy ? 1 : NAN;
    json_object_update_new(
        result, json_pack("{s:o, s:o, s:o, s:o, s:o, s:o}", "area", rounded(area), "area_without_rom",
                          rounded(logic), "area_by_part", parts_json(cost->area, 1), "gate_equivalents",
                          rounded(area / gate), "gate_equivalents_without_rom", rounded(logic / gate),
                          "gate_equivalents_by_part", parts_json(cost->area, gate)));
    json_object_update_new(
        result,
        json_pack("{s:o, s:o, s:o, s:o, s:o}", "path_ns", rounded(cost->path.nanoseconds), "path_from",
                  fasst_json_text(cost->path.from), "path_to", fasst_json_text(cost->path.to), "slack_ns",
                  rounded(slack_of(cost, clock_mhz)), "fastest_mhz", rounded(1e3 / cost->path.nanoseconds)));
    json_object_update_new(
        result, json_pack("{s:o, s:o, s:o, s:o, s:i, s:i, s:i, s:i}", "energy_pj",
                          rounded(fasst_sum_of_parts(cost->energy) / energy_unit), "energy_pj_by_part",
                          parts_json(cost->energy, energy_unit), "cycles_a_block", rounded(cost->cycles),
                          "leakage_uw", rounded(cost->leakage * 1e3), "cells", cost->cells, "flip_flops",
                          cost->flip_flops, "latches", cost->latches, "clock_gates", cost->clock_gates));
    return result;
}

json_t *cli_cells_json(const cli_cell_report *report) {
    static const char *const keys[] = {"cascade", "dense"};
    json_t *cells = json_pack("{s:o, s:f, s:o, s:[sss]}", "library", fasst_json_text(report->library->name),
                              "clock_mhz", report->clock_mhz, "vectors",
                              report->vectors ? fasst_json_text(report->vectors) : json_null(), "left_out",
                              "wires", "clock tree", "glitches");
    for (int i = 0; i < report->count && i < 2; i++)
        json_object_set_new(cells, keys[i],
                            cli_cell_cost_json(&report->costs[i], report->library, report->clock_mhz));
    return cells;
}

static void print_row(const cli_cell_report *report, const char *label, int decimals, double first,
                      double second, bool has_ratio) {
    printf("%-28s%12.*f", label, decimals, first);
    if (report->count == 2)
        printf("%12.*f", decimals, second);
    if (report->count == 2 && has_ratio && second > 0)
        printf("%8.2f", first / second);
    putchar('\n');
}

static void print_parts(const cli_cell_report *report, const char *heading, const double *first,
                        const double *second, double unit, int decimals) {
    static const char *const labels[] = {"  arithmetic", "  storage", "  control and ports", "  ROM"};
    printf("\n%-28s%12s", heading, report->names[0]);
    if (report->count == 2)
        printf("%12s   ratio", report->names[1]);
    putchar('\n');
    double sums[2] = {0};
    for (int part = 0; part < FASST_PARTS; part++) {
        if (part == FASST_PART_ROM)
            print_row(report, "  without ROM", decimals, sums[0] / unit, sums[1] / unit, true);
        print_row(report, labels[part], decimals, first[part] / unit, second[part] / unit, true);
        sums[0] += first[part];
        sums[1] += second[part];
    }
    print_row(report, "  with ROM", decimals, sums[0] / unit, sums[1] / unit, true);
}

static void print_verdict(const char *name, const fasst_cell_cost *cost, double clock_mhz) {
    if (cost->mismatches) {
        printf("FAIL: the %s netlist differs from the model, so no figure counts: %s.\n", name,
               cost->first_mismatch);
        return;
    }
    printf("The %s netlist is right on %d simulated blocks. ", name, cost->blocks);
    if (cli_meets_clock(cost, clock_mhz))
        printf("It meets %g MHz.\n", clock_mhz);
    else
        printf("It MISSES %g MHz, and runs at %.1f.\n", clock_mhz, floor(1e4 / cost->path.nanoseconds) / 10);
    printf("  Critical path: from %s to %s\n", cost->path.from, cost->path.to);
}

void cli_print_cell_caveats(const fasst_cell_library *library, const char *vectors) {
    printf("\nLeft out: wires, the clock tree, glitches and hold checks. ROMs are built from gates.\n");
    if (!library->has_energy)
        printf("The library has no power tables or no voltage, so there is no energy.\n");
    else if (!vectors)
        printf("The energy is that of seeded corner and random vectors; --vectors takes a picture's or a "
               "codec's.\n");
    if (library->unsized_cell)
        printf("The library gives %s no area, so it counts as a flip-flop.\n", library->unsized_cell);
}

void cli_print_cells(const cli_cell_report *report) {
    const fasst_cell_cost *a = &report->costs[0], *b = &report->costs[1];
    const fasst_cell_library *library = report->library;
    printf("Library: %s, %g V; a gate equivalent is %s, of %.2f um^2\n\n", library->name, library->volts,
           library->role[FASST_NAND]->name, library->role[FASST_NAND]->area);
    for (int i = 0; i < report->count; i++)
        print_verdict(report->names[i], &report->costs[i], report->clock_mhz);
    if (a->mismatches || b->mismatches)
        return;
    print_parts(report, "area, um^2", a->area, b->area, 1, 0);
    print_parts(report, "gate equivalents", a->area, b->area, library->role[FASST_NAND]->area, 0);
    if (library->has_energy)
        print_parts(report, "energy, pJ a block", a->energy, b->energy, 1, 1);
    putchar('\n');
    print_row(report, "critical path, ns", 2, a->path.nanoseconds, b->path.nanoseconds, true);
    print_row(report, "slack, ns", 2, slack_of(a, report->clock_mhz), slack_of(b, report->clock_mhz), false);
    print_row(report, "cycles a block", 1, a->cycles, b->cycles, false);
    print_row(report, "leakage, uW", 3, a->leakage * 1e3, b->leakage * 1e3, true);
    cli_print_cell_caveats(library, report->vectors);
}

json_t *cli_placement_json(const fasst_placement *placement) {
    return json_pack("{s:s, s:b, s:o, s:o, s:s?}", "device", FASST_ICE40_DEVICE, "fits", placement->fits,
                     "mhz", placement->fits ? json_real(placement->mhz) : json_null(), "logic_cells",
                     placement->logic_cells ? json_integer(placement->logic_cells) : json_null(), "reason",
                     placement->fits ? NULL : placement->shortage);
}

void cli_print_placement(const char *name, const fasst_placement *placement) {
    if (placement->fits)
        printf("On an %s the %s design runs at %.1f MHz once placed and routed, in %d logic cells.\n",
               FASST_ICE40_DEVICE, name, placement->mhz, placement->logic_cells);
    else
        printf("The %s design does not fit an %s: %s.\n", name, FASST_ICE40_DEVICE, placement->shortage);
}
