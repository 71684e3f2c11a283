#include "process_tree.h"

#include <glob.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_PROCESSES = 4096, POLL_MICROSECONDS = 10000, POLLS_BEFORE_KILL = 200, MAX_POLLS = 500 };

void fasst_list_children(pid_t parent, char ids[FASST_CHILDREN_ROOM]) {
    char pattern[64];
    glob_t threads = {0};
    size_t used = 0;
    snprintf(pattern, sizeof pattern, "/proc/%d/task/*/children", (int)parent);
    glob(pattern, GLOB_NOSORT, NULL, &threads);
    for (size_t i = 0; i < threads.gl_pathc; i++) {
        FILE *list = fopen(threads.gl_pathv[i], "re");
        if (!list)
            continue;
        used += fread(ids + used, 1, FASST_CHILDREN_ROOM - 1 - used, list);
        fclose(list);
    }
    globfree(&threads);
    /* The start of an id would name another process. */
    while (used > 0 && ids[used - 1] != ' ')
        used--;
    ids[used] = '\0';
}

typedef struct process_list {
    int count;
    pid_t ids[MAX_PROCESSES];
} process_list;

static bool holds(const process_list *list, pid_t id) {
    for (int i = 0; i < list->count; i++)
        if (list->ids[i] == id)
            return true;
    return false;
}

static void add_ids(process_list *list, const char *ids, const process_list *except) {
    char *end = NULL;
    for (pid_t id; (id = (pid_t)strtol(ids, &end, 10)) > 0; ids = end)
        if (list->count < MAX_PROCESSES && !holds(except, id))
            list->ids[list->count++] = id;
}

static void find_descendants(process_list *found, const process_list *spared) {
    found->count = 0;
    for (int parent = -1; parent < found->count; parent++) {
        char children[FASST_CHILDREN_ROOM];
        fasst_list_children(parent < 0 ? getpid() : found->ids[parent], children);
        add_ids(found, children, spared);
    }
}

void fasst_end_descendants(const char *spared_ids) {
    process_list spared = {0}, found = {0};
    add_ids(&spared, spared_ids, &found);
    /* Orphans then come to this process, and not to init. */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    for (int poll = 0; poll < MAX_POLLS; poll++) {
        while (waitpid(-1, NULL, WNOHANG) > 0)
            continue;
        find_descendants(&found, &spared);
        if (found.count == 0)
            return;
        /* Those that start later may be a script's own clearing up, and have until the SIGKILL. */
        for (int i = 0; i < found.count && (poll == 0 || poll >= POLLS_BEFORE_KILL); i++) {
            kill(found.ids[i], poll == 0 ? SIGTERM : SIGKILL);
            kill(found.ids[i], SIGCONT);
        }
        usleep(POLL_MICROSECONDS);
    }
}
