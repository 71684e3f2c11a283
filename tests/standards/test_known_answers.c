/* Extras: the standards' real tables, and answers from the codecs' own compiled functions. */
#include "model/standards/av2.h"
#include "support/tables/npy.h"
#include "tests/support/suite.h"

#include <fasst/model.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct known {
    bool is_vvc;
    fasst_kernel_set *kernels;
    fasst_model *models[3]; /* by bit depth */
    fasst_array params, in, out;
} known;

static const char *import(bool is_vvc) {
    const char *folder = shared_path(is_vvc ? "standards/vvc" : "standards/av2");
    if (folder)
        expect_exit(0, "fasst import %s '%s' --out set.json", is_vvc ? "vvc" : "av2", folder);
    return folder;
}

static fasst_array read_array(const char *folder, const char *level, const char *name) {
    char path[4096];
    fasst_array array;
    snprintf(path, sizeof path, "%s/%s_%s.npy", folder, level, name);
    assert_ok(fasst_npy_read_exact(path, &array, &test_error));
    return array;
}

static bool load(known *cases, bool is_vvc, const char *level) {
    const char *folder = import(is_vvc);
    if (!folder)
        return false;
    *cases = (known){is_vvc, .params = read_array(folder, level, "params"), read_array(folder, level, "in"),
                     read_array(folder, level, "out")};
    assert_ok(fasst_kernel_set_open("set.json", &cases->kernels, &test_error));
    ck_assert(fasst_kernel_set_is_standard(cases->kernels));
    for (int i = 0; i < (is_vvc ? 1 : 3); i++) {
        const fasst_config config = settings_from(i == 0 ? "" : i == 1 ? "data_bits=18" : "data_bits=20");
        assert_ok(fasst_model_create(cases->kernels, &config, &cases->models[i], &test_error));
    }
    return true;
}

static void release(known *cases) {
    for (int i = 0; i < 3; i++)
        fasst_model_free(cases->models[i]);
    fasst_kernel_set_free(cases->kernels);
    free(cases->params.exact);
    free(cases->in.exact);
    free(cases->out.exact);
}

static void take_row(const fasst_array *array, size_t row, int32_t values[64]) {
    const size_t columns = array->count / array->shape[0];
    for (size_t i = 0; i < 64; i++)
        values[i] = i < columns ? (int32_t)array->exact[row * columns + i] : 0;
}

static void assert_answer(const known *cases, size_t row, const int32_t got[64]) {
    int32_t expected[64];
    take_row(&cases->out, row, expected);
    for (int i = 0; i < 64; i++)
        if (got[i] != expected[i])
            ck_abort_msg("case %zu, value %d: %d, not %d", row, i, got[i], expected[i]);
}

START_TEST(vectors_agree) {
    known cases;
    if (!load(&cases, _i == 0, "vector"))
        return;
    ck_assert_uint_eq(cases.params.shape[0], cases.is_vvc ? 2304 : 3072);
    for (size_t row = 0; row < cases.params.shape[0]; row++) {
        int32_t p[64], in[64], out[64] = {0};
        char name[64];
        int kernel = 0;
        take_row(&cases.params, row, p);
        take_row(&cases.in, row, in);
        snprintf(name, sizeof name, "n%dr%d/%d/%d", p[1], p[2], p[3], p[4]);
        assert_ok(fasst_kernel_set_lookup(cases.kernels, name, &kernel, &test_error));
        assert_ok(fasst_model_apply(cases.models[cases.is_vvc ? 0 : (p[5] - 8) / 2], kernel,
                                    (fasst_direction)p[0], in, out, NULL, &test_error));
        assert_answer(&cases, row, out);
    }
    release(&cases);
}

START_TEST(blocks_agree) {
    known cases;
    if (!load(&cases, _i == 0, "block"))
        return;
    ck_assert_uint_eq(cases.params.shape[0], cases.is_vvc ? 3770 : 1638);
    for (size_t row = 0; row < cases.params.shape[0]; row++) {
        int32_t p[64], corner[64];
        take_row(&cases.params, row, p);
        take_row(&cases.in, row, corner);
        const int32_t vvc[16] = {p[1], p[2], p[3], p[4], [FASST_BLOCK_CODING_WIDTH] = p[5], p[6], p[7]};
        const int32_t av2[16] = {
            p[1], p[2], p[5], p[7], p[3], [FASST_BLOCK_SET] = p[6], p[4], [FASST_BLOCK_MODE_IS_MAPPED] = 1};
        assert_ok(fasst_model_apply_block(cases.models[cases.is_vvc ? 0 : (p[8] - 8) / 2],
                                          (fasst_direction)p[0], cases.is_vvc ? vvc : av2, 16, corner, 8, 8,
                                          8, NULL, &test_error));
        assert_answer(&cases, row, corner);
    }
    release(&cases);
}

START_TEST(av2_wide_angles_and_symbols_agree) {
    const char *folder = shared_path("standards/av2");
    if (!folder)
        return;
    fasst_array cases = read_array(folder, "wide_angle", "cases");
    ck_assert_uint_eq(cases.shape[0], 5600);
    for (size_t row = 0; row < cases.shape[0]; row++) {
        int32_t p[64];
        take_row(&cases, row, p);
        const fasst_block_params block = {p[0], p[1], p[2], .angle_delta = p[3], .reference_line = p[4]};
        ck_assert_int_eq(fasst_av2_mapped_mode(&block), p[5]);
    }
    free(cases.exact);
    const json_t *modes = parse_json(expect_exit(0, "cat '%s/modes.json'", folder).out);
    for (int i = 0; i < 12 * 11; i++) {
        const int mode = i / 11, is_adst = i % 11 >= 7, symbol = i % 11 % 7;
        const json_t *sets = json_object_get(modes, is_adst ? "set_from_symbol_adst_48" : "set_from_symbol");
        fasst_block_params block = {8, 8, mode, .primary = is_adst, .set = symbol};
        assert_ok(fasst_av2_resolve_symbol(&block, &test_error));
        ck_assert_int_eq(block.set - 7 * is_adst, json_integer_value(json_array_get(
                                                      json_array_get(sets, (size_t)mode), (size_t)symbol)));
    }
}

START_TEST(an_altered_table_is_named) {
    const char *folder = import(true);
    if (!folder)
        return;
    /* Its header has 128 bytes. */
    const int place = 128 + ((2 * 2 + 0) * 16 + 5) * 48 + 17;
    const char *message = expect_exit(2,
                                      "cp '%s'/kernels_*.npy . && chmod u+w *.npy && printf '\\x70' | dd "
                                      "of=kernels_48.npy bs=1 seek=%d "
                                      "conv=notrunc status=none && fasst import vvc . --out x",
                                      folder, place)
                              .err;
    assert_contains(message, "set 2, index 1, row 5, column 17 is 112, and should be ");
    assert_contains(
        expect_exit(2, "sed 's/\\[108,/[109,/' set.json > edited.json; fasst kernels --bank edited.json").err,
        "set 0, index 1, row 0, column 0 is 109, and should be 108");
    assert_contains(expect_exit(2, "fasst vectors --bank set.json --set data_bits=18 --count 1 --out x").err,
                    "16 bits at every bit depth");
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, vectors_agree, 0, 2);
    tcase_add_loop_test(tests, blocks_agree, 0, 2);
    tcase_add_test(tests, av2_wide_angles_and_symbols_agree);
    tcase_add_test(tests, an_altered_table_is_named);
}
