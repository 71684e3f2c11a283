/* The contents of an in-place datapath's ROMs. */
#include "in_place.h"
#include "model/core/rotators.h"
#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>

static int compare_codes(const void *a, const void *b) {
    return *(const uint16_t *)a - *(const uint16_t *)b;
}

static uint16_t angle_field(const fasst_schedule *schedule, uint16_t code) {
    const fasst_in_place *own = fasst_in_place_of(schedule);
    if (schedule->settings.rotator != FASST_TABLE)
        return code;
    const uint16_t *found = bsearch(&code, own->angles, (size_t)own->angle_count, sizeof code, compare_codes);
    return (uint16_t)(found - own->angles);
}

static void lay_out(const fasst_serial_program *program, int index, fasst_direction direction) {
    const fasst_schedule *schedule = program->schedule;
    const fasst_kernel_schedule *kernel = &schedule->kernels[index];
    const ptrdiff_t rotators = schedule->rotators;
    fasst_serial_instruction *first =
        &program->instructions[fasst_first_word(schedule, index, direction) * rotators];
    for (int i = 0; i < kernel->rotation_count; i++) {
        const fasst_slot *slot = &kernel->slots[direction][i];
        if (slot->cycle >= 0)
            first[slot->cycle % kernel->period / 2 * rotators + slot->rotator] = (fasst_serial_instruction){
                slot->m, slot->n, angle_field(schedule, slot->code), .is_used = true};
    }
    for (int rotator = 0; rotator < rotators; rotator++)
        first[(kernel->period / 2 - 1) * rotators + rotator].is_last = true;
}

fasst_status fasst_serial_program_create(const fasst_schedule *schedule, fasst_serial_program *program,
                                         fasst_error *error) {
    const int64_t count = (int64_t)schedule->program_words * schedule->rotators;
    *program = (fasst_serial_program){.schedule = schedule};
    if (count > FASST_MAX_INSTRUCTIONS)
        return FASST_FAIL(
            error,
            "the program has %" PRId64
            " instructions, idle ones included, and the limit is %d: use fewer stages or one direction",
            count, FASST_MAX_INSTRUCTIONS);
    program->instructions = calloc((size_t)count, sizeof *program->instructions);
    if (!program->instructions)
        return FASST_FAIL_MEMORY(error);
    for (int k = 0; k < schedule->kernel_count; k++)
        for (fasst_direction direction = 0; direction < 2; direction++)
            if (fasst_has_direction(&schedule->settings, direction))
                lay_out(program, k, direction);
    return FASST_OK;
}

int fasst_angle_field_bits(const fasst_schedule *schedule) {
    return schedule->settings.rotator == FASST_TABLE
               ? fasst_index_bits(fasst_in_place_of(schedule)->angle_count)
               : schedule->settings.angle_bits;
}

static int instruction_bits(const fasst_schedule *schedule) {
    return 2 + fasst_angle_field_bits(schedule) + 2 * fasst_index_bits(schedule->size);
}

/* An instruction of over 32 bits takes two fields. */
static uint32_t instruction_field(const void *contents, int rotator, int word, int field) {
    const fasst_serial_program *program = contents;
    const fasst_schedule *schedule = program->schedule;
    const fasst_serial_instruction *one = &program->instructions[word * schedule->rotators + rotator];
    const int index_bits = fasst_index_bits(schedule->size), bits = instruction_bits(schedule);
    uint64_t value =
        (uint64_t)(2 * one->is_last + !one->is_used) << fasst_angle_field_bits(schedule) | one->angle;
    value = (value << index_bits | one->n) << index_bits | one->m;
    return (uint32_t)(bits <= 32 ? value : value >> 17 * field & 0x1ffff);
}

fasst_rom fasst_serial_program_rom(const fasst_serial_program *program) {
    const int bits = instruction_bits(program->schedule);
    return (fasst_rom){.parts = program->schedule->rotators,
                       .words = program->schedule->program_words,
                       .fields = bits <= 32 ? 1 : 2,
                       .field_bits = bits <= 32 ? bits : 17,
                       .field = instruction_field,
                       .contents = program};
}

static uint32_t load_field(const void *contents, int part, int word, int field) {
    (void)part, (void)field;
    const fasst_schedule *schedule = contents;
    const int index_bits = fasst_index_bits(schedule->size), program = word >> index_bits;
    const fasst_direction direction = fasst_direction_taken(&schedule->settings, program % 2);
    /* Nothing reads past the inputs. Words that repeat earlier ones there cost no gates. */
    int index = 0;
    for (int bit = 1 << (index_bits - 1); bit; bit /= 2)
        index += index + bit < schedule->size ? word & bit : 0;
    return fasst_in_place_of(schedule)->load[program / fasst_direction_count(schedule)][direction][index];
}

fasst_rom fasst_load_rom(const fasst_schedule *schedule) {
    const int index_bits = fasst_index_bits(schedule->size);
    return (fasst_rom){.parts = 1,
                       .words = schedule->kernel_count * fasst_direction_count(schedule) << index_bits,
                       .fields = 1,
                       .field_bits = index_bits,
                       .field = load_field,
                       .contents = schedule};
}

static uint32_t constant_field(const void *contents, int part, int word, int field) {
    (void)part;
    const fasst_schedule *schedule = contents;
    const fasst_constants by =
        fasst_constants_for(&schedule->settings, fasst_in_place_of(schedule)->angles[word], FASST_INVERSE);
    return (uint32_t)(field ? by.s : by.c) & ((UINT32_C(4) << schedule->settings.coef_bits) - 1);
}

fasst_rom fasst_constant_rom(const fasst_schedule *schedule) {
    return (fasst_rom){.parts = 1,
                       .words = fasst_in_place_of(schedule)->angle_count,
                       .fields = 2,
                       .field_bits = schedule->settings.coef_bits + 2,
                       .field = constant_field,
                       .contents = schedule};
}
