#include "stage.h"

#include "support/base/fail.h"

#include <math.h>

static void map_positions(fasst_coding_stage *stage, const fasst_position *inputs,
                          const fasst_spectra *spectra, int primary) {
    uint16_t position_of[FASST_MAX_BLOCK_AREA];
    bool is_input[FASST_MAX_BLOCK_AREA] = {false};
    for (int i = 0; i < spectra->area; i++)
        position_of[spectra->scans[primary][i]] = (uint16_t)i;
    for (int i = 0; i < stage->size; i++) {
        stage->positions[i] = position_of[inputs[i].y * spectra->coded.width + inputs[i].x];
        is_input[stage->positions[i]] = true;
    }
    for (int i = 0, next = stage->size; i < spectra->area; i++)
        if (!is_input[i])
            stage->positions[next++] = (uint16_t)i;
}

/* The integers of a rectangle have the scale of the smallest square with its area or more. */
static int scaling_side(fasst_rectangle shape) {
    int side = FASST_LEAST_SIDE;
    while (side * side < fasst_area_of(shape))
        side *= 2;
    return side;
}

fasst_status fasst_stage_prepare(fasst_coding_stage *stage, const fasst_contender *contender,
                                 const fasst_spectra *spectra, int primary, const fasst_selection *selection,
                                 fasst_error *error) {
    const fasst_entry *entry = &contender->kernels->entries[selection->kernel];
    const int side = scaling_side(spectra->shape), data_bits = contender->settings.data_bits;
    *stage = (fasst_coding_stage){.size = selection->shape.primary,
                                  .outputs = selection->shape.secondary,
                                  .clears = selection->clears,
                                  .matrix = entry->matrix,
                                  .data_bits = data_bits,
                                  .port_scale = ldexp(1, fasst_primary_scale(8, data_bits, side))};
    map_positions(stage, selection->primary, spectra, primary);
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        stage->steps[qp] = fasst_real_step(FASST_FIRST_STUDY_QP + qp);
        stage->quantisers[qp] = fasst_quantiser_for(FASST_FIRST_STUDY_QP + qp, side, data_bits);
    }
    if (entry->matrix)
        return FASST_OK;
    if (entry->kernel && contender->in_float)
        return fasst_reference_create(entry->kernel, FASST_REAL_ANGLES, &stage->reference, error);
    return fasst_plan_of_entry(contender->kernels, selection->kernel, &contender->settings, &stage->plan,
                               error);
}

void fasst_stage_release(fasst_coding_stage *stage) {
    fasst_reference_free(stage->reference);
    fasst_plan_free(stage->plan);
    *stage = (fasst_coding_stage){0};
}

static void forward_in_integers(const fasst_coding_stage *stage, fasst_stage_block *block) {
    for (int i = 0; i < stage->size; i++)
        block->integers[i] = fasst_fit(fasst_nearest_int(block->inputs[i] * stage->port_scale),
                                       stage->data_bits, FASST_SATURATE, &block->overflow);
    bool overflow = false;
    fasst_apply(stage->plan, FASST_FORWARD, block->integers, block->integers, &overflow);
    block->overflow |= overflow;
}

void fasst_stage_forward(const fasst_coding_stage *stage, const fasst_spectrum *spectrum,
                         fasst_stage_block *block) {
    const int size = stage->size;
    block->overflow = false;
    for (int i = 0; i < size; i++)
        block->inputs[i] = spectrum->coefficients[stage->positions[i]];
    if (stage->plan) {
        forward_in_integers(stage, block);
    } else if (stage->reference) {
        fasst_reference_apply(stage->reference, FASST_FORWARD, block->inputs, block->outputs);
    } else {
        for (int row = 0; row < stage->outputs; row++) {
            double sum = 0;
            for (int i = 0; i < size; i++)
                sum += stage->matrix[row * size + i] * block->inputs[i];
            block->outputs[row] = sum;
        }
    }
}

void fasst_stage_ticks(const fasst_coding_stage *stage, const fasst_stage_block *block, int qp,
                       int32_t *ticks) {
    /* Only a matrix that is far from orthonormal reaches the limit. */
    const double scale = FASST_STEP / stage->steps[qp], limit = (double)FASST_MAX_LEVEL * FASST_STEP;
    for (int i = 0; i < stage->outputs; i++)
        if (stage->plan) {
            bool is_cut = false; /* VVC's forward transform has no clamp of its own */
            ticks[i] = fasst_ticks(&stage->quantisers[qp],
                                   fasst_fit(block->integers[i], stage->data_bits, FASST_SATURATE, &is_cut));
        } else {
            const double value = block->outputs[i] * scale;
            ticks[i] = fasst_nearest_int(fabs(value) < limit ? value : copysign(limit, value));
        }
}

static void restore_in_integers(const fasst_coding_stage *stage, int qp, const int32_t *levels, int length,
                                double *restored, bool *overflow) {
    int32_t integers[FASST_MAX_SIZE];
    for (int i = 0; i < stage->size; i++)
        integers[i] = i < length && i < stage->outputs
                          ? fasst_dequantise(&stage->quantisers[qp], levels[i], overflow)
                          : 0;
    bool inside = false;
    fasst_apply(stage->plan, FASST_INVERSE, integers, integers, &inside);
    *overflow |= inside;
    const double unit = 1 / stage->port_scale;
    for (int i = 0; i < stage->size; i++)
        restored[i] = integers[i] * unit;
}

static void restore_in_float(const fasst_coding_stage *stage, int qp, const int32_t *levels, int length,
                             double *restored) {
    const int size = stage->size;
    const double step = stage->steps[qp];
    for (int i = 0; i < size; i++)
        restored[i] = stage->reference && i < length ? levels[i] * step : 0;
    if (stage->reference) {
        fasst_reference_apply(stage->reference, FASST_INVERSE, restored, restored);
        return;
    }
    for (int row = 0; row < length && row < stage->outputs; row++)
        for (int i = 0; i < size && levels[row] != 0; i++)
            restored[i] += levels[row] * step * stage->matrix[row * size + i];
}

double fasst_stage_gain(const fasst_coding_stage *stage, const fasst_stage_block *block, int qp,
                        const int32_t *levels, int length, bool *overflow) {
    double restored[FASST_MAX_SIZE], gain = 0;
    if (stage->plan)
        restore_in_integers(stage, qp, levels, length, restored, overflow);
    else
        restore_in_float(stage, qp, levels, length, restored);
    for (int i = 0; i < stage->size; i++)
        gain += restored[i] * (2 * block->inputs[i] - restored[i]);
    return gain;
}
