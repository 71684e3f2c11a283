/* The measured error, its split, the predicted noise, and the blocks that they are measured on. */
#include "case.h"
#include "model/core/kernel_set.h"
#include "ref/precision/curves.h"
#include "ref/precision/error.h"

#include <math.h>
#include <stdio.h>

static const fasst_sample_source noise = {.seed = 1, .blocks = 400};

/* The loss of one kernel, which this frees. The quick measurement must give the same error. */
static fasst_loss loss_of(fasst_kernel *kernel, fasst_config settings, const fasst_sample_source *source,
                          fasst_direction direction) {
    fasst_kernel_set *kernels;
    fasst_samples samples;
    fasst_precision study;
    fasst_errors errors;
    assert_ok(fasst_kernel_set_of_kernel(kernel, &kernels, &test_error));
    assert_ok(fasst_samples_load(&samples, kernels, source, &test_error));
    assert_ok(fasst_study_precision(&study, kernels, &settings, &samples,
                                    &(fasst_precision_request){.direction = direction}, &test_error));
    assert_ok(fasst_measure_errors(kernels, &settings, &samples, FASST_ALL_ERRORS, &errors, &test_error));
    const fasst_loss loss = study.loss;
    const fasst_output_errors *quick = &errors.of[direction];
    ck_assert_double_eq_tol(fasst_sums_rms(&quick->total), fasst_sums_rms(&loss.error), 1e-9);
    ck_assert_double_eq_tol(fasst_sums_mean(&quick->total), fasst_sums_mean(&loss.error), 1e-9);
    ck_assert_double_eq(quick->total.largest, loss.error.largest);
    ck_assert_double_eq(quick->angles.squares, loss.parts[FASST_LOSS_ANGLES].squares);
    ck_assert_uint_eq(quick->flagged_blocks, loss.flagged_blocks);
    for (int steps = 0; steps <= study.steps; steps++)
        ck_assert_double_le(study.measured_growth[steps], study.proved_growth[steps]);
    fasst_precision_release(&study);
    fasst_samples_release(&samples);
    fasst_kernel_set_free(kernels);
    fasst_kernel_free(kernel);
    return loss;
}

static double part_rms(const fasst_loss *loss, fasst_loss_part part) {
    return fasst_sums_rms(&loss->parts[part]);
}

START_TEST(predicted_noise_is_within_a_tenth_of_the_measured) {
    const fasst_sample_source photograph = {.picture = PHOTOGRAPH, .blocks = 200};
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_shipped("default", &kernels, &test_error));
    for (int trial = 0; trial < 4; trial++) {
        const fasst_config settings = arithmetic_number(_i, trial % 2 ? "frac_bits=0" : "");
        fasst_kernel *kernel;
        assert_ok(fasst_kernel_copy(kernels->entries[_i].kernel, &kernel, &test_error));
        const fasst_loss loss = loss_of(kernel, settings, trial / 2 ? &photograph : &noise, (_i + trial) % 2);
        ck_assert_double_eq_tol(fasst_predicted_rounding_rms(&loss) / part_rms(&loss, FASST_LOSS_ROUNDING), 1,
                                0.1);
    }
    fasst_kernel_set_free(kernels);
}
END_TEST

/* An angle that is off by d moves a pair by d times its length, whatever the pair. Whole quarter turns have
 * exact constants and drop no bit, so nothing else is lost. */
START_TEST(an_angle_alone_gives_its_own_error) {
    const fasst_loss loss = loss_of(kernel_of(2, 1, &(fasst_rotation){0, 1, M_PI / 2 + 0.001}),
                                    settings_from(""), &noise, FASST_FORWARD);
    ck_assert_double_eq_tol(fasst_sqnr_db(&loss.signal, &loss.error), 60, 0.05);
    ck_assert_double_eq_tol(part_rms(&loss, FASST_LOSS_ANGLES), fasst_sums_rms(&loss.error), 1e-6);
    ck_assert_double_lt(part_rms(&loss, FASST_LOSS_CONSTANTS), 1e-6);
    ck_assert_double_eq(part_rms(&loss, FASST_LOSS_ROUNDING), 0);
    ck_assert_double_eq(fasst_predicted_rounding_rms(&loss), 0);
    ck_assert_double_eq(loss.orthogonality, 0);
}
END_TEST

/* c = s = 11/16 has a squared length of 242/256. A floor of sixteenths has a mean of -15/32, but for the
 * outputs that are clamped: 8.6% of a sum of two uniform words over the square root of 2. */
START_TEST(constants_and_rounding_of_a_worked_case) {
    const fasst_loss loss =
        loss_of(hadamard_kernel(1), settings_from("coef_bits=4 frac_bits=0 rounding=floor"),
                &(fasst_sample_source){.seed = 2, .blocks = 20000}, FASST_INVERSE);
    ck_assert_double_eq(loss.orthogonality, 14.0 / 256);
    ck_assert_double_lt(part_rms(&loss, FASST_LOSS_ANGLES), 1e-6);
    ck_assert_double_eq_tol(loss.parts[FASST_LOSS_CONSTANTS].largest, 32768 * (1 - 11.0 / 16 / M_SQRT1_2), 2);
    ck_assert_double_eq_tol(fasst_sums_mean(&loss.parts[FASST_LOSS_ROUNDING]), -15.0 / 32 * 0.92, 0.01);
    ck_assert_double_eq(loss.parts[FASST_LOSS_ROUNDING].largest, 15.0 / 16);
    ck_assert_double_eq(part_rms(&loss, FASST_LOSS_CLIPPING), 0);
    ck_assert_double_eq_tol(loss.port_clipping.largest, 32768 * (M_SQRT2 - 1), 500);
}
END_TEST

