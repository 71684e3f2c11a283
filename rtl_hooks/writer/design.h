/* The synthesisable files of a design, whose top module is fasst_cascade. */
#ifndef FASST_RTL_HOOKS_WRITER_DESIGN_H
#define FASST_RTL_HOOKS_WRITER_DESIGN_H

#include "support/folder.h"
#include <fasst/bank.h>
#include <fasst/settings.h>

/* Writes them under rtl/, and their names to `file_list`, a line each, in the order to compile them. */
fasst_status fasst_write_design(fasst_folder *folder, const fasst_bank *bank, const fasst_settings *settings,
                                FILE *file_list, fasst_error *error);

#endif
