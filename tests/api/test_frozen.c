/* The handles hold every setting and kernel. The frozen structs refuse those that came after them. */
#include "tests/support/suite.h"

#include <fasst/files.h>
#include <string.h>

START_TEST(a_config_gives_back_what_it_was_given) {
    fasst_config *config = NULL;
    char value[16];
    assert_ok(fasst_config_create(&config, &test_error));
    assert_ok(fasst_config_get(config, "coef_bits", value, sizeof value, &test_error));
    ck_assert_str_eq(value, "10");
    assert_ok(fasst_config_set(config, "directions", "inverse", &test_error));
    assert_ok(fasst_config_get(config, "directions", value, sizeof value, &test_error));
    ck_assert_str_eq(value, "inverse");
    assert_refused(fasst_config_get(config, "directions", value, strlen("inverse"), &test_error),
                   "does not fit");
    fasst_config_free(config);
}
END_TEST

START_TEST(the_settings_struct_refuses_a_new_setting_or_choice) {
    const fasst_settings defaults = fasst_settings_default();
    fasst_settings settings = defaults;
    assert_ok(fasst_settings_set(&settings, "directions", "both", &test_error));
    assert_refused(fasst_settings_set(&settings, "directions", "inverse", &test_error),
                   "cannot hold directions=inverse; use fasst_config");
    write_text("chip.json", "{\"coef_bits\": 7, \"architecture\": \"in-place\"}");
    assert_refused(fasst_settings_load("chip.json", &settings, &test_error),
                   "chip.json: fasst_settings cannot hold architecture=in-place");
    ck_assert_mem_eq(&settings, &defaults, sizeof settings);
}
END_TEST

START_TEST(the_bank_struct_refuses_a_standards_set) {
    fasst_bank *bank = NULL;
    expect_exit(0, "fasst kernels --bank av2-seeded --out av2.json");
    assert_refused(fasst_bank_load("av2.json", &bank, &test_error), "fasst_kernel_set");
    assert_refused(fasst_bank_shipped("vvc-seeded", &bank, &test_error), "fasst_kernel_set");
    ck_assert_ptr_null(bank);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_config_gives_back_what_it_was_given);
    tcase_add_test(tests, the_settings_struct_refuses_a_new_setting_or_choice);
    tcase_add_test(tests, the_bank_struct_refuses_a_standards_set);
}
