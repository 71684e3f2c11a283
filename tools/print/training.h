/* What `fasst train` says about the kernel set that it made. */
#ifndef FASST_TOOLS_PRINT_TRAINING_H
#define FASST_TOOLS_PRINT_TRAINING_H

#include "ref/train/train.h"

#include <jansson.h>

/* On standard error: every fallback, and the kernels that had few blocks. */
void cli_warn_of_training(const fasst_kernel_set *kernels, const fasst_train_report *report);

void cli_print_training(const fasst_kernel_set *kernels, const fasst_train_report *report, const char *path);
json_t *cli_training_json(const fasst_kernel_set *kernels, const fasst_train_report *report,
                          const char *path);

#endif
