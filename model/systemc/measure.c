#include "measure.h"

#include "model/core/plan.h"
#include "support/base/random.h"
#include "support/files/output.h"
#include "support/files/path.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* In register updates; the model does roughly 5 * 10^7 a second. */
static const int64_t most_work = INT64_C(100000000000);

typedef struct checker {
    const fasst_clocked_trial *trial;
    fasst_plan_set plans;
    const fasst_passage *blocks;
    fasst_observation *seen;
} checker;

/* Noise at a level of its own for each block, so that some blocks overflow and most do not. */
static void give(void *user, size_t block, int32_t *words) {
    const fasst_clocked_trial *trial = ((const checker *)user)->trial;
    fasst_random random = fasst_random_start(trial->seed, 2 + block);
    const int32_t limit = 1 << (trial->schedule->settings.data_bits - fasst_random_between(&random, 1, 4));
    for (int i = 0; i < trial->schedule->size; i++)
        words[i] = fasst_random_between(&random, -limit, limit - 1);
}

static void take(void *user, size_t block, const int32_t *words, bool overflow) {
    checker *self = user;
    const fasst_passage *sent = &self->blocks[block];
    int32_t expected[FASST_MAX_SIZE];
    bool expected_overflow = false;
    give(user, block, expected);
    fasst_apply(self->plans.plans[sent->kernel], sent->direction, expected, expected, &expected_overflow);
    const size_t bytes =
        (size_t)self->trial->schedule->kernels[sent->kernel].outputs[sent->direction] * sizeof *words;
    self->seen->blocks++;
    self->seen->overflows += overflow;
    self->seen->mismatches += overflow != expected_overflow || memcmp(words, expected, bytes) != 0;
}

static fasst_status check_work(const fasst_schedule *schedule, size_t blocks, fasst_error *error) {
    const fasst_cycles worst = fasst_estimate_cycles(schedule, FASST_WORST_KERNEL);
    const int64_t cycles = worst.latency + (int64_t)blocks * worst.interval;
    const int64_t per_cycle = (int64_t)schedule->shape.block_stages * schedule->size +
                              16 * (int64_t)schedule->rotators * schedule->settings.stages;
    if (cycles <= most_work / per_cycle)
        return FASST_OK;
    return FASST_FAIL(error,
                      "%" PRId64
                      " cycles of %d pipeline stages and %d rotators are too much to simulate; the "
                      "estimate needs no simulation",
                      cycles, schedule->shape.block_stages, schedule->rotators);
}

static fasst_status simulate(const fasst_clocked_trial *trial, fasst_traffic traffic, fasst_observation *seen,
                             fasst_error *error) {
    const fasst_config *settings = &trial->schedule->settings;
    *seen = (fasst_observation){0};
    checker self = {.trial = trial, .blocks = traffic.blocks, .seen = seen};
    FASST_TRY(fasst_plan_set_init(&self.plans, trial->kernels, settings, error));
    traffic.give = give;
    traffic.take = take;
    traffic.user = &self;
    traffic.seed = trial->seed;
    traffic.progress = trial->progress;
    const fasst_status status =
        fasst_simulate_traffic(trial->kernels, settings, &traffic, &seen->activity, error);
    seen->run_cycles = traffic.blocks[traffic.count - 1].last_beat_out - traffic.blocks[0].first_beat_in;
    fasst_plan_set_release(&self.plans);
    return status;
}

fasst_status fasst_measure_kernels(const fasst_clocked_trial *trial, fasst_direction direction,
                                   fasst_cycles *cycles, fasst_observation *seen, fasst_error *error) {
    const fasst_schedule *schedule = trial->schedule;
    const size_t burst = fasst_burst_blocks(schedule), count = burst * (size_t)schedule->kernel_count;
    FASST_TRY(check_work(schedule, 2 * count, error));
    fasst_passage *blocks = calloc(count, sizeof *blocks);
    if (!blocks)
        return FASST_FAIL_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        blocks[i] = (fasst_passage){.kernel = (int)(i / burst), .direction = direction};
    const fasst_status status =
        simulate(trial, (fasst_traffic){.count = count, .blocks = blocks, .burst = burst}, seen, error);
    for (int k = 0; k < schedule->kernel_count; k++)
        fasst_count_burst(schedule, &blocks[(size_t)k * burst], burst, &cycles[k]);
    free(blocks);
    return status;
}

static fasst_status append_file(const char *path, FILE *to, fasst_error *error) {
    FILE *from = NULL;
    FASST_TRY(fasst_open_input(path, &from, error));
    char buffer[1 << 16];
    for (size_t got; (got = fread(buffer, 1, sizeof buffer, from)) > 0;)
        fwrite(buffer, 1, got, to);
    const bool has_failed = ferror(from);
    fclose(from);
    return has_failed ? FASST_FAIL_ERRNO(error, path, "read") : FASST_OK;
}

static fasst_status trace_in(const char *scratch, const fasst_clocked_trial *trial, fasst_traffic traffic,
                             FILE *vcd, fasst_observation *seen, fasst_error *error) {
    char stem[FASST_PATH_ROOM], path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(stem, error, "%s/waves", scratch));
    FASST_TRY(fasst_path_format(path, error, "%s.vcd", stem));
    traffic.vcd_stem = stem;
    FASST_TRY(simulate(trial, traffic, seen, error));
    return append_file(path, vcd, error);
}

/* SystemC names and opens its own file, so it writes in a scratch folder. */
static fasst_status simulate_with_waves(const fasst_clocked_trial *trial, fasst_traffic traffic,
                                        const char *vcd, fasst_observation *seen, fasst_error *error) {
    fasst_output output;
    char scratch[FASST_PATH_ROOM];
    FASST_TRY(fasst_output_open(&output, vcd, error));
    fasst_status status = fasst_scratch_create(scratch, error);
    if (status == FASST_OK) {
        status = trace_in(scratch, trial, traffic, output.stream, seen, error);
        fasst_remove_tree(scratch);
    }
    return fasst_output_finish(&output, status, error);
}

fasst_status fasst_measure_run(const fasst_clocked_trial *trial, const fasst_clocked_run *run,
                               fasst_observation *seen, fasst_error *error) {
    FASST_TRY(check_work(trial->schedule, run->count, error));
    const fasst_traffic traffic = {.count = run->count,
                                   .blocks = run->blocks,
                                   .input_stall_percent = run->input_stall_percent,
                                   .output_stall_percent = run->output_stall_percent};
    return run->vcd ? simulate_with_waves(trial, traffic, run->vcd, seen, error)
                    : simulate(trial, traffic, seen, error);
}
