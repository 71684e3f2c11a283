#include "tests/support/suite.h"

/* A set far too large to finish, stopped as soon as it has begun to appear. */
#define STOPPED_BY                                                                                           \
    "ulimit -f 2000000; fasst vectors --count 100000000 --bank small --out set & "                           \
    "until [ -s .fasst-partial-*/input.hex ] || ! kill -0 $!; do sleep 0.01; done; kill -%s $!; wait $!"

START_TEST(a_kill_leaves_nothing_that_looks_complete) {
    expect_exit(128 + 9, STOPPED_BY, "KILL");
    ck_assert_str_eq(expect_exit(0, "ls; find . -name manifest.json").out, "");
}
END_TEST

START_TEST(an_interrupt_leaves_nothing_at_all) {
    expect_exit(128 + 15, STOPPED_BY, "TERM");
    ck_assert_str_eq(expect_exit(0, "ls -A").out, "");
}
END_TEST

/* The stand-in for gnuplot stops the command while its scratch folder is in use. */
START_TEST(an_interrupt_removes_its_own_scratch_folders_only) {
    write_text("gnuplot", "#!/bin/sh\nls \"$TMPDIR\" >\"$TMPDIR/../seen\"; kill $PPID; sleep 30\n");
    expect_exit(128 + 15,
                "chmod +x gnuplot; mkdir -p 'a *'/fasst-other-1-abcdef; "
                "PATH=$PWD:$PATH TMPDIR=\"$PWD/a *\" fasst cycles --entry 0 --chart a.svg; exit $?");
    ck_assert_str_eq(expect_exit(0, "wc -l <seen").out, "2\n");
    ck_assert_str_eq(expect_exit(0, "ls 'a *'").out, "fasst-other-1-abcdef\n");
}
END_TEST

/* The stand-in has a child that ignores SIGTERM, and an orphan in a session of its own. The sleep that fasst
 * inherits from the shell is not its to end. */
START_TEST(a_signal_ends_every_program_that_the_command_started_and_no_other) {
    static const struct {
        int number;
        const char *before;
    } cases[] = {{15, ""}, {1, "sleep 30 >/dev/null 2>&1 & echo $! >inherited;"}, {10, ""}};
    write_text(
        "gnuplot",
        "#!/bin/bash\ncd \"$HERE\"; (trap '' $IGNORED; exec sleep 30) & echo $$ $! >ids\n"
        "[ -e inherited ] || (setsid sleep 30 & echo $! >>ids); sleep 0.1; kill -$SIGNAL $PPID; wait\n");
    expect_exit(128 + cases[_i].number,
                "chmod +x gnuplot; export HERE=$PWD PATH=$PWD:$PATH SIGNAL=%d IGNORED=%s; "
                "bash -c '%s exec fasst cycles --entry 0 --chart a.svg'; exit $?",
                cases[_i].number, _i == 0 ? "TERM" : "USR2", cases[_i].before);
    expect_exit(0, "for id in $(cat ids); do [ ! -e /proc/$id ] || exit 1; done; "
                   "[ ! -e inherited ] || { grep -q 'State:.S' /proc/$(cat inherited)/status && kill $(cat "
                   "inherited); }");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, an_interrupt_removes_its_own_scratch_folders_only);
    tcase_add_loop_test(tests, a_signal_ends_every_program_that_the_command_started_and_no_other, 0, 3);
    tcase_add_test(tests, a_kill_leaves_nothing_that_looks_complete);
    tcase_add_test(tests, an_interrupt_leaves_nothing_at_all);
}
