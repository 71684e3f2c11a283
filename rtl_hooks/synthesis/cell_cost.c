#include "cell_cost.h"

#include "gate_simulator.h"
#include "mapping.h"
#include "model/core/engine.h"
#include "support/base/bits.h"
#include "vectors/make/recipe.h"
#include "vectors/set_reader.h"

#include <stdlib.h>
#include <string.h>

enum {
    SEEDED_BLOCKS = 1024,
    MOST_STIMULUS_BLOCKS = 1 << 20,
    CHECKED_BLOCKS = 3,
    MEASURED_BLOCKS = 5,
    STEPS = 4
};

static fasst_status load_set(const char *vectors, fasst_blocks *stimulus, fasst_error *error) {
    fasst_manifest manifest = {0};
    const fasst_status status = fasst_set_load(vectors, MOST_STIMULUS_BLOCKS, &manifest, stimulus, error);
    fasst_manifest_release(&manifest);
    return status == FASST_OK && !stimulus->count ? FASST_FAIL(error, "%s: the set has no blocks", vectors)
                                                  : status;
}

fasst_status fasst_load_stimulus(const char *vectors, const fasst_kernel_set *kernels,
                                 const fasst_config *settings, fasst_blocks *stimulus, fasst_error *error) {
    if (vectors)
        return load_set(vectors, stimulus, error);
    const fasst_recipe recipe = {.kernels = kernels,
                                 .settings = *settings,
                                 .directions = FASST_BOTH_DIRECTIONS,
                                 .seed = FASST_DEFAULT_SEED,
                                 .count = SEEDED_BLOCKS};
    char scratch[FASST_PATH_ROOM];
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_scratch_create(scratch, error));
    fasst_status status = fasst_folder_open(scratch, &folder, error);
    if (status == FASST_OK)
        status = fasst_vectors_add(folder, "", &recipe, NULL, error);
    if ((status = fasst_folder_finish(folder, status, error)) == FASST_OK)
        status = load_set(scratch, stimulus, error);
    fasst_remove_tree(scratch);
    return status;
}

/* Appends the stimulus's blocks of one direction, as this design takes them. */
static fasst_status add_blocks(const fasst_blocks *stimulus, const fasst_kernel_set *kernels, int data_bits,
                               fasst_direction direction, fasst_blocks *blocks, fasst_error *error) {
    for (size_t i = 0; i < stimulus->count; i++) {
        if (fasst_control_direction(stimulus->control[i]) != direction)
            continue;
        const int kernel = fasst_control_kernel(stimulus->control[i]) % kernels->count;
        int32_t input[FASST_MAX_SIZE] = {0};
        for (int n = 0;
             n < fasst_input_count(fasst_entry_shape(kernels, kernel), direction) && n < stimulus->size; n++)
            if (!fasst_fits(input[n] = stimulus->input[i * (size_t)stimulus->size + (size_t)n], data_bits))
                return FASST_FAIL(error, "block %zu of the vectors has %d, which does not fit data_bits=%d",
                                  i, input[n], data_bits);
        FASST_TRY(fasst_blocks_append(blocks, fasst_control(kernel, direction), input, error));
    }
    return FASST_OK;
}

/* The blocks of the direction whose energy counts come first: `measured` of them. */
static fasst_status make_traffic(const fasst_blocks *stimulus, const fasst_kernel_set *kernels,
                                 const fasst_config *settings, fasst_blocks *blocks, size_t *measured,
                                 fasst_error *error) {
    const fasst_direction direction = fasst_direction_taken(settings, true);
    FASST_TRY(add_blocks(stimulus, kernels, settings->data_bits, direction, blocks, error));
    if (!(*measured = blocks->count))
        return FASST_FAIL(error,
                          "the vectors have no %s block, and that is the direction whose energy is counted",
                          fasst_direction_name(direction));
    if (settings->directions == FASST_TWO_WAY)
        FASST_TRY(add_blocks(stimulus, kernels, settings->data_bits, FASST_FORWARD, blocks, error));
    fasst_plan_set plans;
    FASST_TRY(fasst_plan_set_init(&plans, kernels, settings, error));
    const fasst_status status = fasst_blocks_apply(&plans, blocks);
    fasst_plan_set_release(&plans);
    return status == FASST_OK ? FASST_OK : FASST_FAIL(error, "the model cannot run the vectors");
}

static void count_cells(const fasst_netlist *netlist, fasst_cell_cost *cost) {
    for (const fasst_instance *at = netlist->instances; at < netlist->instances + netlist->instance_count;
         at++) {
        cost->area[at->part] += at->cell->area;
        cost->leakage += at->cell->leakage;
        cost->flip_flops += at->cell->kind == FASST_FLIP_FLOP;
        cost->latches += at->cell->kind == FASST_LATCH;
        cost->clock_gates += at->cell->kind == FASST_CLOCK_GATE;
    }
    cost->cells = netlist->instance_count;
}

