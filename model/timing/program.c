#include "program.h"

#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>

fasst_status fasst_program_create(const fasst_schedule *schedule, fasst_instruction **program,
                                  fasst_error *error) {
    *program = NULL;
    const int64_t count = (int64_t)schedule->program_words * schedule->rotators;
    if (count > FASST_MAX_INSTRUCTIONS)
        return FASST_FAIL(error,
                          "the program has %" PRId64 " instructions, idle ones included, and the limit is "
                          "%d: use fewer rotators or stages",
                          count, FASST_MAX_INSTRUCTIONS);
    *program = calloc((size_t)count + 1, sizeof **program);
    if (!*program)
        return FASST_FAIL_MEMORY(error);
    const int programs = fasst_is_unrolled(schedule) ? 0 : fasst_is_lone_station(schedule) ? 1 : 2;
    for (int k = 0; k < schedule->kernel_count; k++) {
        const fasst_kernel_schedule *kernel = &schedule->kernels[k];
        for (int direction = 0; direction < programs; direction++)
            for (int i = 0; i < kernel->rotation_count; i++) {
                const fasst_slot *slot = &kernel->slots[direction][i];
                const int word = kernel->first_word[direction] + slot->cycle % kernel->frame;
                (*program)[word * schedule->rotators + slot->rotator] =
                    (fasst_instruction){slot->m, slot->n, slot->code};
            }
    }
    return FASST_OK;
}
