#include "model/standards/av2.h"
#include "model/standards/rules.h"
#include "second_rules.h"
#include "support/base/random.h"
#include "tests/support/suite.h"
#include "vectors/fingerprint.h"

#include "model/files/documents.h"
#include <stdlib.h>
#include <string.h>

enum { FIELDS = FASST_BLOCK_SET_IS_SYMBOL + 1 };

static fasst_kernel_set *kernels;
static fasst_model *model;

static void open_set(const char *name, const char *settings) {
    const fasst_config config = settings_from(settings);
    assert_ok(fasst_kernel_set_open(name, &kernels, &test_error));
    assert_ok(fasst_model_create(kernels, &config, &model, &test_error));
}

static void close_set(void) {
    fasst_model_free(model);
    fasst_kernel_set_free(kernels);
}

static fasst_status apply_block(bool is_inverse, fasst_block_params block, int32_t at[64][64],
                                bool *overflow) {
    int32_t fields[FIELDS];
    for (int i = 0; i < FIELDS; i++)
        fields[i] = fasst_block_get(&block, (fasst_block_field)i);
    return fasst_model_apply_block(model, is_inverse ? FASST_INVERSE : FASST_FORWARD, fields, FIELDS, *at, 64,
                                   64, 64, overflow, &test_error);
}

static fasst_block_params random_params(bool is_vvc, int width, int height, int mode, fasst_random *random) {
    fasst_block_params block = {width, height, mode,
                                .index = fasst_random_between(random, 1, is_vvc ? 2 : 3)};
    const int kind = fasst_random_between(random, 0, 7);
    if (is_vvc) {
        block.mip = kind == 0;
        block.coding_width = kind == 1 && width <= 16 ? 4 * width : 0;
        block.coding_height = kind == 2 && height <= 32 ? 2 * height : 0;
        return block;
    }
    block.inter = kind == 0;
    block.mode_is_mapped = kind == 1;
    block.primary = kind > 4 && width <= 16 && height <= 16;
    block.set = block.inter
                    ? 0
                    : 7 * block.primary +
                          fasst_random_between(random, 0, block.primary && width > 4 && height > 4 ? 3 : 6);
    block.angle_delta = fasst_random_between(random, -3, 3);
    block.reference_line = fasst_random_between(random, 0, 3);
    return block;
}

/* Returns whether a value was clamped. What lies outside the block must stay. */
static bool compare_block(bool is_vvc, bool is_inverse, fasst_block_params block, fasst_random *random) {
    static int32_t got[64][64], expected[64][64];
    const int bits = fasst_model_input_bits(model),
              limit = 1 << (bits - 1 - fasst_random_between(random, 0, 2));
    fasst_random_fill(random, (uint32_t *)got, (size_t)64 * 64);
    for (int y = 0; y < block.height; y++)
        for (int x = 0; x < block.width; x++)
            got[y][x] = !is_inverse || second_is_coded(is_vvc, &block, x, y) ? got[y][x] % limit : 0;
    memcpy(expected, got, sizeof got);
    bool overflow = false;
    char text[FASST_BLOCK_TEXT_ROOM];
    const bool is_clamped = second_transform(kernels, is_vvc, is_inverse, &block, bits, expected);
    assert_ok(apply_block(is_inverse, block, got, &overflow));
    if (memcmp(got, expected, sizeof got) != 0 || overflow != is_clamped)
        ck_abort_msg("%s, inverse %d", fasst_block_text(&block, text), is_inverse);
    return is_clamped;
}

START_TEST(blocks_of_every_size_and_mode_match_a_second_implementation) {
    const bool is_vvc = _i == 0;
    open_set(is_vvc ? "vvc-seeded" : "av2-seeded", _i < 2 ? "" : _i == 2 ? "data_bits=18" : "data_bits=20");
    fasst_random random = fasst_random_start(13, (uint64_t)_i);
    int clamped[2] = {0};
    for (int size = 0; size < 25; size++)
        for (int trial = 0; trial < (is_vvc ? 2 * 67 : 4 * 12); trial++) {
            const fasst_block_params block =
                random_params(is_vvc, 4 << size % 5, 4 << size / 5, trial / 2 % (is_vvc ? 67 : 12), &random);
            clamped[trial % 2] += compare_block(is_vvc, trial % 2, block, &random);
        }
    ck_assert_int_gt(clamped[FASST_INVERSE], 0);
    ck_assert_int_eq(clamped[FASST_FORWARD] == 0, is_vvc);
    close_set();
}

