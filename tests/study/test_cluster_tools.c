/* fasst-shards on GNU parallel. bench/study_slurm.sh tries it on Slurm. */
#include "tests/support/suite.h"

#include <string.h>

#define SHARDS "HOME=$PWD \"$FASST_SOURCE_DIR/tools/cluster/fasst-shards\""

static const char *const jobs[] = {
    "vectors --kernel 'my kernel.json' --count 1000 --seed 7",
    "sweep --kernel 'my kernel.json' --blocks 10 --vary rotator=all --vary coef_bits=4..9 --min sqnr_db=30"};

/* The wrapper stands for a node that dies, for as long as the file "down" is there. */
START_TEST(a_failed_job_resumes_and_equals_one_run) {
    write_text("flaky", "#!/bin/bash\necho \"$*\" >>calls\n"
                        "[[ $* != *'--shard 1/3'* || ! -f down ]] || { echo node down; kill -9 $$; }\n"
                        "exec fasst \"$@\"\n");
    expect_exit(0, "chmod +x flaky && touch down && fasst kernels --entry 0 --out 'my kernel.json'");
    expect_exit(0, "fasst %s --out whole", jobs[_i]);
    const char *command = "FASST=./flaky " SHARDS " parallel 3 'a $b' --jobs 2 --";
    const command_result failed = expect_exit(2, "%s %s", command, jobs[_i]);
    assert_contains(failed.err, "node down");
    assert_contains(failed.err, "not every shard finished");
    ck_assert(!path_exists("a $b/merged"));

    expect_exit(0, "rm down calls && %s %s", command, jobs[_i]);
    expect_exit(0, "diff -r whole 'a $b/merged'");
    if (_i == 0)
        ck_assert(!strstr(read_text("calls"), "--shard 0/3"));
    else
        assert_contains(read_text("a $b/logs/shard-0.log"), "holds 6 of 6 points");

    assert_contains(expect_exit(2, "%s %s --set guard_bits=1", command, jobs[_i]).err, "another command");
    expect_exit(0, "fasst kernels --entry 1 --out 'my kernel.json'");
    assert_contains(expect_exit(2, "%s %s", command, jobs[_i]).err, "another command, input file");
}
END_TEST

/* The stand-ins refuse an index as Slurm does. With 1001 and more the shards are only counted. */
START_TEST(slurm_arrays_are_split_at_the_sites_limit) {
    write_text("sbatch",
               "#!/bin/bash\nlast=${3#--array=0-}; ((last < LIMIT)) || exit 1\n"
               "echo \"$last ${!#}\" >>arrays; ((LIMIT < 1001)) || exit 1\n"
               "for i in $(seq 0 $last); do SLURM_ARRAY_TASK_ID=$i bash \"${@: -2}\" || exit; done\n");
    write_text("scontrol", "#!/bin/bash\n((LIMIT < 1001)) && echo \"MaxArraySize            = $LIMIT\"\n");
    expect_exit(0, "chmod +x sbatch scontrol; fasst vectors --entry 0 --count 20 --out whole && "
                   "PATH=$PWD:$PATH LIMIT=3 " SHARDS
                   " slurm 7 w -- vectors --entry 0 --count 20 && diff -r whole w/merged");
    ck_assert_str_eq(expect_exit(0, "sort -k 2 arrays; rm arrays").out, "2 0\n2 3\n0 6\n");
    expect_exit(2, "PATH=$PWD:$PATH LIMIT=1001 " SHARDS " slurm 2000 many -- vectors --count 4000");
    ck_assert_str_eq(expect_exit(0, "sort -k 2 arrays").out, "1000 0\n998 1001\n");
}
END_TEST

START_TEST(a_wrong_set_of_vector_shards_is_an_error) {
    expect_exit(
        0,
        "fasst kernels --entry 0 --out k.json && for s in '0/2 --out p0' '1/2 --out p1' "
        "'1/2 --seed 2 --out foreign'; do fasst vectors --kernel k.json --count 9 --shard $s || exit; done");
    assert_contains(expect_exit(2, "fasst vectors --merge p0 --out s").err, "missing");
    assert_contains(expect_exit(2, "fasst vectors --merge p0 p1 p1 --out s").err, "twice");
    assert_contains(expect_exit(2, "fasst vectors --merge p0 foreign --out s").err, "another set");
    ck_assert(!path_exists("s"));
}
END_TEST

START_TEST(refuses_bad_usage) {
    static const char *const cases[][2] = {{"pbs 2 w -- vectors", "not parallel or slurm"},
                                           {"parallel 0 w -- vectors", "not a number of shards"},
                                           {"parallel 2 w -- train", "expected sweep or vectors"},
                                           {"parallel 2 w -- vectors --out x", "leave out --out"},
                                           {"parallel 2 mine -- vectors", "holds other files"}};
    expect_exit(0, "mkdir mine && touch mine/notes");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_contains(expect_exit(2, SHARDS " %s", cases[i][0]).err, cases[i][1]);
    ck_assert_str_eq(expect_exit(0, "find . -mindepth 1").out, "./mine\n./mine/notes\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_failed_job_resumes_and_equals_one_run, 0, 2);
    tcase_add_test(tests, slurm_arrays_are_split_at_the_sites_limit);
    tcase_add_test(tests, a_wrong_set_of_vector_shards_is_an_error);
    tcase_add_test(tests, refuses_bad_usage);
}
