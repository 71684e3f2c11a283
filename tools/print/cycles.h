/* The output of `fasst cycles`. */
#ifndef FASST_TOOLS_PRINT_CYCLES_H
#define FASST_TOOLS_PRINT_CYCLES_H

#include "model/systemc/measure.h"
#include "model/timing/stream_mix.h"
#include "tools/cli.h"
#include "tools/video_load.h"

typedef struct cli_cycles_report {
    const fasst_kernel_set *kernels;
    fasst_schedule *schedule;
    fasst_direction direction;
    fasst_cycles cycles[FASST_MAX_ENTRIES], worst; /* as simulated, if they were */
    bool draws;
    fasst_stream_mix mix; /* empty without a stream */
    int64_t mix_cycles;
    bool has_video;
    cli_video_load video;
    /* With --simulate. */
    bool is_simulated, is_estimate_exact;
    int64_t blocks_checked, mismatches;
    fasst_observation run;
    double cycles_per_second;
} cli_cycles_report;

json_t *cli_cycles_json(const cli_cycles_report *report);
fasst_status cli_print_cycles(const cli_cycles_report *report, fasst_error *error);

#endif
