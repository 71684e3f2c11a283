#include "cost.h"

#include "model/timing/estimate.h"
#include "rtl_hooks/writer/design.h"
#include "support/files/path.h"

/* Either engine: the cascade has a bank and a schedule, and the other a dense engine. */
typedef struct subject {
    const fasst_kernel_set *kernels;
    const fasst_schedule *schedule;
    const fasst_dense *dense;
    const char *top, *task;
    const char *const *roms; /* a NULL-ended name for each instance */
    int64_t rom_bits, modelled_rom;
} subject;

static fasst_status write_sources(const char *path, const subject *engine, fasst_error *error) {
    fasst_folder *folder = NULL;
    FILE *list = NULL;
    fasst_status status = fasst_folder_open(path, &folder, error);
    if (status == FASST_OK)
        status = fasst_folder_add(folder, "files.f", &list, error);
    if (status == FASST_OK)
        status = engine->dense
                     ? fasst_write_dense(folder, engine->dense, list, error)
                     : fasst_write_design(folder, engine->kernels, &engine->schedule->settings, list, error);
    return fasst_folder_finish(folder, status, error);
}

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

static fasst_status cost_in(const char *scratch, const subject *engine, const fasst_cost_options *options,
                            fasst_cost *cost, fasst_dense_run *run, fasst_error *error) {
    fasst_yosys design = {.top = engine->top, .cache = options->cache};
    snprintf(design.folder, sizeof design.folder, "%s", scratch);
    *cost = (fasst_cost){.area.rom = engine->modelled_rom,
                         .is_rom_modelled = !options->all_roms && engine->rom_bits > FASST_QUICK_ROM_BITS,
                         .rom_bits = engine->rom_bits};
    const int steps = 3;
    fasst_progress_update(options->progress, engine->task, 0, steps);
    FASST_TRY(write_sources(scratch, engine, error));
    if (engine->dense)
        FASST_TRY(fasst_dense_simulate(scratch, engine->dense, run, error));
    FASST_TRY(fasst_yosys_logic(&design, &cost->gates, error));
    cost->area.logic = cost->gates.arithmetic + cost->gates.control;
    cost->area.storage = cost->gates.storage;
    fasst_progress_update(options->progress, engine->task, 1, steps);
    if (!cost->is_rom_modelled)
        FASST_TRY(synthesise_roms(&design, engine->roms, &cost->area.rom, error));
    fasst_progress_update(options->progress, engine->task, 2, steps);
    if (options->fpga)
        FASST_TRY(fasst_yosys_fpga(&design, &cost->fpga, error));
    fasst_progress_update(options->progress, engine->task, steps, steps);
    return FASST_OK;
}

static fasst_status cost_of(const subject *engine, const fasst_cost_options *options, fasst_cost *cost,
                            fasst_dense_run *run, fasst_error *error) {
    char scratch[FASST_PATH_ROOM];
    FASST_TRY(fasst_scratch_create(scratch, error));
    const fasst_status status = cost_in(scratch, engine, options, cost, run, error);
    fasst_remove_tree(scratch);
    return status;
}

fasst_status fasst_cost_of_cascade(const fasst_kernel_set *kernels, const fasst_schedule *schedule,
                                   const fasst_cost_options *options, fasst_cost *cost, fasst_error *error) {
    const subject engine = {.kernels = kernels,
                            .schedule = schedule,
                            .top = schedule->settings.storage == FASST_EXTERNAL_RAM ? "fasst_engine"
                                                                                    : "fasst_cascade",
                            .task = "synthesising the cascade",
                            .roms = schedule->roms,
                            .rom_bits = fasst_estimate_storage(schedule).rom_bits,
                            .modelled_rom = fasst_estimate_area(schedule).rom};
    return cost_of(&engine, options, cost, NULL, error);
}

fasst_status fasst_cost_of_dense(const fasst_dense *dense, const fasst_cost_options *options,
                                 fasst_cost *cost, fasst_dense_run *run, fasst_error *error) {
    static const char *const roms[] = {"fasst_dense_rom", NULL};
    const fasst_rom rom = fasst_dense_rom(dense);
    const subject engine = {.dense = dense,
                            .top = "fasst_dense",
                            .task = "synthesising the dense engine",
                            .roms = roms,
                            .rom_bits = fasst_rom_bits(&rom),
                            .modelled_rom = fasst_estimate_rom_area(&rom)};
    return cost_of(&engine, options, cost, run, error);
}
