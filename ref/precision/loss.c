#include "loss.h"

#include "error.h"
#include "model/core/matrix.h"
#include "noise.h"
#include "support/base/fail.h"
#include "wide.h"

#include <stdlib.h>

const char *const fasst_loss_part_names[] = {"angles", "constants", "rounding", "clipping", NULL};

typedef struct cascades {
    const fasst_stages *stages;
    fasst_noise_model noise;
    double *peaks; /* of the last block */
} cascades;

static void add_output(fasst_loss *loss, const double chain[FASST_LOSS_PARTS + 1], int data_bits) {
    const double wanted = fasst_clamp_to_port(chain[0], data_bits);
    fasst_sums_add(&loss->signal, wanted);
    fasst_sums_add(&loss->port_clipping, wanted - chain[0]);
    fasst_sums_add(&loss->error, chain[FASST_LOSS_PARTS] - wanted);
    for (int part = 0; part < FASST_LOSS_PARTS; part++)
        fasst_sums_add(&loss->parts[part], fasst_clamp_to_port(chain[part + 1], data_bits) -
                                               fasst_clamp_to_port(chain[part], data_bits));
}

static void add_round_trip(fasst_loss *loss, const fasst_stages *stages, const int32_t *in,
                           const int32_t *out, int64_t *wide) {
    int32_t back[FASST_MAX_SIZE];
    fasst_integer_transform(stages->subject,
                            stages->direction == FASST_FORWARD ? FASST_INVERSE : FASST_FORWARD, out, back);
    fasst_return_wide(stages->plan, stages->direction, wide);
    for (int i = 0; i < stages->plan->size; i++) {
        fasst_sums_add(&loss->round_trip, back[i] - in[i]);
        fasst_sums_add(&loss->round_trip_unclipped, (double)(wide[i] - in[i]));
    }
}

static void add_block(fasst_loss *loss, cascades *run, const int32_t *in) {
    const fasst_subject *subject = run->stages->subject;
    const fasst_plan *plan = subject->plan;
    const fasst_direction direction = run->stages->direction;
    double real[FASST_MAX_SIZE], quantised[FASST_MAX_SIZE], linear[FASST_MAX_SIZE];
    int64_t wide[FASST_MAX_SIZE];
    int32_t out[FASST_MAX_SIZE];
    fasst_exact_transform(subject, direction, FASST_AT_REAL_ANGLES, in, real);
    fasst_exact_transform(subject, direction, FASST_AT_QUANTISED_ANGLES, in, quantised);
    fasst_noise_model_add(&run->noise, in, linear);
    const double growth = fasst_apply_wide(plan, direction, in, wide, run->peaks);
    loss->flagged_blocks += fasst_integer_transform(subject, direction, in, out);
    for (int i = 0; i < subject->outputs[direction]; i++)
        add_output(loss, (double[]){real[i], quantised[i], linear[i], (double)wide[i], out[i]},
                   plan->settings.data_bits);
    if (plan->keep == plan->size)
        add_round_trip(loss, run->stages, in, out, wide);
    loss->blocks++;
    loss->overflowed_blocks += growth > 1 << plan->settings.guard_bits;
    loss->growth = fmax(loss->growth, growth);
}

static fasst_status measure_orthogonality(const fasst_stages *stages, double *largest, fasst_error *error) {
    const int size = stages->plan->size;
    fasst_row *rows = malloc((size_t)size * sizeof *rows);
    if (!rows)
        return FASST_FAIL_MEMORY(error);
    for (int i = 0; i < size; i++) {
        fasst_output_row(stages, i, 0, &rows[i]);
        for (int j = 0; j <= i; j++) {
            double product = 0;
            for (int k = 0; k < size; k++)
                product += rows[i].weights[k] * rows[j].weights[k];
            *largest = isnan(product) ? INFINITY : fmax(*largest, fabs(product - (i == j)));
        }
    }
    free(rows);
    return FASST_OK;
}

