#include "specification.h"

#include "model/core/rotator.h"

static fasst_term is_negative(fasst_terms *terms, fasst_term value) {
    return fasst_term_not(terms, fasst_term_not_negative(terms, value));
}

/* rs(): the floor, and one more where the remainder and the mode ask for it. */
static fasst_term round_shift(fasst_terms *terms, fasst_term value, int shift, int rounding) {
    const fasst_term floor = fasst_term_floor(terms, value, shift);
    if (shift == 0 || rounding == FASST_FLOOR)
        return floor;
    const fasst_term has_half = fasst_term_slice(terms, value, shift - 1, 1, false);
    if (rounding == FASST_HALF_UP)
        return fasst_term_add(terms, floor, 1, has_half);
    const fasst_term has_more =
        fasst_term_nonzero(terms, fasst_term_slice(terms, value, 0, shift - 1, false));
    fasst_term rises = FASST_UNKNOWN;
    if (rounding == FASST_TOWARD_ZERO) {
        rises = fasst_term_and(terms, is_negative(terms, value), fasst_term_or(terms, has_half, has_more));
    } else {
        const fasst_term tie_rises = rounding == FASST_HALF_AWAY
                                         ? fasst_term_not_negative(terms, value)
                                         : fasst_term_slice(terms, value, shift, 1, false);
        rises = fasst_term_and(terms, has_half, fasst_term_or(terms, has_more, tie_rises));
    }
    return fasst_term_add(terms, floor, 1, rises);
}

/* fit(): a value fits if all that lies above its low bits - 1 bits is its sign. */
static fasst_term fit(fasst_terms *terms, fasst_term value, int bits, int overflow, fasst_term *flag) {
    const fasst_term negative = is_negative(terms, value);
    const fasst_term overflows = fasst_term_nonzero(
        terms, fasst_term_add(terms, fasst_term_floor(terms, value, bits - 1), 1, negative));
    const fasst_term wrapped = fasst_term_slice(terms, value, 0, bits, true);
    const fasst_term limit = fasst_term_add(terms, fasst_term_constant(terms, fasst_two_to(bits - 1) - 1),
                                            1 - fasst_two_to(bits), negative);
    *flag = fasst_term_or(terms, *flag, overflows);
    return overflow == FASST_WRAP ? wrapped : fasst_term_choose(terms, overflows, limit, wrapped);
}

void fasst_specify_rotation(fasst_terms *terms, const fasst_config *settings, int code,
                            fasst_direction direction, const fasst_term pair[2], fasst_term results[3]) {
    const fasst_constants by = fasst_constants_for(settings, code, direction);
    fasst_stage stages[FASST_MAX_STAGES];
    const int count = fasst_rotator_program(settings, &by, stages);
    fasst_term now[2] = {pair[0], pair[1]};
    for (int s = 0; s < count; s++) {
        const fasst_term before[2] = {now[0], now[1]};
        for (int i = 0; i < 2; i++) {
            const fasst_lane *lane = &stages[s].lane[i];
            const fasst_term of_x = fasst_term_add(terms, FASST_ZERO, lane->weight[0], before[0]);
            const fasst_term sum = fasst_term_add(terms, of_x, lane->weight[1], before[1]);
            now[i] = fasst_term_add(terms, lane->keep ? before[i] : FASST_ZERO, lane->sign,
                                    round_shift(terms, sum, lane->shift, settings->rounding));
        }
    }
    results[2] = FASST_ZERO;
    for (int i = 0; i < 2; i++)
        results[i] = fit(terms, now[i], fasst_register_bits(settings), settings->overflow, &results[2]);
}

static fasst_term specify_matrix(fasst_terms *terms, const fasst_plan *plan, fasst_direction direction,
                                 const fasst_term *in, fasst_term *out) {
    const fasst_matrix_arithmetic *arithmetic = &plan->arithmetic;
    const int bits = fasst_matrix_output_bits(arithmetic, plan->settings.data_bits, direction);
    fasst_term flag = FASST_ZERO;
    for (int o = 0; o < fasst_plan_outputs(plan, direction); o++) {
        fasst_term sum = FASST_ZERO;
        for (int i = 0; i < fasst_plan_inputs(plan, direction); i++)
            sum = fasst_term_add(terms, sum, fasst_matrix_weight(plan->matrix, direction, o, i), in[i]);
        out[o] = round_shift(terms, sum, arithmetic->shift, arithmetic->rounding);
        if (arithmetic->clamp[direction] != FASST_NO_CLAMP)
            out[o] = fit(terms, out[o], bits, FASST_SATURATE, &flag);
    }
    return flag;
}

