/* What --kernel, --bank and --entry select. */
#ifndef FASST_TOOLS_KERNEL_CHOICE_H
#define FASST_TOOLS_KERNEL_CHOICE_H

#include "cli.h"

/* Any argument may be NULL. On failure `bank` may still hold a bank, for the caller to free. */
fasst_status cli_load_kernels(const char *kernel_path, const char *bank_name, const char *entry,
                              fasst_kernel_set **kernels, fasst_error *error);

/* Refuses kernels of a kind that is not among CLI_DENSE, CLI_MATRICES and CLI_SHAPES in `taken`. */
fasst_status cli_require_kinds(fasst_kernel_set *kernels, unsigned taken, const char *bank_name,
                               fasst_error *error);

/* A set of integer matrices has its own arithmetic. */
void cli_warn_of_unused_settings(const fasst_kernel_set *kernels, const fasst_config *named);

#endif
