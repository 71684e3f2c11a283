/* The container: a signature, then chunks with checksums. docs/stream.md is the specification. */
#ifndef FASST_CODEC_STREAM_H
#define FASST_CODEC_STREAM_H

#include "bytes.h"
#include "digest.h"
#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "support/base/picture.h"
#include <stdio.h>

enum { FASST_STREAM_VERSION = 1, FASST_MAX_STREAM_BYTES = 1 << 30 };

typedef struct fasst_stream_header {
    fasst_picture format; /* without planes */
    fasst_display display;
    fasst_config settings;
    bool has_cascade;
    bool holds_bank;
    uint64_t bank_checksum;
} fasst_stream_header;

typedef struct fasst_coded_frame {
    int qp;
    uint8_t md5[FASST_MD5_BYTES];
    fasst_bytes bins;
} fasst_coded_frame;

/* A stream in memory whose chunks are all whole and in order. */
typedef struct fasst_stream {
    fasst_stream_header header;
    fasst_bytes kernels; /* if the stream holds it */
    int frame_count;
    fasst_bytes unread_frames;
} fasst_stream;

fasst_status fasst_stream_parse(const uint8_t *bytes, size_t size, fasst_stream *stream, fasst_error *error);

/* Call it at most frame_count times. */
fasst_coded_frame fasst_stream_next_frame(fasst_stream *stream);

/* Write errors show when the file is closed. */
typedef struct fasst_stream_writer {
    FILE *file; /* NULL only counts the bytes */
    int64_t bytes, bank_bytes;
    int frames;
} fasst_stream_writer;

fasst_status fasst_stream_write_start(fasst_stream_writer *writer, const fasst_stream_header *header,
                                      const fasst_kernel_set *kernels, fasst_error *error);
fasst_status fasst_stream_write_frame(fasst_stream_writer *writer, const fasst_coded_frame *frame,
                                      fasst_error *error);
fasst_status fasst_stream_write_end(fasst_stream_writer *writer, fasst_error *error);

#endif
