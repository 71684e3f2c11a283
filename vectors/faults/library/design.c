#include "design.h"

#include "model/core/config.h"

#include <string.h>

static fasst_config settings_with(const fasst_circuit *circuit, const fasst_fault_model *model) {
    fasst_config settings = *circuit->settings;
    if (model->type == FASST_OTHER_SETTING)
        fasst_setting_put(&settings, &fasst_setting_table[model->stage], model->value, NULL);
    return settings;
}

static bool share_constants(const fasst_config *a, const fasst_config *b) {
    return a->rotator == b->rotator && a->angle_bits == b->angle_bits && a->coef_bits == b->coef_bits &&
           a->cordic_iterations == b->cordic_iterations;
}

static fasst_step *other_steps(fasst_circuit *circuit, const fasst_fault_model *model,
                               const fasst_config *settings) {
    const fasst_rotation *rotations = circuit->kernels->entries[circuit->kernel].kernel->rotations;
    for (int i = 0; i < circuit->step_count && circuit->other_steps_owner != model; i++) {
        fasst_step *step = &circuit->other_steps[i];
        *step = circuit->pass->steps[model->type == FASST_OTHER_SEQUENCE ? circuit->step_count - 1 - i : i];
        step->code = fasst_angle_code(rotations[step->rotation].theta, settings->angle_bits);
        step->by = fasst_constants_for(settings, step->code, circuit->direction);
    }
    circuit->other_steps_owner = model;
    return circuit->other_steps;
}

static void reverse_beats(uint8_t *words, int size, int beat) {
    for (int start = 0; start < size; start += beat)
        for (int low = start, high = start + beat - 1; low < high; low++, high--) {
            const uint8_t kept = words[low];
            words[low] = words[high];
            words[high] = kept;
        }
}

static void rewire_ports(const fasst_circuit *circuit, const fasst_fault_model *model, fasst_pass *pass) {
    const int *order = circuit->kernels->entries[circuit->kernel].kernel->order;
    uint8_t *ordered = circuit->direction == FASST_FORWARD ? pass->store : pass->load;
    for (int i = 0; i < circuit->size; i++)
        if (model->type == FASST_NO_ORDER)
            ordered[i] = (uint8_t)i;
        else if (model->type == FASST_ORDER_INVERTED)
            ordered[order[i]] = (uint8_t)i;
    if (model->type == FASST_WORDS_REVERSED && fasst_has(model->lanes, 0))
        reverse_beats(pass->load, circuit->inputs, model->value);
    if (model->type == FASST_WORDS_REVERSED && fasst_has(model->lanes, 1))
        reverse_beats(pass->store, circuit->outputs, model->value);
}

/* The plan that the faulty design runs in the circuit's direction. It borrows its steps. */
static fasst_plan faulty_plan(fasst_circuit *circuit, const fasst_fault_model *model) {
    fasst_plan plan = *circuit->plans->plans[fasst_faulty_kernel(circuit, model)];
    fasst_pass *pass = &plan.pass[circuit->direction];
    plan.settings = settings_with(circuit, model);
    if (model->type == FASST_OTHER_DIRECTION)
        *pass = plan.pass[!circuit->direction];
    if (model->type == FASST_OTHER_SEQUENCE || !share_constants(&plan.settings, circuit->settings))
        pass->steps = other_steps(circuit, model, &plan.settings);
    rewire_ports(circuit, model, pass);
    return plan;
}

static bool changes_plan(const fasst_fault_model *model) {
    return model->type <= FASST_WORDS_REVERSED ||
           (model->type >= FASST_OTHER_SETTING && model->type <= FASST_KERNEL_OFFSET);
}

static void run_plan(fasst_circuit *circuit, const fasst_fault_model *model, const int32_t *input,
                     fasst_response *response) {
    const fasst_plan plan = faulty_plan(circuit, model);
    const fasst_config *settings = &plan.settings;
    int32_t registers[FASST_MAX_SIZE];
    fasst_load_registers(&plan, circuit->direction, input, registers);
    for (int i = 0; i < circuit->size && model->type == FASST_UNSIGNED_INPUT; i++) {
        const uint64_t mask = (uint64_t)fasst_power_of_two(settings->data_bits + settings->frac_bits) - 1;
        registers[i] =
            (int32_t)fasst_sign_extend((uint32_t)registers[i] & mask, fasst_register_bits(settings));
    }
    response->flag = false;
    fasst_run_steps(&plan, circuit->direction, 0, plan.step_count, registers, &response->flag);
    fasst_store_registers(&plan, circuit->direction, registers, response->words, &response->flag);
}

void fasst_run_design_fault(fasst_circuit *circuit, const fasst_fault_model *model, const fasst_run *run,
                            fasst_response *response) {
    const int size = circuit->outputs, count = model->value;
    const int32_t *right = run->response.words;
    *response = run->response;
    switch (model->type) {
    case FASST_WORDS_LATE:
        for (int i = 0; i < size; i++)
            response->words[i] = i >= count ? right[i - count]
                                 : run->previous && run->previous->outputs >= count
                                     ? run->previous->response.words[run->previous->outputs - count + i]
                                     : 0;
        break;
    case FASST_LAST_BEAT_STALE:
        for (int i = size - count; i < size; i++)
            response->words[i] = right[i - count];
        break;
    case FASST_FLAG_STUCK:
        response->flag = model->value;
        break;
    case FASST_FLAG_NOT_CLEARED:
        response->flag |= run->follows_overflow;
        break;
    case FASST_FLAG_LATE:
        response->flag = run->previous && run->previous->response.flag;
        break;
    default:
        run_plan(circuit, model, run->input, response);
    }
}

static bool same_step(const fasst_step *a, const fasst_step *b) {
    return a->m == b->m && a->n == b->n && a->by.c == b->by.c && a->by.s == b->by.s &&
           a->by.decisions == b->by.decisions && a->by.turns == b->by.turns &&
           a->by.is_reversed == b->by.is_reversed;
}

bool fasst_design_is_unchanged(fasst_circuit *circuit, const fasst_fault_model *model) {
    if (model->type == FASST_UNSIGNED_INPUT)
        return circuit->settings->guard_bits == 0;
    fasst_config settings = settings_with(circuit, model);
    settings.angle_bits = circuit->settings->angle_bits;
    if (!changes_plan(model) || memcmp(&settings, circuit->settings, sizeof settings) != 0)
        return false;
    const fasst_plan plan = faulty_plan(circuit, model);
    const fasst_pass *pass = &plan.pass[circuit->direction];
    bool is_same = plan.step_count == circuit->step_count &&
                   memcmp(pass->load, circuit->pass->load, (size_t)circuit->inputs) == 0 &&
                   memcmp(pass->store, circuit->pass->store, (size_t)circuit->outputs) == 0;
    for (int i = 0; i < circuit->step_count && is_same; i++)
        is_same = same_step(&pass->steps[i], &circuit->pass->steps[i]);
    return is_same;
}

bool fasst_design_as_width_fault(const fasst_circuit *circuit, const fasst_fault_model *model,
                                 fasst_fault_model *everywhere) {
    const int gained = settings_with(circuit, model).guard_bits - circuit->settings->guard_bits;
    *everywhere = (fasst_fault_model){FASST_OTHER_WIDTH, gained, .lanes = FASST_BOTH, .sides = FASST_BOTH};
    fasst_model_find_events(everywhere, circuit->settings);
    return gained != 0;
}
