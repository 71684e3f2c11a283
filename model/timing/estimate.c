#include "architecture.h"

/* Three patterns of a block for each of 128 rotators and one more, and a block for each beat. */
enum { LONGEST_BURST = 3 * 129 + 2 + FASST_MAX_SIZE };

/* A block that has more beats out than in takes up the slack of the pipeline slowly. */
size_t fasst_burst_blocks(const fasst_schedule *schedule) {
    const int blocks = fasst_larger(schedule->shape.block_stages + 4, 3 * schedule->pattern_blocks + 2) +
                       (fasst_keeps_all(schedule) ? 0 : schedule->beats);
    return (size_t)(blocks < LONGEST_BURST ? blocks : LONGEST_BURST);
}

int64_t fasst_estimate_run(const fasst_schedule *schedule, fasst_passage *blocks, size_t count) {
    schedule->architecture->time_blocks(schedule, blocks, count);
    return count ? blocks[count - 1].last_beat_out - blocks[0].first_beat_in : 0;
}

void fasst_count_burst(const fasst_schedule *schedule, const fasst_passage *blocks, size_t count,
                       fasst_cycles *cycles) {
    const int pattern = schedule->pattern_blocks;
    const fasst_passage *last = &blocks[count - 1];
    cycles->latency = blocks->last_beat_out - blocks->first_beat_in;
    cycles->interval = (fasst_later(last->first_beat_in - last[-pattern].first_beat_in,
                                    last->last_beat_out - last[-pattern].last_beat_out) +
                        pattern - 1) /
                       pattern;
    cycles->loaded_latency = 0;
    for (const fasst_passage *block = last; block > last - pattern; block--)
        cycles->loaded_latency =
            fasst_later(cycles->loaded_latency, block->last_beat_out - block->first_beat_in);
}

fasst_cycles fasst_estimate_block(const fasst_schedule *schedule, int kernel, fasst_direction direction) {
    const fasst_kernel_schedule *placed = &schedule->kernels[kernel];
    const int in = fasst_beats(schedule, placed->inputs[direction]),
              out = fasst_beats(schedule, placed->outputs[direction]);
    const int skipped = direction == FASST_INVERSE ? placed->skipped : 0,
              rotations = placed->rotation_count - skipped;
    const int products = fasst_matrix_products(schedule, kernel);
    const int issue = fasst_divide_up(products + rotations, fasst_larger(1, schedule->rotators)) *
                      schedule->rotation_cycles;
    fasst_cycles cycles = {
        .interval_bound = fasst_larger(fasst_larger(in, out), issue),
        .latency_bound =
            products
                ? fasst_larger(in + out - 2, issue)
                : in + out - 2 + fasst_larger((placed->depth - skipped) * schedule->dependency_gap, issue),
        .rotations = rotations};
    fasst_passage burst[LONGEST_BURST];
    const size_t count = fasst_burst_blocks(schedule);
    for (size_t i = 0; i < count; i++)
        burst[i] = (fasst_passage){.kernel = kernel, .direction = direction};
    fasst_estimate_run(schedule, burst, count);
    fasst_count_burst(schedule, burst, count, &cycles);
    return cycles;
}

fasst_cycles fasst_worse_cycles(fasst_cycles a, fasst_cycles b) {
    return (fasst_cycles){fasst_later(a.latency, b.latency),
                          fasst_later(a.loaded_latency, b.loaded_latency),
                          fasst_later(a.interval, b.interval),
                          fasst_later(a.interval_bound, b.interval_bound),
                          fasst_later(a.latency_bound, b.latency_bound),
                          fasst_larger(a.rotations, b.rotations)};
}

fasst_cycles fasst_estimate_cycles(const fasst_schedule *schedule, int kernel) {
    fasst_cycles worst = {0};
    for (int i = 0; i < schedule->kernel_count; i++)
        for (fasst_direction direction = 0; direction < 2; direction++)
            if ((kernel == FASST_WORST_KERNEL || kernel == i) &&
                fasst_has_direction(&schedule->settings, direction))
                worst = fasst_worse_cycles(worst, fasst_estimate_block(schedule, i, direction));
    return worst;
}

int fasst_slowest_kernel(const fasst_schedule *schedule) {
    int slowest = 0;
    for (int i = 1; i < schedule->kernel_count; i++)
        slowest = schedule->kernels[i].period > schedule->kernels[slowest].period ? i : slowest;
    return slowest;
}

fasst_storage fasst_estimate_storage(const fasst_schedule *schedule) {
    return schedule->architecture->count_storage(schedule);
}
