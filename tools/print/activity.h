/* A DUT's measured timing and the coverage of its ports, as text and JSON. */
#ifndef FASST_TOOLS_PRINT_ACTIVITY_H
#define FASST_TOOLS_PRINT_ACTIVITY_H

#include "rtl_hooks/regression/activity.h"
#include <jansson.h>

void cli_write_dut_timing(FILE *stream, const fasst_dut_timing *timing);
void cli_add_dut_timing_json(json_t *result, const fasst_dut_timing *timing);

void cli_write_port_coverage(FILE *stream, const fasst_port_coverage *coverage, int kernels);
json_t *cli_port_coverage_json(const fasst_port_coverage *coverage, int kernels);

#endif