static void write_small_set(const char *arithmetic) {
    expect_exit(0,
                "echo '{\"format\": \"fasst-bank\", \"version\": 2, \"rule\": \"indexed\", \"size\": 3, "
                "\"arithmetic\": {\"shift\": 7, %s}, \"entries\": [{\"set\": 0, \"index\": 1, "
                "\"integers\": [[64, 127, 0], [-64, 127, 1]]}]}' > set.json",
                arithmetic);
}

static void expect_vector(fasst_direction direction, int32_t a, int32_t b, const int32_t *expected,
                          bool flag) {
    int32_t values[3] = {a, b, 0};
    bool overflow = !flag;
    assert_ok(fasst_model_apply(model, 0, direction, values, values, &overflow, &test_error));
    ck_assert(memcmp(values, expected, (direction == FASST_FORWARD ? 2 : 3) * sizeof *values) == 0);
    ck_assert_int_eq(overflow, flag);
}

START_TEST(ties_and_clamps_worked_by_hand) {
    write_small_set("\"rounding\": \"half-up\", \"forward_clamp\": \"none\", \"inverse_clamp\": "
                    "\"data_bits\", \"growth\": 1");
    open_set("set.json", "");
    /* 64 / 128 and -64 / 128. */
    expect_vector(FASST_FORWARD, 1, 0, (int32_t[]){1, 0}, false);
    /* 191 and 63 times 32,767, over 128: 48,894.5 and a little, and 16,127.5 and a little. */
    expect_vector(FASST_FORWARD, 32767, 32767, (int32_t[]){48895, 16128}, false);
    expect_vector(FASST_INVERSE, 32767, 32767, (int32_t[]){0, 32767, 256}, true);
    ck_assert_int_eq(fasst_model_output_bits(model, FASST_FORWARD), 17);
    ck_assert_int_eq(fasst_model_output_bits(model, FASST_INVERSE), 16);
    close_set();
    write_small_set("\"rounding\": \"half-away\", \"forward_clamp\": 12, \"inverse_clamp\": \"data_bits\"");
    open_set("set.json", "data_bits=18");
    expect_vector(FASST_FORWARD, 1, 0, (int32_t[]){1, -1}, false);
    expect_vector(FASST_FORWARD, 4096, 0, (int32_t[]){2047, -2048}, true);
    expect_vector(FASST_INVERSE, -131072, -131072, (int32_t[]){0, -131072, -1024}, true);
    close_set();
    write_small_set("\"rounding\": \"floor\", \"forward_clamp\": \"none\", \"inverse_clamp\": 16");
    assert_refused(fasst_kernel_set_open("set.json", &kernels, &test_error), "grow by 1 bits");
}

static void expect_selection(fasst_block_params block, const char *name, int x, int y) {
    fasst_selection selection;
    char label[FASST_LABEL_ROOM];
    assert_ok(kernels->rule->select(kernels, &block, &selection, &test_error));
    ck_assert_str_eq(fasst_entry_label(kernels, selection.kernel, label), name);
    ck_assert(selection.primary[1].x == x && selection.primary[1].y == y);
}

