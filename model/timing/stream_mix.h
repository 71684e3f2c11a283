/* The blocks that a stream really sends through the cascade. */
#ifndef FASST_TIMING_STREAM_MIX_H
#define FASST_TIMING_STREAM_MIX_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include <fasst/codec.h>
#include <stdint.h>

/* Zeroed, it is safe to release. */
typedef struct fasst_stream_mix {
    uint8_t *indices; /* the kernel of each block that uses the cascade, in decoding order */
    size_t count;
    int width, height, frames;
    const fasst_kernel_set *kernels;
    const fasst_config *settings;
    /* Private. */
    size_t room;
    uint8_t *bytes;
    fasst_decoder *decoder;
} fasst_stream_mix;

/* Decodes the whole stream. `bank` is as for fasst_decoder_open. Release the mix after a failure too. */
fasst_status fasst_stream_mix_load(const char *path, const fasst_kernel_set *kernels, fasst_stream_mix *mix,
                                   fasst_error *error);
void fasst_stream_mix_release(fasst_stream_mix *mix);

#endif
