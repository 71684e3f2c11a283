#include "stages.h"

#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

/* More trailing zeros than any shift drops. */
enum { ALL_ZEROS = 64 };

typedef struct builder {
    const fasst_config *settings;
    fasst_linear_stage *next;
    int zeros[FASST_MAX_SIZE]; /* low bits of each register that are zero for every input */
} builder;

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int trailing_zeros(int64_t factor) {
    int zeros = 0;
    for (; zeros < ALL_ZEROS && factor % 2 == 0; factor /= 2)
        zeros++;
    return zeros;
}

void fasst_rounding_range(int rounding, int lost_bits, double *low, double *high) {
    const double grain = ldexp(1, -lost_bits);
    if (rounding == FASST_FLOOR || rounding == FASST_TOWARD_ZERO) {
        *low = grain - 1;
        *high = rounding == FASST_FLOOR ? 0 : 1 - grain;
    } else {
        *high = lost_bits > 0 ? 0.5 : 0;
        *low = rounding == FASST_HALF_UP && lost_bits > 0 ? grain - 0.5 : -*high;
    }
}

/* Fills in a line, and returns the trailing zeros of its result. */
static int describe(fasst_stage_line *line, const fasst_lane *by, int side, const int zeros[2], int rounding,
                    int unit_bits) {
    const int sum_zeros =
        smaller(trailing_zeros(by->weight[0]) + zeros[0], trailing_zeros(by->weight[1]) + zeros[1]);
    const int lost_bits = by->shift - smaller(by->shift, sum_zeros);
    double low, high;
    fasst_rounding_range(rounding, lost_bits, &low, &high);
    *line = (fasst_stage_line){.low = ldexp(by->sign > 0 ? low : -high, -unit_bits),
                               .high = ldexp(by->sign > 0 ? high : -low, -unit_bits),
                               .keeps = by->keep,
                               .sign = (int8_t)by->sign,
                               .lost_bits = (int8_t)lost_bits};
    for (int i = 0; i < 2; i++)
        line->from[i] = ldexp((double)(by->sign * by->weight[i]), -by->shift) + (by->keep && i == side);
    return smaller(sum_zeros + lost_bits - by->shift, by->keep ? zeros[side] : ALL_ZEROS);
}

static void add_step(builder *build, const fasst_step *step) {
    fasst_stage program[FASST_MAX_STAGES];
    const int count = fasst_rotator_program(build->settings, &step->by, program);
    for (int i = 0; i < count; i++) {
        const int zeros[2] = {build->zeros[step->m], build->zeros[step->n]};
        fasst_linear_stage *stage = build->next++;
        *stage = (fasst_linear_stage){.registers = {step->m, step->n}};
        for (int side = 0; side < 2; side++)
            build->zeros[stage->registers[side]] =
                describe(&stage->to[side], &program[i].lane[side], side, zeros, build->settings->rounding,
                         build->settings->frac_bits);
    }
}

fasst_status fasst_stages_init(fasst_stages *stages, const fasst_subject *subject, fasst_direction direction,
                               fasst_error *error) {
    const fasst_plan *plan = subject->plan;
    const fasst_config *settings = &plan->settings;
    const int per_step = fasst_rounding_stages(settings) + fasst_rotator_of(settings)->turns_the_pair;
    *stages = (fasst_stages){.subject = subject,
                             .plan = plan,
                             .inputs = &subject->inputs[direction],
                             .direction = direction,
                             .per_step = per_step,
                             .count = (size_t)per_step * (size_t)plan->step_count};
    stages->list = calloc(stages->count + 1, sizeof *stages->list);
    if (!stages->list)
        return FASST_FAIL_MEMORY(error);
    builder build = {.settings = settings, .next = stages->list};
    for (int i = 0; i < plan->size; i++)
        build.zeros[plan->pass[direction].load[i]] =
            i < stages->inputs->count ? settings->frac_bits : ALL_ZEROS;
    for (int i = 0; i < plan->step_count; i++)
        add_step(&build, &plan->pass[direction].steps[i]);
    for (int i = 0; i < plan->size; i++) {
        const int zeros[2] = {build.zeros[i], ALL_ZEROS};
        const fasst_lane store = fasst_replacing(1, 0, settings->frac_bits);
        describe(&stages->store[i], &store, 0, zeros, settings->rounding, 0);
        /* The shift only changes the unit from a register's last bit to an output's. */
        stages->store[i].from[0] = 1;
    }
    return FASST_OK;
}

void fasst_stages_release(fasst_stages *stages) {
    free(stages->list);
    stages->list = NULL;
}

/* What the doubles of fasst_register_row can hide, for each unit of weight that passes a stage: a share of
 * the largest register for the weights' own error, and a constant for the sums of the intervals. */
static const double WEIGHT_SLACK = 0x1p-48, SUM_SLACK = 0x1p-30;

/* Walks from the register back to the inputs. A weight is how much of a value reaches the register. */
void fasst_register_row(const fasst_stages *stages, int steps, int register_index, double largest,
                        fasst_row *row) {
    double weights[FASST_MAX_SIZE] = {0}, low = 0, high = 0, passed = 0;
    weights[register_index] = 1;
    for (size_t index = (size_t)steps * (size_t)stages->per_step; index-- > 0;) {
        const fasst_linear_stage *stage = &stages->list[index];
        const fasst_stage_line *x = &stage->to[0], *y = &stage->to[1];
        const double of_x = weights[stage->registers[0]], of_y = weights[stage->registers[1]];
        low += of_x * (of_x > 0 ? x->low : x->high) + of_y * (of_y > 0 ? y->low : y->high);
        high += of_x * (of_x > 0 ? x->high : x->low) + of_y * (of_y > 0 ? y->high : y->low);
        passed += fabs(of_x) + fabs(of_y);
        weights[stage->registers[0]] = of_x * x->from[0] + of_y * y->from[0];
        weights[stage->registers[1]] = of_x * x->from[1] + of_y * y->from[1];
    }
    const double slack = passed * (WEIGHT_SLACK * largest + SUM_SLACK);
    row->low = low - slack;
    row->high = high + slack;
    for (int i = 0; i < stages->plan->size; i++)
        row->weights[i] = weights[stages->plan->pass[stages->direction].load[i]];
}

void fasst_output_row(const fasst_stages *stages, int output, double largest, fasst_row *row) {
    const int register_index = stages->plan->pass[stages->direction].store[output];
    fasst_register_row(stages, stages->plan->step_count, register_index, largest, row);
    row->low += stages->store[register_index].low;
    row->high += stages->store[register_index].high;
}

double fasst_row_reach(const fasst_stages *stages, const fasst_row *row, int side) {
    const double rounding = side > 0 ? row->high : -row->low;
    return fasst_inputs_extreme(stages->inputs, row->weights, side, NULL) + rounding +
           FASST_DOT_SLACK * fabs(rounding);
}
