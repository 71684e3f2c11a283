#include "coder.h"

#include "block_stream.h"
#include "stage.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

enum { NO_KERNEL = -1 };

/* A way to code the block in hand. Rate and gain are as in fasst_level_choice. */
typedef struct candidate {
    fasst_coded_block block;
    int64_t rate;
    double gain;
    bool overflow;
} candidate;

typedef struct coder {
    const fasst_spectra *spectra;
    bool plain;
    double ticks_per_unit[FASST_STUDY_QPS];
    bool falls_back; /* to the DCT's kernels, where a standard has none after the ADST */
    fasst_block_syntax syntax;
    fasst_choices choices;
    fasst_coding_stage secondaries[FASST_PRIMARIES][FASST_MAX_CHOICES];
    fasst_block_stream streams[FASST_STUDY_QPS];
    /* The block in hand. */
    const fasst_spectrum *spectrum[FASST_PRIMARIES];
    fasst_stage_block transformed[FASST_PRIMARIES][FASST_MAX_CHOICES];
    bool is_transformed[FASST_PRIMARIES];
    int32_t ticks[FASST_MAX_BLOCK_AREA];
    candidate alone[FASST_PRIMARIES], with_secondary[2]; /* the best so far, and the next */
} coder;

static double cost_of(const candidate *way) {
    return (double)(FASST_LAMBDA * way->rate) - way->gain;
}

static const candidate *cheaper(const candidate *first, const candidate *second) {
    return cost_of(second) < cost_of(first) ? second : first;
}

static void choose_levels(coder *self, int qp, int primary, int kernel, int count, candidate *way) {
    const int flag_rate = FASST_BIT * (self->syntax.choices[primary] > 0 ? 2 : 1) +
                          (kernel == NO_KERNEL ? 0 : fasst_choice_rate(&self->streams[qp], primary, kernel));
    const fasst_level_rules rules = {.offset = self->plain ? FASST_NEAREST_OFFSET : FASST_DEAD_ZONE_OFFSET,
                                     .choose_last = !self->plain,
                                     .side_rate = self->plain ? 0 : flag_rate};
    const fasst_level_choice choice =
        fasst_levels_choose(&self->streams[qp].model, &rules, self->ticks, count, way->block.levels);
    way->block.primary = primary;
    way->block.secondary = kernel != NO_KERNEL;
    way->block.choice = kernel == NO_KERNEL ? 0 : kernel;
    way->block.length = choice.length;
    way->rate = choice.rate + flag_rate - rules.side_rate;
    way->gain = (double)choice.gain;
    way->overflow = false;
}

static const candidate *try_primary(coder *self, int qp, int primary) {
    const fasst_spectrum *spectrum = self->spectrum[primary];
    const int reach = spectrum->reach[qp];
    const double scale = self->ticks_per_unit[qp];
    for (int i = 0; i < reach; i++)
        self->ticks[i] = fasst_nearest_int(spectrum->coefficients[i] * scale);
    choose_levels(self, qp, primary, NO_KERNEL, reach, &self->alone[primary]);
    return &self->alone[primary];
}

/* As in fasst_level_choice, but of the coefficient itself and not of its rounded ticks. */
static double exact_gain(int32_t level, double ticks) {
    const double restored = (double)level * FASST_STEP;
    return restored * (2 * ticks - restored);
}

static void try_kernel(coder *self, int qp, int primary, int kernel, candidate *way) {
    const fasst_coding_stage *secondary = &self->secondaries[primary][kernel];
    const fasst_spectrum *spectrum = self->spectrum[primary];
    if (!self->is_transformed[primary])
        fasst_stage_forward(secondary, spectrum, &self->transformed[primary][kernel]);
    fasst_stage_ticks(secondary, &self->transformed[primary][kernel], qp, self->ticks);
    const int end = secondary->clears ? 0 : self->spectra->area;
    int count = secondary->outputs;
    for (; count < end && secondary->positions[count] < spectrum->reach[qp]; count++)
        self->ticks[count] =
            fasst_nearest_int(spectrum->coefficients[secondary->positions[count]] * self->ticks_per_unit[qp]);
    choose_levels(self, qp, primary, kernel, count, way);
}

static const candidate *try_secondary(coder *self, int qp, int primary) {
    candidate *way = self->with_secondary, *next = way + 1;
    try_kernel(self, qp, primary, 0, way);
    for (int kernel = 1; kernel < self->syntax.choices[primary]; kernel++) {
        try_kernel(self, qp, primary, kernel, next);
        if (cheaper(way, next) == next) {
            candidate *beaten = way;
            way = next;
            next = beaten;
        }
    }
    self->is_transformed[primary] = true;

    /* Kernel and levels were chosen as if the transform were exact. What counts is the decoder's real output.
     */
    const fasst_coded_block *block = &way->block;
    if (block->length == 0)
        return way;
    const fasst_coding_stage *secondary = &self->secondaries[primary][block->choice];
    const fasst_stage_block *transformed = &self->transformed[primary][block->choice];
    const double scale = self->ticks_per_unit[qp];
    way->overflow = transformed->overflow;
    way->gain = scale * scale *
                fasst_stage_gain(secondary, transformed, qp, block->levels, block->length, &way->overflow);
    for (int i = secondary->size; i < block->length; i++)
        way->gain += exact_gain(block->levels[i],
                                self->spectrum[primary]->coefficients[secondary->positions[i]] * scale);
    return way;
}

