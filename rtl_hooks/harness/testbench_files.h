/* The folder that `fasst rtl` writes: a design, a testbench, file lists and a script that runs them. */
#ifndef FASST_RTL_HOOKS_HARNESS_TESTBENCH_FILES_H
#define FASST_RTL_HOOKS_HARNESS_TESTBENCH_FILES_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "support/folder.h"
#include <stdbool.h>

typedef struct fasst_rtl_request {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    bool whole_blocks;      /* as in a vector set */
    bool is_testbench_only; /* for a user's design */
    bool has_dpi;           /* adds the DPI package, the scoreboard and its example */
    bool is_vhdl;           /* the VHDL testbench and a behavioural design, in place of all SystemVerilog */
    const struct fasst_schedule *schedule; /* of the design; NULL for the one that the settings give */
} fasst_rtl_request;

/* Everything but a vector set, which the testbench looks for in vectors/. */
fasst_status fasst_write_rtl(fasst_folder *folder, const fasst_rtl_request *request, fasst_error *error);

/* Only simulate.sh and what it needs to read file lists. */
fasst_status fasst_write_scripts(fasst_folder *folder, fasst_error *error);

#endif
