#include "hunt.h"

#include <math.h>
#include <string.h>

/* Each is from -1 to 1: the residual's samples, and each input or quantiser error as a share of its limit. */
typedef struct knobs {
    double samples[FASST_MAX_BLOCK_AREA], shares[FASST_MAX_SIZE];
} knobs;

typedef struct hunter {
    const fasst_entry *entry;
    const fasst_input_range *range;
    const fasst_kernel_precision *claims;
    fasst_direction direction;
    fasst_plan *plan;
    fasst_reference *quantised, *real;
    fasst_primary primary;
    int side;
    uint16_t scan[FASST_MAX_BLOCK_AREA];
    hunt_result *result;
} hunter;

static void input_of(const hunter *self, const knobs *turned, int32_t *in) {
    const fasst_input_range *range = self->range;
    const int size = self->plan->size, bits = self->plan->settings.data_bits;
    double values[FASST_MAX_SIZE];
    for (int i = 0; i < size; i++)
        values[i] =
            trunc(turned->shares[i] *
                  (range->limit_count ? range->limits[i < range->limit_count ? i : range->limit_count - 1]
                                      : 1 << (bits - 1)));
    if (range->residual_bits) {
        int16_t residual[FASST_MAX_BLOCK_AREA];
        int32_t coefficients[FASST_MAX_BLOCK_AREA];
        for (int i = 0; i < self->side * self->side; i++)
            residual[i] = (int16_t)(turned->samples[i] * ((1 << range->residual_bits) - 1));
        fasst_primary_forward(&self->primary, self->entry->primary, self->side, residual, coefficients);
        for (int i = 0; i < size; i++)
            values[i] = coefficients[self->scan[i]];
    }
    if (range->residual_bits && self->direction == FASST_INVERSE) {
        const double step =
            ldexp(range->max_step, fasst_primary_scale(range->residual_bits, bits, self->side));
        fasst_reference_apply(self->quantised, FASST_FORWARD, values, values);
        for (int i = 0; i < size; i++)
            values[i] = round(values[i] + turned->shares[i] * fmax(0, step - 0.5));
    }
    for (int i = 0, nonzero = 0; i < size; i++) {
        const bool is_allowed = i < fasst_plan_inputs(self->plan, self->direction) &&
                                (!range->first || i < range->first) &&
                                (!range->nonzero || nonzero < range->nonzero);
        in[i] = is_allowed ? (int32_t)fasst_clamp_to_port(values[i], bits) : 0;
        nonzero += in[i] != 0;
    }
}

static double error_against(const hunter *self, const fasst_reference *reference, const int32_t *in) {
    int32_t out[FASST_MAX_SIZE];
    double exact[FASST_MAX_SIZE] = {0}, largest = 0;
    fasst_apply(self->plan, self->direction, in, out, NULL);
    for (int i = 0; i < self->plan->size; i++)
        exact[i] = in[i];
    fasst_reference_apply(reference, self->direction, exact, exact);
    for (int i = 0; i < fasst_plan_outputs(self->plan, self->direction); i++)
        largest = fmax(largest, fabs(out[i] - fasst_clamp_to_port(exact[i], self->plan->settings.data_bits)));
    return largest;
}

/* Returns the largest register, as long as none has overflowed. */
static double check_widths(const hunter *self, const int32_t *in) {
    const fasst_config *settings = &self->plan->settings;
    int32_t registers[FASST_MAX_SIZE];
    double largest = 0;
    bool flag = false;
    fasst_load_registers(self->plan, self->direction, in, registers);
    for (int i = 0; i < self->plan->step_count && !flag; i++) {
        const fasst_step *step = &self->plan->pass[self->direction].steps[i];
        const int bits = self->claims->rotation_bits[step->rotation];
        const int32_t before[2] = {registers[step->m], registers[step->n]};
        fasst_run_steps(self->plan, self->direction, i, i + 1, registers, &flag);
        const int32_t values[4] = {before[0], before[1], registers[step->m], registers[step->n]};
        for (int k = 0; k < 4 && bits > 0; k++) {
            const double needed = values[k] < 0 ? -(double)values[k] : values[k] + 1.0;
            self->result->width = fmax(self->result->width, ldexp(needed, 1 - bits));
            largest = fmax(largest, needed);
        }
        if (flag && (self->claims->headroom.guard_bits <= settings->guard_bits ||
                     (bits > 0 && bits <= fasst_register_bits(settings))))
            self->result->width = INFINITY;
    }
    return largest;
}

