#include "plan.h"

#include "safe_bits.h"
#include "support/base/fail.h"

#include <stdlib.h>

static void fill_pass(fasst_plan *plan, const fasst_kernel *kernel, fasst_direction direction) {
    fasst_pass *pass = &plan->pass[direction];
    const bool is_forward = direction == FASST_FORWARD;
    for (int i = 0; i < kernel->size; i++) {
        pass->load[i] = (uint8_t)(is_forward ? i : kernel->order[i]);
        pass->store[i] = (uint8_t)(is_forward ? kernel->order[i] : i);
    }
    for (int i = 0; i < kernel->rotation_count; i++) {
        const int index = is_forward ? i : kernel->rotation_count - 1 - i;
        const fasst_rotation *rotation = &kernel->rotations[index];
        const int code = fasst_angle_code(rotation->theta, plan->settings.angle_bits);
        pass->steps[i] = (fasst_step){.by = fasst_constants_for(&plan->settings, code, direction),
                                      .rotation = index,
                                      .code = code,
                                      .m = rotation->m,
                                      .n = rotation->n};
    }
    pass->safe_bits = fasst_safe_bits(plan, direction);
}

fasst_status fasst_plan_of_kernel(const fasst_kernel *kernel, const fasst_config *settings, fasst_plan **plan,
                                  fasst_error *error) {
    *plan = NULL;
    FASST_TRY(fasst_config_check(settings, error));
    FASST_TRY(fasst_kernel_check(kernel, error));
    const size_t count = (size_t)kernel->rotation_count;
    fasst_plan *made = calloc(1, sizeof *made + 2 * count * sizeof(fasst_step));
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->settings = *settings;
    made->apply = fasst_cascade_apply;
    made->size = made->keep = kernel->size;
    made->step_count = kernel->rotation_count;
    made->pass[FASST_FORWARD].steps = (fasst_step *)(made + 1);
    made->pass[FASST_INVERSE].steps = made->pass[FASST_FORWARD].steps + count;
    fill_pass(made, kernel, FASST_FORWARD);
    fill_pass(made, kernel, FASST_INVERSE);
    *plan = made;
    return FASST_OK;
}

void fasst_plan_free(fasst_plan *plan) {
    free(plan);
}

int fasst_plan_size(const fasst_plan *plan) {
    return plan ? plan->size : 0;
}

int fasst_plan_rotation_count(const fasst_plan *plan) {
    return plan ? plan->step_count : 0;
}
