/* `fasst sweep`: its grid, its answers, and its folders. */
#include "planted.h"
#include "ref/sweep/sweep.h"
#include "support/base/random.h"

#include "model/files/documents.h"
#include <math.h>
#include <string.h>

/* 204 points. Those with data_bits=24 and frac_bits=8 are impossible. */
#define GRID                                                                                                 \
    "fasst sweep --threads 1 --blocks 20 --vary rotator=all --vary coef_bits=all "                           \
    "--vary data_bits=12,24 --vary frac_bits=0,8 --min sqnr_db=30"
#define SWEEP GRID " --kernel k.json"

static void save_kernel(const char *path, uint64_t seed) {
    fasst_kernel *kernel = random_kernel(8, 12, seed);
    assert_ok(fasst_kernel_save(path, kernel, &test_error));
    fasst_kernel_free(kernel);
}

START_TEST(a_grid_has_every_combination_once) {
    static fasst_grid grid;
    const fasst_config base = settings_from("guard_bits=1");
    const char *const texts[] = {"coef_bits=4..9:2, 6,11", "rotator=lifting,table"};
    assert_ok(fasst_grid_parse(&grid, &base, texts, 2, &test_error));
    ck_assert_int_eq(grid.size, 8);
    for (int i = 0; i < 8; i++) {
        const fasst_config point = fasst_grid_point(&grid, i);
        ck_assert_int_eq(point.rotator, i < 4 ? FASST_LIFTING : FASST_TABLE);
        ck_assert_int_eq(point.coef_bits, ((const int[]){4, 6, 8, 11})[i % 4]);
        ck_assert_int_eq(point.guard_bits, 1);
    }
}
END_TEST

static const char *const refusals[][2] = {
    {"", "the sweep has 0 points"},
    {"--vary coef_bits=", "the sweep has 0 points"},
    {"--vary coef_bits=9..4", "the sweep has 0 points"},
    {"--vary rotators=all --vary stages=all --vary coef_bits=all", "69632 points, and the limit is 65536"},
    {"--vary guard_bits=7,8 --vary data_bits=24", "0 of the sweep's 2 points are possible"},
    {"--vary coef_bit=4", "coef_bits"},
    {"--vary coef_bits=4-8", "as in 4..12"},
    {"--vary coef_bits=4..99", "99"},
    {"--vary coef_bits=4 --vary coef_bits=5", "varied twice"},
    {"--vary coef_bits=4 --max bd_loss=0.05", "needs --residuals"},
    {"--vary coef_bits=4 --every 3", "needs --residuals"},
    {"--vary coef_bits=4 --max aera=5", "area"},
    {"--vary coef_bits=4 --max area=0,5", "FIGURE=NUMBER"},
    {"--merge a", "give only their folders"},
};

START_TEST(refuses_with_the_cause_and_writes_nothing) {
    save_kernel("k.json", 1);
    assert_contains(expect_exit(2, "fasst sweep --kernel k.json --out s %s", refusals[_i][0]).err,
                    refusals[_i][1]);
    ck_assert(!path_exists("s"));
}
END_TEST

static bool beats(const double *a, const double *b) {
    const bool no_worse = a[FASST_AREA] <= b[FASST_AREA] && a[FASST_INTERVAL] <= b[FASST_INTERVAL] &&
                          a[FASST_BD_LOSS] <= b[FASST_BD_LOSS];
    return no_worse && (a[FASST_AREA] < b[FASST_AREA] || a[FASST_INTERVAL] < b[FASST_INTERVAL] ||
                        a[FASST_BD_LOSS] < b[FASST_BD_LOSS]);
}

