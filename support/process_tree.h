/* A process's children and theirs, through Linux's /proc. */
#ifndef FASST_SUPPORT_PROCESS_TREE_H
#define FASST_SUPPORT_PROCESS_TREE_H

#include <sys/types.h>

enum { FASST_CHILDREN_ROOM = 4096 };

/* Their ids, each with a space after it; as many as fit. */
void fasst_list_children(pid_t parent, char ids[FASST_CHILDREN_ROOM]);

/* Ends and reaps all that this process started, except the children in the list `spared` and theirs. They get
 * SIGTERM, so that they can remove their own files, and SIGKILL two seconds later. */
void fasst_end_descendants(const char *spared);

#endif
