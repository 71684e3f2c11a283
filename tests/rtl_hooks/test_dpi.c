/* libfasst_dpi as a simulator calls it. test_benches_tools.c calls it from SystemVerilog. */
#include "fixtures.h"
#include "rtl_hooks/dpi/fasst_dpi.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <string.h>

enum { WORDS = 256, SIZE = 7 };

#define assert_status(model, call, message)                                                                  \
    do {                                                                                                     \
        ck_assert_int_ne(call, 0);                                                                           \
        assert_contains(fasst_dpi_error(model), message);                                                    \
    } while (0)

static void *model_of_small_bank(void) {
    write_small_bank();
    void *model = fasst_dpi_create();
    ck_assert_int_eq(fasst_dpi_load_bank(model, "bank.json"), 0);
    return model;
}

static const char *as_row(const int *words) {
    static char row[128];
    for (int i = 0, used = 0; i < SIZE; i++)
        used += sprintf(row + used, "%d%c", words[i], i + 1 < SIZE ? ' ' : '\n');
    return row;
}

/* The plans are made on first use, and must not outlive the settings that they were made for. */
START_TEST(a_block_follows_every_change_of_settings) {
    void *model = model_of_small_bank();
    const int in[WORDS] = {100, -2000, 31, 7, -1, 1999, 512};
    write_text("in.txt", as_row(in));
    write_text("chip.json", "{\"rotator\": \"lifting\", \"coef_bits\": 4}");
    const char *const options[] = {"", "--config chip.json", "--config chip.json --set rounding=floor"};
    for (int change = 0; change < COUNT(options); change++) {
        if (change > 0)
            ck_assert_int_eq(change == 1 ? fasst_dpi_load_settings(model, "chip.json")
                                         : fasst_dpi_set(model, "rounding", "floor"),
                             0);
        for (int inverse = 0; inverse < 2; inverse++) {
            int out[WORDS];
            uint8_t overflow = 7;
            memset(out, 0x55, sizeof out);
            /* The upper bits of an svBit are undefined. */
            ck_assert_int_eq(fasst_dpi_apply(model, 1, (uint8_t)(0xfe | inverse), in, out, &overflow), 0);
            ck_assert_str_eq(as_row(out),
                             expect_exit(0, "fasst apply --bank bank.json --entry 1 %s %s <in.txt",
                                         options[change], inverse ? "--inverse" : "")
                                 .out);
            ck_assert(overflow == 0 && out[SIZE] == 0 && out[WORDS - 1] == 0);
        }
    }
    fasst_dpi_free(model);
}
END_TEST

START_TEST(each_stage_is_the_one_before_and_a_rotation) {
    void *model = model_of_small_bank();
    fasst_kernel *kernel = random_kernel(SIZE, fasst_dpi_rotations(model, 0), SMALL_BANK_SEED);
    const int in[WORDS] = {32767, -32768, 32767, 32767, -32768, 32767, 5};
    const uint8_t inverse = (uint8_t)_i;
    int registers[WORDS], next[WORDS];
    uint8_t has_overflowed = 0, overflow = 0;
    ck_assert_int_eq(fasst_dpi_set(model, "guard_bits", "0"), 0);
    ck_assert_int_eq(fasst_dpi_apply_steps(model, 0, inverse, in, 0, registers, &overflow), 0);
    ck_assert_int_eq(registers[inverse ? kernel->order[6] : 6], 20);
    for (int step = 0; step < kernel->rotation_count; step++) {
        const int index = inverse ? kernel->rotation_count - 1 - step : step;
        const fasst_rotation *rotation = &kernel->rotations[index];
        ck_assert_int_eq(fasst_dpi_apply_rotation(model, 0, inverse, index, &registers[rotation->m],
                                                  &registers[rotation->n], &overflow),
                         0);
        has_overflowed |= overflow;
        ck_assert_int_eq(fasst_dpi_apply_steps(model, 0, inverse, in, step + 1, next, &overflow), 0);
        ck_assert_mem_eq(next, registers, sizeof next);
        ck_assert_int_eq(overflow, has_overflowed);
    }
    ck_assert(has_overflowed);
    fasst_kernel_free(kernel);
    fasst_dpi_free(model);
}
END_TEST

