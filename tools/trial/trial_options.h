/* What decode and conformance share: the choice of a device, and running streams through it. */
#ifndef FASST_TOOLS_TRIAL_TRIAL_OPTIONS_H
#define FASST_TOOLS_TRIAL_TRIAL_OPTIONS_H

#include "tools/design_options.h"
#include "vectors/conformance/trial.h"

typedef struct cli_trial {
    bool rtl;
    cli_design design;
    int simulator;
    const char *vectors, *from, *flags, *difference;
} cli_trial;

extern const char *const cli_loop_simulators[];

// clang-format off
#define CLI_TRIAL_OPTIONS(trial) \
    CLI_FLAG("rtl", &(trial)->rtl, "Put our RTL in the decoder's loop"), \
    CLI_LIST("design", "FILE", &(trial)->design.files, "Put your RTL in the loop: a source file, or a folder that `fasst rtl` wrote; may be repeated"), \
    CLI_DESIGN_OPTIONS(&(trial)->design), \
    CLI_CHOICE("simulator", "NAME", &(trial)->simulator, cli_loop_simulators, "For the loop (default: verilator)"), \
    CLI_OUTPUT("vectors", "DIR", &(trial)->vectors, "Export the cascade's blocks, in decoding order, for any simulator"), \
    CLI_INPUT("from", "OUTPUT.hex", &(trial)->from, "Decode with a simulator's output for those vectors in place of the model's"), \
    CLI_INPUT("flags", "FILE", &(trial)->flags, "That simulator's overflow flags"), \
    CLI_OUTPUT("difference", "PICTURE", &(trial)->difference, "Where a failure is drawn (default: NAME.difference.png)")
// clang-format on

/* cli_parse, for a usage that has those options. */
fasst_status cli_parse_trial(cli_context *cli, const cli_usage *usage, cli_trial *options);

bool cli_has_device(const cli_trial *options);

/* Runs `trial`, of which the caller has set the streams, the picture and the wish for coverage. A text report
 * is printed, or with --json members are added to `json`. `name` is the stream's or the suite's path. */
fasst_status cli_run_trial(cli_context *cli, const cli_trial *options, const char *name, fasst_trial trial,
                           json_t *json);

#endif
