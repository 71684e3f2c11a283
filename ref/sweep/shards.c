#include "shards.h"

#include "support/base/fail.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LISTED = 20 };

static int by_index(const void *left, const void *right) {
    const fasst_shard_place *a = left, *b = right;
    return a->index != b->index ? (a->index > b->index) - (a->index < b->index)
                                : strcmp(a->folder, b->folder);
}

static fasst_status name_missing(const fasst_shard_place *places, int count, fasst_error *error) {
    char list[MOST_LISTED * 24] = "";
    size_t length = 0;
    int listed = 0, next = 0;
    for (int64_t index = 0; index < places[0].count && listed < MOST_LISTED; index++)
        if (next < count && places[next].index == index)
            next++;
        else
            length += (size_t)snprintf(list + length, sizeof list - length, "%s%" PRId64,
                                       listed++ ? ", " : "", index);
    const int64_t missing = places[0].count - count;
    return FASST_FAIL(error, "%" PRId64 " of %" PRId64 " shards %s missing: %s%s (counting from 0)", missing,
                      places[0].count, missing == 1 ? "is" : "are", list, missing > listed ? ", ..." : "");
}

fasst_status fasst_shards_sort(fasst_shard_place *places, int count, fasst_error *error) {
    for (int i = 1; i < count; i++)
        if (places[i].count != places[0].count)
            return FASST_FAIL(error, "%s is one of %" PRId64 " shards, but %s is one of %" PRId64,
                              places[i].folder, places[i].count, places[0].folder, places[0].count);
    qsort(places, (size_t)count, sizeof *places, by_index);
    for (int i = 1; i < count; i++)
        if (places[i].index == places[i - 1].index)
            return FASST_FAIL(error, "shard %" PRId64 " is there twice: in %s and in %s", places[i].index,
                              places[i - 1].folder, places[i].folder);
    return count == places[0].count ? FASST_OK : name_missing(places, count, error);
}
