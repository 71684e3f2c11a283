/* The output of `fasst cost`. */
#ifndef FASST_TOOLS_PRINT_COST_H
#define FASST_TOOLS_PRINT_COST_H

#include "cell_cost.h"
#include "rtl_hooks/synthesis/cost.h"
#include "tools/cli.h"

enum { CLI_DESIGN, CLI_BASELINE };

/* The design, and its baseline if `count` is 2. */
typedef struct cli_cost_report {
    int count;
    const char *names[2];
    const fasst_kernel_set *kernels[2];
    fasst_schedule *schedules[2]; /* the first is NULL for a user's RTL */
    bool is_dense_seeded, is_synthesised, has_fpga, is_placed;
    fasst_cost costs[2];
    int dense_blocks, dense_mismatches;
    fasst_placement placements[2];
    cli_cell_report cells; /* if it has a library */
} cli_cost_report;

json_t *cli_cost_json(const cli_cost_report *report);
void cli_print_cost(const cli_cost_report *report);

#endif
