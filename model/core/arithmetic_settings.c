#include "arithmetic_settings.h"

#include "support/base/fail.h"

#include <stdio.h>

bool fasst_arithmetic_differs(const fasst_config *wanted, const fasst_config *found,
                              fasst_setting_conflict *conflict) {
    for (int i = 0; i < fasst_setting_count; i++) {
        const fasst_setting *setting = &fasst_setting_table[i];
        const int asked = fasst_setting_get(wanted, setting), held = fasst_setting_get(found, setting);
        if (setting->group != FASST_ARITHMETIC_SETTINGS || asked == FASST_ANY_VALUE || asked == held)
            continue;
        if (conflict) {
            char digits[16];
            conflict->name = setting->name;
            snprintf(conflict->wanted, sizeof conflict->wanted, "%s",
                     fasst_setting_text(setting, asked, digits));
            snprintf(conflict->found, sizeof conflict->found, "%s",
                     fasst_setting_text(setting, held, digits));
        }
        return true;
    }
    return false;
}

fasst_status fasst_arithmetic_copy(fasst_config *to, const fasst_config *from, fasst_error *error) {
    for (int i = 0; i < fasst_setting_count; i++) {
        const fasst_setting *setting = &fasst_setting_table[i];
        if (setting->group == FASST_ARITHMETIC_SETTINGS)
            FASST_TRY(fasst_setting_put(to, setting, fasst_setting_get(from, setting), error));
    }
    return FASST_OK;
}
