/* What to simulate: a DUT, in a simulator, for some kernels and settings. */
#ifndef FASST_RTL_HOOKS_HARNESS_REQUEST_H
#define FASST_RTL_HOOKS_HARNESS_REQUEST_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"

enum { FASST_ANY_SIMULATOR = -1, FASST_VERILATOR, FASST_ICARUS, FASST_GHDL };
extern const char *const fasst_simulator_names[];

typedef struct fasst_word_list {
    int count;
    const char *const *items;
} fasst_word_list;

typedef struct fasst_source {
    const char *path; /* a file, a folder from `fasst rtl`, or a file list */
    bool is_list;
} fasst_source;

/* All that it points to is borrowed. */
typedef struct fasst_simulation_request {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    bool whole_blocks;   /* as in a vector set */
    int set_directions;  /* those that the vectors have, as the setting */
    bool is_beat_chosen; /* by the user; otherwise the DUT may decide samples_per_beat */
    int simulator;       /* FASST_ANY_SIMULATOR is GHDL for VHDL files, and otherwise Verilator */
    /* The user's DUT, in the order to compile it. Without sources, ours is tested. */
    int source_count;
    const fasst_source *sources;
    const char *top; /* may be NULL */
    fasst_word_list includes, defines, simulator_options;
    const char *port_map;        /* a file, or NULL */
    fasst_word_list port_lines;  /* more lines of it */
    const char *wrapper_copy;    /* a file to write the wrapper to, or NULL */
    const char *kept_build;      /* a folder in which the build outlasts the simulation, or NULL */
    const char *testbench;       /* an embedded module's text, in place of fasst_bench; or NULL */
    int64_t timeout, time_limit; /* in cycles and in seconds; 0 for the script's own */
    bool waves, without_flags;
} fasst_simulation_request;

static inline bool fasst_has_port_options(const fasst_simulation_request *request) {
    return request->port_map || request->port_lines.count > 0 || request->wrapper_copy;
}

#endif
