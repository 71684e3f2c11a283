#include "cost.h"

#include "model/timing/estimate.h"

static fasst_status synthesise_roms(const fasst_yosys *design, const char *const *roms, int64_t *total,
                                    fasst_error *error) {
    *total = 0;
    for (int64_t i = 0, transistors = 0; roms[i]; i++) {
        if (i == 0 || roms[i] != roms[i - 1])
            FASST_TRY(fasst_yosys_rom(design, roms[i], &transistors, error));
        *total += transistors;
    }
    return FASST_OK;
}

static fasst_status synthesise(const fasst_yosys *design, const fasst_schedule *schedule,
                               const fasst_cost_options *options, fasst_cost *cost, fasst_error *error) {
    const char *task =
        fasst_is_matrix(schedule) ? "synthesising the matrix datapath" : "synthesising the cascade";
    const int64_t rom_bits = fasst_estimate_storage(schedule).rom_bits;
    const int steps = 3;
    *cost = (fasst_cost){.area.rom = fasst_estimate_area(schedule).rom,
                         .is_rom_modelled = !options->all_roms && rom_bits > FASST_QUICK_ROM_BITS,
                         .rom_bits = rom_bits};
    fasst_progress_update(options->progress, task, 0, steps);
    FASST_TRY(fasst_yosys_logic(design, &cost->gates, error));
    cost->area.logic = cost->gates.arithmetic + cost->gates.control;
    cost->area.storage = cost->gates.storage;
    fasst_progress_update(options->progress, task, 1, steps);
    if (!cost->is_rom_modelled)
        FASST_TRY(synthesise_roms(design, schedule->roms, &cost->area.rom, error));
    fasst_progress_update(options->progress, task, 2, steps);
    if (options->fpga)
        FASST_TRY(fasst_yosys_fpga(design, &cost->fpga, error));
    fasst_progress_update(options->progress, task, steps, steps);
    return FASST_OK;
}

fasst_status fasst_cost_of_cascade(const fasst_kernel_set *kernels, const fasst_schedule *schedule,
                                   const fasst_cost_options *options, fasst_cost *cost, fasst_error *error) {
    fasst_yosys design;
    fasst_status status = fasst_yosys_open(kernels, &schedule->settings, options->cache, &design, error);
    if (status == FASST_OK)
        status = synthesise(&design, schedule, options, cost, error);
    fasst_yosys_close(&design);
    return status;
}
