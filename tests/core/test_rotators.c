/* Each rotator against a slow model that follows docs/arithmetic.md word for word, in real numbers. */
#include "model/core/constants.h"
#include "tests/support/suite.h"

#include <fasst/cascade.h>
#include <math.h>

/* Every value here is far below 2^53, so doubles hold it exactly. */
typedef struct slow {
    fasst_config settings;
    double one, c, s, t, rest_sine, gain, arctangent[25], start;
    int quarters;
} slow;

static double rs(const slow *model, double value, double divisor) {
    const double real = value / divisor;
    switch (model->settings.rounding) {
    case FASST_FLOOR:
        return floor(real);
    case FASST_TOWARD_ZERO:
        return trunc(real);
    case FASST_HALF_UP:
        return floor(real + 0.5);
    case FASST_HALF_AWAY:
        return round(real);
    default:
        return rint(real);
    }
}

static int fit_in_8_bits(double value, int overflow) {
    if (overflow == FASST_SATURATE)
        return value < -128 ? -128 : value > 127 ? 127 : (int)value;
    while (value > 127)
        value -= 256;
    while (value < -128)
        value += 256;
    return (int)value;
}

static slow slow_model(fasst_config settings, int code) {
    const int codes = 1 << settings.angle_bits;
    slow model = {.settings = settings,
                  .one = pow(2, settings.coef_bits),
                  .quarters = (int)floor(4.0 * code / codes + 0.5)};
    const double turns = (double)code / codes, rest = turns - model.quarters / 4.0;
    model.c = round(model.one * cos(2 * M_PI * turns));
    model.s = round(model.one * sin(2 * M_PI * turns));
    model.t = round(model.one * tan(M_PI * rest));
    model.rest_sine = round(model.one * sin(2 * M_PI * rest));
    model.start = rest * 0x1p32;
    double shrink = 1;
    for (int i = 1; i <= settings.cordic_iterations; i++) {
        shrink *= cos(atan(pow(2, -i)));
        model.arctangent[i] = round(0x1p32 * atan(pow(2, -i)) / (2 * M_PI));
    }
    model.gain = round(model.one * shrink);
    return model;
}

static void turn(double *x, double *y, int times) {
    for (int i = 0; i < times; i++) {
        const double old_x = *x;
        *x = *y;
        *y = -old_x;
    }
}

static void slow_rotate(const slow *m, double *x, double *y) {
    if (m->settings.rotator == FASST_TABLE) {
        const double old_x = *x;
        *x = rs(m, m->c * old_x + m->s * *y, m->one);
        *y = rs(m, m->c * *y - m->s * old_x, m->one);
        return;
    }
    turn(x, y, m->quarters);
    if (m->settings.rotator == FASST_LIFTING) {
        *x += rs(m, m->t * *y, m->one);
        *y -= rs(m, m->rest_sine * *x, m->one);
        *x += rs(m, m->t * *y, m->one);
        return;
    }
    double z = m->start;
    for (int i = 1; i <= m->settings.cordic_iterations; i++) {
        const double d = z >= 0 ? 1 : -1, old_x = *x;
        *x += d * rs(m, *y, 1 << i);
        *y -= d * rs(m, old_x, 1 << i);
        z -= d * m->arctangent[i];
    }
    *x = rs(m, m->gain * *x, m->one);
    *y = rs(m, m->gain * *y, m->one);
}

static void slow_unlift(const slow *m, double *x, double *y) {
    *x -= rs(m, m->t * *y, m->one);
    *y += rs(m, m->rest_sine * *x, m->one);
    *x -= rs(m, m->t * *y, m->one);
    turn(x, y, 4 - m->quarters);
}

static fasst_plan *plan_of_code(const fasst_config *settings, int code) {
    fasst_rotation rotation = {0, 1, 2 * M_PI * code / (1 << settings->angle_bits)};
    const fasst_kernel kernel = {.size = 2, .rotation_count = 1, .rotations = &rotation, .order = {0, 1}};
    fasst_plan *plan = NULL;
    assert_ok(fasst_plan_of_kernel(&kernel, settings, &plan, &test_error));
    return plan;
}

