/* encode, decode and residuals, as users run them. */
#include "cases.h"
#include "support/pictures/picture_file.h"
#include "support/tables/npy.h"

#include "model/files/documents.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void save_mixed_bank(void) {
    fasst_kernel_set *kernels = mixed_bank();
    assert_ok(fasst_kernel_set_save("mine.json", kernels, &test_error));
    fasst_kernel_set_free(kernels);
}

START_TEST(the_figures_are_those_of_the_files) {
    write_card("card.y4m", (fasst_picture){33, 20, 10, 3, {NULL}}, 3);
    expect_exit(0, "sed -i '1s/F25:1/F30000:1001/; 1s/FULL/LIMITED/' card.y4m");
    const json_t *encoded = parse_json(expect_exit(0, "fasst encode card.y4m --qp 27 --out s --json").out);
    const json_t *decoded = parse_json(expect_exit(0, "fasst decode s --out back.yuv --json").out);
    ck_assert_str_eq(text_at(decoded, "md5"), text_at(encoded, "md5"));
    assert_contains(expect_exit(0, "md5sum back.yuv").out, text_at(encoded, "md5"));
    ck_assert_int_eq(integer_at(decoded, "frames"), 3);
    ck_assert_int_eq(integer_at(decoded, "cascade_blocks"), integer_at(encoded, "cascade_blocks"));
    expect_exit(0, "test $(wc -c <s) = %d", (int)integer_at(encoded, "bytes"));
    expect_exit(0, "fasst decode s --out back.y4m && cmp <(head -n 1 card.y4m) <(head -n 1 back.y4m)");
    expect_exit(0, "fasst encode <(cat card.y4m) --qp 27 --out /dev/stdout | fasst decode /dev/stdin --out "
                   "/dev/stdout | cmp - back.y4m");

    const json_t *one = parse_json(
        expect_exit(0, "fasst encode card.y4m --qp 27 --frames 1 --no-cascade --out s --json").out);
    ck_assert(integer_at(one, "frames") == 1 && integer_at(one, "cascade_blocks") == 0);
    expect_exit(0, "fasst decode s --out back.pgm");
    fasst_picture source, back;
    assert_ok(fasst_picture_read("card.y4m", NULL, &source, &test_error));
    assert_ok(fasst_picture_read("back.pgm", NULL, &back, &test_error));
    double sum = 0;
    for (int i = 0; i < 33 * 20; i++)
        sum += pow(source.planes[0][i] - back.planes[0][i], 2);
    ck_assert_double_eq_tol(json_number_value(json_object_get(one, "psnr")),
                            10 * log10(1023.0 * 1023 * 33 * 20 / sum), 1e-9);
    fasst_picture_release(&source);
    fasst_picture_release(&back);
}
END_TEST

START_TEST(a_stream_holds_or_names_a_users_bank) {
    write_card("card.pgm", (fasst_picture){24, 24, 8, 1, {NULL}}, 1);
    save_mixed_bank();
    expect_exit(
        0,
        "fasst encode card.pgm --qp 20 --bank mine.json --set rotator=lifting --out holds && "
        "fasst encode card.pgm --qp 20 --bank mine.json --set rotator=lifting --store checksum --out names");
    assert_contains(expect_exit(0, "fasst decode holds --out a.png").out,
                    "rotator=lifting, and otherwise the defaults");
    assert_contains(expect_exit(2, "fasst decode names --out b.png").err,
                    "give the kernel set that it was made with");
    expect_exit(0, "fasst decode names --bank mine.json --config <(echo '{\"rotator\": \"lifting\"}') --out "
                   "b.png && cmp a.png b.png");
    assert_contains(expect_exit(2, "fasst decode holds --set rotator=table").err,
                    "holds: the stream was made with rotator=lifting, not table");
}
END_TEST

