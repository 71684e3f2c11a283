#include "coder.h"

#include "block_stream.h"
#include "stage.h"
#include "support/base/fail.h"

#include <stdlib.h>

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
    fasst_coding_stage secondaries[FASST_PRIMARIES];
    fasst_block_stream streams[FASST_STUDY_QPS];
    /* The block in hand. */
    const fasst_spectrum *spectrum[FASST_PRIMARIES];
    fasst_stage_block transformed[FASST_PRIMARIES];
    bool is_transformed[FASST_PRIMARIES];
    int32_t ticks[FASST_MAX_BLOCK_AREA];
    candidate alone[FASST_PRIMARIES], with_secondary;
} coder;

static double cost_of(const candidate *way) {
    return (double)(FASST_LAMBDA * way->rate) - way->gain;
}

static void choose_levels(coder *self, int qp, int primary, int count, candidate *way) {
    const int flag_rate = FASST_BIT * (self->secondaries[primary].size > 0 ? 2 : 1);
    const fasst_level_rules rules = {.offset = self->plain ? FASST_NEAREST_OFFSET : FASST_DEAD_ZONE_OFFSET,
                                     .choose_last = !self->plain,
                                     .side_rate = self->plain ? 0 : flag_rate};
    const fasst_level_choice choice =
        fasst_levels_choose(&self->streams[qp].model, &rules, self->ticks, count, way->block.levels);
    way->block.primary = primary;
    way->block.secondary = way == &self->with_secondary;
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
    choose_levels(self, qp, primary, reach, &self->alone[primary]);
    return &self->alone[primary];
}

/* As in fasst_level_choice, but of the coefficient itself and not of its rounded ticks. */
static double exact_gain(int32_t level, double ticks) {
    const double restored = (double)level * FASST_STEP;
    return restored * (2 * ticks - restored);
}

static const candidate *try_secondary(coder *self, int qp, int primary) {
    const fasst_coding_stage *secondary = &self->secondaries[primary];
    const fasst_spectrum *spectrum = self->spectrum[primary];
    fasst_stage_block *transformed = &self->transformed[primary];
    if (!self->is_transformed[primary])
        fasst_stage_forward(secondary, spectrum, transformed);
    self->is_transformed[primary] = true;

    fasst_stage_ticks(secondary, transformed, qp, self->ticks);
    const double scale = self->ticks_per_unit[qp];
    const int end = secondary->outputs == secondary->size ? self->spectra->area : 0;
    int count = secondary->outputs;
    for (; count < end && secondary->positions[count] < spectrum->reach[qp]; count++)
        self->ticks[count] = fasst_nearest_int(spectrum->coefficients[secondary->positions[count]] * scale);
    candidate *way = &self->with_secondary;
    choose_levels(self, qp, primary, count, way);

    /* The levels were chosen as if the transform were exact. What counts is the decoder's real output. */
    const fasst_coded_block *block = &way->block;
    if (block->length == 0)
        return way;
    way->overflow = transformed->overflow;
    way->gain = scale * scale *
                fasst_stage_gain(secondary, transformed, qp, block->levels, block->length, &way->overflow);
    for (int i = secondary->size; i < block->length; i++)
        way->gain += exact_gain(block->levels[i], spectrum->coefficients[secondary->positions[i]] * scale);
    return way;
}

static const candidate *cheaper(const candidate *first, const candidate *second) {
    return cost_of(second) < cost_of(first) ? second : first;
}

static double squared_error_of(const coder *self, int qp, const candidate *way) {
    const fasst_spectrum *spectrum = self->spectrum[way->block.primary];
    const double scale = self->ticks_per_unit[qp];
    double gain = way->block.secondary ? way->gain : 0;
    for (int i = 0; i < way->block.length && !way->block.secondary; i++)
        gain += exact_gain(way->block.levels[i], spectrum->coefficients[i] * scale);
    return spectrum->energy - gain / (scale * scale);
}

static void code_block(coder *self, size_t index, fasst_coded *coded) {
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        self->spectrum[primary] = &self->spectra->blocks[primary][index];
        self->is_transformed[primary] = false;
    }
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        const candidate *best = try_primary(self, qp, FASST_DCT);
        best = cheaper(best, try_primary(self, qp, FASST_ADST));
        const int primary = best->block.primary;
        if (self->secondaries[primary].size > 0)
            best = cheaper(best, try_secondary(self, qp, primary));
        fasst_block_stream_write(&self->streams[qp], &best->block);
        coded[qp].squared_error += squared_error_of(self, qp, best);
        coded[qp].secondary_blocks += best->block.secondary;
        coded[qp].overflowed_blocks += best->overflow;
    }
}

static fasst_status code_all(coder *self, const fasst_contender *contender, fasst_coded *coded,
                             fasst_error *error) {
    fasst_block_syntax syntax = {.area = self->spectra->area, .flags_when_empty = self->plain};
    for (int primary = 0; primary < FASST_PRIMARIES; primary++) {
        FASST_TRY(fasst_stage_prepare(&self->secondaries[primary], contender, self->spectra, primary, error));
        syntax.has_secondary[primary] = self->secondaries[primary].size > 0;
    }
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++) {
        coded[qp] = (fasst_coded){0};
        self->ticks_per_unit[qp] = FASST_STEP / fasst_real_step(FASST_FIRST_STUDY_QP + qp);
        fasst_block_stream_start(&self->streams[qp], &syntax);
    }
    for (size_t index = 0; index < self->spectra->count; index++)
        code_block(self, index, coded);
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++)
        FASST_TRY(fasst_block_stream_finish(&self->streams[qp], &coded[qp].bytes, error));
    return FASST_OK;
}

fasst_status fasst_code_spectra(const fasst_spectra *spectra, const fasst_contender *contender, bool plain,
                                fasst_coded coded[FASST_STUDY_QPS], fasst_error *error) {
    coder *self = calloc(1, sizeof *self);
    if (!self)
        return FASST_FAIL_MEMORY(error);
    self->spectra = spectra;
    self->plain = plain;
    const fasst_status status = code_all(self, contender, coded, error);
    for (int qp = 0; qp < FASST_STUDY_QPS; qp++)
        fasst_block_stream_release(&self->streams[qp]);
    for (int primary = 0; primary < FASST_PRIMARIES; primary++)
        fasst_stage_release(&self->secondaries[primary]);
    free(self);
    return status;
}