/* Once with stalls and every direction, and once at the full rate, for the energy. */
static fasst_status simulate(const fasst_netlist *netlist, fasst_gate_traffic traffic, size_t measured,
                             int64_t interval, fasst_cell_cost *cost, fasst_error *error) {
    fasst_gate_run stalled, steady;
    FASST_TRY(fasst_run_netlist(netlist, &traffic, &stalled, error));
    const fasst_blocks first = fasst_blocks_view(traffic.blocks, 0, measured);
    traffic.blocks = &first;
    traffic.blocks_a_lane = MEASURED_BLOCKS;
    traffic.has_stalls = false;
    traffic.interval = interval;
    steady = (fasst_gate_run){0};
    if (!stalled.mismatches)
        FASST_TRY(fasst_run_netlist(netlist, &traffic, &steady, error));
    if (stalled.mismatches || steady.mismatches) {
        *cost = (fasst_cell_cost){.mismatches = stalled.mismatches + steady.mismatches};
        memcpy(cost->first_mismatch, (stalled.mismatches ? &stalled : &steady)->first_mismatch,
               sizeof cost->first_mismatch);
    } else {
        memcpy(cost->energy, steady.energy, sizeof cost->energy);
        cost->cycles = steady.cycles;
    }
    cost->blocks = stalled.blocks + steady.blocks;
    return FASST_OK;
}

static void report_step(const fasst_cell_request *request, const char *name, int step) {
    fasst_progress_update(request->progress, name, step, STEPS);
}

static fasst_status price(const fasst_yosys *design, const fasst_gate_traffic *traffic, size_t measured,
                          const fasst_cell_request *request, const char *name, fasst_netlist *netlist,
                          fasst_cell_cost *cost, fasst_error *error) {
    report_step(request, name, 0);
    FASST_TRY(fasst_map_design(design, netlist, error));
    int width = 0;
    if (!fasst_netlist_port(netlist, "clk", &width))
        return FASST_FAIL(error, "%s has no port clk: wrap it to the ports of `fasst simulate`", design->top);
    count_cells(netlist, cost);
    report_step(request, name, 2);
    FASST_TRY(fasst_time_netlist(design, netlist, request->clock_mhz, &cost->path, error));
    report_step(request, name, 3);
    if (design->wrapper)
        FASST_TRY(fasst_map_wrapper(design, netlist, error));
    FASST_TRY(simulate(netlist, *traffic, measured, request->interval, cost, error));
    report_step(request, name, STEPS);
    return FASST_OK;
}

fasst_status fasst_cost_in_cells(const fasst_yosys *design, const fasst_kernel_set *kernels,
                                 const fasst_config *settings, const fasst_cell_request *request,
                                 const char *name, fasst_cell_cost *cost, fasst_error *error) {
    *cost = (fasst_cell_cost){0};
    fasst_blocks blocks = {.size = kernels->size};
    fasst_gate_traffic traffic = {kernels, &blocks, settings->data_bits, 0, CHECKED_BLOCKS, true, 0};
    for (fasst_direction direction = 0; direction < 2; direction++)
        if (fasst_has_direction(settings, direction) &&
            fasst_output_bits(kernels, settings, direction) > traffic.output_bits)
            traffic.output_bits = fasst_output_bits(kernels, settings, direction);
    fasst_netlist netlist;
    fasst_netlist_init(&netlist, request->library);
    size_t measured = 0;
    fasst_status status = make_traffic(request->stimulus, kernels, settings, &blocks, &measured, error);
    if (status == FASST_OK)
        status = price(design, &traffic, measured, request, name, &netlist, cost, error);
    fasst_netlist_release(&netlist);
    fasst_blocks_release(&blocks);
    return status;
}

fasst_status fasst_keep_netlist(const fasst_yosys *design, fasst_folder *folder, const char *subfolder,
                                fasst_error *error) {
    for (const char *const *name = fasst_timing_files; *name; name++) {
        char from[FASST_PATH_ROOM], to[FASST_PATH_ROOM];
        uint8_t *data = NULL;
        size_t size = 0;
        FASST_TRY(fasst_path_format(from, error, "%s/%s", design->folder, *name));
        FASST_TRY(fasst_path_format(to, error, "%s/%s", subfolder, *name));
        FASST_TRY(fasst_read_file(from, (size_t)1 << 30, &data, &size, error));
        const fasst_status status = fasst_folder_write(folder, to, data, size, error);
        free(data);
        FASST_TRY(status);
    }
    return FASST_OK;
}