static double try_input(const hunter *self, const int32_t *in, bool seeks_growth) {
    const double error = error_against(self, self->quantised, in), largest = check_widths(self, in);
    if (error > 0)
        self->result->error = fmax(self->result->error, error / self->claims->worst.bound);
    self->result->float_error = fmax(self->result->float_error,
                                     error_against(self, self->real, in) / self->claims->worst.float_bound);
    return seeks_growth ? largest : error;
}

static void climb(const hunter *self, int trials, bool seeks_growth) {
    fasst_random random = fasst_random_start(5, seeks_growth);
    knobs best = {{0}, {0}};
    double best_score = -1;
    for (int i = 0; i < self->side * self->side; i++)
        best.samples[i] = 1;
    for (int trial = 0; trial < trials; trial++) {
        knobs moved = best;
        for (int move = 0; move < 1 + trial % 3; move++) {
            const int choice = fasst_random_between(&random, -1, 2);
            const double value = choice < 2 ? choice : 2 * fasst_random_unit(&random) - 1;
            if (self->range->residual_bits && fasst_random_between(&random, 0, 1))
                moved.samples[fasst_random_between(&random, 0, self->side * self->side - 1)] = value;
            else
                moved.shares[fasst_random_between(&random, 0, self->plan->size - 1)] = value;
        }
        int32_t in[FASST_MAX_SIZE];
        input_of(self, &moved, in);
        const double score = try_input(self, in, seeks_growth);
        if (score >= best_score) {
            best_score = score;
            best = moved;
        }
    }
}

bool hunt(const fasst_kernel_set *kernels, const fasst_config *settings, fasst_direction direction,
          const fasst_input_range *proved, const fasst_input_range *searched, int trials,
          hunt_result *result) {
    fasst_samples samples;
    fasst_precision study = {0};
    hunter self = {kernels->entries, searched, .direction = direction, .result = result};
    *result = (hunt_result){.has_range = fasst_range_is_stated(proved)};
    self.side = self.entry->block_size ? self.entry->block_size : 8;
    memcpy(self.scan, self.entry->scan, sizeof self.scan);
    if (!self.entry->block_size)
        fasst_scan_complete(self.scan, 0, self.side);
    if (searched->residual_bits)
        fasst_primary_init(&self.primary, searched->residual_bits, settings->data_bits);
    const bool is_proved =
        fasst_samples_load(&samples, kernels, &(fasst_sample_source){.blocks = 1, .range = proved}, NULL) ==
            FASST_OK &&
        fasst_study_precision(&study, kernels, settings, &samples,
                              &(fasst_precision_request){direction, .trials = trials}, NULL) == FASST_OK &&
        fasst_plan_of_entry(kernels, 0, settings, &self.plan, NULL) == FASST_OK &&
        fasst_reference_create(self.entry->kernel, settings->angle_bits, &self.quantised, NULL) == FASST_OK &&
        fasst_reference_create(self.entry->kernel, FASST_REAL_ANGLES, &self.real, NULL) == FASST_OK;
    if (is_proved) {
        self.claims = study.entries;
        result->has_bound = isfinite(self.claims->worst.bound);
        try_input(&self, self.claims->worst.input, false);
        try_input(&self, self.claims->headroom.witness, false);
        climb(&self, trials, false);
        climb(&self, trials, true);
    }
    fasst_reference_free(self.real);
    fasst_reference_free(self.quantised);
    fasst_plan_free(self.plan);
    fasst_precision_release(&study);
    fasst_samples_release(&samples);
    return is_proved;
}

