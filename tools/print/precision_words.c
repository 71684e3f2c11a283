#include "precision_words.h"

#include "model/core/config.h"
#include "model/core/kernel_set.h"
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
    const char *name = kernels->count == 1 ? kernel->name : kernels->name;
    const cli_phrase named = *name ? cli_phrase_of(" \"%s\"", name) : cli_phrase_of("%s", "");
    if (kernels->count == 1)
        return cli_phrase_of("Kernel%s, %d rotations on %d words", named.text, kernel->rotation_count,
                             kernels->size);
    return cli_phrase_of("Bank%s, %d kernels on %d words", named.text, kernels->count, kernels->size);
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

cli_phrase cli_source_phrase(const fasst_precision *study, const fasst_sample_source *source) {
    const size_t blocks = study->loss.blocks;
    if (source->residuals)
        return cli_phrase_of("%zu blocks of the residuals in %s", blocks, source->residuals);
    if (source->picture)
        return cli_phrase_of("%zu blocks of %s", blocks, fasst_path_name(source->picture));
    return cli_phrase_of("%zu blocks of full-scale noise", blocks);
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
    return cli_phrase_of("Clamped alike, no output is over %s LSB from the exact cascade at the quantised "
                         "angles, or %s from float.",
                         cli_bound_figure(bounded->bound).text, cli_bound_figure(study->float_bound).text);
}

cli_phrase cli_worst_verdict(const fasst_precision *study) {
    const fasst_worst_case *worst = &study->entries[study->worst_entry].worst;
    return cli_phrase_of("The worst input found is %s LSB from the exact cascade, at output %d%s:",
                         cli_figure(worst->found).text, worst->output,
                         cli_entry_phrase(study->kernels, study->worst_entry).text);
}