START_TEST(selections_worked_by_hand) {
    open_set("vvc-seeded", "");
    expect_selection((fasst_block_params){4, 4, 34, .index = 1}, "n16r8/3/1", 1, 0);
    expect_selection((fasst_block_params){8, 8, 35, .index = 2}, "n48r8/3/2", 0, 1);
    expect_selection((fasst_block_params){16, 8, 7, .index = 1}, "n48r16/1/1", 0, 1); /* mode 72 */
    expect_selection((fasst_block_params){16, 8, 8, .index = 1}, "n48r16/1/1", 1, 0);
    expect_selection((fasst_block_params){4, 64, 53, .index = 1}, "n16r16/1/1", 1, 0); /* mode -14 */
    expect_selection((fasst_block_params){4, 16, 57, .index = 1, .coding_width = 16}, "n16r16/1/1", 0, 1);
    close_set();
    open_set("av2-seeded", "");
    fasst_block_params block = {8, 16, 8, .index = 3, .set = 6, .angle_delta = -2}; /* 61 degrees */
    expect_selection(block, "n48r32/6/3", 0, 1);
    block.reference_line = 2; /* 60, so D203, whose symbol 6 is set 3 */
    assert_ok(fasst_av2_resolve_symbol(&block, &test_error));
    expect_selection(block, "n48r32/3/3", 1, 0);
    block = (fasst_block_params){8, 8, 4, .index = 1, .primary = 1, .set = 2};
    assert_ok(fasst_av2_resolve_symbol(&block, &test_error));
    expect_selection(block, "n48r20/10/1", 1, 0);
    close_set();
}

START_TEST(bad_blocks_are_refused_with_their_place) {
    static int32_t at[64][64];
    at[40][20] = 5;
    open_set("vvc-seeded", "");
    const fasst_block_params good = {32, 64, 0, .index = 1};
    assert_refused(apply_block(true, good, at, NULL), "column 20 of row 40 is 5, but it is in the zeroed");
    assert_ok(apply_block(true, (fasst_block_params){32, 64, .index = 0}, at, NULL));
    ck_assert_int_eq(at[40][20], 5);
    assert_refused(apply_block(true, (fasst_block_params){8, 8, .index = 3}, at, NULL),
                   "no index 3: VVC has 1 to 2");
    assert_refused(apply_block(true, (fasst_block_params){8, 12, .index = 1}, at, NULL), "height is 12");
    assert_refused(apply_block(true, (fasst_block_params){8, 8, 67, .index = 1}, at, NULL), "mode is 67");
    assert_refused(apply_block(true, (fasst_block_params){8, 8, .index = 1, .set = 1}, at, NULL),
                   "set is set");
    at[2][1] = 32768;
    assert_refused(apply_block(false, good, at, NULL), "column 1 of row 2 is 32768, outside 16");
    close_set();
    open_set("av2-seeded", "");
    assert_refused(
        apply_block(false, (fasst_block_params){8, 8, .index = 1, .primary = 1, .set = 11}, at, NULL),
        "sets 7 to 10");
    assert_refused(
        apply_block(false, (fasst_block_params){32, 8, .index = 1, .primary = 1, .set = 7}, at, NULL),
        "no ADST");
    close_set();
}

START_TEST(a_batch_is_its_vectors) {
    enum { COUNT = 2100 };
    static int32_t in[COUNT * 50], out[COUNT * 50], chosen[COUNT];
    static uint8_t flags[COUNT];
    const size_t stride = _i ? 48 : 50;
    open_set("av2-seeded", "");
    fasst_random random = fasst_random_start(1, 0);
    for (size_t i = 0; i < COUNT; i++) {
        chosen[i] = fasst_random_between(&random, 0, 95);
        const size_t inputs = (size_t)fasst_kernel_set_inputs(kernels, chosen[i], FASST_FORWARD);
        for (size_t at = i * stride; at < (i + 1) * stride; at++)
            out[at] = in[at] = at % stride < inputs ? fasst_random_between(&random, -20000, 20000) : 0;
    }
    assert_ok(fasst_model_apply_batch(model, FASST_FORWARD, COUNT, chosen, 1, out, stride, out, stride, flags,
                                      &test_error));
    for (size_t i = 0; i < COUNT; i++) {
        int32_t expected[50] = {0};
        bool flag = false;
        fasst_model_apply(model, chosen[i], FASST_FORWARD, in + i * stride, expected, &flag, NULL);
        ck_assert(memcmp(expected, out + i * stride, stride * sizeof *out) == 0 && flag == flags[i]);
    }
    in[2099 * stride + 3] = 40000;
    assert_refused(fasst_model_apply_batch(model, FASST_FORWARD, COUNT, chosen, 1, in, stride, in, stride,
                                           NULL, &test_error),
                   "block 2099: coefficient 3 is 40000");
    assert_refused(fasst_model_apply_batch(model, FASST_INVERSE, 1, (int32_t[]){0}, 0, (int32_t[48]){[8] = 1},
                                           48, out, 48, NULL, &test_error),
                   "takes 8 coefficients, but those after them are not all 0");
    assert_refused(fasst_model_apply_batch(model, FASST_INVERSE, 1, (int32_t[]){95}, 0, in, 32, out, 16, NULL,
                                           &test_error),
                   "gives 48 coefficients, but there is room for 16");
    close_set();
}

