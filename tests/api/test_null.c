/* Every public function takes NULL for any pointer without a crash, and those with a status refuse it. */
#include "tests/support/suite.h"

#include <fasst/batch.h>
#include <fasst/codec.h>
#include <fasst/files.h>
#include <fasst/model.h>
#include <fasst/reference.h>
#include <fasst/secondary.h>

#define REFUSED(call) ck_assert_int_eq(call, FASST_INVALID)

static int32_t samples[32 * 32];

START_TEST(settings_and_configs) {
    fasst_settings settings = fasst_settings_default();
    fasst_config config = fasst_config_default();
    char text[32];
    assert_refused(fasst_settings_check(NULL, &test_error), "fasst_settings_check: an argument is NULL");
    REFUSED(fasst_settings_set(NULL, "stages", "1", NULL));
    REFUSED(fasst_settings_set(&settings, NULL, "1", NULL));
    REFUSED(fasst_settings_set(&settings, "stages", NULL, NULL));
    REFUSED(fasst_settings_load(NULL, &settings, NULL));
    REFUSED(fasst_settings_load("file", NULL, NULL));
    REFUSED(fasst_settings_save(NULL, &settings, NULL));
    REFUSED(fasst_settings_save("file", NULL, NULL));
    REFUSED(fasst_config_create(NULL, NULL));
    REFUSED(fasst_config_check(NULL, NULL));
    REFUSED(fasst_config_set(NULL, "stages", "1", NULL));
    REFUSED(fasst_config_get(NULL, "stages", text, sizeof text, NULL));
    REFUSED(fasst_config_get(&config, "stages", NULL, sizeof text, NULL));
    REFUSED(fasst_config_load(NULL, &config, NULL));
    REFUSED(fasst_config_load("file", NULL, NULL));
    REFUSED(fasst_config_save(NULL, &config, NULL));
    REFUSED(fasst_config_save("file", NULL, NULL));
    fasst_config_free(NULL);
}
END_TEST

