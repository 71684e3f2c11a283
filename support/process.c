#include "process.h"

#include "support/files/path.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* `pipe_ends`, if not NULL, become descriptors 3 and 4. */
static int spawn(const char *const *arguments, const char *folder, int output, const int *pipe_ends,
                 pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    for (int i = 0; pipe_ends && i < 2; i++)
        posix_spawn_file_actions_adddup2(&actions, pipe_ends[i], STDERR_FILENO + 1 + i);
    if (folder)
        posix_spawn_file_actions_addchdir_np(&actions, folder);
    /* The caller may ignore these two in order to report failed writes; its children should not. */
    sigset_t restored;
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    const int result =
        posix_spawnp(child, arguments[0], &actions, &attributes, (char *const *)arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return result;
}

fasst_status fasst_run_program(const char *const *arguments, const char *folder, const char *log,
                               int *exit_status, fasst_error *error) {
    const int output = log ? open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666) : STDERR_FILENO;
    if (output < 0)
        return FASST_FAIL_ERRNO(error, log, "write");
    pid_t child = 0;
    const int cause = spawn(arguments, folder, output, NULL, &child);
    if (log)
        close(output);
    if (cause != 0)
        return FASST_FAIL_IO(error, "cannot run %s: %s", arguments[0],
                             cause == ENOENT ? "it is not installed, or not on PATH" : strerror(cause));
    int outcome = 0;
    while (waitpid(child, &outcome, 0) < 0)
        if (errno != EINTR)
            return FASST_FAIL_ERRNO(error, arguments[0], "wait for it");
    if (WIFSIGNALED(outcome))
        return FASST_FAIL_IO(error, "%s was stopped by a signal: %s", arguments[0],
                             strsignal(WTERMSIG(outcome)));
    *exit_status = WEXITSTATUS(outcome);
    return FASST_OK;
}

static void close_pipes(fasst_coprocess *coprocess) {
    if (coprocess->requests)
        fclose(coprocess->requests);
    if (coprocess->answers)
        fclose(coprocess->answers);
    close(coprocess->held_end);
    *coprocess = (fasst_coprocess){.held_end = -1};
}

fasst_status fasst_start_coprocess(const char *const *arguments, const char *log, fasst_coprocess *coprocess,
                                   fasst_error *error) {
    /* With the log opened first, neither of the child's ends is a descriptor that the other replaces. */
    const int output = open(log, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    int requests[2] = {-1, -1}, answers[2] = {-1, -1};
    const bool has_pipes = output >= 0 && pipe2(requests, O_CLOEXEC) == 0 && pipe2(answers, O_CLOEXEC) == 0;
    int cause = errno;
    *coprocess = (fasst_coprocess){0, fdopen(requests[1], "w"), fdopen(answers[0], "r"), requests[0]};
    if (has_pipes)
        cause = coprocess->requests && coprocess->answers
                    ? spawn(arguments, NULL, output, (const int[]){requests[0], answers[1]}, &coprocess->id)
                    : ENOMEM;
    close(output);
    close(answers[1]);
    if (has_pipes && cause == 0)
        return FASST_OK;
    close_pipes(coprocess);
    return FASST_FAIL_IO(error, "cannot run %s: %s", arguments[0], strerror(cause));
}

int fasst_end_coprocess(fasst_coprocess *coprocess) {
    const pid_t child = coprocess->id;
    int outcome = 0;
    close_pipes(coprocess);
    while (waitpid(child, &outcome, 0) < 0)
        if (errno != EINTR)
            return -1;
    return WIFSIGNALED(outcome) ? 128 + WTERMSIG(outcome) : WEXITSTATUS(outcome);
}
