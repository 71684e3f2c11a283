#include "config.h"
#include "architectures.h"
#include "rotators.h"
#include "support/base/fail.h"
#include "support/base/names.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROTATOR_NAME(NAME, name) #name,
static const char *const rotators[] = {FASST_ROTATORS(ROTATOR_NAME) NULL};
const char *const fasst_rounding_names[] = {"floor",     "toward-zero", "half-up",
                                            "half-away", "half-even",   NULL};
static const char *const overflows[] = {"saturate", "wrap", NULL};
static const char *const directions[] = {"both", "inverse", "forward", NULL};
static const char *const storages[] = {"flip-flops", "latches", "ram", "external", NULL};
#define ARCHITECTURE_NAME(id, name) name,
static const char *const architectures[] = {FASST_ARCHITECTURES(ARCHITECTURE_NAME) NULL};

#define ARITHMETIC(field) #field, offsetof(fasst_config, field), FASST_ARITHMETIC_SETTINGS
#define ARCHITECTURE(field) #field, offsetof(fasst_config, field), FASST_ARCHITECTURE_SETTINGS

const fasst_setting fasst_setting_table[] = {
    {ARITHMETIC(rotator), 0, FASST_ROTATOR_COUNT - 1, FASST_TABLE, rotators, "how a rotation is computed"},
    {ARITHMETIC(data_bits), 8, 24, 16, NULL, "width of a signed coefficient at the ports"},
    {ARITHMETIC(guard_bits), 0, 8, 3, NULL, "bits that a register adds above a coefficient"},
    {ARITHMETIC(frac_bits), 0, 8, 2, NULL, "bits that a register adds below a coefficient"},
    {ARITHMETIC(angle_bits), 3, 16, 8, NULL, "width of an angle code, over a full turn"},
    {ARITHMETIC(coef_bits), 2, 18, 10, NULL, "bits after a constant's binary point"},
    {ARITHMETIC(cordic_iterations), 1, 24, 10, NULL, "shift-and-add steps of the CORDIC rotator"},
    {ARITHMETIC(rounding), 0, 4, FASST_HALF_UP, fasst_rounding_names, "how low bits are dropped"},
    {ARITHMETIC(overflow), 0, 1, FASST_SATURATE, overflows, "what becomes of a value that does not fit"},
    {ARCHITECTURE(architecture), 0, FASST_ARCHITECTURE_COUNT - 1, FASST_FOLDED, architectures,
     "rotators that blocks pass, one for each rotation, or few on small buffers"},
    {ARCHITECTURE(rotators), 1, 128, 2, NULL, "rotators of a folded or in-place datapath"},
    {ARCHITECTURE(stages), 1, 32, 2, NULL, "pipeline stages of a rotator"},
    {ARCHITECTURE(samples_per_beat), 1, 256, 4, NULL, "coefficients that a port moves in a cycle"},
    {ARCHITECTURE(blocks_in_flight), 0, 64, 0, NULL,
     "most blocks among the rotators; 0 for as many as full throughput needs"},
    {ARCHITECTURE(directions), 0, 2, FASST_TWO_WAY, directions,
     "what the datapath is built for; a decoder needs only the inverse"},
    {ARCHITECTURE(storage), 0, 3, FASST_FLIP_FLOPS, storages,
     "what the buffers are made of; external is your own RAM, behind a memory port"},
    {ARCHITECTURE(terms), 1, 256, 8, NULL,
     "products that a matrix datapath adds to each output of a beat in a cycle"},
};

enum { SETTING_COUNT = sizeof fasst_setting_table / sizeof *fasst_setting_table };
const int fasst_setting_count = SETTING_COUNT;

fasst_status fasst_setting_find(const char *name, const fasst_setting **setting, fasst_error *error) {
    const char *names[SETTING_COUNT + 1] = {NULL};
    for (int i = 0; i < SETTING_COUNT; i++)
        names[i] = fasst_setting_table[i].name;
    int index = 0;
    FASST_TRY(fasst_name_choose(names, name, "setting", &index, error));
    *setting = &fasst_setting_table[index];
    return FASST_OK;
}

