/* The options that choose the blocks of an error measurement, for `precision` and `report`. */
#ifndef FASST_TOOLS_SAMPLE_OPTIONS_H
#define FASST_TOOLS_SAMPLE_OPTIONS_H

#include "range_option.h"
#include "ref/precision/impact.h"
#include "ref/precision/precision.h"

typedef struct cli_samples {
    const char *residuals, *image;
    int64_t blocks, bit_depth, seed, qp, every;
    bool inverse, no_bd_rate;
    cli_list yardsticks;
    cli_range range;
} cli_samples;

// clang-format off
#define CLI_SAMPLE_DEFAULTS {.seed = 1, .qp = FASST_USUAL_QP}
#define CLI_SAMPLE_OPTIONS(given, usual_blocks) \
    CLI_FLAG("inverse", &(given)->inverse, "Give the details for the decoder's direction, not the encoder's"), \
    CLI_INPUT("residuals", "DIR", &(given)->residuals, "Measure on a folder that holds 8x8/mode00.npy and so on"), \
    CLI_INPUT("image", "PICTURE", &(given)->image, "Measure on a picture; with neither, on full-scale noise"), \
    CLI_INTEGER("bit-depth", "BITS", &(given)->bit_depth, 8, 16, "Of the pixels (default: the picture's, or 8)"), \
    CLI_INTEGER("qp", "QP", &(given)->qp, 0, 63, "Of the quantiser that errors are compared with (default 22)"), \
    CLI_INTEGER("blocks", "N", &(given)->blocks, 1, 1 << 24, "At most so many for each kernel (default " usual_blocks ")"), \
    CLI_INTEGER("seed", "S", &(given)->seed, 0, INT64_MAX, "Of the noise and of the search for the worst input"), \
    CLI_FLAG("no-bd-rate", &(given)->no_bd_rate, "With --residuals, leave out the BD-rate, which takes longest"), \
    CLI_INTEGER("every", "K", &(given)->every, 1, 1000000, "Only one block in K, for a quicker and noisier BD-rate"), \
    CLI_LIST("yardstick", "BANK", &(given)->yardsticks, \
             "Also measure this kernel set, such as a standard's imported tables; may be repeated"), \
    CLI_RANGE_OPTION(&(given)->range)
// clang-format on

/* The source borrows the range from `given`. */
fasst_status cli_sample_source(cli_context *cli, cli_samples *given, fasst_sample_source *source);

/* A decoder-only design has no other direction to study. */
static inline fasst_direction cli_studied_direction(const cli_context *cli, bool inverse) {
    return inverse || !fasst_has_direction(&cli->settings, FASST_FORWARD) ? FASST_INVERSE : FASST_FORWARD;
}

static inline fasst_precision_request cli_precision_request(const cli_samples *given,
                                                            const cli_context *cli) {
    return (fasst_precision_request){.direction = cli_studied_direction(cli, given->inverse),
                                     .trials = fasst_usual_trials(cli->kernels),
                                     .seed = (uint64_t)given->seed,
                                     .progress = &cli->progress};
}

fasst_status cli_find_impact(cli_context *cli, const cli_samples *given, const fasst_sample_source *source,
                             const fasst_samples *samples, fasst_impact *impact);

#endif
