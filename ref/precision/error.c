#include "error.h"

#include "support/base/fail.h"

#include <string.h>

/* Full-scale noise would be clipped on its way, which says nothing of the arithmetic. */
enum { NOISE_DIVISOR = 4 };

/* What one of a coefficient's last bits is, on the scale of the samples. */
static double sample_unit(const fasst_subject *subject, const fasst_samples *samples) {
    return ldexp(1, -fasst_primary_scale(samples->bit_depth, subject->plan->settings.data_bits,
                                         subject->footprint.scale_side));
}

/* `arithmetic` becomes each output's own error. */
static void add_outputs(const fasst_subject *subject, fasst_direction direction, const int32_t *in,
                        fasst_output_errors *sums, double *arithmetic) {
    int32_t out[FASST_MAX_SIZE];
    double real[FASST_MAX_SIZE], quantised[FASST_MAX_SIZE];
    sums->flagged_blocks += fasst_integer_transform(subject, direction, in, out);
    fasst_exact_transform(subject, direction, FASST_AT_REAL_ANGLES, in, real);
    fasst_exact_transform(subject, direction, FASST_AT_QUANTISED_ANGLES, in, quantised);
    for (int i = 0; i < subject->outputs[direction]; i++) {
        const double wanted = fasst_clamp_to_port(real[i], subject->output_bits[direction]);
        const double shared = fasst_clamp_to_port(quantised[i], subject->output_bits[direction]);
        arithmetic[i] = out[i] - shared;
        fasst_sums_add(&sums->signal, wanted);
        fasst_sums_add(&sums->total, out[i] - wanted);
        fasst_sums_add(&sums->arithmetic, arithmetic[i]);
        fasst_sums_add(&sums->angles, shared - wanted);
        fasst_sums_add(&sums->port_clipping, wanted - real[i]);
    }
}

/* The rest of the block decides where a pixel lies between two whole values, and any place is as likely. So
 * an error below 1 changes it with that probability. */
static void add_pixels(const fasst_subject *subject, double unit, const double *arithmetic,
                       fasst_errors *errors) {
    double pixels[FASST_MAX_BLOCK_AREA], squares = 0, changed = 0, largest = 0;
    const int area = subject->footprint.side * subject->footprint.side;
    fasst_footprint_pixels(&subject->footprint, arithmetic, pixels);
    for (int i = 0; i < area; i++) {
        const double size = fabs(pixels[i] * unit);
        squares += size * size;
        changed += size < 1 ? size : 1;
        largest = size > largest ? size : largest;
    }
    fasst_sums_merge(&errors->pixels, &(fasst_sums){.count = area, .squares = squares, .largest = largest});
    errors->changed_pixels += changed;
}

static void add_round_trip(const fasst_subject *subject, const fasst_samples *samples, size_t block,
                           fasst_errors *errors) {
    const fasst_plan *plan = subject->plan;
    const fasst_direction there = plan->keep < plan->size ? FASST_INVERSE : FASST_FORWARD;
    const double unit = sample_unit(subject, samples);
    int32_t in[FASST_MAX_SIZE], out[FASST_MAX_SIZE], back[FASST_MAX_SIZE];
    fasst_sample_input(samples, subject, block, there, in);
    for (int i = 0; i < plan->size && samples->is_noise; i++)
        in[i] /= NOISE_DIVISOR;
    fasst_integer_transform(subject, there, in, out);
    for (int i = 0; i < plan->size; i++)
        out[i] = (int32_t)fasst_clamp_to_port(out[i], plan->settings.data_bits);
    fasst_integer_transform(subject, there == FASST_FORWARD ? FASST_INVERSE : FASST_FORWARD, out, back);
    for (int i = 0; i < plan->keep; i++) {
        const double off = (double)back[i] - in[i];
        fasst_sums_add(&errors->round_trip, off);
        errors->round_trip_pixel_squares += off * off * unit * unit;
    }
}

static void add_coding(const fasst_subject *subject, const fasst_samples *samples, size_t block,
                       fasst_errors *errors) {
    const double unit = sample_unit(subject, samples),
                 step = fasst_step_of_qp(samples->qp, samples->bit_depth) / unit;
    int32_t in[FASST_MAX_SIZE];
    double out[FASST_MAX_SIZE];
    fasst_sample_input(samples, subject, block, FASST_FORWARD, in);
    for (int angles = FASST_AT_REAL_ANGLES; angles >= FASST_AT_QUANTISED_ANGLES; angles--) {
        fasst_exact_transform(subject, FASST_FORWARD, (fasst_angles)angles, in, out);
        for (int i = 0; i < subject->plan->keep; i++)
            errors->bits[angles] += log2(1 + fabs(out[i]) / step);
    }
    for (int i = 0; i < subject->plan->keep; i++) {
        const double off = step * round(out[i] / step) - out[i];
        fasst_sums_add(&errors->quantiser, off);
        errors->quantiser_pixel_squares += off * off * unit * unit;
    }
}

void fasst_add_errors(const fasst_subject *subject, const fasst_samples *samples, unsigned wanted,
                      fasst_errors *errors) {
    const double unit = sample_unit(subject, samples);
    wanted |= wanted & FASST_PIXEL_ERRORS ? FASST_INVERSE_ERRORS : 0;
    for (size_t block = 0; block < samples->blocks[subject->entry]; block++, errors->blocks++) {
        int32_t in[FASST_MAX_SIZE];
        double arithmetic[FASST_MAX_SIZE];
        for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++)
            if (wanted & (1U << direction)) {
                fasst_sample_input(samples, subject, block, direction, in);
                add_outputs(subject, direction, in, &errors->of[direction], arithmetic);
            }
        if (wanted & FASST_PIXEL_ERRORS)
            add_pixels(subject, unit, arithmetic, errors);
        if (wanted & FASST_CODING_ERRORS) {
            add_round_trip(subject, samples, block, errors);
            add_coding(subject, samples, block, errors);
        }
    }
}

fasst_status fasst_measure_errors(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  const fasst_samples *samples, unsigned wanted, fasst_errors *errors,
                                  fasst_error *error) {
    if (samples->size != kernels->size || samples->entry_count != kernels->count)
        return FASST_FAIL(error, "the samples were loaded for another kernel set");
    *errors = (fasst_errors){0};
    for (int entry = 0; entry < kernels->count; entry++) {
        fasst_subject *subject;
        FASST_TRY(fasst_subject_create(kernels, entry, settings, &samples->range, &subject, error));
        fasst_add_errors(subject, samples, wanted, errors);
        fasst_subject_free(subject);
    }
    return FASST_OK;
}
