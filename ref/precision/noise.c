#include "noise.h"

#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

typedef struct moments {
    double mean, variance;
} moments;

static double rounded(double value, int rounding) {
    switch (rounding) {
    case FASST_FLOOR:
        return floor(value);
    case FASST_TOWARD_ZERO:
        return trunc(value);
    case FASST_HALF_UP:
        return floor(value + 0.5);
    case FASST_HALF_AWAY:
        return round(value);
    default:
        return nearbyint(value);
    }
}

/* The error of rs() for a value near `value`, in units of the result's last bit. */
static moments rounding_moments(double value, int lost_bits, int rounding) {
    if (lost_bits == 0)
        return (moments){0, 0};
    if (fabs(value) < 0.5)
        return (moments){rounded(value, rounding) - value, 0};
    const double grain = 1.0 / (1 << lost_bits), variance = (1 - grain * grain) / 12;
    switch (rounding) {
    case FASST_FLOOR:
        return (moments){(grain - 1) / 2, variance};
    case FASST_TOWARD_ZERO:
        return (moments){-copysign((1 - grain) / 2, value), variance};
    case FASST_HALF_UP:
        return (moments){grain / 2, variance};
    case FASST_HALF_AWAY:
        return (moments){copysign(grain / 2, value), variance};
    default:
        return (moments){0, variance + grain * grain / 4};
    }
}

fasst_status fasst_noise_model_init(fasst_noise_model *model, const fasst_stages *stages,
                                    fasst_error *error) {
    *model = (fasst_noise_model){.stages = stages};
    model->variances = calloc(stages->count + 1, sizeof *model->variances);
    return model->variances ? FASST_OK : FASST_FAIL_MEMORY(error);
}

void fasst_noise_model_release(fasst_noise_model *model) {
    free(model->variances);
    model->variances = NULL;
}

/* `exact` has no rounding, and `expected` has the mean of each. Both are in a register's last bits. */
static void run_stage(fasst_noise_model *model, size_t index, double *exact, double *expected) {
    const fasst_linear_stage *stage = &model->stages->list[index];
    const int *registers = stage->registers;
    const double exact_in[2] = {exact[registers[0]], exact[registers[1]]};
    const double expected_in[2] = {expected[registers[0]], expected[registers[1]]};
    for (int side = 0; side < 2; side++) {
        const fasst_stage_line *line = &stage->to[side];
        const double value = line->from[0] * expected_in[0] + line->from[1] * expected_in[1];
        const moments error = rounding_moments(line->sign * (line->keeps ? value - expected_in[side] : value),
                                               line->lost_bits, model->stages->plan->settings.rounding);
        exact[registers[side]] = line->from[0] * exact_in[0] + line->from[1] * exact_in[1];
        expected[registers[side]] = value + line->sign * error.mean;
        model->variances[index][side] += error.variance;
    }
}

void fasst_noise_model_add(fasst_noise_model *model, const int32_t *in, double *linear) {
    const fasst_plan *plan = model->stages->plan;
    const fasst_pass *pass = &plan->pass[model->stages->direction];
    const double scale = 1 << plan->settings.frac_bits;
    double exact[FASST_MAX_SIZE], expected[FASST_MAX_SIZE];
    for (int i = 0; i < plan->size; i++)
        exact[pass->load[i]] = expected[pass->load[i]] = in[i] * scale;
    for (size_t index = 0; index < model->stages->count; index++)
        run_stage(model, index, exact, expected);
    for (int i = 0; i < fasst_plan_outputs(plan, model->stages->direction); i++) {
        const double value = expected[pass->store[i]] / scale;
        linear[i] = exact[pass->store[i]] / scale;
        if (!(fabs(linear[i]) <= fasst_full_scale(plan)))
            continue;
        const moments error =
            rounding_moments(value, model->stages->store[pass->store[i]].lost_bits, plan->settings.rounding);
        const double mean = value + error.mean - linear[i];
        model->squares += mean * mean + error.variance;
        model->unclamped[i] += 1;
    }
    model->blocks += 1;
}

/* The variances that reach a register at the end, each times the square of its gain on the way. */
static double variance_at(const fasst_noise_model *model, int register_index) {
    double gains[FASST_MAX_SIZE] = {0}, sum = 0;
    gains[register_index] = 1;
    for (size_t index = model->stages->count; index-- > 0;) {
        const fasst_linear_stage *stage = &model->stages->list[index];
        const double of_x = gains[stage->registers[0]], of_y = gains[stage->registers[1]];
        sum += of_x * of_x * model->variances[index][0] + of_y * of_y * model->variances[index][1];
        for (int side = 0; side < 2; side++)
            gains[stage->registers[side]] = of_x * stage->to[0].from[side] + of_y * stage->to[1].from[side];
    }
    return sum;
}

double fasst_noise_model_squares(const fasst_noise_model *model) {
    const fasst_plan *plan = model->stages->plan;
    double squares = model->squares;
    for (int i = 0; i < plan->size; i++)
        if (model->unclamped[i] > 0)
            squares += ldexp(variance_at(model, plan->pass[model->stages->direction].store[i]),
                             -2 * plan->settings.frac_bits) *
                       model->unclamped[i] / model->blocks;
    return squares;
}