START_TEST(overflow_shows_as_clipping_and_the_parts_add_up) {
    const fasst_loss safe = loss_of(random_kernel(16, 40, 1), settings_from(""), &noise, FASST_FORWARD);
    const fasst_loss tight =
        loss_of(random_kernel(16, 40, 1), settings_from("guard_bits=0"), &noise, FASST_FORWARD);
    ck_assert(safe.overflowed_blocks == 0 && part_rms(&safe, FASST_LOSS_CLIPPING) == 0);
    ck_assert_uint_gt(tight.overflowed_blocks, 300);
    ck_assert_double_gt(part_rms(&tight, FASST_LOSS_CLIPPING), 0.9 * fasst_sums_rms(&tight.error));
    double sum = 0;
    for (int part = 0; part < FASST_LOSS_PARTS; part++)
        sum += tight.parts[part].sum;
    ck_assert_double_eq_tol(sum, tight.error.sum, 1e-3);
}
END_TEST

START_TEST(lifting_returns_its_input_unless_clipped) {
    const fasst_loss lifting = loss_of(random_kernel(16, 40, 1), settings_from("rotator=lifting frac_bits=0"),
                                       &noise, FASST_FORWARD);
    const fasst_loss table =
        loss_of(random_kernel(16, 40, 1), settings_from("frac_bits=0"), &noise, FASST_FORWARD);
    ck_assert_double_eq(lifting.round_trip_unclipped.largest, 0);
    ck_assert_double_gt(lifting.round_trip.largest, 1000);
    ck_assert_double_gt(table.round_trip_unclipped.largest, 1);
}
END_TEST

/* A flat 8x8 residual of 3 has the one orthonormal coefficient 24, which 16-bit ports carry times 16. */
START_TEST(residuals_go_to_their_entry_at_the_codecs_scale) {
    expect_exit(
        0, "mkdir -p r/8x8 && for n in 1 2 3; do yes $n | head -64 | paste -sd,; done >r/8x8/mode04.csv");
    fasst_kernel_set *kernels;
    fasst_samples samples;
    assert_ok(fasst_kernel_set_shipped("default", &kernels, &test_error));
    assert_ok(fasst_samples_load(&samples, kernels, &(fasst_sample_source){.residuals = "r", .blocks = 5},
                                 &test_error));
    const int entry = fasst_kernel_set_find(kernels, 8, 4, FASST_DCT);
    for (int i = 0; i < kernels->count; i++)
        ck_assert_uint_eq(samples.blocks[i],
                          kernels->entries[i].block_size == 8 && kernels->entries[i].mode == 4 ? 3 : 0);
    int32_t in[FASST_MAX_SIZE];
    fasst_subject *subject;
    const fasst_config settings = settings_from("");
    assert_ok(fasst_subject_create(kernels, entry, &settings, NULL, &subject, &test_error));
    fasst_sample_input(&samples, subject, 2, FASST_FORWARD, in);
    fasst_subject_free(subject);
    for (int i = 0; i < kernels->size; i++)
        ck_assert_int_eq(in[i], kernels->entries[entry].scan[i] == 0 ? 24 * 16 : 0);
    fasst_samples_release(&samples);
    fasst_kernel_set_free(kernels);
}
END_TEST

/* Uniform errors of up to half a step in J angles move a block by sqrt(J / 12) steps times the length of a
 * pair. The ports' clamp hides a little of that. With nothing else, 1 / sqrt(12) LSB of rounding is left. */
START_TEST(curves_follow_the_textbook) {
    fasst_kernel *kernel = random_kernel(48, 400, 3);
    fasst_kernel_set *kernels;
    fasst_samples samples;
    fasst_error_curve curves[FASST_CURVES];
    const fasst_config settings = settings_from("data_bits=8 guard_bits=4 angle_bits=7");
    assert_ok(fasst_kernel_set_of_kernel(kernel, &kernels, &test_error));
    assert_ok(fasst_samples_load(&samples, kernels, &(fasst_sample_source){.blocks = 32}, &test_error));
    assert_ok(fasst_measure_curves(kernels, &settings, &samples, FASST_FORWARD, NULL, curves, &test_error));
    const fasst_error_point *seven = &curves[0].points[2], *longest = &curves[1].points[curves[1].count - 1];
    const double word = 128 / sqrt(3), step = 2 * M_PI / 128;
    ck_assert_int_eq(seven->value, 7);
    for (int rotator = 0; rotator < ROTATORS; rotator++) {
        ck_assert_double_eq_tol(seven->alone[rotator] / (step * sqrt(400.0 / 12 * 2 / 48) * word), 0.95, 0.1);
        ck_assert_double_eq_tol(longest->alone[rotator], 0.28, 0.02);
        ck_assert_double_gt(longest->as_set[rotator], 0.9 * seven->alone[rotator]);
        ck_assert_int_eq(!isnan(curves[3].points[0].as_set[rotator]), rotator == FASST_CORDIC);
    }
    fasst_samples_release(&samples);
    fasst_kernel_set_free(kernels);
    fasst_kernel_free(kernel);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, curves_follow_the_textbook);
    tcase_add_loop_test(tests, predicted_noise_is_within_a_tenth_of_the_measured, 0, ROTATORS * ROUNDINGS);
    tcase_add_test(tests, an_angle_alone_gives_its_own_error);
    tcase_add_test(tests, constants_and_rounding_of_a_worked_case);
    tcase_add_test(tests, overflow_shows_as_clipping_and_the_parts_add_up);
    tcase_add_test(tests, lifting_returns_its_input_unless_clipped);
    tcase_add_test(tests, residuals_go_to_their_entry_at_the_codecs_scale);
}
