/* The SystemC model against the C model, and the estimates against its counts. */
#include "designs.h"
#include "model/systemc/measure.h"
#include "support/base/random.h"

enum { DESIGNS = 240, RUN = 24 };

static void check_each_kernel(const fasst_clocked_trial *trial, fasst_direction direction) {
    fasst_cycles measured[FASST_MAX_ENTRIES];
    fasst_observation seen;
    assert_ok(fasst_measure_kernels(trial, direction, measured, &seen, &test_error));
    ck_assert_int_gt(seen.blocks, 0);
    ck_assert_int_eq(seen.mismatches, 0);
    for (int k = 0; k < trial->kernels->count; k++) {
        const fasst_cycles estimate = fasst_estimate_block(trial->schedule, k, direction);
        ck_assert_int_eq(estimate.latency, measured[k].latency);
        ck_assert_int_eq(estimate.loaded_latency, measured[k].loaded_latency);
        ck_assert_int_eq(estimate.interval, measured[k].interval);
        ck_assert_int_le(estimate.interval_bound, measured[k].interval);
        ck_assert_int_le(estimate.latency_bound, measured[k].latency);
    }
}

static void check_accounts(const fasst_schedule *schedule, const fasst_clocked_run *run,
                           const fasst_observation *seen) {
    const fasst_activity *did = &seen->activity;
    int64_t rotations = 0;
    for (size_t i = 0; i < run->count; i++)
        rotations +=
            fasst_estimate_block(schedule, run->blocks[i].kernel, run->blocks[i].direction).rotations +
            fasst_matrix_products(schedule, run->blocks[i].kernel);
    ck_assert_int_eq(seen->blocks, run->count);
    ck_assert_int_eq(seen->mismatches, 0);
    ck_assert_int_eq(did->rotating, rotations * schedule->rotation_cycles);
    ck_assert_int_eq(did->rotating + did->waiting_for_operands + did->waiting_for_results +
                         did->waiting_for_others + did->waiting_for_output + did->waiting_for_input,
                     did->cycles * schedule->rotators);
}

/* Returns the number of blocks that overflowed. */
static int64_t check_design(test_design design, uint64_t seed, size_t count) {
    const fasst_clocked_trial trial = {design.kernels, design.schedule, seed, NULL};
    check_each_kernel(&trial, fasst_direction_taken(&design.settings, seed / 2 % 2));

    fasst_passage blocks[RUN];
    fasst_random random = fasst_random_start(seed, 9);
    for (size_t i = 0; i < count; i++)
        blocks[i] = (fasst_passage){
            .kernel = fasst_random_between(&random, 0, design.kernels->count - 1),
            .direction = fasst_direction_taken(&design.settings, fasst_random_between(&random, 0, 1))};
    fasst_clocked_run run = {.blocks = blocks, .count = count};
    fasst_observation seen;
    assert_ok(fasst_measure_run(&trial, &run, &seen, &test_error));
    check_accounts(design.schedule, &run, &seen);
    ck_assert_int_eq(seen.run_cycles, fasst_estimate_run(design.schedule, blocks, count));
    ck_assert_int_eq(seen.activity.output_stalled, 0);

    run.input_stall_percent = fasst_random_between(&random, 10, 80);
    run.output_stall_percent = fasst_random_between(&random, 40, 80);
    assert_ok(fasst_measure_run(&trial, &run, &seen, &test_error));
    check_accounts(design.schedule, &run, &seen);
    release_design(&design);
    return seen.overflows;
}

START_TEST(seeded_designs_match_the_model_and_the_estimate) {
    int64_t overflows = 0;
    int lone = 0, rows = 0, shared = 0, unrolled = 0;
    for (int number = 0; number < DESIGNS; number++) {
        const test_design design = seeded_design(number, number % 8 ? 20 : 64, 60);
        const fasst_shape shape = design.schedule->shape;
        unrolled += fasst_is_unrolled(design.schedule);
        lone += shape.block_stages == 1;
        rows += shape.groups > 1 && shape.lanes > 1;
        shared += shape.groups > 1 && shape.turns > 1;
        overflows += check_design(design, (uint64_t)number, RUN);
    }
    ck_assert_msg(lone >= 10 && rows >= 10 && shared >= 10 && unrolled >= 10, "%d %d %d %d", lone, rows,
                  shared, unrolled);
    ck_assert_int_gt(overflows, DESIGNS * RUN / 20);
    ck_assert_int_lt(overflows, DESIGNS * RUN / 2);
}
END_TEST

