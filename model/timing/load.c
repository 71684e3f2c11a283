#include "load.h"

#include "estimate.h"

/* Only so many shapes are mixed. A mixture is timed over its second ROUNDS rounds. */
enum { MOST_MIXED = 8, MOST_IN_ROUND = 1 + 16, ROUNDS = 12 };

static int area_of(fasst_block_size block) {
    return block.width * block.height;
}

static bool have_one_shape(const fasst_kernel_set *kernels, int a, int b) {
    const fasst_kernel_shape first = fasst_entry_shape(kernels, a), second = fasst_entry_shape(kernels, b);
    return first.primary == second.primary && first.secondary == second.secondary;
}

fasst_block_size fasst_reference_block(const fasst_kernel_set *kernels) {
    fasst_block_size smallest = fasst_smallest_block(kernels, 0);
    for (int i = 1; i < kernels->count; i++) {
        if (!have_one_shape(kernels, 0, i))
            return (fasst_block_size){8, 8};
        const fasst_block_size block = fasst_smallest_block(kernels, i);
        smallest = area_of(block) < area_of(smallest) ? block : smallest;
    }
    return smallest;
}

/* A round is one block of `large`, and blocks of `small` on as much area. */
static double time_mixture(const fasst_schedule *schedule, const fasst_load *large, const fasst_load *small,
                           fasst_direction direction) {
    const int ratio = area_of(large->block) / area_of(small->block);
    const int round = ratio < MOST_IN_ROUND ? 1 + ratio : MOST_IN_ROUND, half = ROUNDS * round,
              count = 2 * half + 1;
    fasst_passage blocks[2 * ROUNDS * MOST_IN_ROUND + 1];
    for (int i = 0; i < count; i++)
        blocks[i] =
            (fasst_passage){.kernel = i % round ? small->kernel : large->kernel, .direction = direction};
    fasst_estimate_run(schedule, blocks, (size_t)count);
    return (double)(blocks[count - 1].first_beat_in - blocks[half].first_beat_in) /
           (ROUNDS * (area_of(large->block) + (round - 1) * area_of(small->block)));
}

/* Returns the number of shapes. Until it ends, `interval` is that of a shape's own block. */
static int find_slowest(const fasst_kernel_set *kernels, const fasst_schedule *schedule, fasst_load *shapes) {
    int count = 0;
    for (int i = 0; i < kernels->count; i++) {
        const fasst_load own = {(double)fasst_estimate_cycles(schedule, i).interval, 0, i,
                                schedule->kernels[i].block, -1};
        fasst_load *shape = shapes;
        while (shape < shapes + count && !have_one_shape(kernels, shape->kernel, i))
            shape++;
        if (shape == shapes + count)
            shapes[count++] = own;
        const fasst_block_size block = area_of(own.block) < area_of(shape->block) ? own.block : shape->block;
        *shape = own.interval > shape->interval ? own : *shape;
        shape->block = block;
        shape->cycles_per_sample = shape->interval / area_of(block);
    }
    return count;
}

fasst_load fasst_worst_load(const fasst_kernel_set *kernels, const fasst_schedule *schedule) {
    fasst_load shapes[FASST_MAX_ENTRIES] = {{0}};
    const int count = find_slowest(kernels, schedule, shapes),
              mixed = count < MOST_MIXED ? count : MOST_MIXED;
    fasst_load worst = shapes[0];
    for (int i = 1; i < count; i++)
        worst = shapes[i].cycles_per_sample > worst.cycles_per_sample ? shapes[i] : worst;
    for (const fasst_load *large = shapes; large < shapes + mixed; large++)
        for (const fasst_load *small = shapes; small < shapes + mixed; small++)
            for (int inverse = 0;
                 inverse < 2 && small != large && area_of(small->block) <= area_of(large->block); inverse++) {
                const double each =
                    time_mixture(schedule, large, small, fasst_direction_taken(&schedule->settings, inverse));
                if (each > worst.cycles_per_sample)
                    worst = (fasst_load){0, each, small->kernel, small->block, large->kernel};
            }
    worst.interval = worst.cycles_per_sample * area_of(fasst_reference_block(kernels));
    return worst;
}
