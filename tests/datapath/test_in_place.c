/* The in-place datapath's schedule, one-way designs and the worst load, against hand-worked cases. */
#include "designs.h"
#include "model/core/rotators.h"
#include "model/standards/standard.h"
#include "model/timing/architecture.h"
#include "model/timing/load.h"

#include <string.h>

#define SERIAL                                                                                               \
    "--set architecture=in-place --set rotators=1 --set samples_per_beat=1 --set directions=inverse"

static const json_t *cycles(const char *options) {
    return parse_json(expect_exit(0, "fasst cycles --json %s", options).out);
}

static void write_kernel(const char *rotations, const char *order) {
    expect_exit(0,
                "echo '{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 4, \"rotations\": %s, "
                "\"order\": %s}' >k.json",
                rotations, order);
}

/* The last rotation needs a result of each of the other two. It may follow one at once only if that reads
 * the shared coefficient first, and it reads it second: so it is with 2 in the first kernel, and not with 3
 * in the second. */
START_TEST(a_bubble_and_its_absence_are_as_by_hand) {
    write_kernel("[[1, 2, 0.3], [0, 1, 0.2], [2, 3, 0.1]]", "[0, 1, 2, 3]");
    const json_t *result = cycles("--kernel k.json --simulate " SERIAL);
    ck_assert_double_eq(figure(result, "interval_bound"), 6);
    /* Four beats in, a start, three rotations, two cycles to the last write, a read, and four beats out. */
    ck_assert_double_eq(figure(result, "latency"), 4 + 1 + 6 + 2 + 1 + 4 - 1);
    write_kernel("[[1, 3, 0.3], [0, 1, 0.2], [2, 3, 0.1]]", "[0, 1, 2, 3]");
    ck_assert_double_eq(figure(cycles("--kernel k.json --simulate " SERIAL), "latency"),
                        4 + 1 + 8 + 2 + 1 + 4 - 1);
}
END_TEST

START_TEST(only_an_order_costs_a_second_rom) {
    /* One instruction of 2 + 1 + 2 + 2 bits in a program of two words; and four places of 2 bits. */
    write_kernel("[[0, 1, 0.3]]", "[0, 1, 2, 3]");
    ck_assert_double_eq(figure(cycles("--kernel k.json " SERIAL), "rom_bits"), 14);
    write_kernel("[[0, 1, 0.3]]", "[3, 1, 2, 0]");
    ck_assert_double_eq(figure(cycles("--kernel k.json " SERIAL), "rom_bits"), 14 + 8);
    ck_assert_double_eq(figure(cycles("--kernel k.json " SERIAL " --set directions=both"), "rom_bits"),
                        2 * (14 + 8));
}
END_TEST

START_TEST(an_inverse_skips_the_rotations_of_zeros) {
    test_design design = make_design(4, 1, 3, settings_from("architecture=in-place rotators=1"), 1);
    fasst_kernel *kernel = design.kernels->entries[0].kernel;
    const fasst_rotation rotations[] = {{1, 2, 0.3}, {0, 1, 0.2}, {2, 3, 0.1}};
    memcpy(kernel->rotations, rotations, sizeof rotations);
    for (int i = 0; i < 4; i++)
        kernel->order[i] = i;
    design.kernels->entries[0].keep = 1;
    fasst_schedule_free(design.schedule);
    assert_ok(fasst_schedule_create(design.kernels, &design.settings, &design.schedule, &test_error));
    ck_assert_int_eq(fasst_estimate_block(design.schedule, 0, FASST_INVERSE).rotations, 2);
    ck_assert_int_eq(fasst_estimate_block(design.schedule, 0, FASST_FORWARD).rotations, 3);
    ck_assert_int_eq(design.schedule->kernels[0].slots[FASST_INVERSE][2].cycle, -1);
    release_design(&design);
}
END_TEST

/* The serial table rotator swaps its operands in place of negating its angle. Coarser codes are among these.
 */
START_TEST(opposite_angles_have_one_cosine_and_opposite_sines) {
    fasst_config settings = settings_from("angle_bits=16");
    int exceptions = 0;
    for (settings.coef_bits = 2; settings.coef_bits <= 18; settings.coef_bits++)
        for (int code = 1; code < 1 << 15; code++) {
            const fasst_constants own = fasst_constants_for(&settings, code, FASST_INVERSE);
            const fasst_constants opposite = fasst_constants_for(&settings, (1 << 16) - code, FASST_INVERSE);
            exceptions += own.c != opposite.c || own.s != -opposite.s;
        }
    ck_assert_int_eq(exceptions, 0);
}
END_TEST

START_TEST(the_smallest_decoder_for_64_cycles_is_in_place) {
    const char *video = "--bank small --set directions=inverse --resolution 4k --fps 60 --clock 500";
    const json_t *advised = parse_json(
        expect_exit(0, "fasst cycles %s --json $(fasst cycles %s | sed -n 's/^smallest //p')", video, video)
            .out);
    ck_assert_double_eq(figure(advised, "interval"), 64);
    ck_assert_double_eq(figure(advised, "design.rotators"), 1);
    assert_contains(expect_exit(0, "fasst cycles %s", video).out,
                    "--set architecture=in-place --set storage=latches");
    ck_assert_ptr_null(
        strstr(expect_exit(0, "fasst cycles %s --set storage=flip-flops", video).out, "latches"));
    ck_assert_ptr_null(
        strstr(expect_exit(0, "fasst cycles %s --set architecture=folded", video).out, "in-place"));
}
END_TEST

