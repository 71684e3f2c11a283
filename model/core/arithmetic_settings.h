/* Comparing and copying the settings that decide a result's bits. A vector set or a stream fixes those,
 * and leaves the architecture free. */
#ifndef FASST_CORE_ARITHMETIC_SETTINGS_H
#define FASST_CORE_ARITHMETIC_SETTINGS_H

#include "config.h"

/* In wanted settings, a value that nobody asked for. */
enum { FASST_ANY_VALUE = -1 };

typedef struct fasst_setting_conflict {
    const char *name;
    char wanted[16], found[16]; /* as users write them */
} fasst_setting_conflict;

/* Describes the first difference in `conflict`, which may be NULL. */
bool fasst_arithmetic_differs(const fasst_config *wanted, const fasst_config *found,
                              fasst_setting_conflict *conflict);

fasst_status fasst_arithmetic_copy(fasst_config *to, const fasst_config *from, fasst_error *error);

#endif
