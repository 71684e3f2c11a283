/* `fasst vectors`: the files, their blocks, shards, and making a set again. */
#include "sets.h"

#include "model/files/documents.h"
#include <fasst/cascade.h>
#include <glob.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#define VECTORS "fasst vectors --bank bank.json "
#define GOLDEN FASST_SOURCE_DIR "/vectors/golden/sets"

enum { SIZE = 5, KERNELS = 3 };

static void write_picture(const char *path, int bit_depth) {
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "P2 20 12 %d\n", (1 << bit_depth) - 1);
    for (int i = 0; i < 20 * 12; i++)
        fprintf(file, "%d\n", (i % 20 * 9 + i * i % 31) << (bit_depth - 8));
    fclose(file);
}

static void assert_nothing_but(const char *names) {
    ck_assert_str_eq(expect_exit(0, "ls -A | xargs").out, names);
}

/* The file as the contract spells it. */
static void assert_spelling(const char *name, int bits, int columns, size_t lines, const json_t *manifest) {
    char path[64], checksum[17], *spelt = NULL;
    size_t size = 0;
    snprintf(path, sizeof path, "set/%s", name);
    const word_list list = read_words(path, 0);
    FILE *text = open_memstream(&spelt, &size);
    for (size_t i = 0; i < list.count; i++)
        fprintf(text, "%0*" PRIx64 "%c", (bits + 3) / 4, (uint32_t)list.words[i] % ((uint64_t)1 << bits),
                (i + 1) % (size_t)columns ? ' ' : '\n');
    fclose(text);
    ck_assert_uint_eq(list.count, lines * (size_t)columns);
    ck_assert_msg(strcmp(spelt, read_text(path)) == 0, "%s is spelt in another way", path);
    snprintf(checksum, sizeof checksum, "%016" PRIx64, (uint64_t)XXH64(spelt, size, 0));
    ck_assert_str_eq(json_string_value(json_object_get(member(manifest, "xxh64"), name)), checksum);
    free(spelt);
    free(list.words);
}

/* Returns the number of rotations whose two registers agree with `trace`. */
static int follow_trace(const fasst_kernel *kernel, const fasst_plan *plan, fasst_direction direction,
                        const int32_t *in, const int32_t *trace) {
    int step = 0;
    for (; step < kernel->rotation_count; step++, trace += 2) {
        int32_t registers[SIZE];
        const fasst_rotation *rotation =
            &kernel->rotations[direction == FASST_FORWARD ? step : kernel->rotation_count - 1 - step];
        if (fasst_apply_steps(plan, direction, in, step + 1, registers, NULL) != FASST_OK ||
            registers[rotation->m] != trace[0] || registers[rotation->n] != trace[1])
            break;
    }
    return step;
}

