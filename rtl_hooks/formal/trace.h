/* What goes into a harness and what should come out, cycle by cycle; and its replay in Icarus Verilog. */
#ifndef FASST_RTL_HOOKS_FORMAL_TRACE_H
#define FASST_RTL_HOOKS_FORMAL_TRACE_H

#include "workspace.h"

/* Part of a port in one cycle. An input that no event names is arbitrary, and seeded in a replay. */
typedef struct fasst_event {
    int cycle;
    const char *port;
    int first, width;
    bool is_signed, is_output;
    fasst_term term;   /* an input, or the specification's output */
    fasst_term actual; /* the netlist's output */
    int64_t value;     /* of `term`, for a replay */
} fasst_event;

typedef struct fasst_trace {
    fasst_event *events; /* by cycle, and inputs first */
    int count, room;
    bool is_incomplete; /* for want of memory */
    bool is_stuck;      /* the handshake was not a known level, so the run could not go on */
    char title[160];
} fasst_trace;

void fasst_trace_add(fasst_trace *trace, fasst_event event);

/* Runs the trace on the real sources. If an output differs, this marks the proof as refuted and writes the
 * case, its testbench and its waveform. One thread at a time. */
fasst_status fasst_trace_replay(const fasst_workspace *workspace, const fasst_harness *harness,
                                const fasst_trace *trace, fasst_proof *proof, fasst_error *error);

#endif
