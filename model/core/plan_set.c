#include "plan.h"
#include "support/base/fail.h"

fasst_status fasst_plan_of_entry(const fasst_kernel_set *kernels, int index, const fasst_config *settings,
                                 fasst_plan **plan, fasst_error *error) {
    const fasst_engine *engine = fasst_engine_of(&kernels->entries[index]);
    *plan = NULL;
    if (!engine || !engine->plan)
        return FASST_FAIL(error, "entry %d of the kernel set is %s, which has no integer model", index,
                          engine ? engine->name : "empty");
    if (kernels->rule->check_settings)
        FASST_TRY(kernels->rule->check_settings(kernels, settings, error));
    return engine->plan(kernels, index, settings, plan, error);
}

fasst_status fasst_plan_set_init(fasst_plan_set *set, const fasst_kernel_set *kernels,
                                 const fasst_config *settings, fasst_error *error) {
    *set = (fasst_plan_set){.kernels = kernels};
    for (; set->count < kernels->count; set->count++) {
        const fasst_status status =
            fasst_plan_of_entry(kernels, set->count, settings, &set->plans[set->count], error);
        if (status != FASST_OK) {
            fasst_plan_set_release(set);
            return status;
        }
    }
    return FASST_OK;
}

void fasst_plan_set_release(fasst_plan_set *set) {
    while (set->count > 0)
        fasst_plan_free(set->plans[--set->count]);
}
