#include "set_trace.h"

#include "support/base/fail.h"

fasst_status fasst_trace_blocks(const fasst_plan_set *plans, const fasst_blocks *blocks,
                                fasst_trace_sink *sink, void *user, fasst_error *error) {
    for (size_t block = 0; block < blocks->count; block++) {
        const fasst_plan *plan = plans->plans[fasst_control_kernel(blocks->control[block])];
        const fasst_direction direction = fasst_control_direction(blocks->control[block]);
        int32_t registers[FASST_MAX_SIZE], pairs[2 * FASST_TRACE_RUN];
        bool overflow = false;
        size_t held = 0;
        fasst_load_registers(plan, direction, blocks->input + block * (size_t)blocks->size, registers);
        for (int i = 0; i < plan->step_count; i++) {
            fasst_run_steps(plan, direction, i, i + 1, registers, &overflow);
            pairs[2 * held] = registers[plan->pass[direction].steps[i].m];
            pairs[2 * held + 1] = registers[plan->pass[direction].steps[i].n];
            if (++held == FASST_TRACE_RUN || i + 1 == plan->step_count) {
                FASST_TRY(sink(user, block, held, pairs, error));
                held = 0;
            }
        }
    }
    return FASST_OK;
}
