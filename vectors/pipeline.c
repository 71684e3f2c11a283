#include "pipeline.h"

#include "support/base/fail.h"

#include <omp.h>
#include <pthread.h>
#include <stdlib.h>

/* More would only wait for the files, and each needs over a megabyte. */
enum { MAX_THREADS = 16 };

typedef struct pipeline {
    const fasst_pipeline_stage *stages;
    void *user;
    int64_t end; /* of the blocks; after a failure, the first block of the slice that failed */
    int64_t next_block, turns[FASST_MAX_PIPELINE_STAGES];
    fasst_status status;
    fasst_error *error;
    /* Not OpenMP's waits, which spin: on a busy machine they would take the core that they wait for. */
    pthread_mutex_t lock;
    pthread_cond_t moved;
} pipeline;

fasst_status fasst_slice_init(fasst_slice *slice, const fasst_ports *ports, fasst_error *error) {
    *slice = (fasst_slice){.blocks = fasst_ports_blocks(ports), .piece = malloc(sizeof *slice->piece)};
    return slice->piece ? fasst_blocks_reserve(&slice->blocks, fasst_slice_blocks(ports->size), error)
                        : FASST_FAIL_MEMORY(error);
}

void fasst_slice_release(fasst_slice *slice) {
    fasst_blocks_release(&slice->blocks);
    free(slice->piece);
    slice->piece = NULL;
}

fasst_status fasst_pipeline_step(const fasst_pipeline_stage *stages, void *user, const fasst_slice *slice,
                                 fasst_error *error) {
    for (; stages->run; stages++)
        FASST_TRY(stages->run(user, slice, error));
    return FASST_OK;
}

static bool take_slice(pipeline *line, fasst_slice *slice) {
    pthread_mutex_lock(&line->lock);
    const int64_t left = line->end - line->next_block, room = (int64_t)slice->blocks.room;
    slice->first = line->next_block;
    slice->blocks.count = (size_t)(left < 0 ? 0 : left < room ? left : room);
    line->next_block += (int64_t)slice->blocks.count;
    pthread_mutex_unlock(&line->lock);
    return left > 0;
}

/* False if an earlier slice has failed. */
static bool wait_for_turn(pipeline *line, int stage, int64_t first) {
    pthread_mutex_lock(&line->lock);
    while (line->stages[stage].is_in_order && line->turns[stage] != first && first < line->end)
        pthread_cond_wait(&line->moved, &line->lock);
    const bool goes_on = first < line->end;
    pthread_mutex_unlock(&line->lock);
    return goes_on;
}

static void end_turn(pipeline *line, int stage, const fasst_slice *slice, fasst_status status,
                     const fasst_error *error) {
    pthread_mutex_lock(&line->lock);
    if (status == FASST_OK) {
        line->turns[stage] += (int64_t)slice->blocks.count;
    } else if (slice->first < line->end) {
        line->end = slice->first;
        line->status = status;
        fasst_error_set(line->error, "%s", error->message);
    }
    pthread_mutex_unlock(&line->lock);
    pthread_cond_broadcast(&line->moved);
}

static void work(pipeline *line, const fasst_ports *ports) {
    fasst_slice slice;
    fasst_error error;
    const fasst_status status = fasst_slice_init(&slice, ports, &error);
    if (status != FASST_OK)
        end_turn(line, 0, &slice, status, &error);
    while (take_slice(line, &slice))
        for (int i = 0; line->stages[i].run && wait_for_turn(line, i, slice.first); i++)
            end_turn(line, i, &slice, line->stages[i].run(line->user, &slice, &error), &error);
    fasst_slice_release(&slice);
}

static int threads_for(int size, int64_t count) {
    const int64_t slices = (count - 1) / (int64_t)fasst_slice_blocks(size) + 1;
    const int most = omp_get_max_threads() < MAX_THREADS ? omp_get_max_threads() : MAX_THREADS;
    return slices < most ? (int)slices : most;
}

fasst_status fasst_pipeline_run(const fasst_pipeline_stage *stages, void *user, const fasst_ports *ports,
                                int64_t count, fasst_error *error) {
    pipeline line = {.stages = stages,
                     .user = user,
                     .end = count,
                     .error = error,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .moved = PTHREAD_COND_INITIALIZER};
#pragma omp parallel num_threads(threads_for(ports->size, count))
    work(&line, ports);
    pthread_cond_destroy(&line.moved);
    pthread_mutex_destroy(&line.lock);
    return line.status;
}
