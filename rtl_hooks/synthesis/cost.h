/* What a design costs in Yosys without a cell library. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_COST_H
#define FASST_RTL_HOOKS_SYNTHESIS_COST_H

#include "fpga.h"
#include "model/timing/area.h"
#include "support/base/progress.h"
#include "yosys.h"

/* Yosys needs about a minute for each 150 kbit of ROM, so by default a larger one than this is modelled. */
enum { FASST_QUICK_ROM_BITS = 1 << 15 };

typedef struct fasst_cost_options {
    bool all_roms, fpga;
    const char *cache; /* may be NULL */
    const fasst_progress *progress;
} fasst_cost_options;

typedef struct fasst_cost {
    fasst_area area;
    bool is_rom_modelled;
    int64_t rom_bits;
    fasst_gates gates;
    fasst_fpga_cells fpga; /* if asked for */
} fasst_cost;

/* For the module fasst_cascade of any architecture. */
fasst_status fasst_cost_of_cascade(const fasst_kernel_set *kernels, const fasst_schedule *schedule,
                                   const fasst_cost_options *options, fasst_cost *cost, fasst_error *error);

#endif
