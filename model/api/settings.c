/* fasst/settings.h, as a layer over fasst_config. */
#include "frozen.h"
#include "support/base/fail.h"

#include <fasst/files.h>
#include <limits.h>
#include <string.h>

typedef struct frozen_field {
    const char *name;
    size_t offset;
    int last_choice; /* that the frozen header has a name for */
} frozen_field;

#define CHOICE(field, last) #field, offsetof(fasst_settings, field), last
#define NUMBER(field) CHOICE(field, INT_MAX)

static const frozen_field frozen_fields[] = {
    {CHOICE(rotator, FASST_LIFTING)},
    {NUMBER(data_bits)},
    {NUMBER(guard_bits)},
    {NUMBER(frac_bits)},
    {NUMBER(angle_bits)},
    {NUMBER(coef_bits)},
    {NUMBER(cordic_iterations)},
    {CHOICE(rounding, FASST_HALF_EVEN)},
    {CHOICE(overflow, FASST_WRAP)},
    {CHOICE(architecture, FASST_UNROLLED)},
    {NUMBER(rotators)},
    {NUMBER(stages)},
    {NUMBER(samples_per_beat)},
    {NUMBER(blocks_in_flight)},
};

static const frozen_field *field_of(const fasst_setting *setting) {
    for (size_t i = 0; i < sizeof frozen_fields / sizeof *frozen_fields; i++)
        if (strcmp(frozen_fields[i].name, setting->name) == 0)
            return &frozen_fields[i];
    return NULL;
}

fasst_config fasst_config_of_settings(const fasst_settings *settings) {
    fasst_config config = fasst_config_default();
    for (int i = 0; i < fasst_setting_count; i++) {
        const frozen_field *field = field_of(&fasst_setting_table[i]);
        if (field)
            memcpy((char *)&config + fasst_setting_table[i].offset, (const char *)settings + field->offset,
                   sizeof(int));
    }
    return config;
}

fasst_status fasst_config_to_settings(const fasst_config *config, fasst_settings *settings,
                                      fasst_error *error) {
    fasst_settings changed = *settings;
    const fasst_config before = fasst_config_of_settings(settings);
    for (int i = 0; i < fasst_setting_count; i++) {
        const fasst_setting *setting = &fasst_setting_table[i];
        const frozen_field *field = field_of(setting);
        const int value = fasst_setting_get(config, setting);
        char digits[16];
        if (value == fasst_setting_get(&before, setting))
            continue;
        if (!field || value > field->last_choice)
            return FASST_FAIL(error,
                              "fasst_settings cannot hold %s=%s; use fasst_config, from fasst/config.h",
                              setting->name, fasst_setting_text(setting, value, digits));
        memcpy((char *)&changed + field->offset, &value, sizeof value);
    }
    *settings = changed;
    return FASST_OK;
}

fasst_settings fasst_settings_default(void) {
    const fasst_config config = fasst_config_default();
    fasst_settings settings = {0};
    fasst_config_to_settings(&config, &settings, NULL);
    return settings;
}

fasst_status fasst_settings_set(fasst_settings *settings, const char *name, const char *value,
                                fasst_error *error) {
    FASST_REQUIRE(settings && name && value, error);
    fasst_config config = fasst_config_of_settings(settings);
    FASST_TRY(fasst_config_set(&config, name, value, error));
    return fasst_config_to_settings(&config, settings, error);
}

fasst_status fasst_settings_check(const fasst_settings *settings, fasst_error *error) {
    FASST_REQUIRE(settings, error);
    const fasst_config config = fasst_config_of_settings(settings);
    return fasst_config_check(&config, error);
}

fasst_status fasst_settings_load(const char *path, fasst_settings *settings, fasst_error *error) {
    FASST_REQUIRE(path && settings, error);
    fasst_config config = fasst_config_of_settings(settings);
    FASST_TRY(fasst_config_load(path, &config, error));
    FASST_TRY_AT(fasst_config_to_settings(&config, settings, error), error, "%s", path);
    return FASST_OK;
}

fasst_status fasst_settings_save(const char *path, const fasst_settings *settings, fasst_error *error) {
    FASST_REQUIRE(path && settings, error);
    const fasst_config config = fasst_config_of_settings(settings);
    return fasst_config_save(path, &config, error);
}
