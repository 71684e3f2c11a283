/* The primary transforms, the quantiser and the entropy coder, which the codec and the experiment share. */
#include "model/codec/coefficients.h"
#include "model/codec/primary.h"
#include "ref/coding/block_stream.h"
#include "ref/residuals/real_primary.h"
#include "support/base/random.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { AREA = FASST_MAX_BLOCK_AREA };

/* The wave alone, scaled to unit length here and not by the closed form that the product uses. */
static void make_basis(int type, int side, double basis[][FASST_MAX_BLOCK_SIZE]) {
    for (int k = 0; k < side; k++) {
        double energy = 0;
        for (int i = 0; i < side; i++) {
            basis[k][i] = type == FASST_DCT ? cos(M_PI * k * (i + 0.5) / side)
                                            : sin(M_PI * (k + 0.5) * (i + 1) / (side + 0.5));
            energy += basis[k][i] * basis[k][i];
        }
        for (int i = 0; i < side; i++)
            basis[k][i] /= sqrt(energy);
    }
}

START_TEST(primaries_follow_their_definition_and_invert) {
    const int type = _i % 2, side = 4 << _i / 2, area = side * side;
    double basis[FASST_MAX_BLOCK_SIZE][FASST_MAX_BLOCK_SIZE] = {{0}};
    make_basis(type, side, basis);
    static fasst_primary primary;
    fasst_primary_init(&primary, 8, 16);
    fasst_random random = fasst_random_start(1, (uint64_t)_i);
    int16_t residual[AREA] = {0}, restored[AREA];
    float real[AREA] = {0};
    for (int i = 0; i < area; i++)
        real[i] = residual[i] = (int16_t)fasst_random_between(&random, -255, 255);
    int32_t coefficients[AREA];
    ck_assert(!fasst_primary_forward(&primary, type, side, residual, coefficients));
    if (side >= 8) {
        fasst_real_primary transform;
        fasst_real_primary_init(&transform, side, type);
        fasst_real_primary_apply(&transform, FASST_FORWARD, real, real);
    }
    const double scale = 128.0 / side;
    for (int at = 0; at < area; at++) {
        double expected = 0;
        for (int i = 0; i < area; i++)
            expected += basis[at / side][i / side] * basis[at % side][i % side] * residual[i];
        ck_assert_double_eq_tol(coefficients[at], expected * scale, 1);
        if (side >= 8)
            ck_assert_double_eq_tol(real[at], expected, 1e-3);
        /* Far from a tie, so every maths library gives the same table. */
        const double constant = 32768 * basis[at / side][at % side];
        const int16_t rounded = primary.basis[type][_i / 2][at];
        ck_assert_double_eq_tol(rounded, constant, 0.5 - 1e-6);
    }
    ck_assert(!fasst_primary_inverse(&primary, type, side, coefficients, restored));
    ck_assert_mem_eq(restored, residual, (size_t)area * sizeof *residual);
}
END_TEST

START_TEST(a_flat_block_is_one_coefficient_and_extremes_saturate) {
    static fasst_primary primary;
    fasst_primary_init(&primary, 8, 16);
    int16_t block[AREA];
    int32_t coefficients[AREA];
    for (int i = 0; i < 256; i++)
        block[i] = -255;
    ck_assert(!fasst_primary_forward(&primary, FASST_DCT, 16, block, coefficients));
    for (int i = 0; i < 256; i++)
        ck_assert_int_eq(coefficients[i], i == 0 ? -255 * 16 * 8 : 0);
    for (int i = 0; i < AREA; i++) {
        block[i] = INT16_MIN;
        coefficients[i] = INT32_MAX;
    }
    fasst_primary_init(&primary, 16, 24);
    int16_t restored[AREA];
    ck_assert(fasst_primary_inverse(&primary, FASST_ADST, 32, coefficients, restored));
    fasst_primary_init(&primary, 8, 24);
    ck_assert(fasst_primary_forward(&primary, FASST_DCT, 32, block, coefficients));
    ck_assert_int_eq(coefficients[0], -(1 << 23));
}
END_TEST

static int32_t quantise(const fasst_quantiser *quantiser, int32_t coefficient, int offset) {
    return fasst_level_of_ticks(fasst_ticks(quantiser, coefficient), offset);
}

