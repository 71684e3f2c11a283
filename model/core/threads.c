#include "threads.h"

#ifdef _OPENMP
#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>

enum { MAX_THREADS = 256 };

typedef struct shared_work {
    fasst_share_worker work;
    const void *job;
    size_t count, share;
    atomic_size_t next;
    atomic_int status;
} shared_work;

static void *take_shares(void *argument) {
    shared_work *all = argument;
    for (size_t first; (first = atomic_fetch_add(&all->next, all->share)) < all->count;) {
        const size_t left = all->count - first;
        const fasst_status status = all->work(all->job, first, left < all->share ? left : all->share);
        if (status != FASST_OK)
            all->status = (int)status;
    }
    return NULL;
}

fasst_status fasst_share_work(fasst_share_worker work, const void *job, size_t count, size_t share) {
    shared_work all = {work, job, count, share, 0, FASST_OK};
    const size_t wanted = omp_in_parallel() ? 1 : (size_t)omp_get_max_threads();
    pthread_t threads[MAX_THREADS];
    size_t started = 0;
    /* The caller works too, so a thread that cannot start only costs time. */
    while (started + 1 < wanted && started < MAX_THREADS && (started + 1) * share < count &&
           pthread_create(&threads[started], NULL, take_shares, &all) == 0)
        started++;
    take_shares(&all);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    return (fasst_status)all.status;
}
#else
fasst_status fasst_share_work(fasst_share_worker work, const void *job, size_t count, size_t share) {
    (void)share;
    return work(job, 0, count);
}
#endif
