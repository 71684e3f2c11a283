#include "inject.h"

#include <stdlib.h>

static int64_t wrapped(int64_t value, int bits) {
    return fasst_sign_extend((uint64_t)value, bits);
}

int64_t fasst_faulty_rounding(const fasst_config *settings, const fasst_fault_model *model,
                              const fasst_lane *lane, int64_t sum) {
    if (model->type == FASST_OTHER_ROUNDING)
        return fasst_round_any(sum, lane->shift, model->value);
    const int64_t right = fasst_round_shift(sum, lane->shift, settings->rounding), floor = sum >> lane->shift;
    if (model->type == FASST_OFFSET_AT_NO_SHIFT)
        return right + 1;
    if (model->type == FASST_ROUNDS_ONE_CASE &&
        fasst_fraction_event(lane, sum, fasst_rounds_to_nearest(settings)) == model->value)
        return right == floor ? floor + 1 : floor;
    return right;
}

/* Zeros come in at the top of a word two bits wider than the register, or of such a word's product. */
static int64_t logical_shift_error(const fasst_unit *unit, const fasst_lane *lane, int64_t rounded) {
    if (rounded >= 0 || lane->shift == 0)
        return 0;
    const bool is_product = llabs(lane->weight[0]) + llabs(lane->weight[1]) > 1 || !unit->step;
    const int top = unit->bits + 2 - (is_product ? 0 : lane->shift);
    return fasst_power_of_two(top > 0 ? top : 0);
}

static int64_t rounded_products(const fasst_config *settings, const fasst_fault_model *model,
                                const fasst_lane *lane, int index, const int64_t pair[2]) {
    const int64_t sign = index == 1 && model->value ? -1 : 1;
    return sign * fasst_round_shift(sign * lane->weight[0] * pair[0], lane->shift, settings->rounding) +
           fasst_round_shift(lane->weight[1] * pair[1], lane->shift, settings->rounding);
}

static int64_t run_lane(const fasst_config *settings, const fasst_unit *unit, const fasst_fault_model *model,
                        const fasst_stage *stage, int index, const int64_t pair[2]) {
    const fasst_lane *lane = &stage->lane[index];
    const int64_t sum = fasst_lane_sum(lane, pair);
    int64_t rounded = fasst_round_shift(sum, lane->shift, settings->rounding);
    if (model->type <= FASST_OFFSET_AT_NO_SHIFT && fasst_model_covers(model, stage, index))
        rounded = model->type == FASST_LOGICAL_SHIFT ? rounded + logical_shift_error(unit, lane, rounded)
                  : model->type == FASST_ROUNDS_PRODUCTS
                      ? rounded_products(settings, model, lane, index, pair)
                      : fasst_faulty_rounding(settings, model, lane, sum);
    return lane->keep * pair[index] + lane->sign * rounded;
}

static void run_stages(const fasst_circuit *circuit, const fasst_unit *unit, const fasst_fault_model *model,
                       int64_t pair[2]) {
    fasst_stage faulty[FASST_MAX_STAGES];
    const bool is_edited = fasst_is_constant_fault(model);
    const int count = is_edited ? fasst_faulty_program(circuit, unit, model, faulty) : unit->stage_count;
    for (int i = 0; i < count; i++) {
        const fasst_stage *stage = is_edited ? &faulty[i] : &unit->stages[i];
        int64_t next[2];
        for (int lane = 0; lane < 2; lane++) {
            next[lane] = run_lane(circuit->settings, unit, model, stage, lane, pair);
            if (model->type == FASST_IN_PLACE && stage->number > 0)
                pair[lane] = next[lane];
            else if (model->type == FASST_NARROW_INSIDE && i + 1 < count)
                next[lane] = wrapped(next[lane], unit->bits);
            else if (model->type == FASST_NARROW_NEGATION && stage->number == 0 &&
                     fasst_lane_sum(&stage->lane[lane], (int64_t[2]){1, 1}) < 0 &&
                     next[lane] == fasst_limit_of(unit->bits, FASST_LOW))
                next[lane] = -next[lane];
        }
        pair[0] = next[0];
        pair[1] = next[1];
    }
}

