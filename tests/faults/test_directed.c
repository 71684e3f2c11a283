#include "rig.h"
#include "vectors/stimulus.h"

#include <string.h>

static long long count_listed(json_t *score, const char *verdict) {
    json_t *group;
    size_t index;
    long long count = 0;
    json_array_foreach(member(score, "survivors"), index, group) {
        const json_t *places =
            json_object_get(group, json_object_get(group, "words") ? "words" : "rotations");
        if (strcmp(text_at(group, "verdict"), verdict) == 0)
            count += places ? (long long)json_array_size(places) : 1;
    }
    return count;
}

static void assert_adds_up(json_t *score) {
    ck_assert_int_eq(integer_at(score, "faults"), integer_at(score, "caught") +
                                                      integer_at(score, "harmless") +
                                                      integer_at(score, "not_caught"));
    ck_assert_int_eq(count_listed(score, "harmless"), integer_at(score, "harmless"));
    ck_assert_int_eq(count_listed(score, "not caught"), integer_at(score, "not_caught"));
}

START_TEST(a_shipped_kernel_has_no_survivor_without_a_proof) {
    static const char *const options[] = {"--set guard_bits=0 --forward", "--set guard_bits=2 --inverse",
                                          "--forward", "--set rotator=lifting --inverse"};
    json_t *set = parse_json(expect_exit(0, "fasst vectors --entry 0 --out set --json %s", options[_i]).out);
    ck_assert_int_le(integer_at(set, "blocks"), 4096);
    ck_assert_int_eq(integer_at(set, "score.not_caught"), 0);
    ck_assert_int_gt(integer_at(set, "score.random.not_caught"), 500);
    assert_adds_up(member(set, "score"));
}
END_TEST

/* Whatever bug of the second cascade a long seeded set shows, the directed set shows too. */
START_TEST(bugs_written_apart_from_the_library_are_caught) {
    static const char *const options[] = {"--set guard_bits=1", "--set rotator=lifting --set guard_bits=0",
                                          "--set rotator=cordic --set cordic_iterations=6",
                                          "--set rounding=half-even --set overflow=wrap --set frac_bits=0"};
    rig bench = rig_open(8, 14, options[_i]);
    fasst_blocks seeded = {.size = 8};
    fasst_plan_set plans;
    assert_ok(
        fasst_plan_set_init(&plans, bench.manifest.kernels, &bench.manifest.spec.settings, &test_error));
    assert_ok(fasst_blocks_reserve(&seeded, 4096, &test_error));
    seeded.count = 4096;
    fasst_stimulus_fill(&(fasst_stimulus){.directions = FASST_BOTH_DIRECTIONS, .seed = 9}, &plans, 0,
                        &seeded);
    assert_ok(fasst_blocks_apply(&plans, &seeded));
    fasst_random random = fasst_random_start(1, (uint64_t)_i);
    int caught = 0;
    for (int i = 0; i < 6 * MUTANT_BUGS; i++) {
        const mutation change = random_mutation(&random, (mutant_bug)(i / 6), bench.kernel);
        mutant design;
        mutant_init(&design, bench.kernel, &bench.manifest.spec.settings, change, (mutation){0});
        const bool is_detected = mutant_is_detected(&design, &bench.blocks);
        ck_assert_msg(is_detected ? change.bug != NO_BUG : !mutant_is_detected(&design, &seeded),
                      "%s, at rotation %d, lanes %u", mutant_bug_names[change.bug], change.rotation,
                      change.lanes);
        caught += is_detected;
    }
    ck_assert_int_gt(caught, 4 * MUTANT_BUGS);
    fasst_plan_set_release(&plans);
    fasst_blocks_release(&seeded);
    rig_close(&bench);
}
END_TEST

static void write_bank(void) {
    write_text("bank.json", "{\"format\": \"fasst-bank\", \"version\": 1, \"size\": 4, \"entries\": ["
                            "{\"rotations\": [[0, 1, 0.3], [2, 3, -2], [1, 2, 0.8], [0, 3, 1.5707963]]},"
                            "{\"rotations\": [[3, 0, 0.5], [0, 1, 0]], \"order\": [1, 0, 3, 2]},"
                            "{\"rotations\": []}]}");
}

START_TEST(threads_shards_and_the_manifest_give_one_set) {
    write_bank();
    expect_exit(0, "made() { fasst vectors --bank bank.json --set guard_bits=0 \"$@\"; }\n"
                   "made --threads 1 --out one && made --threads 3 --out three && diff -r one three &&\n"
                   "made --shard 0/2 --out a && made --shard 1/2 --out b &&\n"
                   "cat a/input.hex b/input.hex | cmp - one/input.hex &&\n"
                   "cp one/manifest.json alone.json && fasst vectors --from alone.json --out again &&\n"
                   "diff -r one again && made --seed 2 --out other && ! cmp one/input.hex other/input.hex");
}
END_TEST

START_TEST(scoring_the_files_confirms_the_manifest) {
    write_bank();
    json_t *made =
        member(parse_json(expect_exit(0, "fasst vectors --bank bank.json --out set --json").out), "score");
    json_t *of_set = parse_json(expect_exit(0, "fasst score set --without-random --json").out);
    json_t *of_files = parse_json(
        expect_exit(
            0, "fasst score --bank bank.json set/input.hex --control set/control.hex --without-random --json")
            .out);
    ck_assert(json_equal(made, of_set));
    ck_assert(json_equal(made, of_files));
    assert_adds_up(parse_json(expect_exit(0, "fasst score set --all --json").out));
    json_t *blind = parse_json(expect_exit(0, "fasst score set --without-flags --json").out);
    ck_assert_str_eq(text_at(blind, "kinds.2.kind"), "flag");
    ck_assert_int_eq(integer_at(blind, "kinds.2.caught"), 0);
    ck_assert_int_gt(integer_at(made, "kinds.2.caught"), 0);
}
END_TEST

