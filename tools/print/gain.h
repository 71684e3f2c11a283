/* The results of `fasst eval` as text. */
#ifndef FASST_TOOLS_PRINT_GAIN_H
#define FASST_TOOLS_PRINT_GAIN_H

#include "ref/coding/experiment.h"

#include <jansson.h>

void cli_print_gain(const fasst_kernel_set_gain *gain, const fasst_kernel_set *kernels, bool by_mode);

/* What a reader should know before trusting the figures, as an array of sentences. */
json_t *cli_gain_warnings(const fasst_kernel_set_gain *gain, int bit_depth);

#endif
