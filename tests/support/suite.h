/* What every Check suite shares. A suite is one test_*.c file that defines add_tests(). */
#ifndef FASST_TESTS_SUPPORT_SUITE_H
#define FASST_TESTS_SUPPORT_SUITE_H

#include <check.h>
#include <fasst/api.h>
#include <jansson.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

FASST_BEGIN_DECLS

#include "model/core/plan.h"

void add_tests(TCase *tests);

/* Each test runs in a new empty folder, with the `fasst` under test first on PATH. FASST_SOURCE_DIR and
 * FASST_BINARY_DIR are macros, and also set in the environment. */

/* For `fasst_status` calls that are given `&test_error`. */
extern fasst_error test_error;
#define assert_ok(call) ck_assert_msg((call) == FASST_OK, "%s: %s", #call, test_error.message)
#define assert_contains(text, part) assert_contains_at(text, part, __FILE__, __LINE__)
#define assert_refused(call, part)                                                                           \
    do {                                                                                                     \
        ck_assert_msg((call) != FASST_OK, "%s succeeded", #call);                                            \
        assert_contains(test_error.message, part);                                                           \
    } while (0)
void assert_contains_at(const char *text, const char *part, const char *file, int line);

/* Texts and JSON values from the functions below last until the test ends. */
typedef struct command_result {
    int status;
    const char *out, *err;
} command_result;

/* A bash command line. */
command_result run_shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same, failing the test with both outputs unless it exits with `status`. */
command_result expect_exit(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

json_t *parse_json(const char *text);
const char *read_text(const char *path);
void write_text(const char *path, const char *text);
void write_bytes(const char *path, const void *data, size_t size);
bool path_exists(const char *path);

/* A path under ../shared; or NULL, after saying that the test is skipped. */
const char *shared_path(const char *name);

/* Defaults changed by "name=value name=value". */
fasst_config settings_from(const char *assignments);

/* Seeded pairs, angles and order. The caller frees it. */
fasst_kernel *random_kernel(int size, int rotation_count, uint64_t seed);

FASST_END_DECLS

#endif
