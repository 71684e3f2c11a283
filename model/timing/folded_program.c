#include "folded_program.h"

#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>

static bool has_program(const fasst_schedule *schedule, fasst_direction direction) {
    return fasst_is_lone_stage(schedule) ? direction == FASST_FORWARD
                                         : fasst_has_direction(&schedule->settings, direction);
}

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
    for (int k = 0; k < schedule->kernel_count; k++) {
        const fasst_kernel_schedule *kernel = &schedule->kernels[k];
        for (fasst_direction direction = 0; direction < 2; direction++)
            for (int i = 0; has_program(schedule, direction) && i < kernel->rotation_count; i++) {
                const fasst_slot *slot = &kernel->slots[direction][i];
                const int word = kernel->first_word[direction] + slot->cycle % kernel->period;
                (*program)[word * schedule->rotators + slot->rotator] =
                    (fasst_instruction){slot->m, slot->n, slot->code};
            }
    }
    return FASST_OK;
}

static uint32_t order_field(const void *contents, int part, int word, int field) {
    (void)part;
    const fasst_schedule *schedule = contents;
    const int position = word % schedule->beats * schedule->settings.samples_per_beat + field;
    return position < schedule->size ? schedule->kernels[word / schedule->beats].order[position] : 0;
}

fasst_rom fasst_order_rom(const fasst_schedule *schedule) {
    return (fasst_rom){.parts = 1,
                       .words = schedule->kernel_count * schedule->beats,
                       .fields = schedule->settings.samples_per_beat,
                       .field_bits = fasst_index_bits(schedule->size),
                       .field = order_field,
                       .contents = schedule};
}

static uint32_t directory_field(const void *contents, int part, int word, int field) {
    (void)part;
    const fasst_kernel_schedule *kernel = &((const fasst_schedule *)contents)->kernels[word / 2];
    if (field == FASST_LAST_PHASE)
        return (uint32_t)kernel->period - 1;
    return kernel->words ? (uint32_t)kernel->first_word[word % 2] : 0;
}

fasst_rom fasst_directory_rom(const fasst_schedule *schedule) {
    return (fasst_rom){
        .parts = 1,
        .words = 2 * schedule->kernel_count,
        .fields = 2,
        .field_bits = fasst_larger(fasst_index_bits(schedule->program_words), fasst_phase_bits(schedule)),
        .field = directory_field,
        .contents = schedule};
}

static uint32_t instruction_field(const void *contents, int group, int word, int lane) {
    const fasst_program *program = contents;
    const fasst_schedule *schedule = program->schedule;
    const int index_bits = fasst_index_bits(schedule->size);
    const fasst_instruction instruction =
        program->instructions[word * schedule->rotators + group * schedule->shape.lanes + lane];
    return ((uint32_t)instruction.code << index_bits | instruction.n) << index_bits | instruction.m;
}

fasst_rom fasst_program_rom(const fasst_program *program) {
    const fasst_schedule *schedule = program->schedule;
    return (fasst_rom){.parts = schedule->shape.groups,
                       .words = schedule->program_words,
                       .fields = schedule->shape.lanes,
                       .field_bits = fasst_instruction_bits(schedule),
                       .field = instruction_field,
                       .contents = program};
}