/* Over the pairs of 8-bit values, every `stride`-th in each, in both overflow modes. */
static long count_mismatches(fasst_config settings, int code, fasst_direction direction, int slow_rounding,
                             int stride) {
    fasst_plan *plans[2];
    for (settings.overflow = 0; settings.overflow < 2; settings.overflow++)
        plans[settings.overflow] = plan_of_code(&settings, code);
    settings.rounding = slow_rounding;
    const int codes = 1 << settings.angle_bits;
    const bool unlifts = direction == FASST_FORWARD && settings.rotator == FASST_LIFTING;
    const slow model =
        slow_model(settings, direction == FASST_INVERSE || unlifts ? code : (codes - code) % codes);
    long mismatches = 0;
    for (int first = -128; first < 128; first += stride)
        for (int second = -128; second < 128; second += stride) {
            double x = first, y = second;
            (unlifts ? slow_unlift : slow_rotate)(&model, &x, &y);
            for (int overflow = 0; overflow < 2; overflow++) {
                int32_t pair[2] = {first, second};
                bool flag = false;
                const int fitted_x = fit_in_8_bits(x, overflow), fitted_y = fit_in_8_bits(y, overflow);
                mismatches += fasst_apply_rotation(plans[overflow], direction, 0, pair, &flag) != FASST_OK ||
                              pair[0] != fitted_x || pair[1] != fitted_y ||
                              flag != (fitted_x != x || fitted_y != y);
            }
        }
    fasst_plan_free(plans[0]);
    fasst_plan_free(plans[1]);
    return mismatches;
}

#define NARROW "data_bits=8 guard_bits=0 frac_bits=0 "

START_TEST(every_input_and_angle_at_8_bits) {
    fasst_config settings = settings_from(NARROW "angle_bits=4 coef_bits=4 cordic_iterations=4");
    settings.rotator = _i % 3;
    settings.rounding = _i / 3;
    for (int code = 0; code < 16; code++) {
        ck_assert_int_eq(count_mismatches(settings, code, FASST_FORWARD, settings.rounding, 1), 0);
        ck_assert_int_eq(count_mismatches(settings, code, FASST_INVERSE, settings.rounding, 1), 0);
    }
}
END_TEST

/* This crosses every quadrant boundary, and the codes whose constant is 1.0. */
START_TEST(every_default_angle_code) {
    fasst_config settings = settings_from(NARROW);
    settings.rotator = _i;
    for (int code = 0; code < 256; code++) {
        ck_assert_int_eq(count_mismatches(settings, code, FASST_FORWARD, settings.rounding, 15), 0);
        ck_assert_int_eq(count_mismatches(settings, code, FASST_INVERSE, settings.rounding, 15), 0);
    }
}
END_TEST

START_TEST(comparison_notices_another_tie_rule) {
    fasst_config settings = settings_from(NARROW "angle_bits=4 coef_bits=4");
    settings.rotator = _i;
    ck_assert_int_gt(count_mismatches(settings, 1, FASST_INVERSE, FASST_HALF_EVEN, 1), 0);
}
END_TEST

static double distance_from_tie(long double value, int bits) {
    const long double scaled = fabsl(ldexpl(value, bits));
    return (double)fabsl(scaled - floorl(scaled) - 0.5L);
}

/* The reason why every maths library gives the same constants. An eighth of a turn has them all. */
START_TEST(no_constant_is_near_a_tie) {
    const long double pi = acosl(-1);
    long double growth = 1;
    double nearest = 1;
    for (int code = 0; code <= 1 << 13; code++) {
        const long double angle = ldexpl(pi * code, -15),
                          values[] = {sinl(angle), cosl(angle), tanl(angle / 2)};
        for (int i = 0; i < 3 * 17; i++)
            nearest = fmin(nearest, distance_from_tie(values[i % 3], 2 + i / 3));
    }
    for (int i = 1; i <= 24; i++) {
        growth *= sqrtl(1 + ldexpl(1, -2 * i));
        nearest = fmin(nearest, distance_from_tie(atanl(ldexpl(1, -i)) / (2 * pi), 32));
        for (int bits = 2; bits <= 18; bits++)
            nearest = fmin(nearest, distance_from_tie(1 / growth, bits));
    }
    ck_assert_double_gt(nearest, 1e-7);
}
END_TEST

START_TEST(angle_ties_go_away_from_zero) {
    ck_assert_int_eq(fasst_angle_code(M_PI / 8, 3), 1);
    ck_assert_int_eq(fasst_angle_code(-M_PI / 8, 3), 7);
    ck_assert_int_eq(fasst_angle_code(nextafter(M_PI / 8, 0), 3), 0);
    ck_assert_int_eq(fasst_angle_code(5 * M_PI, 8), 128);
    ck_assert_int_eq(fasst_angle_code(1e308, 16), 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_input_and_angle_at_8_bits, 0, 3 * 5);
    tcase_add_loop_test(tests, every_default_angle_code, 0, 3);
    tcase_add_loop_test(tests, comparison_notices_another_tie_rule, 0, 3);
    tcase_add_test(tests, no_constant_is_near_a_tie);
    tcase_add_test(tests, angle_ties_go_away_from_zero);
}
