#include "architecture.h"
#include "support/base/fail.h"

#include <stdlib.h>

#define DECLARE(id, name) extern const fasst_architecture fasst_##id##_architecture;
#define LIST(id, name) &fasst_##id##_architecture,
FASST_ARCHITECTURES(DECLARE)
const fasst_architecture *const fasst_architectures[] = {FASST_ARCHITECTURES(LIST)};

static fasst_status copy_cascade(const fasst_kernel *from, int angle_bits, fasst_kernel_schedule *to,
                                 fasst_error *error) {
    const int count = from->rotation_count;
    to->rotation_count = count;
    to->depth = fasst_kernel_depth(from);
    for (int i = 0; i < from->size; i++)
        to->order[i] = (uint8_t)from->order[i];
    to->slots[FASST_FORWARD] = calloc(2 * (size_t)count + 1, sizeof(fasst_slot));
    if (!to->slots[FASST_FORWARD])
        return FASST_FAIL_MEMORY(error);
    to->slots[FASST_INVERSE] = to->slots[FASST_FORWARD] + count;
    for (int i = 0; i < count; i++) {
        const fasst_rotation *rotation = &from->rotations[i];
        to->slots[FASST_FORWARD][i] = to->slots[FASST_INVERSE][i] =
            (fasst_slot){.code = (uint16_t)fasst_angle_code(rotation->theta, angle_bits),
                         .m = (uint8_t)rotation->m,
                         .n = (uint8_t)rotation->n};
    }
    return FASST_OK;
}

static fasst_status fill(fasst_schedule *schedule, const fasst_kernel_set *kernels, fasst_error *error) {
    for (int i = 0; i < kernels->count; i++) {
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, i);
        fasst_kernel_schedule *kernel = &schedule->kernels[i];
        *kernel = (fasst_kernel_schedule){.block = fasst_smallest_block(kernels, i),
                                          .inputs = {shape.primary, shape.secondary},
                                          .outputs = {shape.secondary, shape.primary},
                                          .period = 1};
        if (!schedule->architecture->runs_cascades)
            continue;
        if (!kernels->entries[i].kernel)
            return FASST_FAIL(
                error, "entry %d of the kernel set is a matrix, and this architecture needs rotations", i);
        FASST_TRY(copy_cascade(kernels->entries[i].kernel, schedule->settings.angle_bits, kernel, error));
    }
    return schedule->architecture->place(schedule, kernels, error);
}

fasst_status fasst_schedule_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                   fasst_schedule **schedule, fasst_error *error) {
    *schedule = NULL;
    FASST_TRY(fasst_config_check(settings, error));
    FASST_TRY(fasst_kernel_set_check(kernels, error));
    fasst_schedule *made = calloc(1, sizeof *made + (size_t)kernels->count * sizeof(fasst_kernel_schedule));
    if (!made)
        return FASST_FAIL_MEMORY(error);
    /* Matrices have one architecture, which the default stands for. */
    const bool is_implied = settings->architecture == FASST_FOLDED && kernels->entries[0].integers;
    const int architecture = is_implied ? FASST_ARCHITECTURE_matrix : settings->architecture;
    *made = (fasst_schedule){.architecture = fasst_architectures[architecture],
                             .settings = *settings,
                             .size = kernels->size,
                             .beats = fasst_divide_up(kernels->size, settings->samples_per_beat),
                             .rotators = settings->rotators,
                             .shape = {1, 1, 1, 1},
                             .rotation_cycles = 1,
                             .pattern_blocks = 1,
                             .kernel_count = kernels->count};
    made->settings.architecture = architecture;
    const fasst_status status = fill(made, kernels, error);
    if (status == FASST_OK)
        *schedule = made;
    else
        fasst_schedule_free(made);
    return status;
}

void fasst_schedule_free(fasst_schedule *schedule) {
    for (int i = 0; schedule && i < schedule->kernel_count; i++)
        free(schedule->kernels[i].slots[FASST_FORWARD]);
    free(schedule ? schedule->own : NULL);
    free(schedule);
}
