#include "rig.h"
#include "rom_machine.h"

#include "model/files/documents.h"

#include <string.h>

/* Three kernels of 6 words, so that an index can pass the last register. With 32 angle codes they share
 * words. */
static void make_set(rom_machine *machine, const char *options) {
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_create(6, 3, &kernels, &test_error));
    for (int i = 0; i < 3; i++)
        kernels->entries[i].kernel = random_kernel(6, 10, 20 + (uint64_t)i);
    assert_ok(fasst_kernel_set_save("bank.json", kernels, &test_error));
    fasst_kernel_set_free(kernels);
    expect_exit(0,
                "made() { fasst \"$@\" --bank bank.json --set angle_bits=5 %s; }\n"
                "made vectors --count 400 --out set && made export --out roms",
                options);
    rom_machine_load(machine);
    ck_assert(!rom_machine_run(machine, "set"));
}

static bool mentions(const json_t *result, const char *words) {
    const json_t *candidates = member(result, "candidates");
    const char *twin = json_string_value(json_object_get(member(result, "diagnosis"), "table_entry"));
    bool does = twin && strstr(twin, words);
    for (size_t i = 0; i < json_array_size(candidates); i++)
        does |= strstr(text_at(json_array_get(candidates, i), "cause"), words) != NULL;
    return does;
}

/* The fault must be listed; and a suspect must be that word, or a rotation that acts exactly as it does. */
static bool is_named(const rom *table, int row, int column) {
    char name[64];
    snprintf(name, sizeof name, "%s[%d].%s is", table->name, row, table->field_names[column]);
    json_t *result = rig_check("");
    ck_assert_msg(mentions(result, name), "%s is not listed", name);
    const bool has_suspect = json_is_object(member(result, "suspect"));
    if (has_suspect && strcmp(text_at(result, "suspect.place"), "table") == 0) {
        assert_contains(text_at(result, "suspect.cause"), name);
        ck_assert_str_eq(text_at(result, "category"), "table-entry");
    } else if (has_suspect) {
        assert_contains(text_at(result, "diagnosis.table_entry"), name);
    }
    return has_suspect;
}

START_TEST(one_wrong_bit_of_any_rom_is_named) {
    static rom_machine machine;
    make_set(&machine, _i / ROMS ? "--set rotator=lifting" : "");
    rom *table = &machine.roms[_i % ROMS];
    fasst_random random = fasst_random_start(6, (uint64_t)_i);
    int shown = 0, named = 0;
    for (int i = 0; i < 20; i++) {
        const int row = fasst_random_between(&random, 0, table->depth - 1),
                  bit = fasst_random_between(&random, 0, table->bits - 1);
        int column = 0;
        for (int below = table->field_bits[0]; below <= bit; below += table->field_bits[column])
            column++;
        table->words[row] ^= (uint64_t)1 << bit;
        if (rom_machine_run(&machine, "set")) {
            shown++;
            named += is_named(table, row, column);
        }
        table->words[row] ^= (uint64_t)1 << bit;
    }
    ck_assert_int_ge(shown, 8);
    /* The others have a second candidate, as when a wrong m or n acts as a swap. */
    ck_assert_int_gt(2 * named, shown);
}
END_TEST

START_TEST(any_wrong_word_of_the_sine_table_is_named) {
    static rom_machine machine;
    make_set(&machine, "");
    rom *angles = &machine.roms[ANGLES];
    const int row = (int)(machine.roms[ROTATIONS].words[3 * _i] >> 6);
    const uint64_t right = angles->words[row];
    angles->words[row] =
        _i == 0 ? angles->words[(row + 1) % 32] : (right & 0xfff) | (uint64_t)(777 * _i) << 12;
    ck_assert(rom_machine_run(&machine, "set"));
    ck_assert(is_named(angles, row, 1));
}
END_TEST

START_TEST(state_left_from_another_block_is_named_and_its_case_fails) {
    static const char *const causes[MACHINE_BUGS] = {
        [KERNEL_OF_BLOCK_BEFORE] = "uses the kernel index of the block before",
        [FIRST_ROTATION_OF_BLOCK_BEFORE] = "of the block before, for the first rotation",
        [STORES_BY_BLOCK_AFTER] = "of the block after, ",
        [KEEPS_FRACTION_BITS] = "keeps bits 0 to 1 of every register from the block before",
        [KEEPS_ONE_BIT] = "keeps bit 6 of register 3 from the block before"};
    static rom_machine machine;
    make_set(&machine, "");
    machine.bug = (machine_bug)_i;
    ck_assert(rom_machine_run(&machine, "set"));
    json_t *result = rig_check("--case case");
    if (causes[_i]) {
        assert_contains(text_at(result, "suspect.cause"), causes[_i]);
        ck_assert_str_eq(text_at(result, "category"), "previous-block");
        ck_assert_int_le(integer_at(result, "diagnosis.smallest.case_blocks"), 2);
    } else {
        ck_assert(json_is_null(member(result, "suspect")) && json_is_null(member(result, "category")));
    }
    ck_assert(rom_machine_run(&machine, "case"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, one_wrong_bit_of_any_rom_is_named, 0, 2 * ROMS);
    tcase_add_loop_test(tests, any_wrong_word_of_the_sine_table_is_named, 0, 5);
    tcase_add_loop_test(tests, state_left_from_another_block_is_named_and_its_case_fails,
                        KERNEL_OF_BLOCK_BEFORE, MACHINE_BUGS);
}
