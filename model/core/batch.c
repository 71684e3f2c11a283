#include "batch_paths.h"
#include "config.h"
#include "threads.h"

#include <fasst/batch.h>
#include <string.h>

/* Rotations that are worth waking threads for, and the blocks that a thread takes at once. */
enum { THREADED_WORK = 1 << 23, SHARE_BLOCKS = 32 * FASST_GROUP_BLOCKS };

const char *const fasst_batch_path_names[FASST_BATCH_PATHS] = {"scalar", "portable", "avx2", "avx512"};

fasst_batch_path fasst_batch_fastest_path(void) {
#if FASST_HAS_X86_PATHS
    if (__builtin_cpu_supports("avx2"))
        return __builtin_cpu_supports("avx512f") ? FASST_BATCH_AVX512 : FASST_BATCH_AVX2;
#endif
#ifdef __GNUC__
    return FASST_BATCH_PORTABLE;
#else
    return FASST_BATCH_SCALAR;
#endif
}

static bool run_group_scalar(const fasst_group *group) {
    const size_t stride = (size_t)(group->stride ? group->stride : group->plan->size);
    const size_t outputs = (size_t)fasst_plan_outputs(group->plan, group->direction);
    for (int i = 0; i < group->count; i++) {
        const size_t block = group->members[i], word = block * stride;
        bool flag = false;
        if (fasst_apply(group->plan, group->direction, group->in + word, group->out + word, &flag) !=
            FASST_OK)
            return false;
        memset(group->out + word + outputs, 0, (stride - outputs) * sizeof *group->out);
        if (group->overflow)
            group->overflow[block] = flag;
    }
    return true;
}

bool fasst_run_group(fasst_batch_path path, const fasst_group *group) {
    const fasst_plan *plan = group->plan;
    const bool fits_lanes = plan->apply == fasst_cascade_apply && plan->keep == plan->size &&
                            group->stride <= plan->size &&
                            fasst_register_bits(&plan->settings) <= FASST_MAX_LANE_REGISTER_BITS;
    switch (fits_lanes ? path : FASST_BATCH_SCALAR) {
#if FASST_HAS_X86_PATHS
    case FASST_BATCH_AVX512:
        return fasst_run_group_avx512(group);
    case FASST_BATCH_AVX2:
        return fasst_run_group_avx2(group);
#endif
#ifdef __GNUC__
    case FASST_BATCH_PORTABLE:
        return fasst_run_group_portable(group);
#endif
    default:
        return run_group_scalar(group);
    }
}

fasst_status fasst_apply_batch_on(fasst_batch_path path, const fasst_plan *plan, fasst_direction direction,
                                  size_t count, const int32_t *in, int32_t *out, uint8_t *overflow) {
    if ((direction != FASST_FORWARD && direction != FASST_INVERSE) || path > fasst_batch_fastest_path())
        return FASST_INVALID;
    uint16_t members[FASST_GROUP_BLOCKS];
    for (int i = 0; i < FASST_GROUP_BLOCKS; i++)
        members[i] = (uint16_t)i;
    for (size_t first = 0; first < count; first += FASST_GROUP_BLOCKS) {
        const size_t word = first * (size_t)plan->size, left = count - first;
        const fasst_group group = {.plan = plan,
                                   .direction = direction,
                                   .in = in + word,
                                   .out = out + word,
                                   .overflow = overflow ? overflow + first : NULL,
                                   .members = members,
                                   .count = left < FASST_GROUP_BLOCKS ? (int)left : FASST_GROUP_BLOCKS,
                                   .words = left * (size_t)plan->size};
        if (!fasst_run_group(path, &group))
            return FASST_INVALID;
    }
    return FASST_OK;
}

typedef struct batch_job {
    const fasst_plan *plan;
    fasst_direction direction;
    const int32_t *in;
    int32_t *out;
    uint8_t *overflow;
} batch_job;

static fasst_status apply_share(const void *argument, size_t first, size_t count) {
    const batch_job *job = argument;
    const size_t start = first * (size_t)job->plan->size;
    return fasst_apply_batch_on(fasst_batch_fastest_path(), job->plan, job->direction, count, job->in + start,
                                job->out + start, job->overflow ? job->overflow + first : NULL);
}

fasst_status fasst_apply_batch(const fasst_plan *plan, fasst_direction direction, size_t count,
                               const int32_t *in, int32_t *out, uint8_t *overflow) {
    if (!plan || (count > 0 && (!in || !out)))
        return FASST_INVALID;
    if (count <= SHARE_BLOCKS || count < THREADED_WORK / (size_t)(plan->step_count + plan->size))
        return fasst_apply_batch_on(fasst_batch_fastest_path(), plan, direction, count, in, out, overflow);
    return fasst_share_work(apply_share, &(batch_job){plan, direction, in, out, overflow}, count,
                            SHARE_BLOCKS);
}
