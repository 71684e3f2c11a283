/* The scheduler, the choice of the smallest design and the area model's counts, without a simulator. */
#include "designs.h"
#include "model/timing/area.h"
#include "model/timing/estimate.h"
#include "model/timing/sizing.h"
#include "support/base/random.h"

#include "model/files/documents.h"
#include <fasst/cascade.h>
#include <stdlib.h>

static const char *fault_of_pair(const fasst_schedule *schedule, int period, const fasst_slot *earlier,
                                 const fasst_slot *later) {
    const bool is_folded = !fasst_is_unrolled(schedule);
    const bool shares_a_register =
        earlier->m == later->m || earlier->m == later->n || earlier->n == later->m || earlier->n == later->n;
    if (shares_a_register && later->cycle < earlier->cycle + schedule->settings.stages + is_folded)
        return "an operand is read before it is written";
    /* All pipeline stages are in the same phase, each with another block. */
    if (earlier->rotator == later->rotator && earlier->cycle % period == later->cycle % period)
        return "a rotator has two jobs at once";
    return NULL;
}

/* What makes a placement impossible to run, or NULL. */
static const char *fault_of(const fasst_schedule *schedule, int kernel, fasst_direction direction) {
    const fasst_kernel_schedule *placed = &schedule->kernels[kernel];
    const fasst_slot *slots = placed->slots[direction];
    const fasst_shape *shape = &schedule->shape;
    const bool is_folded = !fasst_is_unrolled(schedule);
    for (int i = 0; i < placed->rotation_count; i++) {
        const int end = slots[i].cycle + schedule->settings.stages + is_folded;
        if (slots[i].cycle < 0 || end > shape->block_stages * placed->period)
            return "a result comes after its block has left";
        if (is_folded && slots[i].rotator / shape->lanes != slots[i].cycle / placed->period / shape->turns)
            return "a rotator cannot reach the station";
        for (int j = 0; j < i; j++) {
            const char *fault = direction == FASST_FORWARD
                                    ? fault_of_pair(schedule, placed->period, &slots[j], &slots[i])
                                    : fault_of_pair(schedule, placed->period, &slots[i], &slots[j]);
            if (fault)
                return fault;
        }
    }
    return NULL;
}

/* The C model, with the rotations in the order of their cycles. */
static void expect_the_same_bits(const test_design *design, int index, fasst_direction direction) {
    const fasst_kernel *kernel = design->kernels->entries[index].kernel;
    const fasst_kernel_schedule *placed = &design->schedule->kernels[index];
    fasst_kernel *reordered = NULL;
    assert_ok(fasst_kernel_copy(kernel, &reordered, &test_error));
    for (int cycle = 0, done = 0; done < kernel->rotation_count; cycle++)
        for (int i = 0; i < kernel->rotation_count; i++)
            if (placed->slots[direction][i].cycle == cycle) {
                const int position = direction == FASST_FORWARD ? done : kernel->rotation_count - 1 - done;
                reordered->rotations[position] = kernel->rotations[i];
                done++;
            }
    int32_t words[2][FASST_MAX_SIZE] = {{0}};
    for (int which = 0; which < 2; which++) {
        fasst_random random = fasst_random_start(1, 1);
        fasst_plan *plan = NULL;
        for (int i = 0; i < kernel->size; i++)
            words[which][i] = fasst_random_between(&random, -128, 127);
        assert_ok(fasst_plan_of_kernel(which ? reordered : kernel, &design->settings, &plan, &test_error));
        assert_ok(fasst_apply(plan, direction, words[which], words[which], NULL));
        fasst_plan_free(plan);
    }
    ck_assert_mem_eq(words[0], words[1], sizeof words[0]);
    fasst_kernel_free(reordered);
}

START_TEST(seeded_schedules_can_run_and_keep_every_bit) {
    for (int number = 1000; number < 1300; number++) {
        test_design design = seeded_design(number, 48, 100);
        const int limit = design.settings.blocks_in_flight;
        ck_assert(limit == 0 || design.schedule->shape.block_stages <= limit);
        for (int k = 0; k < design.kernels->count; k++)
            for (fasst_direction direction = 0; direction < 2; direction++) {
                const char *fault = fault_of(design.schedule, k, direction);
                ck_assert_msg(!fault, "design %d: %s", number, fault);
                expect_the_same_bits(&design, k, direction);
            }
        release_design(&design);
    }
}
END_TEST

