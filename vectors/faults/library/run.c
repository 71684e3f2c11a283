#include "run.h"

#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

fasst_status fasst_run_init(fasst_run *run, const fasst_plan_set *plans, fasst_error *error) {
    int steps = 0;
    for (int i = 0; i < plans->count; i++)
        steps = plans->plans[i]->step_count > steps ? plans->plans[i]->step_count : steps;
    *run = (fasst_run){.units = calloc((size_t)steps + FASST_MAX_SIZE, sizeof *run->units)};
    return run->units ? FASST_OK : FASST_FAIL_MEMORY(error);
}

void fasst_run_release(fasst_run *run) {
    free(run->units);
    run->units = NULL;
}

FASST_INLINED void run_block(const fasst_config settings, const fasst_plan_set *plans, uint16_t control,
                             const int32_t *input, fasst_run *run) {
    const fasst_plan *plan = plans->plans[fasst_control_kernel(control)];
    const fasst_pass *pass = &plan->pass[fasst_control_direction(control)];
    int32_t registers[FASST_MAX_SIZE];
    const int inputs = fasst_plan_inputs(plan, fasst_control_direction(control));
    run->outputs = fasst_plan_outputs(plan, fasst_control_direction(control));
    memmove(run->input, input, (size_t)inputs * sizeof *input);
    memset(run->input + inputs, 0, (size_t)(plans->kernels->size - inputs) * sizeof *input);
    memset(run->response.words + plan->size, 0, (size_t)(plans->kernels->size - plan->size) * sizeof *input);
    fasst_load_registers(plan, fasst_control_direction(control), input, registers);
    fasst_unit unit = {.bits = fasst_register_bits(&settings)};
    fasst_unit_values *values = run->units;
    int flagged = 0;
    for (int i = 0; i < plan->step_count; i++, values++) {
        unit.step = &pass->steps[i];
        const int64_t in[2] = {registers[unit.step->m], registers[unit.step->n]};
        const fasst_outcome out = fasst_run_unit(&settings, &unit, in);
        registers[unit.step->m] = (int32_t)out.pair[0];
        registers[unit.step->n] = (int32_t)out.pair[1];
        *values = (fasst_unit_values){{in[0], in[1]}, out};
        flagged += out.flag;
    }
    unit = (fasst_unit){.bits = settings.data_bits};
    for (int i = 0; i < plan->size; i++, values++) {
        const int64_t in[2] = {registers[pass->store[i]], 0};
        unit.is_discarded = i >= run->outputs;
        *values = (fasst_unit_values){{in[0], 0}, fasst_run_unit(&settings, &unit, in)};
        run->response.words[i] = (int32_t)values->out.pair[0];
        flagged += values->out.flag;
    }
    run->step_count = plan->step_count;
    run->flagged_units = flagged;
    run->response.flag = flagged > 0;
}

void fasst_run_block(const fasst_plan_set *plans, uint16_t control, const int32_t *input, fasst_run *run) {
    FASST_SPECIALISED(run_block, &plans->plans[0]->settings, plans, control, input, run);
}

fasst_status fasst_history_init(fasst_history *history, const fasst_plan_set *plans, fasst_error *error) {
    *history = (fasst_history){.plans = plans, .numbers = {INT64_MIN, INT64_MIN}};
    FASST_TRY(fasst_run_init(&history->runs[0], plans, error));
    return fasst_run_init(&history->runs[1], plans, error);
}

void fasst_history_release(fasst_history *history) {
    fasst_run_release(&history->runs[0]);
    fasst_run_release(&history->runs[1]);
}

fasst_run *fasst_history_run(fasst_history *history, int64_t number, uint16_t control, const int32_t *input) {
    const int own = (int)(number & 1);
    fasst_run *run = &history->runs[own];
    if (history->numbers[own] != number)
        fasst_run_block(history->plans, control, input, run);
    history->numbers[own] = number;
    run->previous = history->numbers[!own] == number - 1 ? &history->runs[!own] : NULL;
    return run;
}

void fasst_unit_events(const fasst_circuit *circuit, const fasst_unit *unit, const int64_t in[2],
                       fasst_events *events) {
    const bool is_nearest = fasst_rounds_to_nearest(circuit->settings);
    const int rounding = circuit->settings->rounding;
    fasst_events any = FASST_ALWAYS;
    int64_t pair[2] = {in[0], in[1]};
    for (int slot = fasst_event_slot(2, 0); slot < circuit->slot_count && !unit->step; slot++)
        events[slot] = 0;
    for (int i = 0; i < unit->stage_count; i++) {
        const fasst_stage *stage = &unit->stages[i];
        for (int lane = 0; lane < 2 && stage->number > 0; lane++) {
            const fasst_lane *at = &stage->lane[lane];
            any |= events[fasst_event_slot(stage->number, lane)] =
                (fasst_events)1 << fasst_fraction_event(at, fasst_lane_sum(at, pair), is_nearest);
        }
        fasst_run_stage(stage, rounding, pair);
        if (!fasst_fits(pair[0], unit->bits) || !fasst_fits(pair[1], unit->bits))
            any |= FASST_INNER_OVERFLOW;
    }
    for (int lane = 0; lane < 2; lane++)
        any |= events[fasst_event_slot(0, lane)] = fasst_fit_events(pair[lane], unit->bits);
    events[FASST_ANY_SLOT] = any;
}
