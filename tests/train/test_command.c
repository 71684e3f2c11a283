#include "planted.h"

#include "model/files/documents.h"

#define TRAIN "fasst train --residuals r "
/* The blocks of r/8x8/mode00.npy, one a line. */
#define AS_CSV "od -An -v -j128 -w128 -td2 --endian=little r/8x8/mode00.npy | sed 's/^ *//; s/  */,/g'"

START_TEST(the_bank_does_not_depend_on_the_threads) {
    for (int mode = 0; mode < 2; mode++)
        plant((planting){.mode = mode, .blocks = 70, .turn = 1});
    expect_exit(0,
                "for n in 1 5; do OPENBLAS_NUM_THREADS=$n " TRAIN
                "--method %s --threads $n --max-blocks 64 --out $n.json || exit; done; cmp 1.json 5.json",
                (const char *[]){"lfnst", "sot", "fasst-paper --rotations 9", "fasst --tau 0.01",
                                 "layered --rotations 12 --share --mirror --angle-bits 7"}[_i]);
}
END_TEST

START_TEST(the_origin_makes_the_bank_again_and_the_seed_matters) {
    plant((planting){.blocks = 300, .turn = 1});
    expect_exit(
        0, "mv r 'my blocks'; fasst train --residuals 'my blocks' --method layered --rotations 9 --depth 3 "
           "--no-level --mirror --borrow 0.25 --first-qp 24 --hold-out 1/4 --max-blocks 100 --seed 9 "
           "--angle-bits 9 --fixed-clusters --out a.json");
    const char *origin = json_string_value(json_object_get(parse_json(read_text("a.json")), "origin"));
    expect_exit(0, "%s --out b.json && cmp a.json b.json", origin);
    expect_exit(1, "%s --seed 10 --out c.json; cmp <(grep -v origin a.json) <(grep -v origin c.json)",
                origin);
}
END_TEST

START_TEST(csv_trains_the_same_bank_and_it_gains_on_held_out_blocks) {
    plant((planting){.blocks = 256, .turn = 1});
    const char *command = TRAIN "--method layered --rotations 12 --hold-out 0/2 --out";
    expect_exit(0,
                "%s a.json && " AS_CSV
                " > r/8x8/mode00.csv && rm r/8x8/mode00.npy && %s b.json && cmp a.json b.json",
                command, command);
    json_t *gain =
        parse_json(expect_exit(0, "fasst eval --residuals r --bank a.json --hold-out 0/2 --json").out);
    ck_assert_double_lt(json_number_value(json_object_get(gain, "bd_rate")), -5);
}
END_TEST

static void assert_fallback(json_t *result, const fasst_kernel_set *kernels, int entry, const char *cause) {
    json_t *fallback =
        json_object_get(json_array_get(json_object_get(result, "entries"), (size_t)entry), "fallback");
    assert_contains(json_string_value(json_object_get(fallback, "cause")), cause);
    double rows[FASST_TAPS * FASST_TAPS];
    int wrong = 0;
    for (int i = 0, count = entry_rows(&kernels->entries[entry], rows); i < count * FASST_TAPS; i++)
        wrong += rows[i] != (i / FASST_TAPS == i % FASST_TAPS);
    ck_assert_int_eq(wrong, 0);
}

START_TEST(a_mode_that_cannot_be_trained_gets_the_identity_and_a_warning) {
    plant((planting){.mode = 0, .blocks = 48, .turn = 1});
    plant((planting){.mode = 1, .blocks = 47, .turn = 1});
    plant((planting){.mode = 3, .blocks = 0});
    expect_exit(0, "yes 0{,,,,,,,}{,,,,,,,} | head -n 100 > r/8x8/mode02.csv");
    const command_result run =
        expect_exit(0, TRAIN "--method %s --out a.json --json", _i ? "layered --rotations 8" : "lf-sot");
    assert_contains(run.err,
                    "8x8 mode01 (V): fewer than 48 blocks have a coefficient to code; fallback: identity");
    assert_contains(run.err, "mode02 (H): every block is zero");
    assert_contains(run.err, "mode03 (D45), mode04 (D135)");
    assert_contains(
        run.err, "(DC, adst): fewer than 48 blocks prefer this primary transform; fallback: trained on all");
    assert_contains(run.err, "may overfit");
    fasst_kernel_set *kernels;
    assert_ok(fasst_kernel_set_load("a.json", &kernels, &test_error));
    assert_fallback(parse_json(run.out), kernels, 2, "fewer than 48");
    assert_fallback(parse_json(run.out), kernels, 5, "every block is zero");
    assert_fallback(parse_json(run.out), kernels, 6, "no blocks");
    assert_fallback(parse_json(run.out), kernels, 23, "no blocks");
    fasst_kernel_set_free(kernels);
}
END_TEST

