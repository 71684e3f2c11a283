/* A design's area, timing and energy in a cell library. docs/cost.md says what is counted. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_CELL_COST_H
#define FASST_RTL_HOOKS_SYNTHESIS_CELL_COST_H

#include "stream_driver.h"
#include "support/base/progress.h"
#include "support/folder.h"
#include "timing.h"

typedef struct fasst_cell_request {
    const fasst_cell_library *library;
    double clock_mhz;
    int64_t interval; /* at which blocks are offered; 0 for back to back */
    /* Only their inputs are used, by any design: a kernel's index is taken modulo the design's count. */
    const fasst_blocks *stimulus;
    const fasst_progress *progress; /* may be NULL */
} fasst_cell_request;

/* With a mismatch, only the first three members are set. */
typedef struct fasst_cell_cost {
    int blocks, mismatches; /* of the simulated netlist, against the model */
    char first_mismatch[160];
    double area[FASST_PARTS]; /* square micrometres */
    int cells, flip_flops, latches, clock_gates;
    fasst_critical_path path;
    double energy[FASST_PARTS]; /* pJ for a block */
    double cycles;              /* in which that was spent */
    double leakage;             /* mW */
} fasst_cell_cost;

static inline double fasst_sum_of_parts(const double parts[FASST_PARTS]) {
    double sum = 0;
    for (int part = 0; part < FASST_PARTS; part++)
        sum += parts[part];
    return sum;
}

/* The design must do what the model does with these kernels and settings. `name` is for the progress. */
fasst_status fasst_cost_in_cells(const fasst_yosys *design, const fasst_kernel_set *kernels,
                                 const fasst_config *settings, const fasst_cell_request *request,
                                 const char *name, fasst_cell_cost *cost, fasst_error *error);

/* Then copies its netlist, constraints and critical path into a subfolder. */
fasst_status fasst_keep_netlist(const fasst_yosys *design, fasst_folder *folder, const char *subfolder,
                                fasst_error *error);

/* The blocks of a vector set, or with NULL seeded ones for these kernels. The caller releases them, even
 * after a failure. */
fasst_status fasst_load_stimulus(const char *vectors, const fasst_kernel_set *kernels,
                                 const fasst_config *settings, fasst_blocks *stimulus, fasst_error *error);

#endif
