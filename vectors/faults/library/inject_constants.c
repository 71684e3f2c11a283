/* Faults in a rotation's angle, constants and decisions. */
#include "inject.h"

#include <math.h>
#include <string.h>

static fasst_constants constants_with(const fasst_circuit *circuit, int code, int extra_bits) {
    fasst_config settings = *circuit->settings;
    settings.coef_bits += extra_bits;
    return fasst_constants_for(&settings, code & ((1 << settings.angle_bits) - 1), circuit->direction);
}

static int32_t slipped(const fasst_circuit *circuit, const fasst_step *step, const fasst_fault_model *model) {
    enum { FINER_BITS = 10 };
    const bool is_first = model->type == FASST_FIRST_CONSTANT;
    const int bits = circuit->settings->coef_bits;
    const bool turns = fasst_rotator_of(circuit->settings)->turns_the_pair;
    /* The table's forward rotation negates the stored sine; a slip is in what is stored. */
    const int32_t sign = !is_first && !turns && circuit->direction == FASST_FORWARD ? -1 : 1;
    const int32_t value = sign * (is_first ? step->by.c : step->by.s);
    /* 1.0 needs bits + 2 signed bits, and the other rotators' constants need bits + 1. */
    const int short_bits = bits + !turns;
    bool ignored = false;
    fasst_constants other;
    switch ((fasst_constant_slip)model->value) {
    case FASST_ONE_MORE:
        return sign * (value + 1);
    case FASST_ONE_LESS:
        return sign * (value - 1);
    case FASST_TOP_BIT_WRAPS:
        return sign * fasst_fit(value, short_bits, FASST_WRAP, &ignored);
    case FASST_TOP_BIT_CLAMPS:
        return sign * fasst_fit(value, short_bits, FASST_SATURATE, &ignored);
    case FASST_LOW_BIT_DROPPED:
        return sign * (value & ~1);
    case FASST_ONE_BIT_COARSER:
        other = constants_with(circuit, step->code, -1);
        return 2 * (is_first ? other.c : other.s);
    case FASST_TRUNCATED:
        other = constants_with(circuit, step->code, FINER_BITS);
        return sign * ((sign * (is_first ? other.c : other.s)) >> FINER_BITS);
    case FASST_SIGN_FLIPPED:
        return -sign * value;
    default:
        return 1 << bits;
    }
}

static fasst_constants across_quadrant_edge(const fasst_circuit *circuit, const fasst_step *step, int shift) {
    const fasst_config *settings = circuit->settings;
    const bool is_negated = circuit->direction == FASST_FORWARD && !step->by.is_reversed;
    const int eighth = 1 << (settings->angle_bits - 3);
    int quarters, rest;
    fasst_split_code((is_negated ? -step->code : step->code) & (8 * eighth - 1), settings->angle_bits,
                     &quarters, &rest);
    if (rest != (shift > 0 ? -eighth : eighth - 1))
        return step->by;
    /* A residual angle outside the eighth of a turn, which no angle code has. */
    fasst_constants by = fasst_rotator_of(settings)->constants(settings, rest + shift * 2 * eighth);
    by.is_reversed = step->by.is_reversed;
    by.turns = (uint8_t)((step->by.turns + (by.is_reversed ? shift : -shift)) & 3);
    return by;
}

/* With z > 0 in place of z >= 0, every decision for a whole number of quarter turns is the opposite. */
static fasst_constants with_zero_negative(const fasst_circuit *circuit, const fasst_step *step) {
    fasst_constants by = step->by;
    if (step->code % (1 << (circuit->settings->angle_bits - 2)) == 0)
        by.decisions = ~by.decisions;
    return by;
}

static int truncated_code(const fasst_circuit *circuit, const fasst_step *step) {
    const double theta = circuit->kernels->entries[circuit->kernel].kernel->rotations[step->rotation].theta;
    return (int)ldexp(fmod(theta / FASST_FULL_TURN, 1.0), circuit->settings->angle_bits);
}

static fasst_constants faulty_constants(const fasst_circuit *circuit, const fasst_step *step,
                                        const fasst_fault_model *model) {
    fasst_constants by = step->by;
    switch (model->type) {
    case FASST_FIRST_CONSTANT:
        by.c = slipped(circuit, step, model);
        return by;
    case FASST_SECOND_CONSTANT:
        by.s = slipped(circuit, step, model);
        return by;
    case FASST_ANGLE_CODE:
        return constants_with(circuit, step->code + model->value, 0);
    case FASST_ANGLE_TRUNCATED:
        return constants_with(circuit, truncated_code(circuit, step), 0);
    case FASST_ANGLE_NEGATED:
        return constants_with(circuit, -step->code, 0);
    case FASST_QUADRANT_EDGE:
        return across_quadrant_edge(circuit, step, model->value);
    case FASST_NO_TURN:
        by.turns = 0;
        return by;
    case FASST_ZERO_IS_NEGATIVE:
        return with_zero_negative(circuit, step);
    case FASST_OTHER_DECISION:
        by.decisions ^= 1U << (model->stage - 1);
        return by;
    case FASST_UNDO_BY_ROTATING:
        return by.is_reversed ? fasst_constants_for(circuit->settings,
                                                    -step->code & ((1 << circuit->settings->angle_bits) - 1),
                                                    FASST_INVERSE)
                              : by;
    default:
        return by;
    }
}

int fasst_faulty_program(const fasst_circuit *circuit, const fasst_unit *unit, const fasst_fault_model *model,
                         fasst_stage *stages) {
    const fasst_constants by = faulty_constants(circuit, unit->step, model);
    const int count = fasst_rotator_program(circuit->settings, &by, stages);
    for (int i = 0; i < count; i++)
        for (int lane = 0; lane < 2 && stages[i].number > 0; lane++) {
            if (!fasst_model_covers(model, &stages[i], lane))
                stages[i].lane[lane] = unit->stages[i].lane[lane];
            else if (model->type == FASST_NO_ITERATION)
                memset(stages[i].lane[lane].weight, 0, sizeof stages[i].lane[lane].weight);
        }
    return count;
}