START_TEST(kernels_and_references) {
    fasst_kernel *kernel = random_kernel(4, 3, 1), *other = NULL, hollow = *kernel;
    fasst_reference *reference = NULL;
    double reals[16] = {7};
    hollow.rotations = NULL;
    REFUSED(fasst_kernel_create(4, 1, NULL, NULL));
    REFUSED(fasst_kernel_copy(NULL, &other, NULL));
    REFUSED(fasst_kernel_copy(&hollow, &other, NULL));
    REFUSED(fasst_kernel_copy(kernel, NULL, NULL));
    REFUSED(fasst_kernel_check(NULL, NULL));
    REFUSED(fasst_kernel_check(&hollow, NULL));
    REFUSED(fasst_kernel_load(NULL, &other, NULL));
    REFUSED(fasst_kernel_load("file", NULL, NULL));
    REFUSED(fasst_kernel_save(NULL, kernel, NULL));
    REFUSED(fasst_kernel_save("file", NULL, NULL));
    ck_assert_int_le(fasst_kernel_depth(NULL), 0);
    REFUSED(fasst_reference_create(NULL, 0, &reference, NULL));
    REFUSED(fasst_reference_create(kernel, 0, NULL, NULL));
    fasst_reference_apply(NULL, FASST_FORWARD, reals, reals);
    fasst_reference_matrix(NULL, FASST_FORWARD, reals);
    ck_assert_double_eq(reals[0], 7);
    fasst_reference_free(NULL);
    fasst_kernel_free(NULL);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(plans) {
    const fasst_settings settings = fasst_settings_default();
    fasst_kernel *kernel = random_kernel(4, 3, 1);
    fasst_plan *plan = NULL;
    REFUSED(fasst_plan_create(NULL, &settings, &plan, NULL));
    REFUSED(fasst_plan_create(kernel, NULL, &plan, NULL));
    REFUSED(fasst_plan_create(kernel, &settings, NULL, NULL));
    assert_ok(fasst_plan_create(kernel, &settings, &plan, &test_error));
    const fasst_plan *given = _i == 0 ? NULL : plan;
    int32_t *in = _i == 1 ? NULL : samples, *out = _i == 2 ? NULL : samples;
    REFUSED(fasst_apply(given, FASST_FORWARD, in, out, NULL));
    REFUSED(fasst_apply_steps(given, FASST_FORWARD, in, 1, out, NULL));
    REFUSED(fasst_apply_batch(given, FASST_FORWARD, 1, in, out, NULL));
    REFUSED(fasst_apply_rotation(given, FASST_FORWARD, 0, in ? out : NULL, NULL));
    ck_assert(fasst_plan_size(NULL) <= 0 && fasst_plan_rotation_count(NULL) <= 0);
    fasst_plan_free(NULL);
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(banks_and_the_codec) {
    const fasst_settings settings = fasst_settings_default();
    fasst_bank *bank = NULL;
    fasst_secondary *secondary = NULL;
    fasst_decoder *decoder = NULL;
    const fasst_picture *picture = NULL;
    REFUSED(fasst_bank_create(4, 1, NULL, NULL));
    REFUSED(fasst_bank_check(NULL, NULL));
    REFUSED(fasst_bank_check(&(fasst_bank){.size = 4, .count = 1}, NULL));
    REFUSED(fasst_bank_shipped(NULL, &bank, NULL));
    REFUSED(fasst_bank_shipped("small", NULL, NULL));
    REFUSED(fasst_bank_load(NULL, &bank, NULL));
    REFUSED(fasst_bank_load("file", NULL, NULL));
    REFUSED(fasst_bank_save("file", NULL, NULL));
    ck_assert_int_eq(fasst_bank_find(NULL, 8, 0, 0), -1);
    assert_ok(fasst_bank_shipped("small", &bank, &test_error));
    REFUSED(fasst_bank_save(NULL, bank, NULL));
    REFUSED(fasst_secondary_create(NULL, &settings, &secondary, NULL));
    REFUSED(fasst_secondary_create(bank, NULL, &secondary, NULL));
    REFUSED(fasst_secondary_create(bank, &settings, NULL, NULL));
    assert_ok(fasst_secondary_create(bank, &settings, &secondary, &test_error));
    REFUSED(fasst_secondary_apply(NULL, FASST_FORWARD, 8, 0, 0, samples, 8, NULL));
    REFUSED(fasst_secondary_apply(secondary, FASST_FORWARD, 8, 0, 0, NULL, 8, NULL));
    ck_assert_ptr_null(fasst_secondary_scan(NULL, 8, 0, 0));
    REFUSED(fasst_decoder_open(NULL, 100, NULL, &decoder, NULL));
    REFUSED(fasst_decoder_open(samples, 100, NULL, NULL, NULL));
    REFUSED(fasst_decoder_next(NULL, &picture, NULL, NULL));
    ck_assert(!fasst_decoder_settings(NULL) && !fasst_decoder_bank(NULL));
    fasst_decoder_set_inverse(NULL, NULL, NULL);
    fasst_decoder_close(NULL);
    fasst_secondary_free(NULL);
    fasst_secondary_free(secondary);
    fasst_bank_free(NULL);
    fasst_bank_free(bank);
}
END_TEST

START_TEST(kernel_sets_and_models) {
    fasst_kernel_set *kernels = NULL;
    fasst_model *model = NULL;
    char name[32];
    int index = 0;
    REFUSED(fasst_kernel_set_shipped(NULL, &kernels, NULL));
    REFUSED(fasst_kernel_set_shipped("small", NULL, NULL));
    REFUSED(fasst_kernel_set_load(NULL, &kernels, NULL));
    REFUSED(fasst_kernel_set_open(NULL, &kernels, NULL));
    REFUSED(fasst_kernel_set_open("small", NULL, NULL));
    REFUSED(fasst_kernel_set_save("file", NULL, NULL));
    REFUSED(fasst_kernel_set_name(NULL, 0, name, sizeof name, NULL));
    REFUSED(fasst_kernel_set_lookup(NULL, "0", &index, NULL));
    ck_assert(!fasst_kernel_set_count(NULL) && !fasst_kernel_set_size(NULL) &&
              !fasst_kernel_set_is_standard(NULL));
    ck_assert(!fasst_kernel_set_inputs(NULL, 0, FASST_FORWARD) &&
              !fasst_kernel_set_outputs(NULL, 0, FASST_FORWARD));
    ck_assert(fasst_kernel_set_rotations(NULL, 0) < 0 && !fasst_model_plan(NULL, 0) &&
              !fasst_model_input_bits(NULL));
    REFUSED(fasst_model_create(NULL, NULL, &model, NULL));
    assert_ok(fasst_kernel_set_shipped("vvc-seeded", &kernels, &test_error));
    REFUSED(fasst_kernel_set_save(NULL, kernels, NULL));
    REFUSED(fasst_model_create(kernels, NULL, NULL, NULL));
    assert_ok(fasst_model_create(kernels, NULL, &model, &test_error));
    const int32_t fields[] = {8, 8, 0, 1};
    const fasst_model *given = _i == 0 ? NULL : model;
    int32_t *in = _i == 1 ? NULL : samples, *out = _i == 2 ? NULL : samples;
    REFUSED(fasst_model_apply(given, 0, FASST_FORWARD, in, out, NULL, NULL));
    REFUSED(fasst_model_apply_batch(given, FASST_FORWARD, 1, &index, 0, in, 48, out, 48, NULL, NULL));
    REFUSED(fasst_model_apply_block(given, FASST_FORWARD, in ? fields : NULL, 4, out, 8, 8, 8, NULL, NULL));
    fasst_model_free(NULL);
    fasst_model_free(model);
    fasst_kernel_set_free(NULL);
    fasst_kernel_set_free(kernels);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, settings_and_configs);
    tcase_add_test(tests, kernels_and_references);
    tcase_add_loop_test(tests, plans, 0, 3);
    tcase_add_test(tests, banks_and_the_codec);
    tcase_add_loop_test(tests, kernel_sets_and_models, 0, 3);
}
