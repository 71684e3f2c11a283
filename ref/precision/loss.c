#include "loss.h"

#include "noise.h"
#include "support/base/fail.h"
#include "wide.h"

#include <fasst/batch.h>
#include <stdlib.h>

const char *const fasst_loss_part_names[] = {"angles", "constants", "rounding", "clipping", NULL};

enum { BATCH_BLOCKS = 32 };

typedef struct cascades {
    const fasst_stages *stages;
    fasst_reference *real, *quantised;
    fasst_noise_model noise;
    double *peaks; /* of the last block */
} cascades;

static void add_word(fasst_loss *loss, const double chain[FASST_LOSS_PARTS + 1], int data_bits) {
    const double wanted = fasst_clamp_to_port(chain[0], data_bits);
    fasst_sums_add(&loss->signal, wanted);
    fasst_sums_add(&loss->port_clipping, wanted - chain[0]);
    fasst_sums_add(&loss->error, chain[FASST_LOSS_PARTS] - wanted);
    for (int part = 0; part < FASST_LOSS_PARTS; part++)
        fasst_sums_add(&loss->parts[part], fasst_clamp_to_port(chain[part + 1], data_bits) -
                                               fasst_clamp_to_port(chain[part], data_bits));
}

static void add_block(fasst_loss *loss, cascades *run, const int32_t *in, const int32_t *out,
                      const int32_t *back, bool flag) {
    const fasst_plan *plan = run->stages->plan;
    const fasst_direction direction = run->stages->direction;
    double real[FASST_MAX_SIZE], quantised[FASST_MAX_SIZE], linear[FASST_MAX_SIZE];
    int64_t wide[FASST_MAX_SIZE];
    for (int i = 0; i < plan->size; i++)
        real[i] = in[i];
    fasst_reference_apply(run->quantised, direction, real, quantised);
    fasst_reference_apply(run->real, direction, real, real);
    fasst_noise_model_add(&run->noise, in, linear);
    const double growth = fasst_apply_wide(plan, direction, in, wide, run->peaks);
    for (int i = 0; i < plan->size; i++)
        add_word(loss, (double[]){real[i], quantised[i], linear[i], (double)wide[i], out[i]},
                 plan->settings.data_bits);
    fasst_return_wide(plan, direction, wide);
    for (int i = 0; i < plan->size; i++) {
        fasst_sums_add(&loss->round_trip, back[i] - in[i]);
        fasst_sums_add(&loss->round_trip_unclipped, (double)(wide[i] - in[i]));
    }
    loss->blocks++;
    loss->flagged_blocks += flag;
    loss->overflowed_blocks += growth > 1 << plan->settings.guard_bits;
    loss->growth = fmax(loss->growth, growth);
}

static fasst_status add_batch(fasst_loss *loss, cascades *run, size_t count, const int32_t *in, double *curve,
                              fasst_error *error) {
    const fasst_plan *plan = run->stages->plan;
    const fasst_direction there = run->stages->direction;
    int32_t out[BATCH_BLOCKS * FASST_MAX_SIZE], back[BATCH_BLOCKS * FASST_MAX_SIZE];
    uint8_t flags[BATCH_BLOCKS];
    if (fasst_apply_batch(plan, there, count, in, out, flags) != FASST_OK ||
        fasst_apply_batch(plan, there == FASST_FORWARD ? FASST_INVERSE : FASST_FORWARD, count, out, back,
                          NULL) != FASST_OK)
        return FASST_FAIL(error, "a sample is outside data_bits");
    for (size_t block = 0, word = 0; block < count; block++, word += (size_t)plan->size) {
        add_block(loss, run, in + word, out + word, back + word, flags[block]);
        for (int steps = 0; steps <= plan->step_count; steps++)
            curve[steps] = run->peaks[steps] > curve[steps] ? run->peaks[steps] : curve[steps];
    }
    return FASST_OK;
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

static fasst_status measure(cascades *run, const fasst_kernel *kernel, const fasst_samples *samples,
                            int entry, fasst_loss *loss, double *curve, fasst_error *error) {
    const fasst_plan *plan = run->stages->plan;
    run->peaks = calloc((size_t)plan->step_count + 1, sizeof *run->peaks);
    if (!run->peaks)
        return FASST_FAIL_MEMORY(error);
    FASST_TRY(fasst_reference_create(kernel, FASST_REAL_ANGLES, &run->real, error));
    FASST_TRY(fasst_reference_create(kernel, plan->settings.angle_bits, &run->quantised, error));
    FASST_TRY(fasst_noise_model_init(&run->noise, run->stages, error));
    for (int steps = 0; steps <= plan->step_count; steps++)
        curve[steps] = 0;
    for (size_t first = 0; first < samples->blocks[entry]; first += BATCH_BLOCKS) {
        const size_t left = samples->blocks[entry] - first, count = left < BATCH_BLOCKS ? left : BATCH_BLOCKS;
        int32_t in[BATCH_BLOCKS * FASST_MAX_SIZE];
        for (size_t i = 0; i < count; i++)
            fasst_sample_input(samples, entry, first + i, run->real, run->stages->direction,
                               plan->settings.data_bits, in + i * (size_t)plan->size);
        FASST_TRY(add_batch(loss, run, count, in, curve, error));
    }
    loss->predicted_squares = fasst_noise_model_squares(&run->noise);
    return measure_orthogonality(run->stages, &loss->orthogonality, error);
}

fasst_status fasst_measure_loss(const fasst_kernel *kernel, const fasst_stages *stages,
                                const fasst_samples *samples, int entry, fasst_loss *loss, double *curve,
                                fasst_error *error) {
    *loss = (fasst_loss){0};
    cascades run = {.stages = stages};
    const fasst_status status = measure(&run, kernel, samples, entry, loss, curve, error);
    fasst_noise_model_release(&run.noise);
    fasst_reference_free(run.quantised);
    fasst_reference_free(run.real);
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