/* The encoder's estimate for just these levels. */
static int64_t rate_of(const fasst_level_model *model, const int32_t *levels, int length) {
    int32_t ticks[FASST_MAX_BLOCK_AREA] = {0}, same[FASST_MAX_BLOCK_AREA];
    for (int i = 0; i < length; i++)
        ticks[i] = levels[i] * FASST_STEP;
    const fasst_level_rules rules = {FASST_NEAREST_OFFSET, false, 0};
    return fasst_levels_choose(model, &rules, ticks, length, same).rate;
}

START_TEST(the_quantiser_has_the_step_of_its_qp) {
    const int side = 4 << _i % 4, bits = 8 + 8 * (_i / 4);
    const int32_t largest = (1 << (bits - 1)) - 1;
    fasst_random random = fasst_random_start(2, (uint64_t)_i);
    for (int qp = 0; qp <= FASST_MAX_QP; qp++) {
        const fasst_quantiser quantiser = fasst_quantiser_for(qp, side, bits);
        const double step = pow(2, (qp - 4) / 6.0) * ldexp(1, bits - 9) / side;
        for (int trial = 0; trial < 8; trial++) {
            const int32_t value = trial ? fasst_random_between(&random, -largest, largest) / 2 : 0;
            const int32_t level = quantise(&quantiser, value, FASST_NEAREST_OFFSET);
            bool saturated = false;
            ck_assert_double_eq_tol(level, value / step, 0.501 + 1e-4 * abs(level));
            ck_assert_int_eq(quantise(&quantiser, -value, FASST_NEAREST_OFFSET), -level);
            ck_assert_double_eq_tol(fasst_dequantise(&quantiser, level, &saturated), level * step,
                                    0.501 + 1e-4 * abs(value));
            ck_assert(!saturated);
        }
        bool saturated = false;
        ck_assert_int_eq(fasst_dequantise(&quantiser, -FASST_MAX_LEVEL, &saturated), -largest - 1);
        ck_assert(saturated);
    }
}
END_TEST

/* At QP 28 a step is 16 orthonormal units, or 256 words of an 8x8 block. */
START_TEST(the_dead_zone_ends_at_two_thirds_of_a_step) {
    const fasst_quantiser quantiser = fasst_quantiser_for(28, 8, 16);
    static const int32_t cases[][3] = {{127, 0, 0}, {128, 1, 0},    {170, 1, 0},
                                       {171, 1, 1}, {-426, -2, -1}, {-427, -2, -2}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ck_assert_int_eq(quantise(&quantiser, cases[i][0], FASST_NEAREST_OFFSET), cases[i][1]);
        ck_assert_int_eq(quantise(&quantiser, cases[i][0], FASST_DEAD_ZONE_OFFSET), cases[i][2]);
    }
    const double ticks_per_unit = FASST_STEP / 16.0;
    ck_assert_double_eq_tol(FASST_LAMBDA * FASST_BIT / (ticks_per_unit * ticks_per_unit),
                            0.85 * pow(2, (28 - 12) / 3.0), 0.05);
}
END_TEST

/* A zero skips 0xffff * 0x8000 of the range. Its context falls by a sixteenth, to 0x7800, so the next zero
 * skips 0x8000 * 0x7800 more. */
START_TEST(two_bins_worked_by_hand) {
    fasst_cabac_encoder encoder;
    fasst_cabac_encoder_start(&encoder);
    fasst_context context = {FASST_EVEN_ODDS, 0};
    fasst_cabac_put(&encoder, &context, false);
    fasst_cabac_put(&encoder, &context, false);
    assert_ok(fasst_cabac_encoder_finish(&encoder, &test_error));
    ck_assert_uint_eq(encoder.size, 4);
    ck_assert_mem_eq(encoder.bytes, "\xbb\xff\x80\x00", 4);
    fasst_cabac_encoder_free(&encoder);
    for (int i = 0; i < 256; i++)
        ck_assert_double_eq_tol(fasst_bin_costs[i], -FASST_BIT * log2((i + 0.5) / 256), 0.5);
}
END_TEST

enum { BINS = 100000 };

static bool decodes_to(const uint8_t *bytes, size_t size, const bool *bins) {
    fasst_cabac_decoder decoder;
    fasst_cabac_decoder_start(&decoder, bytes, size);
    fasst_context context = {FASST_EVEN_ODDS, 0};
    int wrong = 0;
    for (int i = 0; i < BINS; i++)
        wrong += fasst_cabac_get(&decoder, &context) != bins[i];
    return wrong == 0 && fasst_cabac_decoder_at_end(&decoder);
}

