/* The synthesisable files of a design, whose top module is fasst_cascade. */
#ifndef FASST_RTL_HOOKS_WRITER_DESIGN_H
#define FASST_RTL_HOOKS_WRITER_DESIGN_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "model/timing/schedule.h"
#include "support/folder.h"

/* As fasst_write_design, for a schedule that has been changed since it was made. */
fasst_status fasst_write_schedule(fasst_folder *folder, const fasst_kernel_set *kernels,
                                  const fasst_schedule *schedule, FILE *file_list, fasst_error *error);

/* Writes them under rtl/, and their names to `file_list`, a line each, in the order to compile them. */
fasst_status fasst_write_design(fasst_folder *folder, const fasst_kernel_set *kernels,
                                const fasst_config *settings, FILE *file_list, fasst_error *error);

/* The same for a design that takes a standard's whole blocks, with their descriptors on in_kernel. */
fasst_status fasst_write_whole_block_design(fasst_folder *folder, const fasst_kernel_set *kernels,
                                            const fasst_config *settings, FILE *file_list,
                                            fasst_error *error);

#endif
