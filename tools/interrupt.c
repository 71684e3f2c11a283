/* The handler executes this program anew. That ends every thread, so none can publish a half-removed folder,
 * and keeps the process, so that whoever waits for it finds the clearing up done. */
#include "interrupt.h"

#include "support/files/path.h"
#include "support/process_tree.h"

#include <ftw.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#define CLEANER_NAME "fasst (interrupted)"

/* The cleaner's arguments: the signal, the children to spare, and then the outputs. */
enum { SIGNAL = 1, SPARED, FIRST_OUTPUT, MAX_ARGUMENTS = 64 };

static char signal_digits[3], inherited_children[FASST_CHILDREN_ROOM];
static char *arguments[MAX_ARGUMENTS + 1] = {CLEANER_NAME, signal_digits, inherited_children};
static int argument_count = FIRST_OUTPUT;

static void on_interrupt(int number) {
    signal_digits[0] = (char)('0' + number / 10);
    signal_digits[1] = (char)('0' + number % 10);
    execve("/proc/self/exe", arguments, environ);
    signal(number, SIG_DFL);
    raise(number);
}

void cli_remove_on_interrupt(const char *path) {
    if (*path && argument_count < MAX_ARGUMENTS && (arguments[argument_count] = strdup(path)))
        argument_count++;
}

static void remove_partials_beside(const char *path) {
    char partial[FASST_PATH_ROOM];
    if (fasst_partial_path(partial, path, 0, NULL) != FASST_OK)
        return;
    partial[strlen(partial) - 1] = '\0';
    fasst_remove_prefixed(partial);
}

/* Files are also staged in an output folder's subfolders. */
static int visit_folder(const char *path, const struct stat *info, int kind, struct FTW *walk) {
    char inside[FASST_PATH_ROOM];
    (void)info;
    if (kind == FTW_D && fasst_path_format(inside, NULL, "%s/", path) == FASST_OK)
        remove_partials_beside(inside);
    return kind == FTW_D && walk->level > 0 ? FTW_SKIP_SUBTREE : FTW_CONTINUE;
}

static void remove_staged(char *path) {
    for (size_t length = strlen(path); length > 1 && path[length - 1] == '/';)
        path[--length] = '\0';
    remove_partials_beside(path);
    char *target = realpath(path, NULL);
    if (target) {
        remove_partials_beside(target);
        nftw(target, visit_folder, 4, FTW_PHYS | FTW_ACTIONRETVAL);
    }
    free(target);
}

static void clear_up_and_die(int argc, char **argv) {
    char scratch[FASST_PATH_ROOM];
    fasst_end_descendants(argv[SPARED]);
    if (fasst_scratch_prefix(scratch, NULL) == FASST_OK)
        fasst_remove_prefixed(scratch);
    remove_partials_beside("./");
    for (int i = FIRST_OUTPUT; i < argc; i++)
        remove_staged(argv[i]);
    const int number = (int)strtol(argv[SIGNAL], NULL, 10);
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    /* A core of this process would show nothing of the run. */
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    raise(number);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    _exit(128 + number);
}

void cli_catch_interrupts(int argc, char **argv) {
    if (argc >= FIRST_OUTPUT && strcmp(argv[0], CLEANER_NAME) == 0)
        clear_up_and_die(argc, argv);
    /* A shell's >(tee log) can be a child from the start. */
    fasst_list_children(getpid(), inherited_children);
    /* Where Ctrl-C ends a script before its children, they become ours and can still be found. */
    if (!*inherited_children)
        prctl(PR_SET_CHILD_SUBREAPER, 1);
    const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGALRM, SIGXCPU};
    struct sigaction action = {.sa_handler = on_interrupt};
    /* The mask outlives the execve, so a second Ctrl-C does not cut the clearing up short. */
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction before;
        /* A signal that nohup ignores stays ignored. */
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}
