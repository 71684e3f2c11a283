#include "model/standards/standard.h"
#include "second_rules.h"
#include "tests/support/suite.h"
#include "vectors/set_reader.h"

#include <string.h>

static const char *const banks[] = {"vvc-seeded", "av2-seeded"};

static int64_t member(const json_t *object, const char *key) {
    return json_integer_value(json_object_get(object, key));
}

START_TEST(a_line_holds_its_own_count_at_the_widest_width) {
    expect_exit(0, "fasst vectors --bank vvc-seeded --count 300 --out set");
    /* Blocks 0, 1, 62 and 63 are n16r8/0/1 and n48r16/3/2, forward and inverse. */
    ck_assert_str_eq(expect_exit(0, "for f in input expected; do awk 'NR ~ /^(1|2|63|64)$/ "
                                    "{ printf \"%%d:%%d \", NF, length($1) }' set/$f.hex; done")
                         .out,
                     "16:4 8:4 48:4 16:4 8:5 16:5 16:5 48:5 ");
    const json_t *manifest = parse_json(read_text("set/manifest.json"));
    ck_assert(member(manifest, "version") == 2 && member(manifest, "output_bits") == 19);
    assert_contains(expect_exit(0, "tr ' ' '\\n' < set/expected.hex | fasst check set -").out,
                    "not the standard's tables");
    const char *report =
        expect_exit(
            1, "awk 'NR == 64 { $48 = $48 == \"00000\" ? 1 : 0 } 1' set/expected.hex | fasst check set -")
            .out;
    assert_contains(report, "FAIL 1 of 300 blocks differ. First: block 63, sample 47");
    assert_contains(report, "n48r16/3/2");
    assert_contains(expect_exit(1, "sed '$s/ [^ ]*$//' set/expected.hex | fasst check set -").out,
                    "too short");
    assert_contains(expect_exit(1, "(cat set/expected.hex; echo 00000) | fasst check set -").out, "too long");
    expect_exit(0, "fasst vectors --bank vvc-seeded --count 300 --set directions=inverse --out decoder");
    manifest = parse_json(read_text("decoder/manifest.json"));
    ck_assert(member(manifest, "inverse_blocks") == 300 && member(manifest, "output_bits") == 16);
    assert_contains(expect_exit(2, "fasst vectors --bank vvc-seeded --count 9 --trace --out x").err,
                    "matrices");
    assert_contains(expect_exit(2, "fasst vectors --count 9 --whole-blocks --out x").err,
                    "VVC's or AV2's rule");
}

START_TEST(sets_are_sharded_merged_and_remade) {
    expect_exit(
        0,
        "v() { fasst vectors --bank %s %s --count 700 \"$@\"; }; v --out set && v --shard 0/2 --out a && "
        "v --shard 1/2 --out b && fasst vectors --merge b a --out merged && diff -r set merged && "
        "fasst vectors --from set/manifest.json --out again && diff -r set again && "
        "fasst check set again/expected.hex --flags again/flags.hex",
        banks[_i % 2], _i < 2 ? "--whole-blocks" : "--inverse");
}

START_TEST(whole_blocks_match_a_second_implementation) {
    static int32_t at[64][64];
    fasst_manifest manifest;
    fasst_blocks blocks;
    bool has_size[65][65] = {{false}};
    int sizes = 0;
    expect_exit(0, "fasst vectors --bank %s --whole-blocks --count 1500 --out set", banks[_i]);
    assert_ok(fasst_set_load("set", 1500, &manifest, &blocks, &test_error));
    for (size_t i = 0; i < blocks.count; i++) {
        const fasst_block_params *block = &blocks.params[i];
        sizes += !has_size[block->width][block->height];
        has_size[block->width][block->height] = true;
        for (size_t y = 0; y < 8; y++)
            memcpy(at[y], blocks.input + 64 * i + 8 * y, 8 * sizeof **at);
        second_transform(manifest.kernels, _i == 0, blocks.control[i] & 1, block, 16, at);
        for (size_t y = 0; y < 8; y++)
            if (memcmp(at[y], blocks.output + 64 * i + 8 * y, 8 * sizeof **at) != 0)
                ck_abort_msg("block %zu, row %zu", i, y);
    }
    ck_assert_int_eq(sizes, 25);
    fasst_blocks_release(&blocks);
    fasst_manifest_release(&manifest);
}

START_TEST(descriptors_worked_by_hand) {
    uint32_t descriptor = 0;
    const fasst_block_params vvc = {8, 16, 66, .index = 2, .coding_width = 32, .coding_height = 16};
    assert_ok(fasst_descriptor_pack(fasst_vvc.fields, &vvc, &descriptor, &test_error));
    ck_assert_uint_eq(descriptor, 1 | 2 << 3 | 66 << 6 | 2 << 13 | 4 << 17 | 3 << 20);
    const fasst_block_params av2 = {
        4, 16, 3, .index = 3, .primary = 1, .set = 13, .angle_delta = -3, .reference_line = 2};
    assert_ok(fasst_descriptor_pack(fasst_av2.fields, &av2, &descriptor, &test_error));
    ck_assert_uint_eq(descriptor, 2 << 3 | 3 << 6 | 3 << 10 | 13 << 14 | 1 << 18 | 5 << 20 | 2 << 23);
    const fasst_block_params back = fasst_descriptor_unpack(fasst_av2.fields, descriptor);
    ck_assert(memcmp(&back, &av2, sizeof back) == 0);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_line_holds_its_own_count_at_the_widest_width);
    tcase_add_loop_test(tests, sets_are_sharded_merged_and_remade, 0, 4);
    tcase_add_loop_test(tests, whole_blocks_match_a_second_implementation, 0, 2);
    tcase_add_test(tests, descriptors_worked_by_hand);
}
