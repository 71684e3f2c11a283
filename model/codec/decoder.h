/* The inside of a decoder, for the project's own tools. */
#ifndef FASST_CODEC_DECODER_H
#define FASST_CODEC_DECODER_H

#include "stream.h"
#include "syntax.h"

struct fasst_decoder {
    fasst_stream stream;
    fasst_kernel_set *kernels;
    fasst_coder coder; /* set its observer to see each block */
    fasst_syntax syntax;
    fasst_digest digest;
    bool has_failed;
    /* What fasst_decoder_settings and fasst_decoder_bank show. The kernel set borrows the kernels. */
    fasst_settings frozen_settings;
    fasst_bank *frozen_bank;
};

/* As fasst_decoder_open, for any kernel set. */
fasst_status fasst_decoder_start(const void *bytes, size_t size, const fasst_kernel_set *kernels,
                                 fasst_decoder **decoder, fasst_error *error);

#endif
