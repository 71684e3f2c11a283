#include "subject.h"

#include "model/core/matrix.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static fasst_status find_encoder(fasst_subject *subject, fasst_error *error) {
    const int size = subject->plan->size;
    subject->encoder = malloc((size_t)(size * size) * sizeof *subject->encoder);
    if (!subject->encoder)
        return FASST_FAIL_MEMORY(error);
    for (int column = 0; column < size; column++) {
        int32_t in[FASST_MAX_SIZE] = {0};
        double out[FASST_MAX_SIZE];
        in[column] = 1 << FASST_ENCODER_BITS;
        fasst_exact_transform(subject, FASST_FORWARD, FASST_AT_QUANTISED_ANGLES, in, out);
        for (int row = 0; row < size; row++)
            subject->encoder[row * size + column] = (int32_t)lround(out[row]);
    }
    return FASST_OK;
}

static fasst_status fill(fasst_subject *subject, const fasst_config *settings, const fasst_input_range *range,
                         fasst_error *error) {
    FASST_TRY(fasst_plan_of_entry(subject->kernels, subject->entry, settings, &subject->plan, error));
    if (range->residual_bits && (!subject->cascade || fasst_has_indexed_keys(subject->kernels)))
        return FASST_FAIL(error, "residual_bits needs cascades that each serve one block size; give these "
                                 "kernels a range by limit, first or nonzero");
    if (range->limit_count > subject->kernels->size)
        return FASST_FAIL(error, "limit has %d values, and no kernel has more than %d inputs",
                          range->limit_count, subject->kernels->size);
    for (int angles = 0; angles < 2 && subject->cascade; angles++)
        FASST_TRY(fasst_reference_create(
            subject->cascade, angles == FASST_AT_REAL_ANGLES ? FASST_REAL_ANGLES : settings->angle_bits,
            &subject->references[angles], error));
    subject->footprint = fasst_footprint_of(subject->kernels, subject->entry);
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++) {
        subject->outputs[direction] = fasst_plan_outputs(subject->plan, direction);
        subject->output_bits[direction] = fasst_output_bits(subject->kernels, settings, direction);
        if (direction == FASST_INVERSE && range->residual_bits)
            FASST_TRY(find_encoder(subject, error));
        fasst_inputs_init(&subject->inputs[direction], range, &subject->footprint,
                          fasst_plan_inputs(subject->plan, direction), settings->data_bits, subject->encoder);
    }
    return FASST_OK;
}

fasst_status fasst_subject_create(const fasst_kernel_set *kernels, int entry, const fasst_config *settings,
                                  const fasst_input_range *range, fasst_subject **subject,
                                  fasst_error *error) {
    static const fasst_input_range any = {0};
    *subject = malloc(sizeof **subject);
    if (!*subject)
        return FASST_FAIL_MEMORY(error);
    **subject = (fasst_subject){kernels, entry, kernels->entries[entry].kernel,
                                .has_range = fasst_range_is_stated(range)};
    const fasst_status status = fill(*subject, settings, range ? range : &any, error);
    if (status != FASST_OK) {
        fasst_subject_free(*subject);
        *subject = NULL;
    }
    return status;
}

void fasst_subject_free(fasst_subject *subject) {
    if (!subject)
        return;
    fasst_plan_free(subject->plan);
    fasst_reference_free(subject->references[0]);
    fasst_reference_free(subject->references[1]);
    free(subject->encoder);
    free(subject);
}

/* The sums have under 53 bits, so the doubles are exact. */
static void multiply(const fasst_subject *subject, fasst_direction direction, const int32_t *in,
                     double *out) {
    const fasst_integer_matrix *matrix = subject->kernels->entries[subject->entry].integers;
    const double unit = ldexp(1, -subject->kernels->arithmetic.shift);
    memset(out, 0, (size_t)matrix->columns * sizeof *out);
    for (int output = 0; output < subject->outputs[direction]; output++) {
        int64_t sum = 0;
        for (int input = 0; input < fasst_plan_inputs(subject->plan, direction); input++)
            sum += (int64_t)fasst_matrix_weight(matrix, direction, output, input) * in[input];
        out[output] = unit * (double)sum;
    }
}

void fasst_exact_transform(const fasst_subject *subject, fasst_direction direction, fasst_angles angles,
                           const int32_t *in, double *out) {
    if (!subject->cascade) {
        multiply(subject, direction, in, out);
        return;
    }
    for (int i = 0; i < subject->plan->size; i++)
        out[i] = in[i];
    fasst_reference_apply(subject->references[angles], direction, out, out);
    for (int i = subject->outputs[direction]; i < subject->plan->size; i++)
        out[i] = 0;
}

bool fasst_integer_transform(const fasst_subject *subject, fasst_direction direction, const int32_t *in,
                             int32_t *out) {
    bool flag = false;
    subject->plan->apply(subject->plan, direction, in, out, &flag);
    for (int i = subject->outputs[direction]; i < subject->plan->size; i++)
        out[i] = 0;
    return flag;
}
