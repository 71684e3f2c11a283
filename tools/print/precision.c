#include "precision.h"

#include "impact_words.h"

#include <stdio.h>
#include <string.h>

enum { GROWTH_COLUMNS = 8 };

/* On one line, as `fasst apply` reads it. */
static void print_input(const int32_t *block, int size) {
    fputs("   ", stdout);
    for (int i = 0; i < size; i++)
        printf(" %d", block[i]);
    putchar('\n');
}

static void print_impact(const fasst_precision *study, const fasst_impact *impact,
                         const fasst_sample_source *source) {
    printf("\nWhat a viewer or a codec would notice, on %s\n",
           cli_source_phrase(impact->errors.blocks, source).text);
    if (!source->picture && !source->residuals)
        puts(
            "  Noise is far louder than any picture, and overstates the error: give --image or --residuals.");
    for (int i = 0; i < (impact->has_angles ? CLI_FINDINGS : CLI_ANGLE_FINDING); i++) {
        const cli_finding finding = cli_finding_of(impact, study, source, i);
        printf("  %s: %s\n    %s\n    %s\n", finding.title, finding.figure.text, finding.detail.text,
               finding.verdict.text);
    }
    int name_width = 0;
    for (int row = 0; row <= impact->yardstick_count; row++)
        name_width = (int)fmax(name_width, (double)strlen(cli_yardstick_cell(impact, row, 0).text));
    puts("\nBeside the standards' engines, on blocks of the same source");
    for (int row = -1; row <= impact->yardstick_count; row++)
        for (int column = 0; column < CLI_YARDSTICK_COLUMNS; column++)
            printf("  %*s%s", column ? (int)strlen(cli_yardstick_headings[column]) : -name_width,
                   row < 0 ? cli_yardstick_headings[column] : cli_yardstick_cell(impact, row, column).text,
                   column + 1 < CLI_YARDSTICK_COLUMNS ? "" : "\n");
}

static void print_guarantees(const fasst_precision *study) {
    const fasst_headroom *headroom = &study->entries[study->guard_entry].headroom;
    printf("\nProved for %s, in the %s direction\n  %s\n", cli_inputs_phrase(&study->range).text,
           fasst_direction_name(study->direction), cli_overflow_verdict(study).text);
    if (study->range.residual_bits && study->kernels->entries[0].block_size == 0)
        puts("  The kernel has no block size, so this takes it to follow the smallest DCT that holds it, in "
             "the diagonal scan.");
    if (!study->sum_bits)
        printf("  %s\n", cli_witness_verdict(study).text);
    if (headroom->witness_guard_bits > 0)
        print_input(headroom->witness, fasst_study_inputs(study, study->guard_entry));
    printf("  %s\n  %s\n", cli_bound_verdict(study).text, cli_worst_verdict(study).text);
    print_input(study->entries[study->worst_entry].worst.input,
                fasst_study_inputs(study, study->worst_entry));
}

static void print_sums(const char *name, const fasst_sums *sums, const char *remark) {
    printf("  %-26s %9s %9s %9s%s%s\n", name, cli_figure(fasst_sums_rms(sums)).text,
           cli_figure(sums->largest).text, cli_figure(fasst_sums_mean(sums)).text, *remark ? "   " : "",
           remark);
}