fasst_term fasst_specify_block(fasst_terms *terms, const fasst_plan *plan, fasst_direction direction,
                               bool is_uninterpreted, const fasst_term *in, fasst_term *out) {
    if (plan->matrix)
        return specify_matrix(terms, plan, direction, in, out);
    const fasst_config *settings = &plan->settings;
    const fasst_pass *pass = &plan->pass[direction];
    fasst_term registers[FASST_MAX_SIZE] = {0}, flag = FASST_ZERO;
    for (int i = 0; i < plan->size; i++)
        registers[pass->load[i]] =
            i < fasst_plan_inputs(plan, direction)
                ? fasst_term_add(terms, FASST_ZERO, fasst_two_to(settings->frac_bits), in[i])
                : FASST_ZERO;
    for (const fasst_step *step = pass->steps; step < pass->steps + plan->step_count; step++) {
        const fasst_term pair[2] = {registers[step->m], registers[step->n]};
        fasst_term results[3];
        if (is_uninterpreted)
            fasst_term_rotation(terms, fasst_register_bits(settings),
                                direction == FASST_INVERSE ? FASST_ONE : FASST_ZERO,
                                fasst_term_constant(terms, step->code), pair, results);
        else
            fasst_specify_rotation(terms, settings, step->code, direction, pair, results);
        registers[step->m] = results[0];
        registers[step->n] = results[1];
        flag = fasst_term_or(terms, flag, results[2]);
    }
    for (int i = 0; i < fasst_plan_outputs(plan, direction); i++)
        out[i] =
            fit(terms, round_shift(terms, registers[pass->store[i]], settings->frac_bits, settings->rounding),
                settings->data_bits, settings->overflow, &flag);
    return flag;
}

void fasst_model_rotation(const fasst_config *settings, int code, fasst_direction direction,
                          const int64_t pair[2], int64_t results[3]) {
    const fasst_constants by = fasst_constants_for(settings, code, direction);
    const fasst_pair exact = fasst_rotate_unfitted(settings, (fasst_pair){pair[0], pair[1]}, &by);
    bool flag = false;
    results[0] = fasst_fit(exact.x, fasst_register_bits(settings), settings->overflow, &flag);
    results[1] = fasst_fit(exact.y, fasst_register_bits(settings), settings->overflow, &flag);
    results[2] = flag;
}

static fasst_int128 value_of(const fasst_term_node *node, const fasst_part *parts,
                             const fasst_config *settings, const fasst_int128 *values) {
    fasst_int128 value = node->kind == FASST_TERM_ALL ? 1 : node->number;
    int64_t results[3];
    switch (node->kind) {
    case FASST_TERM_FLOOR:
        return values[parts->term] >> (int)node->number;
    case FASST_TERM_WRAP:
        value = fasst_two_to((int)node->number - 1);
        return ((values[parts->term] + value) & (2 * value - 1)) - value;
    case FASST_TERM_NOT_NEGATIVE:
        return values[parts->term] >= 0;
    case FASST_TERM_CHOICE:
        return values[parts[values[parts->term] ? 1 : 2].term];
    case FASST_TERM_ROTATION:
        fasst_model_rotation(
            settings, (int)values[parts[1].term], values[parts[0].term] ? FASST_INVERSE : FASST_FORWARD,
            (const int64_t[]){(int64_t)values[parts[2].term], (int64_t)values[parts[3].term]}, results);
        return results[node->number];
    default:
        for (uint32_t i = 0; i < node->part_count; i++)
            value = node->kind == FASST_TERM_ALL ? value & values[parts[i].term]
                                                 : value + parts[i].factor * values[parts[i].term];
        return value;
    }
}

void fasst_terms_evaluate(const fasst_terms *terms, const fasst_config *settings, fasst_int128 *values) {
    for (fasst_term term = 1; term < terms->count; term++)
        if (terms->nodes[term].kind != FASST_TERM_VARIABLE)
            values[term] = value_of(&terms->nodes[term], fasst_term_parts(terms, term), settings, values);
}
