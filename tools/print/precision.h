/* The results of `fasst precision` as text. */
#ifndef FASST_TOOLS_PRINT_PRECISION_H
#define FASST_TOOLS_PRINT_PRECISION_H

#include "ref/precision/precision.h"

void cli_print_precision(const fasst_precision *study, const fasst_sample_source *source, bool by_kernel);

#endif
