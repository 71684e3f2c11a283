/* What a DUT's ports did: functional coverage, latency and initiation interval. */
#ifndef FASST_RTL_HOOKS_REGRESSION_ACTIVITY_H
#define FASST_RTL_HOOKS_REGRESSION_ACTIVITY_H

#include "rtl_hooks/harness/simulation.h"

/* Zeroed, nothing has been reached. */
typedef struct fasst_port_coverage {
    /* Of the set's blocks, in their order. */
    int64_t blocks, overflow_blocks, blocks_of[FASST_MAX_ENTRIES][2];
    int64_t kernel_changes, kernel_repeats, direction_changes;
    int in_beats, out_beats; /* of the longest block */
    /* Of the runs. */
    bool has_gap[FASST_MAX_SIZE], has_stall[FASST_MAX_SIZE], was_blocked;
} fasst_port_coverage;

fasst_status fasst_cover_set(const char *folder, int samples_per_beat, fasst_port_coverage *coverage,
                             fasst_error *error);

/* A run with +activity. */
fasst_status fasst_cover_run(const fasst_run_result *run, fasst_port_coverage *coverage, fasst_error *error);

typedef struct fasst_cycle_range {
    int64_t count, least, most, sum;
} fasst_cycle_range;

typedef struct fasst_dut_timing {
    fasst_cycle_range latency;  /* from a block's first beat in to its last beat out, alone in the DUT */
    fasst_cycle_range interval; /* from one block's last beat out to the next one's, at full rate */
} fasst_dut_timing;

/* Runs the set's first `blocks` twice. The timing holds only if `last` has passed. */
fasst_status fasst_measure_timing(const fasst_simulation *simulation, const char *vectors, int64_t blocks,
                                  fasst_dut_timing *timing, fasst_run_result *last, fasst_error *error);

#endif
