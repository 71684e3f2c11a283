#include "rom_machine.h"

#include "tests/support/members.h"
#include "tests/support/suite.h"
#include "vectors/set_reader.h"

#include <stdlib.h>
#include <string.h>

static void load_rom(rom *table, const json_t *about) {
    char path[64], *next;
    table->depth = (int)integer_at(about, "depth");
    table->field_count = (int)json_array_size(member(about, "fields"));
    ck_assert_int_le(table->depth, MOST_ROM_WORDS);
    for (int i = 0; i < table->field_count; i++) {
        const json_t *field = json_array_get(member(about, "fields"), (size_t)i);
        snprintf(table->field_names[i], sizeof table->field_names[i], "%s", text_at(field, "name"));
        table->bits += table->field_bits[i] = (int)integer_at(field, "bits");
    }
    snprintf(path, sizeof path, "roms/fasst_rom_%s.hex", table->name);
    const char *text = read_text(path);
    for (int i = 0; i < table->depth; i++, text = next) {
        while (strncmp(text += strspn(text, "\n"), "//", 2) == 0)
            text += strcspn(text, "\n");
        table->words[i] = strtoull(text, &next, 16);
    }
}

void rom_machine_load(rom_machine *machine) {
    *machine = (rom_machine){
        .roms = {{.name = "directory"}, {.name = "rotations"}, {.name = "order"}, {.name = "angles"}}};
    const json_t *tables = member(parse_json(read_text("roms/fasst_rom.json")), "tables");
    for (size_t i = 0; i < json_array_size(tables); i++)
        for (int k = 0; k < ROMS; k++)
            if (strcmp(text_at(json_array_get(tables, i), "name"), machine->roms[k].name) == 0)
                load_rom(&machine->roms[k], json_array_get(tables, i));
}

static int field(const rom *table, int row, int index) {
    uint64_t word = row < table->depth ? table->words[row] : 0;
    for (int i = 0; i < index; i++)
        word >>= table->field_bits[i];
    return (int)(word % (1U << table->field_bits[index]));
}

static int64_t constant(const rom *table, int row, int index) {
    const int value = field(table, row, index), range = 1 << table->field_bits[index];
    return value < range / 2 ? value : value - range;
}

static int64_t nearest(int64_t value, int bits) {
    return (value + (1 << bits) / 2) >> bits;
}

static int64_t clamp(int64_t value, int bits, bool *flag) {
    const int64_t limit = (int64_t)1 << (bits - 1), clamped = value < -limit   ? -limit
                                                              : value >= limit ? limit - 1
                                                                               : value;
    *flag |= clamped != value;
    return clamped;
}

static void turn(int64_t *x, int64_t *y, int quarters) {
    for (int i = 0; i < quarters; i++) {
        const int64_t old = *x;
        *x = *y;
        *y = -old;
    }
}

static void rotate(const rom *angles, const fasst_config *settings, int code, bool is_inverse, int64_t *x,
                   int64_t *y) {
    const bool lifts = settings->rotator == FASST_LIFTING;
    const int row = is_inverse || lifts ? code : (angles->depth - code) % angles->depth,
              bits = settings->coef_bits;
    const int64_t first = constant(angles, row, 0), sine = constant(angles, row, 1), old = *x,
                  sign = is_inverse ? 1 : -1;
    if (!lifts) {
        *x = nearest(first * old + sine * *y, bits);
        *y = nearest(first * *y - sine * old, bits);
        return;
    }
    turn(x, y, is_inverse ? field(angles, row, 2) : 0);
    *x += sign * nearest(first * *y, bits);
    *y -= sign * nearest(sine * *x, bits);
    *x += sign * nearest(first * *y, bits);
    turn(x, y, is_inverse ? 0 : 4 - field(angles, row, 2));
}

static int64_t stale_mask(const rom_machine *machine, int at, bool follows_overflow) {
    return machine->bug == KEEPS_FRACTION_BITS                          ? 3
           : machine->bug == KEEPS_ONE_BIT && at == 3                   ? 64
           : machine->bug == FORGETS_AFTER_OVERFLOW && follows_overflow ? 48
                                                                        : 0;
}

static bool run_block(const rom_machine *machine, const fasst_config *settings, const fasst_blocks *set,
                      size_t block, int64_t *registers, int32_t *out) {
    const rom *roms = machine->roms;
    const int size = set->size, before = block > 0 ? set->control[block - 1] / 2 : 0;
    const int kernel = machine->bug == KERNEL_OF_BLOCK_BEFORE ? before : set->control[block] / 2;
    const int stored = machine->bug == STORES_BY_BLOCK_AFTER && block + 1 < set->count
                           ? set->control[block + 1] / 2
                           : kernel;
    const bool is_inverse = set->control[block] % 2;
    bool flag = false;
    for (int i = 0; i < size; i++) {
        const int at = is_inverse ? field(&roms[ORDER], kernel * size + i, 0) : i;
        const int64_t mask = stale_mask(machine, at, block > 0 && set->overflow[block - 1]);
        registers[at] =
            (registers[at] & mask) |
            ((int64_t)set->input[block * (size_t)size + (size_t)i] * (1 << settings->frac_bits) & ~mask);
    }
    for (int step = 0; step < field(&roms[DIRECTORY], kernel, 1); step++) {
        const int source = machine->bug == FIRST_ROTATION_OF_BLOCK_BEFORE && step == 0 ? before : kernel;
        const int row = (field(&roms[DIRECTORY], source, 0) +
                         (is_inverse ? field(&roms[DIRECTORY], source, 1) - 1 - step : step)) %
                        (1 << roms[DIRECTORY].field_bits[0]);
        const int m = field(&roms[ROTATIONS], row, 0), n = field(&roms[ROTATIONS], row, 1);
        int64_t x = registers[m], y = registers[n];
        rotate(&roms[ANGLES], settings, field(&roms[ROTATIONS], row, 2), is_inverse, &x, &y);
        registers[m] = clamp(x, fasst_register_bits(settings), &flag);
        registers[n] = clamp(y, fasst_register_bits(settings), &flag);
    }
    for (int i = 0; i < size; i++)
        out[i] = (int32_t)clamp(nearest(registers[is_inverse ? i : field(&roms[ORDER], stored * size + i, 0)],
                                        settings->frac_bits),
                                16, &flag);
    return flag;
}

bool rom_machine_run(const rom_machine *machine, const char *folder) {
    fasst_manifest manifest = {0};
    fasst_blocks set = {0};
    int64_t registers[FASST_MAX_SIZE] = {0};
    bool is_wrong = false;
    assert_ok(fasst_set_load(folder, 1 << 16, &manifest, &set, &test_error));
    FILE *output = fopen("output.hex", "w"), *flags = fopen("given_flags.hex", "w");
    ck_assert(output && flags);
    for (size_t block = 0; block < set.count; block++) {
        int32_t out[FASST_MAX_SIZE];
        const bool flag = run_block(machine, &manifest.spec.settings, &set, block, registers, out);
        for (int i = 0; i < set.size; i++) {
            fprintf(output, "%04x\n", out[i] & 0xffff);
            is_wrong |=
                out[i] != set.output[block * (size_t)set.size + (size_t)i] || flag != set.overflow[block];
        }
        fprintf(flags, "%d\n", flag);
    }
    fclose(output);
    fclose(flags);
    fasst_manifest_release(&manifest);
    fasst_blocks_release(&set);
    return is_wrong;
}
