/* The drop-in's tables for selecting a kernel. They list the answers of the set's own rule, so no rule is
 * written twice. */
#ifndef FASST_RTL_HOOKS_EXPORT_DROP_IN_SELECTION_H
#define FASST_RTL_HOOKS_EXPORT_DROP_IN_SELECTION_H

#include "model/core/kernel_set.h"

#include <stdio.h>

/* Defines SELECTS, as 0 if no block selects a kernel. `clears` gets each kernel's flag. */
fasst_status fasst_write_selection(FILE *stream, const fasst_kernel_set *kernels, bool *clears,
                                   fasst_error *error);

#endif
