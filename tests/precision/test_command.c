/* `fasst precision` as scripts and people use it. */
#include "case.h"

#include "model/files/documents.h"
#include <math.h>
#include <string.h>

START_TEST(the_worst_input_gives_the_worst_error) {
    fasst_kernel *kernel = random_kernel(12, 30, 5);
    assert_ok(fasst_kernel_save("k.json", kernel, &test_error));
    const json_t *result = parse_json(
        expect_exit(0,
                    "fasst precision --kernel k.json --set rotator=cordic --trials 500 --blocks 50 --json %s",
                    _i ? "--inverse" : "")
            .out);
    const json_t *words = json_object_get(result, "worst_input");
    ck_assert_uint_eq(json_array_size(words), 12);
    int32_t in[12];
    for (size_t i = 0; i < 12; i++)
        in[i] = (int32_t)json_integer_value(json_array_get(words, i));
    const fasst_config settings = settings_from("rotator=cordic");
    proved_case proved = prove_case(kernel, &settings, _i, 0);
    ck_assert_double_eq_tol(error_of(&proved, in), number_at(result, "worst_found_lsb"), 1e-6);
    ck_assert_double_eq(number_at(result, "bound_lsb"), proved.worst.bound);
    release_case(&proved);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(says_why_no_bound_is_claimed) {
    static const char *const cases[][3] = {
        {"guard_bits=0", "register-can-overflow",
         "No bound is claimed, because a register between rotations can"},
        {"overflow=wrap", "output-can-wrap", "No bound is claimed, because an output can wrap"}};
    const char *command = "fasst precision --entry 0 --trials 100 --blocks 20 --set";
    const json_t *result = parse_json(expect_exit(0, "%s %s --json", command, cases[_i][0]).out);
    ck_assert(json_is_null(json_object_get(result, "bound_lsb")));
    ck_assert_str_eq(json_string_value(json_object_get(result, "no_bound_because")), cases[_i][1]);
    ck_assert_double_gt(number_at(result, "worst_found_lsb"), 1000);
    assert_contains(expect_exit(0, "%s %s", command, cases[_i][0]).out, cases[_i][2]);
}
END_TEST

/* Forward, register 0 gathers all eight words, and grows to 2.83. The inverse spreads them, to 1.97. */
START_TEST(warns_of_the_other_direction) {
    fasst_kernel *kernel = kernel_of(8, 7,
                                     (fasst_rotation[]){{0, 1, M_PI / 4},
                                                        {2, 3, M_PI / 4},
                                                        {4, 5, M_PI / 4},
                                                        {6, 7, M_PI / 4},
                                                        {0, 2, M_PI / 4},
                                                        {4, 6, M_PI / 4},
                                                        {0, 4, M_PI / 4}});
    assert_ok(fasst_kernel_save("k.json", kernel, &test_error));
    assert_contains(
        expect_exit(0, "fasst precision --kernel k.json --inverse --set guard_bits=1 --trials 0").out,
        "guard_bits is 1, and 1 is needed. The forward direction needs 2, which is more than are set.");
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(a_bank_has_the_worst_of_its_kernels_on_any_threads) {
    const char *command =
        "fasst precision --bank small --image " PHOTOGRAPH " --blocks 8 --trials 400 --json --threads";
    const char *text = expect_exit(0, "%s 1", command).out;
    ck_assert(strcmp(text, expect_exit(0, "%s 3", command).out) == 0);
    const json_t *result = parse_json(text), *kernels = json_object_get(result, "kernels");
    static const char *const keys[] = {"bound_lsb", "float_bound_lsb", "worst_found_lsb", "guard_bits_needed",
                                       "largest_lsb"};
    for (int key = 0; key < 5; key++) {
        double most = 0;
        for (size_t i = 0; i < json_array_size(kernels); i++)
            most = fmax(most, number_at(json_array_get(kernels, i), keys[key]));
        ck_assert_double_gt(most, 0);
        ck_assert_double_eq(number_at(result, keys[key]), most);
    }
}
END_TEST

START_TEST(refuses_bad_sources) {
    expect_exit(0, "mkdir -p r/8x8 && yes 1 | head -64 | paste -sd, >r/8x8/mode04.csv && echo text >p.png");
    assert_contains(expect_exit(2, "fasst precision --residuals absent").err, "absent");
    assert_contains(expect_exit(2, "fasst precision --image p.png").err, "p.png");
    assert_contains(expect_exit(2, "fasst precision --residuals r --image p.png").err, "not from both");
    assert_contains(expect_exit(2, "fasst precision --residuals r --entry 16x16/V/dct").err,
                    "r: no block has");
    assert_contains(expect_exit(2, "fasst precision --blocks 16000000").err, "give 1 to");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_worst_input_gives_the_worst_error, 0, 2);
    tcase_add_loop_test(tests, says_why_no_bound_is_claimed, 0, 2);
    tcase_add_test(tests, warns_of_the_other_direction);
    tcase_add_test(tests, a_bank_has_the_worst_of_its_kernels_on_any_threads);
    tcase_add_test(tests, refuses_bad_sources);
}
