/* What --kernel, --bank and --entry select. */
#ifndef FASST_TOOLS_KERNEL_CHOICE_H
#define FASST_TOOLS_KERNEL_CHOICE_H

#include "cli.h"

/* Any argument may be NULL. On failure `bank` may still hold a bank, for the caller to free. */
fasst_status cli_load_kernels(const char *kernel_path, const char *bank_name, const char *entry,
                              fasst_kernel_set **kernels, fasst_error *error);

/* Refuses a chosen entry that is a matrix, by the names that the user gave. `entry` may be NULL. */
fasst_status cli_require_cascades(const fasst_kernel_set *kernels, const char *bank_name, const char *entry,
                                  fasst_error *error);

#endif
