#include "support/files/output.h"
#include "support/folder.h"
#include "support/process.h"
#include "tests/support/suite.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>

static const char *listing(const char *folder) {
    return expect_exit(0, "cd %s && LC_ALL=C ls -A | xargs", folder).out;
}

static fasst_status write_folder(const char *path, const char *text, fasst_status outcome) {
    fasst_folder *folder = NULL;
    fasst_status status = fasst_folder_open(path, &folder, &test_error);
    if (status == FASST_OK)
        status = fasst_folder_write(folder, "rtl/a.sv", text, strlen(text), &test_error);
    if (status == FASST_OK)
        status = fasst_folder_write(folder, "manifest", text, strlen(text), &test_error);
    return fasst_folder_finish(folder, status == FASST_OK ? outcome : status, &test_error);
}

START_TEST(a_file_appears_only_on_commit) {
    fasst_output output;
    write_text("a", "old");
    expect_exit(0, "ln -s a link");
    assert_ok(fasst_output_open(&output, "link", &test_error));
    fputs("new", output.stream);
    fflush(output.stream);
    ck_assert_str_eq(read_text("a"), "old");
    ck_assert_int_eq(fasst_output_finish(&output, _i ? FASST_OK : FASST_INVALID, &test_error) == FASST_OK,
                     _i);
    ck_assert_str_eq(read_text("a"), _i ? "new" : "old");
    ck_assert_str_eq(listing("."), "a link\n");
}
END_TEST

START_TEST(a_full_disk_leaves_what_was_there) {
    static char large[1 << 17];
    memset(large, 'x', sizeof large - 1);
    write_text("a", "old");
    assert_ok(write_folder("kept", "old", FASST_OK));
    signal(SIGXFSZ, SIG_IGN);
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 16, 1 << 16}), 0);
    assert_refused(fasst_write_file("a", large, sizeof large, &test_error), "cannot write");
    assert_refused(write_folder("kept", large, FASST_OK), "cannot write");
    assert_refused(write_folder("new", large, FASST_OK), "cannot write");
    assert_refused(fasst_write_file("/dev/full", "x", 1, &test_error), "No space left");
    ck_assert_str_eq(read_text("a"), "old");
    ck_assert_str_eq(read_text("kept/manifest"), "old");
    ck_assert_str_eq(listing("."), "a kept\n");
}
END_TEST

START_TEST(a_folder_replaces_only_its_own_files) {
    assert_ok(write_folder("deep/out/", "one", FASST_OK));
    write_text("deep/out/notes", "mine");
    assert_ok(write_folder("deep/out", "two", FASST_OK));
    ck_assert_int_eq(write_folder("deep/out", "three", FASST_INVALID), FASST_INVALID);
    ck_assert_str_eq(read_text("deep/out/rtl/a.sv"), "two");
    ck_assert_str_eq(listing("deep/out"), ".fasst-files.json manifest notes rtl\n");
    write_text("deep/out/rtl/a.sv", "owt");
    assert_refused(write_folder("deep/out", "four", FASST_OK), "rtl/a.sv: this file has changed since");
    ck_assert_str_eq(read_text("deep/out/manifest"), "two");
}
END_TEST

START_TEST(a_users_files_are_not_overwritten) {
    write_text("manifest", "mine");
    assert_refused(write_folder(".", "ours", FASST_OK), "was not written by fasst");
    assert_refused(write_folder("manifest", "ours", FASST_OK), "this is a file");
    assert_refused(fasst_write_file(".", "x", 1, &test_error), "this is a folder");
    ck_assert_str_eq(read_text("manifest"), "mine");
    ck_assert_str_eq(listing("."), "manifest\n");
}
END_TEST

START_TEST(a_programs_arguments_stay_text) {
    int status = -1;
    assert_ok(fasst_run_program((const char *[]){"echo", "$(touch x); 'y'", NULL}, NULL, "log", &status,
                                &test_error));
    ck_assert_str_eq(read_text("log"), "$(touch x); 'y'\n");
    ck_assert(status == 0 && !path_exists("x"));
    assert_refused(
        fasst_run_program((const char *[]){"no-such-tool", NULL}, NULL, "log", &status, &test_error),
        "not installed");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_file_appears_only_on_commit, 0, 2);
    tcase_add_test(tests, a_full_disk_leaves_what_was_there);
    tcase_add_test(tests, a_folder_replaces_only_its_own_files);
    tcase_add_test(tests, a_users_files_are_not_overwritten);
    tcase_add_test(tests, a_programs_arguments_stay_text);
}