START_TEST(a_set_holds_the_scalar_models_answers_in_the_contracts_form) {
    static const char *const choices[] = {"data_bits=16", "data_bits=9 rotator=cordic overflow=wrap",
                                          "data_bits=18 rotator=lifting guard_bits=0",
                                          "data_bits=24 guard_bits=4 frac_bits=4"};
    enum { BLOCKS = 300 };
    const fasst_config settings = settings_from(choices[_i]);
    const int bits = settings.data_bits, register_bits = bits + settings.guard_bits + settings.frac_bits;
    write_bank(SIZE, 4, KERNELS);
    expect_exit(0, VECTORS "$(printf ' --set %%s' %s) --count %d --trace --out set", choices[_i], BLOCKS);
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_load("bank.json", &kernels, &test_error));
    const word_list in = read_words("set/input.hex", bits), out = read_words("set/expected.hex", bits);
    const word_list controls = read_words("set/control.hex", 0), flags = read_words("set/flags.hex", 0);
    const word_list trace = read_words("set/trace.hex", register_bits);
    size_t rotations = 0, inverse = 0, overflows = 0;
    for (size_t i = 0; i < BLOCKS; i++) {
        const fasst_kernel *kernel = kernels->entries[controls.words[i] / 2].kernel;
        const fasst_direction direction = controls.words[i] % 2 ? FASST_INVERSE : FASST_FORWARD;
        fasst_plan *plan = NULL;
        int32_t expected[SIZE];
        bool flag = false;
        assert_ok(fasst_plan_of_kernel(kernel, &settings, &plan, &test_error));
        assert_ok(fasst_apply(plan, direction, in.words + i * SIZE, expected, &flag));
        ck_assert(memcmp(expected, out.words + i * SIZE, sizeof expected) == 0 && flag == flags.words[i]);
        ck_assert_int_eq(
            follow_trace(kernel, plan, direction, in.words + i * SIZE, trace.words + 2 * rotations),
            kernel->rotation_count);
        rotations += (size_t)kernel->rotation_count;
        inverse += direction == FASST_INVERSE;
        overflows += flag;
        fasst_plan_free(plan);
    }
    const json_t *manifest = parse_json(read_text("set/manifest.json"));
    assert_member(manifest, "blocks", BLOCKS);
    assert_member(manifest, "inverse_blocks", inverse);
    assert_member(manifest, "overflow_blocks", overflows);
    ck_assert(overflows > BLOCKS / 20 && overflows < BLOCKS / 2);
    assert_spelling("input.hex", bits, SIZE, BLOCKS, manifest);
    assert_spelling("expected.hex", bits, SIZE, BLOCKS, manifest);
    assert_spelling("control.hex", 16, 1, BLOCKS, manifest);
    assert_spelling("flags.hex", 1, 1, BLOCKS, manifest);
    assert_spelling("trace.hex", register_bits, 2, rotations, manifest);
    const word_list lists[] = {in, out, controls, flags, trace};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        free(lists[i].words);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(every_kernel_and_direction_meets_the_corners) {
    write_bank(SIZE, 4, KERNELS);
    expect_exit(0, VECTORS "--count 800 --out set && paste -d ' ' set/control.hex set/input.hex >both");
    static const char *const corners[] = {"7fff 7fff 7fff 7fff 7fff", "8000 8000 8000 8000 8000",
                                          "0000 0000 0000 0000 0000", "7fff 8000 7fff 8000 7fff",
                                          "7fff 0000 0000 0000 0000", "0000 0000 0000 0000 8000"};
    const char *both = read_text("both");
    for (size_t i = 0; i < sizeof corners / sizeof *corners * 2 * KERNELS; i++) {
        char line[64];
        snprintf(line, sizeof line, "%04zx %s\n", i % (2 * (size_t)KERNELS), corners[i / 2 / KERNELS]);
        assert_contains(both, line);
    }
    ck_assert_str_eq(expect_exit(0, "head -n 6 set/control.hex | xargs").out,
                     "0000 0001 0002 0003 0004 0005\n");
    /* Every control follows every other, itself included. */
    ck_assert_str_eq(
        expect_exit(0, "tail -n +2 set/control.hex | paste - <(head -n -1 set/control.hex) | sort -u | wc -l")
            .out,
        "36\n");
    ck_assert_str_eq(
        expect_exit(0, VECTORS "--count 99 --forward --out a >&2; sort -u a/control.hex | xargs").out,
        "0000 0002 0004\n");
    ck_assert_str_eq(
        expect_exit(0, VECTORS "--count 99 --inverse --out a >&2; sort -u a/control.hex | xargs").out,
        "0001 0003 0005\n");
}
END_TEST

START_TEST(blocks_depend_on_the_seed_and_on_nothing_else) {
    write_bank(200, 4, KERNELS);
    expect_exit(0, VECTORS "--count 1500 --trace --threads 1 --out one && " VECTORS
                           "--count 1500 --trace --threads 3 --out three && diff -r one three");
    expect_exit(0, VECTORS "--count 40 --out few && head -n 40 one/input.hex | cmp - few/input.hex");
    /* Only the corner cases, a quarter of these, are common to two seeds. */
    const char *common = expect_exit(0, VECTORS "--count 40 --seed 4294967297 --out other >&2; "
                                                "grep -cxFf few/input.hex other/input.hex")
                             .out;
    ck_assert_str_eq(common, "10\n");
}
END_TEST

