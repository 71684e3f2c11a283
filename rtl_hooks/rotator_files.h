/* The files that every design starts with: the settings package, the angle table and the rotators. */
#ifndef FASST_RTL_HOOKS_ROTATOR_FILES_H
#define FASST_RTL_HOOKS_ROTATOR_FILES_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "support/folder.h"

/* Writes them under rtl/, and their names to `file_list`, a line each, in the order to compile them. */
fasst_status fasst_write_rotator_files(fasst_folder *folder, const fasst_kernel_set *kernels,
                                       const fasst_config *settings, FILE *file_list, fasst_error *error);

#endif