START_TEST(seeded_in_place_designs_do_too) {
    int64_t overflows = 0;
    int skipping = 0;
    for (int number = 0; number < DESIGNS; number++) {
        const test_design design = seeded_in_place_design(number, number % 8 ? 20 : 64, 40);
        skipping += design.schedule->kernels[0].skipped > 0;
        overflows += check_design(design, (uint64_t)number, RUN);
    }
    ck_assert_int_ge(skipping, 20);
    ck_assert(overflows > DESIGNS * RUN / 40 && overflows < DESIGNS * RUN / 2);
}
END_TEST

START_TEST(seeded_matrix_designs_do_too) {
    int64_t overflows = 0;
    for (int number = 0; number < DESIGNS; number++)
        overflows += check_design(seeded_matrix_design(number, number % 8 ? 12 : 40), (uint64_t)number, RUN);
    ck_assert(overflows > DESIGNS * RUN / 40 && overflows < DESIGNS * RUN * 3 / 4);
}
END_TEST

static const struct {
    int size, count, rotations;
    const char *settings;
} extremes[] = {
    {2, 1, 0, ""},
    {2, 1, 0, "architecture=unrolled stages=1"},
    {2, 1, 40, "rotators=8"},
    {256, 2, 600, "rotators=128 samples_per_beat=256"},
    {256, 1, 20, "samples_per_beat=1 stages=32"},
    {3, 256, 4, "rotators=1 blocks_in_flight=1"},
    {48, 1, 128, "architecture=unrolled samples_per_beat=48"},
    {2, 1, 0, "architecture=in-place"},
    {256, 2, 300, "architecture=in-place rotators=20 samples_per_beat=256 angle_bits=16 rotator=lifting"},
    {3, 256, 4, "architecture=in-place rotators=1 stages=32"},
    {6, 2, 30, "architecture=in-place data_bits=24 guard_bits=0 frac_bits=8 coef_bits=18 angle_bits=16"},
    {6, 2, 30, "data_bits=24 guard_bits=0 frac_bits=8 coef_bits=18 angle_bits=16"},
    {6, 2, 30, "data_bits=24 guard_bits=0 frac_bits=8 coef_bits=18 angle_bits=16 rotator=lifting"},
    {6, 2, 30, "data_bits=24 guard_bits=0 frac_bits=8 coef_bits=18 angle_bits=16 rotator=cordic"},
};

START_TEST(extreme_designs_do_too) {
    const fasst_config settings = settings_from(extremes[_i].settings);
    check_design(make_design(extremes[_i].size, extremes[_i].count, extremes[_i].rotations, settings, 7), 7,
                 8);
}
END_TEST

START_TEST(the_simulated_interval_is_within_a_tenth_of_rotations_over_rotators) {
    fasst_config settings = fasst_config_default();
    settings.rotator = _i;
    for (settings.rotators = 1; settings.rotators <= 8; settings.rotators *= 2) {
        test_design design = make_design(48, 1, 128, settings, 2);
        const fasst_clocked_trial trial = {design.kernels, design.schedule, 1, NULL};
        fasst_cycles measured;
        fasst_observation seen;
        assert_ok(fasst_measure_kernels(&trial, FASST_INVERSE, &measured, &seen, &test_error));
        ck_assert_int_eq(seen.mismatches, 0);
        ck_assert_int_le(10 * measured.interval * settings.rotators, 11 * 128);
        release_design(&design);
    }
}
END_TEST

static void give_nothing(void *user, size_t block, int32_t *words) {
    (void)user, (void)block, (void)words;
}

static void take_nothing(void *user, size_t block, const int32_t *words, bool overflow) {
    (void)user, (void)block, (void)words, (void)overflow;
}

