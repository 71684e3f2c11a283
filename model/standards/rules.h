/* Every selection rule, by the name that files give it. */
#ifndef FASST_STANDARDS_RULES_H
#define FASST_STANDARDS_RULES_H

#include "standard.h"

fasst_status fasst_rule_find(const char *name, const fasst_rule **rule, fasst_error *error);

/* What the set is, in words that never let other kernels pass for a standard's: "VVC's own tables", or
 * "AV2's rule, not AV2's tables". It is empty under the size-and-mode rule, and it returns `text`. */
enum { FASST_STANDING_ROOM = 64 };
const char *fasst_kernel_set_standing(const fasst_kernel_set *kernels, char text[FASST_STANDING_ROOM]);

#endif
