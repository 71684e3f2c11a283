#include "program.h"

static fasst_lane replacing(int32_t of_x, int32_t of_y, int shift) {
    return (fasst_lane){.weight = {of_x, of_y}, .granule = 1, .sign = 1, .shift = (int16_t)shift};
}

static fasst_lane adding(int sign, int32_t of_x, int32_t of_y, int shift) {
    return (fasst_lane){
        .weight = {of_x, of_y}, .granule = 1, .keep = 1, .sign = (int16_t)sign, .shift = (int16_t)shift};
}

static fasst_lane idle(void) {
    return adding(1, 0, 0, 0);
}

static fasst_stage turning(int turns) {
    const fasst_pair of_x = fasst_turn((fasst_pair){1, 0}, turns);
    const fasst_pair of_y = fasst_turn((fasst_pair){0, 1}, turns);
    return (fasst_stage){
        {replacing((int32_t)of_x.x, (int32_t)of_y.x, 0), replacing((int32_t)of_x.y, (int32_t)of_y.y, 0)},
        .number = 0};
}

static int cordic_program(const fasst_config *settings, const fasst_constants *by, fasst_stage *stages) {
    const int last = settings->cordic_iterations + 1, bits = settings->coef_bits;
    stages[0] = turning(by->turns);
    for (int i = 1; i < last; i++) {
        const int d = (by->decisions >> (i - 1)) & 1 ? -1 : 1;
        stages[i] = (fasst_stage){{adding(d, 0, 1, i), adding(-d, 1, 0, i)}, .number = i};
    }
    stages[last] = (fasst_stage){{replacing(by->c, 0, bits), replacing(0, by->c, bits)}, .number = last};
    return last + 1;
}

static int lifting_program(const fasst_config *settings, const fasst_constants *by, fasst_stage *stages) {
    const int sign = by->is_reversed ? -1 : 1, bits = settings->coef_bits;
    fasst_stage *steps = by->is_reversed ? stages : stages + 1;
    stages[by->is_reversed ? 3 : 0] = turning(by->turns);
    steps[0] = (fasst_stage){{adding(sign, 0, by->c, bits), idle()}, .number = 1};
    steps[1] = (fasst_stage){{idle(), adding(-sign, by->s, 0, bits)}, .number = 2};
    steps[2] = (fasst_stage){{adding(sign, 0, by->c, bits), idle()}, .number = 3};
    return 4;
}

int fasst_rotator_program(const fasst_config *settings, const fasst_constants *by, fasst_stage *stages) {
    if (settings->rotator == FASST_CORDIC)
        return cordic_program(settings, by, stages);
    if (settings->rotator == FASST_LIFTING)
        return lifting_program(settings, by, stages);
    const int bits = settings->coef_bits;
    stages[0] = (fasst_stage){{replacing(by->c, by->s, bits), replacing(-by->s, by->c, bits)}, .number = 1};
    return 1;
}

int fasst_store_program(const fasst_config *settings, fasst_stage *stages) {
    stages[0] = (fasst_stage){{replacing(1, 0, settings->frac_bits), replacing(0, 0, 0)}, .number = 1};
    return 1;
}

int fasst_rounding_stages(const fasst_config *settings) {
    return settings->rotator == FASST_CORDIC    ? settings->cordic_iterations + 1
           : settings->rotator == FASST_LIFTING ? 3
                                                : 1;
}

int64_t fasst_round_any(int64_t value, int shift, int rounding) {
    switch (rounding) {
    case FASST_HALF_DOWN:
        return -fasst_round_shift(-value, shift, FASST_HALF_UP);
    case FASST_HALF_TOWARD_ZERO:
        return value < 0 ? fasst_round_shift(value, shift, FASST_HALF_UP)
                         : -fasst_round_shift(-value, shift, FASST_HALF_UP);
    case FASST_CEILING:
        return -fasst_round_shift(-value, shift, FASST_FLOOR);
    default:
        return fasst_round_shift(value, shift, rounding);
    }
}
