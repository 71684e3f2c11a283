#include "suite.h"
#include "support/files/path.h"

#include <stdlib.h>
#include <unistd.h>

static char scratch[FASST_PATH_ROOM];

static void enter_new_folder(void) {
    char folder[FASST_PATH_ROOM];
    assert_ok(fasst_path_format(folder, &test_error, "%s/XXXXXX", scratch));
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(chdir(folder), 0);
}

static bool set_environment(void) {
    char *path = NULL;
    if (asprintf(&path, "%s:%s", FASST_BINARY_DIR, getenv("PATH")) < 0)
        return false;
    setenv("PATH", path, 1);
    free(path);
    setenv("FASST_SOURCE_DIR", FASST_SOURCE_DIR, 1);
    setenv("FASST_BINARY_DIR", FASST_BINARY_DIR, 1);
    /* By default a sanitizer exits with 1, which a test would take for a failed comparison. */
    setenv("ASAN_OPTIONS", "exitcode=99", 0);
    setenv("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1", 0);
    setenv("OPENBLAS_NUM_THREADS", "1", 0); /* its idle threads spin in every short command */
    setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 1);
    setenv("FASST_CACHE", FASST_BINARY_DIR "/cache", 0);
    return true;
}

int main(int argc, char **argv) {
    (void)argc;
    if (!set_environment() || fasst_scratch_create(scratch, NULL) != FASST_OK)
        return EXIT_FAILURE;
    TCase *tests = tcase_create("all");
    /* Only against a hang: no test measures time. */
    tcase_set_timeout(tests, 900);
    tcase_add_checked_fixture(tests, enter_new_folder, NULL);
    add_tests(tests);
    Suite *suite = suite_create(fasst_path_name(argv[0]));
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    check_set_max_msg_size(1 << 16);
    srunner_run_all(runner, CK_ENV);
    const bool has_passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    if (has_passed)
        fasst_remove_tree(scratch);
    else
        fprintf(stderr, "The tests' files are kept in %s\n", scratch);
    return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
