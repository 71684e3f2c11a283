/* The blocks that a stream, or a codec's dump, really sends through the datapath. */
#ifndef FASST_TIMING_STREAM_MIX_H
#define FASST_TIMING_STREAM_MIX_H

#include "estimate.h"
#include "model/traffic/traffic.h"
#include <fasst/codec.h>

/* Zeroed, it is safe to release. */
typedef struct fasst_stream_mix {
    fasst_passage *blocks; /* those that use the cascade, in decoding order */
    size_t count;
    double samples;                /* that the stream's pictures or the dump's blocks cover */
    fasst_traffic_summary traffic; /* a dump's */
    /* A stream's. */
    int width, height, frames;
    const fasst_kernel_set *kernels;
    const fasst_config *settings;
    /* Private. */
    size_t room;
    uint8_t *bytes;
    fasst_decoder *decoder;
} fasst_stream_mix;

/* Decodes the whole stream. `kernels` is as for fasst_decoder_open. Release the mix after a failure too. */
fasst_status fasst_stream_mix_load(const char *path, const fasst_kernel_set *kernels, fasst_stream_mix *mix,
                                   fasst_error *error);
fasst_status fasst_stream_mix_of_traffic(const fasst_traffic_request *request, fasst_stream_mix *mix,
                                         fasst_error *error);
void fasst_stream_mix_release(fasst_stream_mix *mix);

#endif