static void print_loss(const fasst_precision *study, const fasst_sample_source *source) {
    const fasst_loss *loss = &study->loss;
    printf("\nThe %s direction's error in parts, on %s\n  %-26s %9s %9s %9s\n",
           fasst_direction_name(study->direction), cli_source_phrase(loss->blocks, source).text,
           "in LSB of an output", "RMS", "largest", "bias");
    print_sums("error against float", &loss->error,
               cli_phrase_of("SQNR %s dB", cli_figure(fasst_sqnr_db(&loss->signal, &loss->error)).text).text);
    if (!study->sum_bits) {
        print_sums("  angle quantisation", &loss->parts[FASST_LOSS_ANGLES], "");
        print_sums("  constants", &loss->parts[FASST_LOSS_CONSTANTS], "");
    }
    print_sums("  rounding", &loss->parts[FASST_LOSS_ROUNDING],
               cli_phrase_of("predicted RMS %s", cli_figure(fasst_predicted_rounding_rms(loss)).text).text);
    if (!study->sum_bits)
        print_sums("  clipping and wrapping", &loss->parts[FASST_LOSS_CLIPPING],
                   cli_phrase_of("a register overflows in %zu blocks", loss->overflowed_blocks).text);
    print_sums("float clamped to the ports", &loss->port_clipping,
               cli_phrase_of("the flag is set in %zu blocks", loss->flagged_blocks).text);
    print_sums("round trip", &loss->round_trip, "");
    if (loss->round_trip.squares != loss->round_trip_unclipped.squares)
        print_sums("  if nothing were clipped", &loss->round_trip_unclipped, "");
    printf("  Loss of orthogonality: %s, the largest entry of M M' - I.\n",
           cli_figure(loss->orthogonality).text);
}

static void print_growth(const fasst_precision *study) {
    const int columns = study->steps < GROWTH_COLUMNS ? study->steps : GROWTH_COLUMNS;
    if (columns == 0)
        return;
    printf("\nGrowth of the registers, as a multiple of full scale\n  %-16s", "after rotations");
    for (int column = 1; column <= columns; column++)
        printf(" %7d", study->steps * column / columns);
    printf("\n  %-16s", "on these blocks");
    for (int column = 1; column <= columns; column++)
        printf(" %7s", cli_figure(study->measured_growth[study->steps * column / columns]).text);
    printf("\n  %-16s", "proved limit");
    for (int column = 1; column <= columns; column++)
        printf(" %7s", cli_bound_figure(study->proved_growth[study->steps * column / columns]).text);
    putchar('\n');
}

void cli_print_kernel_precision(const fasst_precision *study) {
    printf("\n%-20s %10s %9s %11s %7s %9s %8s\n", "kernel", "guard bits", "bound", "worst found", "blocks",
           "RMS", "SQNR dB");
    for (int entry = 0; entry < study->kernels->count; entry++) {
        const fasst_kernel_precision *kernel = &study->entries[entry];
        const fasst_loss *loss = &kernel->loss;
        char label[FASST_LABEL_ROOM];
        printf("%-20s %10s %9s %11s %7zu", fasst_entry_label(study->kernels, entry, label),
               cli_guard_figure(kernel->headroom.guard_bits).text, cli_bound_figure(kernel->worst.bound).text,
               cli_figure(kernel->worst.found).text, loss->blocks);
        if (loss->blocks > 0)
            printf(" %9s %8s", cli_figure(fasst_sums_rms(&loss->error)).text,
                   cli_figure(fasst_sqnr_db(&loss->signal, &loss->error)).text);
        putchar('\n');
    }
}

void cli_print_rotation_widths(const fasst_precision *study) {
    printf("\nRegister bits that each rotation needs in the %s direction, in the kernel's order; the "
           "registers have %d\n",
           fasst_direction_name(study->direction), fasst_register_bits(&study->settings));
    for (int entry = 0; entry < study->kernels->count; entry++) {
        const fasst_kernel *cascade = study->kernels->entries[entry].kernel;
        char label[FASST_LABEL_ROOM];
        printf("  %s:%s", fasst_entry_label(study->kernels, entry, label),
               cascade ? "" : " a matrix has no rotations");
        for (int i = 0; cascade && i < cascade->rotation_count; i++)
            printf(study->entries[entry].rotation_bits[i] ? " %d" : " -",
                   study->entries[entry].rotation_bits[i]);
        putchar('\n');
    }
}

void cli_print_precision(const fasst_precision *study, const fasst_impact *impact,
                         const fasst_sample_source *source) {
    printf("%s\n%s\n", cli_subject_phrase(study->kernels).text, cli_engine_phrase(study).text);
    print_impact(study, impact, source);
    print_guarantees(study);
    print_loss(study, source);
    print_growth(study);
}
