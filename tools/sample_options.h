/* The options that choose the blocks of an error measurement, for `precision` and `report`. */
#ifndef FASST_TOOLS_SAMPLE_OPTIONS_H
#define FASST_TOOLS_SAMPLE_OPTIONS_H

#include "cli.h"
#include "ref/precision/precision.h"

typedef struct cli_samples {
    const char *residuals, *image;
    int64_t blocks, bit_depth, seed;
    bool inverse;
} cli_samples;

// clang-format off
#define CLI_SAMPLE_OPTIONS(given, usual_blocks) \
    CLI_FLAG("inverse", &(given)->inverse, "Study the decoder's direction"), \
    CLI_INPUT("residuals", "DIR", &(given)->residuals, "Measure on a folder that holds 8x8/mode00.npy and so on"), \
    CLI_INPUT("image", "PICTURE", &(given)->image, "Measure on a picture; with neither, on full-scale noise"), \
    CLI_INTEGER("bit-depth", "BITS", &(given)->bit_depth, 8, 16, "Of the residuals' pictures (default 8)"), \
    CLI_INTEGER("blocks", "N", &(given)->blocks, 1, 1 << 24, "At most so many for each kernel (default " usual_blocks ")"), \
    CLI_INTEGER("seed", "S", &(given)->seed, 0, INT64_MAX, "Of the noise and of the search for the worst input")
// clang-format on

static inline fasst_sample_source cli_sample_source(const cli_samples *given,
                                                    const fasst_kernel_set *kernels) {
    return (fasst_sample_source){.residuals = given->residuals,
                                 .picture = given->image,
                                 .bit_depth = (int)given->bit_depth,
                                 .seed = (uint64_t)given->seed,
                                 .blocks =
                                     given->blocks ? (size_t)given->blocks : fasst_usual_blocks(kernels)};
}

static inline fasst_precision_request cli_precision_request(const cli_samples *given,
                                                            const cli_context *cli) {
    return (fasst_precision_request){.direction = given->inverse ? FASST_INVERSE : FASST_FORWARD,
                                     .trials = fasst_usual_trials(cli->kernels),
                                     .seed = (uint64_t)given->seed,
                                     .progress = &cli->progress};
}

#endif
