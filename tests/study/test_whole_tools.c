/* A whole `fasst study`, with its figures. */
#include "planted.h"

#include <string.h>

#define STUDY "fasst study --threads 1 --quick --train train --test test"

static const json_t *bank_named(const json_t *study, const char *name) {
    size_t index = 0;
    while (strcmp(json_string_value(json_object_get(item_in(study, "banks", index), "name")), name) != 0)
        index++;
    return item_in(study, "banks", index);
}

static void check_figures(void) {
    expect_exit(0, "cd s/figures && for f in correlation kernels bases; do head -c 4 $f.png | grep -q PNG || "
                   "exit; done");
    assert_contains(read_text("s/figures/rotations.svg"), "tau = 0.05");
    static const char *const methods[] = {">klt<",
                                          ">trained 32x48<",
                                          ">sot<",
                                          ">lf-sot<",
                                          ">klt-gr<",
                                          ">fasst-paper-product<",
                                          ">fasst-paper-collapsed<",
                                          ">fasst<",
                                          ">layered<",
                                          "shipped: default"};
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        assert_contains(read_text("s/figures/gain.svg"), methods[i]);
}

START_TEST(a_study_agrees_with_train_and_eval_and_resumes) {
    plant_residuals("train", 8, D135, 150, 1);
    plant_residuals("test", 8, D135, 100, 2);
    /* Stopped once by a bank that is not its own, and once by a missing gnuplot. */
    expect_exit(0, "mkdir -p s/banks && fasst train --residuals train --method klt --out s/banks/sot.json");
    const command_result first = expect_exit(2, STUDY " --out s");
    assert_contains(first.err, "trained lfnst (2 of");
    assert_contains(first.err, "s/banks/sot.json was not trained with --method sot");
    const command_result second =
        expect_exit(2, "rm s/banks/sot.json && PATH=$FASST_BINARY_DIR " STUDY " --out s");
    ck_assert(!strstr(second.err, "trained lfnst (") && strstr(second.err, "trained sot (3 of"));
    assert_contains(second.err, "the tables are in s, but not the figures");
    expect_exit(0, "cp s/study.json before.json");

    const command_result third = expect_exit(0, STUDY " --out s");
    assert_contains(third.err, "holds all the kernel sets already");
    assert_contains(third.out, "fasst, levelled");
    expect_exit(0, "cmp before.json s/study.json");
    check_figures();

    const json_t *study = parse_json(read_text("s/study.json"));
    const json_t *kernels = bank_named(study, "fasst-128-levelled");
    expect_exit(0, "%s --out again.json && cmp again.json s/banks/fasst-128-levelled.json",
                json_string_value(json_object_get(kernels, "command")));
    const json_t *alone =
        parse_json(expect_exit(0, "fasst eval --residuals test --bank again.json --json").out);
    ck_assert_double_eq(number_at(kernels, "bd_rate"), number_at(alone, "bd_rate"));
    ck_assert_double_lt(number_at(kernels, "bd_rate"), -10);
    ck_assert_double_eq(number_at(bank_named(study, "lfnst"), "multiplications"), 1536);
    assert_contains(read_text("s/study.csv"), "\nlfnst,lfnst,0,1536,1504,");

    /* New test blocks are measured anew, and new training blocks cannot use these banks. */
    plant_residuals("test", 8, D135, 100, 3);
    const json_t *retested = parse_json(expect_exit(0, STUDY " --out s --json").out);
    ck_assert_double_ne(number_at(bank_named(retested, "fasst-128-levelled"), "bd_rate"),
                        number_at(kernels, "bd_rate"));
    plant_residuals("train", 8, D135, 150, 4);
    assert_contains(expect_exit(2, STUDY " --out s").err, "other training residuals");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_study_agrees_with_train_and_eval_and_resumes);
}