START_TEST(mistakes_come_back_as_a_status) {
    int in[WORDS] = {0}, out[WORDS], x = 1 << 20, y = 0;
    uint8_t overflow = 0;
    assert_status(NULL, fasst_dpi_apply(NULL, 0, 0, in, out, &overflow), "the handle is null");
    assert_status(NULL, fasst_dpi_apply_rotation(NULL, 0, 0, 0, &x, &y, &overflow), "the handle is null");
    assert_status(NULL, fasst_dpi_load_bank(NULL, "small") & fasst_dpi_load_kernel(NULL, "k.json"), "null");
    assert_status(NULL, fasst_dpi_set(NULL, "stages", "1") & fasst_dpi_load_settings(NULL, "s.json"), "null");
    fasst_dpi_free(NULL);

    void *model = fasst_dpi_create();
    ck_assert(fasst_dpi_size(model) == 0 && fasst_dpi_rotations(model, 0) == -1);
    assert_status(model, fasst_dpi_apply(model, 0, 0, in, out, &overflow), "no kernel set");
    ck_assert_int_eq(fasst_dpi_load_bank(model, "small"), 0);
    assert_status(model, fasst_dpi_load_bank(model, "absent.json"), "absent.json");
    assert_status(model, fasst_dpi_load_kernel(model, "absent.json"), "absent.json");
    assert_status(model, fasst_dpi_set(model, "data_bit", "8"), "data_bits");
    write_text("half.json", "{\"data_bits\": 8, \"rounding\": \"up\"}");
    assert_status(model, fasst_dpi_load_settings(model, "half.json"), "half.json");

    /* None of those changed the handle. */
    in[47] = 32767;
    ck_assert_int_eq(fasst_dpi_apply(model, 71, 0, in, out, &overflow), 0);
    assert_status(model, fasst_dpi_apply(model, 72, 0, in, out, &overflow),
                  "kernel 72 is outside a set of 72");
    assert_status(model, fasst_dpi_apply(model, -1, 0, in, out, &overflow), "kernel -1");
    assert_status(model, fasst_dpi_apply_steps(model, 0, 0, in, -1, out, &overflow), "steps is -1");
    assert_status(model, fasst_dpi_apply_rotation(model, 0, 0, 0, &x, &y, &overflow),
                  "outside 21 signed bits");
    assert_status(model, fasst_dpi_apply_rotation(model, 0, 0, 9999, &y, &y, &overflow), "rotation 9999");
    in[47] = 0xffff;
    assert_status(model, fasst_dpi_apply(model, 0, 0, in, out, &overflow), "word 47 is 65535");
    ck_assert(fasst_dpi_set(model, "data_bits", "24") == 0 && fasst_dpi_set(model, "guard_bits", "8") == 0);
    assert_status(model, fasst_dpi_apply(model, 0, 0, in, out, &overflow), "32");
    fasst_dpi_free(model);
}
END_TEST

START_TEST(the_library_exports_what_the_package_imports) {
    const char *imported =
        expect_exit(0, "grep '^ *import \"DPI-C\"' \"$FASST_SOURCE_DIR/rtl_hooks/dpi/fasst_dpi_pkg.sv\" | "
                       "grep -o 'fasst_dpi_[a-z_]*' | sort")
            .out;
    assert_contains(imported, "fasst_dpi_apply\n");
    ck_assert_str_eq(
        expect_exit(0, "nm -jD --defined-only \"$FASST_BINARY_DIR/libfasst_dpi.so\" | grep -v ^_ | sort").out,
        imported);
}
END_TEST

/* An impulse of 128 reads out a row of the matrix; mode 50 is vertical, so the block is transposed. */
START_TEST(matrices_and_whole_blocks) {
    void *model = fasst_dpi_create();
    fasst_kernel_set *kernels = NULL;
    int in[WORDS] = {128}, row[WORDS], corner[WORDS], params[FASST_DPI_PARAMS] = {16, 8, 50, 2};
    static int block[FASST_DPI_COEFFICIENTS] = {128};
    uint8_t overflow = 1;
    assert_ok(fasst_kernel_set_shipped("vvc-seeded", &kernels, &test_error));
    ck_assert_int_eq(fasst_dpi_load_bank(model, "vvc-seeded"), 0);
    const int kernel = fasst_dpi_find(model, "n48r16/2/2");
    ck_assert(kernel == 29 && fasst_dpi_find(model, "n48r16/2/3") == -1);
    ck_assert(fasst_dpi_inputs(model, kernel, 1) == 16 && fasst_dpi_outputs(model, kernel, 1) == 48);
    ck_assert(fasst_dpi_output_bits(model, 0) == 19 && fasst_dpi_output_bits(model, 1) == 16);
    ck_assert_int_eq(fasst_dpi_apply(model, kernel, 1, in, row, &overflow), 0);
    ck_assert_int_eq(fasst_dpi_apply_block(model, 1, params, 16, 8, block, &overflow), 0);
    ck_assert_int_eq(
        fasst_dpi_apply_descriptor(model, 2 | 1 << 3 | 50 << 6 | 2 << 13, 1, in, corner, &overflow), 0);
    for (int n = 0; n < 32; n++) {
        const int weight = kernels->entries[kernel].integers->at[n];
        ck_assert(row[n] == weight && block[n % 8 * 16 + n / 8] == weight &&
                  corner[n % 8 * 8 + n / 8] == weight);
    }
    assert_status(model, fasst_dpi_apply_block(model, 1, params, 16, 8, block, &overflow), "zeroed region");
    assert_status(model, fasst_dpi_apply_block(model, 1, params, 128, 64, block, &overflow),
                  "more than 4096");
    assert_status(model, fasst_dpi_apply_steps(model, kernel, 1, in, 0, row, &overflow), "has no steps");
    fasst_kernel_set_free(kernels);
    fasst_dpi_free(model);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, matrices_and_whole_blocks);
    tcase_add_test(tests, a_block_follows_every_change_of_settings);
    tcase_add_loop_test(tests, each_stage_is_the_one_before_and_a_rotation, 0, 2);
    tcase_add_test(tests, mistakes_come_back_as_a_status);
    tcase_add_test(tests, the_library_exports_what_the_package_imports);
}
