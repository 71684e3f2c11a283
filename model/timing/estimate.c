#include "estimate.h"

#include "model/core/config.h"
#include "program.h"

/* From the cycle that asks for an output beat: one cycle to read the order ROM, one to read the words. */
enum { OUTPUT_DELAY = 2 };

static int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static fasst_cycles cycles_of(const fasst_schedule *schedule, const fasst_kernel_schedule *kernel) {
    const int64_t beats = schedule->beats, frame = kernel->frame;
    const int hop = schedule->settings.stages + !fasst_is_unrolled(schedule);
    const int issue = schedule->rotators ? fasst_divide_up(kernel->rotation_count, schedule->rotators) : 0;
    fasst_cycles cycles = {.latency = 2 * beats + schedule->shape.stations * frame + OUTPUT_DELAY,
                           .interval = larger(beats, frame),
                           .interval_bound = larger(beats, issue),
                           .rotations = kernel->rotation_count};
    cycles.latency_bound = 2 * (beats - 1) + larger((int64_t)kernel->depth * hop, issue);
    cycles.loaded_latency = cycles.latency + cycles.interval - beats;
    return cycles;
}

int fasst_slowest_kernel(const fasst_schedule *schedule) {
    int slowest = 0;
    while (schedule->kernels[slowest].frame < schedule->longest_frame)
        slowest++;
    return slowest;
}

fasst_cycles fasst_worst_cycles(const fasst_cycles *cycles, int count) {
    fasst_cycles worst = {0};
    for (const fasst_cycles *one = cycles; one < cycles + count; one++)
        worst = (fasst_cycles){larger(worst.latency, one->latency),
                               larger(worst.loaded_latency, one->loaded_latency),
                               larger(worst.interval, one->interval),
                               larger(worst.interval_bound, one->interval_bound),
                               larger(worst.latency_bound, one->latency_bound),
                               (int)larger(worst.rotations, one->rotations)};
    return worst;
}

fasst_cycles fasst_estimate_cycles(const fasst_schedule *schedule, int kernel) {
    if (kernel != FASST_WORST_KERNEL)
        return cycles_of(schedule, &schedule->kernels[kernel]);
    fasst_cycles each[FASST_MAX_ENTRIES];
    for (int i = 0; i < schedule->kernel_count; i++)
        each[i] = cycles_of(schedule, &schedule->kernels[i]);
    return fasst_worst_cycles(each, schedule->kernel_count);
}

fasst_passage fasst_estimate_passage(const fasst_schedule *schedule, int kernel, int block) {
    const fasst_cycles cycles = fasst_estimate_cycles(schedule, kernel);
    const int64_t entered = schedule->beats + block * cycles.interval;
    const int64_t last_beat_out = cycles.latency + block * cycles.interval;
    /* Data follows control by a cycle; a folded core takes another to read its program. */
    return (fasst_passage){.first_beat_in = block ? entered - cycles.interval : 0,
                           .first_beat_out = last_beat_out - (schedule->beats - 1),
                           .first_rotation = entered + 1 + !fasst_is_unrolled(schedule)};
}

/* A block enters once the one before has left and it is loaded itself, which starts when the one before
 * entered. It leaves once its frame is over and the output has passed on the one before. */
static int64_t last_exit_from_lone_station(const fasst_schedule *schedule, const uint8_t *kernels,
                                           size_t count) {
    int64_t entered = 0, left = 0;
    for (size_t i = 0; i < count; i++) {
        entered = larger(left, entered + schedule->beats);
        left = larger(entered + schedule->kernels[kernels[i]].frame, left + schedule->beats);
    }
    return left;
}

/* No frame is shorter than a block's beats, so the ports never hold the row up, and each frame lasts as
 * long as the slowest block in the row needs. */
static int64_t last_exit_from_row(const fasst_schedule *schedule, const uint8_t *kernels, size_t count) {
    const size_t stations = (size_t)schedule->shape.stations;
    int64_t now = schedule->beats;
    for (size_t newest = 0; newest < count + stations - 1; newest++) {
        int64_t frame = 0;
        for (size_t i = newest < stations ? 0 : newest - stations + 1; i <= newest && i < count; i++)
            frame = larger(frame, schedule->kernels[kernels[i]].frame);
        now += frame;
    }
    return now;
}

int64_t fasst_estimate_run(const fasst_schedule *schedule, const uint8_t *kernels, size_t count) {
    if (count == 0)
        return 0;
    int64_t last_exit = (int64_t)count * schedule->beats + schedule->shape.stations;
    if (fasst_is_lone_station(schedule))
        last_exit = last_exit_from_lone_station(schedule, kernels, count);
    else if (!fasst_is_unrolled(schedule))
        last_exit = last_exit_from_row(schedule, kernels, count);
    return last_exit + schedule->beats + OUTPUT_DELAY;
}

fasst_storage fasst_estimate_storage(const fasst_schedule *schedule) {
    const int64_t size = schedule->size, register_bits = fasst_register_bits(&schedule->settings);
    const int banks = (fasst_is_unrolled(schedule) ? 2 : 1) * schedule->shape.stations + 1;
    fasst_storage storage = {.register_bits = size * (schedule->settings.data_bits + banks * register_bits)};
    if (fasst_is_unrolled(schedule))
        return storage;
    const int64_t program =
        (int64_t)schedule->program_words * schedule->rotators * fasst_instruction_bits(schedule);
    const int64_t directory =
        2 * (int64_t)(fasst_index_bits(schedule->program_words) + fasst_phase_bits(schedule));
    /* The input and the output each read the orders, in the same cycle. */
    const int64_t orders = 2 * size * fasst_index_bits(schedule->size);
    storage.rom_bits = program + schedule->kernel_count * (directory + orders);
    return storage;
}
