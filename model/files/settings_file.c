#include "documents.h"
#include "support/base/fail.h"
#include "support/files/json.h"

#include <stdlib.h>
#include <string.h>

#define SETTINGS_FORMAT "fasst-settings"

json_t *fasst_config_to_json(const fasst_config *config, fasst_setting_group groups) {
    json_t *root = json_object();
    for (int i = 0; i < fasst_setting_count; i++) {
        const fasst_setting *setting = &fasst_setting_table[i];
        const int value = fasst_setting_get(config, setting);
        if (setting->group & groups && !(fasst_setting_is_optional(setting) && value == setting->fallback))
            json_object_set_new(root, setting->name,
                                setting->choices ? json_string(setting->choices[value])
                                                 : json_integer(value));
    }
    return root;
}

json_t *fasst_config_document(const fasst_config *config) {
    json_t *root = fasst_json_document(SETTINGS_FORMAT, 1);
    json_object_update_new(root, fasst_config_to_json(config, FASST_ALL_SETTINGS));
    return root;
}

static fasst_status read_setting(const char *name, const json_t *value, fasst_config *config,
                                 fasst_error *error) {
    if (json_is_string(value))
        return fasst_config_set(config, name, json_string_value(value), error);
    char *text = json_dumps(value, JSON_ENCODE_ANY);
    const fasst_status status = text ? fasst_config_set(config, name, text, error) : FASST_FAIL_MEMORY(error);
    free(text);
    return status;
}

fasst_status fasst_config_from_json(const json_t *root, fasst_config *config, fasst_error *error) {
    if (!json_is_object(root))
        return FASST_FAIL(error, "expected an object of settings");
    /* A file typed by hand may leave out format and version; it is then version 1. */
    int version = 1;
    if (json_object_get(root, "format"))
        FASST_TRY(fasst_json_check_format(root, SETTINGS_FORMAT, 1, error));
    else if (json_object_get(root, "version"))
        FASST_TRY(fasst_json_get_int(root, "version", 1, 1, &version, error));
    fasst_config changed = *config;
    const char *name;
    const json_t *value;
    json_object_foreach((json_t *)root, name, value) {
        if (strcmp(name, "format") != 0 && strcmp(name, "version") != 0)
            FASST_TRY(read_setting(name, value, &changed, error));
    }
    *config = changed;
    return FASST_OK;
}

fasst_status fasst_config_load(const char *path, fasst_config *config, fasst_error *error) {
    FASST_REQUIRE(path && config, error);
    json_t *root = NULL;
    FASST_TRY(fasst_json_load(path, &root, error));
    const fasst_status status = fasst_config_from_json(root, config, error);
    json_decref(root);
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}

fasst_status fasst_config_save(const char *path, const fasst_config *config, fasst_error *error) {
    FASST_REQUIRE(path && config, error);
    FASST_TRY_AT(fasst_config_check(config, error), error, "%s", path);
    return fasst_json_save(path, fasst_config_document(config), error);
}
