#include "tests/support/suite.h"
#include "vectors/faults/matrix/sums.h"

#include <stdlib.h>

enum { INPUTS = 3, INPUT_BITS = 4 };

static fasst_kernel_set *tiny_set(fasst_random *random) {
    fasst_kernel_set *kernels;
    const int scale = fasst_random_between(random, 0, 2) ? 1 : fasst_random_between(random, 2, 8),
              most = fasst_random_between(random, 1, 12);
    assert_ok(fasst_kernel_set_create(INPUTS, 1, &kernels, &test_error));
    assert_ok(fasst_integer_matrix_create(1, INPUTS, &kernels->entries->integers, &test_error));
    for (int i = 0; i < INPUTS; i++)
        kernels->entries->integers->at[i] = (int16_t)(scale * fasst_random_between(random, -most, most));
    kernels->arithmetic =
        (fasst_matrix_arithmetic){fasst_random_between(random, 0, 7),
                                  fasst_random_between(random, FASST_FLOOR, FASST_HALF_EVEN),
                                  {fasst_random_between(random, 3, 7)},
                                  0};
    return kernels;
}

static bool some_input_shows(const fasst_datapath *datapath, const fasst_fault_model *model,
                             const fasst_integer_matrix *matrix) {
    for (unsigned number = 0; number < 1U << (INPUTS * INPUT_BITS); number++) {
        int32_t input[INPUTS];
        for (int i = 0; i < INPUTS; i++)
            input[i] = (int32_t)fasst_sign_extend(number >> (i * INPUT_BITS), INPUT_BITS);
        const fasst_dot_product product = fasst_dot_product_of(matrix, FASST_FORWARD, 0, input);
        const fasst_matrix_output right = fasst_finish_sum(datapath, product.sum),
                                  got =
                                      fasst_faulty_output(datapath, model, (fasst_accumulation){0}, &product);
        if (got.value != right.value || got.flag != right.flag)
            return true;
    }
    return false;
}

/* A proof from only the two extreme sums must be refuted, or the trial would show nothing. */
START_TEST(no_input_shows_a_matrix_fault_that_is_proved_untestable) {
    static fasst_datapath datapath;
    static int64_t sums[FASST_MAX_TELLING_SUMS];
    fasst_config settings = fasst_config_default();
    int proved = 0, refuted = 0;
    settings.data_bits = INPUT_BITS;
    for (uint64_t seed = 0; seed < (_i ? 10U : 400U); seed++) {
        fasst_random random = fasst_random_start(seed, 0);
        fasst_kernel_set *kernels = tiny_set(&random);
        const fasst_dot_product weights =
            fasst_dot_product_of(kernels->entries->integers, FASST_FORWARD, 0, NULL);
        fasst_datapath_init(&datapath, kernels, &settings, FASST_FORWARD);
        const int count = fasst_telling_sums(&datapath, &weights, sums);
        for (const fasst_fault_model *model = datapath.models; model < datapath.models + datapath.count;
             model++) {
            if (!fasst_is_untestable(&datapath, model, &weights, sums, _i ? 2 : count))
                continue;
            proved++;
            refuted += some_input_shows(&datapath, model, kernels->entries->integers);
            ck_assert_msg(_i || refuted == 0, "seed %d: %s", (int)seed,
                          fasst_datapath_cause(&datapath, model).text);
        }
        fasst_kernel_set_free(kernels);
    }
    ck_assert_int_gt(_i ? refuted : proved, _i ? 0 : 5000);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, no_input_shows_a_matrix_fault_that_is_proved_untestable, 0, 2);
}
