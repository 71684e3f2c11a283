#include "program.h"

int fasst_store_program(const fasst_config *settings, fasst_stage *stages) {
    stages[0] = fasst_stage_of(1, fasst_replacing(1, 0, settings->frac_bits), fasst_replacing(0, 0, 0));
    return 1;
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
