#include "inputs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* `step` has 2 to spare, for its own rounding and the encoder matrix's; a witness keeps 1 more away. */
enum { STEP_MARGIN = 2 };

/* Covers the doubles' errors on the way from weights to samples, as a share of full scale. */
static const double RESIDUAL_SLACK = 0x1p-36;

void fasst_inputs_init(fasst_inputs *inputs, const fasst_input_range *range, const fasst_footprint *footprint,
                       int count, int data_bits, const int32_t *encoder) {
    const int32_t full_scale = 1 << (data_bits - 1);
    *inputs =
        (fasst_inputs){.size = footprint->count,
                       .count = range->first && range->first < count ? range->first : count,
                       .data_bits = data_bits,
                       .footprint = footprint,
                       .amplitude = (1 << range->residual_bits) - 1,
                       .scale = fasst_primary_scale(range->residual_bits, data_bits, footprint->scale_side),
                       .encoder = encoder};
    inputs->nonzero = range->nonzero && range->nonzero < inputs->count ? range->nonzero : inputs->count;
    if (encoder)
        inputs->step = (int32_t)fmin(ldexp(range->max_step, inputs->scale), 2.0 * full_scale) + STEP_MARGIN;
    for (int i = 0; i < inputs->count; i++) {
        const int32_t limit = range->limit_count
                                  ? range->limits[i < range->limit_count ? i : range->limit_count - 1]
                                  : full_scale;
        inputs->low[i] = limit < full_scale ? -limit : -full_scale;
        inputs->high[i] = limit < full_scale ? limit : full_scale - 1;
    }
}

/* Zeroes all but the `nonzero` inputs of most worth. */
static void keep_best(const fasst_inputs *inputs, const double *worth, int32_t *in) {
    for (int i = 0; i < inputs->size && inputs->nonzero < inputs->count; i++) {
        int better = 0;
        for (int j = 0; j < inputs->size && j < inputs->count; j++)
            better += worth[j] > worth[i] || (worth[j] == worth[i] && j < i);
        in[i] = better < inputs->nonzero ? in[i] : 0;
    }
}

void fasst_inputs_cut(const fasst_inputs *inputs, int32_t *in) {
    double worth[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < inputs->size; i++) {
        in[i] = in[i] < inputs->low[i] ? inputs->low[i] : in[i] > inputs->high[i] ? inputs->high[i] : in[i];
        worth[i] = abs(in[i]);
    }
    keep_best(inputs, worth, in);
}

/* What an encoder makes of a residual, where the quantiser is off by `errors`, in steps. */
static void encode(const fasst_inputs *inputs, const double *residual, const double *errors, int32_t *in) {
    double primary[FASST_MAX_SIZE];
    fasst_footprint_coefficients(inputs->footprint, residual, primary);
    for (int i = 0; i < inputs->size; i++)
        primary[i] = fasst_clamp_to_port(floor(ldexp(primary[i], inputs->scale) + 0.5), inputs->data_bits);
    for (int i = 0; i < inputs->size; i++) {
        double value = primary[i];
        if (inputs->encoder && i < inputs->count) {
            value = 0;
            for (int j = 0; j < inputs->size; j++)
                value += inputs->encoder[i * inputs->size + j] * primary[j];
            value = round(ldexp(value, -FASST_ENCODER_BITS)) +
                    trunc(errors[i] * fmax(0, inputs->step - STEP_MARGIN - 1));
        }
        in[i] = (int32_t)fmax(inputs->low[i], fmin(inputs->high[i], value));
    }
}

static double sign_of(double value) {
    return (value > 0) - (value < 0);
}

/* The sum is linear in the residual and in the errors, so a corner of each maximises it. */
static double extreme_of_residuals(const fasst_inputs *inputs, const double *weights, int side, int32_t *in) {
    double primary[FASST_MAX_SIZE] = {0}, errors[FASST_MAX_SIZE], pixels[FASST_MAX_BLOCK_AREA];
    double of_inputs = 0, of_primary = 0, of_pixels = 0;
    for (int i = 0; i < inputs->count; i++) {
        of_inputs += fabs(weights[i]);
        errors[i] = sign_of(side * weights[i]);
        if (!inputs->encoder)
            primary[i] = side * weights[i];
        for (int j = 0; inputs->encoder && j < inputs->size; j++)
            primary[j] +=
                side * weights[i] / (1 << FASST_ENCODER_BITS) * inputs->encoder[i * inputs->size + j];
    }
    for (int i = 0; i < inputs->size; i++)
        of_primary += fabs(primary[i]);
    fasst_footprint_pixels(inputs->footprint, primary, pixels);
    for (int i = 0; i < inputs->footprint->side * inputs->footprint->side; i++) {
        of_pixels += fabs(pixels[i]);
        pixels[i] = inputs->amplitude * sign_of(pixels[i]);
    }
    if (in)
        encode(inputs, pixels, errors, in);
    return ldexp(of_pixels * inputs->amplitude, inputs->scale) + of_primary + of_inputs * inputs->step +
           ldexp(RESIDUAL_SLACK * (1 + of_inputs), inputs->data_bits - 1);
}

double fasst_inputs_extreme(const fasst_inputs *inputs, const double *weights, int side, int32_t *in) {
    int32_t own[FASST_MAX_SIZE], *corner = in ? in : own;
    double worth[FASST_MAX_SIZE], sum = 0;
    for (int i = 0; i < inputs->size; i++) {
        corner[i] = side * weights[i] > 0 ? inputs->high[i] : side * weights[i] < 0 ? inputs->low[i] : 0;
        worth[i] = side * weights[i] * corner[i];
    }
    keep_best(inputs, worth, corner);
    for (int i = 0; i < inputs->size; i++)
        sum += side * weights[i] * corner[i];
    sum += FASST_DOT_SLACK * sum;
    return inputs->amplitude ? fmin(sum, extreme_of_residuals(inputs, weights, side, in)) : sum;
}

void fasst_inputs_draw(const fasst_inputs *inputs, fasst_random *random, int32_t *in) {
    double values[FASST_MAX_SIZE] = {0}, residual[FASST_MAX_BLOCK_AREA];
    for (int i = 0; i < inputs->size; i++) {
        in[i] = fasst_random_between(random, inputs->low[i], inputs->high[i]);
        values[i] = 2 * fasst_random_unit(random) - 1;
    }
    keep_best(inputs, values, in);
    if (!inputs->amplitude)
        return;
    for (int i = 0; i < inputs->footprint->side * inputs->footprint->side; i++)
        residual[i] = fasst_random_between(random, -inputs->amplitude, inputs->amplitude);
    encode(inputs, residual, values, in);
}
