/* Checking that the shards of a job are all there. */
#ifndef FASST_REF_SWEEP_SHARDS_H
#define FASST_REF_SWEEP_SHARDS_H

#include <fasst/error.h>
#include <stdint.h>

typedef struct fasst_shard_place {
    const char *folder;
    int64_t index, count;
} fasst_shard_place;

/* Sorts at least one shard by index. It fails unless they are 0 to N - 1 of one N, each once. */
fasst_status fasst_shards_sort(fasst_shard_place *places, int count, fasst_error *error);

#endif
