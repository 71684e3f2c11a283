/* Between the first release's structs, which can never grow, and the handles that replace them. */
#ifndef FASST_API_FROZEN_H
#define FASST_API_FROZEN_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"

/* Copies the fields unchecked. Settings that the struct lacks get their defaults. */
fasst_config fasst_config_of_settings(const fasst_settings *settings);

/* Refuses, and changes nothing, if the struct cannot hold a setting. */
fasst_status fasst_config_to_settings(const fasst_config *config, fasst_settings *settings,
                                      fasst_error *error);

/* These borrow the kernels and matrices of their source, so the result is released with free(). */
fasst_status fasst_bank_as_kernel_set(const fasst_bank *bank, fasst_kernel_set **view, fasst_error *error);
fasst_status fasst_kernel_set_as_bank(const fasst_kernel_set *kernels, fasst_bank **view, fasst_error *error);

#endif