static fasst_config seeded_settings(fasst_random *random) {
    fasst_config settings = fasst_config_default();
    settings.rotator = fasst_random_between(random, 0, FASST_ROTATOR_COUNT - 1);
    settings.rounding = fasst_random_between(random, 0, FASST_HALF_EVEN);
    settings.overflow = fasst_random_between(random, 0, 5) == 0 ? FASST_WRAP : FASST_SATURATE;
    settings.data_bits = fasst_random_between(random, 8, 24);
    settings.guard_bits = fasst_random_between(random, 0, 4);
    settings.frac_bits = fasst_random_between(random, 0, 4);
    settings.angle_bits = fasst_random_between(random, 3, 16);
    settings.coef_bits = fasst_random_between(random, 2, 18);
    settings.cordic_iterations = fasst_random_between(random, 1, 24);
    return settings;
}

static fasst_input_range seeded_range(fasst_random *random, int size, int data_bits) {
    fasst_input_range range = {0};
    const int kind = fasst_random_between(random, 0, 5);
    if (kind == 1 || kind == 2) {
        range.residual_bits = fasst_random_between(random, 8, 12);
        range.max_step = fasst_step_of_qp(fasst_random_between(random, 0, 63), range.residual_bits);
    }
    for (; (kind == 3 || kind == 4) && range.limit_count < size / 2; range.limit_count++)
        range.limits[range.limit_count] =
            fasst_random_between(random, 0, 1 << fasst_random_between(random, 2, data_bits - 1));
    range.nonzero = kind >= 4 ? fasst_random_between(random, 1, size) : 0;
    range.first =
        kind > 0 && fasst_random_between(random, 0, 2) == 0 ? fasst_random_between(random, 1, size) : 0;
    return range;
}

static fasst_status seeded_kernel(fasst_random *random, fasst_kernel_set **kernels) {
    const int size = fasst_random_between(random, 2, 16);
    fasst_kernel *kernel = NULL;
    if (fasst_kernel_create(size, fasst_random_between(random, 0, 3 * size), &kernel, NULL) != FASST_OK)
        return FASST_NO_MEMORY;
    for (int i = 0; i < kernel->rotation_count; i++) {
        const int m = fasst_random_between(random, 0, size - 1),
                  n = (m + fasst_random_between(random, 1, size - 1)) % size;
        kernel->rotations[i] = (fasst_rotation){m, n, 7 * fasst_random_unit(random)};
    }
    const fasst_status status = fasst_kernel_set_of_kernel(kernel, kernels, NULL);
    fasst_kernel_free(kernel);
    if (status == FASST_OK && fasst_random_between(random, 0, 3) == 0)
        (*kernels)->entries[0].keep = fasst_random_between(random, 1, size - 1);
    return status;
}

bool hunt_seeded_design(uint64_t seed, const fasst_kernel_set *shipped, int trials, hunt_result *result) {
    fasst_random random = fasst_random_start(seed, 0);
    fasst_kernel_set *kernels = NULL;
    if ((shipped ? fasst_kernel_set_copy(shipped, fasst_random_between(&random, 0, shipped->count - 1), 1,
                                         &kernels, NULL)
                 : seeded_kernel(&random, &kernels)) != FASST_OK)
        return false;
    const fasst_config settings = seeded_settings(&random);
    const fasst_input_range range = seeded_range(&random, kernels->size, settings.data_bits);
    const bool is_proved =
        hunt(kernels, &settings, seed % 2 ? FASST_INVERSE : FASST_FORWARD, &range, &range, trials, result);
    fasst_kernel_set_free(kernels);
    return is_proved;
}
