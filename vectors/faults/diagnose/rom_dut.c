#include "rom_dut.h"

#include "model/core/rotator.h"
#include "model/timing/schedule.h"

#include <string.h>

int fasst_first_rom_row(const fasst_plan_set *plans, int kernel) {
    int row = 0;
    for (int i = 0; i < kernel; i++)
        row += plans->plans[i]->step_count;
    return row;
}

/* Past its depth a table reads as 0. */
static fasst_step step_at(const fasst_plan_set *plans, int row, fasst_direction direction) {
    for (int i = 0; i < plans->count; row -= plans->plans[i++]->step_count) {
        const fasst_plan *plan = plans->plans[i];
        if (row < plan->step_count)
            return plan->pass[direction].steps[direction == FASST_FORWARD ? row : plan->step_count - 1 - row];
    }
    return (fasst_step){.by = fasst_constants_for(&plans->plans[0]->settings, 0, direction)};
}

static fasst_rom_field angle_field(const fasst_config *settings, int code, int column) {
    const fasst_rotator *rotator = fasst_rotator_of(settings);
    const fasst_constants by = fasst_constants_for(settings, code, FASST_INVERSE);
    fasst_rom_field fields[FASST_MAX_ROM_FIELDS + 2] = {0};
    const int count = rotator->rom_fields(settings, &by, fields);
    if (rotator->turns_the_pair)
        fields[count] = (fasst_rom_field){"turns", 2, false, by.turns};
    return fields[column];
}

fasst_rom_field fasst_rom_field_at(const fasst_evidence *evidence, fasst_rom table, int row, int column) {
    const fasst_plan_set *plans = evidence->plans;
    const int size = evidence->spec->kernels->size, index_bits = fasst_index_bits(size);
    fasst_rom_field fields[4] = {0};
    int longest = 0;
    switch (table) {
    case FASST_ROM_DIRECTORY:
        for (int i = 0; i < plans->count; i++)
            longest = plans->plans[i]->step_count > longest ? plans->plans[i]->step_count : longest;
        fields[0] =
            (fasst_rom_field){"first", fasst_index_bits(fasst_first_rom_row(plans, plans->count)), false,
                              plans->plans[row]->step_count > 0 ? fasst_first_rom_row(plans, row) : 0};
        fields[1] =
            (fasst_rom_field){"count", fasst_index_bits(longest + 1), false, plans->plans[row]->step_count};
        break;
    case FASST_ROM_ROTATIONS:
        fields[0] = (fasst_rom_field){"m", index_bits, false, step_at(plans, row, FASST_FORWARD).m};
        fields[1] = (fasst_rom_field){"n", index_bits, false, step_at(plans, row, FASST_FORWARD).n};
        fields[2] = (fasst_rom_field){"angle", evidence->spec->settings.angle_bits, false,
                                      step_at(plans, row, FASST_FORWARD).code};
        break;
    case FASST_ROM_ORDER:
        fields[0] = (fasst_rom_field){"index", index_bits, false,
                                      plans->plans[row / size]->pass[FASST_FORWARD].store[row % size]};
        break;
    case FASST_ROM_ANGLES:
        return angle_field(&evidence->spec->settings, row, column);
    case FASST_ROM_ARCTANGENTS:
        fields[0] = (fasst_rom_field){"angle", 29, false, fasst_cordic_arctangent(row + 1)};
        break;
    }
    return fields[column];
}

int fasst_angle_row(const fasst_config *settings, const fasst_step *step, fasst_direction direction,
                    int variant) {
    const bool is_negated =
        direction == FASST_FORWARD && !step->by.is_reversed && !(variant & FASST_NEGATES_THE_SINE);
    return (is_negated ? -step->code : step->code) & ((1 << settings->angle_bits) - 1);
}

static void put_angle_field(const fasst_config *settings, const fasst_hypothesis *fault,
                            fasst_direction direction, fasst_constants *by) {
    const fasst_rotator *rotator = fasst_rotator_of(settings);
    const int sign = direction == FASST_FORWARD && (fault->variant & FASST_NEGATES_THE_SINE) ? -1 : 1;
    fasst_rom_field fields[FASST_MAX_ROM_FIELDS];
    if (fault->column == rotator->rom_fields(settings, by, fields))
        by->turns = (uint8_t)((by->is_reversed ? -fault->value : fault->value) & 3);
    else if (rotator->iterates)
        by->decisions = (uint32_t)fault->value;
    else if (fault->column == 0)
        by->c = fault->value;
    else
        by->s = sign * fault->value;
    if (fault->variant & FASST_SECOND_FIELD_TOO)
        by->s = sign * fault->first;
}