/* Covariances of rank 1, and the largest samples at the finest quantiser. */
START_TEST(copies_of_one_block_still_give_a_valid_bank) {
    expect_exit(0, "mkdir -p r/8x8; yes 65535{,,,,,,,}{,,,,,,,} | head -n 50 > r/8x8/mode00.csv");
    expect_exit(0,
                TRAIN "--method %s --rotations 8 --first-qp 0 --out a.json && fasst eval --residuals r "
                      "--bank a.json --bit-depth 16",
                fasst_method_names[_i]);
}
END_TEST

START_TEST(refuses_with_the_cause_and_writes_nothing) {
    static const char *const cases[][3] = {
        {":", "klt --strict", "and --strict allows no fallback"},
        {"rm r/8x8/*; echo 9{,,,,,,,}{,,,,,,,} > r/8x8/mode04.csv", "klt",
         "no mode can be trained: in the fullest, 8x8/mode04"},
        {AS_CSV " | sed '3s/,[^,]*/,nan/' > r/8x8/mode05.csv", "sot", "mode05.csv"},
        {"LC_ALL=C sed 's/<i2/<f2/' r/8x8/mode00.npy > r/8x8/mode05.npy", "fasst", "NaN is not a residual"},
        {"truncate -s 1000 r/8x8/mode00.npy", "klt", "mode00.npy: the header promises"},
        {":", "klt --size 16", "16x16/mode00.npy"},
        {":", "lfsnt", "lfnst"},
        {":", "klt --tau 0.1", "are for cascades"},
        {":", "fasst --tau 0.1 --share", "give one of them"},
        {":", "fasst --depth 4", "are for layered"},
        {":", "fasst --reading right", "is for fasst-paper"},
        {":", "layered --depth 2", "128 rotations do not fit in --depth 2"},
        {":", "layered --level --no-level", "contradict"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        expect_exit(0, "rm -rf r");
        plant((planting){.blocks = 60, .turn = 1});
        assert_contains(expect_exit(2, "%s; " TRAIN "--out a.json --method %s", cases[i][0], cases[i][1]).err,
                        cases[i][2]);
        ck_assert_str_eq(expect_exit(0, "ls -A").out, "r\n");
    }
}
END_TEST

START_TEST(the_bank_is_never_written_over_its_residuals) {
    plant((planting){.blocks = 60, .turn = 1});
    expect_exit(0, "cp r/8x8/mode00.npy kept");
    assert_contains(expect_exit(2, TRAIN "--method klt --out ./r/8x8/mode00.npy").err,
                    "one of the residual files");
    expect_exit(0, "cmp r/8x8/mode00.npy kept");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_bank_is_never_written_over_its_residuals);
    tcase_add_loop_test(tests, the_bank_does_not_depend_on_the_threads, 0, 5);
    tcase_add_test(tests, the_origin_makes_the_bank_again_and_the_seed_matters);
    tcase_add_test(tests, csv_trains_the_same_bank_and_it_gains_on_held_out_blocks);
    tcase_add_loop_test(tests, a_mode_that_cannot_be_trained_gets_the_identity_and_a_warning, 0, 2);
    tcase_add_loop_test(tests, copies_of_one_block_still_give_a_valid_bank, 0, FASST_METHOD_LAYERED + 1);
    tcase_add_test(tests, refuses_with_the_cause_and_writes_nothing);
}