/* Few values, so that there are many ties. */
START_TEST(the_front_and_the_cheapest_match_a_search_of_all_pairs) {
    enum { COUNT = 150 };
    static fasst_sweep_point points[COUNT];
    fasst_random random = fasst_random_start(1, (uint64_t)_i);
    for (int i = 0; i < COUNT; i++) {
        double *figures = points[i].figures;
        figures[FASST_INTERVAL] = fasst_random_between(&random, 0, 5);
        figures[FASST_BD_LOSS] = fasst_random_between(&random, 0, 5);
        figures[FASST_AREA] =
            12 - figures[FASST_INTERVAL] - figures[FASST_BD_LOSS] + fasst_random_between(&random, 0, 5);
        points[i].refusal[0] = i % 7 == 0 ? 'x' : '\0';
    }
    fasst_limits limits = {0};
    assert_ok(fasst_limits_add(&limits, true, "bd_loss=2", &test_error));
    assert_ok(fasst_limits_add(&limits, false, "interval=3", &test_error));
    int cheapest = -1;
    assert_ok(fasst_sweep_rank(points, COUNT, &limits, &cheapest, &test_error));
    ck_assert(cheapest >= 0 && points[cheapest].within_limits);
    for (int i = 0; i < COUNT; i++) {
        const double *figures = points[i].figures;
        bool is_beaten = i % 7 == 0;
        for (int rival = 0; rival < COUNT; rival++)
            is_beaten |= rival % 7 != 0 && beats(points[rival].figures, figures);
        ck_assert(points[i].on_front == !is_beaten);
        ck_assert(points[i].within_limits ==
                  (i % 7 != 0 && figures[FASST_BD_LOSS] <= 2 && figures[FASST_INTERVAL] >= 3));
        ck_assert(!points[i].within_limits || figures[FASST_AREA] >= points[cheapest].figures[FASST_AREA]);
    }
}
END_TEST

START_TEST(the_cheapest_settings_give_the_same_figures_in_other_commands) {
    plant_residuals("r", 8, D135, 200, 1);
    fasst_kernel_set *kernels = planted_bank(PLANTED_KERNEL, PLANTED_ROTATIONS);
    assert_ok(fasst_kernel_set_save("b.json", kernels, &test_error));
    fasst_kernel_set_free(kernels);
    const char *sweep = "fasst sweep --threads 1 --bank b.json --residuals r --vary angle_bits=3,4,9,12 "
                        "--vary rotators=1,2 --out s";
    const json_t *result = parse_json(expect_exit(0, "%s --max bd_loss=1 --json", sweep).out);
    const json_t *cheapest = json_object_get(result, "cheapest");
    ck_assert(json_equal(result, parse_json(read_text("s/sweep.json"))));
    ck_assert_double_eq(number_at(json_object_get(cheapest, "settings"), "angle_bits"), 9);
    ck_assert_double_eq(number_at(json_object_get(cheapest, "settings"), "rotators"), 1);
    const char *eval = "fasst eval --threads 1 --residuals r --bank b.json --config s/cheapest.json --json";
    const double in_integers = number_at(parse_json(expect_exit(0, "%s", eval).out), "bd_rate");
    const double in_float = number_at(parse_json(expect_exit(0, "%s --float", eval).out), "bd_rate");
    ck_assert_double_eq(number_at(cheapest, "bd_loss"), in_integers - in_float);
    ck_assert_double_eq(number_at(item_in(result, "points", 5), "bd_rate"), in_integers);
    const json_t *cycles =
        parse_json(expect_exit(0, "fasst cycles --bank b.json --config s/cheapest.json --json").out);
    ck_assert_double_eq(number_at(cheapest, "interval"), number_at(cycles, "interval"));
    ck_assert_double_eq(number_at(cheapest, "latency"), number_at(cycles, "latency"));
    ck_assert_str_eq(
        expect_exit(0, "awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next } "
                       "$at[\"within_limits\"] { printf \"%%s \", $at[\"angle_bits\"] }' s/sweep.csv")
            .out,
        "9 9 12 12 ");

    /* Other limits measure nothing again, and leave no answer that misses them. */
    const command_result strict = expect_exit(1, "%s --max area=1", sweep);
    assert_contains(strict.err, "holds 8 of 8 points");
    assert_contains(strict.out, "No point is within the limits");
    ck_assert(!path_exists("s/cheapest.json"));
}
END_TEST

