/* A stream's kernel set: held in it with angle codes, or named by its checksum. */
#ifndef FASST_CODEC_STREAM_BANK_H
#define FASST_CODEC_STREAM_BANK_H

#include "stream.h"

/* The caller frees the bytes. The kernel set has rotations only. */
fasst_status fasst_kernel_set_pack(const fasst_kernel_set *kernels, int angle_bits, uint8_t **bytes,
                                   size_t *size, fasst_error *error);

/* A kernel set of the caller's own: a copy of `given`, which has to be the stream's; or, if that is NULL, the
 * one in the stream or the one in the library that it names. */
fasst_status fasst_stream_find_bank(const fasst_stream *stream, const fasst_kernel_set *given,
                                    fasst_kernel_set **kernels, fasst_error *error);

/* Whether this release or an earlier one shipped the kernel set, so that its checksum is enough. */
bool fasst_kernel_set_is_built_in(uint64_t checksum);

#endif
