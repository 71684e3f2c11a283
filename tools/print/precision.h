#ifndef FASST_TOOLS_PRINT_PRECISION_H
#define FASST_TOOLS_PRINT_PRECISION_H

#include "ref/precision/impact.h"
#include "ref/precision/precision.h"

void cli_print_precision(const fasst_precision *study, const fasst_impact *impact,
                         const fasst_sample_source *source);
void cli_print_kernel_precision(const fasst_precision *study);
void cli_print_rotation_widths(const fasst_precision *study);

#endif