/* Grey 128 is what is predicted without neighbours, so the residual is 10 throughout. Its orthonormal DC is
 * 8 * 10, and the ports' scale 2^(16 - 1 - 8 - 3). */
START_TEST(a_flat_picture_gives_a_hand_worked_block) {
    write_kernel(SIZE, 4);
    expect_exit(0, "(echo P2 8 8 255; yes 138 | head -n 64) >flat.pgm; "
                   "fasst vectors --kernel kernel.json --image flat.pgm --out set");
    assert_contains(read_text("set/input.hex"), "0500 0000 0000 0000 0000\n");
    ck_assert_str_eq(read_text("set/control.hex"), "0000\n0001\n");
    expect_exit(0, "cmp <(tail -n 1 set/input.hex) <(head -n 1 set/expected.hex)");
    const command_result more = expect_exit(
        0, "(printf 'YUV4MPEG2 W8 H8\\nFRAME\\n'; head -c 96 /dev/zero | tr '\\0' '\\212') >flat.y4m; "
           "fasst vectors --kernel kernel.json --image flat.y4m --count 9 --out more --json && "
           "head -n 2 more/input.hex | cmp - set/input.hex");
    assert_contains(more.err, "The picture gives 2 blocks");
    assert_member(parse_json(more.out), "blocks", 9);
    assert_member(parse_json(more.out), "source.picture.blocks", 2);
}
END_TEST

static const char *const kinds[] = {"--count 103 --seed 5 --trace", "--image picture.pgm --count 17",
                                    "--count 2 --inverse", "--forward"};

START_TEST(shards_join_and_merge_to_the_same_bytes) {
    write_bank(SIZE, 2, 2);
    write_picture("picture.pgm", 10);
    expect_exit(
        0, "set -e; " VECTORS "%s --out whole; for i in 0 1 2; do " VECTORS "%s --shard $i/3 --out $i; done",
        kinds[_i], kinds[_i]);
    expect_exit(0, "set -e; cd whole; for file in *.hex; do cat ../[012]/$file | cmp - $file; done");
    expect_exit(0, "fasst vectors --merge 2 0 1 --out merged && diff -r whole merged");
    expect_exit(0, "fasst vectors --from 1 --out again && diff -r 1 again");
}
END_TEST

START_TEST(a_missing_doubled_foreign_or_damaged_shard_is_an_error) {
    static const struct {
        const char *options, *message;
    } strangers[] = {{"--count 30 --shard 1/3", "shard 1/3 is given twice: as 1 and as other"},
                     {"--count 30", "other: this is a whole set"},
                     {"--count 30 --shard 2/4", "differ in their number of shards"},
                     {"--count 31 --shard 2/3", "differ in their number of blocks"},
                     {"--count 30 --shard 2/3 --seed 2", "differ in their source"},
                     {"--count 30 --shard 2/3 --forward", "differ in their source"},
                     {"--count 30 --shard 2/3 --trace", "differ in their trace"},
                     {"--count 30 --shard 2/3 --set coef_bits=9", "differ in their settings"},
                     {"--count 30 --shard 2/3 --entry 0", "differ in their bank"}};
    write_bank(SIZE, 4, KERNELS);
    expect_exit(0, "for i in 0 1 2; do " VECTORS "--count 30 --shard $i/3 --out $i; done");
    for (size_t i = 0; i < sizeof strangers / sizeof *strangers; i++)
        assert_contains(expect_exit(2, VECTORS "%s --out other; fasst vectors --merge 0 1 other --out merged",
                                    strangers[i].options)
                            .err,
                        strangers[i].message);
    assert_contains(expect_exit(2, "fasst vectors --merge 2 0 --out merged").err, "shard 1/3 is missing");
    assert_contains(expect_exit(2, "fasst vectors --merge --out merged").err, "name the folders");
    assert_contains(expect_exit(2, "cp 1/*.hex 2; fasst vectors --merge 0 1 2 --out merged").err,
                    "2/input.hex: its checksum is not the manifest's");
    assert_nothing_but("0 1 2 bank.json other\n");
}
END_TEST

