/* How long work tells its caller where it is, since the library never prints. */
#ifndef FASST_SUPPORT_BASE_PROGRESS_H
#define FASST_SUPPORT_BASE_PROGRESS_H

#include <stddef.h>
#include <stdint.h>

typedef struct fasst_progress {
    /* May be called from several threads at once. */
    void (*update)(void *user, const char *task, int64_t done, int64_t total);
    void *user;
} fasst_progress;

/* `progress` may be NULL. */
static inline void fasst_progress_update(const fasst_progress *progress, const char *task, int64_t done,
                                         int64_t total) {
    if (progress && progress->update)
        progress->update(progress->user, task, done, total);
}

#endif
