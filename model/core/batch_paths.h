/* The batch path's instruction sets, which all give the same bits. */
#ifndef FASST_CORE_BATCH_PATHS_H
#define FASST_CORE_BATCH_PATHS_H

#include "plan.h"

#include <stddef.h>

#if defined(__GNUC__) && defined(__x86_64__)
#define FASST_HAS_X86_PATHS 1
#else
#define FASST_HAS_X86_PATHS 0
#endif

/* From slowest to fastest. The portable path is the compiler's own vectors, as in SSE2 or NEON. */
typedef enum fasst_batch_path {
    FASST_BATCH_SCALAR,
    FASST_BATCH_PORTABLE,
    FASST_BATCH_AVX2,
    FASST_BATCH_AVX512,
    FASST_BATCH_PATHS
} fasst_batch_path;

extern const char *const fasst_batch_path_names[FASST_BATCH_PATHS];

/* This machine runs every path up to this one. */
fasst_batch_path fasst_batch_fastest_path(void);

/* fasst_apply_batch on the calling thread. A path that this machine lacks is FASST_INVALID. */
fasst_status fasst_apply_batch_on(fasst_batch_path path, const fasst_plan *plan, fasst_direction direction,
                                  size_t count, const int32_t *in, int32_t *out, uint8_t *overflow);

/* Blocks that go through the cascade side by side, a block a lane. Wider registers than these leave the
 * rotators' own sums no room in a lane, and take the scalar path. */
enum { FASST_GROUP_BLOCKS = 64, FASST_MAX_LANE_REGISTER_BITS = 30 };

typedef struct fasst_group {
    const fasst_plan *plan;
    fasst_direction direction;
    const int32_t *in;
    int32_t *out;
    uint8_t *overflow;       /* may be NULL */
    int stride;              /* words from block to block, if more than the plan's size; or 0 */
    const uint16_t *members; /* places of blocks in the three arrays */
    int count;               /* 1 to FASST_GROUP_BLOCKS */
    size_t words;            /* of `in` and `out`, if the blocks after the members come next; or 0 */
} fasst_group;

/* False if a word is outside data_bits. Zeros fill each block after its outputs. */
bool fasst_run_group(fasst_batch_path path, const fasst_group *group);

bool fasst_run_group_portable(const fasst_group *group);
bool fasst_run_group_avx2(const fasst_group *group);
bool fasst_run_group_avx512(const fasst_group *group);

#endif