static double squared_error_of(const coder *self, int qp, const candidate *way) {
    const fasst_spectrum *spectrum = self->spectrum[way->block.primary];
    const double scale = self->ticks_per_unit[qp];
    double gain = way->block.secondary ? way->gain : 0;
    for (int i = 0; i < way->block.length && !way->block.secondary; i++)
        gain += exact_gain(way->block.levels[i], spectrum->coefficients[i] * scale);
    return spectrum->energy - gain / (scale * scale);
}

static const candidate *best_way(coder *self, int qp) {
    const bool has_dct = isfinite(self->spectrum[FASST_DCT]->energy);
    const candidate *best = try_primary(self, qp, has_dct ? FASST_DCT : FASST_ADST);
    if (has_dct && isfinite(self->spectrum[FASST_ADST]->energy))
        best = cheaper(best, try_primary(self, qp, FASST_ADST));
    int primary = best->block.primary;
    if (self->syntax.choices[primary] == 0 && self->falls_back && has_dct)
        primary = FASST_DCT;
    return self->syntax.choices[primary] > 0 ? cheaper(best, try_secondary(self, qp, primary)) : best;
}

/* `picture` may be NULL. */
static void code_block(coder *self, size_t index, fasst_coded *coded, fasst_coded *picture) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        self->spectrum[primary] = &self->spectra->blocks[primary][index];
        self->is_transformed[primary] = false;
    }
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        const candidate *best = best_way(self, qp);
        const size_t before = self->streams[qp].encoder.size;
        const double squared_error = squared_error_of(self, qp, best);
        fasst_block_stream_write(&self->streams[qp], &best->block);
        coded[qp].squared_error += squared_error;
        coded[qp].secondary_blocks += best->block.secondary;
        coded[qp].overflowed_blocks += best->overflow;
        if (picture) {
            picture[qp].bytes += (int64_t)(self->streams[qp].encoder.size - before);
            picture[qp].squared_error += squared_error;
        }
    }
}

static fasst_status prepare_stages(coder *self, const fasst_contender *contender, int most,
                                   fasst_error *error) {
    self->falls_back = fasst_has_indexed_keys(contender->kernels);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        const fasst_residual_kind kind = {self->spectra->shape, self->spectra->mode, primary};
        fasst_list_choices(contender->kernels, kind, most, &self->choices);
        self->syntax.choices[primary] = self->choices.count;
        for (int i = 0; i < self->choices.count; i++)
            FASST_TRY(fasst_stage_prepare(&self->secondaries[primary][i], contender, self->spectra, primary,
                                          &self->choices.at[i], error));
    }
    return FASST_OK;
}

static fasst_status code_all(coder *self, bool is_baseline, fasst_coded *coded, fasst_coded_sums *by_picture,
                             fasst_error *error) {
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        coded[qp] = (fasst_coded){0};
        self->ticks_per_unit[qp] = FASST_STEP / fasst_real_step(FASST_FIRST_STUDY_QP + qp);
        fasst_block_stream_start(&self->streams[qp], &self->syntax);
    }
    for (size_t index = 0; index < self->spectra->count; index++) {
        fasst_coded_sums *tally = by_picture ? &by_picture[self->spectra->picture_of[index]] : NULL;
        code_block(self, index, coded, !tally ? NULL : is_baseline ? tally->baseline : tally->coded);
        if (tally)
            tally->blocks += is_baseline;
    }
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++)
        FASST_TRY(fasst_block_stream_finish(&self->streams[qp], &coded[qp].bytes, error));
    return FASST_OK;
}

fasst_status fasst_code_spectra(const fasst_spectra *spectra, const fasst_contender *contender,
                                const fasst_experiment *experiment, fasst_coded coded[FASST_STUDY_QPS],
                                fasst_coded_sums *by_picture, fasst_error *error) {
    coder *self = calloc(1, sizeof *self);
    if (!self)
        return FASST_FAIL_MEMORY(error);
    self->spectra = spectra;
    self->plain = experiment->plain;
    self->syntax = (fasst_block_syntax){.area = spectra->area, .flags_when_empty = self->plain};
    fasst_status status = contender ? prepare_stages(self, contender, experiment->choices, error) : FASST_OK;
    if (status == FASST_OK)
        status = code_all(self, !contender, coded, by_picture, error);
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++)
        fasst_block_stream_release(&self->streams[qp]);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        for (int i = 0; i < self->syntax.choices[primary]; i++)
            fasst_stage_release(&self->secondaries[primary][i]);
    free(self);
    return status;
}