static int64_t fit_within(int64_t value, int64_t limit, bool *flag) {
    if (llabs(value) <= limit)
        return value;
    *flag = true;
    return value < 0 ? -limit : limit;
}

static int64_t fit_in_width(const fasst_config *settings, int bits, int64_t value, bool *flag) {
    const int64_t clamped = fit_within(value, fasst_limit_of(bits, value < 0), flag);
    return settings->overflow == FASST_WRAP ? wrapped(value, bits) : clamped;
}

int64_t fasst_faulty_fit(const fasst_config *settings, const fasst_fault_model *model, int bits,
                         int64_t value, bool *flag) {
    const int side = value < 0 ? FASST_LOW : FASST_HIGH;
    const int64_t limit = fasst_limit_of(bits, side), past = llabs(value) - limit;
    bool right_flag = false;
    const int64_t right = fit_in_width(settings, bits, value, &right_flag);
    int64_t result = right;
    bool is_flagged = right_flag;
    switch (fasst_has(model->sides, side) ? model->type : FASST_OTHER_ROUNDING) {
    case FASST_OTHER_OVERFLOW:
        result =
            settings->overflow == FASST_WRAP ? fit_within(value, limit, &right_flag) : wrapped(value, bits);
        is_flagged &= model->value != 0;
        break;
    case FASST_CLAMP_LEVEL:
        result += past > 0 ? fasst_side_sign(side) * model->value : 0;
        break;
    case FASST_CLAMP_LIMIT:
        return fit_within(value, limit + model->value, flag);
    case FASST_CLAMP_SLIPS:
        result = past == 1 ? wrapped(value, bits) : right;
        is_flagged = past > 1;
        break;
    case FASST_LOSES_LIMIT:
        result = past == model->value ? 0 : right;
        break;
    case FASST_FLAG_AT:
        is_flagged ^= past == model->value;
        break;
    case FASST_FLAG_LOST:
        is_flagged = false;
        break;
    case FASST_OTHER_WIDTH:
        return fit_in_width(settings, bits + model->value, value, flag);
    case FASST_LOSES_TOP:
        result = wrapped(right, bits - model->value);
        break;
    case FASST_STUCK_BIT:
        result = fasst_power_of_two(model->value / 2);
        result = wrapped(model->value & 1 ? right | result : right & ~result, bits);
        break;
    default:
        break;
    }
    *flag |= is_flagged;
    return result;
}

static void swap(int64_t pair[2]) {
    const int64_t x = pair[0];
    pair[0] = pair[1];
    pair[1] = x;
}

fasst_outcome fasst_run_faulty_unit(const fasst_circuit *circuit, const fasst_unit *unit,
                                    const fasst_fault_model *model, const int64_t in[2],
                                    const fasst_recall *recall) {
    const unsigned swaps = model->type == FASST_SWAPPED ? (unsigned)model->value : 0;
    fasst_outcome out = {{in[0], in[1]}, false};
    for (int lane = 0; lane < 2 && model->type == FASST_STALE_READ; lane++)
        if (fasst_has(model->lanes, lane))
            out.pair[lane] = recall->before_last_write[lane];
    if (fasst_has(swaps, 0))
        swap(out.pair);
    run_stages(circuit, unit, model, out.pair);
    if (fasst_has(swaps, 1))
        swap(out.pair);
    for (int lane = 0; lane < 2; lane++) {
        int64_t *value = &out.pair[lane];
        if (!fasst_has(model->lanes, lane))
            *value = fit_in_width(circuit->settings, unit->bits, *value, &out.flag);
        else if (model->type == FASST_SKIPPED)
            *value = in[lane];
        else
            *value = fasst_faulty_fit(circuit->settings, model, unit->bits,
                                      model->type == FASST_NEGATED ? -*value : *value, &out.flag);
        if (model->type == FASST_STALE_BLOCK && fasst_has(model->lanes, lane))
            *value = recall->last_block[lane];
    }
    return out;
}
