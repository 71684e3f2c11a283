/* What a viewer or a codec would notice, and the standards' engines. */
#include "case.h"
#include "model/codec/quantiser.h"
#include "model/files/documents.h"
#include "ref/precision/error.h"

#include <math.h>

/* The codec's own decoder, with the integer inverse and with the exact one, which it gets at 24 bits. */
static double count_changed_pixels(const fasst_subject *subject, const fasst_samples *samples,
                                   double *squares) {
    fasst_primary narrow, wide;
    fasst_primary_init(&narrow, 8, 16);
    fasst_primary_init(&wide, 8, 24);
    const fasst_entry *entry = subject->kernels->entries;
    const int area = entry->block_size * entry->block_size;
    const fasst_quantiser quantiser = fasst_quantiser_for(16, entry->block_size, 16);
    double changed = 0;
    for (size_t block = 0; block < samples->total; block++) {
        int32_t in[FASST_MAX_SIZE], out[FASST_MAX_SIZE], integer[FASST_MAX_BLOCK_AREA] = {0},
                                                         exact[FASST_MAX_BLOCK_AREA] = {0};
        double real[FASST_MAX_SIZE];
        int16_t pixels[2][FASST_MAX_BLOCK_AREA];
        bool saturated = false;
        fasst_sample_input(samples, subject, block, FASST_INVERSE, in);
        for (int i = 0; i < samples->size; i++)
            real[i] = in[i] = fasst_dequantise(
                &quantiser, fasst_level_of_ticks(fasst_ticks(&quantiser, in[i]), FASST_NEAREST_OFFSET),
                &saturated);
        fasst_apply(subject->plan, FASST_INVERSE, in, out, NULL);
        fasst_reference_apply(subject->references[FASST_AT_QUANTISED_ANGLES], FASST_INVERSE, real, real);
        for (int i = 0; i < samples->size; i++) {
            integer[entry->scan[i]] = out[i];
            exact[entry->scan[i]] = (int32_t)lround(256 * real[i]);
            *squares += pow((out[i] - real[i]) * entry->block_size / 128, 2) / area;
        }
        fasst_primary_inverse(&narrow, entry->primary, entry->block_size, integer, pixels[0]);
        fasst_primary_inverse(&wide, entry->primary, entry->block_size, exact, pixels[1]);
        for (int i = 0; i < area; i++)
            changed += pixels[0][i] != pixels[1][i];
    }
    return changed / area / (double)samples->total;
}

START_TEST(the_pixel_figures_are_those_of_the_codecs_decoder) {
    const fasst_config settings = settings_from("coef_bits=7 frac_bits=0");
    fasst_kernel_set *all, *kernels;
    fasst_subject *subject;
    fasst_samples samples;
    fasst_errors errors;
    assert_ok(fasst_kernel_set_shipped("default", &all, &test_error));
    assert_ok(
        fasst_kernel_set_copy(all, fasst_kernel_set_find(all, 8 << _i, 4, _i % 2), 1, &kernels, &test_error));
    assert_ok(fasst_samples_load(&samples, kernels,
                                 &(fasst_sample_source){.picture = PHOTOGRAPH, .qp = 4, .blocks = 250},
                                 &test_error));
    assert_ok(fasst_measure_errors(kernels, &settings, &samples, FASST_ALL_ERRORS, &errors, &test_error));
    assert_ok(fasst_subject_create(kernels, 0, &settings, NULL, &subject, &test_error));
    double squares = 0;
    ck_assert_double_eq_tol(fasst_changed_share(&errors) / count_changed_pixels(subject, &samples, &squares),
                            1, 0.12);
    ck_assert_double_eq_tol(fasst_sums_rms(&errors.pixels) / sqrt(squares / 250), 1, 0.08);
    /* A step of 1 leaves a uniform error in each of 48 coefficients. */
    ck_assert_double_eq_tol(
        fasst_pixel_rms(&errors, errors.quantiser_pixel_squares) * (8 << _i) / sqrt(48 / 12.0), 1, 0.05);
    fasst_subject_free(subject);
    fasst_samples_release(&samples);
    fasst_kernel_set_free(kernels);
    fasst_kernel_set_free(all);
}
END_TEST

