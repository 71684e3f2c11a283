#include "build.h"

#include "linear.h"
#include "support/base/fail.h"

#include <stdlib.h>

static int64_t smaller(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* Sets each lane's granule, and takes the strides from the unit's inputs to its outputs. */
static void find_granules(fasst_unit *unit, int64_t stride[2]) {
    for (int i = 0; i < unit->stage_count; i++) {
        int64_t next[2];
        for (int to = 0; to < 2; to++) {
            fasst_lane *lane = &unit->stages[i].lane[to];
            unit->stages[i].stride[to] = (int32_t)stride[to];
            int64_t granule = FASST_ZERO_STRIDE;
            for (int from = 0; from < 2; from++)
                if (lane->weight[from] != 0)
                    granule = smaller(granule, (lane->weight[from] & -lane->weight[from]) * stride[from]);
            lane->granule = (int32_t)smaller(granule, fasst_power_of_two(lane->shift));
            next[to] = smaller(granule == FASST_ZERO_STRIDE ? granule : larger(granule >> lane->shift, 1),
                               lane->keep ? stride[to] : FASST_ZERO_STRIDE);
        }
        stride[0] = next[0];
        stride[1] = next[1];
    }
}

static fasst_events possible_fractions(const fasst_lane *lane) {
    const int steps = (1 << lane->shift) / lane->granule;
    const fasst_events whole = (fasst_events)3 << (2 * FASST_WHOLE);
    const fasst_events ties = (fasst_events)3 << (2 * FASST_EVEN_TIE) | (fasst_events)3
                                                                            << (2 * FASST_ODD_TIE);
    return steps == 1 ? whole : steps == 2 ? whole | ties : FASST_ANY_FRACTION;
}

static fasst_events possible_fits(const fasst_circuit *circuit, const fasst_unit *unit, int lane,
                                  int64_t stride) {
    fasst_events events = fasst_fit_events(unit->unfitted[lane].low, unit->bits) |
                          fasst_fit_events(unit->unfitted[lane].high, unit->bits);
    for (int side = 0; side < 2; side++)
        for (int past = 0; past < 2; past++) {
            const fasst_events event = fasst_side_event(side, FASST_AT_LIMIT + past);
            const int64_t value = fasst_side_sign(side) * (fasst_limit_of(unit->bits, side) + past);
            events = (value & (stride - 1)) == 0 && fasst_may_give(circuit, unit, lane, value)
                         ? events | event
                         : events & ~event;
        }
    return events;
}

static void find_possible_events(const fasst_circuit *circuit, fasst_unit *unit, const int64_t stride[2]) {
    for (int lane = 0; lane < fasst_lane_count(unit); lane++) {
        unit->possible[fasst_event_slot(0, lane)] = possible_fits(circuit, unit, lane, stride[lane]);
        for (int i = 0; i < unit->stage_count; i++)
            if (unit->stages[i].number > 0)
                unit->possible[fasst_event_slot(unit->stages[i].number, lane)] =
                    possible_fractions(&unit->stages[i].lane[lane]);
    }
    unit->possible[FASST_ANY_SLOT] = FASST_ALWAYS | FASST_INNER_OVERFLOW;
    for (int slot = 1; slot < circuit->slot_count; slot++)
        unit->possible[FASST_ANY_SLOT] |= unit->possible[slot];
}

/* Every rounding is monotonic. */
static fasst_range one_stage_range(const fasst_circuit *circuit, const fasst_unit *unit, int index) {
    const fasst_lane *lane = &unit->stages[0].lane[index];
    fasst_range sum = {0, 0};
    for (int i = 0; i < 2; i++) {
        sum.low += lane->weight[i] * (lane->weight[i] < 0 ? unit->input[i].high : unit->input[i].low);
        sum.high += lane->weight[i] * (lane->weight[i] < 0 ? unit->input[i].low : unit->input[i].high);
    }
    return (fasst_range){fasst_round_shift(sum.low, lane->shift, circuit->settings->rounding),
                         fasst_round_shift(sum.high, lane->shift, circuit->settings->rounding)};
}

/* Two bounds hold, and either may be the better: from the unit's own inputs, and from the block's. */
static fasst_range find_range(const fasst_circuit *circuit, int index, int lane) {
    const fasst_unit *unit = &circuit->units[index];
    const fasst_range local = unit->stage_count == 1 ? one_stage_range(circuit, unit, lane)
                                                     : fasst_partial_range(unit, &unit->map, lane);
    fasst_form form;
    fasst_form_of(circuit, NULL, 0, (fasst_wire){index, lane}, &unit->map, &form);
    return fasst_integers_between(fmax((double)local.low, -fasst_form_extent(circuit, &form, FASST_LOW)),
                                  fmin((double)local.high, fasst_form_extent(circuit, &form, FASST_HIGH)));
}

typedef struct register_state {
    fasst_wire writer;
    fasst_range range;
    int64_t stride;
} register_state;

static register_state state_after(const fasst_circuit *circuit, fasst_wire wire, int64_t stride) {
    const fasst_unit *unit = &circuit->units[wire.unit];
    const fasst_range full = {-fasst_limit_of(unit->bits, FASST_LOW), fasst_limit_of(unit->bits, FASST_HIGH)};
    const fasst_range range = unit->unfitted[wire.lane];
    if (range.low >= full.low && range.high <= full.high)
        return (register_state){wire, range, stride};
    if (circuit->settings->overflow == FASST_WRAP)
        return (register_state){wire, full, 1};
    return (register_state){wire, {larger(range.low, full.low), smaller(range.high, full.high)}, 1};
}

static void analyse_unit(fasst_circuit *circuit, int index, register_state *registers) {
    fasst_unit *unit = &circuit->units[index];
    int64_t stride[2] = {1, 1};
    for (int lane = 0; lane < fasst_lane_count(unit); lane++) {
        const register_state *state = &registers[unit->registers[lane]];
        unit->writer[lane] = state->writer;
        unit->input[lane] = state->range;
        unit->stride[lane] = stride[lane] = state->stride;
        if (state->writer.unit >= 0)
            circuit->units[state->writer.unit].reader[state->writer.lane] = (fasst_wire){index, lane};
    }
    find_granules(unit, stride);
    unit->map = fasst_partial_map(circuit, unit, unit->stage_count);
    unit->is_move = unit->step != NULL;
    for (int lane = 0; lane < fasst_lane_count(unit); lane++) {
        const double *row = unit->map.matrix[lane];
        unit->is_move &= unit->map.noise[lane] == 0 && row[0] * row[1] == 0 && fabs(row[0] + row[1]) == 1;
        unit->unfitted[lane] = unit->is_discarded ? (fasst_range){0, 0} : find_range(circuit, index, lane);
        registers[unit->registers[lane]] = state_after(circuit, (fasst_wire){index, lane}, stride[lane]);
    }
    find_possible_events(circuit, unit, stride);
}

static void fill_units(fasst_circuit *circuit, fasst_stage *stages, fasst_events *possible) {
    const fasst_config *settings = circuit->settings;
    const int64_t scale = fasst_power_of_two(settings->frac_bits);
    const fasst_range word = fasst_word_range(settings);
    register_state registers[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < circuit->size; i++)
        registers[circuit->pass->load[i]] =
            i < circuit->inputs ? (register_state){{-1, 0}, {word.low * scale, word.high * scale}, scale}
                                : (register_state){{-1, 0}, {0, 0}, FASST_ZERO_STRIDE};
    for (int i = 0; i < circuit->unit_count; i++) {
        fasst_unit *unit = &circuit->units[i];
        if (i < circuit->step_count) {
            const fasst_step *step = &circuit->pass->steps[i];
            *unit = (fasst_unit){.step = step,
                                 .stage_count = fasst_rotator_program(settings, &step->by, stages),
                                 .bits = fasst_register_bits(settings),
                                 .registers = {step->m, step->n}};
        } else {
            const int source = circuit->pass->store[i - circuit->step_count];
            *stages = fasst_stage_of(1, fasst_replacing(1, 0, settings->frac_bits), fasst_replacing(0, 0, 0));
            *unit = (fasst_unit){.stage_count = 1,
                                 .bits = settings->data_bits,
                                 .registers = {source, source},
                                 .is_discarded = i - circuit->step_count >= circuit->outputs};
        }
        unit->stages = stages;
        unit->possible = possible + i * circuit->slot_count;
        stages += unit->stage_count;
        analyse_unit(circuit, i, registers);
    }
}

static void trace_back_from_outputs(fasst_circuit *circuit) {
    bool is_needed[FASST_MAX_SIZE] = {false};
    for (fasst_unit *unit = circuit->units + circuit->unit_count; unit-- > circuit->units;) {
        bool after[2] = {unit->step ? is_needed[unit->registers[0]] : !unit->is_discarded,
                         unit->step && is_needed[unit->registers[1]]};
        unit->reaches_output = (uint64_t)(after[0] + 2 * after[1]) << fasst_event_slot(0, 0);
        for (const fasst_stage *stage = unit->stages + unit->stage_count; stage-- > unit->stages;) {
            bool before[2] = {false, false};
            if (stage->number > 0)
                unit->reaches_output |= (uint64_t)(after[0] + 2 * after[1])
                                        << fasst_event_slot(stage->number, 0);
            for (int to = 0; to < 2; to++)
                for (int from = 0; from < 2; from++)
                    before[from] |= after[to] && (stage->lane[to].weight[from] != 0 ||
                                                  (from == to && stage->lane[to].keep));
            after[0] = before[0];
            after[1] = before[1];
        }
        for (int lane = 0; lane < fasst_lane_count(unit); lane++)
            is_needed[unit->registers[lane]] = after[lane];
    }
}

static void find_witnesses(fasst_circuit *circuit, uint64_t *masks) {
    for (int i = circuit->unit_count - 1; i >= 0; i--) {
        fasst_unit *unit = &circuit->units[i];
        for (int lane = 0; lane < 2 && unit->step; lane++) {
            const fasst_wire wire = unit->reader[lane];
            const fasst_unit *next = &circuit->units[wire.unit];
            const double gains[2] = {next->gain[0] * fabs(next->map.matrix[0][wire.lane]),
                                     next->gain[1] * fabs(next->map.matrix[1][wire.lane])};
            unit->witness[lane] = next->witness[gains[1] > gains[0]];
            unit->gain[lane] = fmax(gains[0], gains[1]);
        }
        if (unit->step)
            continue;
        bool cone[FASST_MAX_SCORED_ROTATIONS + FASST_MAX_SIZE] = {false};
        fasst_mark_fan_in(circuit, i, cone);
        for (int k = 0; k <= i; k++)
            masks[k / 64] |= (uint64_t)cone[k] << (k % 64);
        unit->fan_in = masks;
        unit->witness[0] = unit->witness[1] = i;
        unit->gain[0] = !unit->is_discarded;
        masks += circuit->unit_count / 64 + 1;
    }
}

fasst_status fasst_circuit_init(fasst_circuit *circuit, const fasst_kernel_set *kernels,
                                const fasst_plan_set *plans, uint16_t control, fasst_error *error) {
    const fasst_plan *plan = plans->plans[fasst_control_kernel(control)];
    const int stages_each = fasst_rounding_stages(&plan->settings) + 1;
    *circuit = (fasst_circuit){.kernels = kernels,
                               .plans = plans,
                               .plan = plan,
                               .settings = &plan->settings,
                               .pass = &plan->pass[fasst_control_direction(control)],
                               .kernel = fasst_control_kernel(control),
                               .direction = fasst_control_direction(control),
                               .inputs = fasst_plan_inputs(plan, fasst_control_direction(control)),
                               .outputs = fasst_plan_outputs(plan, fasst_control_direction(control)),
                               .size = plan->size,
                               .step_count = plan->step_count,
                               .unit_count = plan->step_count + plan->size,
                               .slot_count = fasst_event_slot(stages_each, 0)};
    /* One allocation: units, events, masks, stages and steps, in falling order of alignment. */
    const size_t count = (size_t)circuit->unit_count;
    const size_t events = count * (size_t)circuit->slot_count, stages = count * (size_t)stages_each;
    const size_t masks = (size_t)circuit->size * (count / 64 + 1);
    circuit->units = calloc(1, count * (sizeof(fasst_unit) + sizeof(fasst_step)) +
                                   (events + masks) * sizeof(fasst_events) + stages * sizeof(fasst_stage));
    if (!circuit->units)
        return FASST_FAIL_MEMORY(error);
    fasst_events *possible = (fasst_events *)(circuit->units + count);
    fasst_stage *first_stage = (fasst_stage *)(possible + events + masks);
    circuit->other_steps = (fasst_step *)(first_stage + stages);
    fill_units(circuit, first_stage, possible);
    trace_back_from_outputs(circuit);
    find_witnesses(circuit, possible + events);
    return FASST_OK;
}

void fasst_circuit_release(fasst_circuit *circuit) {
    free(circuit->units);
    circuit->units = NULL;
}
