/* The output of `fasst cost --liberty` and `--fmax`. */
#ifndef FASST_TOOLS_PRINT_CELL_COST_H
#define FASST_TOOLS_PRINT_CELL_COST_H

#include "rtl_hooks/synthesis/cell_cost.h"
#include "rtl_hooks/synthesis/fpga.h"

/* The design, and its baseline if `count` is 2. */
typedef struct cli_cell_report {
    const fasst_cell_library *library;
    double clock_mhz;
    const char *vectors; /* NULL for seeded ones */
    int count;
    const char *names[2];
    fasst_cell_cost costs[2];
} cli_cell_report;

bool cli_meets_clock(const fasst_cell_cost *cost, double clock_mhz);

json_t *cli_cell_cost_json(const fasst_cell_cost *cost, const fasst_cell_library *library, double clock_mhz);
json_t *cli_cells_json(const cli_cell_report *report);
void cli_print_cells(const cli_cell_report *report);

/* What the figures of this library leave out or assume. */
void cli_print_cell_caveats(const fasst_cell_library *library, const char *vectors);

json_t *cli_placement_json(const fasst_placement *placement);
void cli_print_placement(const char *name, const fasst_placement *placement);

#endif
