/* What the commands that run a user's RTL share. */
#ifndef FASST_TOOLS_DESIGN_OPTIONS_H
#define FASST_TOOLS_DESIGN_OPTIONS_H

#include "cli.h"
#include "rtl_hooks/harness/simulation.h"

enum { CLI_MAX_SOURCES = 4096 };

typedef struct cli_design {
    const char *top, *port_map, *wrapper, *build;
    bool without_flags;
    cli_list files, file_lists, includes, defines, simulator_options, port_lines;
    int64_t timeout, time_limit;
    /* The files and the lists, in the order of the command line. */
    int source_count;
    fasst_source sources[CLI_MAX_SOURCES];
} cli_design;

// clang-format off
#define CLI_DESIGN_OPTIONS(design) \
    CLI_TEXT("top", "MODULE", &(design)->top, "Your top module (default: fasst_cascade)"), \
    CLI_LIST("file-list", "FILE", &(design)->file_lists, "A list of your files, as a simulator's -f takes it"), \
    CLI_LIST("include", "DIR", &(design)->includes, "An include folder; may be repeated"), \
    CLI_LIST("define", "NAME[=VALUE]", &(design)->defines, "A macro; may be repeated"), \
    CLI_LIST("simulator-option", "WORD", &(design)->simulator_options, "Passed to the simulator; may be repeated"), \
    CLI_INPUT("ports", "FILE", &(design)->port_map, "A port map, for names that are neither ours nor AXI4-Stream's"), \
    CLI_LIST("port", "NAME=PORT", &(design)->port_lines, "A line of a port map; may be repeated"), \
    CLI_OUTPUT("wrapper", "FILE", &(design)->wrapper, "Write the wrapper that binds the ports, for other simulators"), \
    CLI_FLAG("without-flags", &(design)->without_flags, "Do not check the overflow flag"), \
    CLI_OUTPUT("build", "DIR", &(design)->build, "Keep the build here, and reuse it while no source changes"), \
    CLI_INTEGER("timeout", "CYCLES", &(design)->timeout, 1, 999999999, "Fail after this many cycles without a beat (default: over 128 a rotation)"), \
    CLI_INTEGER("time-limit", "SECONDS", &(design)->time_limit, 1, 999999999, "Fail after this long in the simulator (default: 3600)")
// clang-format on

/* cli_parse, for a usage that has those options. The operands from `first_file` on are files too. */
fasst_status cli_parse_design(cli_context *cli, const cli_usage *usage, int first_file, cli_design *design);

/* It borrows from `design`. The caller adds the kernels. */
fasst_simulation_request cli_design_request(const cli_context *cli, const cli_design *design, int simulator);

/* Adds the members that say whose design ran, and how its ports were bound. */
void cli_add_dut_json(json_t *result, const fasst_simulation *simulation);

/* The binding, as a port map would give it; nothing for a design that fasst wrote. */
void cli_write_binding(FILE *stream, const fasst_simulation *simulation);

/* A design for other arithmetic may agree on the blocks at hand, and must not pass for all that. */
fasst_status cli_refuse_other_settings(cli_context *cli, const fasst_simulation *simulation);

/* The start and the end of the simulator's own words on standard error, without the verdict. */
void cli_show_simulator_log(const char *path);

#endif
