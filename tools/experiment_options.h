/* The options that choose the coding experiment's blocks and protocol, for `eval`, `study` and `sweep`. */
#ifndef FASST_TOOLS_EXPERIMENT_OPTIONS_H
#define FASST_TOOLS_EXPERIMENT_OPTIONS_H

#include "cli.h"
#include "ref/coding/experiment.h"

typedef struct cli_experiment {
    const char *residuals;
    int64_t size, every, bit_depth;
    cli_shard hold_out;
    bool plain;
} cli_experiment;

// clang-format off
#define CLI_PROTOCOL_OPTIONS(given) \
    CLI_INTEGER("size", "N", &(given)->size, 4, 64, "Only square blocks of this size"), \
    CLI_INTEGER("bit-depth", "BITS", &(given)->bit_depth, 8, 16, "Of the residuals' pictures (default 8)"), \
    CLI_FLAG("plain", &(given)->plain, "No RDOQ: round to nearest, keep every level, and give empty blocks their flags")
#define CLI_EXPERIMENT_OPTIONS(given) \
    CLI_PROTOCOL_OPTIONS(given), \
    {"hold-out", "I/N", "Only the blocks that `train --hold-out I/N` left out", CLI_KIND_SHARD, \
     .to.shard = &(given)->hold_out}, \
    CLI_INTEGER("every", "K", &(given)->every, 1, 1000000, "Only one block in K, for a quicker and noisier figure")
// clang-format on

static inline fasst_experiment cli_experiment_of(const cli_experiment *given) {
    return (fasst_experiment){.residuals = given->residuals,
                              .block_size = (int)given->size,
                              .hold_out = {given->hold_out.index, given->hold_out.count},
                              .every = (int)given->every,
                              .bit_depth = given->bit_depth ? (int)given->bit_depth : 8,
                              .plain = given->plain};
}

#endif
