#include "coverage.h"

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "model/core/rotator.h"
#include "peak.h"
#include "support/base/fail.h"
#include "support/base/picture.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

typedef bool clamp_marks[FASST_CLAMPS][2];

static void mark_outside(bool sides[2], int64_t value, int64_t least, int64_t most) {
    sides[0] |= value < least;
    sides[1] |= value > most;
}

static void mark_overflow(bool sides[2], int64_t value, int bits) {
    mark_outside(sides, value, -fasst_power_of_two(bits - 1), fasst_power_of_two(bits - 1) - 1);
}

static void mark_cascade(const fasst_plan *plan, const int32_t *input, clamp_marks marks) {
    const fasst_config *settings = &plan->settings;
    int32_t registers[FASST_MAX_SIZE];
    bool overflow = false;
    fasst_load_registers(plan, FASST_INVERSE, input, registers);
    for (int i = 0; i < plan->step_count; i++) {
        const fasst_step *step = &plan->pass[FASST_INVERSE].steps[i];
        const fasst_pair exact =
            fasst_rotate_unfitted(settings, (fasst_pair){registers[step->m], registers[step->n]}, &step->by);
        mark_overflow(marks[FASST_REGISTER_CLAMP], exact.x, fasst_register_bits(settings));
        mark_overflow(marks[FASST_REGISTER_CLAMP], exact.y, fasst_register_bits(settings));
        fasst_run_steps(plan, FASST_INVERSE, i, i + 1, registers, &overflow);
    }
    for (int i = 0; i < plan->size; i++)
        mark_overflow(marks[FASST_OUTPUT_CLAMP],
                      fasst_round_shift(registers[i], settings->frac_bits, settings->rounding),
                      settings->data_bits);
}

static void mark_clamps(const fasst_coder *coder, const fasst_block *block, const fasst_block_trace *trace,
                        clamp_marks marks) {
    for (int i = 0; i < block->length; i++) {
        bool saturated = false;
        fasst_dequantise(&coder->quantisers[fasst_size_class(block->size)], block->levels[i], &saturated);
        marks[FASST_DEQUANTISER_CLAMP][block->levels[i] > 0] |= saturated;
        mark_outside(marks[FASST_LARGEST_LEVEL], block->levels[i], 1 - FASST_MAX_LEVEL, FASST_MAX_LEVEL - 1);
    }
    if (block->has_cascade)
        mark_cascade(coder->secondary->plans.plans[trace->kernel], trace->cascade_input, marks);
    const fasst_plane plane = fasst_plane_of(&coder->picture, block->plane);
    for (int y = 0; y < fasst_visible(block->y, block->size, plane.height); y++)
        for (int x = 0; x < fasst_visible(block->x, block->size, plane.width); x++) {
            const int residual = trace->residual[y * block->size + x];
            mark_outside(marks[FASST_RESIDUAL_CLAMP], trace->is_residual_saturated ? residual : 0,
                         INT16_MIN + 1, INT16_MAX - 1);
            mark_outside(marks[FASST_SAMPLE_CLAMP], trace->prediction[y * block->size + x] + residual, 0,
                         (1 << plane.bit_depth) - 1);
        }
}

void fasst_coverage_add(fasst_coverage *coverage, const fasst_coder *coder, const fasst_block *block,
                        const fasst_block_trace *trace) {
    const int size_class = fasst_size_class(block->size);
    coverage->modes[block->plane > 0][size_class][block->mode]++;
    if (block->length == 0) {
        coverage->lengths[size_class][0]++;
        return;
    }
    if (block->has_cascade)
        coverage->kernels[trace->kernel]++;
    else
        coverage->primaries[block->plane > 0][size_class][block->primary]++;
    coverage->lengths[size_class][1] += block->length == block->size * block->size;
    coverage->formats[coder->picture.bit_depth > 8][coder->picture.plane_count > 1]++;
    coverage->qps[coder->qp]++;
    clamp_marks marks = {{false}};
    mark_clamps(coder, block, trace, marks);
    for (int clamp = 0; clamp < FASST_CLAMPS; clamp++)
        for (int side = 0; side < 2; side++)
            coverage->clamps[clamp][side] += marks[clamp][side];
}

typedef struct tally {
    json_t *groups, *not_reached;
    int reached, points;
} tally;

/* `reason` may be empty. */
FASST_PRINTF(4) static void add_point(tally *t, int64_t blocks, const char *reason, const char *format, ...) {
    t->points++;
    t->reached += blocks > 0;
    if (blocks > 0)
        return;
    va_list arguments;
    va_start(arguments, format);
    json_array_append_new(t->not_reached, json_pack("{s:o, s:s?}", "point", json_vsprintf(format, arguments),
                                                    "reason", *reason ? reason : NULL));
    va_end(arguments);
}

static void end_group(tally *t, const char *name) {
    json_array_append_new(
        t->groups, json_pack("{s:s, s:i, s:i}", "name", name, "reached", t->reached, "points", t->points));
    t->reached = t->points = 0;
}

