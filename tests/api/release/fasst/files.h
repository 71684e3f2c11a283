/* Kernel, bank and settings files; see docs/formats.md. A saved file appears whole or not at all. */
#ifndef FASST_FILES_H
#define FASST_FILES_H

#include <fasst/bank.h>
#include <fasst/settings.h>

FASST_BEGIN_DECLS

FASST_API fasst_status fasst_kernel_load(const char *path, fasst_kernel **kernel, fasst_error *error);
FASST_API fasst_status fasst_kernel_save(const char *path, const fasst_kernel *kernel, fasst_error *error);

FASST_API fasst_status fasst_bank_load(const char *path, fasst_bank **bank, fasst_error *error);
FASST_API fasst_status fasst_bank_save(const char *path, const fasst_bank *bank, fasst_error *error);

/* Changes the fields that the file names and leaves the others. */
FASST_API fasst_status fasst_settings_load(const char *path, fasst_settings *settings, fasst_error *error);
FASST_API fasst_status fasst_settings_save(const char *path, const fasst_settings *settings,
                                           fasst_error *error);

FASST_END_DECLS

#endif