START_TEST(the_chart_has_each_block_in_its_simulated_cycles) {
    for (int number = 0; number < 40; number++) {
        test_design design = (number % 2 ? seeded_design : seeded_in_place_design)(number, 20, 40);
        fasst_passage blocks[RUN] = {{0}}, estimated[RUN] = {{0}};
        for (int i = 0; i < RUN; i++)
            blocks[i].direction = estimated[i].direction = fasst_direction_taken(&design.settings, false);
        fasst_activity activity;
        const fasst_traffic traffic = {
            .count = RUN, .blocks = blocks, .give = give_nothing, .take = take_nothing};
        assert_ok(fasst_simulate_traffic(design.kernels, &design.settings, &traffic, &activity, &test_error));
        fasst_estimate_run(design.schedule, estimated, RUN);
        for (int i = 0; i < RUN; i++) {
            const fasst_passage passage = estimated[i];
            ck_assert_int_eq(passage.first_beat_in - estimated[0].first_beat_in,
                             blocks[i].first_beat_in - blocks[0].first_beat_in);
            ck_assert_int_eq(passage.last_beat_out - estimated[0].first_beat_in,
                             blocks[i].last_beat_out - blocks[0].first_beat_in);
        }
        release_design(&design);
    }
}
END_TEST

/* The blocks that are in flight are then compared with the results of other inputs. */
static void change_the_seed(void *user, const char *task, int64_t done, int64_t total) {
    (void)task, (void)total;
    ((fasst_clocked_trial *)user)->seed += done == RUN / 2;
}

START_TEST(a_wrong_block_is_noticed) {
    test_design design = make_design(8, 1, 12, settings_from("blocks_in_flight=1"), 1);
    fasst_clocked_trial trial = {design.kernels, design.schedule, 1, NULL};
    const fasst_progress saboteur = {change_the_seed, &trial};
    fasst_passage blocks[RUN] = {{0}};
    fasst_observation seen;
    trial.progress = &saboteur;
    assert_ok(
        fasst_measure_run(&trial, &(fasst_clocked_run){.blocks = blocks, .count = RUN}, &seen, &test_error));
    ck_assert(seen.mismatches > 0 && seen.mismatches < RUN / 2);
    release_design(&design);
}
END_TEST

START_TEST(the_counts_do_not_come_from_the_estimate) {
    test_design design = make_design(8, 1, 12, settings_from(""), 1);
    fasst_schedule *schedule = design.schedule;
    const fasst_clocked_trial trial = {design.kernels, schedule, 1, NULL};
    fasst_cycles measured;
    fasst_observation seen;
    schedule->kernels[0].period++;
    assert_ok(fasst_measure_kernels(&trial, FASST_INVERSE, &measured, &seen, &test_error));
    ck_assert_int_ne(measured.latency, fasst_estimate_cycles(schedule, 0).latency);
    release_design(&design);
}
END_TEST

START_TEST(a_stalled_simulation_ends_with_its_cause) {
    test_design design = make_design(8, 1, 12, settings_from(""), 1);
    const fasst_clocked_trial trial = {design.kernels, design.schedule, 1, NULL};
    fasst_passage blocks[RUN] = {{0}};
    fasst_observation seen;
    assert_refused(
        fasst_measure_run(&trial, &(fasst_clocked_run){blocks, RUN, 0, 100, "waves.vcd"}, &seen, &test_error),
        "0 out, because out_ready stays low");
    ck_assert(!path_exists("waves.vcd"));
    assert_refused(
        fasst_measure_run(&trial, &(fasst_clocked_run){blocks, RUN, 100, 0, NULL}, &seen, &test_error),
        "in_valid stays low");
    assert_ok(fasst_measure_run(&trial, &(fasst_clocked_run){blocks, 2, 99, 99, NULL}, &seen, &test_error));
    ck_assert_int_gt(seen.activity.output_stalled, 0);
    release_design(&design);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, seeded_designs_match_the_model_and_the_estimate);
    tcase_add_test(tests, seeded_in_place_designs_do_too);
    tcase_add_test(tests, seeded_matrix_designs_do_too);
    tcase_add_loop_test(tests, extreme_designs_do_too, 0, sizeof extremes / sizeof *extremes);
    tcase_add_loop_test(tests, the_simulated_interval_is_within_a_tenth_of_rotations_over_rotators, 0, 3);
    tcase_add_test(tests, the_chart_has_each_block_in_its_simulated_cycles);
    tcase_add_test(tests, a_wrong_block_is_noticed);
    tcase_add_test(tests, the_counts_do_not_come_from_the_estimate);
    tcase_add_test(tests, a_stalled_simulation_ends_with_its_cause);
}
