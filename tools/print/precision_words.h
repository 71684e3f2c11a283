/* The phrases about a precision study that the terminal and the report share. All are plain text. */
#ifndef FASST_TOOLS_PRINT_PRECISION_WORDS_H
#define FASST_TOOLS_PRINT_PRECISION_WORDS_H

#include "ref/precision/precision.h"
#include "support/base/fail.h"

/* Returned by value, so that a call can stand as `cli_...(...).text` among printf's arguments. */
typedef struct cli_phrase {
    char text[512];
} cli_phrase;

cli_phrase cli_phrase_of(const char *format, ...) FASST_PRINTF(1);

/* Three figures or more, without an exponent in the usual range. */
cli_phrase cli_figure(double value);

/* Rounded up, so that what is printed is still a bound; "none" if infinite. */
cli_phrase cli_bound_figure(double bound);

/* A count of guard bits, or "over 8". */
cli_phrase cli_guard_figure(int guard_bits);

cli_phrase cli_subject_phrase(const fasst_kernel_set *kernels);
cli_phrase cli_setting_phrase(const fasst_config *settings, const char *name);
cli_phrase cli_arithmetic_phrase(const fasst_config *settings);

/* A cascade's arithmetic, or a matrix's. */
cli_phrase cli_engine_phrase(const fasst_precision *study);
cli_phrase cli_source_phrase(size_t blocks, const fasst_sample_source *source);

/* "any input", or those that the range allows. */
cli_phrase cli_inputs_phrase(const fasst_input_range *range);

/* " of 8x8/V/dct", or nothing for a set of one. */
cli_phrase cli_entry_phrase(const fasst_kernel_set *kernels, int entry);

/* Whether an overflow has a witness, and is not merely left open by the proof. */
bool cli_is_overflow_shown(const fasst_precision *study);

/* Whole sentences. */
cli_phrase cli_overflow_verdict(const fasst_precision *study);
cli_phrase cli_witness_verdict(const fasst_precision *study);
cli_phrase cli_bound_verdict(const fasst_precision *study);
cli_phrase cli_worst_verdict(const fasst_precision *study);

#endif