int fasst_setting_get(const fasst_config *config, const fasst_setting *setting) {
    int value;
    memcpy(&value, (const char *)config + setting->offset, sizeof value);
    return value;
}

static fasst_status check_range(const fasst_setting *setting, double value, fasst_error *error) {
    if (value >= setting->min && value <= setting->max)
        return FASST_OK;
    return FASST_FAIL(error, "%s is %.15g, outside its range of %d to %d", setting->name, value, setting->min,
                      setting->max);
}

fasst_status fasst_setting_put(fasst_config *config, const fasst_setting *setting, int value,
                               fasst_error *error) {
    FASST_TRY(check_range(setting, value, error));
    memcpy((char *)config + setting->offset, &value, sizeof value);
    return FASST_OK;
}

const char *fasst_setting_text(const fasst_setting *setting, int value, char digits[16]) {
    if (setting->choices)
        return setting->choices[value];
    snprintf(digits, 16, "%d", value);
    return digits;
}

fasst_config fasst_config_default(void) {
    fasst_config config = {0};
    for (int i = 0; i < SETTING_COUNT; i++)
        fasst_setting_put(&config, &fasst_setting_table[i], fasst_setting_table[i].fallback, NULL);
    return config;
}

fasst_status fasst_config_create(fasst_config **config, fasst_error *error) {
    FASST_REQUIRE(config, error);
    *config = malloc(sizeof **config);
    if (!*config)
        return FASST_FAIL_MEMORY(error);
    **config = fasst_config_default();
    return FASST_OK;
}

void fasst_config_free(fasst_config *config) {
    free(config);
}

fasst_status fasst_config_get(const fasst_config *config, const char *name, char *value, size_t room,
                              fasst_error *error) {
    FASST_REQUIRE(config && name && value, error);
    const fasst_setting *setting = NULL;
    FASST_TRY(fasst_setting_find(name, &setting, error));
    char digits[16];
    const char *text = fasst_setting_text(setting, fasst_setting_get(config, setting), digits);
    if (strlen(text) >= room)
        return FASST_FAIL(error, "%s is %s, which does not fit %zu bytes", setting->name, text, room);
    memcpy(value, text, strlen(text) + 1);
    return FASST_OK;
}

fasst_status fasst_config_set(fasst_config *config, const char *name, const char *value, fasst_error *error) {
    FASST_REQUIRE(config && name && value, error);
    const fasst_setting *setting = NULL;
    FASST_TRY(fasst_setting_find(name, &setting, error));
    if (setting->choices) {
        int choice = 0;
        FASST_TRY(fasst_name_choose(setting->choices, value, setting->name, &choice, error));
        return fasst_setting_put(config, setting, choice, error);
    }
    char *end = NULL;
    const double number = strtod(value, &end);
    if (end == value || *end || number != floor(number))
        return FASST_FAIL(error, "%s is \"%.64s\", not a whole number from %d to %d", setting->name, value,
                          setting->min, setting->max);
    FASST_TRY(check_range(setting, number, error));
    return fasst_setting_put(config, setting, (int)number, error);
}

fasst_status fasst_config_check(const fasst_config *config, fasst_error *error) {
    FASST_REQUIRE(config, error);
    for (int i = 0; i < SETTING_COUNT; i++)
        FASST_TRY(
            check_range(&fasst_setting_table[i], fasst_setting_get(config, &fasst_setting_table[i]), error));
    if (fasst_register_bits(config) > 32)
        return FASST_FAIL(
            error,
            "data_bits + guard_bits + frac_bits is %d + %d + %d = %d, but a register has at most 32 bits",
            config->data_bits, config->guard_bits, config->frac_bits, fasst_register_bits(config));
    return FASST_OK;
}
