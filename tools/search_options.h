/* The limits and the blocks that `sweep` and `optimise` share. */
#ifndef FASST_TOOLS_SEARCH_OPTIONS_H
#define FASST_TOOLS_SEARCH_OPTIONS_H

#include "experiment_options.h"
#include "range_option.h"
#include "ref/sweep/point.h"

enum { CLI_NO_SEED = -1 };

typedef struct cli_search {
    cli_list maxima, minima;
    cli_experiment coding;
    const char *picture;
    int64_t blocks, seed; /* `seed` starts as CLI_NO_SEED */
    bool inverse;
    cli_range range;
} cli_search;

// clang-format off
#define CLI_SEARCH_OPTIONS(given) \
    CLI_LIST("max", "FIGURE=LIMIT", &(given)->maxima, \
             "An upper limit on rms_error or largest_error (against float), arithmetic_rms_lsb (without the " \
             "angles' share), pixel_rms, pixel_largest, pixels_changed, bound_lsb, may_overflow, flagged_blocks, " \
             "bd_rate, bd_loss, latency, interval (cycles a block), area or area_without_rom; may be repeated"), \
    CLI_LIST("min", "FIGURE=LIMIT", &(given)->minima, "A lower limit, as on sqnr_db; may be repeated"), \
    CLI_INPUT("residuals", "DIR", &(given)->coding.residuals, "Measure the error and the BD-rate on these"), \
    CLI_INPUT("image", "PICTURE", &(given)->picture, "Measure the error on a picture (default: on full-scale noise)"), \
    CLI_FLAG("inverse", &(given)->inverse, "Measure and bound the error of the decoder's direction"), \
    CLI_INTEGER("blocks", "N", &(given)->blocks, 1, 1000000, "Blocks for each kernel's error (default: 2304 in all)"), \
    CLI_INTEGER("seed", "S", &(given)->seed, 0, INT64_MAX, "Of the noise (default 1)"), \
    CLI_RANGE_OPTION(&(given)->range), \
    CLI_EXPERIMENT_OPTIONS(&(given)->coding)
// clang-format on

static inline bool cli_shapes_the_coding(const cli_search *given) {
    return given->coding.size || given->coding.every || given->coding.hold_out.count || given->coding.plain;
}

/* Refuses a limit on the BD-rate unless it `can_code`. The source borrows the range from `given`. */
fasst_status cli_search_read(cli_context *cli, cli_search *given, bool can_code, fasst_limits *limits,
                             fasst_sample_source *source);

#endif