static uint32_t decisions_from(const fasst_config *settings, const fasst_hypothesis *fault, int code,
                               const int32_t *arctangents) {
    int quarters, residual;
    uint32_t decisions = 0;
    fasst_split_code(code, settings->angle_bits, &quarters, &residual);
    int64_t left = residual * fasst_power_of_two(32 - settings->angle_bits);
    for (int i = 0; i < settings->cordic_iterations; i++) {
        decisions |= (uint32_t)(left < 0) << i;
        left += (left < 0 ? 1 : -1) * (int64_t)(i == fault->row ? fault->value : arctangents[i]);
    }
    return decisions;
}

typedef struct rom_run {
    const fasst_plan *plan;
    const fasst_hypothesis *fault;
    fasst_direction direction;
    int32_t *registers, arctangents[FASST_MAX_STAGES];
    bool is_stale, flag;
} rom_run;

/* A register past the last reads as 0, unless the DUT has room for it. */
static int32_t read_register(const rom_run *run, int index) {
    return index < run->plan->size || run->is_stale ? run->registers[index] : 0;
}

static void rotate(rom_run *run, fasst_step step, int row) {
    const fasst_config *settings = &run->plan->settings;
    const fasst_hypothesis *fault = run->fault;
    const int angle_row = fasst_angle_row(settings, &step, run->direction, fault->variant);
    if (fault->type == FASST_ROM_ROTATIONS && row == fault->row && fault->column < 2)
        *(fault->column == 0 ? &step.m : &step.n) = fault->value;
    else if (fault->type == FASST_ROM_ROTATIONS && row == fault->row)
        step.by = fasst_constants_for(settings, fault->value, run->direction);
    else if (fault->type == FASST_ROM_ANGLES && angle_row == fault->row)
        put_angle_field(settings, fault, run->direction, &step.by);
    else if (fault->type == FASST_ROM_ARCTANGENTS)
        step.by.decisions = decisions_from(settings, fault, angle_row, run->arctangents);
    const fasst_pair exact = fasst_rotate_unfitted(
        settings, (fasst_pair){read_register(run, step.m), read_register(run, step.n)}, &step.by);
    const int32_t x = run->registers[step.m] =
        fasst_fit(exact.x, fasst_register_bits(settings), settings->overflow, &run->flag);
    run->registers[step.n] =
        fasst_fit(exact.y, fasst_register_bits(settings), settings->overflow, &run->flag);
    if (fault->variant & FASST_WRITES_M_LAST)
        run->registers[step.m] = x;
}

void fasst_run_from_roms(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                         const fasst_observation *block, fasst_dut_state *state, fasst_response *response) {
    const int kernel = fasst_control_kernel(block->control), size = evidence->spec->kernels->size;
    const fasst_direction direction = fasst_control_direction(block->control);
    const bool is_forward = direction == FASST_FORWARD,
               moves_rows = fault->type == FASST_ROM_DIRECTORY && fault->row == kernel;
    fasst_plan plan = *evidence->plans->plans[kernel];
    fasst_pass *pass = &plan.pass[direction];
    int32_t zeros[FASST_MAX_SIZE] = {0};
    rom_run run = {&plan, fault, direction, state ? state->registers[0] : zeros, .is_stale = state != NULL};
    for (int i = 0; i < plan.settings.cordic_iterations && fault->type == FASST_ROM_ARCTANGENTS; i++)
        run.arctangents[i] = fasst_cordic_arctangent(i + 1);
    if (fault->type == FASST_ROM_ORDER && fault->row / size == kernel)
        (is_forward ? pass->store : pass->load)[fault->row % size] = (uint8_t)fault->value;
    fasst_load_registers(&plan, direction, block->input, run.registers);
    const int first =
        moves_rows && fault->column == 0 ? fault->value : fasst_first_rom_row(evidence->plans, kernel);
    const int count = moves_rows && fault->column == 1 ? fault->value : plan.step_count;
    const int addresses =
        moves_rows ? 1 << fasst_rom_field_at(evidence, FASST_ROM_DIRECTORY, kernel, 0).bits : 0;
    for (int i = 0; i < count; i++) {
        const int row = first + (is_forward ? i : count - 1 - i);
        rotate(&run, moves_rows ? step_at(evidence->plans, row % addresses, direction) : pass->steps[i], row);
    }
    if (!state)
        memset(zeros + plan.size, 0, (size_t)(FASST_MAX_SIZE - plan.size) * sizeof *zeros);
    fasst_store_registers(&plan, direction, run.registers, response->words, &run.flag);
    response->flag = run.flag;
}
