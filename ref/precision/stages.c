#include "stages.h"

#include "model/core/rotator.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

/* More trailing zeros than any shift drops. */
enum { ALL_ZEROS = 64 };

/* The integer model's own form of a line. */
typedef struct term {
    bool keeps;
    int sign;
    int64_t factors[2];
    int shift;
} term;

typedef struct builder {
    const fasst_config *settings;
    fasst_linear_stage *next;
    int registers[2];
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

/* The range of rs(v) - v, where v is a multiple of 2^-lost_bits. */
static void rounding_range(int rounding, int lost_bits, double *low, double *high) {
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
static int describe(fasst_stage_line *line, const term *by, int side, const int zeros[2], int rounding,
                    int unit_bits) {
    const int sum_zeros =
        smaller(trailing_zeros(by->factors[0]) + zeros[0], trailing_zeros(by->factors[1]) + zeros[1]);
    const int lost_bits = by->shift - smaller(by->shift, sum_zeros);
    double low, high;
    rounding_range(rounding, lost_bits, &low, &high);
    *line = (fasst_stage_line){.low = ldexp(by->sign > 0 ? low : -high, -unit_bits),
                               .high = ldexp(by->sign > 0 ? high : -low, -unit_bits),
                               .keeps = by->keeps,
                               .sign = (int8_t)by->sign,
                               .lost_bits = (int8_t)lost_bits};
    for (int i = 0; i < 2; i++)
        line->from[i] = ldexp((double)(by->sign * by->factors[i]), -by->shift) + (by->keeps && i == side);
    return smaller(sum_zeros + lost_bits - by->shift, by->keeps ? zeros[side] : ALL_ZEROS);
}

static void add_stage(builder *build, term x, term y) {
    const term terms[2] = {x, y};
    const int zeros[2] = {build->zeros[build->registers[0]], build->zeros[build->registers[1]]};
    fasst_linear_stage *stage = build->next++;
    for (int side = 0; side < 2; side++) {
        stage->registers[side] = build->registers[side];
        build->zeros[build->registers[side]] =
            describe(&stage->to[side], &terms[side], side, zeros, build->settings->rounding,
                     build->settings->frac_bits);
    }
}

static void add_turn(builder *build, int turns) {
    const fasst_pair of_x = fasst_turn((fasst_pair){1, 0}, turns),
                     of_y = fasst_turn((fasst_pair){0, 1}, turns);
    add_stage(build, (term){false, 1, {of_x.x, of_y.x}, 0}, (term){false, 1, {of_x.y, of_y.y}, 0});
}

static void add_cordic(builder *build, const fasst_constants *by) {
    const int coef_bits = build->settings->coef_bits;
    add_turn(build, by->turns);
    for (int i = 1; i <= build->settings->cordic_iterations; i++) {
        const int d = (by->decisions >> (i - 1)) & 1 ? -1 : 1;
        add_stage(build, (term){true, d, {0, 1}, i}, (term){true, -d, {1, 0}, i});
    }
    add_stage(build, (term){false, 1, {by->c, 0}, coef_bits}, (term){false, 1, {0, by->c}, coef_bits});
}

static void add_lifting(builder *build, const fasst_constants *by) {
    const int coef_bits = build->settings->coef_bits, sign = by->is_reversed ? -1 : 1;
    const term unchanged = {true, 1, {0, 0}, 0}, by_tangent = {true, sign, {0, by->c}, coef_bits};
    if (!by->is_reversed)
        add_turn(build, by->turns);
    add_stage(build, by_tangent, unchanged);
    add_stage(build, unchanged, (term){true, -sign, {by->s, 0}, coef_bits});
    add_stage(build, by_tangent, unchanged);
    if (by->is_reversed)
        add_turn(build, by->turns);
}

static void add_step(builder *build, const fasst_step *step) {
    const fasst_constants *by = &step->by;
    const int coef_bits = build->settings->coef_bits;
    build->registers[0] = step->m;
    build->registers[1] = step->n;
    if (build->settings->rotator == FASST_CORDIC)
        add_cordic(build, by);
    else if (build->settings->rotator == FASST_LIFTING)
        add_lifting(build, by);
    else
        add_stage(build, (term){false, 1, {by->c, by->s}, coef_bits},
                  (term){false, 1, {-by->s, by->c}, coef_bits});
}

fasst_status fasst_stages_init(fasst_stages *stages, const fasst_plan *plan, fasst_direction direction,
                               fasst_error *error) {
    const fasst_config *settings = &plan->settings;
    const int per_step = settings->rotator == FASST_CORDIC    ? settings->cordic_iterations + 2
                         : settings->rotator == FASST_LIFTING ? 4
                                                              : 1;
    *stages = (fasst_stages){.plan = plan,
                             .direction = direction,
                             .per_step = per_step,
                             .count = (size_t)per_step * (size_t)plan->step_count};
    stages->list = calloc(stages->count + 1, sizeof *stages->list);
    if (!stages->list)
        return FASST_FAIL_MEMORY(error);
    builder build = {.settings = settings, .next = stages->list};
    for (int i = 0; i < plan->size; i++)
        build.zeros[i] = settings->frac_bits;
    for (int i = 0; i < plan->step_count; i++)
        add_step(&build, &plan->pass[direction].steps[i]);
    for (int i = 0; i < plan->size; i++) {
        const int zeros[2] = {build.zeros[i], ALL_ZEROS};
        describe(&stages->store[i], &(term){false, 1, {1, 0}, settings->frac_bits}, 0, zeros,
                 settings->rounding, 0);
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