static fasst_status measure_cascade(cascades *run, const fasst_samples *samples, fasst_loss *loss,
                                    double *curve, fasst_error *error) {
    const fasst_stages *stages = run->stages;
    run->peaks = calloc((size_t)stages->plan->step_count + 1, sizeof *run->peaks);
    if (!run->peaks)
        return FASST_FAIL_MEMORY(error);
    FASST_TRY(fasst_noise_model_init(&run->noise, stages, error));
    for (size_t block = 0; block < samples->blocks[stages->subject->entry]; block++) {
        int32_t in[FASST_MAX_SIZE];
        fasst_sample_input(samples, stages->subject, block, stages->direction, in);
        add_block(loss, run, in);
        for (int steps = 0; steps <= stages->plan->step_count; steps++)
            curve[steps] = run->peaks[steps] > curve[steps] ? run->peaks[steps] : curve[steps];
    }
    loss->predicted_squares = fasst_noise_model_squares(&run->noise);
    return measure_orthogonality(stages, &loss->orthogonality, error);
}

/* A matrix loses its one rounding, whose error is taken to be uniform. */
static void take_matrix(const fasst_subject *subject, const fasst_output_errors *errors, fasst_loss *loss) {
    const fasst_integer_matrix *matrix = subject->kernels->entries[subject->entry].integers;
    const int shift = subject->kernels->arithmetic.shift;
    double low, high;
    fasst_rounding_range(subject->kernels->arithmetic.rounding, shift, &low, &high);
    loss->signal = errors->signal;
    loss->error = loss->parts[FASST_LOSS_ROUNDING] = errors->total;
    loss->predicted_squares = errors->total.count * (low * low + low * high + high * high) / 3;
    loss->port_clipping = errors->port_clipping;
    loss->flagged_blocks = errors->flagged_blocks;
    for (int i = 0; i < matrix->rows; i++)
        for (int j = 0; j <= i; j++) {
            double product = 0;
            for (int k = 0; k < matrix->columns; k++)
                product += matrix->at[i * matrix->columns + k] * matrix->at[j * matrix->columns + k];
            loss->orthogonality = fmax(loss->orthogonality, fabs(ldexp(product, -2 * shift) - (i == j)));
        }
}

fasst_status fasst_measure_loss(const fasst_stages *stages, const fasst_samples *samples, fasst_loss *loss,
                                double *curve, fasst_error *error) {
    const fasst_subject *subject = stages->subject;
    *loss = (fasst_loss){0};
    fasst_errors errors = {0};
    if (!subject->cascade || subject->plan->keep < subject->plan->size)
        fasst_add_errors(subject, samples, FASST_CODING_ERRORS | 1U << stages->direction, &errors);
    loss->round_trip = loss->round_trip_unclipped = errors.round_trip;
    if (!subject->cascade) {
        loss->blocks = errors.blocks;
        take_matrix(subject, &errors.of[stages->direction], loss);
        return FASST_OK;
    }
    cascades run = {.stages = stages};
    const fasst_status status = measure_cascade(&run, samples, loss, curve, error);
    fasst_noise_model_release(&run.noise);
    free(run.peaks);
    return status;
}

void fasst_loss_merge(fasst_loss *loss, const fasst_loss *other) {
    fasst_sums_merge(&loss->signal, &other->signal);
    fasst_sums_merge(&loss->error, &other->error);
    for (int part = 0; part < FASST_LOSS_PARTS; part++)
        fasst_sums_merge(&loss->parts[part], &other->parts[part]);
    loss->predicted_squares += other->predicted_squares;
    fasst_sums_merge(&loss->port_clipping, &other->port_clipping);
    fasst_sums_merge(&loss->round_trip, &other->round_trip);
    fasst_sums_merge(&loss->round_trip_unclipped, &other->round_trip_unclipped);
    loss->blocks += other->blocks;
    loss->flagged_blocks += other->flagged_blocks;
    loss->overflowed_blocks += other->overflowed_blocks;
    loss->orthogonality = fmax(loss->orthogonality, other->orthogonality);
    loss->growth = fmax(loss->growth, other->growth);
}