START_TEST(bins_cost_their_entropy_and_read_back) {
    const double chance = (const double[]){0.5, 0.2, 0.03, 0.9, 0, 1}[_i];
    static bool bins[BINS];
    fasst_random random = fasst_random_start(3, (uint64_t)_i);
    fasst_cabac_encoder encoder;
    fasst_cabac_encoder_start(&encoder);
    fasst_context context = {FASST_EVEN_ODDS, 0};
    double information = 0;
    for (int i = 0; i < BINS; i++) {
        bins[i] = fasst_random_unit(&random) < chance;
        information -= log2(bins[i] ? chance : 1 - chance);
        fasst_cabac_put(&encoder, &context, bins[i]);
    }
    assert_ok(fasst_cabac_encoder_finish(&encoder, &test_error));
    /* Adapting by 1/128 costs about 1/(4 x 128 ln 2) bits a bin. */
    ck_assert_double_ge(8.0 * (double)encoder.size, information);
    ck_assert_double_le(8.0 * (double)encoder.size, information + 0.004 * BINS);
    ck_assert(decodes_to(encoder.bytes, encoder.size, bins));
    ck_assert(!decodes_to(encoder.bytes, encoder.size - 1, bins));
    ck_assert(!decodes_to(encoder.bytes, encoder.size + 1, bins));
    encoder.bytes[encoder.size - 1] ^= 1;
    ck_assert(!decodes_to(encoder.bytes, encoder.size, bins));
    fasst_cabac_encoder_free(&encoder);
}
END_TEST

/* Mostly small, with now and then the largest there is. */
static int random_levels(fasst_random *random, int32_t *levels) {
    const int length = fasst_random_between(random, 0, 1 << fasst_random_between(random, 0, 10));
    const int loudness = 1 << fasst_random_between(random, 0, 15);
    for (int i = 0; i < length; i++)
        levels[i] = fasst_random_between(random, -loudness + 1, loudness - 1) / (1 + i);
    if (length > 0 && (levels[length - 1] == 0 || loudness == 1 << 15))
        levels[length - 1] = loudness == 1 << 15 ? -FASST_MAX_LEVEL : 1;
    return length;
}

START_TEST(levels_read_back_at_about_their_estimated_rate) {
    enum { BLOCKS = 1500 };
    int32_t levels[AREA], found[AREA];
    fasst_level_model model;
    fasst_level_model_init(&model);
    fasst_cabac_encoder encoder;
    fasst_cabac_encoder_start(&encoder);
    fasst_random random = fasst_random_start(4, 0);
    double estimate = 0;
    for (int block = 0; block < BLOCKS; block++) {
        const int length = random_levels(&random, levels);
        estimate += (double)rate_of(&model, levels, length) / FASST_BIT;
        fasst_levels_write(&encoder, &model, levels, length);
    }
    assert_ok(fasst_cabac_encoder_finish(&encoder, &test_error));
    ck_assert_double_eq_tol(estimate / (8.0 * (double)encoder.size), 1, 0.03);
    fasst_cabac_decoder decoder;
    fasst_cabac_decoder_start(&decoder, encoder.bytes, encoder.size);
    fasst_level_model_init(&model);
    random = fasst_random_start(4, 0);
    for (int block = 0; block < BLOCKS; block++) {
        const int length = random_levels(&random, levels);
        ck_assert_int_eq(fasst_levels_read(&decoder, &model, AREA, found), length);
        ck_assert(memcmp(found, levels, (size_t)length * sizeof *levels) == 0);
    }
    ck_assert(fasst_cabac_decoder_at_end(&decoder));
    fasst_cabac_encoder_free(&encoder);
}
END_TEST

START_TEST(any_bytes_give_levels_within_bounds) {
    enum { COUNT = 16 };
    fasst_random random = fasst_random_start(5, 0);
    for (int trial = 0; trial < 300; trial++) {
        uint8_t bytes[40];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)fasst_random_between(&random, 0, 255 >> trial % 9);
        fasst_cabac_decoder decoder;
        fasst_cabac_decoder_start(&decoder, bytes, sizeof bytes);
        fasst_level_model model;
        fasst_level_model_init(&model);
        bool is_sound = true;
        for (int block = 0; block < 100000 && !decoder.damaged; block++) {
            int32_t levels[COUNT];
            const int length = fasst_levels_read(&decoder, &model, COUNT, levels);
            is_sound &= length <= COUNT && (length == 0 || levels[length - 1] != 0);
            for (int i = 0; i < length; i++)
                is_sound &= abs(levels[i]) <= FASST_MAX_LEVEL;
        }
        ck_assert(is_sound && decoder.damaged);
    }
}
END_TEST

