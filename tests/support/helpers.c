#include "model/core/constants.h"
#include "suite.h"
#include "support/base/random.h"
#include "support/files/output.h"
#include "support/files/path.h"
#include "support/process.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

fasst_error test_error;

/* Each test is a process of its own, so what it is handed is kept in reach, and never freed. */
static void *keep(void *pointer) {
    static void **kept;
    static size_t count;
    void **grown = realloc(kept, (count + 1) * sizeof *kept);
    if (!grown || !pointer)
        abort();
    kept = grown;
    return kept[count++] = pointer;
}

void assert_contains_at(const char *text, const char *part, const char *file, int line) {
    ck_assert_msg(text && strstr(text, part), "%s:%d: \"%s\" is not in: %.4000s", file, line, part,
                  text ? text : "(null)");
}

const char *read_text(const char *path) {
    uint8_t *data = NULL;
    size_t size = 0;
    assert_ok(fasst_read_file(path, (size_t)1 << 30, &data, &size, &test_error));
    char *text = keep(realloc(data, size + 1));
    text[size] = '\0';
    return text;
}

void write_bytes(const char *path, const void *data, size_t size) {
    assert_ok(fasst_write_file(path, data, size, &test_error));
}

void write_text(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

bool path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

static const char *format_command(const char *format, va_list arguments) {
    char *command = NULL;
    ck_assert_int_ge(vasprintf(&command, format, arguments), 0);
    return keep(command);
}

static command_result run_bash(const char *command) {
    /* Outside the test's folder, which the test may list. */
    char folder[FASST_PATH_ROOM], out[FASST_PATH_ROOM], err[FASST_PATH_ROOM];
    assert_ok(fasst_scratch_create(folder, &test_error));
    assert_ok(fasst_path_format(out, &test_error, "%s/out", folder));
    assert_ok(fasst_path_format(err, &test_error, "%s/err", folder));
    const char *const arguments[] = {"bash", "-c", "bash -c \"$0\" >\"$1\"; exit $?", command, out, NULL};
    command_result result = {0};
    assert_ok(fasst_run_program(arguments, NULL, err, &result.status, &test_error));
    result.out = read_text(out);
    result.err = read_text(err);
    fasst_remove_tree(folder);
    return result;
}

command_result run_shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = format_command(format, arguments);
    va_end(arguments);
    return run_bash(command);
}

/* A long log says what went wrong at its end. */
static const char *ending(const char *text) {
    const size_t length = strlen(text), shown = 4000;
    return length > shown ? text + length - shown : text;
}

command_result expect_exit(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = format_command(format, arguments);
    va_end(arguments);
    const command_result result = run_bash(command);
    ck_assert_msg(result.status == status, "exit status %d, not %d: %.2000s\n%s\n%s", result.status, status,
                  command, ending(result.out), ending(result.err));
    return result;
}

json_t *parse_json(const char *text) {
    json_error_t problem;
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, &problem);
    ck_assert_msg(root != NULL, "not JSON (%s): %.2000s", problem.text, text);
    return keep(root);
}

const char *shared_path(const char *name) {
    char *path = keep(malloc(FASST_PATH_ROOM));
    assert_ok(fasst_path_format(path, &test_error, "%s/../shared/%s", FASST_SOURCE_DIR, name));
    if (path_exists(path))
        return path;
    printf("SKIPPED: an extra test needs ../shared/%s\n", name);
    fflush(stdout);
    return NULL;
}

fasst_config settings_from(const char *assignments) {
    fasst_config settings = fasst_config_default();
    char name[64], value[64];
    for (int used = 0; sscanf(assignments, " %63[^=]=%63s%n", name, value, &used) == 2; assignments += used)
        assert_ok(fasst_config_set(&settings, name, value, &test_error));
    ck_assert_msg(!assignments[strspn(assignments, " ")], "not NAME=VALUE: %s", assignments);
    return settings;
}

fasst_kernel *random_kernel(int size, int rotation_count, uint64_t seed) {
    fasst_kernel *kernel = NULL;
    fasst_random random = fasst_random_start(seed, 0);
    assert_ok(fasst_kernel_create(size, rotation_count, &kernel, &test_error));
    for (int i = 0; i < rotation_count; i++) {
        const int m = fasst_random_between(&random, 0, size - 1);
        const int n = (m + fasst_random_between(&random, 1, size - 1)) % size;
        kernel->rotations[i] = (fasst_rotation){m, n, (fasst_random_unit(&random) - 0.5) * FASST_FULL_TURN};
    }
    for (int i = size - 1; i > 0; i--) {
        const int other = fasst_random_between(&random, 0, i), moved = kernel->order[i];
        kernel->order[i] = kernel->order[other];
        kernel->order[other] = moved;
    }
    return kernel;
}
