/* The one table of settings, behind parsing, help, JSON, the manual and the RTL package. */
#ifndef FASST_CORE_CONFIG_H
#define FASST_CORE_CONFIG_H

#include <fasst/settings.h>
#include <stdbool.h>
#include <stddef.h>

typedef enum fasst_setting_group {
    FASST_ARITHMETIC_SETTINGS = 1,
    FASST_ARCHITECTURE_SETTINGS = 2,
    FASST_ALL_SETTINGS = 3
} fasst_setting_group;

typedef struct fasst_setting {
    const char *name;
    size_t offset;
    fasst_setting_group group;
    int min, max, fallback;
    const char *const *choices; /* NULL for a number */
    const char *help;
} fasst_setting;

extern const fasst_setting fasst_setting_table[];
extern const int fasst_setting_count;

fasst_status fasst_setting_find(const char *name, const fasst_setting **setting, fasst_error *error);
int fasst_setting_get(const fasst_settings *settings, const fasst_setting *setting);
fasst_status fasst_setting_put(fasst_settings *settings, const fasst_setting *setting, int value,
                               fasst_error *error);

/* A value as users write it; a number is written into `digits`. */
const char *fasst_setting_text(const fasst_setting *setting, int value, char digits[16]);

static inline int fasst_register_bits(const fasst_settings *settings) {
    return settings->data_bits + settings->guard_bits + settings->frac_bits;
}

#endif
