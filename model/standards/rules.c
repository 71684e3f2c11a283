#include "rules.h"

#include "support/base/fail.h"
#include "support/base/names.h"

#include <stdio.h>

static const fasst_rule *const rules[] = {&fasst_size_and_mode_rule, &fasst_vvc.rule, &fasst_av2.rule,
                                          &fasst_indexed_rule};

enum { RULES = sizeof rules / sizeof rules[0] };

fasst_status fasst_rule_find(const char *name, const fasst_rule **rule, fasst_error *error) {
    const char *names[RULES + 1] = {NULL};
    for (int i = 0; i < RULES; i++)
        names[i] = rules[i]->name;
    int index = 0;
    FASST_TRY(fasst_name_choose(names, name, "rule", &index, error));
    *rule = rules[index];
    return FASST_OK;
}

const char *fasst_kernel_set_standing(const fasst_kernel_set *kernels, char text[FASST_STANDING_ROOM]) {
    const fasst_standard *standard = fasst_standard_of(kernels);
    if (!standard)
        snprintf(text, FASST_STANDING_ROOM, "%s",
                 kernels->rule == &fasst_indexed_rule ? "not a standard's tables" : "");
    else if (kernels->is_standard)
        snprintf(text, FASST_STANDING_ROOM, "%s's own tables", standard->title);
    else
        snprintf(text, FASST_STANDING_ROOM, "%s's rule, but not the standard's tables", standard->title);
    return text;
}
