/* Sets stream in slices, which keep memory flat. A thread takes a slice through every stage, so that it stays
 * in that core's cache; threads meet only where a stage, such as a file, needs the slices in order. */
#ifndef FASST_VECTORS_PIPELINE_H
#define FASST_VECTORS_PIPELINE_H

#include "ports.h"

/* A slice is long enough to fill the batch path's lanes for every kernel of a bank. Files are read and
 * written in shorter pieces. Neither length changes a byte of any file. */
enum { FASST_SLICE_WORDS = 2048 * 48, FASST_PIECE_WORDS = 512 * 48, FASST_MAX_WORD_BYTES = 9 };

/* A piece holds a word for each block of a slice. */
static inline size_t fasst_slice_blocks(int size) {
    const size_t blocks = FASST_SLICE_WORDS / (size_t)size;
    return blocks < FASST_PIECE_WORDS ? blocks : FASST_PIECE_WORDS;
}

typedef struct fasst_piece {
    int32_t words[FASST_PIECE_WORDS];
    char text[FASST_PIECE_WORDS * FASST_MAX_WORD_BYTES];
} fasst_piece;

typedef struct fasst_slice {
    int64_t first; /* the number of its first block */
    fasst_blocks blocks;
    fasst_piece *piece; /* for any stage to work in */
} fasst_slice;

/* Release it even after a failure. */
fasst_status fasst_slice_init(fasst_slice *slice, const fasst_ports *ports, fasst_error *error);
void fasst_slice_release(fasst_slice *slice);

typedef struct fasst_pipeline_stage {
    fasst_status (*run)(void *user, const fasst_slice *slice, fasst_error *error);
    bool is_in_order; /* it takes one slice at a time, first to last */
} fasst_pipeline_stage;

enum { FASST_MAX_PIPELINE_STAGES = 8 };

/* Takes blocks 0 to `count` - 1 through the stages, which end with a NULL `run`. The error is that of the
 * earliest slice that fails, whatever the number of threads. */
fasst_status fasst_pipeline_run(const fasst_pipeline_stage *stages, void *user, const fasst_ports *ports,
                                int64_t count, fasst_error *error);

/* One slice through the same stages, on the calling thread. */
fasst_status fasst_pipeline_step(const fasst_pipeline_stage *stages, void *user, const fasst_slice *slice,
                                 fasst_error *error);

#endif