#define PRECISION "fasst precision --image " PHOTOGRAPH " --trials 400 "

START_TEST(coarse_angles_cost_bits_and_add_no_noise) {
    const char *command = PRECISION "--blocks 16 --set coef_bits=16 --set frac_bits=6";
    const json_t *fine = parse_json(expect_exit(0, "%s --set angle_bits=16 --json", command).out);
    const json_t *coarse = parse_json(expect_exit(0, "%s --set angle_bits=4 --json", command).out);
    ck_assert_double_gt(number_at(coarse, "rms_lsb"), 20);
    ck_assert_double_eq_tol(number_at(coarse, "arithmetic_rms_lsb"), sqrt(1 / 12.0), 0.02);
    ck_assert_double_lt(number_at(coarse, "impact.round_trip.rms_lsb"), 0.35);
    ck_assert_double_lt(fabs(number_at(fine, "impact.angle_rate_percent")), 0.01);
    ck_assert_double_gt(number_at(coarse, "impact.angle_rate_percent"), 0.25);
    ck_assert(json_is_false(member(coarse, "may_overflow")));
    assert_contains(expect_exit(0, "%s", command).out, "This does not matter: at QP 22 and 8 bits");
    assert_contains(expect_exit(0, "%s --set coef_bits=3 --qp 10 --bit-depth 10", command).out,
                    "This matters: at QP 10 and 10 bits");
}
END_TEST

/* One rounding to nearest has an RMS of 1 / sqrt(12) and a bound of a half. */
START_TEST(a_standards_engine_loses_one_rounding) {
    const json_t *result = parse_json(expect_exit(0, PRECISION "--bank %s-seeded --blocks 12 --json %s",
                                                  _i / 2 ? "av2" : "vvc", _i % 2 ? "--inverse" : "")
                                          .out);
    ck_assert_double_eq_tol(number_at(result, "arithmetic_rms_lsb"), sqrt(1 / 12.0), 0.01);
    ck_assert_double_eq(number_at(result, "bound_lsb"), 0.5);
    ck_assert_double_eq(number_at(result, "worst_found_lsb"), 0.5);
    ck_assert_double_eq(number_at(result, "split.angles.rms_lsb"), 0);
    ck_assert_double_le(number_at(result, "sum_bits"), 26);
    ck_assert_double_ge(number_at(result, "sum_bits"), 24);
    ck_assert_uint_eq(json_array_size(member(result, "yardsticks")), 1);
    assert_contains(text_at(result, "yardsticks.0.name"), _i / 2 ? "VVC, seeded" : "AV2, seeded");
    ck_assert_double_eq_tol(number_at(result, "yardsticks.0.inverse.arithmetic.rms_lsb"), sqrt(1 / 12.0),
                            0.01);
}
END_TEST

/* Keeping 4 of 16, the inverse first spreads each input over four registers, and then sums four: no growth.
 */
START_TEST(a_cascade_that_keeps_some_outputs_has_fewer_inverse_inputs) {
    fasst_kernel *kernel = hadamard_kernel(4);
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_of_kernel(kernel, &kernels, &test_error));
    kernels->entries[0].keep = 4;
    assert_ok(fasst_kernel_set_save("kept.json", kernels, &test_error));
    const json_t *result =
        parse_json(expect_exit(0, PRECISION "--bank kept.json --inverse --blocks 50 --json").out);
    ck_assert_uint_eq(json_array_size(member(result, "worst_input")), 4);
    ck_assert_double_eq(number_at(result, "guard_bits_needed"), 0);
    ck_assert_double_eq(number_at(result, "guard_bits_both_directions"), 2);
    ck_assert_double_lt(number_at(result, "round_trip.rms_lsb"), 2);
    fasst_kernel_set_free(kernels);
    fasst_kernel_free(kernel);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_pixel_figures_are_those_of_the_codecs_decoder, 0, 3);
    tcase_add_test(tests, coarse_angles_cost_bits_and_add_no_noise);
    tcase_add_loop_test(tests, a_standards_engine_loses_one_rounding, 0, 4);
    tcase_add_test(tests, a_cascade_that_keeps_some_outputs_has_fewer_inverse_inputs);
}