static bool has_slot(const fasst_secondary *secondary, int kernel) {
    for (int i = 0; i < FASST_SIZE_CLASSES * FASST_MODES * FASST_PRIMARIES; i++)
        if (secondary
                ->luma[i % FASST_SIZE_CLASSES][i / FASST_SIZE_CLASSES % FASST_MODES]
                      [i / (FASST_SIZE_CLASSES * FASST_MODES)]
                .kernel == kernel)
            return true;
    return false;
}

static void add_block_kinds(tally *t, const fasst_coverage *coverage) {
    static const char *const planes[] = {"luma", "chroma"};
    for (int i = 0; i < 2 * FASST_SIZE_CLASSES; i++) {
        const int plane = i / FASST_SIZE_CLASSES, size_class = i % FASST_SIZE_CLASSES,
                  size = FASST_MIN_BLOCK_SIZE << size_class;
        for (int mode = 0; mode < FASST_MODES; mode++)
            add_point(t, coverage->modes[plane][size_class][mode], "", "%s %dx%d in mode %s", planes[plane],
                      size, size, fasst_mode_names[mode]);
        for (int primary = 0; primary < FASST_PRIMARIES; primary++)
            add_point(t, coverage->primaries[plane][size_class][primary], "", "%s %dx%d with the %s alone",
                      planes[plane], size, size, fasst_primary_names[primary]);
    }
    end_group(t, "modes and primary transforms");
    for (int i = 0; i < 2 * FASST_SIZE_CLASSES; i++)
        add_point(t, coverage->lengths[i / 2][i % 2], "", "%s block of size %d",
                  i % 2 ? "a full" : "an empty", FASST_MIN_BLOCK_SIZE << i / 2);
    end_group(t, "empty and full blocks");
}

static bool add_clamps(tally *t, const fasst_coverage *coverage, const fasst_secondary *secondary) {
    static const char *const names[FASST_CLAMPS] = {"largest level",     "dequantiser clamp",
                                                    "register overflow", "output overflow",
                                                    "residual clamp",    "sample clamp"};
    double in_registers = 0, at_outputs = 0;
    for (int i = 0; i < secondary->plans.count; i++) {
        fasst_peaks peaks;
        if (fasst_find_peaks(secondary->plans.plans[i], &peaks, NULL) != FASST_OK)
            return false;
        in_registers = fmax(in_registers, peaks.in_registers.gain);
        at_outputs = fmax(at_outputs, peaks.at_outputs.gain);
    }
    char reasons[FASST_CLAMPS][128] = {""};
    const int room = 1 << secondary->settings.guard_bits;
    if (in_registers <= room + 1e-6)
        snprintf(reasons[FASST_REGISTER_CLAMP], sizeof *reasons,
                 "the kernels grow a value %.2f times at most, and guard_bits allows %d", in_registers, room);
    if (at_outputs <= 1 + 1e-6 || room == 1)
        snprintf(reasons[FASST_OUTPUT_CLAMP], sizeof *reasons, "%s",
                 room == 1 ? "without guard bits, a register is no larger than an output"
                           : "the kernels grow no value");
    for (int clamp = 0; clamp < FASST_CLAMPS; clamp++) {
        for (int side = 0; side < 2; side++)
            add_point(t, coverage->clamps[clamp][side], reasons[clamp], "%s, %s", names[clamp],
                      side ? "positive" : "negative");
        end_group(t, names[clamp]);
    }
    return true;
}

json_t *fasst_coverage_to_json(const fasst_coverage *coverage, const fasst_kernel_set *kernels,
                               const fasst_secondary *secondary) {
    tally t = {.groups = json_array(), .not_reached = json_array()};
    char label[FASST_LABEL_ROOM];
    for (int i = 0; i < kernels->count; i++)
        add_point(&t, coverage->kernels[i],
                  has_slot(secondary, i) ? "" : "no block size and mode is left for it", "entry %d (%s)", i,
                  fasst_entry_label(kernels, i, label));
    end_group(&t, "kernels");
    for (int i = 0; i < 4; i++)
        add_point(&t, coverage->formats[i / 2][i % 2], "", "%s at %d bits", i % 2 ? "4:2:0" : "grey",
                  i / 2 ? 10 : 8);
    end_group(&t, "bit depths, grey and 4:2:0");
    for (int qp = 0; qp <= FASST_MAX_QP; qp++)
        add_point(&t, coverage->qps[qp], "", "QP %d", qp);
    end_group(&t, "QPs");
    add_block_kinds(&t, coverage);
    const bool is_whole = add_clamps(&t, coverage, secondary);
    return json_pack("{s:b, s:o, s:o}", "complete", json_array_size(t.not_reached) == 0, "groups", t.groups,
                     "not_reached", is_whole ? t.not_reached : (json_decref(t.not_reached), NULL));
}