static const struct {
    const char *command, *message;
} refusals[] = {
    {"encode card.y4m --qp 52 --out out", "from 0 to 51"},
    {"encode card.y4m --out out", "--qp Q is required"},
    {"encode <(head -c -1 card.y4m) --qp 30 --out out", "frame 1: row 15: the file is cut short"},
    {"encode card.y4m --qp 30 --out /dev/full", "/dev/full"},
    {"decode <(head -c -20 s) --out out.yuv", "the stream is cut short"},
    {"decode card.y4m --out out.yuv", "card.y4m: this is not a FaSST stream"},
    {"decode s --out out.png", "a PNG holds one frame"},
    {"decode s --out /dev/full", "/dev/full"},
    {"decode s --vectors out", "no block uses the cascade"},
    {"decode s --from /dev/null", "no block uses the cascade"},
    {"decode s --rtl --from /dev/null", "give one of them"},
    {"decode s --top mine", "go with --design"},
    {"conformance", "give either --out DIR"},
    {"conformance s", "s is not a suite"},
    {"conformance --out out --image missing.png", "missing.png"},
    {"residuals card.y4m missing.png --out out", "missing.png"},
    {"residuals card.y4m --qp x --out out", "--qp: \"x\""},
    {"residuals <(echo P2 1 1 1 1) --out out", "too small or too flat"},
};

START_TEST(a_refusal_names_its_cause_and_leaves_nothing) {
    write_card("card.y4m", (fasst_picture){16, 16, 8, 1, {NULL}}, 2);
    expect_exit(0, "fasst encode card.y4m --qp 30 --no-cascade --out s");
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        assert_contains(expect_exit(2, "fasst %s", refusals[i].command).err, refusals[i].message);
        ck_assert_str_eq(expect_exit(0, "ls -A").out, "card.y4m\ns\n");
    }
}
END_TEST

/* The first block of a picture is predicted as mid-grey in every mode. */
START_TEST(a_residual_is_the_picture_less_its_prediction) {
    const int depth = _i ? 10 : 8;
    uint16_t samples[64];
    for (int i = 0; i < 64; i++)
        samples[i] = (uint16_t)(3 * i << (depth - 8));
    assert_ok(fasst_picture_save("ramp.pgm", &(fasst_picture){8, 8, depth, 1, {samples}}, &test_error));
    const json_t *result =
        parse_json(expect_exit(0, "fasst residuals ramp.pgm --qp 4 --qp 5 --out r --json").out);
    ck_assert_int_eq(integer_at(result, "blocks"), 2);
    fasst_array array;
    assert_ok(fasst_npy_read(expect_exit(0, "printf %%s r/8x8/mode??.npy").out, &array, &test_error));
    ck_assert(array.rank == 3 && array.shape[0] == 2 && array.shape[1] == 8 && array.shape[2] == 8);
    for (int i = 0; i < 128; i++)
        ck_assert_int_eq((int)array.values[i], 3 * (i % 64) - 128);
    free(array.values);
}
END_TEST

START_TEST(a_bank_from_a_users_pictures_codes_them) {
    write_card("card.png", (fasst_picture){64, 64, 8, 1, {NULL}}, 1);
    expect_exit(
        0,
        "fasst residuals " TEST_DATA "/external/wesaturate/500px/cvo9xd_keong_macan_grayscale.png --out r && "
        "fasst train --residuals r --method klt-gr --size 8 --rotations 24 --threads 1 --out bank.json");
    const json_t *encoded =
        parse_json(expect_exit(0, "fasst encode card.png --qp 27 --bank bank.json --out s --json").out);
    ck_assert_int_gt(integer_at(encoded, "cascade_blocks"), 0);
    assert_contains(expect_exit(0, "fasst decode s").out, text_at(encoded, "md5"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_figures_are_those_of_the_files);
    tcase_add_test(tests, a_stream_holds_or_names_a_users_bank);
    tcase_add_test(tests, a_refusal_names_its_cause_and_leaves_nothing);
    tcase_add_loop_test(tests, a_residual_is_the_picture_less_its_prediction, 0, 2);
    tcase_add_test(tests, a_bank_from_a_users_pictures_codes_them);
}
