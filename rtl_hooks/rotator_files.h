/* The files that every design starts with: the settings package, the angle table and the rotators. */
#ifndef FASST_RTL_HOOKS_ROTATOR_FILES_H
#define FASST_RTL_HOOKS_ROTATOR_FILES_H

#include "support/folder.h"
#include <fasst/bank.h>
#include <fasst/settings.h>

/* Writes them under rtl/, and their names to `file_list`, a line each, in the order to compile them. */
fasst_status fasst_write_rotator_files(fasst_folder *folder, const fasst_bank *bank,
                                       const fasst_settings *settings, FILE *file_list, fasst_error *error);

#endif