/* At code 21 the cosine is 891, so the inverse of (512, 0) has the sum 445.5 * 1024, and (511, 0) no tie. */
START_TEST(one_block_of_a_user_catches_what_it_should) {
    const char *const command =
        "echo %d 0 | fasst score --kernel kernel.json --set frac_bits=0 --inverse --decimal --all -";
    const char *const line = "rotation 0: rounds half-down where it should round half-up, in register m\n";
    write_text(
        "kernel.json",
        "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 2, \"rotations\": [[0, 1, 0.5236]]}");
    assert_contains(expect_exit(0, command, 511).out, line);
    ck_assert_ptr_null(strstr(expect_exit(0, command, 512).out, line));
    assert_contains(expect_exit(1, "echo 0 0 | fasst score --kernel kernel.json --least 50 -").err,
                    "below 50%");
}
END_TEST

START_TEST(bad_input_is_refused) {
    static const char *const cases[][2] = {
        {"fasst score missing", "missing"},
        {"echo 1 2 3 4 > a.hex; fasst score a.hex", "--kernel"},
        {": > a.hex; fasst score --bank bank.json --entry 0 a.hex", "a.hex: there is no block"},
        {"echo 1 2 3 4 5 > a.hex; fasst score --bank bank.json --entry 0 a.hex",
         "after 1 of the 4 words of block 1"},
        {"echo 1 2 x 4 > a.hex; fasst score --bank bank.json --entry 0 a.hex", "line 1"},
        {"echo 1 2 3 4 > a.hex; echo 6 > c.hex; fasst score --bank bank.json a.hex --control c.hex",
         "names kernel 3"},
        {"echo 1 2 3 4 > a.hex; echo 0 1 > c.hex; fasst score --bank bank.json a.hex --control c.hex",
         "more words"},
        {"fasst vectors --bank bank.json --count 9 --out set && fasst score set --inverse",
         "brings its own"}};
    write_bank();
    assert_contains(expect_exit(2, "%s", cases[_i][0]).err, cases[_i][1]);
}
END_TEST

START_TEST(a_kernel_too_long_to_model_gets_seeded_blocks) {
    rig bench = rig_open(4, 2049, "");
    ck_assert_str_eq(text_at(bench.manifest.root, "source.kind"), "random");
    assert_contains(expect_exit(2, "fasst score set").err, "at most 2048 rotations");
    expect_exit(1, "fasst check set set/input.hex");
    rig_close(&bench);
}
END_TEST

/* Each rotation nearly undoes the one before, and without guard bits every limit needs an exhaustive trial.
 * The same search without a budget takes minutes. */
START_TEST(a_hard_search_stops_early_and_is_repeatable) {
    write_text(
        "kernel.json",
        "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 2, \"rotations\": "
        "[[0, 1, 0.6], [0, 1, -0.6], [0, 1, 0.001], [0, 1, 0.007], [1, 0, 2.4], [1, 0, -2.4], [0, 1, 1.1]]}");
    const char *out =
        expect_exit(0, "fasst vectors --kernel kernel.json --set rotator=lifting --set data_bits=10 "
                       "--set guard_bits=0 --set frac_bits=8 --set angle_bits=12 --set coef_bits=16 "
                       "--threads 1 --out set")
            .out;
    assert_contains(out, "stopped early");
    json_t *score = member(parse_json(read_text("set/manifest.json")), "score");
    ck_assert(json_is_true(member(score, "stopped_early")));
    ck_assert_int_gt(integer_at(score, "caught"), integer_at(score, "not_caught"));
    expect_exit(0, "cp set/manifest.json . && fasst vectors --from manifest.json --threads 2 --out again && "
                   "diff -r set again");
}
END_TEST

START_TEST(effort_is_recorded_and_changes_nothing_where_the_budget_suffices) {
    write_bank();
    json_t *usual = parse_json(expect_exit(0, "fasst vectors --bank bank.json --out usual --json").out);
    json_t *more =
        parse_json(expect_exit(0, "fasst vectors --bank bank.json --effort 9 --out more --json").out);
    ck_assert_ptr_null(json_object_get(member(usual, "score"), "stopped_early"));
    ck_assert_int_eq(integer_at(more, "source.effort"), 9);
    expect_exit(0, "cmp usual/input.hex more/input.hex && cp more/manifest.json . && "
                   "fasst vectors --from manifest.json --out again && diff -r more again");
    assert_contains(expect_exit(2, "fasst vectors --count 9 --effort 2 --out set").err, "directed set");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_hard_search_stops_early_and_is_repeatable);
    tcase_add_test(tests, effort_is_recorded_and_changes_nothing_where_the_budget_suffices);
    tcase_add_loop_test(tests, a_shipped_kernel_has_no_survivor_without_a_proof, 0, 4);
    tcase_add_loop_test(tests, bugs_written_apart_from_the_library_are_caught, 0, 4);
    tcase_add_test(tests, threads_shards_and_the_manifest_give_one_set);
    tcase_add_test(tests, scoring_the_files_confirms_the_manifest);
    tcase_add_test(tests, one_block_of_a_user_catches_what_it_should);
    tcase_add_loop_test(tests, bad_input_is_refused, 0, 8);
    tcase_add_test(tests, a_kernel_too_long_to_model_gets_seeded_blocks);
}