START_TEST(resumes_after_a_kill_to_the_same_bytes) {
    save_kernel("k.json", 1);
    const char *sweep = SWEEP " --blocks 3000";
    expect_exit(0, "%s --threads 2 --out whole", sweep);
    expect_exit(
        137,
        "%s --out s & while [[ ! -f s/sweep-checkpoint.json && -n $(jobs -r) ]]; do sleep 0.005; done; "
        "kill -9 $!; wait $!",
        sweep);
    ck_assert(!path_exists("s/sweep.json"));
    assert_contains(expect_exit(2, "%s --seed 2 --out s", sweep).err, "differs in its \"samples\"");
    assert_contains(expect_exit(2, "fasst sweep --merge s --out m").err, "unfinished");
    assert_contains(expect_exit(0, "%s --out s", sweep).err, "resuming: s holds");
    expect_exit(0, "diff -r --exclude '.fasst-partial*' whole s");
}
END_TEST

START_TEST(shards_merge_to_the_same_bytes) {
    const int count = (const int[]){1, 3, 7}[_i];
    save_kernel("k.json", 1);
    const char *report = expect_exit(0, SWEEP " --out s && mv s whole").out;
    assert_contains(report, "204 points, 51 of them impossible");
    expect_exit(0, "for ((i = 0; i < %d; i++)); do " SWEEP " --shard $i/%d --out part$i || exit; done", count,
                count);
    ck_assert(strcmp(expect_exit(0, "fasst sweep --merge $(ls -dr part*) --out s").out, report) == 0);
    expect_exit(0, "diff -r whole s");
}
END_TEST

START_TEST(a_wrong_set_of_shards_is_an_error) {
    save_kernel("k.json", 1);
    save_kernel("other.json", 2);
    expect_exit(0, "set -e; for i in 0 1 2; do " SWEEP " --shard $i/3 --out p$i; done; cp -r p1 copy");
    expect_exit(0, SWEEP " --shard 1/2 --out half && " SWEEP " --shard 2/3 --seed 5 --out seed");
    expect_exit(0, GRID " --shard 2/3 --kernel other.json --out bank && " SWEEP
                        " --shard 2/3 --max area=9 --out limit");
    expect_exit(0,
                "mkdir edited cut; sed '0,/\"area\": /s//&1/' p2/sweep-shard.json >edited/sweep-shard.json; "
                "head -c 3000 p2/sweep-shard.json >cut/sweep-shard.json");
    static const char *const cases[][2] = {
        {"p0 p2", "1 of 3 shards is missing: 1 "},    {"p0 p1 copy p2", "shard 1 is there twice"},
        {"p0 p1 p1", "shard 1 is there twice"},       {"p0 half p2", "half is one of 2 shards"},
        {"p0 p1 seed", "they differ in \"samples\""}, {"p0 p1 bank", "they differ in \"bank\""},
        {"p0 p1 limit", "they differ in \"limits\""}, {"p0 p1 edited", "do not match their checksum"},
        {"p0 p1 cut", "cut/sweep-shard.json"},        {"p0 p1 absent", "absent"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_contains(expect_exit(2, "fasst sweep --merge %s --out s", cases[i][0]).err, cases[i][1]);
        ck_assert(!path_exists("s"));
    }
    assert_contains(expect_exit(2, SWEEP " --shard 1/3 --out p0").err, "holds another shard");
}
END_TEST

START_TEST(leaves_a_users_files_alone) {
    save_kernel("k.json", 1);
    expect_exit(0, "mkdir s && echo mine >s/sweep.csv");
    assert_contains(expect_exit(2, SWEEP " --out s").err, "was not written by fasst");
    ck_assert_str_eq(read_text("s/sweep.csv"), "mine\n");
    assert_contains(expect_exit(0, "rm s/sweep.csv && " SWEEP " --out s").err, "resuming");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_grid_has_every_combination_once);
    tcase_add_loop_test(tests, refuses_with_the_cause_and_writes_nothing, 0,
                        sizeof refusals / sizeof *refusals);
    tcase_add_loop_test(tests, the_front_and_the_cheapest_match_a_search_of_all_pairs, 0, 5);
    tcase_add_test(tests, the_cheapest_settings_give_the_same_figures_in_other_commands);
    tcase_add_test(tests, resumes_after_a_kill_to_the_same_bytes);
    tcase_add_loop_test(tests, shards_merge_to_the_same_bytes, 0, 3);
    tcase_add_test(tests, a_wrong_set_of_shards_is_an_error);
    tcase_add_test(tests, leaves_a_users_files_alone);
}