START_TEST(a_one_way_design_has_less_and_old_readers_get_no_new_setting) {
    const json_t *both = cycles("--bank small"), *decoder = cycles("--bank small --set directions=inverse");
    ck_assert_double_lt(figure(decoder, "rom_bits"), 0.55 * figure(both, "rom_bits"));
    ck_assert_double_eq(figure(decoder, "interval"), figure(both, "interval"));
    expect_exit(
        0, "fasst settings --out usual.json && fasst settings --set directions=inverse --out decoder.json");
    ck_assert_ptr_null(strstr(read_text("usual.json"), "directions"));
    assert_contains(read_text("decoder.json"), "directions");
    assert_contains(expect_exit(2, "fasst cycles --set directions=forward --inverse").err,
                    "directions=forward leaves out");
    assert_contains(expect_exit(2, "fasst cycles --set storage=latches").err, "set architecture=in-place");
}
END_TEST

/* VVC's shapes, with rotations on four pairs in turn. */
static fasst_kernel_set *vvc_cascades(int small_rotations, int large_rotations) {
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_standard_set_create(&fasst_vvc, 2, &kernels, &test_error));
    for (int i = 0; i < kernels->count; i++) {
        const fasst_kernel_shape shape = fasst_standard_key_at(&fasst_vvc, 2, i).shape;
        fasst_entry *entry = &kernels->entries[i];
        assert_ok(fasst_kernel_create(shape.primary, shape.primary == 16 ? small_rotations : large_rotations,
                                      &entry->kernel, &test_error));
        for (int j = 0; j < entry->kernel->rotation_count; j++)
            entry->kernel->rotations[j] = (fasst_rotation){2 * j % 8, 2 * j % 8 + 1, 0.5};
        entry->keep = shape.secondary < shape.primary ? shape.secondary : 0;
    }
    return kernels;
}

/* One folded rotator of two stages takes its rotations and two cycles more. */
static const struct {
    int small_rotations, large_rotations, side;
    double interval;
} loads[] = {{30, 40, 4, 4 * 32}, {4, 98, 8, 100}};

START_TEST(the_worst_load_is_the_shape_with_most_cycles_a_sample) {
    test_design design = {vvc_cascades(loads[_i].small_rotations, loads[_i].large_rotations),
                          settings_from("rotators=1 blocks_in_flight=1 samples_per_beat=48"), NULL};
    assert_ok(fasst_schedule_create(design.kernels, &design.settings, &design.schedule, &test_error));
    const fasst_load load = fasst_worst_load(design.kernels, design.schedule);
    ck_assert(load.block.width == loads[_i].side && load.block.height == loads[_i].side &&
              load.mixed_with < 0);
    ck_assert_double_eq_tol(load.interval, loads[_i].interval, 1e-9);

    fasst_schedule *smallest = NULL;
    design.settings.architecture = design.settings.storage = FASST_ANY;
    assert_ok(fasst_smallest_design(design.kernels, &design.settings, 64, &smallest, &test_error));
    for (int i = 0; i < design.kernels->count; i++) {
        const int samples[] = {4 * 4, 8 * 4, 8 * 8, 16 * 8};
        ck_assert_int_le(fasst_estimate_cycles(smallest, i).interval, samples[i / 8]);
    }
    fasst_schedule_free(smallest);
    release_design(&design);
}
END_TEST

/* In a row, a small block beside a large one takes as long as the large one. */
START_TEST(shapes_in_turns_can_be_worse_than_either_alone) {
    test_design design = {vvc_cascades(16, 64), settings_from("rotators=4 samples_per_beat=48"), NULL};
    assert_ok(fasst_schedule_create(design.kernels, &design.settings, &design.schedule, &test_error));
    ck_assert(design.schedule && design.schedule->shape.block_stages > 1);
    const fasst_load load = fasst_worst_load(design.kernels, design.schedule);
    ck_assert_int_ge(load.mixed_with, 0);
    ck_assert_double_gt(load.interval, 4 * fasst_estimate_cycles(design.schedule, 0).interval);
    ck_assert_double_gt(load.interval, fasst_estimate_cycles(design.schedule, FASST_WORST_KERNEL).interval);
    release_design(&design);
}
END_TEST

/* A burst is short, so its interval could miss a slow build-up. */
START_TEST(the_interval_of_a_burst_holds_for_a_long_run) {
    enum { BLOCKS = 1200 };
    static fasst_passage blocks[BLOCKS];
    for (int number = 0; number < 400; number++) {
        test_design design = (number % 2 ? seeded_design : seeded_in_place_design)(number, 48, 40);
        const fasst_direction direction = fasst_direction_taken(&design.settings, true);
        for (int i = 0; i < BLOCKS; i++)
            blocks[i] = (fasst_passage){.direction = direction};
        fasst_estimate_run(design.schedule, blocks, BLOCKS);
        const int64_t taken = blocks[BLOCKS - 1].last_beat_out - blocks[BLOCKS / 2 - 1].last_beat_out;
        ck_assert_int_eq((taken + BLOCKS / 2 - 1) / (BLOCKS / 2),
                         fasst_estimate_block(design.schedule, 0, direction).interval);
        release_design(&design);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_bubble_and_its_absence_are_as_by_hand);
    tcase_add_test(tests, only_an_order_costs_a_second_rom);
    tcase_add_test(tests, an_inverse_skips_the_rotations_of_zeros);
    tcase_add_test(tests, opposite_angles_have_one_cosine_and_opposite_sines);
    tcase_add_test(tests, the_smallest_decoder_for_64_cycles_is_in_place);
    tcase_add_test(tests, a_one_way_design_has_less_and_old_readers_get_no_new_setting);
    tcase_add_loop_test(tests, the_worst_load_is_the_shape_with_most_cycles_a_sample, 0, 2);
    tcase_add_test(tests, shapes_in_turns_can_be_worse_than_either_alone);
    tcase_add_test(tests, the_interval_of_a_burst_holds_for_a_long_run);
}
