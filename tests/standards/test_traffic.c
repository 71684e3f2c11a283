#include "second_rules.h"
#include "support/base/random.h"
#include "tests/support/suite.h"

#include <stdio.h>

static void write_corner(FILE *stream, int32_t at[64][64]) {
    for (int i = 0; i < 64; i++)
        fprintf(stream, " %d", at[i / 8][i % 8]);
}

/* The second implementation plays the codec. Even lines are inverse blocks, and line 21 has index 0. */
static void write_dump(bool is_vvc) {
    fasst_kernel_set *kernels = NULL;
    fasst_random random = fasst_random_start(5, 0);
    FILE *stream = fopen("dump.txt", "w");
    assert_ok(fasst_kernel_set_open(is_vvc ? "vvc-seeded" : "av2-seeded", &kernels, &test_error));
    for (int i = 0; i < 21; i++) {
        int32_t at[64][64] = {{0}};
        const fasst_block_params block = {8 << i % 3, 4 << i % 4, i % 12, i < 20, .set = is_vvc ? 0 : i % 7};
        for (int j = 0; j < 64; j++)
            if (j / 8 < block.height && (i % 2 == 0 || second_is_coded(is_vvc, &block, j % 8, j / 8)))
                at[j / 8][j % 8] = fasst_random_between(&random, 1, 999);
        fprintf(stream, "%d %d %d %d %d %d %s", i % 2, block.width, block.height, block.mode, block.index,
                block.set, is_vvc ? "0 0" : "0 0 0 0 0");
        write_corner(stream, at);
        if (block.index)
            second_transform(kernels, is_vvc, i % 2, &block, 16, at);
        write_corner(stream, at);
        fputc('\n', stream);
    }
    fclose(stream);
    fasst_kernel_set_free(kernels);
}

START_TEST(a_dump_becomes_a_set) {
    const char *bank = _i % 2 ? "av2-seeded" : "vvc-seeded", *level = _i / 2 ? "--whole-blocks" : "";
    write_dump(_i % 2 == 0);
    const char *out =
        expect_exit(0, "fasst vectors --bank %s %s --traffic dump.txt --out set", bank, level).out;
    assert_contains(out, "left out 1 with index 0");
    assert_contains(out, "agree with the model in all 20.");
    assert_contains(out, "10 forward, 10 inverse");
    expect_exit(0, "fasst vectors --from set --out again && diff -r set again");
    assert_contains(
        expect_exit(0, "fasst vectors --bank %s %s --traffic - --inverse --count 4 --out few < dump.txt",
                    bank, level)
            .out,
        "0 forward, 4 inverse");
    /* Block 1 is an inverse whose first coefficient is at (0, 0), at either level. */
    expect_exit(
        0, "[ $((0x$(awk 'NR == 2 { print $1 }' set/input.hex))) = $(awk 'NR == 2 { print $%d }' dump.txt) ]",
        _i % 2 ? 12 : 9);
}

/* The dump has sides of 8 << i % 3 and 4 << i % 4: 2 x 3,360 samples in 24 blocks, less the last three. */
START_TEST(cycles_counts_a_dump) {
    write_dump(_i == 0);
    const char *bank = _i ? "av2-seeded" : "vvc-seeded";
    const json_t *result =
        parse_json(expect_exit(0, "fasst cycles --bank %s --traffic dump.txt --simulate --json", bank).out);
    const json_t *traffic = json_object_get(result, "traffic");
    ck_assert_int_eq(json_integer_value(json_object_get(traffic, "transformed")), 20);
    ck_assert_int_eq(json_integer_value(json_object_get(traffic, "samples")),
                     2 * 3360 - 8 * 8 - 16 * 16 - 32 * 32);
    const json_int_t cycles = json_integer_value(json_object_get(traffic, "cycles"));
    ck_assert(cycles > 20 && cycles < 20 * json_integer_value(json_object_get(result, "latency")));
    assert_contains(expect_exit(0, "fasst cycles --bank %s --traffic dump.txt --inverse", bank).out,
                    "traffic      10 blocks");
    assert_contains(
        expect_exit(1, "awk '{ $NF = 77 } 1' dump.txt | fasst cycles --bank %s --traffic -", bank).out,
        "FAIL");
}

START_TEST(apply_takes_whole_blocks) {
    write_dump(true);
    expect_exit(
        0, "grep ^1 dump.txt | cut -d' ' -f2-72 | fasst apply --bank vvc-seeded --whole-blocks --inverse | "
           "diff - <(grep ^1 dump.txt | cut -d' ' -f73-)");
    assert_contains(
        expect_exit(2, "cut -d' ' -f2-72 dump.txt | fasst apply --bank vvc-seeded --whole-blocks --inverse")
            .err,
        "line 1: the coefficient at column 4 of row 0");
}

START_TEST(a_wrong_dump_is_refused_with_its_place) {
    static const struct {
        int status;
        const char *edit, *message;
    } cases[] = {
        {1, "NR == 6 { $75 += 1 }", "in 1 of 20 blocks. First: line 6, column 2 of row 0: the codec has"},
        {1, "NR == 3 { $136 = 1000 }", "line 3, column 7 of row 7: the codec has 1000, and the model 0"},
        {0, "NR == 3 { $136 = $72 }", "In 1 forward blocks the codec left unused inputs"},
        {2, "NR == 4 { $72 = 5 }",
         "line 4: the coefficient at column 7 of row 7 is 5, but it is in the zeroed"},
        {2, "NR == 1 { $72 = 5 }", "line 1: column 7 of row 7 is 5, but it is outside a 8x4 block"},
        {2, "NR == 2 { $5 = 3 }", "line 2: there is no index 3"},
        {2, "NR == 2 { $1 = 2 }", "line 2: inverse is 2"},
        {2, "NR == 9 { NF-- }", "line 9: 135 values where 136"},
        {2, "{ NF-- }", "135 columns, but a dump of VVC has 72 or 136: inverse, width, height, mode"},
        {2, "{ $5 = 0 }", "none of its 21 blocks"}};
    write_dump(true);
    assert_contains(
        expect_exit(
            cases[_i].status,
            "awk '%s 1' dump.txt > bad.txt; fasst vectors --bank vvc-seeded --traffic bad.txt --out set 2>&1",
            cases[_i].edit)
            .out,
        cases[_i].message);
    ck_assert_int_eq(path_exists("set"), cases[_i].status == 0);
    if (cases[_i].status == 1)
        expect_exit(0, "fasst vectors --bank vvc-seeded --traffic bad.txt --ignore-outputs --out set");
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_dump_becomes_a_set, 0, 4);
    tcase_add_loop_test(tests, cycles_counts_a_dump, 0, 2);
    tcase_add_test(tests, apply_takes_whole_blocks);
    tcase_add_loop_test(tests, a_wrong_dump_is_refused_with_its_place, 0, 10);
}
