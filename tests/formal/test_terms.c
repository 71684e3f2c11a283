/* The normal form against plain integers, and the specification against the C model. */
#include "rtl_hooks/formal/specification.h"
#include "support/base/random.h"
#include "tests/support/suite.h"

#include <stdlib.h>

enum { STEPS = 40, POINTS = 8 * 8 * 16 };

static fasst_int128 *room_for(const fasst_terms *terms) {
    fasst_int128 *values = calloc(terms->count, sizeof *values);
    ck_assert_ptr_nonnull(values);
    return values;
}

/* One seeded operation on earlier terms, and the same on their values at every point. */
static fasst_term apply_operation(fasst_terms *terms, fasst_random *random, const fasst_term *made, int step,
                                  int64_t (*plain)[POINTS]) {
    const int a = fasst_random_between(random, 0, step - 1), b = fasst_random_between(random, 0, step - 1);
    const int kind = fasst_random_between(random, 0, 8), factor = fasst_random_between(random, -9, 9);
    const int first = fasst_random_between(random, 0, 4), count = fasst_random_between(random, 1, 5);
    for (int p = 0; p < POINTS; p++) {
        const int64_t x = plain[a][p], y = plain[b][p], size = (int64_t)1 << count,
                      bits = (x >> first) & (size - 1);
        const int64_t results[] = {
            x + factor * y, x + factor, x >> first, bits,         bits < size / 2 ? bits : bits - size,
            x >= 0,         x && y,     x || y,     x < 0 ? x : y};
        plain[step][p] = results[kind];
    }
    const fasst_term x = made[a], y = made[b];
    switch (kind) {
    case 0:
        return fasst_term_add(terms, x, factor, y);
    case 1:
        return fasst_term_offset(terms, x, factor);
    case 2:
        return fasst_term_floor(terms, x, first);
    case 3:
    case 4:
        return fasst_term_slice(terms, x, first, count, kind == 4);
    case 5:
        return fasst_term_not_negative(terms, x);
    case 6:
    case 7:
        return (kind == 6 ? fasst_term_and : fasst_term_or)(terms, fasst_term_nonzero(terms, x),
                                                            fasst_term_nonzero(terms, y));
    default:
        return fasst_term_choose(terms, fasst_term_not_negative(terms, x), y, x);
    }
}

START_TEST(seeded_expressions_keep_their_values_and_ranges_at_every_input) {
    static int64_t plain[STEPS][POINTS];
    for (int p = 0; p < POINTS; p++) {
        plain[0][p] = p % 8 - 4;
        plain[1][p] = p / 8 % 8 - 4;
        plain[2][p] = p / 64 - 8;
    }
    for (uint64_t seed = 0; seed < 300; seed++) {
        fasst_random random = fasst_random_start(seed, 0);
        fasst_terms terms;
        fasst_term made[STEPS];
        ck_assert(fasst_terms_init(&terms));
        for (int step = 0; step < STEPS; step++) {
            made[step] = step < 3 ? fasst_term_variable(&terms, step < 2 ? 3 : 4)
                                  : apply_operation(&terms, &random, made, step, plain);
            ck_assert(made[step] != FASST_UNKNOWN);
        }
        fasst_int128 *values = room_for(&terms);
        int wrong = 0;
        for (int p = 0; p < POINTS; p++) {
            for (int i = 0; i < 3; i++)
                values[made[i]] = plain[i][p];
            fasst_terms_evaluate(&terms, NULL, values);
            for (int step = 0; step < STEPS; step++)
                wrong += values[made[step]] != plain[step][p];
            for (fasst_term term = 1; term < terms.count; term++)
                wrong += values[term] < terms.nodes[term].low || values[term] > terms.nodes[term].high;
        }
        ck_assert_msg(wrong == 0, "seed %d", (int)seed);
        free(values);
        fasst_terms_release(&terms);
    }
}
END_TEST

static fasst_config mode(int index, const char *widths) {
    fasst_config settings = settings_from(widths);
    settings.rotator = index % FASST_ROTATOR_COUNT;
    settings.overflow = index / FASST_ROTATOR_COUNT % 2;
    settings.rounding = index / FASST_ROTATOR_COUNT / 2;
    return settings;
}

START_TEST(the_specified_block_is_the_c_model) {
    const fasst_config settings =
        mode(_i, _i % 4 ? "guard_bits=0" : "data_bits=24 guard_bits=4 frac_bits=4 coef_bits=18");
    fasst_random random = fasst_random_start((uint64_t)_i, 0);
    fasst_kernel *kernel = random_kernel(4, 5, (uint64_t)_i);
    fasst_plan *plan = NULL;
    assert_ok(fasst_plan_of_kernel(kernel, &settings, &plan, &test_error));
    for (int variant = 0; variant < 4; variant++) {
        fasst_terms terms;
        fasst_term in[4], out[4];
        ck_assert(fasst_terms_init(&terms));
        for (int i = 0; i < 4; i++)
            in[i] = fasst_term_variable(&terms, settings.data_bits);
        const fasst_term flag = fasst_specify_block(&terms, plan, variant % 2, variant / 2, in, out);
        fasst_int128 *values = room_for(&terms);
        int wrong = 0;
        for (int trial = 0; trial < 200; trial++) {
            const int32_t most = (1 << (trial % 2 ? 3 : settings.data_bits - 1)) - 1;
            int32_t block[4], expected[4];
            bool overflow = false;
            for (int i = 0; i < 4; i++)
                values[in[i]] = block[i] = fasst_random_between(&random, -most - 1, most);
            wrong += fasst_apply(plan, variant % 2, block, expected, &overflow) != FASST_OK;
            fasst_terms_evaluate(&terms, &settings, values);
            for (int i = 0; i < 4; i++)
                wrong += values[out[i]] != expected[i];
            wrong += values[flag] != overflow;
        }
        ck_assert_int_eq(wrong, 0);
        free(values);
        fasst_terms_release(&terms);
    }
    fasst_plan_free(plan);
    fasst_kernel_free(kernel);
}
END_TEST

START_TEST(the_specified_rotation_is_the_c_model_at_every_narrow_input) {
    fasst_config settings = mode(_i, "guard_bits=0 frac_bits=0 angle_bits=4 coef_bits=4 cordic_iterations=4");
    settings.data_bits = 5;
    int wrong = 0;
    for (int code = 0; code < 32; code++) {
        fasst_terms terms;
        ck_assert(fasst_terms_init(&terms));
        fasst_term pair[2], results[3];
        for (int i = 0; i < 2; i++)
            pair[i] = fasst_term_variable(&terms, 5);
        fasst_specify_rotation(&terms, &settings, code / 2, code % 2, pair, results);
        fasst_int128 *values = room_for(&terms);
        for (int point = 0; point < 32 * 32; point++) {
            const int64_t in[2] = {point % 32 - 16, point / 32 - 16};
            int64_t expected[3];
            values[pair[0]] = in[0];
            values[pair[1]] = in[1];
            fasst_terms_evaluate(&terms, &settings, values);
            fasst_model_rotation(&settings, code / 2, code % 2, in, expected);
            for (int i = 0; i < 3; i++)
                wrong += values[results[i]] != expected[i];
        }
        free(values);
        fasst_terms_release(&terms);
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, seeded_expressions_keep_their_values_and_ranges_at_every_input);
    tcase_add_loop_test(tests, the_specified_block_is_the_c_model, 0, 10 * FASST_ROTATOR_COUNT);
    tcase_add_loop_test(tests, the_specified_rotation_is_the_c_model_at_every_narrow_input, 0,
                        10 * FASST_ROTATOR_COUNT);
}
