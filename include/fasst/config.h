/* Every setting of docs/settings.md behind a handle, so that a release can add more. */
#ifndef FASST_CONFIG_H
#define FASST_CONFIG_H

#include <fasst/settings.h>
#include <stddef.h>

FASST_BEGIN_DECLS

typedef struct fasst_config fasst_config;

/* The default settings. */
FASST_API fasst_status fasst_config_create(fasst_config **config, fasst_error *error);
FASST_API void fasst_config_free(fasst_config *config);

/* One setting as text, as in ("rounding", "half-even") or ("coef_bits", "8"). */
FASST_API fasst_status fasst_config_set(fasst_config *config, const char *name, const char *value,
                                        fasst_error *error);
FASST_API fasst_status fasst_config_get(const fasst_config *config, const char *name, char *value,
                                        size_t room, fasst_error *error);

/* Checks what no single setting shows, such as registers wider than 32 bits. */
FASST_API fasst_status fasst_config_check(const fasst_config *config, fasst_error *error);

/* Loading changes the settings that the file names and leaves the others. */
FASST_API fasst_status fasst_config_load(const char *path, fasst_config *config, fasst_error *error);
FASST_API fasst_status fasst_config_save(const char *path, const fasst_config *config, fasst_error *error);

FASST_END_DECLS

#endif
