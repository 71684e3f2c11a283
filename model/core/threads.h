/* Sharing a long run of blocks among threads. */
#ifndef FASST_CORE_THREADS_H
#define FASST_CORE_THREADS_H

#include <fasst/error.h>
#include <stddef.h>

typedef fasst_status (*fasst_share_worker)(const void *job, size_t first, size_t count);

/* Calls `work` on items 0 to count - 1, `share` at a time, on as many threads as OpenMP is set to use. The
 * threads end with the call: OpenMP's own would be waited for in vain after a fork. Returns a share's
 * failure, if there is one. */
fasst_status fasst_share_work(fasst_share_worker work, const void *job, size_t count, size_t share);

#endif
