#include "circuit.h"

#include <stdlib.h>

bool fasst_faults_are_modelled(const fasst_kernel_set *kernels) {
    int longest = 0, entries = 0, lines = 0;
    for (const fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++) {
        if (entry->kernel && entry->kernel->rotation_count > longest)
            longest = entry->kernel->rotation_count;
        entries += entry->integers ? entry->integers->rows * entry->integers->columns : 0;
        lines += entry->integers ? entry->integers->rows + entry->integers->columns : 0;
    }
    return longest <= FASST_MAX_SCORED_ROTATIONS && longest * kernels->count <= FASST_MAX_SCORED_IN_BANK &&
           entries <= FASST_MAX_SCORED_ENTRIES && lines <= FASST_MAX_SCORED_LINES;
}

fasst_linear_map fasst_partial_map(const fasst_circuit *circuit, const fasst_unit *unit, int stage_count) {
    const double rounding_error = fasst_rounds_to_nearest(circuit->settings) ? 0.5 : 1;
    fasst_linear_map map = {.matrix = {{1, 0}, {0, 1}}};
    for (int i = 0; i < stage_count; i++) {
        fasst_linear_map next = {0};
        for (int to = 0; to < 2; to++) {
            const fasst_lane *lane = &unit->stages[i].lane[to];
            next.noise[to] = fasst_lane_is_exact(lane) ? 0 : rounding_error;
            for (int from = 0; from < 2; from++) {
                const double weight = (double)(lane->sign * lane->weight[from]) / (1 << lane->shift) +
                                      (from == to ? lane->keep : 0);
                next.matrix[to][0] += weight * map.matrix[from][0];
                next.matrix[to][1] += weight * map.matrix[from][1];
                next.noise[to] += fabs(weight) * map.noise[from];
            }
        }
        map = next;
    }
    return map;
}

fasst_range fasst_partial_range(const fasst_unit *unit, const fasst_linear_map *map, int lane) {
    double low = -map->noise[lane], high = map->noise[lane];
    for (int i = 0; i < 2; i++) {
        const double weight = map->matrix[lane][i];
        low += weight * (double)(weight < 0 ? unit->input[i].high : unit->input[i].low);
        high += weight * (double)(weight < 0 ? unit->input[i].low : unit->input[i].high);
    }
    return fasst_integers_between(low, high);
}

void fasst_mark_fan_in(const fasst_circuit *circuit, int unit, bool *cone) {
    bool is_needed[FASST_MAX_SIZE] = {false};
    for (int i = unit; i >= 0; i--) {
        const int *registers = circuit->units[i].registers;
        if (i == unit || (i < circuit->step_count && (is_needed[registers[0]] || is_needed[registers[1]])))
            cone[i] = is_needed[registers[0]] = is_needed[registers[1]] = true;
    }
}

bool fasst_may_give(const fasst_circuit *circuit, const fasst_unit *unit, int lane, int64_t value) {
    if (value < unit->unfitted[lane].low || value > unit->unfitted[lane].high)
        return false;
    const fasst_lane *only = &unit->stages[0].lane[lane];
    const int64_t step =
        fasst_common_divisor(only->weight[0] * unit->stride[0], only->weight[1] * unit->stride[1]);
    if (unit->stage_count > 1 || step == 0)
        return true;
    const int64_t near = value * fasst_power_of_two(only->shift) / step;
    for (int64_t multiple = near - 1; multiple <= near + 1; multiple++)
        if (fasst_round_shift(multiple * step, only->shift, circuit->settings->rounding) == value)
            return true;
    return false;
}