START_TEST(the_manifest_alone_makes_a_set_again) {
    write_bank(SIZE, 2, 2);
    write_picture("picture.pgm", 8);
    expect_exit(0, VECTORS "%s --set rounding=half-even --out set && rm bank.json && cp set/manifest.json .",
                kinds[_i]);
    expect_exit(0, "fasst vectors --from manifest.json --out again && diff -r set again");
    assert_contains(expect_exit(2, "sed -i '/\"input.hex/s/: \".*\"/: \"0123456789abcdef\"/' manifest.json; "
                                   "fasst vectors --from manifest.json --out edited")
                        .err,
                    "input.hex comes out with another checksum");
    expect_exit(0, "sed -i 1d set/*.hex; fasst vectors --from set --out mended && diff -r mended again");
    assert_nothing_but("again manifest.json mended picture.pgm set\n");
}
END_TEST

START_TEST(a_picture_set_needs_its_own_picture) {
    write_kernel(SIZE, 4);
    write_picture("photo.pgm", 8);
    write_picture("other.pgm", 10);
    expect_exit(0,
                "fasst vectors --kernel kernel.json --image photo.pgm --out set && cp set/manifest.json .");
    assert_contains(expect_exit(2, "fasst vectors --from manifest.json --out again").err,
                    "name the picture, \"photo.pgm\", with --image");
    assert_contains(expect_exit(2, "fasst vectors --from set --image other.pgm --out again").err,
                    "other.pgm: this is not the picture");
    expect_exit(0,
                "mv photo.pgm moved.pgm; fasst vectors --from manifest.json --image moved.pgm --out again && "
                "diff -r set again");
}
END_TEST

START_TEST(a_set_of_any_other_kind_is_made_again_from_its_inputs) {
    write_kernel(SIZE, 4);
    expect_exit(
        0, "fasst vectors --kernel kernel.json --count 30 --out set && sed -i s/random/mine/ set/*.json && "
           "cp -r set damaged && rm damaged/expected.hex && fasst vectors --from damaged --out again && "
           "diff -rx '.*' set again");
    assert_contains(
        expect_exit(2, "sed -i 1s/7/6/ damaged/input.hex; fasst vectors --from damaged --out x").err,
        "only the command that wrote");
}
END_TEST

/* If this fails, sets that users have stored no longer open, or no longer come out the same. */
START_TEST(the_pinned_sets_are_sound_and_come_out_bit_for_bit) {
    glob_t sets;
    ck_assert_int_eq(glob(GOLDEN "/*/", 0, NULL, &sets), 0);
    ck_assert_uint_ge(sets.gl_pathc, 5);
    for (size_t i = 0; i < sets.gl_pathc; i++) {
        setenv("SET", sets.gl_pathv[i], 1);
        expect_exit(0, "set -e; fasst check \"$SET\" \"$SET/expected.hex\" --flags \"$SET/flags.hex\"; "
                       "cp -r \"$SET\" bare; rm bare/*.hex; fasst vectors --from bare --out again; "
                       "diff -rqx '.*' \"$SET\" again; rm -r bare again");
    }
    globfree(&sets);
}
END_TEST

