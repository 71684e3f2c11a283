#include "precision_words.h"

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "model/standards/rules.h"
#include "support/base/fail.h"
#include "support/files/path.h"

#include <stdarg.h>
#include <stdio.h>

cli_phrase cli_phrase_of(const char *format, ...) {
    cli_phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

static int decimals_for(double value) {
    return value == 0 || fabs(value) >= 100 ? 0 : fabs(value) >= 10 ? 1 : fabs(value) >= 1 ? 2 : 3;
}

cli_phrase cli_figure(double value) {
    if (!isfinite(value))
        return cli_phrase_of("infinite");
    if (value != 0 && (fabs(value) < 0.001 || fabs(value) >= 1e9))
        return cli_phrase_of("%.1e", value);
    return cli_phrase_of("%.*f", decimals_for(value), value);
}

cli_phrase cli_bound_figure(double bound) {
    if (!isfinite(bound))
        return cli_phrase_of("none");
    const double scale = pow(10, decimals_for(bound));
    return cli_phrase_of("%.*f", decimals_for(bound), ceil(bound * scale) / scale);
}

cli_phrase cli_guard_figure(int guard_bits) {
    return guard_bits < FASST_TOO_MANY_GUARD_BITS ? cli_phrase_of("%d", guard_bits) : cli_phrase_of("over 8");
}

cli_phrase cli_subject_phrase(const fasst_kernel_set *kernels) {
    const fasst_kernel *kernel = kernels->entries[0].kernel;
    const char *name = kernels->count == 1 && kernel ? kernel->name : kernels->name;
    const cli_phrase named = *name ? cli_phrase_of(" \"%s\"", name) : cli_phrase_of("%s", "");
    char standing[FASST_STANDING_ROOM], label[FASST_LABEL_ROOM];
    const cli_phrase whose = *fasst_kernel_set_standing(kernels, standing) ? cli_phrase_of(" (%s)", standing)
                                                                           : cli_phrase_of("%s", "");
    const fasst_kernel_shape shape = fasst_entry_shape(kernels, 0);
    if (kernels->count > 1)
        return cli_phrase_of("Kernel set%s, %d %s on %s%d coefficients%s", named.text, kernels->count,
                             kernel ? "kernels" : "matrices", fasst_has_indexed_keys(kernels) ? "up to " : "",
                             kernels->size, whose.text);
    if (!kernel)
        return cli_phrase_of("Matrix %s, %d by %d%s", fasst_entry_label(kernels, 0, label), shape.secondary,
                             shape.primary, whose.text);
    return cli_phrase_of(
        "Kernel%s, %d rotations on %d coefficients%s", named.text, kernel->rotation_count, shape.primary,
        shape.secondary < shape.primary ? cli_phrase_of(", of which it keeps %d", shape.secondary).text : "");
}

cli_phrase cli_setting_phrase(const fasst_config *settings, const char *name) {
    const fasst_setting *setting;
    char digits[16];
    if (fasst_setting_find(name, &setting, NULL) != FASST_OK)
        return cli_phrase_of("?");
    return cli_phrase_of("%s", fasst_setting_text(setting, fasst_setting_get(settings, setting), digits));
}

cli_phrase cli_arithmetic_phrase(const fasst_config *settings) {
    const cli_phrase iterations = cli_phrase_of(" of %d iterations", settings->cordic_iterations);
    return cli_phrase_of("%s rotator%s; bits: %d data, %d guard, %d fraction, %d angle, %d constant; %s, %s",
                         cli_setting_phrase(settings, "rotator").text,
                         fasst_rotator_of(settings)->iterates ? iterations.text : "", settings->data_bits,
                         settings->guard_bits, settings->frac_bits, settings->angle_bits, settings->coef_bits,
                         cli_setting_phrase(settings, "rounding").text,
                         cli_setting_phrase(settings, "overflow").text);
}

cli_phrase cli_engine_phrase(const fasst_precision *study) {
    if (study->kernels->entries[0].kernel)
        return cli_arithmetic_phrase(&study->settings);
    fasst_config own = study->settings;
    own.rounding = study->kernels->arithmetic.rounding;
    return cli_phrase_of("exact sums, shifted by %d and rounded %s; bits: %d in, %d out of the forward "
                         "direction, %d out of the inverse",
                         study->kernels->arithmetic.shift, cli_setting_phrase(&own, "rounding").text,
                         own.data_bits, fasst_output_bits(study->kernels, &own, FASST_FORWARD),
                         fasst_output_bits(study->kernels, &own, FASST_INVERSE));
}

cli_phrase cli_source_phrase(size_t blocks, const fasst_sample_source *source) {
    const bool has_range = fasst_range_is_stated(source->range);
    const char *cut =
        has_range && (source->range->first || !source->range->residual_bits) ? ", cut to the range" : "";
    if (source->residuals)
        return cli_phrase_of("%zu blocks of the residuals in %s%s", blocks, source->residuals, cut);
    if (source->picture)
        return cli_phrase_of("%zu blocks of %s%s", blocks, fasst_path_name(source->picture), cut);
    return cli_phrase_of("%zu blocks of %s", blocks,
                         has_range ? "noise that fills the range" : "full-scale noise");
}

cli_phrase cli_inputs_phrase(const fasst_input_range *range) {
    if (!fasst_range_is_stated(range))
        return cli_phrase_of("any input");
    cli_phrase phrase = cli_phrase_of("inputs");
    if (range->residual_bits)
        phrase = cli_phrase_of("inputs from %d-bit residuals and quantiser steps of up to %g",
                               range->residual_bits, range->max_step);
    if (range->limit_count)
        phrase = range->limit_count > 1 ? cli_phrase_of("inputs within their stated limits")
                                        : cli_phrase_of("inputs of magnitude up to %d", range->limits[0]);
    if (range->first)
        phrase = cli_phrase_of("%s, all zero after the first %d", phrase.text, range->first);
    return range->nonzero ? cli_phrase_of("%s, at most %d of them nonzero", phrase.text, range->nonzero)
                          : phrase;
}

cli_phrase cli_entry_phrase(const fasst_kernel_set *kernels, int entry) {
    char label[FASST_LABEL_ROOM];
    if (kernels->count == 1)
        return cli_phrase_of("%s", "");
    return cli_phrase_of(" of %s", fasst_entry_label(kernels, entry, label));
}

bool cli_is_overflow_shown(const fasst_precision *study) {
    return study->entries[study->guard_entry].headroom.witness_guard_bits > study->settings.guard_bits;
}

cli_phrase cli_overflow_verdict(const fasst_precision *study) {
    if (study->sum_bits)
        return cli_phrase_of("No sum can overflow an accumulator of %d bits, before its rounding offset.",
                             study->sum_bits);
    const int needed = study->entries[study->guard_entry].headroom.guard_bits,
              set = study->settings.guard_bits;
    const int both_ways = study->guard_bits_both_ways;
    const cli_phrase other_way =
        both_ways > needed
            ? cli_phrase_of(" The %s direction needs %s%s.",
                            study->direction == FASST_FORWARD ? "inverse" : "forward",
                            cli_guard_figure(both_ways).text,
                            both_ways > set && needed <= set ? ", which is more than are set" : "")
            : cli_phrase_of("%s", "");
    return cli_phrase_of("%s: guard_bits is %d, and %s %s needed.%s",
                         needed <= set                  ? "No register can overflow"
                         : cli_is_overflow_shown(study) ? "A register can overflow"
                                                        : "A register may overflow",
                         set, cli_guard_figure(needed).text, needed == 1 ? "is" : "are", other_way.text);
}

cli_phrase cli_witness_verdict(const fasst_precision *study) {
    const fasst_headroom *headroom = &study->entries[study->guard_entry].headroom;
    const cli_phrase gap =
        headroom->witness_guard_bits == headroom->guard_bits
            ? cli_phrase_of("%s", "")
            : cli_phrase_of("With guard_bits=%d the proof fails, but no input that overflows was found. ",
                            headroom->guard_bits - 1);
    if (headroom->witness_guard_bits == 0)
        return cli_phrase_of("%sNo input found takes a register past full scale.", gap.text);
    return cli_phrase_of("%sWith guard_bits=%d, this input overflows at rotation %d%s:", gap.text,
                         headroom->witness_guard_bits - 1, headroom->witness_rotation,
                         cli_entry_phrase(study->kernels, study->guard_entry).text);
}

cli_phrase cli_bound_verdict(const fasst_precision *study) {
    const fasst_worst_case *bounded = &study->entries[study->bound_entry].worst;
    if (bounded->claim == FASST_REGISTER_CAN_OVERFLOW)
        return cli_phrase_of("No bound is claimed, because a register between rotations %s overflow.",
                             cli_is_overflow_shown(study) ? "can" : "may");
    if (bounded->claim == FASST_OUTPUT_CAN_WRAP)
        return cli_phrase_of("No bound is claimed, because an output can wrap; overflow=saturate has one.");
    if (study->sum_bits)
        return cli_phrase_of(
            "No output is over %s LSB from the exact product, when both are clamped to the ports.",
            cli_bound_figure(bounded->bound).text);
    return cli_phrase_of(
        "No output is over %s LSB from the exact cascade at the quantised angles, or %s at the real angles, "
        "when both are clamped to the ports.",
        cli_bound_figure(bounded->bound).text, cli_bound_figure(study->float_bound).text);
}

cli_phrase cli_worst_verdict(const fasst_precision *study) {
    const fasst_worst_case *worst = &study->entries[study->worst_entry].worst;
    return cli_phrase_of("The worst input found is %s LSB from the exact transform, at output %d%s:",
                         cli_figure(worst->found).text, worst->output,
                         cli_entry_phrase(study->kernels, study->worst_entry).text);
}