START_TEST(files_checksums_and_fingerprints_cover_matrices) {
    const fasst_config settings = fasst_config_default();
    fasst_kernel_set *loaded = NULL;
    fasst_bank *bank = NULL;
    open_set("vvc-seeded", "");
    assert_ok(fasst_kernel_set_save("set.json", kernels, &test_error));
    assert_ok(fasst_kernel_set_load("set.json", &loaded, &test_error));
    assert_refused(fasst_bank_load("set.json", &bank, &test_error), "fasst_bank cannot hold");
    const uint64_t checksum = fasst_kernel_set_checksum(kernels),
                   print = fasst_fingerprint(kernels, &settings);
    ck_assert(fasst_kernel_set_checksum(loaded) == checksum && fasst_fingerprint(loaded, &settings) == print);
    if (_i == 0)
        loaded->entries[31].integers->at[767] ^= 1;
    else if (_i == 1)
        loaded->arithmetic.rounding = FASST_HALF_AWAY;
    else
        loaded->entries[0].index = 3;
    ck_assert(fasst_kernel_set_checksum(loaded) != checksum && fasst_fingerprint(loaded, &settings) != print);
    kernels->is_standard = true;
    assert_refused(fasst_kernel_set_check(kernels, &test_error), "not VVC's table");
    ck_assert(fasst_table_owner(kernels, 0) == 8 && fasst_table_owner(kernels, 8) == 8);
    fasst_kernel_set_free(loaded);
    close_set();
}

/* The kernel's inverse, last rotation first, has 1, 0 and 2 inputs that may be nonzero. */
START_TEST(a_cascade_that_keeps_fewer_outputs) {
    write_text("set.json",
               "{\"format\": \"fasst-bank\", \"version\": 2, \"size\": 4, \"entries\": [{\"keep\": 1, "
               "\"order\": [1, 0, 2, 3], \"rotations\": [[0, 1, 0.5], [2, 3, 0.3], [1, 0, 0.2]]}]}");
    open_set("set.json", "");
    const fasst_config settings = fasst_config_default();
    fasst_plan *whole = NULL;
    assert_ok(fasst_plan_of_kernel(kernels->entries[0].kernel, &settings, &whole, &test_error));
    int32_t kept[4] = {1000, 7, 7, 7}, padded[4] = {1000};
    assert_ok(fasst_model_apply(model, 0, FASST_INVERSE, kept, kept, NULL, &test_error));
    fasst_apply(whole, FASST_INVERSE, padded, padded, NULL);
    ck_assert(memcmp(kept, padded, sizeof kept) == 0);
    int32_t out[2] = {0, 7};
    assert_ok(fasst_model_apply(model, 0, FASST_FORWARD, kept, out, NULL, &test_error));
    ck_assert(abs(out[0] - 1000) <= 2 && out[1] == 7);
    ck_assert_int_eq(fasst_cascade_engine.multiplications(kernels, 0, FASST_INVERSE), 6);
    ck_assert_int_eq(fasst_cascade_engine.multiplications(kernels, 0, FASST_FORWARD), 12);
    fasst_plan_free(whole);
    close_set();
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, blocks_of_every_size_and_mode_match_a_second_implementation, 0, 4);
    tcase_add_test(tests, ties_and_clamps_worked_by_hand);
    tcase_add_test(tests, selections_worked_by_hand);
    tcase_add_test(tests, bad_blocks_are_refused_with_their_place);
    tcase_add_loop_test(tests, a_batch_is_its_vectors, 0, 2);
    tcase_add_loop_test(tests, files_checksums_and_fingerprints_cover_matrices, 0, 3);
    tcase_add_test(tests, a_cascade_that_keeps_fewer_outputs);
}