START_TEST(a_set_keeps_its_generator) {
    write_kernel(SIZE, 4);
    expect_exit(0,
                "for i in 0 1; do fasst vectors --kernel kernel.json --count 9 --shard $i/2 --out $i; done");
    assert_member(parse_json(read_text("0/manifest.json")), "generator", 2);
    assert_contains(expect_exit(2, "sed -i /generator/d 0/*.json; fasst vectors --merge 0 1 --out a").err,
                    "differ in their generator");
    expect_exit(1,
                "sed -i /generator/d 1/*.json; fasst vectors --merge 0 1 --out a; grep generator a/*.json");
    expect_exit(0, "sed -i '3a\"generator\": 99,' a/*.json; fasst check a a/expected.hex");
    assert_contains(expect_exit(2, "fasst vectors --from a --out b").err, "generator: 99 is newer");
}
END_TEST

START_TEST(bad_requests_are_refused_and_leave_nothing) {
    static const char *const cases[][2] = {{"--forward --inverse", "or neither"},
                                           {"--count 0", "--count"},
                                           {"--count 1099511627777", "--count"},
                                           {"--count 9 --seed -1", "--seed"},
                                           {"--count 9 --shard 2/2", "--shard"},
                                           {"--count 9 --shard 0/1048577", "shard"},
                                           {"--image none.png", "none.png"},
                                           {"--image bank.json", "bank.json"},
                                           {"--from bank.json", "--from takes everything"},
                                           {"--merge a b", "--merge takes everything"},
                                           {"100", "unexpected argument"}};
    write_bank(SIZE, 4, 1);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_contains(expect_exit(2, VECTORS "%s --out set", cases[i][0]).err, cases[i][1]);
    assert_nothing_but("bank.json\n");
}
END_TEST

START_TEST(a_full_disk_leaves_the_old_set_or_none) {
    write_bank(200, 4, 1);
    const char *too_large = "ulimit -f 1000; " VECTORS "--count 1000000000 --threads 3 --out set";
    assert_contains(expect_exit(2, "%s", too_large).err, ".hex: cannot write");
    assert_nothing_but("bank.json\n");
    expect_exit(0, VECTORS "--count 3 --out set && cp -r set before");
    expect_exit(2, "%s", too_large);
    /* This limit is met only by the manifest, the last file. */
    expect_exit(2, "ulimit -f 1; " VECTORS "--count 1 --out set");
    expect_exit(0, "diff -r before set");
}
END_TEST

START_TEST(a_users_files_are_never_lost) {
    write_bank(SIZE, 4, 1);
    expect_exit(0, VECTORS "--count 3 --trace --out set && echo mine >set/notes");
    expect_exit(0, VECTORS "--count 5 --out set && [ ! -e set/trace.hex ]");
    assert_contains(expect_exit(2, "echo 1 >>set/input.hex; " VECTORS "--count 7 --out set").err,
                    "has changed");
    ck_assert_str_eq(expect_exit(0, "cat set/notes; wc -l <set/expected.hex").out, "mine\n5\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_set_holds_the_scalar_models_answers_in_the_contracts_form, 0, 4);
    tcase_add_test(tests, every_kernel_and_direction_meets_the_corners);
    tcase_add_test(tests, blocks_depend_on_the_seed_and_on_nothing_else);
    tcase_add_test(tests, a_flat_picture_gives_a_hand_worked_block);
    tcase_add_loop_test(tests, shards_join_and_merge_to_the_same_bytes, 0, sizeof kinds / sizeof *kinds);
    tcase_add_test(tests, a_missing_doubled_foreign_or_damaged_shard_is_an_error);
    tcase_add_loop_test(tests, the_manifest_alone_makes_a_set_again, 0, sizeof kinds / sizeof *kinds);
    tcase_add_test(tests, a_picture_set_needs_its_own_picture);
    tcase_add_test(tests, a_set_of_any_other_kind_is_made_again_from_its_inputs);
    tcase_add_test(tests, the_pinned_sets_are_sound_and_come_out_bit_for_bit);
    tcase_add_test(tests, a_set_keeps_its_generator);
    tcase_add_test(tests, bad_requests_are_refused_and_leave_nothing);
    tcase_add_test(tests, a_full_disk_leaves_the_old_set_or_none);
    tcase_add_test(tests, a_users_files_are_never_lost);
}