/* Every rotation of a kernel of size 2 waits for the one before. */
START_TEST(a_chain_is_scheduled_as_by_hand) {
    test_design design = make_design(2, 1, 3, settings_from("rotators=1 blocks_in_flight=1"), 1);
    fasst_slot *slots = design.schedule->kernels[0].slots[FASST_FORWARD];
    for (int i = 0; i < 3; i++)
        ck_assert_int_eq(slots[i].cycle, 3 * i);
    /* A beat in, three rotations of two stages and a write each, two cycles of reading, and a beat out. */
    const fasst_cycles cycles = fasst_estimate_cycles(design.schedule, 0);
    ck_assert_int_eq(cycles.interval, 9);
    ck_assert_int_eq(cycles.latency, 1 + 9 + 2 + 1);
    ck_assert_int_eq(cycles.interval_bound, 3);
    /* Two words in each of three banks, of 16, 21 and 21 bits. */
    ck_assert_int_eq(fasst_estimate_storage(design.schedule).register_bits, 116);

    slots[1].cycle--;
    ck_assert_str_eq(fault_of(design.schedule, 0, FASST_FORWARD), "an operand is read before it is written");
    slots[1].cycle++;
    slots[2].cycle++;
    ck_assert_str_eq(fault_of(design.schedule, 0, FASST_FORWARD), "a result comes after its block has left");
    release_design(&design);
}
END_TEST

START_TEST(more_blocks_in_flight_fill_a_chains_bubbles) {
    test_design design = make_design(2, 1, 30, settings_from("rotators=1"), 1);
    ck_assert_int_ge(design.schedule->shape.block_stages, 3);
    ck_assert_int_le(fasst_estimate_cycles(design.schedule, 0).interval, 33);
    release_design(&design);
}
END_TEST

static void expect_full_throughput(const fasst_kernel_set *kernels) {
    for (int rotator = 0; rotator < 3; rotator++)
        for (int rotators = 1; rotators <= 8; rotators *= 2)
            for (int stages = 2; stages <= 4; stages += 2) {
                fasst_config settings = fasst_config_default();
                settings.rotator = rotator;
                settings.rotators = rotators;
                settings.stages = stages;
                fasst_schedule *schedule = NULL;
                assert_ok(fasst_schedule_create(kernels, &settings, &schedule, &test_error));
                const fasst_cycles cycles = fasst_estimate_cycles(schedule, FASST_WORST_KERNEL);
                ck_assert_int_eq(cycles.rotations, 128);
                ck_assert_msg(10 * cycles.interval * rotators <= 11 * 128,
                              "%d rotators of %d stages: interval %d", rotators, stages,
                              (int)cycles.interval);
                fasst_schedule_free(schedule);
            }
}

START_TEST(the_interval_is_within_a_tenth_of_rotations_over_rotators) {
    /* The smaller the kernel, the deeper its 128 rotations. */
    for (int size = 12; size <= 48; size += 12) {
        test_design design = make_design(size, 1, 128, fasst_config_default(), (uint64_t)size);
        expect_full_throughput(design.kernels);
        release_design(&design);
    }
}
END_TEST

START_TEST(so_it_is_for_the_default_bank) {
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_shipped("default", &kernels, &test_error));
    expect_full_throughput(kernels);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(so_it_is_for_a_deep_trained_kernel) {
    const char *path = shared_path("known-answers/kernel.json");
    if (!path)
        return;
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_create(48, 1, &kernels, &test_error));
    assert_ok(fasst_kernel_load(path, &kernels->entries[0].kernel, &test_error));
    expect_full_throughput(kernels);
    fasst_kernel_set_free(kernels);
}
END_TEST

static const struct {
    int count, rotations;
    const char *settings, *reason;
} impossible[] = {
    {2, 5, "architecture=unrolled", "wired for one kernel, but the set has 2"},
    {1, 4097, "architecture=unrolled", "at most 4096 rotations"},
    {1, 5, "architecture=unrolled blocks_in_flight=9", "5 unrolled layers of 2 stages hold 10 blocks"},
};

START_TEST(an_impossible_architecture_is_refused_with_its_reason) {
    test_design design = make_design(2, impossible[_i].count, impossible[_i].rotations, settings_from(""), 1);
    const fasst_config settings = settings_from(impossible[_i].settings);
    fasst_schedule *schedule = NULL;
    assert_refused(fasst_schedule_create(design.kernels, &settings, &schedule, &test_error),
                   impossible[_i].reason);
    ck_assert_ptr_null(schedule);
    release_design(&design);
}
END_TEST

