/* The scalar cascade, which every faster path is compared with. */
#include "config.h"
#include "plan.h"
#include "rotator.h"
#include "support/base/fail.h"

#include <string.h>

static bool all_fit(const int32_t *values, int count, int bits) {
    uint32_t magnitudes = 0;
    for (int i = 0; i < count; i++)
        magnitudes |= (uint32_t)(values[i] ^ (values[i] >> 31));
    return magnitudes >> (bits - 1) == 0;
}

static bool is_direction(fasst_direction direction) {
    return direction == FASST_FORWARD || direction == FASST_INVERSE;
}

static inline void rotate(const fasst_config *settings, const fasst_constants *by, int32_t *x, int32_t *y,
                          bool *overflow) {
    const fasst_pair exact = fasst_rotate_unfitted(settings, (fasst_pair){*x, *y}, by);
    *x = fasst_fit(exact.x, fasst_register_bits(settings), settings->overflow, overflow);
    *y = fasst_fit(exact.y, fasst_register_bits(settings), settings->overflow, overflow);
}

void fasst_load_registers(const fasst_plan *plan, fasst_direction direction, const int32_t *in,
                          int32_t *registers) {
    const int32_t scale = 1 << plan->settings.frac_bits;
    const int inputs = fasst_plan_inputs(plan, direction), size = plan->size;
    const uint8_t *places = plan->pass[direction].load;
    for (int i = 0; i < inputs; i++)
        registers[places[i]] = in[i] * scale;
    for (int i = inputs; i < size; i++)
        registers[places[i]] = 0;
}

void fasst_run_steps(const fasst_plan *plan, fasst_direction direction, int first, int end,
                     int32_t *registers, bool *overflow) {
    /* Copies, so that the compiler knows that a write to a register leaves them alone. */
    const fasst_config settings = plan->settings;
    bool flag = *overflow;
    const fasst_step *steps = plan->pass[direction].steps;
    for (int i = first; i < end; i++)
        rotate(&settings, &steps[i].by, &registers[steps[i].m], &registers[steps[i].n], &flag);
    *overflow = flag;
}

void fasst_store_registers(const fasst_plan *plan, fasst_direction direction, const int32_t *registers,
                           int32_t *out, bool *overflow) {
    const fasst_config settings = plan->settings;
    for (int i = 0, outputs = fasst_plan_outputs(plan, direction); i < outputs; i++) {
        const int64_t rounded = fasst_round_shift(registers[plan->pass[direction].store[i]],
                                                  settings.frac_bits, settings.rounding);
        out[i] = fasst_fit(rounded, settings.data_bits, settings.overflow, overflow);
    }
}

fasst_status fasst_apply_steps(const fasst_plan *plan, fasst_direction direction, const int32_t *in,
                               int steps, int32_t *registers, bool *overflow) {
    if (!plan || !in || !registers || !is_direction(direction) || steps < 0 || steps > plan->step_count ||
        !all_fit(in, fasst_plan_inputs(plan, direction), plan->settings.data_bits))
        return FASST_INVALID;
    /* Loading permutes, so it cannot work in place. */
    int32_t loaded[FASST_MAX_SIZE];
    bool flag = false;
    fasst_load_registers(plan, direction, in, loaded);
    fasst_run_steps(plan, direction, 0, steps, loaded, &flag);
    memcpy(registers, loaded, (size_t)plan->size * sizeof *loaded);
    if (overflow)
        *overflow = flag;
    return FASST_OK;
}

void fasst_cascade_apply(const fasst_plan *plan, fasst_direction direction, const int32_t *in, int32_t *out,
                         bool *overflow) {
    int32_t registers[FASST_MAX_SIZE];
    fasst_load_registers(plan, direction, in, registers);
    fasst_run_steps(plan, direction, 0, plan->step_count, registers, overflow);
    fasst_store_registers(plan, direction, registers, out, overflow);
}

fasst_status fasst_apply(const fasst_plan *plan, fasst_direction direction, const int32_t *in, int32_t *out,
                         bool *overflow) {
    if (!plan || !in || !out || !is_direction(direction) ||
        !all_fit(in, fasst_plan_inputs(plan, direction), plan->settings.data_bits))
        return FASST_INVALID;
    bool flag = false;
    plan->apply(plan, direction, in, out, &flag);
    if (overflow)
        *overflow = flag;
    return FASST_OK;
}

fasst_status fasst_apply_rotation(const fasst_plan *plan, fasst_direction direction, int rotation,
                                  int32_t pair[2], bool *overflow) {
    if (!plan || !pair || !is_direction(direction) || rotation < 0 || rotation >= plan->step_count ||
        !all_fit(pair, 2, fasst_register_bits(&plan->settings)))
        return FASST_INVALID;
    const int step = direction == FASST_FORWARD ? rotation : plan->step_count - 1 - rotation;
    bool flag = false;
    rotate(&plan->settings, &plan->pass[direction].steps[step].by, &pair[0], &pair[1], &flag);
    if (overflow)
        *overflow = flag;
    return FASST_OK;
}