START_TEST(the_chosen_last_position_is_the_best_of_all) {
    enum { COUNT = 40, SIDE_RATE = 2 * FASST_BIT };
    fasst_level_model model;
    fasst_level_model_init(&model);
    fasst_random random = fasst_random_start(6, 0);
    int shortened = 0;
    for (int trial = 0; trial < 500; trial++) {
        int32_t ticks[COUNT], levels[COUNT], chosen[COUNT];
        int best_length = 0, full_length = 0;
        int64_t gain = 0, best_cost = FASST_LAMBDA * rate_of(&model, levels, 0);
        for (int i = 0; i < COUNT; i++) {
            ticks[i] = (int32_t)(fasst_random_normal(&random) * (300 + 600.0 * (trial % 16) / (1 + i)));
            levels[i] = (int32_t)copysign(floor(abs(ticks[i]) / 1024.0 + 1 / 3.0), ticks[i]);
            const int64_t left = ticks[i] - levels[i] * 1024;
            gain += (int64_t)ticks[i] * ticks[i] - left * left;
            if (levels[i] == 0)
                continue;
            full_length = i + 1;
            const int64_t cost = FASST_LAMBDA * (rate_of(&model, levels, i + 1) + SIDE_RATE) - gain;
            best_length = cost < best_cost ? i + 1 : best_length;
            best_cost = cost < best_cost ? cost : best_cost;
        }
        fasst_level_rules rules = {FASST_DEAD_ZONE_OFFSET, false, SIDE_RATE};
        ck_assert_int_eq(fasst_levels_choose(&model, &rules, ticks, COUNT, chosen).length, full_length);
        rules.choose_last = true;
        const fasst_level_choice choice = fasst_levels_choose(&model, &rules, ticks, COUNT, chosen);
        ck_assert_int_eq(choice.length, best_length);
        ck_assert_int_eq(fasst_level_cost(choice), best_cost);
        ck_assert(memcmp(chosen, levels, (size_t)best_length * sizeof *levels) == 0);
        shortened += best_length < full_length;
        fasst_levels_write(NULL, &model, chosen, choice.length);
    }
    ck_assert_int_gt(shortened, 100);
}
END_TEST

START_TEST(a_rate_counts_only_if_its_stream_reads_back) {
    static fasst_block_stream stream;
    static fasst_coded_block block;
    fasst_block_stream_start(&stream, &(fasst_block_syntax){AREA, false, {true, true}});
    fasst_random random = fasst_random_start(7, 0);
    for (int i = 0; i < 50; i++) {
        block.length = random_levels(&random, block.levels);
        block.primary = i % 2;
        block.secondary = i % 3 == 0;
        fasst_block_stream_write(&stream, &block);
    }
    int64_t bytes = 0;
    if (_i) {
        stream.encoder.bytes[10] ^= 4;
        assert_refused(fasst_block_stream_finish(&stream, &bytes, &test_error), "does not decode");
    } else {
        assert_ok(fasst_block_stream_finish(&stream, &bytes, &test_error));
        ck_assert_int_eq(bytes, stream.encoder.size);
    }
    fasst_block_stream_release(&stream);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, primaries_follow_their_definition_and_invert, 0, 8);
    tcase_add_test(tests, a_flat_block_is_one_coefficient_and_extremes_saturate);
    tcase_add_loop_test(tests, the_quantiser_has_the_step_of_its_qp, 0, 12);
    tcase_add_test(tests, the_dead_zone_ends_at_two_thirds_of_a_step);
    tcase_add_test(tests, two_bins_worked_by_hand);
    tcase_add_loop_test(tests, bins_cost_their_entropy_and_read_back, 0, 6);
    tcase_add_test(tests, levels_read_back_at_about_their_estimated_rate);
    tcase_add_test(tests, any_bytes_give_levels_within_bounds);
    tcase_add_test(tests, the_chosen_last_position_is_the_best_of_all);
    tcase_add_loop_test(tests, a_rate_counts_only_if_its_stream_reads_back, 0, 2);
}
