#include "interrupt.h"

#include "support/files/path.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { ATTEMPTS = 4, FIXED_ARGUMENTS = 4, MAX_ARGUMENTS = 64 };

static char scratch_prefix[FASST_PATH_ROOM];
static char *arguments[MAX_ARGUMENTS + 1] = {"sh", "-c", "/bin/rm -rf -- \"$0\"?????? \"$@\"",
                                             scratch_prefix};
static int argument_count = FIXED_ARGUMENTS;

/* A child removes the files once this process is dead: before that, another thread could still publish
 * a half-removed folder. */
static void on_interrupt(int number) {
    int alive[2];
    if (pipe(alive) == 0 && fork() == 0) {
        char nothing;
        close(alive[1]);
        if (read(alive[0], &nothing, 1) == 0)
            execve("/bin/sh", arguments, environ);
        _exit(1);
    }
    raise(number);
}

static void remember_partials(const char *path) {
    char partial[FASST_PATH_ROOM];
    for (int attempt = 0; attempt < ATTEMPTS && argument_count < MAX_ARGUMENTS; attempt++)
        if (fasst_partial_path(partial, path, attempt, NULL) == FASST_OK &&
            (arguments[argument_count] = strdup(partial)))
            argument_count++;
}

void cli_remove_on_interrupt(const char *path) {
    char inside[FASST_PATH_ROOM];
    if (!*path || fasst_path_format(inside, NULL, "%s/", path) != FASST_OK)
        return;
    remember_partials(inside);
    for (size_t length = strlen(inside); length > 1 && inside[length - 1] == '/';)
        inside[--length] = '\0';
    remember_partials(inside);
}

void cli_catch_interrupts(void) {
    if (fasst_scratch_prefix(scratch_prefix, NULL) != FASST_OK)
        return;
    const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction before;
        /* A signal that nohup ignores stays ignored. */
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}
