/* A coded block, and its way back to samples, which encoder and decoder share. */
#ifndef FASST_CODEC_BLOCK_H
#define FASST_CODEC_BLOCK_H

#include "quantiser.h"
#include "secondary.h"
#include <fasst/codec.h>

/* The values of a block's syntax elements. Without levels, it has the DCT and no cascade. */
typedef struct fasst_block {
    int plane, x, y, size;
    int mode, primary;
    bool has_cascade;
    int length; /* the last level that is not zero, counted from 1 */
    int32_t levels[FASST_MAX_BLOCK_AREA];
} fasst_block;

/* The stages of a block's reconstruction. */
typedef struct fasst_block_trace {
    int kernel; /* FASST_NO_KERNEL without the cascade; then the next two mean nothing */
    int32_t cascade_input[FASST_MAX_SIZE], cascade_output[FASST_MAX_SIZE];
    uint16_t prediction[FASST_MAX_BLOCK_AREA];
    int16_t residual[FASST_MAX_BLOCK_AREA];
    bool is_residual_saturated;
} fasst_block_trace;

/* Sees each block after its reconstruction, in decoding order. */
typedef struct fasst_block_observer {
    fasst_status (*see)(void *user, const fasst_block *block, const fasst_block_trace *trace,
                        fasst_error *error);
    void *user;
} fasst_block_observer;

/* What lasts from block to block. */
typedef struct fasst_coder {
    fasst_picture picture; /* the reconstruction */
    fasst_secondary *secondary;
    fasst_primary transforms;
    bool has_cascade;
    int frame, qp;
    fasst_quantiser quantisers[FASST_SIZE_CLASSES];
    fasst_inverse_callback inverse; /* NULL for the model's */
    void *inverse_user;
    fasst_block_observer observer;
} fasst_coder;

/* `format` gives the picture's size, depth and planes. A zeroed coder is safe to release. */
fasst_status fasst_coder_init(fasst_coder *coder, const fasst_picture *format,
                              const fasst_kernel_set *kernels, const fasst_config *settings, bool has_cascade,
                              fasst_error *error);
void fasst_coder_release(fasst_coder *coder);
void fasst_coder_set_qp(fasst_coder *coder, int qp);

fasst_plane fasst_plane_of(const fasst_picture *picture, int plane);

/* The scan, and the kernel if any, for the block's plane, size, mode and primary transform. */
const fasst_block_kind *fasst_block_slot(const fasst_coder *coder, const fasst_block *block);
bool fasst_block_may_cascade(const fasst_coder *coder, const fasst_block *block);

/* Fills the trace but for its prediction. Only a callback can make it fail. */
fasst_status fasst_block_restore(const fasst_coder *coder, const fasst_block *block, fasst_block_trace *trace,
                                 fasst_error *error);

/* Writes prediction plus residual into the picture. */
void fasst_block_place_samples(fasst_coder *coder, const fasst_block *block, const fasst_block_trace *trace);

/* Prediction, the two steps above, and the observer. */
fasst_status fasst_block_reconstruct(fasst_coder *coder, const fasst_block *block, fasst_error *error);

/* How many of a block's `size` rows or columns, from `start` on, lie in a plane of that `length`. */
static inline int fasst_visible(int start, int size, int length) {
    return start + size <= length ? size : length - start;
}

#endif
