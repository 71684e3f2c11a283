/* The one table of settings, behind parsing, help, JSON, the manual and the RTL package. */
#ifndef FASST_CORE_CONFIG_H
#define FASST_CORE_CONFIG_H

#include <fasst/config.h>
#include <fasst/kernel.h>
#include <stdbool.h>
#include <stddef.h>

enum { FASST_TWO_WAY, FASST_DECODER_ONLY, FASST_ENCODER_ONLY };
enum { FASST_FLIP_FLOPS, FASST_LATCHES, FASST_RAM, FASST_EXTERNAL_RAM };

struct fasst_config {
    /* The arithmetic: these decide every output bit. */
    int rotator;
    int data_bits;
    int guard_bits;
    int frac_bits;
    int angle_bits;
    int coef_bits;
    int cordic_iterations;
    int rounding;
    int overflow;
    /* The architecture: these decide cycles and area, and no output bit. */
    int architecture;
    int rotators;
    int stages;
    int samples_per_beat;
    int blocks_in_flight;
    /* Later than the first release, whose readers refuse them: files name them only off their defaults. */
    int directions;
    int storage;
    int terms;
};

fasst_config fasst_config_default(void);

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

extern const char *const fasst_rounding_names[];
extern const fasst_setting fasst_setting_table[];
extern const int fasst_setting_count;

fasst_status fasst_setting_find(const char *name, const fasst_setting **setting, fasst_error *error);
int fasst_setting_get(const fasst_config *config, const fasst_setting *setting);
fasst_status fasst_setting_put(fasst_config *config, const fasst_setting *setting, int value,
                               fasst_error *error);

/* A value as users write it; a number is written into `digits`. */
const char *fasst_setting_text(const fasst_setting *setting, int value, char digits[16]);

static inline bool fasst_setting_is_optional(const fasst_setting *setting) {
    return setting->offset >= offsetof(fasst_config, directions);
}

static inline bool fasst_has_direction(const fasst_config *config, fasst_direction direction) {
    return config->directions != (direction == FASST_FORWARD ? FASST_DECODER_ONLY : FASST_ENCODER_ONLY);
}

/* The direction in which a block runs: a one-way datapath ignores in_inverse. */
static inline fasst_direction fasst_direction_taken(const fasst_config *config, bool in_inverse) {
    return (config->directions == FASST_TWO_WAY ? in_inverse : config->directions == FASST_DECODER_ONLY)
               ? FASST_INVERSE
               : FASST_FORWARD;
}

static inline int fasst_register_bits(const fasst_config *config) {
    return config->data_bits + config->guard_bits + config->frac_bits;
}

#endif