static int64_t area_if_it_keeps_up(const fasst_schedule *schedule, int interval) {
    const fasst_area area = fasst_estimate_area(schedule);
    return fasst_estimate_cycles(schedule, FASST_WORST_KERNEL).interval <= interval ? fasst_area_total(&area)
                                                                                    : INT64_MAX;
}

START_TEST(the_smallest_design_is_as_small_as_a_full_search_finds) {
    static const int intervals[] = {5, 9, 14, 25, 60};
    const int interval = intervals[_i];
    test_design design = make_design(12, 2, 24, settings_from("angle_bits=5"), 3);
    fasst_schedule *schedule = NULL;
    int64_t least = INT64_MAX;
    fasst_config tried = design.settings;
    for (tried.rotators = 1; tried.rotators <= 10; tried.rotators++)
        for (tried.blocks_in_flight = 1; tried.blocks_in_flight <= 10; tried.blocks_in_flight++)
            for (tried.samples_per_beat = 1; tried.samples_per_beat <= 4; tried.samples_per_beat++) {
                assert_ok(fasst_schedule_create(design.kernels, &tried, &schedule, &test_error));
                const int64_t area = area_if_it_keeps_up(schedule, interval);
                least = area < least ? area : least;
                fasst_schedule_free(schedule);
            }
    ck_assert_int_lt(least, INT64_MAX);
    design.settings.architecture = design.settings.storage = FASST_ANY;
    assert_ok(fasst_smallest_design(design.kernels, &design.settings, interval, &schedule, &test_error));
    ck_assert_int_le(area_if_it_keeps_up(schedule, interval), least);
    fasst_schedule_free(schedule);
    release_design(&design);
}
END_TEST

static uint32_t parity_field(const void *contents, int part, int word, int field) {
    (void)contents, (void)part, (void)field;
    /* Bit 0 is the address's parity, bit 1 its top bit, and bit 2 is constant. */
    return (uint32_t)(__builtin_parity(word) | word >> 5 << 1 | 4);
}

/* Parity needs itself and its complement at each level but the top, and the top bit needs one more. */
START_TEST(a_roms_equal_subtrees_count_once) {
    const fasst_rom_gates gates = fasst_count_rom_gates(
        &(fasst_rom){.parts = 2, .words = 64, .fields = 3, .field_bits = 3, .field = parity_field});
    ck_assert_double_eq_tol(gates.leaves, 2 * 8, 0.01);
    ck_assert_double_eq_tol(gates.branches, 2 * (3 + 1), 0.01);
}
END_TEST

/* A sweep relies on this to rank its points. */
START_TEST(the_modelled_area_grows_with_each_word_length) {
    static const char *const names[] = {"data_bits", "guard_bits", "frac_bits", "angle_bits", "coef_bits"};
    static const char *const values[] = {"17", "4", "3", "9", "14"};
    fasst_config settings = fasst_config_default();
    settings.rotator = _i;
    test_design usual = make_design(16, 4, 30, settings, 1);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        settings = usual.settings;
        assert_ok(fasst_config_set(&settings, names[i], values[i], &test_error));
        test_design wider = make_design(16, 4, 30, settings, 1);
        ck_assert_int_gt(area_if_it_keeps_up(wider.schedule, INT32_MAX),
                         area_if_it_keeps_up(usual.schedule, INT32_MAX));
        release_design(&wider);
    }
    release_design(&usual);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, seeded_schedules_can_run_and_keep_every_bit);
    tcase_add_test(tests, a_chain_is_scheduled_as_by_hand);
    tcase_add_test(tests, more_blocks_in_flight_fill_a_chains_bubbles);
    tcase_add_test(tests, the_interval_is_within_a_tenth_of_rotations_over_rotators);
    tcase_add_test(tests, so_it_is_for_the_default_bank);
    tcase_add_test(tests, so_it_is_for_a_deep_trained_kernel);
    tcase_add_loop_test(tests, an_impossible_architecture_is_refused_with_its_reason, 0,
                        sizeof impossible / sizeof *impossible);
    tcase_add_loop_test(tests, the_smallest_design_is_as_small_as_a_full_search_finds, 0, 5);
    tcase_add_test(tests, a_roms_equal_subtrees_count_once);
    tcase_add_loop_test(tests, the_modelled_area_grows_with_each_word_length, 0, 3);
}
