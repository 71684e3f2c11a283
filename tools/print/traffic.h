/* What became of a codec's dump. */
#ifndef FASST_TOOLS_PRINT_TRAFFIC_H
#define FASST_TOOLS_PRINT_TRAFFIC_H

#include "model/traffic/traffic.h"
#include "tools/cli.h"

// clang-format off
#define CLI_TRAFFIC_OPTIONS(path, ignores_outputs) \
    CLI_INPUT("traffic", "FILE", path, "Blocks that a VVC or AV2 codec dumped, as text or NPY; its outputs are checked"), \
    CLI_FLAG("ignore-outputs", ignores_outputs, "Do not check the dump's outputs, which other kernels made")
// clang-format on

void cli_print_traffic(const char *indent, const fasst_traffic_summary *summary);
json_t *cli_traffic_json(const fasst_traffic_summary *summary);

/* Outputs that differ are a failed comparison, and not bad input: this reports them and returns FASST_OK. */
fasst_status cli_report_traffic_failure(cli_context *cli, const fasst_traffic_summary *summary,
                                        fasst_status status);

#endif
