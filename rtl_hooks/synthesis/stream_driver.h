/* Sends blocks through a netlist that has the cascade's valid/ready ports, and compares what comes out. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_STREAM_DRIVER_H
#define FASST_RTL_HOOKS_SYNTHESIS_STREAM_DRIVER_H

#include "model/core/blocks.h"
#include "model/core/kernel_set.h"
#include "netlist.h"

typedef struct fasst_gate_traffic {
    const fasst_kernel_set *kernels;
    const fasst_blocks *blocks; /* with their outputs; each of the 64 lanes starts at its own share of them */
    int input_bits, output_bits;
    int blocks_a_lane;
    bool has_stalls;
    int64_t interval; /* without stalls, blocks are offered this many cycles apart; 0 for back to back */
} fasst_gate_traffic;

typedef struct fasst_gate_run {
    int blocks, mismatches;
    char first_mismatch[160];
    /* Without stalls, for a block in the steady state. */
    double cycles, energy[FASST_PARTS];
} fasst_gate_run;

/* A netlist that lacks a port is an error, and one that hangs is a mismatch. */
fasst_status fasst_run_netlist(const fasst_netlist *netlist, const fasst_gate_traffic *traffic,
                               fasst_gate_run *run, fasst_error *error);

#endif
