/* A whole design with fasst_stream_rules beside it, which the stream and cascade proofs share. */
#ifndef FASST_RTL_HOOKS_FORMAL_DATAPATH_HARNESS_H
#define FASST_RTL_HOOKS_FORMAL_DATAPATH_HARNESS_H

#include "model/timing/schedule.h"
#include "workspace.h"

typedef struct fasst_datapath_harness {
    fasst_harness harness; /* with fasst_cascade's ports, and `broken` and `covered` of the rules */
    const fasst_schedule *schedule;
    int output_bits; /* of a coefficient */
    int capacity, max_wait;
} fasst_datapath_harness;

/* Release `harness` even after a failure. */
fasst_status fasst_datapath_harness_make(const fasst_workspace *workspace, const fasst_schedule *schedule,
                                         bool hides_rotator, fasst_datapath_harness *datapath,
                                         fasst_error *error);

#endif
